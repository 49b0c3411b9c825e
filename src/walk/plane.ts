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
    toPosition: (point) => ({
      lat: centre.lat + point[1] / METRES_PER_DEGREE,
      lon: wrapLongitude(centre.lon + point[0] / east),
    }),
  };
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

/** Fewer segments than this are searched faster without a tree. */
const LEAST_FOR_TREE = 48;

export class LineIndex {
  readonly #lines: Point[][];
  /** By segment: its line, and the point of that line from which it runs to the next. */
  readonly #lineOf: number[] = [];
  readonly #startOf: number[] = [];
  readonly #tree: Flatbush | undefined;

  constructor(lines: Point[][]) {
    this.#lines = lines;
    const count = lines.reduce((sum, points) => sum + Math.max(0, points.length - 1), 0);
    this.#tree = count < LEAST_FOR_TREE ? undefined : new Flatbush(count);
    lines.forEach((points, line) => {
      for (let start = 0; start < points.length - 1; start++) {
        const a = points[start];
        const b = points[start + 1];
        this.#lineOf.push(line);
        this.#startOf.push(start);
        this.#tree?.add(Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[0], b[0]), Math.max(a[1], b[1]));
      }
    });
    this.#tree?.finish();
  }

  /** Visits, in no order, at least the segments whose bounds come within a margin of those of `a` and `b`. */
  around(a: Point, b: Point, margin: number, visit: (line: number, start: number) => void): void {
    const visitSegment = (segment: number): boolean => {
      visit(this.#lineOf[segment], this.#startOf[segment]);
      return false;
    };
    const west = Math.min(a[0], b[0]) - margin;
    const south = Math.min(a[1], b[1]) - margin;
    if (this.#tree)
      this.#tree.search(west, south, Math.max(a[0], b[0]) + margin, Math.max(a[1], b[1]) + margin, visitSegment);
    else for (let segment = 0; segment < this.#lineOf.length; segment++) visitSegment(segment);
  }

  /** The nearest point of each segment within a distance, in no order. */
  feetWithin(point: Point, metres: number): Foot[] {
    const feet: Foot[] = [];
    this.around(point, point, metres, (line, start) => {
      const foot = this.#footOn(line, start, point, metres);
      if (foot) feet.push(foot);
    });
    return feet;
  }

  /** Of equally near ones, the first along the first line. */
  nearest(point: Point, metres: number, accepts: (foot: Foot) => boolean = () => true): Foot | undefined {
    let best: Foot | undefined;
    this.around(point, point, metres, (line, start) => {
      const foot = this.#footOn(line, start, point, best?.distance ?? metres);
      if (!foot) return;
      const order = best ? foot.distance - best.distance || foot.line - best.line || foot.at - best.at : -1;
      if (order < 0 && accepts(foot)) best = foot;
    });
    return best;
  }

  #footOn(line: number, start: number, point: Point, withinMetres: number): Foot | undefined {
    const points = this.#lines[line];
    const at = start + nearestShare(point, points[start], points[start + 1]);
    const foot = pointAt(points, at);
    const distance = distanceBetween(point, foot);
    return distance <= withinMetres ? { line, at, point: foot, distance } : undefined;
  }
}
