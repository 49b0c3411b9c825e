/** Lays straight lines across a square, between the ways onto it and the places in it, and around what stands there. */
import {
  distanceBetween,
  distanceToSegment,
  type Point,
  type Polygon,
  pointBetween,
  polygonContains,
  type Ring,
  rewound,
  segmentsCross,
} from '../geo/polygon.ts';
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
const TOLERATED_DETOUR = 1.06;

export function isOnSquare(square: Polygon, point: Point): boolean {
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

function spaced(points: Point[], most: number): Point[] {
  const kept: Point[] = [];
  for (const point of points)
    if (kept.length < most && kept.every((other) => distanceBetween(point, other) > LEAST_GAP_METRES)) kept.push(point);
  return kept;
}

/** `ends` are the points of ways and the places on the square. `solids` are the outlines of what stands in it. */
export function linesAcross(outline: Polygon, ends: Point[], solids: Ring[], terrain: Terrain): Point[][] {
  const square = rewound(outline);
  const standing = solids.map((ring) => rewound([ring])[0].toReversed());
  const corners = cornersOf([...square, ...standing]).filter((corner) => polygonContains(square, corner));
  const nodes = [...spaced(ends, MOST.ends), ...corners.slice(0, MOST.corners)];
  const isClear = (from: Point, to: Point, metres: number): boolean => {
    // The ends lie on the edge or against a wall, and are not looked at.
    const inset = Math.min(0.4, EDGE_METRES / metres);
    const [start, end] = [pointBetween(from, to, inset), pointBetween(to, from, inset)];
    if (!polygonContains(square, start) || standing.some((ring) => polygonContains([ring], start))) return false;
    const isCut = [...square, ...standing].some((ring) =>
      ring.some((point, i) => i > 0 && segmentsCross(start, end, ring[i - 1], point)),
    );
    return !isCut && !terrain.obstacleBetween(start, end, true);
  };

  // The shortest pairs first, with the walks between all nodes kept up to date.
  const walks = nodes.map((_, i) => nodes.map((_, j) => (i === j ? 0 : Infinity)));
  const pairs = nodes.flatMap((from, i) =>
    nodes.slice(0, i).map((to, j) => ({ i, j, metres: distanceBetween(from, to) })),
  );
  const lines: Point[][] = [];
  for (const { i, j, metres } of pairs.sort((a, b) => a.metres - b.metres)) {
    if (walks[i][j] <= metres * TOLERATED_DETOUR || !isClear(nodes[i], nodes[j], metres)) continue;
    lines.push([nodes[i], nodes[j]]);
    const [fromFirst, fromSecond] = [[...walks[i]], [...walks[j]]];
    for (let a = 0; a < nodes.length; a++) {
      for (let b = 0; b < nodes.length; b++)
        walks[a][b] = Math.min(
          walks[a][b],
          metres + Math.min(fromFirst[a] + fromSecond[b], fromSecond[a] + fromFirst[b]),
        );
    }
  }
  return lines;
}
