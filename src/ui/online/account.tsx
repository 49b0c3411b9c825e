/** The account: making one, bringing it here, preparing it for another device, and taking everything away. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { Profile } from '../../api/contract.ts';
import {
  addPasskey,
  deleteAccount,
  ensureAccount,
  signInByCode,
  signInByPasskey,
  signOut,
  startSync,
} from '../../online/account.ts';
import { useApp, useSaved } from '../app.ts';
import { Button, IconButton, TextField, TwiceButton } from '../parts/controls.tsx';
import { download } from '../parts/download.ts';
import { Sheet } from '../parts/sheet.tsx';
import { dateText } from '../words.ts';
import { Fault, NicknameField, useFetched, useOnline } from './hooks.tsx';

function SignedOut(): JSX.Element {
  const online = useOnline();
  const [code, setCode] = useState('');
  const create = (
    <Button look="primary" waits onPress={() => ensureAccount(online)}>
      Make an account
    </Button>
  );
  return (
    <Sheet title="Account" actions={create}>
      <p>An account is a nickname. It needs no email, and not your real name.</p>
      <NicknameField />
      <h3>Or bring yours to this device</h3>
      <Button onPress={() => signInByPasskey(online)}>Use a passkey</Button>
      <div class="pair">
        <TextField label="Recovery code" value={code} onChange={setCode} />
        <Button disabled={code.trim() === ''} waits onPress={() => signInByCode(online, code)}>
          Use the code
        </Button>
      </div>
      <p class="small">
        Its courses, results, quest progress and journal are merged with those here, and all are kept on the server.
      </p>
    </Sheet>
  );
}

function Credentials({ profile: { tokens, passkeys }, onChange }: { profile: Profile; onChange(): void }): JSX.Element {
  const { api, notices } = useOnline();
  const rows = [
    ...passkeys.map(({ id, createdAt }) => ({ path: `passkeys/${id}`, words: `Passkey of ${dateText(createdAt)}` })),
    ...tokens
      .filter(({ isThisOne }) => !isThisOne)
      .map(({ id, createdAt }) => ({ path: `tokens/${id}`, words: `Device signed in on ${dateText(createdAt)}` })),
  ];
  return (
    <ul class="list">
      {rows.map(({ path, words }) => (
        <li key={path}>
          <span class="grow">{words}</span>
          <IconButton
            label={`Remove: ${words}`}
            icon="remove"
            onPress={() => notices.attempt(() => api.ask('DELETE', `/players/me/${path}`).then(onChange))}
          />
        </li>
      ))}
    </ul>
  );
}

function SignedIn({ id }: { id: string }): JSX.Element {
  const { screens } = useApp();
  const online = useOnline();
  const { api, notices } = online;
  const name = useSaved('player').name.trim();
  const profile = useFetched(() => api.get<Profile>('/players/me'), []);
  const [code, setCode] = useState<string>();
  const makeCode = async (): Promise<void> => {
    setCode((await api.ask<{ code: string }>('POST', '/players/me/recovery')).code);
    profile.again();
    await startSync(online);
  };
  const exportAll = async (): Promise<void> =>
    download(
      'wildwalk-account.json',
      'application/json',
      await (await api.respond('GET', '/players/me/export')).text(),
    );
  const isLostOnLeaving = profile.value && !profile.value.hasRecoveryCode && profile.value.passkeys.length === 0;
  return (
    <Sheet title="Account">
      <Fault of={profile} />
      <div class="pair">
        <NicknameField isAlways />
        <Button
          disabled={!profile.value || name === profile.value.name}
          onPress={() => api.ask('PUT', '/players/me', { name }).then(profile.again)}
        >
          Rename
        </Button>
      </div>
      <h3>On another device</h3>
      <p class="small">
        With either of these, your courses, results, quest progress and journal are kept on the server. Tracks, walked
        ways and landmarks are not.
      </p>
      <div class="buttons">
        <Button onPress={() => addPasskey(online).then(profile.again)}>Add a passkey</Button>
        <Button waits onPress={makeCode}>
          {profile.value?.hasRecoveryCode ? 'New recovery code' : 'Make a recovery code'}
        </Button>
      </div>
      {code && (
        <p class="note">
          <output class="code" aria-label="Recovery code">
            {code}
          </output>
          Write it down, and keep it to yourself. It is shown only now, and any earlier one no longer works.
        </p>
      )}
      {profile.value && <Credentials profile={profile.value} onChange={profile.again} />}
      {profile.value?.isModerator && <Button onPress={() => screens.open({ name: 'reports' })}>Reports</Button>}
      <h3>Your data on the server</h3>
      <div class="buttons">
        <Button onPress={exportAll}>Export everything</Button>
        <TwiceButton
          label="Sign out"
          question={isLostOnLeaving ? 'Lose the account for good?' : 'Really sign out?'}
          onPress={() => notices.attempt(() => signOut(online))}
        />
        <TwiceButton
          label="Delete everything"
          question="With your courses and events?"
          onPress={() => notices.attempt(() => deleteAccount(online))}
        />
      </div>
      <p class="small">Your player id is {id}.</p>
    </Sheet>
  );
}

export function AccountSheet(): JSX.Element {
  const account = useSaved('account');
  return account ? <SignedIn id={account.id} /> : <SignedOut />;
}
