/** CPU twin of `air.wgsl`: lists the snowflakes, leaves and other motes in a window around the player. */
import { CHUNK_UNITS, chunkWidthCm, EQUATOR_CHUNK_WIDTH_CM } from '../../geo/grid.ts';
import { hash, scramble } from '../../geo/noise.ts';
import { defineStruct, type ValueOf } from '../../gpu/struct.ts';
import { AIR_TABLES } from '../../world/air.ts';
import { DEFAULT_TABLE } from '../../world/biome-table.ts';
import { LAYERS } from '../../world/layout.ts';
import { PARTS_OF_DAY } from '../../world/settings.ts';
import { enlargement, type Placement, roundTurn, type Sight, smoothstep, toWorld } from './frame.ts';
import { maskAt } from './masks.ts';
import { type Ground, heightOn, nearestBiomePoint } from './vegetation.ts';

export const AIR = {
  /** A cell is 2.4 m tall, and holds at most one mote. Narrower cells hold one less often. */
  MOTE_BITS: 9,
  /** The window is wide enough for the whole reach up to 70° of latitude. */
  AIR_COLUMNS: 72,
  AIR_ROWS: 48,
  AIR_METRES: 56,
  /** Motes fade from this share of the reach on, and in this share of their life at either end. */
  AIR_FADE: 0.7,
  LIFE_FADE: 0.15,
  FLUTTERS_PER_LIFE: 2,
  NIGHT: PARTS_OF_DAY.indexOf('night'),
  AIR_SALT: 70,
};

export const MOTE = defineStruct('Mote', {
  x: 'f32',
  y: 'f32',
  z: 'f32',
  size: 'f32',
  opacity: 'f32',
  /** On the screen, in whole turns. */
  turn: 'f32',
  /** Its number in `AIR_TABLES`. */
  air: 'u32',
});
export type Mote = ValueOf<typeof MOTE>;

const { MOTE_BITS, AIR_COLUMNS, AIR_ROWS, LIFE_FADE } = AIR;
const { AIRS, AIR_SHARES, OPACITIES, MOTE_SIZES, LIFETIMES, STARTS, ENDS, DRIFTS, FLUTTERS, TURNS } = AIR_TABLES;

function poseMote(air: number, [x, y, z]: number[], luck: number, sight: Sight): Mote {
  const age = (sight.time / LIFETIMES[air] + (luck & 1023) / 1024) % 1;
  const [east, north] = roundTurn(age * AIR.FLUTTERS_PER_LIFE + ((luck >>> 10) & 255) / 256);
  const nearness = 1 - smoothstep(AIR.AIR_FADE, 1, Math.hypot(x, y) / AIR.AIR_METRES);
  return {
    x: x + (age - 0.5) * DRIFTS[air] + east * FLUTTERS[air],
    y: y + north * FLUTTERS[air],
    z: z + STARTS[air] + (ENDS[air] - STARTS[air]) * age,
    size: MOTE_SIZES[air] * (0.75 + (luck >>> 24) / 512) * enlargement(sight),
    opacity: OPACITIES[air] * nearness * Math.min(1, Math.min(age, 1 - age) / LIFE_FADE),
    turn: age * TURNS[air],
    air,
  };
}

export function listMotes(ground: Ground, { origin }: Placement, sight: Sight, table = DEFAULT_TABLE): Mote[] {
  const width = chunkWidthCm(origin[1] >>> 16);
  const [focusX, focusY] = [0, 1].map((axis) => (sight.focus[axis] - origin[axis]) | 0);
  return Array.from({ length: AIR_COLUMNS * AIR_ROWS }).flatMap((_, i): Mote[] => {
    const west = ((focusX >> MOTE_BITS) + (i % AIR_COLUMNS) - AIR_COLUMNS / 2) << MOTE_BITS;
    const south = ((focusY >> MOTE_BITS) + Math.floor(i / AIR_COLUMNS) - AIR_ROWS / 2) << MOTE_BITS;
    if ((west | south) >>> 0 >= CHUNK_UNITS) return [];
    const luck = hash(origin[0] + west, origin[1] + south, AIR.AIR_SALT);
    const [x, y] = [west + (luck & 511), south + ((luck >>> 9) & 511)];
    const life = table.lists.LIVES[nearestBiomePoint(ground, x, y).biome];
    const place = toWorld(origin, x, y, sight);
    if (life < 0 || Math.hypot(...place) >= AIR.AIR_METRES) return [];
    const air = AIRS[2 * life + Number(sight.partOfDay === AIR.NIGHT)];
    const isIndoors = maskAt(ground.masks, LAYERS.BUILDING, x, y) < 128;
    if (isIndoors || luck >>> 22 >= Math.floor((AIR_SHARES[air] * width) / EQUATOR_CHUNK_WIDTH_CM)) return [];
    return [poseMote(air, [...place, heightOn(ground, x, y) / 100], scramble(luck), sight)];
  });
}
