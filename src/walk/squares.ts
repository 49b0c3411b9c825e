/** Lays straight lines across a square, between the ways onto it and the places in it, and around what stands there. */
import {
  distanceBetween,
  distanceToSegment,
  interiorPoint,
  type Point,
  type Polygon,
  pointBetween,
  polygonContains,
  type Ring,
  rewound,
  segmentsCross,
} from '../geo/polygon.ts';
import { boxOf } from '../geo/position.ts';
import type { Terrain } from './terrain.ts';

/** A corner is passed this far out. */
const CLEARANCE_METRES = 0.8;
/** A way that ends this near the edge leads onto the square. Vector tiles round both. */
export const EDGE_METRES = 1.3;
/** The work grows with the cube of these together. Corners that jut out less than the least turn are no obstacle. */
const MOST = { ends: 28, corners: 28 };
const LEAST_TURN = 0.15;
const LEAST_GAP_METRES = 4;
/** A line is left out where those that are there already make a walk no more than this much longer. */
const TOLERATED_DETOUR = 1.1;

function isOnSquare(square: Polygon, point: Point): boolean {
  return (
    polygonContains(square, point) ||
    square.some((ring) => ring.some((to, i) => i > 0 && distanceToSegment(point, ring[i - 1], to) < EDGE_METRES))
  );
}

/** Just beyond each corner that juts into the open, which lies to the left of the ring. The sharpest come first. */
function cornersOf(rings: Ring[]): Point[] {
  const found = rings.flatMap((ring) =>
    ring.slice(1).flatMap((corner, i) => {
      const [back, ahead] = [ring[i], ring[i + 2] ?? ring[1]].map((other): Point => {
        const length = distanceBetween(corner, other);
        return [(corner[0] - other[0]) / length, (corner[1] - other[1]) / length];
      });
      const turn = back[0] * ahead[1] - back[1] * ahead[0];
      const scale = CLEARANCE_METRES / Math.hypot(back[0] + ahead[0], back[1] + ahead[1]);
      const point: Point = [corner[0] + (back[0] + ahead[0]) * scale, corner[1] + (back[1] + ahead[1]) * scale];
      return turn > LEAST_TURN ? { point, turn } : [];
    }),
  );
  return found.sort((a, b) => b.turn - a.turn).map(({ point }) => point);
}

function endsAmong(points: Point[], square: Polygon): Point[] {
  const { west, south, east, north } = boxOf(square[0]);
  const kept: Point[] = [];
  for (const point of points) {
    const [x, y] = point;
    if (x < west - EDGE_METRES || x > east + EDGE_METRES || y < south - EDGE_METRES || y > north + EDGE_METRES)
      continue;
    if (kept.every((other) => distanceBetween(point, other) > LEAST_GAP_METRES) && isOnSquare(square, point))
      kept.push(point);
    if (kept.length === MOST.ends) break;
  }
  return kept;
}

function cuts(from: Point, to: Point, ring: Ring): boolean {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  let wasLeft = false;
  for (let i = 0; i < ring.length; i++) {
    const isLeft = dx * (ring[i][1] - from[1]) > dy * (ring[i][0] - from[0]);
    if (i > 0 && isLeft !== wasLeft && segmentsCross(from, to, ring[i - 1], ring[i])) return true;
    wasLeft = isLeft;
  }
  return false;
}

/** `ends` are the points of ways and the places around the square, the most wanted first. `solids` may stand in it. */
export function linesAcross(outline: Polygon, ends: Point[], solids: Ring[], terrain: Terrain): Point[][] {
  const square = rewound(outline);
  const standing = solids
    .filter((ring) => polygonContains(square, interiorPoint([ring])))
    .map((ring) => rewound([ring])[0].toReversed());
  const rings = [...square, ...standing];
  const corners = cornersOf(rings).filter((corner) => polygonContains(square, corner));
  const nodes = [...endsAmong(ends, square), ...corners.slice(0, MOST.corners)];
  const isClear = (from: Point, to: Point, metres: number): boolean => {
    // The ends lie on the edge or against a wall, and are not looked at.
    const inset = Math.min(0.4, EDGE_METRES / metres);
    const [start, end] = [pointBetween(from, to, inset), pointBetween(to, from, inset)];
    if (rings.some((ring) => cuts(start, end, ring))) return false;
    return polygonContains(rings, start) && !terrain.obstacleBetween(start, end, true);
  };

  // The shortest pairs first, with the walks between all nodes kept up to date.
  const walks = nodes.map((_, i) => new Float64Array(nodes.length).fill(Infinity).fill(0, i, i + 1));
  const pairs = nodes.flatMap((from, i) =>
    nodes.slice(0, i).map((to, j) => ({ i, j, metres: distanceBetween(from, to) })),
  );
  const lines: Point[][] = [];
  for (const { i, j, metres } of pairs.sort((a, b) => a.metres - b.metres)) {
    if (walks[i][j] <= metres * TOLERATED_DETOUR || !isClear(nodes[i], nodes[j], metres)) continue;
    lines.push([nodes[i], nodes[j]]);
    const [fromFirst, fromSecond] = [walks[i].slice(), walks[j].slice()];
    for (let a = 0; a < nodes.length; a++) {
      if (Math.abs(fromFirst[a] - fromSecond[a]) <= metres || Math.min(fromFirst[a], fromSecond[a]) === Infinity)
        continue;
      for (let b = 0; b < nodes.length; b++)
        walks[a][b] = Math.min(
          walks[a][b],
          metres + Math.min(fromFirst[a] + fromSecond[b], fromSecond[a] + fromFirst[b]),
        );
    }
  }
  return lines;
}
