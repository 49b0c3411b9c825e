/** Entering an event by its code and a nickname. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { joinEvent } from '../../online/events.ts';
import { useApp } from '../app.ts';
import { Button, TextField } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { NicknameField, useOnline } from './hooks.tsx';

export function JoinSheet({ screen }: { screen: ScreenOf<'join'> }): JSX.Element {
  const { screens } = useApp();
  const online = useOnline();
  const [code, setCode] = useState(screen.code ?? '');
  const join = async (): Promise<void> =>
    screens.show({ name: 'together' }, { name: 'event', id: (await joinEvent(online, code)).id });
  const actions = (
    <>
      {!screen.code && (
        <Button icon="photo" onPress={() => screens.open({ name: 'link' })}>
          Scan
        </Button>
      )}
      <Button look="primary" waits onPress={join}>
        Join
      </Button>
    </>
  );
  return (
    <Sheet title="Join an event" actions={actions}>
      <TextField label="The event’s code" maxLength={20} value={code} onChange={setCode} />
      <NicknameField />
      <p class="small">Joining sends no position.</p>
    </Sheet>
  );
}
