/** CPU twin of `furnish.wgsl`: stands the mapped furniture on the ground, adds lamps, and spreads their light. */
import type { Chunk } from '../../geo/chunk.ts';
import { CHUNK_BITS, CHUNK_HEIGHT_CM, CHUNK_UNITS, chunkWidthCm } from '../../geo/grid.ts';
import { FURNITURE_MODELS } from '../../map/model/details.ts';
import {
  FURNITURE,
  type Furnishing,
  GRIDS,
  LAMP_WAY,
  LAMPS,
  LAYERS,
  type LampWay,
  NO_LEVEL,
  type Piece,
} from '../../world/layout.ts';
import { maskAt } from './masks.ts';
import { type Ground, heightOn } from './vegetation.ts';

export interface Furnished {
  furniture: Piece[];
  /** From 0 to 255 at each terrain point, in rows of `LIGHT_STRIDE`. */
  lampLight: Uint32Array<ArrayBuffer>;
}

export const LAMP = FURNITURE_MODELS.indexOf('lamp');

const { SPACING_CM, MAPPED_CM, LIGHT_CM, LIGHT_STRIDE } = LAMPS;
const { TERRAIN_BITS, TERRAIN_COLUMNS, TERRAIN_ROWS } = GRIDS;
const KEPT_OFF = {
  mapped: [LAYERS.BUILDING],
  added: [LAYERS.BUILDING, LAYERS.STREET, LAYERS.RAIL, LAYERS.WATER],
};

function chunkSizeAt(chunk: Chunk, y: number): number[] {
  return [chunkWidthCm(chunk.row + (y >> CHUNK_BITS)), CHUNK_HEIGHT_CM];
}

function toCm(offset: number, size: number): number {
  return ((offset >> 4) * size) >> 12;
}

function lampOn(chunk: Chunk, way: LampWay, mapped: Piece[]): Piece[] {
  const size = chunkSizeAt(chunk, way.fromY);
  const start = [way.fromX, way.fromY];
  const run = [way.toX - way.fromX, way.toY - way.fromY];
  const axis = Number(Math.abs(run[1]) * size[1] > Math.abs(run[0]) * size[0]);
  const lines = Math.max(1, Math.floor(size[axis] / SPACING_CM));
  const first = (start[axis] * lines + 32768) >> 16;
  const last = ((start[axis] + run[axis]) * lines + 32768) >> 16;
  if (first === last) return [];
  const line = Math.max(first, last);
  const share = Math.trunc((((line << 16) - 32768 - start[axis] * lines) * 256) / (run[axis] * lines));
  const side = ((((line + 2 * lines) % lines) & 1) * 2 - 1) * Math.sign(run[axis]);
  const x = start[0] + ((run[0] * share) >> 8) + side * way.asideX;
  const y = start[1] + ((run[1] * share) >> 8) + side * way.asideY;
  const isNear = (other: Piece): boolean =>
    other.model === LAMP &&
    Math.max(Math.abs(toCm(other.x - x, size[0])), Math.abs(toCm(other.y - y, size[1]))) < MAPPED_CM;
  return mapped.some(isNear) ? [] : [{ x, y, height: NO_LEVEL, model: LAMP, turn: 0 }];
}

function shine(chunk: Chunk, { x, y }: Piece, light: Uint32Array): void {
  const size = chunkSizeAt(chunk, y);
  const [[west, east], [south, north]] = [x, y].map((units, axis) => {
    const reach = Math.floor((LIGHT_CM * CHUNK_UNITS) / size[axis]);
    return [units - reach, units + reach].map((edge) => ((edge >> (TERRAIN_BITS - 1 + axis)) + 1) >> 1);
  });
  for (let row = Math.max(0, south); row <= Math.min(TERRAIN_ROWS - 1, north); row++) {
    for (let column = Math.max(0, west); column <= Math.min(TERRAIN_COLUMNS - 1, east); column++) {
      const square =
        toCm((column << TERRAIN_BITS) - x, size[0]) ** 2 + toCm((row << (TERRAIN_BITS + 1)) - y, size[1]) ** 2;
      const nearness = Math.max(0, 255 - Math.floor((square * 255) / LIGHT_CM ** 2));
      const at = row * LIGHT_STRIDE + column;
      light[at] = Math.max(light[at], Math.floor((nearness * nearness) / 255));
    }
  }
}

export function furnish(chunk: Chunk, furnishing: Furnishing, ground: Ground): Furnished {
  const mapped = FURNITURE.unpack(furnishing.mappedFurniture);
  const added = LAMP_WAY.unpack(furnishing.lampWays).flatMap((way) => lampOn(chunk, way, mapped));
  const lampLight = new Uint32Array(LIGHT_STRIDE * TERRAIN_ROWS);
  for (const piece of [...mapped, ...added]) if (piece.model === LAMP) shine(chunk, piece, lampLight);
  const standing = (piece: Piece, keptOff: number[]): Piece[] => {
    const { x, y } = piece;
    if ((x | y) >>> 0 >= CHUNK_UNITS) return [];
    if (piece.height !== NO_LEVEL) return [piece];
    const hasRoom = keptOff.every((layer) => maskAt(ground.masks, layer, x, y) >= 128);
    return hasRoom ? [{ ...piece, height: heightOn(ground, x, y) }] : [];
  };
  const furniture = [
    ...mapped.flatMap((piece) => standing(piece, KEPT_OFF.mapped)),
    ...added.flatMap((piece) => standing(piece, KEPT_OFF.added)),
  ];
  return { furniture, lampLight };
}
