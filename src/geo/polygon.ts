/** Plane geometry of rings and polygons. It works in any unit: degrees, grid units or metres. */
import { boxOf, METRES_PER_DEGREE, metresPerDegreeEast } from './position.ts';

export type Point = [number, number];

/** Closed: the last point repeats the first. */
export type Ring = Point[];

/** An outer ring, then its holes. */
export type Polygon = Ring[];

export function samePoint(a: Point, b: Point): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export function isClosed(line: Point[]): boolean {
  return line.length >= 4 && samePoint(line[0], line[line.length - 1]);
}

export function pointBetween(a: Point, b: Point, share: number): Point {
  return [a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share];
}

/** Positive when the ring runs anticlockwise with y up. */
export function signedArea(ring: Ring): number {
  const x0 = ring[0][0];
  const y0 = ring[0][1];
  let sum = 0;
  for (let i = 2; i < ring.length; i++) {
    sum += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  }
  return sum / 2;
}

export function polygonArea(polygon: Polygon): number {
  let area = Math.abs(signedArea(polygon[0]));
  for (let hole = 1; hole < polygon.length; hole++) area -= Math.abs(signedArea(polygon[hole]));
  return area;
}

/** The area of polygons in degrees. */
export function squareMetres(polygons: Polygon[]): number {
  return polygons.reduce(
    (sum, polygon) => sum + polygonArea(polygon) * METRES_PER_DEGREE * metresPerDegreeEast(polygon[0][0][1]),
    0,
  );
}

/** The polygon with its outer ring anticlockwise and its holes clockwise. */
export function rewound(polygon: Polygon): Polygon {
  return polygon.map((ring, index) => (signedArea(ring) > 0 === (index === 0) ? ring : ring.toReversed()));
}

export function ringContains(ring: Ring, point: Point): boolean {
  const x = point[0];
  const y = point[1];
  let inside = false;
  for (let i = 1; i < ring.length; i++) {
    const a = ring[i - 1];
    const b = ring[i];
    if (a[1] > y !== b[1] > y && x > a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) inside = !inside;
  }
  return inside;
}

export function polygonContains(polygon: Polygon, point: Point): boolean {
  let inside = false;
  for (const ring of polygon) inside = inside !== ringContains(ring, point);
  return inside;
}

/** A height near the middle of a polygon's, at which it has no corner. It is not finite if the polygon is flat. */
function middleLevel(polygon: Polygon): number {
  const { south, north } = boxOf(polygon[0]);
  const middle = (south + north) / 2;
  let below = -Infinity;
  let above = Infinity;
  for (const ring of polygon) {
    for (const point of ring) {
      if (point[1] > middle) above = Math.min(above, point[1]);
      else below = Math.max(below, point[1]);
    }
  }
  return (below + above) / 2;
}

/** A point inside the polygon: the middle of its widest stretch along a line near half its height. */
export function interiorPoint(polygon: Polygon): Point {
  const y = middleLevel(polygon);
  const crossings: number[] = [];
  for (const ring of polygon) {
    for (let i = 1; i < ring.length; i++) {
      const a = ring[i - 1];
      const b = ring[i];
      if (a[1] > y !== b[1] > y) crossings.push(pointBetween(a, b, (y - a[1]) / (b[1] - a[1]))[0]);
    }
  }
  crossings.sort((a, b) => a - b);
  let widest = 0;
  for (let i = 2; i < crossings.length; i += 2) {
    if (crossings[i + 1] - crossings[i] > crossings[widest + 1] - crossings[widest]) widest = i;
  }
  return crossings.length < 2 ? polygon[0][0] : [(crossings[widest] + crossings[widest + 1]) / 2, y];
}

/** How far from `a` to `b` the segment comes nearest to the point, from 0 to 1. */
export function nearestShare(point: Point, a: Point, b: Point): number {
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const along = ((point[0] - a[0]) * dx + (point[1] - a[1]) * dy) / (dx * dx + dy * dy || 1);
  return Math.min(1, Math.max(0, along));
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
}

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  return distanceBetween(point, pointBetween(a, b, nearestShare(point, a, b)));
}

/** How far along each of two segments they cross, if they do. */
export function segmentsCross(a: Point, b: Point, c: Point, d: Point): [number, number] | undefined {
  const turn = (b[0] - a[0]) * (d[1] - c[1]) - (b[1] - a[1]) * (d[0] - c[0]);
  const first = ((c[0] - a[0]) * (d[1] - c[1]) - (c[1] - a[1]) * (d[0] - c[0])) / turn;
  const second = ((c[0] - a[0]) * (b[1] - a[1]) - (c[1] - a[1]) * (b[0] - a[0])) / turn;
  return first >= 0 && first <= 1 && second >= 0 && second <= 1 ? [first, second] : undefined;
}
