/** CPU twin of `grass.wgsl`: sows tufts of grass and flowers in a window around the player. */
import { chunkOrigin } from '../../geo/chunk.ts';
import { CHUNK_HEIGHT_CM, CHUNK_UNITS, chunkWidthCm, EQUATOR_CHUNK_WIDTH_CM, type GridPoint } from '../../geo/grid.ts';
import { hash, scramble } from '../../geo/noise.ts';
import { defineStruct, type ValueOf } from '../../gpu/struct.ts';
import { DEFAULT_TABLE } from '../../world/biome-table.ts';
import { pavingCm } from '../../world/built-up.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import { LAYERS, MASK_STEP_CM } from '../../world/layout.ts';
import { maskAt } from './masks.ts';
import { footing, type Ground, nearestBiomePoint } from './vegetation.ts';

export const GRASS = {
  /** A cell is 0.6 m tall, and holds at most one tuft. Narrower cells hold one less often. */
  TUFT_BITS: 7,
  /** The window is wide enough for the whole reach up to 70° of latitude. */
  WINDOW_COLUMNS: 160,
  WINDOW_ROWS: 112,
  GRASS_REACH_CM: 3200,
  MAX_TUFTS: 8192,
  /** From roads, water, walls and pitches. Streets have a pavement beside them. */
  VERGE_CM: 60,
  PAVEMENT_CM: 130,
  /** Out of 256. */
  FLOWER_SHARE: 22,
  GRASS_SALT: 40,
};

/** Its position is on the global grid. Its colour is packed as the ground's, and `flower` is 0xRRGGBB or 0 for none. */
export const TUFT = defineStruct('Tuft', { point: 'vec2u', height: 'i32', colour: 'u32', flower: 'u32', luck: 'u32' });
export type Tuft = ValueOf<typeof TUFT>;

const { TUFT_BITS, WINDOW_COLUMNS, WINDOW_ROWS } = GRASS;

export function sowGrass(
  { chunk, builtUp }: ChunkInput,
  ground: Ground,
  focus: GridPoint,
  table = DEFAULT_TABLE,
): Tuft[] {
  const { GRASS_SHARES, FLOWER_COLOURS } = table.lists;
  const origin = chunkOrigin(chunk);
  const width = chunkWidthCm(chunk.row);
  const [focusX, focusY] = focus.map((units, axis) => (units - origin[axis]) | 0);
  return Array.from({ length: WINDOW_COLUMNS * WINDOW_ROWS }).flatMap((_, i): Tuft[] => {
    const west = ((focusX >> TUFT_BITS) + (i % WINDOW_COLUMNS) - WINDOW_COLUMNS / 2) << TUFT_BITS;
    const south = ((focusY >> TUFT_BITS) + Math.floor(i / WINDOW_COLUMNS) - WINDOW_ROWS / 2) << TUFT_BITS;
    if (Math.min(west, south) < 0 || Math.max(west, south) >= CHUNK_UNITS) return [];
    const luck = hash(origin[0] + west, origin[1] + south, GRASS.GRASS_SALT);
    const [x, y] = [west + (luck & 127), south + ((luck >>> 7) & 127)];
    const [east, north] = [((x - focusX) * width) >> 16, ((y - focusY) * CHUNK_HEIGHT_CM) >> 16];
    if (east * east + north * north > GRASS.GRASS_REACH_CM ** 2) return [];
    const { biome, colour } = nearestBiomePoint(ground, x, y);
    if (((luck >>> 14) & 1023) >= (((GRASS_SHARES[biome] * width) / EQUATOR_CHUNK_WIDTH_CM) | 0)) return [];
    const cmTo = (layer: number): number => (maskAt(ground.masks, layer, x, y) - 128) * MASK_STEP_CM;
    const hasCover = maskAt(ground.masks, LAYERS.FIRST_COVER, x, y) > 0;
    const toEdge = Math.min(cmTo(LAYERS.STREET), cmTo(LAYERS.PATH), cmTo(LAYERS.BUILDING));
    if (!hasCover && toEdge < pavingCm(builtUp, x, y)) return [];
    for (let layer = 0; layer < LAYERS.CLEAR; layer++) {
      const verge = GRASS.VERGE_CM + (layer === LAYERS.STREET ? GRASS.PAVEMENT_CM : 0);
      if (cmTo(layer) < verge) return [];
    }
    const height = footing(ground, chunk, x, y);
    if (height === undefined) return [];
    const flower = luck >>> 24 < GRASS.FLOWER_SHARE ? FLOWER_COLOURS[biome] : 0;
    return [{ point: [origin[0] + x, origin[1] + y], height, colour, flower, luck: scramble(luck) }];
  });
}
