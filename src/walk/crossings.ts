/** Finds where ways meet main roads and rails on the level, and whether there is a crossing there. */
import { distanceBetween, distanceToSegment, type Point, pointBetween, segmentsCross } from '../geo/polygon.ts';
import type { Road } from '../map/model/features.ts';
import { isMainRoad } from '../map/model/walking.ts';
import type { Link, Traits } from './junctions.ts';
import { LineIndex, pointAt } from './plane.ts';
import { needsCrossing, type Terrain } from './terrain.ts';

export type Crossed = 'main road' | 'railway' | 'tram';

export interface Meeting {
  crossed: Crossed;
  /** Counts the link's points, with a fraction. */
  at: number;
  point: Point;
  /** A link that ends on the road makes half a crossing, and the one that goes on from there the other half. */
  share: 0.5 | 1;
  hasCrossing: boolean;
  /** Without one, nobody is sent across. */
  needsCrossing: boolean;
}

/** The points that the map marks as crossings. */
export interface MappedCrossings {
  ofRoads: Point[];
  ofRailways: Point[];
}

/** Rounding may leave the end of a way this far short of the road that it joins. */
const TOUCH_METRES = 0.3;
/** Two segments of a road, or of a link, may meet the other at one spot. */
const SAME_METRES = 1.2;
const CROSSING_METRES = 8;
/** Rails in a street weave over its middle line. At a sine below this, 30°, they run along a way. */
const ALONG_SINE = 0.5;
/** The ways on tiles that are built, and so are seldom drawn over a railway where there is no crossing. */
const BUILT_PATHS = ['footway', 'cycleway', 'pedestrian'];

function crossedOf(road: Road): Crossed | undefined {
  if (road.structure !== 'ground') return undefined;
  if (road.surface === 'rail') return road.class === 'tram' ? 'tram' : 'railway';
  return isMainRoad(road.class) ? 'main road' : undefined;
}

function runsAlong(a: Point, b: Point, c: Point, d: Point): boolean {
  const cross = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  return Math.abs(cross) < ALONG_SINE * distanceBetween(a, b) * distanceBetween(c, d);
}

/**
 * Where a segment of a link meets another, even if one ends just short. An end is judged by its own distance, so that
 * both links which share it agree.
 */
function touching(points: Point[], start: number, c: Point, d: Point): Pick<Meeting, 'at' | 'share'> | undefined {
  const [a, b] = [points[start], points[start + 1]];
  if (start === 0 && distanceToSegment(a, c, d) <= TOUCH_METRES) return { at: 0, share: 0.5 };
  if (start === points.length - 2 && distanceToSegment(b, c, d) <= TOUCH_METRES) return { at: start + 1, share: 0.5 };
  const slack = TOUCH_METRES / distanceBetween(a, b);
  const reach = TOUCH_METRES / distanceBetween(c, d);
  const shares = segmentsCross(
    pointBetween(a, b, -slack),
    pointBetween(b, a, -slack),
    pointBetween(c, d, -reach),
    pointBetween(d, c, -reach),
  );
  return shares && { at: start + Math.min(1, Math.max(0, shares[0] * (1 + 2 * slack) - slack)), share: 1 };
}

/** Whether a way has a crossing at a point of a road or of rails. */
function crossingFinder({
  ofRoads,
  ofRailways,
}: MappedCrossings): (traits: Traits, road: Road, point: Point) => boolean {
  const [onRoads, onRailways] = [ofRoads, ofRailways].map(
    (points) => new LineIndex(points.map((point) => [point, point])),
  );
  return (traits, road, point) => {
    const { isUnchecked, isCrossing } = traits.walking;
    if (crossedOf(road) === 'tram') return true;
    if (crossedOf(road) === 'railway') {
      const isLikely = traits.surface === 'street' || (isUnchecked && BUILT_PATHS.includes(traits.class));
      return Boolean(isLikely || onRailways.nearest(point, CROSSING_METRES));
    }
    // Tiles mark no crossings, but a footway is seldom drawn over a town's road without one.
    const isLikely = isUnchecked && traits.class === 'footway' && !needsCrossing(road);
    return Boolean(isCrossing || isLikely || onRoads.nearest(point, CROSSING_METRES));
  };
}

export function meetingsOf(links: Link[], terrain: Terrain, mapped: MappedCrossings): Map<Link, Meeting[]> {
  const hasCrossingAt = crossingFinder(mapped);
  const lines = terrain.traffic.flatMap((line) => {
    const crossed = crossedOf(line.road);
    return crossed ? { ...line, crossed } : [];
  });
  const index = new LineIndex(lines.map(({ points }) => points));
  const meetings = new Map<Link, Meeting[]>();
  for (const link of links) {
    const { points, traits } = link;
    if (traits.structure !== 'ground') continue;
    for (let start = 0; start < points.length - 1; start++) {
      const [a, b] = [points[start], points[start + 1]];
      index.around(a, b, TOUCH_METRES, (number, from) => {
        const { road, points: line, crossed } = lines[number];
        if (crossed === 'main road' && isMainRoad(traits.class)) return;
        const touch = touching(points, start, line[from], line[from + 1]);
        if (!touch || (crossed === 'tram' && runsAlong(a, b, line[from], line[from + 1]))) return;
        const point = pointAt(points, touch.at);
        const known = meetings.get(link) ?? [];
        const twin = known.find(
          (other) => other.crossed === crossed && distanceBetween(other.point, point) < SAME_METRES,
        );
        if (twin && twin.share <= touch.share) return;
        const hasCrossing = hasCrossingAt(traits, road, point);
        const meeting = { crossed, point, ...touch, hasCrossing, needsCrossing: needsCrossing(road) };
        meetings.set(link, [...known.filter((other) => other !== twin), meeting]);
      });
    }
  }
  return meetings;
}
