/** CPU twin of `cull.wgsl`: sorts the plants and the furniture that can be seen, or can cast a shadow, into one list per detail level. */
import { scramble } from '../../geo/noise.ts';
import { distanceToSegment, type Point } from '../../geo/polygon.ts';
import { defineStruct, type ValueOf } from '../../gpu/struct.ts';
import { FURNITURE_MODELS } from '../../map/model/details.ts';
import { SPECIES } from '../../world/biomes.ts';
import type { Piece, Plant } from '../../world/layout.ts';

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

/** Furniture follows the species among the models. The first few have so few parts that they skip the first level. */
export const FURNISHINGS = {
  FIRST_FURNITURE: SPECIES.length,
  PLAIN_FURNITURE: FURNITURE_MODELS.indexOf('bus stop'),
  FURNITURE_SIZE: 1.25,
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

function smoothstep(from: number, to: number, value: number): number {
  const share = Math.min(1, Math.max(0, (value - from) / (to - from)));
  return share * share * (3 - 2 * share);
}

function distanceToSight(point: number[], toEye: number[]): number {
  const along = point.reduce((sum, part, i) => sum + part * toEye[i], 0) / Math.hypot(...toEye) ** 2;
  return Math.hypot(...point.map((part, i) => part - toEye[i] * Math.min(1, Math.max(0, along))));
}

/** The share of its size that a plant keeps, so that its crown hides neither the player nor the ways around them. */
function roomFor({ x, y, z, size }: Instance, sight: Sight): number {
  const { CROWN_HEIGHT, CROWN_CLEAR, CROWN_HIDING, SIZE_FOR_PLAYER, SIZE_FOR_WAY } = SHRINKING;
  const toEye = [sight.eye[0], sight.eye[1], sight.eye[2] - sight.playerHeight];
  const crown = [x, y, z + size * CROWN_HEIGHT - sight.playerHeight];
  const skirt = crown.with(2, crown[2] - size * SHRINKING.SKIRT_DEPTH);
  const aside = Math.min(distanceToSight(crown, toEye), distanceToSight(skirt, toEye));
  const forPlayer = 1 - (1 - SIZE_FOR_PLAYER) * (1 - smoothstep(CROWN_HIDING, CROWN_CLEAR, aside / size));

  // The point of the ground that lies behind the crown, as the eye sees it.
  const beyond = (size * CROWN_HEIGHT) / Math.max(1, toEye[2] - crown[2]);
  const hidden: Point = [x + (x - toEye[0]) * beyond, y + (y - toEye[1]) * beyond];
  const nearness = 1 - smoothstep(SHRINKING.WAYS_CLEAR_METRES, SHRINKING.WAYS_FADE_METRES, Math.hypot(...hidden));
  let gap = Infinity;
  for (let at = 0; nearness > 0 && at < 4 * sight.wayCount; at += 4) {
    const { ways } = sight;
    gap = Math.min(gap, distanceToSegment(hidden, [ways[at], ways[at + 1]], [ways[at + 2], ways[at + 3]]));
  }
  const forWays = 1 - (1 - SIZE_FOR_WAY) * nearness * (1 - smoothstep(CROWN_HIDING, CROWN_CLEAR, gap / size));
  return Math.min(forPlayer, forWays);
}

function posePlant(plant: Plant, [x, y]: number[], sight: Sight): Instance {
  const luck = scramble(plant.x + (plant.y << 16));
  const shade = 114 + ((luck >>> 16) & 31);
  const warmth = ((luck >>> 21) & 15) - 8;
  const gust = ((sight.time * 0.22 + (luck >>> 25) / 256 + plant.x / 8192) % 1) - 0.5;
  const instance = {
    x,
    y,
    z: plant.height / 100,
    size: plant.radius / 100,
    lean: sight.wind * Math.sin(gust * 2 * Math.PI),
    pose: plant.species | ((luck & 255) << 8) | ((110 + ((luck >>> 10) & 63)) << 16),
    tint: ((shade + warmth) << 16) | (shade << 8) | (shade - warmth),
  };
  return { ...instance, size: instance.size * roomFor(instance, sight) };
}

function posePiece({ height, model, turn }: Piece, [x, y]: number[]): Instance {
  const pose = (FURNISHINGS.FIRST_FURNITURE + model) | (turn << 8) | (128 << 16);
  return { x, y, z: height / 100, size: FURNISHINGS.FURNITURE_SIZE, lean: 0, pose, tint: 0x808080 };
}

/** The lists for the camera, then those for the sun. */
export function cull(
  { plants, furniture }: { plants: Plant[]; furniture: Piece[] },
  { origin, shownAt }: Placement,
  sight: Sight,
): Instance[][] {
  const lists: Instance[][] = Array.from({ length: LISTS.GRASS_LIST }, () => []);
  const presence = sight.wind > 0 ? smoothstep(0, 0.7, sight.time - shownAt) : 1;
  const toWorld = ({ x, y }: Plant | Piece): number[] =>
    [x, y].map((units, axis) => (((origin[axis] - sight.focus[axis]) | 0) + units) * sight.metresPerUnit[axis]);
  const append = (posed: Instance, leastLevel: number, sightMetres: number): void => {
    const { x, y, z } = posed;
    const distance = Math.hypot(x - sight.eye[0], y - sight.eye[1], z - sight.eye[2]) / sight.detail;
    const out = Math.max(Math.hypot(x, y) / sight.radius, distance / sightMetres);
    if (out >= 1) return;
    const instance = { ...posed, size: posed.size * presence * (1 - smoothstep(SHRINKING.DWINDLING_FROM, 1, out)) };
    const level = Math.max(
      leastLevel,
      DETAIL_LEVELS.slice(0, -1).filter(({ untilMetres }) => distance > untilMetres).length,
    );
    if (isWithin(sight.sides, instance)) lists[level].push(instance);
    if (isWithin(sight.sunSides, instance)) lists[LISTS.LEVEL_COUNT + level].push(instance);
  };
  for (const plant of plants) append(posePlant(plant, toWorld(plant), sight), 0, Infinity);
  for (const piece of furniture)
    append(
      posePiece(piece, toWorld(piece)),
      Number(piece.model < FURNISHINGS.PLAIN_FURNITURE),
      SHRINKING.FURNITURE_METRES,
    );
  return lists;
}
