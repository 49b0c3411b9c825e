/** CPU twin of `cull.wgsl`: sorts the plants that can be seen, or can cast a shadow, into one list per detail level. */
import { scramble } from '../../geo/noise.ts';
import { defineStruct, type ValueOf } from '../../gpu/struct.ts';
import type { Plant } from '../../world/layout.ts';

/** A model's parts are in order of importance. Each level draws the first few, up to a distance from the eye. */
export const DETAIL_LEVELS = [
  { parts: 12, untilMetres: 110 },
  { parts: 4, untilMetres: 230 },
  { parts: 2, untilMetres: 420 },
  { parts: 1, untilMetres: 100_000 },
];

/** The indirect draws are one per level in view, one per level in the sun's view, and one for the grass. */
export const LISTS = {
  LEVEL_COUNT: DETAIL_LEVELS.length,
  GRASS_LIST: 2 * DETAIL_LEVELS.length,
  /** Above the 22,000 or so that a view of solid forest holds at the largest radius. Any more are not drawn. */
  LIST_CAPACITY: 32768,
  /** Every model fits a sphere of `BOUND` times its size, around a point `BOUND_HEIGHT` times its size above its foot. */
  BOUND: 3.5,
  BOUND_HEIGHT: 2.9,
};

export const SIGHT = defineStruct('Sight', {
  /** The four side planes of the camera's view and of the sun's, as columns. Their normals point inwards. */
  sides: 'mat4x4f',
  sunSides: 'mat4x4f',
  eye: 'vec3f',
  /** In seconds. */
  time: 'f32',
  /** The player on the global grid. */
  focus: 'vec2u',
  metresPerUnit: 'vec2f',
  /** Fog hides all that is further from the player. */
  radius: 'f32',
  /** Multiplies the distances of the detail levels. */
  detail: 'f32',
  /** 1, or 0 when nothing is to move. */
  wind: 'f32',
});
export type Sight = ValueOf<typeof SIGHT>;

export const PLACEMENT = defineStruct('Placement', { origin: 'vec2u', shownAt: 'f32' });
export type Placement = ValueOf<typeof PLACEMENT>;

export const INSTANCE = defineStruct('Instance', {
  x: 'f32',
  y: 'f32',
  z: 'f32',
  size: 'f32',
  /** How far the wind or a stride bends it. */
  lean: 'f32',
  /** Four bytes from the lowest: the model, its turn clockwise from north, its stature with 128 as modelled, its glow. */
  pose: 'u32',
  /** Multiplies its colours, as 0xRRGGBB with 128 for no change. */
  tint: 'u32',
});
export type Instance = ValueOf<typeof INSTANCE>;

/** The arguments of `drawIndexedIndirect`. */
export const DRAW = defineStruct('Draw', {
  indices: 'u32',
  instances: 'u32',
  firstIndex: 'u32',
  baseVertex: 'u32',
  firstInstance: 'u32',
});

function isWithin(sides: ArrayLike<number>, { x, y, z, size }: Instance): boolean {
  const bound = size * LISTS.BOUND;
  return [0, 4, 8, 12].every(
    (at) =>
      sides[at] * x + sides[at + 1] * y + sides[at + 2] * (z + size * LISTS.BOUND_HEIGHT) + sides[at + 3] >= -bound,
  );
}

/** The lists for the camera, then those for the sun. */
export function cullPlants(plants: Plant[], { origin, shownAt }: Placement, sight: Sight): Instance[][] {
  const lists: Instance[][] = Array.from({ length: LISTS.GRASS_LIST }, () => []);
  const age = sight.wind > 0 ? Math.min(1, Math.max(0, (sight.time - shownAt) / 0.7)) : 1;
  for (const plant of plants) {
    const [x, y] = [plant.x, plant.y].map(
      (units, axis) => (((origin[axis] - sight.focus[axis]) | 0) + units) * sight.metresPerUnit[axis],
    );
    const luck = scramble(plant.x + (plant.y << 16));
    const [shade, warmth] = [114 + ((luck >>> 16) & 31), ((luck >>> 21) & 15) - 8];
    const instance = {
      x,
      y,
      z: plant.height / 100,
      size: (plant.radius / 100) * age * age * (3 - 2 * age),
      lean:
        sight.wind * Math.sin((((sight.time * 0.22 + (luck >>> 25) / 256 + plant.x / 8192) % 1) - 0.5) * 2 * Math.PI),
      pose: plant.species | ((luck & 255) << 8) | ((110 + ((luck >>> 10) & 63)) << 16),
      tint: ((shade + warmth) << 16) | (shade << 8) | (shade - warmth),
    };
    if (Math.hypot(x, y) > sight.radius) continue;
    const distance = Math.hypot(x - sight.eye[0], y - sight.eye[1], instance.z - sight.eye[2]);
    const level = DETAIL_LEVELS.slice(0, -1).filter(({ untilMetres }) => distance > untilMetres * sight.detail).length;
    if (isWithin(sight.sides, instance)) lists[level].push(instance);
    if (isWithin(sight.sunSides, instance)) lists[LISTS.LEVEL_COUNT + level].push(instance);
  }
  return lists;
}
