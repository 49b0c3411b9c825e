/** The goals of the race under way, and the ways out of it. */
import type { JSX } from 'preact';
import { mayEnd } from '../../game/runs/judge.ts';
import { bearingDegrees, compassPointOf, distanceMetres } from '../../geo/position.ts';
import { useApp } from '../app.ts';
import { Button, TwiceButton } from '../parts/controls.tsx';
import { Badge } from '../parts/icon.tsx';
import { Sheet } from '../parts/sheet.tsx';
import { distanceText } from '../words.ts';

const STATE_TEXTS = { visited: 'Visited', shut: 'Opens after other goals' };

export function GoalsSheet(): JSX.Element {
  const { race, walker, screens, notices } = useApp();
  const [game, verdict, player] = [race.game.value, race.verdict.value, walker.position.peek()];
  const eventId = race.run.value?.sharing?.eventId;
  const leave = (): void => {
    race.setLeft(true);
    screens.show();
    notices.say('The clock runs on. Continue from Courses.');
  };
  const cancel = (): void => {
    race.cancel();
    screens.show();
  };
  const actions = (
    <>
      <TwiceButton
        label={eventId ? 'Stop for good' : 'Cancel the run'}
        question={eventId ? 'Really stop?' : 'Really cancel?'}
        onPress={cancel}
      />
      {game?.score && verdict && mayEnd(verdict) ? (
        <Button look="primary" onPress={() => race.finish()}>
          End the run
        </Button>
      ) : (
        <Button onPress={leave}>Continue later</Button>
      )}
    </>
  );
  // In the reference tour's order, the list would give the best way away.
  const rows = race.targets.value
    .map((target) => ({
      ...target,
      photo: game?.goals[target.goal ?? -1]?.photo,
      metres: distanceMetres(player, target.position),
    }))
    .sort((a, b) => Number(a.state === 'visited') - Number(b.state === 'visited') || a.metres - b.metres);
  return (
    <Sheet title={game?.title ?? 'Goals'} actions={actions}>
      {game?.description && <p>{game.description}</p>}
      {eventId && <Button onPress={() => screens.open({ name: 'live', id: eventId })}>Standings</Button>}
      <ul class="list">
        {rows.map(({ id, shape, colour, label, state, photo, metres, position }) => (
          <li key={id}>
            <Badge shape={shape} colour={colour} />
            <span class="grow">
              <strong>{label}</strong>
              <small>
                {state === 'visited' || state === 'shut'
                  ? STATE_TEXTS[state]
                  : `${distanceText(metres)} ${compassPointOf(bearingDegrees(player, position))}`}
              </small>
            </span>
            {photo && <img class="photo" src={photo} alt={label} />}
          </li>
        ))}
      </ul>
    </Sheet>
  );
}
