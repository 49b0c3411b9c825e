/** The graph of where a person can walk, with the cost of each stretch in metres and in seconds. */
import { distanceBetween, type Point } from '../geo/polygon.ts';
import { type Coordinate, type LatLon, toLatLon } from '../geo/position.ts';
import type { ElevationSource } from '../map/elevation/source.ts';
import type { Feature } from '../map/features.ts';
import { Groups, type Link, linkWays, type Traits, type Way } from './junctions.ts';
import { LineIndex, type Plane, planeAround } from './plane.ts';

export type CostKind = 'distance' | 'time';

export interface Edge extends Link {
  /** Running totals from `from` to each point: of walking towards `to`, and of walking the other way. */
  totals: Record<CostKind, [forwards: number[], backwards: number[]]>;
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

function totalsOf({ points, traits }: Link, heights: (number | undefined)[]): Edge['totals'] {
  const lengths = points.slice(1).map((point, i) => distanceBetween(points[i], point));
  const metres = runningTotal(lengths);
  const riseBetween = (from: number, to: number): number => (heights[to] ?? NaN) - (heights[from] ?? NaN);
  // A bridge or a tunnel keeps one gradient, whatever the ground does.
  const riseOf = (i: number): number =>
    traits.structure === 'ground'
      ? riseBetween(i, i + 1)
      : (riseBetween(0, lengths.length) * lengths[i]) / metres[lengths.length];
  const seconds = (sign: number): number[] =>
    runningTotal(
      lengths.map(
        (length, i) => walkingSeconds(length, sign * riseOf(i)) * (traits.class === 'steps' ? STEPS_SLOWDOWN : 1),
      ),
    );
  return { distance: [metres, metres], time: [seconds(1), seconds(-1)] };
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
  const heights = await elevation.heightsAt(links.flatMap((link) => link.points.map(plane.toPosition))).catch(() => []);
  const starts = runningTotal(links.map((link) => link.points.length));

  const groups = new Groups();
  for (let node = 0; node < nodeCount; node++) groups.add();
  for (const { from, to } of links) groups.merge(from, to);
  const edges = links.map(
    (link, i): Edge => ({
      ...link,
      totals: totalsOf(link, heights.slice(starts[i], starts[i + 1])),
      network: groups.nameOf(link.from),
    }),
  );

  const ends = Int32Array.from(edges.flatMap(({ from, to }) => [to, from]));
  const degrees: number[] = Array(nodeCount).fill(0);
  for (const node of ends) degrees[node]++;
  const costsOf = (kind: CostKind): Float64Array =>
    Float64Array.from(edges.flatMap(({ totals }) => totals[kind].map((total) => total[total.length - 1])));
  const costs = { distance: costsOf('distance'), time: costsOf('time') };
  const networkMetres = new Map<number, number>();
  for (const [i, { network }] of edges.entries())
    networkMetres.set(network, (networkMetres.get(network) ?? 0) + costs.distance[2 * i]);
  return {
    plane,
    edges,
    index: new LineIndex(edges.map((edge) => edge.points)),
    first: Int32Array.from(runningTotal(degrees)),
    steps: ends.map((_, step) => step).sort((a, b) => ends[a ^ 1] - ends[b ^ 1] || a - b),
    ends,
    costs,
    networkMetres,
    hasSlopes: heights.some((height) => height !== undefined),
  };
}
