/** A made-up course and runs along it, for benchmarks and tests. */
import { tourLength } from '../src/game/course/tours.ts';
import { type Game, stopsOf, tourOf } from '../src/game/game.ts';
import type { TrackPoint } from '../src/game/runs/track.ts';
import { distanceMetres, type LatLon, metresBetween, moved } from '../src/geo/position.ts';

export const NOON = Date.UTC(2026, 5, 1, 12);

/** A fix every so many seconds along some positions, and one at the last. */
export function runAlong(positions: LatLon[], metresPerSecond = 3, everySeconds = 1, from = NOON): TrackPoint[] {
  const track: TrackPoint[] = [];
  let [seconds, next] = [0, 0];
  for (const [i, to] of positions.slice(1).entries()) {
    const duration = distanceMetres(positions[i], to) / metresPerSecond;
    for (; next < seconds + duration; next += everySeconds) {
      const [east, north] = metresBetween(positions[i], to).map((metres) => (metres * (next - seconds)) / duration);
      track.push({ ...moved(positions[i], east, north), time: from + 1000 * next });
    }
    seconds += duration;
  }
  const { lat, lon } = positions[positions.length - 1];
  return [...track, { lat, lon, time: from + 1000 * Math.ceil(seconds) }];
}

/** A loop from a position through goals so many metres east and north of it. Its costs are 1.2 times the straight lines. */
export function loopThrough(home: LatLon, spots: number[][]): Game {
  const stops = [...spots, [0, 0], [0, 0]];
  const distance = stops.map(([x, y]) => stops.map((to) => Math.round(1.2 * Math.hypot(to[0] - x, to[1] - y))));
  const goals = spots.map(([east, north], i) => ({
    name: String.fromCharCode(65 + i),
    position: moved(home, east, north),
    accuracy: 'exact' as const,
  }));
  const plan = { title: 'Square', goals, ends: { start: home, finish: home } };
  return { ...plan, lengthMetres: tourLength(distance, tourOf(plan)), costs: { distance, time: distance } };
}

export function squareAt(home: LatLon, side = 400, more: Partial<Game> = {}): Game {
  return {
    ...loopThrough(home, [
      [side, 0],
      [side, side],
      [0, side],
    ]),
    ...more,
  };
}

export function cornersOf(game: Game): LatLon[] {
  return tourOf(game).map((stop) => stopsOf(game)[stop]);
}
