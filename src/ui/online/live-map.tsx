/** The organiser's map of an event: where the runners are, or were at some moment of a replay. */
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { type Game, stopsOf } from '../../game/game.ts';
import { boxOfPositions, distanceMetres, type LatLon } from '../../geo/position.ts';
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

function colourOf(playerId: string): string {
  return COLOURS[[...playerId].reduce((sum, letter) => sum + letter.charCodeAt(0), 0) % COLOURS.length];
}

/** Between towns it shows one of them: that of the chosen runner, or else of the first. */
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
  const followed = runners.find(({ playerId }) => playerId === chosenId) ?? (isBetweenTowns ? runners[0] : undefined);
  const centre = followed?.position ?? game.goals[0].position;
  const near = runners.filter(({ position }) => distanceMetres(centre, position) < ONE_TOWN_METRES);
  const fit = useMemo(() => {
    const shown =
      isBetweenTowns && followed
        ? near.flatMap(({ position, track = [] }) => [position, ...track])
        : [...stopsOf(game), centre];
    return boxOfPositions(shown);
  }, [
    followed?.playerId,
    Boolean(followed?.track),
    isBetweenTowns && !followed?.track && [centre.lat.toFixed(3), centre.lon.toFixed(3)].join(),
  ]);
  const lines = near.map(({ playerId, track = [] }) => ({ points: track, colour: colourOf(playerId), pixels: 2 }));
  return (
    <FlatMap label="Where the runners are" mapWorker={useMapWorkerAt(centre)} fit={fit} lines={lines}>
      {!isBetweenTowns && <GoalPins goals={game.goals} />}
      {!isBetweenTowns && <EndPins ends={game.ends} />}
      {near.map(({ playerId, player, position }) => (
        <Pin key={playerId} position={position} label={player}>
          <span class="runner" style={{ background: colourOf(playerId) }}>
            <span>{player}</span>
          </span>
        </Pin>
      ))}
    </FlatMap>
  );
}
