/** The player's last run on a course: its track beside the reference tour, and the leaderboard. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { boxOfPositions } from '../../geo/position.ts';
import { useApp, useSaved } from '../app.ts';
import { FlatMap, LINE_COLOURS } from '../map/flat-map.tsx';
import { GoalPins } from '../map/goal-pins.tsx';
import { useMapWorkerAt, useRoute } from '../map/use-map-worker.ts';
import { Button } from '../parts/controls.tsx';
import { Sheet } from '../parts/sheet.tsx';
import type { ScreenOf } from '../screens.ts';
import { clockText, distanceText } from '../words.ts';
import { Leaderboards } from './leaderboard.tsx';
import { NameField } from './menu.tsx';
import { Celebration } from './quest.tsx';

export function ResultsSheet({ screen: { id } }: { screen: ScreenOf<'results'> }): JSX.Element | null {
  const { screens } = useApp();
  const player = useSaved('player');
  const course = useSaved('courses').find((other) => other.id === id);
  const result = course?.results.findLast(({ playerId }) => playerId === player.id);
  const mapWorker = useMapWorkerAt(course?.game.goals[0].position);
  const route = useRoute(course?.game, mapWorker);
  const box = useMemo(
    () => course && boxOfPositions([...course.game.goals.map((goal) => goal.position), ...(result?.track ?? [])]),
    [id],
  );
  if (!course || !result) return null;
  const { game } = course;
  const lines = [
    { points: route, colour: LINE_COLOURS.tour, pixels: 6 },
    { points: result.track ?? [], colour: LINE_COLOURS.track, pixels: 3 },
  ];
  const maps = (
    <FlatMap label="Your track and the reference tour" mapWorker={mapWorker} fit={box} lines={lines}>
      <GoalPins goals={game.goals} />
    </FlatMap>
  );
  const share = (
    <Button
      look="primary"
      icon="share"
      onPress={() => screens.open({ name: 'share', game, result: { ...result, player: player.name } })}
    >
      Share my result
    </Button>
  );
  return (
    <Sheet title={game.title} maps={maps} actions={share}>
      <Celebration text={`Finished in ${clockText(result.seconds)}${result.isSimulated ? ', simulated' : ''}`} />
      <p class="legend">
        <span style={{ borderColor: LINE_COLOURS.track }}>Your track, {distanceText(result.metres)}</span>
        <span style={{ borderColor: LINE_COLOURS.tour }}>Reference tour, {distanceText(game.lengthMetres)}</span>
      </p>
      <Leaderboards results={course.results} />
      <NameField />
    </Sheet>
  );
}
