/** The stretches of bridges that can be stood on. */
import { nearestShare, pointBetween } from '../geo/polygon.ts';
import { type LatLon, METRES_PER_DEGREE, metresBetween, moved } from '../geo/position.ts';

export interface Deck {
  ends: LatLon[];
  heights: number[];
  halfWidth: number;
  isWalkable: boolean;
}

export interface DeckSpot {
  /** The nearest point that is well within the deck. */
  position: LatLon;
  height: number;
  /** From the deck's edge, and negative within it. */
  metresOff: number;
  isWalkable: boolean;
}

/** How far someone keeps from the edge of a deck. */
const MARGIN_METRES = 0.7;
/** No stretch is longer. */
const LONGEST_METRES = 10;

/** The spots on the decks within a reach of a position, the nearest first. */
export function decksNear(decks: Deck[], position: LatLon, reachMetres: number): DeckSpot[] {
  const spots: DeckSpot[] = [];
  for (const { ends, heights, halfWidth, isWalkable } of decks) {
    if (Math.abs(ends[0].lat - position.lat) * METRES_PER_DEGREE > LONGEST_METRES + halfWidth + reachMetres) continue;
    const [from, to] = ends.map((end) => metresBetween(position, end));
    const share = nearestShare([0, 0], from, to);
    const [east, north] = pointBetween(from, to, share);
    const away = Math.hypot(east, north);
    if (away - halfWidth > reachMetres) continue;
    const pull = Math.max(0, 1 - Math.max(0, halfWidth - MARGIN_METRES) / (away || 1));
    const height = heights[0] + (heights[1] - heights[0]) * share;
    spots.push({
      position: moved(position, east * pull, north * pull),
      height,
      metresOff: away - halfWidth,
      isWalkable,
    });
  }
  return spots.sort((a, b) => a.metresOff - b.metresOff);
}
