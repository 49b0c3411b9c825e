/** The card that follows the quest or the race, with the way to whatever is nearest. */
import type { JSX } from 'preact';
import { pointsOf } from '../../game/runs/judge.ts';
import { bearingDegrees, compassPointOf, distanceMetres } from '../../geo/position.ts';
import { treasureOf } from '../../world/biomes.ts';
import { useApp } from '../app.ts';
import { Badge, Icon } from '../parts/icon.tsx';
import { useNow } from '../parts/use-now.ts';
import { capitalised, clockText, distanceText } from '../words.ts';

/** The arrow points as the screen shows the world. */
export function Hint(): JSX.Element | null {
  const app = useApp();
  const { walker, scene } = app;
  const nearest = app.nearest.value;
  if (!nearest) return null;
  const player = walker.position.value;
  const bearing = bearingDegrees(player, nearest.position);
  return (
    <span class="hint">
      <Icon name="arrow" turn={bearing - (scene.isFlat.value ? 0 : scene.orbit.value.bearing)} />
      <strong>
        {distanceText(distanceMetres(player, nearest.position))} {compassPointOf(bearing)}
      </strong>
      <span class="cut">{capitalised(nearest.label)}</span>
    </span>
  );
}

/** With a time limit it counts down, and then shows the time over. */
function Clock({ since, limitMinutes }: { since: number | undefined; limitMinutes?: number }): JSX.Element {
  const now = useNow();
  const seconds = (now - (since ?? now)) / 1000;
  if (seconds < 0) return <strong>Starts in {clockText(-seconds)}</strong>;
  const left = limitMinutes && 60 * limitMinutes - seconds;
  return (
    <strong>
      {left === undefined ? clockText(seconds) : `${clockText(Math.abs(left))} ${left < 0 ? 'late' : 'left'}`}
    </strong>
  );
}

function ItemHint(): JSX.Element {
  const { quests } = useApp();
  const [items, spots] = [quests.items.value, quests.spots.value];
  if (items.length === 0)
    return (
      <span class="small">
        {spots ? 'Nothing can be reached from here. Walk on, or choose another place.' : 'Looking around…'}
      </span>
    );
  return (
    <>
      <Hint />
      {spots?.isOpenGround && (
        <span class="small">No ways are mapped here, so items lie on open ground. Take care.</span>
      )}
      {items.some((item) => item.isAstray) && (
        <span class="small">A biome is out of reach here, so its items lie elsewhere.</span>
      )}
    </>
  );
}

export function QuestTracker(): JSX.Element {
  const { quests, screens } = useApp();
  const [{ title, objectives }, { stage, found }] = [quests.quest.value, quests.log.value];
  return (
    <button type="button" class={`tracker tracker-${stage}`} onClick={() => screens.show({ name: 'quest' })}>
      {stage === 'active' ? (
        <>
          <span class="tracker-line">
            <strong class="cut">{title}</strong>
            {objectives.map(({ biome, count }, i) => (
              <span
                key={biome}
                class="tally"
                role="img"
                aria-label={`${found[i] ?? 0} of ${count} ${treasureOf(biome).many}`}
              >
                <Badge shape={treasureOf(biome).shape ?? 'gem'} colour={treasureOf(biome).colour} />
                {found[i] ?? 0}/{count}
              </span>
            ))}
          </span>
          <ItemHint />
        </>
      ) : (
        <span class="tracker-line">
          <Icon name={stage === 'done' ? 'tick' : 'quest'} />
          <strong>{stage === 'done' ? 'Quest complete! See what is next' : 'A quest is waiting for you'}</strong>
        </span>
      )}
    </button>
  );
}

export function RaceTracker(): JSX.Element | null {
  const { race, screens } = useApp();
  const [run, game] = [race.run.value, race.game.value];
  if (!run || !game) return null;
  const startedAt = race.verdict.value?.startedAt;
  const { massStartAt, eventId } = run.sharing ?? {};
  return (
    <button type="button" class="tracker" onClick={() => screens.show({ name: 'goals' })}>
      <span class="tracker-line figures">
        <Clock since={massStartAt ?? startedAt} limitMinutes={game.score?.minutes} />
        <span>{game.score ? `${pointsOf(game, run.visited)} points` : distanceText(run.metres)}</span>
        <span>
          {run.visited.length} of {game.goals.length} goals
        </span>
      </span>
      <Hint />
      {startedAt === undefined && (
        <span class="small">
          {massStartAt
            ? 'Be at the start, and leave it once the clock runs.'
            : 'The clock starts when you leave the start.'}
        </span>
      )}
      {race.rival.value && <span class="small cut">{race.rival.value.words}</span>}
      {run.sharing && (
        <span class="sharing">{eventId ? 'Live: the organiser sees you' : 'Your track is sent at the finish'}</span>
      )}
    </button>
  );
}
