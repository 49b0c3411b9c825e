/** The goals of a draft, each with its name and, on request, its points, its rules and its part in a story. */
import { Fragment, type JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type Goal, SCORE, TEXT_LENGTHS } from '../../game/game.ts';
import { useApp } from '../app.ts';
import { Button, Choice, IconButton, NumberField, Switch, TextField } from '../parts/controls.tsx';
import { capitalised } from '../words.ts';
import type { Draft } from './draft.ts';

const WANTED_KINDS =
  'artwork bridge cafe castle fountain memorial monument museum park place_of_worship playground viewpoint';

function follows(goals: Goal[], goal: number, earlier: number): boolean {
  const before = new Set([goal]);
  for (const one of before) for (const other of goals[one].after ?? []) before.add(other);
  return before.has(earlier);
}

function Details({
  draft,
  index,
  onMoved,
}: {
  draft: Draft;
  index: number;
  onMoved(to: number | undefined): void;
}): JSX.Element {
  const { notices } = useApp();
  const { goals } = draft.plan;
  const { role = '', wants = '', points, kind, after = [] } = goals[index];
  const kinds = [...new Set([kind, wants, ...WANTED_KINDS.split(' ')])].flatMap((one) => one || []);
  const swap = (first: number, to: number) => (): Promise<void> => {
    onMoved(to);
    return draft.swapWithNext(first);
  };
  const setRule = (earlier: number, isOn: boolean): void => {
    // The tour may put the goals in another order.
    onMoved(undefined);
    void notices.attempt(() =>
      draft.setAfter(index, isOn ? [...after, earlier] : after.filter((other) => other !== earlier)),
    );
  };
  return (
    <li class="details">
      {points !== undefined && (
        <NumberField
          label="Points"
          least={0}
          most={SCORE.mostPoints}
          value={points}
          onChange={(worth) => draft.describe(index, { points: worth })}
        />
      )}
      <TextField
        label="Role in a story"
        placeholder="Red castle"
        maxLength={TEXT_LENGTHS.name}
        value={role}
        onChange={(text) => draft.describe(index, { role: text || undefined })}
      />
      <Choice<string>
        label="In another town"
        options={{
          '': 'Any place',
          ...Object.fromEntries(kinds.map((one) => [one, capitalised(one.replaceAll('_', ' '))])),
        }}
        value={wants}
        onChange={(wanted) => draft.describe(index, { wants: wanted || undefined })}
      />
      {draft.kind === 'fixed' ? (
        <div class="buttons">
          <Button disabled={index === 0} onPress={swap(index - 1, index - 1)}>
            Earlier
          </Button>
          <Button disabled={index === goals.length - 1} onPress={swap(index, index + 1)}>
            Later
          </Button>
        </div>
      ) : (
        <details open={after.length > 0}>
          <summary>Opens only after</summary>
          {goals.map(({ name }, other) =>
            follows(goals, other, index) ? null : (
              <Switch
                key={other}
                label={`${other + 1}. ${name}`}
                value={after.includes(other)}
                onChange={(isOn) => setRule(other, isOn)}
              />
            ),
          )}
        </details>
      )}
    </li>
  );
}

export function GoalList({ draft }: { draft: Draft }): JSX.Element {
  const { notices } = useApp();
  const [opened, setOpened] = useState<number>();
  const remove = (index: number): void => {
    setOpened(undefined);
    void notices.attempt(() => draft.remove(index));
  };
  return (
    <ol class="list">
      {draft.plan.goals.map(({ name, photo, points, after }, i) => (
        <Fragment key={i}>
          <li>
            <span class="badge number">{i + 1}</span>
            <input
              class="grow"
              type="text"
              aria-label={`Name of goal ${i + 1}`}
              maxLength={TEXT_LENGTHS.name}
              value={name}
              onInput={(event) => draft.describe(i, { name: event.currentTarget.value })}
            />
            {points !== undefined && <strong>{points}</strong>}
            {draft.kind !== 'fixed' && after?.length ? (
              <small>after {after.map((earlier) => earlier + 1).join(', ')}</small>
            ) : null}
            {photo && <img class="photo tiny" src={photo} alt={name} />}
            <IconButton
              label={`More of goal ${i + 1}`}
              icon="more"
              isPressed={opened === i}
              onPress={() => setOpened(opened === i ? undefined : i)}
            />
            <IconButton label={`Remove goal ${i + 1}`} icon="remove" onPress={() => remove(i)} />
          </li>
          {opened === i && <Details draft={draft} index={i} onMoved={setOpened} />}
        </Fragment>
      ))}
    </ol>
  );
}
