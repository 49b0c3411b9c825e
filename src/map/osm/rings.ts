/** Joins loose lines into rings, and rings into polygons, whatever their order, direction and roles. */
import {
  isClosed,
  type Point,
  type Polygon,
  pointBetween,
  type Ring,
  rewound,
  ringContains,
  signedArea,
} from '../../geo/polygon.ts';
import { boxOf } from '../../geo/position.ts';
import { indexByBounds } from '../model/feature-index.ts';

interface Vertex {
  point: Point;
  neighbours: Set<Vertex>;
}

export interface Joined {
  rings: Ring[];
  /** Chains whose ends meet nothing. */
  open: Point[][];
}

/** An edge that two lines share lies between two insides or two outsides, so it is left out. */
function graphOf(lines: Point[][]): Vertex[] {
  const vertices = new Map<string, Vertex>();
  for (const line of lines) {
    let previous: Vertex | undefined;
    for (const point of line) {
      const key = point.join();
      const vertex = vertices.get(key) ?? { point, neighbours: new Set() };
      vertices.set(key, vertex);
      if (previous && previous !== vertex) {
        if (!previous.neighbours.delete(vertex)) previous.neighbours.add(vertex);
        if (!vertex.neighbours.delete(previous)) vertex.neighbours.add(previous);
      }
      previous = vertex;
    }
  }
  return [...vertices.values()];
}

/** Where rings touch, the sharpest turn to one side keeps to one ring and never crosses another. */
function nextVertex(from: Vertex | undefined, at: Vertex): Vertex {
  const options = [...at.neighbours];
  if (!from || options.length === 1) return options[0];
  const bearing = ({ point }: Vertex): number => Math.atan2(point[1] - at.point[1], point[0] - at.point[0]);
  const turn = (to: Vertex): number => (bearing(from) - bearing(to) + 2 * Math.PI) % (2 * Math.PI);
  return options.reduce((best, option) => (turn(option) < turn(best) ? option : best));
}

/** Walks from a vertex until no edge is left, cutting off a ring whenever the path meets itself. */
function walk(start: Vertex, joined: Joined): void {
  const path = [start];
  const places = new Map([[start, 0]]);
  for (let at = start; at.neighbours.size > 0; at = path[path.length - 1]) {
    const next = nextVertex(path.at(-2), at);
    at.neighbours.delete(next);
    next.neighbours.delete(at);
    const place = places.get(next);
    if (place === undefined) {
      places.set(next, path.push(next) - 1);
    } else {
      const loop = path.splice(place + 1);
      for (const vertex of loop) places.delete(vertex);
      joined.rings.push([next, ...loop, next].map((vertex) => vertex.point));
    }
  }
  if (path.length > 1) joined.open.push(path.map((vertex) => vertex.point));
}

/** Looking for a repeated point takes the square of this many steps. */
const MOST_POINTS_FOR_SHORTCUT = 80;

/** Closed, with no other point twice. */
function isPlainRing(line: Point[]): boolean {
  if (line.length < 4 || line.length > MOST_POINTS_FOR_SHORTCUT || !isClosed(line)) return false;
  for (let i = 1; i < line.length - 1; i++) {
    for (let j = 0; j < i; j++) if (line[i][0] === line[j][0] && line[i][1] === line[j][1]) return false;
  }
  return true;
}

export function joinLines(lines: Point[][]): Joined {
  if (lines.length === 1 && isPlainRing(lines[0])) return { rings: lines, open: [] };
  const vertices = graphOf(lines);
  const joined: Joined = { rings: [], open: [] };
  for (const vertex of vertices) if (vertex.neighbours.size % 2 === 1) walk(vertex, joined);
  for (const vertex of vertices) walk(vertex, joined);
  return joined;
}

/** Rings may touch at corners, so the middles of a few edges vote. */
function liesWithin(ring: Ring, other: Ring): boolean {
  const edges = [0, 1, 2].map((third) => Math.floor((third * (ring.length - 1)) / 3));
  return edges.filter((i) => ringContains(other, pointBetween(ring[i], ring[i + 1], 0.5))).length >= 2;
}

/** A ring inside an odd number of others is a hole in the smallest of them. */
export function nestRings(rings: Ring[]): Polygon[] {
  if (rings.length === 1) return isClosed(rings[0]) && signedArea(rings[0]) !== 0 ? [rewound(rings)] : [];
  const bySize = rings
    .filter(isClosed)
    .map((ring) => ({ ring, area: Math.abs(signedArea(ring)) }))
    .filter(({ area }) => area > 0)
    .sort((a, b) => b.area - a.area);
  const ringsIn = indexByBounds(bySize, ({ ring }) => boxOf(ring));
  const polygons = new Map<Ring, Polygon>();
  for (const { ring, area } of bySize) {
    const parent = ringsIn(boxOf([ring[0]])).findLast((other) => other.area > area && liesWithin(ring, other.ring));
    const surrounding = parent && polygons.get(parent.ring);
    if (surrounding) surrounding.push(ring);
    else polygons.set(ring, [ring]);
  }
  return [...polygons.values()].map(rewound);
}
