/** Cuts lines and polygons to a box. */
import { isClosed, type Point, type Polygon, pointBetween, type Ring, samePoint, signedArea } from './polygon.ts';
import type { Box } from './position.ts';

/** The half plane on one side of the box: inside is where `sign × (point[axis] - limit)` is not negative. */
type Side = [axis: 0 | 1, limit: number, sign: 1 | -1];

function sidesOf(box: Box): Side[] {
  return [
    [0, box.west, 1],
    [0, box.east, -1],
    [1, box.south, 1],
    [1, box.north, -1],
  ];
}

function cutAtSide(line: Point[], [axis, limit, sign]: Side): Point[][] {
  const pieces: Point[][] = [[]];
  const add = (point: Point): void => {
    const piece = pieces[pieces.length - 1];
    if (piece.length === 0 || !samePoint(piece[piece.length - 1], point)) piece.push(point);
  };
  line.forEach((point, i) => {
    const inside = sign * (point[axis] - limit) >= 0;
    if (i > 0 && inside !== sign * (line[i - 1][axis] - limit) >= 0) {
      const crossing = pointBetween(
        line[i - 1],
        point,
        (limit - line[i - 1][axis]) / (point[axis] - line[i - 1][axis]),
      );
      crossing[axis] = limit;
      if (inside) pieces.push([]);
      add(crossing);
    }
    if (inside) add(point);
  });
  return pieces;
}

/** The stretches of a line inside the box, each in the line's direction. */
export function clipLine(line: Point[], box: Box): Point[][] {
  return sidesOf(box)
    .reduce((pieces, side) => pieces.flatMap((piece) => cutAtSide(piece, side)), [line])
    .filter((piece) => piece.length > 1);
}

function clipRing(ring: Ring, box: Box): Ring {
  return sidesOf(box).reduce((rest, side) => {
    const points = cutAtSide(rest, side).flat();
    return points.length === 0 || isClosed(points) ? points : [...points, points[0]];
  }, ring);
}

/** A concave polygon stays one polygon: its pieces are linked along the box by edges that enclose nothing. */
export function clipPolygons(polygons: Polygon[], box: Box): Polygon[] {
  const hasArea = (ring: Ring): boolean => isClosed(ring) && signedArea(ring) !== 0;
  return polygons
    .map((polygon) => polygon.map((ring) => clipRing(ring, box)))
    .filter(([outer]) => hasArea(outer))
    .map((polygon) => polygon.filter(hasArea));
}

/** The box's outline, clockwise from its south-west corner. */
export function boxRing({ west, south, east, north }: Box): Ring {
  return [
    [west, south],
    [west, north],
    [east, north],
    [east, south],
    [west, south],
  ];
}
