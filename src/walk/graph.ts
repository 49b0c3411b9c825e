/** The graph of where a person can walk, with the cost of each stretch in metres and in seconds. */
import { distanceBetween, type Point } from '../geo/polygon.ts';
import { type Coordinate, type LatLon, toLatLon } from '../geo/position.ts';
import type { ElevationSource } from '../map/elevation/source.ts';
import type { Feature } from '../map/model/features.ts';
import { Groups, type Link, linkWays, type Traits, type Way } from './junctions.ts';
import { LineIndex, type Plane, planeAround } from './plane.ts';

export type CostKind = 'distance' | 'time';

export interface Edge extends Link {
  /** Where its points begin in the graph's totals. */
  firstPoint: number;
  /** Edges with the same network can be reached from each other. */
  network: number;
}

/** The steps out of node n are `first[n]` up to `first[n + 1]`. A step is twice its edge's number, plus 1 backwards. */
export interface WalkGraph {
  plane: Plane;
  edges: Edge[];
  index: LineIndex;
  first: Int32Array;
  steps: Int32Array;
  /** By step. */
  ends: Int32Array;
  costs: Record<CostKind, Float64Array>;
  /** By point, running totals from its edge's `from`: of walking towards `to`, and of walking the other way. */
  totals: Record<CostKind, [forwards: Float64Array, backwards: Float64Array]>;
  /** By network. */
  networkMetres: Map<number, number>;
  /** Real elevation went into the times. */
  hasSlopes: boolean;
}

/** Tobler's hiking function: fastest on a gentle descent, and 5 km/h on the flat. */
const PACE = { topMetresPerSecond: 6 / 3.6, bestSlope: -0.05, falloff: 3.5 };
/** Elevation 30 m apart makes cliffs of hairpin bends, and no way is steeper than this. */
const STEEPEST = 0.35;
const STEPS_SLOWDOWN = 1.5;

export function walkingSeconds(metres: number, rise = 0): number {
  const slope = Math.min(STEEPEST, Math.max(-STEEPEST, rise / metres || 0));
  return metres / (PACE.topMetresPerSecond * Math.exp(-PACE.falloff * Math.abs(slope - PACE.bestSlope)));
}

function waysOf(features: Feature[], plane: Plane): Way[] {
  const way = (line: Coordinate[], traits: Traits): Way => ({
    points: line.map((point) => plane.toPoint(toLatLon(point))),
    traits,
  });
  return features.flatMap((feature) => {
    if (feature.kind === 'road' && feature.isWalkable) return [way(feature.line, feature)];
    if (feature.kind !== 'land' || !feature.isWalkable) return [];
    // A plaza is walked around its edge, where the ways onto it end.
    return feature.polygons
      .flat()
      .map((ring) =>
        way(ring, { class: 'plaza', structure: 'ground', layer: 0, osm: feature.osm, name: feature.name }),
      );
  });
}

function runningTotal(parts: number[]): number[] {
  const totals = [0];
  for (const part of parts) totals.push(totals[totals.length - 1] + part);
  return totals;
}

function totalsOf(edges: Edge[], pointCount: number, heights: (number | undefined)[]): WalkGraph['totals'] {
  const [metres, forwards, backwards] = [0, 1, 2].map(() => new Float64Array(pointCount));
  const riseBetween = (from: number, to: number): number => (heights[to] ?? NaN) - (heights[from] ?? NaN);
  for (const { points, traits, firstPoint: first } of edges) {
    const last = first + points.length - 1;
    const slowdown = traits.class === 'steps' ? STEPS_SLOWDOWN : 1;
    for (let i = first; i < last; i++)
      metres[i + 1] = metres[i] + distanceBetween(points[i - first], points[i - first + 1]);
    for (let i = first; i < last; i++) {
      const length = metres[i + 1] - metres[i];
      // A bridge or a tunnel keeps one gradient, whatever the ground does.
      const rise =
        traits.structure === 'ground' ? riseBetween(i, i + 1) : (riseBetween(first, last) * length) / metres[last];
      forwards[i + 1] = forwards[i] + walkingSeconds(length, rise) * slowdown;
      backwards[i + 1] = backwards[i] + walkingSeconds(length, -rise) * slowdown;
    }
  }
  return { distance: [metres, metres], time: [forwards, backwards] };
}

/** Sorts the steps by the node that they leave, by counting. */
function stepsByNode(ends: Int32Array, nodeCount: number): Pick<WalkGraph, 'first' | 'steps'> {
  const degrees: number[] = Array(nodeCount).fill(0);
  for (const node of ends) degrees[node]++;
  const first = Int32Array.from(runningTotal(degrees));
  const [next, steps] = [first.slice(), new Int32Array(ends.length)];
  for (let step = 0; step < ends.length; step++) steps[next[ends[step ^ 1]]++] = step;
  return { first, steps };
}

/** Where there is no elevation, or it cannot be had, the ground counts as flat. */
export async function buildWalkGraph(
  features: Feature[],
  centre: LatLon,
  elevation: ElevationSource,
): Promise<WalkGraph> {
  const plane = planeAround(centre);
  const barriers = features.flatMap((feature): Point[] =>
    feature.kind === 'place' && feature.category === 'barrier' ? [plane.toPoint(toLatLon(feature.point))] : [],
  );
  const { links, nodeCount } = linkWays(waysOf(features, plane), barriers);
  const positions: LatLon[] = [];
  for (const { points } of links) for (const point of points) positions.push(plane.toPosition(point));
  const heights = await elevation.heightsAt(positions).catch(() => []);
  const starts = runningTotal(links.map((link) => link.points.length));

  const groups = new Groups();
  for (let node = 0; node < nodeCount; node++) groups.add();
  for (const { from, to } of links) groups.merge(from, to);
  const edges = links.map(
    ({ points, traits, from, to }, i): Edge => ({
      points,
      traits,
      from,
      to,
      firstPoint: starts[i],
      network: groups.nameOf(from),
    }),
  );

  const totals = totalsOf(edges, starts[links.length], heights);
  const ends = new Int32Array(2 * edges.length).map((_, step) =>
    step & 1 ? edges[step >> 1].from : edges[step >> 1].to,
  );
  const costsOf = (kind: CostKind): Float64Array =>
    new Float64Array(ends.length).map((_, step) => totals[kind][step & 1][starts[(step >> 1) + 1] - 1]);
  const costs = { distance: costsOf('distance'), time: costsOf('time') };
  const networkMetres = new Map<number, number>();
  for (const [i, { network }] of edges.entries())
    networkMetres.set(network, (networkMetres.get(network) ?? 0) + costs.distance[2 * i]);
  return {
    plane,
    edges,
    index: new LineIndex(edges.map((edge) => edge.points)),
    ...stepsByNode(ends, nodeCount),
    ends,
    costs,
    totals,
    networkMetres,
    hasSlopes: heights.some((height) => height !== undefined),
  };
}
