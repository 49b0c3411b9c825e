/** Making an account, bringing it to another device, and leaving. */
import {
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
  startAuthentication,
  startRegistration,
} from '@simplewebauthn/browser';
import type { Session } from '../api/contract.ts';
import type { Online } from './online.ts';

/** Under the name that the player has on leaderboards, unless there is one already. */
export async function ensureAccount({ api, saves, server }: Online): Promise<void> {
  if (saves.now.account) return;
  const name = saves.now.player.name.trim();
  if (!name) throw new Error('Give yourself a nickname first.');
  const { id, token } = await api.ask<Session>('POST', '/players', { name });
  saves.change({ account: { server, id, token } });
}

/** Only someone who prepares for another device has their save kept on the server. */
export function startSync({ saves, sync }: Online): Promise<void> {
  const { account } = saves.now;
  if (account) saves.change({ account: { ...account, saveVersion: account.saveVersion ?? 0 } });
  return sync.run(true);
}

async function signIn(online: Online, path: string, proof: object): Promise<void> {
  const { api, saves, server, notices } = online;
  const { id, name, token } = await api.ask<Session>('POST', path, proof);
  saves.change({ account: { server, id, token }, player: { ...saves.now.player, name } });
  notices.pin('account');
  await startSync(online);
}

export function signInByCode(online: Online, code: string): Promise<void> {
  return signIn(online, '/sessions/recovery', { code });
}

function explained(cause: unknown): never {
  throw new Error(
    'No passkey was used. It may have been cancelled; or passkeys need HTTPS and a host name, which this address lacks.',
    { cause },
  );
}

export async function signInByPasskey(online: Online): Promise<void> {
  const optionsJSON = await online.api.ask<PublicKeyCredentialRequestOptionsJSON>('POST', '/sessions/passkey/options');
  await signIn(online, '/sessions/passkey', {
    challenge: optionsJSON.challenge,
    response: await startAuthentication({ optionsJSON }).catch(explained),
  });
}

export async function addPasskey(online: Online): Promise<void> {
  const { api } = online;
  const optionsJSON = await api.ask<PublicKeyCredentialCreationOptionsJSON>('POST', '/players/me/passkeys/options');
  await api.ask('POST', '/players/me/passkeys', {
    challenge: optionsJSON.challenge,
    response: await startRegistration({ optionsJSON }).catch(explained),
  });
  await startSync(online);
}

export async function signOut({ api, saves, sync }: Online): Promise<void> {
  await sync.run(false);
  await api.ask('DELETE', '/players/me/tokens/this');
  saves.change({ account: undefined, events: undefined });
}

/** What is on this device stays. */
export async function deleteAccount({ api, saves }: Online): Promise<void> {
  await api.ask('DELETE', '/players/me');
  const { run, courses } = saves.now;
  saves.change({
    account: undefined,
    events: undefined,
    outbox: undefined,
    run: run && { ...run, sharing: undefined },
    courses: courses.map((course) => (course.isOwn ? { ...course, published: undefined } : course)),
  });
}
