/** Where someone stands: on the ground, or on a bridge. */
import { isWaterAt } from '../compute/reference/masks.ts';
import { toLocal } from '../geo/chunk.ts';
import { type LatLon, toCoordinate } from '../geo/position.ts';
import { decksNear } from '../structures/decks.ts';
import type { BuiltChunk } from '../worker/builder.ts';
import { waysNear } from './near-ways.ts';

export interface Footing {
  /** Someone beside a bridge is drawn on it. */
  position: LatLon;
  height: number;
}

/** Someone steps onto a deck that is no further than this above their feet. */
const STEP_UP_METRES = 1.5;
/** A GPS fix strays this far from a bridge. Over water there is nowhere else to be, so it counts from further off. */
const BESIDE_METRES = { land: 3, water: 20 };

/** `chunks` are those around the position, its own first. Without a height from before, the nearest way decides. */
export function footingAt(chunks: BuiltChunk[], position: LatLon, ground: number, before?: number): Footing {
  const onGround = { position, height: ground };
  const near = decksNear(
    chunks.flatMap(({ decks }) => decks),
    position,
    BESIDE_METRES.water,
  );
  if (near.length === 0) return onGround;
  const inputs = chunks.map(({ input }) => input);
  const isWet = isWaterAt(inputs[0], ...toLocal(inputs[0].chunk, toCoordinate(position)));
  const way = waysNear(inputs, position, BESIDE_METRES.water).find(({ isBridge }) => !isBridge);
  const offWay = way ? way.metresAway - way.halfWidth : Infinity;
  const decks = near.filter(({ metresOff }) => metresOff <= (isWet ? Math.max(offWay, 0) : BESIDE_METRES.land));
  const isLevel = (height: number): boolean => before !== undefined && Math.abs(height - before) <= STEP_UP_METRES;
  const walkedOn = decks.find(
    ({ height, metresOff }) => isLevel(height) && (metresOff <= 0 || height > ground + STEP_UP_METRES),
  );
  if (walkedOn) return walkedOn;
  if (isLevel(ground) && (!isWet || offWay <= 0)) return onGround;
  const nearer = decks.filter(({ metresOff }) => metresOff <= offWay || offWay > 0);
  return nearer.find(({ isWalkable }) => isWalkable) ?? (isWet ? nearer[0] : undefined) ?? onGround;
}
