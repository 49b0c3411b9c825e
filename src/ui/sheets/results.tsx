/** One run of a course: its verdict, its track beside the reference tour, its legs, and the leaderboard. */
import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { writeRunGpx } from '../../game/files/gpx.ts';
import { type Game, stopsOf } from '../../game/game.ts';
import { penaltyOf } from '../../game/runs/judge.ts';
import { isSameRun, legsOf, type Result, statusOf, steadyTrackOf } from '../../game/runs/results.ts';
import { pointAtTime } from '../../game/runs/track.ts';
import { boxOfPositions } from '../../geo/position.ts';
import { useApp, useSaved } from '../app.ts';
import { FlatMap, LINE_COLOURS } from '../map/flat-map.tsx';
import { EndPins, GhostPin, GoalPins } from '../map/goal-pins.tsx';
import { useMapWorkerAt, useRoute } from '../map/use-map-worker.ts';
import { Button } from '../parts/controls.tsx';
import { download } from '../parts/download.ts';
import { Replay } from '../parts/replay.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { clockText, distanceText } from '../words.ts';
import { startRace } from './course.tsx';
import { Leaderboards, useNameOf } from './leaderboard.tsx';
import { NameField } from './menu.tsx';
import { Celebration } from './quest.tsx';

function Headline({ game, result }: { game: Game; result: Result }): JSX.Element {
  const { seconds, score, isSimulated, reason = 'It is faster than anyone runs' } = result;
  if (statusOf(result) !== 'ok') return <p class="note">This run is not ranked. {reason}.</p>;
  const penalty = penaltyOf(game, seconds);
  const what = game.score ? `${score} points${penalty > 0 ? `, after ${penalty} off,` : ''} in` : 'Finished in';
  return <Celebration text={`${what} ${clockText(seconds)}${isSimulated ? ', simulated' : ''}`} />;
}

function Splits({ game, result }: { game: Game; result: Result }): JSX.Element | null {
  const legs = legsOf(game, result);
  if (legs.length === 0) return null;
  return (
    <table>
      <caption>Splits</caption>
      <tbody>
        {legs.map(({ name, seconds, splitSeconds, metres, bestMetres }, i) => (
          <tr key={i}>
            <td class="grow">
              {name}
              <br />
              <small>
                {[
                  metres !== undefined && `Ran ${distanceText(metres)}`,
                  bestMetres && `best route ${distanceText(bestMetres)}`,
                ]
                  .filter(Boolean)
                  .join(', ')}
              </small>
            </td>
            <td>{clockText(seconds)}</td>
            <th>{clockText(splitSeconds)}</th>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function ResultsSheet({ screen: { id, run } }: { screen: ScreenOf<'results'> }): JSX.Element | null {
  const app = useApp();
  const player = useSaved('player');
  const nameOf = useNameOf();
  const course = useSaved('courses').find((other) => other.id === id);
  const result = course?.results.findLast((other) => (run ? isSameRun(other, run) : other.playerId === player.id));
  const mapWorker = useMapWorkerAt(course?.game.goals[0].position);
  const route = useRoute(course?.game, mapWorker);
  const timed = useMemo(() => (result ? steadyTrackOf(result) : []), [result]);
  const track = timed.length > 0 ? timed : (result?.track ?? []);
  const box = useMemo(() => course && boxOfPositions([...stopsOf(course.game), ...track]), [id]);
  const [seconds, setSeconds] = useState(0);
  if (!course || !result) return null;
  const { game } = course;
  const isOwn = result.playerId === player.id;
  // Someone who has yet to run would learn the goals from another's track.
  const knowsGoals = course.isOwn || track.length > 0 || course.results.some(({ playerId }) => playerId === player.id);
  const lines = [
    { points: route, colour: LINE_COLOURS.tour, pixels: 6 },
    { points: track, colour: LINE_COLOURS.track, pixels: 3 },
  ];
  const maps = knowsGoals && (
    <FlatMap label="The track and the reference tour" mapWorker={mapWorker} fit={box} lines={lines}>
      <GoalPins goals={game.goals} />
      <EndPins ends={game.ends} />
      {seconds > 0 && <GhostPin position={pointAtTime(timed, result.startedAt + 1000 * seconds)} label="The runner" />}
    </FlatMap>
  );
  const shared = { ...result, player: isOwn ? player.name : result.player };
  const share = (
    <Button look="primary" icon="share" onPress={() => app.screens.open({ name: 'share', game, result: shared })}>
      {isOwn ? 'Share my result' : 'Share this result'}
    </Button>
  );
  return (
    <Sheet title={isOwn ? game.title : `${nameOf(result)}: ${game.title}`} maps={maps} actions={share}>
      <Headline game={game} result={result} />
      {knowsGoals && (
        <p class="legend">
          <span style={{ borderColor: LINE_COLOURS.track }}>Track, {distanceText(result.metres)}</span>
          <span style={{ borderColor: LINE_COLOURS.tour }}>Reference tour, {distanceText(game.lengthMetres)}</span>
        </p>
      )}
      {timed.length > 0 && <Replay seconds={seconds} most={result.seconds} onChange={setSeconds} />}
      {knowsGoals && <Splits game={game} result={result} />}
      <div class="buttons">
        {timed.length > 0 && (
          <Button
            icon="ghost"
            disabled={app.race.game.value !== undefined}
            onPress={() => startRace(app, course, result)}
          >
            Race its ghost
          </Button>
        )}
        {result.track && (
          <Button
            onPress={() =>
              download(`${game.title}, run.gpx`, 'application/gpx+xml', writeRunGpx(game.title, result.track ?? []))
            }
          >
            Run as GPX
          </Button>
        )}
      </div>
      <Leaderboards course={course} />
      {isOwn && <NameField />}
    </Sheet>
  );
}
