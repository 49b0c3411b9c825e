/** Cuts lines and polygons to a box. */
import { isClosed, type Point, type Polygon, pointBetween, type Ring, samePoint, signedArea } from './polygon.ts';
import type { Box } from './position.ts';

/** The points where `a·x + b·y + c` is not negative. */
export type HalfPlane = [a: number, b: number, c: number];

export function depthIn(side: HalfPlane, point: Point): number {
  return side[0] * point[0] + side[1] * point[1] + side[2];
}

function sidesOf(box: Box): HalfPlane[] {
  return [
    [1, 0, -box.west],
    [-1, 0, box.east],
    [0, 1, -box.south],
    [0, -1, box.north],
  ];
}

function cutAtSide(line: Point[], side: HalfPlane): Point[][] {
  const a = side[0];
  const b = side[1];
  const c = side[2];
  const depths = line.map((point) => depthIn(side, point));
  if (depths.every((depth) => depth >= 0))
    return [line.filter((point, i) => i === 0 || !samePoint(point, line[i - 1]))];
  const pieces: Point[][] = [[]];
  const add = (point: Point): void => {
    const piece = pieces[pieces.length - 1];
    if (piece.length === 0 || !samePoint(piece[piece.length - 1], point)) piece.push(point);
  };
  line.forEach((point, i) => {
    const inside = depths[i] >= 0;
    if (i > 0 && inside !== depths[i - 1] >= 0) {
      const [x, y] = pointBetween(line[i - 1], point, depths[i - 1] / (depths[i - 1] - depths[i]));
      if (inside) pieces.push([]);
      // Exactly on the side of a box, so that the pieces on its two sides meet.
      add([b === 0 ? -c / a : x, a === 0 ? -c / b : y]);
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

/** The part of a ring within all the half planes; empty if there is none. */
export function clipRing(ring: Ring, sides: HalfPlane[]): Ring {
  return sides.reduce((rest, side) => {
    const points = ([] as Point[]).concat(...cutAtSide(rest, side));
    return points.length === 0 || isClosed(points) ? points : [...points, points[0]];
  }, ring);
}

/** A concave polygon stays one polygon: its pieces are linked along the box by edges that enclose nothing. */
export function clipPolygons(polygons: Polygon[], box: Box): Polygon[] {
  const hasArea = (ring: Ring): boolean => isClosed(ring) && signedArea(ring) !== 0;
  return polygons
    .map((polygon) => polygon.map((ring) => clipRing(ring, sidesOf(box))))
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
