/** Finds where ways meet main roads on the level, and whether there is a crossing there. */
import { distanceBetween, type Point, pointBetween, segmentsCross } from '../geo/polygon.ts';
import { isMainRoad } from '../map/model/walking.ts';
import type { Link } from './junctions.ts';
import { LineIndex } from './plane.ts';
import type { Terrain } from './terrain.ts';

export interface Meeting {
  /** Counts the link's points, with a fraction. */
  at: number;
  point: Point;
  /** A link that ends on the road makes half a crossing, and the one that goes on from there the other half. */
  share: 0.5 | 1;
  hasCrossing: boolean;
  /** The road is one that nobody may walk along. */
  isFast: boolean;
}

/** Rounding may leave the end of a way this far short of the road that it joins. */
const TOUCH_METRES = 0.3;
const CROSSING_METRES = 8;
const FAST_REASONS = ['fast road', 'for vehicles only'];

/** How far along the first segment it meets the second, even if one ends just short of the other. */
function touching(a: Point, b: Point, c: Point, d: Point): number | undefined {
  const slack = TOUCH_METRES / distanceBetween(a, b);
  const reach = TOUCH_METRES / distanceBetween(c, d);
  const shares = segmentsCross(
    pointBetween(a, b, -slack),
    pointBetween(b, a, -slack),
    pointBetween(c, d, -reach),
    pointBetween(d, c, -reach),
  );
  return shares && Math.min(1, Math.max(0, shares[0] * (1 + 2 * slack) - slack));
}

/** By link. `crossings` are the points that the map marks as such. */
export function meetingsOf(links: Link[], terrain: Terrain, crossings: Point[]): Map<Link, Meeting[]> {
  const marked = new LineIndex(crossings.map((point) => [point, point]));
  const mains = terrain.traffic.filter(({ road }) => isMainRoad(road.class) && road.structure === 'ground');
  const index = new LineIndex(mains.map(({ points }) => points));
  const meetings = new Map<Link, Meeting[]>();
  for (const link of links) {
    const { points, traits } = link;
    if (isMainRoad(traits.class) || traits.structure !== 'ground') continue;
    for (let start = 0; start < points.length - 1; start++) {
      index.around(points[start], points[start + 1], TOUCH_METRES, (number, from) => {
        const { road, points: line } = mains[number];
        const along = touching(points[start], points[start + 1], line[from], line[from + 1]);
        if (along === undefined) return;
        const point = pointBetween(points[start], points[start + 1], along);
        const known = meetings.get(link) ?? [];
        if (known.some((other) => distanceBetween(other.point, point) < 4 * TOUCH_METRES)) return;
        const isEnd = [points[0], points[points.length - 1]].some(
          (end) => distanceBetween(end, point) < 2 * TOUCH_METRES,
        );
        const isFast = FAST_REASONS.includes(road.walking?.reason ?? '');
        // Tiles mark no crossings, but a footway is seldom drawn over a town's road without one.
        const isLikely = traits.walking.isUnchecked && traits.class === 'footway' && !isFast;
        const hasCrossing = Boolean(traits.walking.isCrossing || isLikely || marked.nearest(point, CROSSING_METRES));
        meetings.set(link, [...known, { at: start + along, point, share: isEnd ? 0.5 : 1, hasCrossing, isFast }]);
      });
    }
  }
  return meetings;
}
