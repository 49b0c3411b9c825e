/** A flat frame of metres east and north of a centre, and an index of line segments in it. Good for some kilometres. */
import Flatbush from 'flatbush';
import { distanceBetween, nearestShare, type Point, pointBetween } from '../geo/polygon.ts';
import { type LatLon, METRES_PER_DEGREE, metresPerDegreeEast, wrapLongitude } from '../geo/position.ts';

export interface Plane {
  toPoint(position: LatLon): Point;
  toPosition(point: Point): LatLon;
}

export function planeAround(centre: LatLon): Plane {
  const east = metresPerDegreeEast(centre.lat);
  return {
    toPoint: ({ lat, lon }) => [wrapLongitude(lon - centre.lon) * east, (lat - centre.lat) * METRES_PER_DEGREE],
    toPosition: ([x, y]) => ({ lat: centre.lat + y / METRES_PER_DEGREE, lon: wrapLongitude(centre.lon + x / east) }),
  };
}

export interface LineSegment {
  line: number;
  /** It runs from this point of its line to the next. */
  start: number;
}

/** A point on a line. `at` counts the line's points, with a fraction for the way to the next. */
export interface Foot {
  line: number;
  at: number;
  point: Point;
  distance: number;
}

export function pointAt(points: Point[], at: number): Point {
  return Number.isInteger(at) ? points[at] : pointBetween(points[Math.floor(at)], points[Math.ceil(at)], at % 1);
}

export class LineIndex {
  readonly #lines: Point[][];
  readonly #segments: LineSegment[] = [];
  readonly #tree: Flatbush | undefined;

  constructor(lines: Point[][]) {
    this.#lines = lines;
    for (const [line, points] of lines.entries())
      for (let start = 0; start < points.length - 1; start++) this.#segments.push({ line, start });
    if (this.#segments.length === 0) return;
    this.#tree = new Flatbush(this.#segments.length);
    for (const { line, start } of this.#segments)
      this.#tree.add(...boundsOf(lines[line][start], lines[line][start + 1], 0));
    this.#tree.finish();
  }

  /** The segments whose bounds come within a margin of those of `a` and `b`. */
  around(a: Point, b: Point, margin: number): LineSegment[] {
    return (this.#tree?.search(...boundsOf(a, b, margin)) ?? []).sort((i, j) => i - j).map((i) => this.#segments[i]);
  }

  /** The nearest point of each segment within a distance, nearest first. */
  feetWithin(point: Point, metres: number): Foot[] {
    return this.around(point, point, metres)
      .map(({ line, start }) => {
        const at = start + nearestShare(point, this.#lines[line][start], this.#lines[line][start + 1]);
        const foot = pointAt(this.#lines[line], at);
        return { line, at, point: foot, distance: distanceBetween(point, foot) };
      })
      .filter((foot) => foot.distance <= metres)
      .sort((a, b) => a.distance - b.distance);
  }
}

function boundsOf(a: Point, b: Point, margin: number): [number, number, number, number] {
  return [
    Math.min(a[0], b[0]) - margin,
    Math.min(a[1], b[1]) - margin,
    Math.max(a[0], b[0]) + margin,
    Math.max(a[1], b[1]) + margin,
  ];
}
