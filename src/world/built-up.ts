/** How densely built the ground around each point is: the area of walls for each square metre, on a coarse grid. */
import { type Chunk, toLocalLine } from '../geo/chunk.ts';
import { METRES_PER_UNIT_NORTH } from '../geo/grid.ts';
import { squareMetres } from '../geo/polygon.ts';
import type { Feature } from '../map/model/features.ts';
import { GRIDS } from './layout.ts';
import { metresEastAt } from './segments.ts';

/** The grid has the elevation's spacing. Its bytes count 1/200 of a square metre of wall: a suburb has about 60. */
export const BUILT_UP = {
  /** One point lies beyond each border. */
  BUILT_UP_COLUMNS: 19,
  BUILT_UP_ROWS: 11,
  /** Between these, the pavement spreads from the kerb and the walls until it reaches this far. */
  PAVED_FROM: 70,
  PAVED_FULLY: 140,
  PAVING_CM: 490,
};

/** Row by row from the south. */
export type BuiltUp = Uint8Array<ArrayBuffer>;

const { BUILT_UP_COLUMNS, BUILT_UP_ROWS } = BUILT_UP;
const WIDTH = 1 << GRIDS.ELEVATION_BITS;
const HEIGHT = 2 * WIDTH;
/** The blur reads one more. */
const MARGIN = 2;
const COLUMNS = BUILT_UP_COLUMNS + 2;
const ROWS = BUILT_UP_ROWS + 2;
const STEPS_PER_SQUARE_METRE = 200;
/** One tower in a field makes no town. */
const MOST_HEIGHT_METRES = 18;
/** A building of unknown height that is larger than any house counts as tall. */
export const BLOCK_SQUARE_METRES = 280;
const BLUR = [1, 2, 1];

/** Each wall goes to the point nearest its middle, in whole square metres, so that their order does not matter. */
function wallAreas(chunk: Chunk, features: Feature[]): Int32Array {
  const areas = new Int32Array(COLUMNS * ROWS);
  for (const feature of features) {
    if (feature.kind !== 'building') continue;
    const isBlock = feature.isHeightGuessed && squareMetres(feature.polygons) > BLOCK_SQUARE_METRES;
    const height = isBlock ? MOST_HEIGHT_METRES : Math.min(MOST_HEIGHT_METRES, feature.height - feature.minHeight);
    for (const [outer] of feature.polygons) {
      const ring = toLocalLine(chunk, outer);
      const scaleX = metresEastAt(chunk, ring[1]);
      for (let i = 2; i < ring.length; i += 2) {
        const column = Math.round((ring[i - 2] + ring[i]) / 2 / WIDTH) + MARGIN;
        const row = Math.round((ring[i - 1] + ring[i + 1]) / 2 / HEIGHT) + MARGIN;
        if (column < 0 || column >= COLUMNS || row < 0 || row >= ROWS) continue;
        const east = (ring[i] - ring[i - 2]) * scaleX;
        const north = (ring[i + 1] - ring[i - 1]) * METRES_PER_UNIT_NORTH;
        areas[row * COLUMNS + column] += Math.round(Math.sqrt(east * east + north * north) * height);
      }
    }
  }
  return areas;
}

export function builtUpOf(chunk: Chunk, features: Feature[]): BuiltUp {
  const areas = wallAreas(chunk, features);
  return new Uint8Array(BUILT_UP_COLUMNS * BUILT_UP_ROWS).map((_, at) => {
    const column = at % BUILT_UP_COLUMNS;
    const row = Math.floor(at / BUILT_UP_COLUMNS);
    let sum = 0;
    for (let dy = 0; dy < 3; dy++) {
      for (let dx = 0; dx < 3; dx++) sum += BLUR[dx] * BLUR[dy] * areas[(row + dy) * COLUMNS + column + dx];
    }
    const cell = WIDTH * metresEastAt(chunk, (row - 1) * HEIGHT) * HEIGHT * METRES_PER_UNIT_NORTH;
    return Math.min(255, Math.round((STEPS_PER_SQUARE_METRE * sum) / 16 / cell));
  });
}

/** At the point of the grid that is nearest. */
export function builtUpNear(grid: BuiltUp, x: number, y: number): number {
  const column = Math.min(BUILT_UP_COLUMNS - 1, Math.max(0, Math.round(x / WIDTH) + 1));
  const row = Math.min(BUILT_UP_ROWS - 1, Math.max(0, Math.round(y / HEIGHT) + 1));
  return grid[row * BUILT_UP_COLUMNS + column];
}

/** How far the pavement reaches from kerbs and walls, at a point of the chunk. Twin of `pavingCm` in WGSL. */
export function pavingCm(grid: BuiltUp, x: number, y: number): number {
  const { PAVED_FROM, PAVED_FULLY, PAVING_CM } = BUILT_UP;
  const at = (Math.floor(y / HEIGHT) + 1) * BUILT_UP_COLUMNS + Math.floor(x / WIDTH) + 1;
  const alongRow = (first: number): number => grid[first] * WIDTH + (grid[first + 1] - grid[first]) * (x % WIDTH);
  const south = alongRow(at) >> 4;
  const north = alongRow(at + BUILT_UP_COLUMNS) >> 4;
  const level = (south + (((north - south) * (y % HEIGHT)) >> (GRIDS.ELEVATION_BITS + 1))) >> 8;
  return Math.floor(
    ((Math.min(PAVED_FULLY, Math.max(PAVED_FROM, level)) - PAVED_FROM) * PAVING_CM) / (PAVED_FULLY - PAVED_FROM),
  );
}
