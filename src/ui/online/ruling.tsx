/** What an organiser can do about one entrant's result. */
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { LiveRow } from '../../api/contract.ts';
import type { Ruling } from '../../game/events/standings.ts';
import { type Game, labelOf } from '../../game/game.ts';
import { Button, Choice, Switch, TextField, TwiceButton } from '../parts/controls.tsx';
import { useOnline } from './hooks.tsx';

const VERDICTS = { '': 'As checked', ok: 'It counts', incomplete: 'Incomplete', implausible: 'Disqualified' };

export function RulingForm({
  eventId,
  game,
  row,
  onDone,
}: {
  eventId: string;
  game: Game;
  row: LiveRow;
  onDone(): void;
}): JSX.Element {
  const { api, notices } = useOnline();
  const [ruling, setRuling] = useState<Ruling>(row.ruling ?? { credited: [] });
  const { credited, status = '', note = '' } = ruling;
  const path = `/events/${eventId}/entries/${row.playerId}`;
  const missed = [...game.goals.keys()].filter((goal) => row.splits.every((split) => split.goal !== goal));
  const credit = (goal: number, isOn: boolean): void =>
    setRuling({ ...ruling, credited: isOn ? [...credited, goal] : credited.filter((other) => other !== goal) });
  return (
    <div class="details">
      {row.reason && <p class="small">{row.reason}.</p>}
      {row.status !== 'waiting' && (
        <>
          {missed.map((goal) => (
            <Switch
              key={goal}
              label={`Credit ${goal + 1}. ${labelOf(game.goals[goal])}`}
              value={credited.includes(goal)}
              onChange={(isOn) => credit(goal, isOn)}
            />
          ))}
          <Choice
            label="Verdict"
            options={VERDICTS}
            value={status}
            onChange={(chosen) => setRuling({ ...ruling, status: chosen || undefined })}
          />
          <TextField
            label="A note, which all see"
            maxLength={200}
            value={note}
            onChange={(text) => setRuling({ ...ruling, note: text })}
          />
        </>
      )}
      <div class="buttons">
        {row.status !== 'waiting' && (
          <Button
            onPress={() => api.ask('PUT', `${path}/ruling`, { ...ruling, note: note.trim() || undefined }).then(onDone)}
          >
            Apply
          </Button>
        )}
        <TwiceButton
          label="Remove the entry"
          question="With its track?"
          onPress={() => notices.attempt(() => api.ask('DELETE', path).then(onDone))}
        />
      </div>
    </div>
  );
}
