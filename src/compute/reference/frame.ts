/** What the stages of a frame share: the camera, and the lists that they fill. Twin of `sight.wgsl` and `lists.wgsl`. */
import { defineStruct, type ValueOf } from '../../gpu/struct.ts';
import { FURNITURE_MODELS } from '../../map/model/details.ts';
import { MOST_OWN_SPECIES } from '../../world/biome-table.ts';
import { SPECIES } from '../../world/biomes.ts';

/** A model's parts are in order of importance. Each level draws the first few, up to a distance from the eye. */
export const DETAIL_LEVELS = [
  { parts: 12, untilMetres: 110 },
  { parts: 4, untilMetres: 230 },
  { parts: 2, untilMetres: 420 },
  { parts: 1, untilMetres: 100_000 },
];

/** The indirect draws: one per level in view, one per level in the sun's, the same two for meshes, the grass and the air. */
export const LISTS = {
  LEVEL_COUNT: DETAIL_LEVELS.length,
  MESH_LIST: 2 * DETAIL_LEVELS.length,
  GRASS_LIST: 2 * DETAIL_LEVELS.length + 2,
  AIR_LIST: 2 * DETAIL_LEVELS.length + 3,
  /** A program's own species are meshes at the first levels, and beyond them are made of parts like the rest. */
  MESH_LEVELS: 2,
  /** Above the 22,000 or so that a view of solid forest holds at the largest radius. Any more are not drawn. */
  LIST_CAPACITY: 32768,
  /** Every model fits a sphere of `BOUND` times its size, around a point `BOUND_HEIGHT` times its size above its foot. */
  BOUND: 3.5,
  BOUND_HEIGHT: 2.9,
};

export const MOST_WAYS = 64;

/** How instances shrink. Lengths on a plant are in its size. */
export const SHRINKING = {
  /** The middle of a crown. It starts and ends shrinking this near to the line of sight to the player, or to a way. */
  CROWN_HEIGHT: 2.6,
  CROWN_CLEAR: 2,
  CROWN_HIDING: 1.1,
  /** The lowest branches lie this far below that middle. */
  SKIRT_DEPTH: 1.8,
  SIZE_FOR_PLAYER: 0.22,
  SIZE_FOR_WAY: 0.3,
  /** Ways are kept clear fully, and at all, within these metres of the player. */
  WAYS_CLEAR_METRES: 42,
  WAYS_FADE_METRES: 60,
  /** From this share of the radius on, everything dwindles away, and furniture does so before these metres from the eye. */
  DWINDLING_FROM: 0.85,
  FURNITURE_METRES: 300,
};

/** Small living things are life-size up to this far from the eye, and at most this many times as large further off. */
export const ENLARGING = { LIFE_SIZE_METRES: 18, MOST_ENLARGEMENT: 2.1 };

const MOST_ANIMALS = 32;

/** Where each kind starts among the models, after our species. */
export const FIRST_MODELS = {
  FIRST_OWN_SPECIES: SPECIES.length,
  FIRST_FURNITURE: SPECIES.length + MOST_OWN_SPECIES,
  FIRST_ANIMAL: SPECIES.length + MOST_OWN_SPECIES + FURNITURE_MODELS.length,
  FIRST_FIGURE: SPECIES.length + MOST_OWN_SPECIES + FURNITURE_MODELS.length + MOST_ANIMALS,
};

/** The first few models of furniture have so few parts that they skip the first level. */
export const FURNISHINGS = { PLAIN_FURNITURE: FURNITURE_MODELS.indexOf('bus stop'), FURNITURE_SIZE: 1.25 };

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
  /** The number of one of `PARTS_OF_DAY`. */
  partOfDay: 'u32',
  /** Of the player's feet. */
  playerHeight: 'f32',
  /** Stretches of the ways around the player, as both ends of each. Plants shrink where they would hide them. */
  wayCount: 'u32',
  ways: 'array<vec4f, 64>',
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
  /** Multiplies its colours, as 0xRRGGBB with 128 for no change. With a bit above that, its lean lifts it, as it does wings. */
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

export function smoothstep(from: number, to: number, value: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

/** Metres east and north of the player, of a point of a chunk. */
export function toWorld(origin: ArrayLike<number>, x: number, y: number, sight: Sight): number[] {
  return [x, y].map((units, axis) => (((origin[axis] - sight.focus[axis]) | 0) + units) * sight.metresPerUnit[axis]);
}

/** East and north of a direction in whole turns from north. */
export function roundTurn(turns: number): number[] {
  return [Math.sin(turns * 2 * Math.PI), Math.cos(turns * 2 * Math.PI)];
}

export function enlargement({ eye, playerHeight }: Sight): number {
  const metres = Math.hypot(eye[0], eye[1], eye[2] - playerHeight);
  return Math.min(ENLARGING.MOST_ENLARGEMENT, Math.max(1, Math.sqrt(metres / ENLARGING.LIFE_SIZE_METRES)));
}

/** The lists of instances, before anything is shown. */
export function emptyLists(): Instance[][] {
  return Array.from({ length: LISTS.GRASS_LIST }, () => []);
}

/** Adds an instance to a list of the camera's and one of the sun's, where they see it. */
export function show(instance: Instance, list: Instance[], sunList: Instance[], sight: Sight): void {
  if (isWithin(sight.sides, instance)) list.push(instance);
  if (isWithin(sight.sunSides, instance)) sunList.push(instance);
}
