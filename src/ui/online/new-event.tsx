/** The rules of a new event. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { TEXT_LENGTHS } from '../../game/game.ts';
import { holdEvent } from '../../online/events.ts';
import { useApp } from '../app.ts';
import { Button, Choice, NumberField, Switch, TextField, TimeField } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { NicknameField, useOnline } from './hooks.tsx';

const STARTS = { free: 'Each when they like', mass: 'All together' };
const USUAL = { minutes: 180, gatheringMinutes: 10, fairnessPercent: 15 };

/** As a field for local time takes it. */
function localText(ms: number): string {
  return new Date(ms - 60_000 * new Date(ms).getTimezoneOffset()).toISOString().slice(0, 16);
}

export function NewEventSheet({ screen: { game } }: { screen: ScreenOf<'newEvent'> }): JSX.Element {
  const { screens } = useApp();
  const online = useOnline();
  const [rules, setRules] = useState({
    title: game.title,
    opens: localText(Date.now()),
    closes: localText(Date.now() + 60_000 * USUAL.minutes),
    start: 'free' as keyof typeof STARTS,
    isBetweenTowns: false,
    fairnessPercent: USUAL.fairnessPercent,
  });
  const change = (changes: Partial<typeof rules>): void => setRules((now) => ({ ...now, ...changes }));
  const setStart = (start: keyof typeof STARTS): void => {
    const gathered = localText(Date.now() + 60_000 * USUAL.gatheringMinutes);
    change({ start, opens: start === 'mass' && rules.opens < gathered ? gathered : rules.opens });
  };
  const hold = async (): Promise<void> => {
    const { opens, closes, ...rest } = rules;
    const [opensAt, closesAt] = [Date.parse(opens), Date.parse(closes)];
    if (Number.isNaN(opensAt + closesAt)) throw new Error('Give a day and a time for both the opening and the close.');
    screens.show(
      { name: 'together' },
      { name: 'event', id: (await holdEvent(online, game, { ...rest, opensAt, closesAt })).id },
    );
  };
  const action = (
    <Button look="primary" waits onPress={hold}>
      Make the event
    </Button>
  );
  return (
    <Sheet title="Hold an event" actions={action}>
      <NicknameField />
      <TextField
        label="Title"
        maxLength={TEXT_LENGTHS.name}
        value={rules.title}
        onChange={(title) => change({ title })}
      />
      <Choice label="Start" options={STARTS} value={rules.start} onChange={setStart} />
      <TimeField
        label={rules.start === 'mass' ? 'Starts' : 'Opens'}
        value={rules.opens}
        onChange={(opens) => change({ opens })}
      />
      <TimeField label="Closes" value={rules.closes} onChange={(closes) => change({ closes })} />
      <Switch
        label="A race between towns"
        value={rules.isBetweenTowns}
        onChange={(isBetweenTowns) => change({ isBetweenTowns })}
      />
      {rules.isBetweenTowns && (
        <>
          <NumberField
            label="A copy may differ by at most, %"
            least={1}
            most={50}
            value={rules.fairnessPercent}
            onChange={(fairnessPercent) => change({ fairnessPercent })}
          />
          <p class="small">
            Each phone moves the course to its own streets, which you will not have walked. Times are adjusted for each
            copy’s length.
          </p>
        </>
      )}
    </Sheet>
  );
}
