/** The organiser's map of an event: where the runners are, or were at some moment of a replay. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Game, stopsOf } from '../../game/game.ts';
import { boxOfPositions, distanceMetres, grownBox, type LatLon } from '../../geo/position.ts';
import { FlatMap, Pin } from '../map/flat-map.tsx';
import { EndPins, GoalPins } from '../map/goal-pins.tsx';
import { useMapWorkerAt } from '../map/use-map-worker.ts';

export interface Runner {
  playerId: string;
  player: string;
  position: LatLon;
  /** In a replay. */
  track?: LatLon[];
}

const COLOURS = ['#d1361b', '#1b64d8', '#1f6f4a', '#a35a00', '#b0208c', '#0a7580', '#4a4a4a', '#6b7a00'];
const ONE_TOWN_METRES = 10_000;
const MOST_TOWNS = 3;
const AROUND_RUNNERS_METRES = 150;

function colourOf(playerId: string): string {
  return COLOURS[[...playerId].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % COLOURS.length];
}

/** Without a game, it follows its runners. */
function TownMap({ game, runners }: { game?: Game; runners: Runner[] }): JSX.Element {
  const centre = game?.goals[0].position ?? runners[0].position;
  const isReplay = runners.some(({ track }) => track);
  const fit = useMemo(() => {
    const shown = game ? stopsOf(game) : runners.flatMap(({ position, track }) => track ?? [position]);
    return grownBox(boxOfPositions(shown), game || isReplay ? 0 : AROUND_RUNNERS_METRES);
  }, [
    isReplay,
    game || isReplay ? '' : runners.map(({ position }) => [position.lat.toFixed(3), position.lon.toFixed(3)]).join(),
  ]);
  const lines = runners.map(({ playerId, track = [] }) => ({ points: track, colour: colourOf(playerId), pixels: 2 }));
  return (
    <FlatMap label="Where the runners are" mapWorker={useMapWorkerAt(centre)} fit={fit} lines={lines}>
      <GoalPins goals={game?.goals ?? []} />
      <EndPins ends={game?.ends} />
      {runners.map(({ playerId, player, position }) => (
        <Pin key={playerId} position={position} label={player}>
          <span class="runner" style={{ background: colourOf(playerId) }}>
            <span>{player}</span>
          </span>
        </Pin>
      ))}
    </FlatMap>
  );
}

/** Between towns there is a map for each of the first few, and for that of the chosen runner. */
export function LiveMap({
  game,
  runners,
  chosenId,
  isBetweenTowns,
}: {
  game: Game;
  runners: Runner[];
  chosenId?: string;
  isBetweenTowns: boolean;
}): JSX.Element {
  if (!isBetweenTowns || runners.length === 0) return <TownMap game={game} runners={runners} />;
  const towns: Runner[][] = [];
  for (const runner of runners.toSorted((a, b) => a.playerId.localeCompare(b.playerId))) {
    const town = towns.find(([first]) => distanceMetres(first.position, runner.position) < ONE_TOWN_METRES);
    if (town) town.push(runner);
    else towns.push([runner]);
  }
  const chosen = towns.findIndex((town) => town.some(({ playerId }) => playerId === chosenId));
  const shown = towns.filter((_, i) => i === chosen || i < MOST_TOWNS - Number(chosen >= MOST_TOWNS));
  return (
    <>
      {shown.map((town) => (
        <TownMap key={town[0].playerId} runners={town} />
      ))}
    </>
  );
}
