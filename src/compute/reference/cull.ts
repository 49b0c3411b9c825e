/** CPU twin of `cull.wgsl`: sorts the plants and the furniture that can be seen, or can cast a shadow, into one list per detail level. */
import { scramble } from '../../geo/noise.ts';
import { distanceToSegment, type Point } from '../../geo/polygon.ts';
import type { Piece, Plant } from '../../world/layout.ts';
import {
  DETAIL_LEVELS,
  emptyLists,
  FIRST_MODELS,
  FURNISHINGS,
  type Instance,
  LISTS,
  type Placement,
  SHRINKING,
  type Sight,
  show,
  smoothstep,
  toWorld,
} from './frame.ts';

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
  const pose = (FIRST_MODELS.FIRST_FURNITURE + model) | (turn << 8) | (128 << 16);
  return { x, y, z: height / 100, size: FURNISHINGS.FURNITURE_SIZE, lean: 0, pose, tint: 0x808080 };
}

/** In the order of `LISTS`. */
export function cull(
  { plants, furniture }: { plants: Plant[]; furniture: Piece[] },
  { origin, shownAt }: Placement,
  sight: Sight,
): Instance[][] {
  const lists = emptyLists();
  const presence = sight.wind > 0 ? smoothstep(0, 0.7, sight.time - shownAt) : 1;
  const placeOf = ({ x, y }: Plant | Piece): number[] => toWorld(origin, x, y, sight);
  const append = (posed: Instance, leastLevel: number, sightMetres: number, isOwn = false): void => {
    const { x, y, z } = posed;
    const distance = Math.hypot(x - sight.eye[0], y - sight.eye[1], z - sight.eye[2]) / sight.detail;
    const out = Math.max(Math.hypot(x, y) / sight.radius, distance / sightMetres);
    if (out >= 1) return;
    const instance = { ...posed, size: posed.size * presence * (1 - smoothstep(SHRINKING.DWINDLING_FROM, 1, out)) };
    const level = Math.max(
      leastLevel,
      DETAIL_LEVELS.slice(0, -1).filter(({ untilMetres }) => distance > untilMetres).length,
    );
    if (isOwn && level < LISTS.MESH_LEVELS) show(instance, lists[LISTS.MESH_LIST], lists[LISTS.MESH_LIST + 1], sight);
    else show(instance, lists[level], lists[LISTS.LEVEL_COUNT + level], sight);
  };
  for (const plant of plants)
    append(posePlant(plant, placeOf(plant), sight), 0, Infinity, plant.species >= FIRST_MODELS.FIRST_OWN_SPECIES);
  for (const piece of furniture)
    append(
      posePiece(piece, placeOf(piece)),
      Number(piece.model < FURNISHINGS.PLAIN_FURNITURE),
      SHRINKING.FURNITURE_METRES,
    );
  return lists;
}
