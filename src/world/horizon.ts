/** What the `horizon` stage starts from: coarse elevation for 17 km around, and where the loaded world ends. */
import { CHUNK_BITS, fromGrid, type GridPoint, METRES_PER_UNIT_NORTH, metresPerUnitEast, toGrid } from '../geo/grid.ts';
import { type LatLon, metresBetween, moved, toCoordinate } from '../geo/position.ts';
import { defineStruct, type ValueOf } from '../gpu/struct.ts';
import { isSeaAt } from '../map/elevation/sea-floor.ts';
import type { ElevationSource } from '../map/elevation/source.ts';

export const HORIZON = {
  /** The mesh is rings around the player, which make 28,512 triangles. */
  SPOKES: 144,
  RINGS: 100,
  /** The samples lie about 153 m apart, this many each way. */
  COARSE_SIDE: 229,
  /** What a sample holds in place of centimetres. */
  SEA: -(2 ** 29),
  UNKNOWN: -(2 ** 30),
  /** The first ring lies this far under the loaded ground, and the rest a little, so that where both are, that shows. */
  SKIRT_CM: 4000,
  UNDER_CM: 100,
  /** Over this distance from the loaded world's edge, the heights go from its own to the coarse ones. */
  BLEND_METRES: 600,
  /** The Earth's diameter over 100: a square of metres divided by it gives the centimetres that the ground falls away. */
  CURVE: 127_420,
};

/** The last ring has faded into the sky, and the one before it lies beyond 15 km. */
const OUTER_METRES = 16_000;
/** The samples serve while the player stays this near their middle. */
export const RESAMPLE_METRES = 700;
const SAMPLED_METRES = 17_200;
/** The first two rings, in shares of the radius. The second is the rim, where the two worlds have one height. */
const INNER_RINGS = { skirt: 0.7, rim: 0.95 };
const STEP_BITS = 15;
const STEP_EAST_UNITS = 1 << 12;

/** Lengths are centimetres from the rings' middle. Of 256 parts, so many are `sea`, and so many `known` at all. */
export const HORIZON_POINT = defineStruct('HorizonPoint', {
  east: 'i32',
  north: 'i32',
  height: 'i32',
  slopeEast: 'i32',
  slopeNorth: 'i32',
  sea: 'i32',
  known: 'i32',
});
export type HorizonPoint = ValueOf<typeof HORIZON_POINT>;

/** The direction in 1/16384, and the height of the loaded ground at the rim. */
export const SPOKE = defineStruct('Spoke', { east: 'i32', north: 'i32', rimHeight: 'i32' });

/** In centimetres: the rings' middle from the first sample, the samples' spacing, and the height of unknown land. */
export const HORIZON_PARAMS = defineStruct('HorizonParams', {
  east: 'i32',
  north: 'i32',
  stepEast: 'i32',
  stepNorth: 'i32',
  lowest: 'i32',
});

export interface CoarseRelief {
  /** Of the middle sample. */
  centre: LatLon;
  stepCm: [east: number, north: number];
  /** Row by row from the south. */
  samples: Int32Array<ArrayBuffer>;
  /** In centimetres, of those that are known. */
  range: [lowest: number, highest: number];
}

export interface HorizonInput {
  samples: Int32Array<ArrayBuffer>;
  params: ValueOf<typeof HORIZON_PARAMS>;
  spokes: ValueOf<typeof SPOKE>[];
  /** In metres. */
  radii: Int32Array<ArrayBuffer>;
}

const { SPOKES, RINGS, COARSE_SIDE } = HORIZON;
const HALF_SIDE = (COARSE_SIDE - 1) / 2;

/** The samples lie on a lattice of the global grid, so a mountain keeps its shape. Nothing where there is no elevation. */
export async function sampleCoarseRelief(
  near: LatLon,
  source: ElevationSource,
  signal?: AbortSignal,
): Promise<CoarseRelief | undefined> {
  const grid = toGrid(toCoordinate(near));
  const metresNorth = METRES_PER_UNIT_NORTH * 2 ** STEP_BITS;
  const scaleEast = metresPerUnitEast(grid[1] >>> CHUNK_BITS);
  const steps = [Math.ceil(metresNorth / scaleEast / STEP_EAST_UNITS) * STEP_EAST_UNITS, 2 ** STEP_BITS];
  const middle = grid.map((units, axis) => Math.round(units / steps[axis]) * steps[axis]) as GridPoint;
  const metresEast = steps[0] * scaleEast;
  const wanted: number[] = [];
  const positions: LatLon[] = [];
  for (let i = 0; i < COARSE_SIDE ** 2; i++) {
    const column = (i % COARSE_SIDE) - HALF_SIDE;
    const row = Math.floor(i / COARSE_SIDE) - HALF_SIDE;
    if (Math.hypot(column * metresEast, row * metresNorth) > SAMPLED_METRES) continue;
    wanted.push(i);
    positions.push(fromGrid(middle[0] + column * steps[0], middle[1] + row * steps[1]));
  }
  const heights = await source.heightsAt(positions, signal, 2 * SAMPLED_METRES);
  const samples = new Int32Array(COARSE_SIDE ** 2).fill(HORIZON.UNKNOWN);
  const range: CoarseRelief['range'] = [Infinity, -Infinity];
  for (const [i, metres] of heights.entries()) {
    if (metres === undefined) continue;
    const isSea = isSeaAt(metres, positions[i]);
    const cm = isSea ? 0 : Math.round(metres * 100);
    samples[wanted[i]] = isSea ? HORIZON.SEA : cm;
    range[0] = Math.min(range[0], cm);
    range[1] = Math.max(range[1], cm);
  }
  if (range[0] > range[1]) return undefined;
  return {
    centre: fromGrid(...middle),
    stepCm: [Math.round(metresEast * 100), Math.round(metresNorth * 100)],
    samples,
    range,
  };
}

/** East and north, clockwise from north. */
export function spokeDirection(spoke: number): [number, number] {
  const angle = (2 * Math.PI * spoke) / SPOKES;
  return [Math.sin(angle), Math.cos(angle)];
}

export function ringRadii(radiusMetres: number): Int32Array<ArrayBuffer> {
  const rim = INNER_RINGS.rim * radiusMetres;
  return Int32Array.from({ length: RINGS }, (_, ring) =>
    ring === 0
      ? INNER_RINGS.skirt * radiusMetres
      : Math.round(rim * (OUTER_METRES / rim) ** ((ring - 1) / (RINGS - 2))),
  );
}

/** `groundAt` gives the loaded ground in metres. Nothing until it knows all of the rim. */
export function horizonInput(
  relief: CoarseRelief,
  centre: LatLon,
  radiusMetres: number,
  groundAt: (position: LatLon) => number | undefined,
): HorizonInput | undefined {
  const radii = ringRadii(radiusMetres);
  const spokes: HorizonInput['spokes'] = [];
  for (let spoke = 0; spoke < SPOKES; spoke++) {
    const [east, north] = spokeDirection(spoke);
    const ground = groundAt(moved(centre, east * radii[1], north * radii[1]));
    if (ground === undefined) return undefined;
    spokes.push({
      east: Math.round(east * 16384),
      north: Math.round(north * 16384),
      rimHeight: Math.round(ground * 100),
    });
  }
  const [stepEast, stepNorth] = relief.stepCm;
  const [east, north] = metresBetween(relief.centre, centre).map(
    (metres, axis) => Math.round(metres * 100) + HALF_SIDE * relief.stepCm[axis],
  );
  return {
    samples: relief.samples,
    params: { east, north, stepEast, stepNorth, lowest: relief.range[0] },
    spokes,
    radii,
  };
}
