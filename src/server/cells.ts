/** Finds the nearest of many points with a plain index: they lie along a Z curve, on which each square of a quadtree is one range. */
import FlatQueue from 'flatqueue';
import { type LatLon, RADIANS_PER_DEGREE, wrapLongitude } from '../geo/position.ts';

/** The smallest squares are about 2 m wide, and their numbers fit a double. */
const LEVELS = 24;
/** A square that holds more is split, and not read whole. */
const FULL = 40;

export interface Located extends LatLon {
  id: string;
}

/** Up to `most` points whose cells are from `first` up to, but not including, `end`. */
export type ReadRange = (first: number, end: number, most: number) => Promise<Located[]>;

interface Square {
  first: number;
  level: number;
  west: number;
  south: number;
}

const WORLD: Square = { first: 0, level: 0, west: -180, south: -180 };

function quarterOf({ first, level, west, south }: Square, quarter: number): Square {
  const half = 180 / 2 ** level;
  return {
    first: first + quarter * 4 ** (LEVELS - level - 1),
    level: level + 1,
    west: west + (quarter & 1) * half,
    south: south + (quarter >> 1) * half,
  };
}

export function cellOf({ lat, lon }: LatLon): number {
  let square = WORLD;
  while (square.level < LEVELS) {
    const half = 180 / 2 ** square.level;
    square = quarterOf(square, Number(lon >= square.west + half) + 2 * Number(lat >= square.south + half));
  }
  return square.first;
}

/** The ids of so many, nearest first. The work grows with the logarithm of how many there are. */
export async function nearest(from: LatLon, count: number, read: ReadRange): Promise<string[]> {
  const eastward = Math.cos(from.lat * RADIANS_PER_DEGREE);
  const gapTo = ({ lat, lon }: LatLon, half = 0): number =>
    Math.hypot(
      Math.max(0, Math.abs(lat - from.lat) - half),
      eastward * Math.max(0, Math.abs(wrapLongitude(lon - from.lon)) - half),
    );
  const queue = new FlatQueue<Square | Located>();
  const found: string[] = [];
  queue.push(WORLD, 0);
  for (let next = queue.pop(); next && found.length < count; next = queue.pop()) {
    if ('id' in next) {
      found.push(next.id);
      continue;
    }
    const isSmallest = next.level === LEVELS;
    const points = await read(next.first, next.first + 4 ** (LEVELS - next.level), isSmallest ? count : FULL + 1);
    if (isSmallest || points.length <= FULL) {
      // The index breaks ties, so that one page goes on where the last has ended.
      for (const [i, point] of points.entries()) queue.push(point, gapTo(point) + i * 1e-12);
      continue;
    }
    for (let quarter = 0; quarter < 4; quarter++) {
      const square = quarterOf(next, quarter);
      const half = 180 / 2 ** square.level;
      queue.push(square, gapTo({ lat: square.south + half, lon: square.west + half }, half));
    }
  }
  return found;
}
