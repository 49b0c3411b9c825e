/** CPU twin of `shape.wgsl`: lays each biome's dunes, drifts and hummocks on open ground. They add up to nothing. */
import { chunkOrigin } from '../../geo/chunk.ts';
import { CHUNK_HEIGHT_CM, chunkWidthCm } from '../../geo/grid.ts';
import { ease, noise } from '../../geo/noise.ts';
import { DEFAULT_TABLE } from '../../world/biome-table.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import { type BiomePoint, GRIDS, LAYERS, SEGMENT, type TerrainPoint } from '../../world/layout.ts';
import { binAt, distanceTo } from '../../world/segments.ts';
import { maskAt } from './masks.ts';
import type { Ground } from './vegetation.ts';

export const SHAPE = {
  /** Ridges run east and west, 29 m apart, and wind. Their southern side takes this share of 1024, and is the gentler. */
  RIDGE_UNITS: 6144,
  WINDWARD: 640,
  WINDING_BITS: 13,
  /** Lumps are about 10 m across. */
  LUMP_BITS: 11,
  /** From the level shoulder of a way or a shore. No triangle that touches either has a corner further off than the first. */
  UNSHAPED_CM: 380,
  SHAPED_CM: 600,
  SHAPE_SALT: 50,
};

const { RIDGE_UNITS, WINDWARD, UNSHAPED_CM, SHAPED_CM, SHAPE_SALT } = SHAPE;
const { TERRAIN_BITS, TERRAIN_COLUMNS, TERRAIN_ROWS } = GRIDS;

/** From 0 near a way or a shore, to 1024. */
function roomAt({ pulls }: ChunkInput, x: number, y: number): number {
  const segments = new Int32Array(pulls.segments);
  const bin = binAt(x, y);
  let least = SHAPED_CM;
  for (let i = pulls.bins[bin]; i < pulls.bins[bin + 1]; i++) {
    const at = pulls.bins[i] * SEGMENT.words;
    least = Math.min(least, distanceTo(segments, at, x, y) - segments[at + SEGMENT.at.halfWidth]);
  }
  return Math.floor((Math.max(0, least - UNSHAPED_CM) << 10) / (SHAPED_CM - UNSHAPED_CM));
}

/** At a point of the global grid. */
function liftAt(x: number, y: number, ridgesCm: number, lumpsCm: number): number {
  const wound = (y + (noise(x, y, SHAPE.WINDING_BITS, SHAPE_SALT) >> 3)) >>> 0;
  const phase = Math.floor(((wound % RIDGE_UNITS) << 10) / RIDGE_UNITS);
  const ridge = ease(Math.floor(Math.min((phase << 10) / WINDWARD, ((1024 - phase) << 10) / (1024 - WINDWARD))));
  const lump = noise(x, y, SHAPE.LUMP_BITS, SHAPE_SALT + 1) >> 6;
  return ((ridge - 512) * ridgesCm + (lump - 512) * lumpsCm) >> 9;
}

/** What is added to a terrain point that lies in the open. */
export function shapeAt(
  input: ChunkInput,
  x: number,
  y: number,
  here: BiomePoint,
  table = DEFAULT_TABLE,
): TerrainPoint {
  const room = roomAt(input, x, y);
  const [ridgesCm, lumpsCm] = [table.lists.RIDGES_CM, table.lists.LUMPS_CM].map(
    (list) => ((list[here.biome] * (256 - here.mixing) + list[here.neighbour] * here.mixing) * room) >> 18,
  );
  const [originX, originY] = chunkOrigin(input.chunk);
  const lift = (east: number, north: number): number =>
    liftAt(originX + x + (east << TERRAIN_BITS), originY + y + (north << (TERRAIN_BITS + 1)), ridgesCm, lumpsCm);
  const width = chunkWidthCm(input.chunk.row + (y >> 16));
  const height = lift(0, 0);
  return {
    height,
    slopeEast: (((lift(1, 0) - height) * 1024 * (TERRAIN_COLUMNS - 1)) / width) | 0,
    slopeNorth: (((lift(0, 1) - height) * 1024 * (TERRAIN_ROWS - 1)) / CHUNK_HEIGHT_CM) | 0,
  };
}

/** The finished terrain, from the smoothed one. */
export function shape(input: ChunkInput, { terrain, masks, biomes }: Ground, table = DEFAULT_TABLE): TerrainPoint[] {
  return terrain.map((point, i) => {
    const x = (i % TERRAIN_COLUMNS) << TERRAIN_BITS;
    const y = Math.floor(i / TERRAIN_COLUMNS) << (TERRAIN_BITS + 1);
    for (let layer = 0; layer < LAYERS.FIRST_COVER; layer++) if (maskAt(masks, layer, x, y) < 255) return point;
    const added = shapeAt(input, x, y, biomes[i], table);
    return {
      height: point.height + added.height,
      slopeEast: point.slopeEast + added.slopeEast,
      slopeNorth: point.slopeNorth + added.slopeNorth,
    };
  });
}
