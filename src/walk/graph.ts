/** The graph of where a person can walk, with the cost of each stretch in metres and in seconds. */
import { distanceBetween, type Point, pointBetween } from '../geo/polygon.ts';
import type { LatLon } from '../geo/position.ts';
import type { ElevationSource } from '../map/elevation/source.ts';
import type { Detail } from '../map/model/details.ts';
import type { Feature } from '../map/model/features.ts';
import { effortOf } from '../map/model/walking.ts';
import { type Meeting, meetingsOf } from './crossings.ts';
import { Groups, type Link, linkWays } from './junctions.ts';
import type { Limits } from './limits.ts';
import { LineIndex, type Plane, planeAround } from './plane.ts';
import { Terrain } from './terrain.ts';
import { waysOf } from './ways.ts';

export type CostKind = 'distance' | 'time';

export interface Edge extends Link {
  /** Where its points begin in the graph's totals. */
  firstPoint: number;
  /** Edges with the same network can be reached from each other. */
  network: number;
  meetings: Meeting[];
  /** By point, where there is elevation. */
  heights: (number | undefined)[];
}

/** The steps out of node n are `first[n]` up to `first[n + 1]`. A step is twice its edge's number, plus 1 backwards. */
export interface WalkGraph {
  plane: Plane;
  terrain: Terrain;
  edges: Edge[];
  index: LineIndex;
  first: Int32Array;
  steps: Int32Array;
  /** By step. */
  ends: Int32Array;
  costs: Record<CostKind, Float64Array>;
  /** By edge: what routes make least. It is metres, weighed by the kind of way and the roads and rails that it crosses. */
  efforts: Float64Array;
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
/** A route goes so many metres out of its way to spare one crossing of a road or of a track. */
const CROSSING_EFFORT = { 'main road': 15, tram: 15, railway: 100, unmarked: 150 };
/** The gradients from which a path on tiles may be a climb, and a way too steep for wheels; over so many metres at least. */
const TOO_STEEP = { unchecked: 0.45, stepFree: 0.14, metres: 70 };
/** A main road is out of town where no house stands this near to any point of so long a stretch. */
const OUT_OF_TOWN = { houseMetres: 70, stretchMetres: 200, stepMetres: 50 };

export function walkingSeconds(metres: number, rise = 0): number {
  const slope = Math.min(STEEPEST, Math.max(-STEEPEST, rise / metres || 0));
  return metres / (PACE.topMetresPerSecond * Math.exp(-PACE.falloff * Math.abs(slope - PACE.bestSlope)));
}

/** The greatest over any stretch that is long enough for coarse elevation to tell. */
function steepestOf({ points }: Link, heights: Edge['heights']): number {
  const along = runningTotal(points.slice(1).map((to, i) => distanceBetween(points[i], to)));
  let steepest = 0;
  for (let from = 0, to = 0; to < points.length; ) {
    const metres = along[to] - along[from];
    if (metres < TOO_STEEP.metres) to++;
    else steepest = Math.max(steepest, Math.abs((heights[to] ?? NaN) - (heights[from++] ?? NaN)) / metres || 0);
  }
  return steepest;
}

function isOutOfTown({ points }: Link, terrain: Terrain): boolean {
  let lonely = 0;
  for (let i = 1; i < points.length; i++) {
    const length = distanceBetween(points[i - 1], points[i]);
    const steps = Math.ceil(length / OUT_OF_TOWN.stepMetres);
    for (let step = 0; step < steps; step++) {
      const point = pointBetween(points[i - 1], points[i], (step + 0.5) / steps);
      lonely = terrain.buildingsNear([point], OUT_OF_TOWN.houseMetres).length > 0 ? 0 : lonely + length / steps;
      if (lonely >= OUT_OF_TOWN.stretchMetres) return true;
    }
  }
  return false;
}

/** By what only the lie of the land, or the roads and rails that it meets, can tell. */
function isUnsafe(link: Edge, terrain: Terrain, { stepFree }: Limits): boolean {
  const { traits, meetings, heights } = link;
  if (meetings.some(({ needsCrossing, hasCrossing, share }) => needsCrossing && !hasCrossing && share === 1))
    return true;
  if (traits.structure !== 'ground') return false;
  if (traits.walking.mayBeFast && isOutOfTown(link, terrain)) return true;
  const mayBeClimb = Boolean(traits.walking.isUnchecked) && traits.class === 'path';
  if (mayBeClimb && terrain.crossesCliff(link.points)) return true;
  if (stepFree) return steepestOf(link, heights) > TOO_STEEP.stepFree;
  return mayBeClimb && steepestOf(link, heights) > TOO_STEEP.unchecked;
}

/** A way that ends on a fast road or a railway where there is no crossing ends there for good. It gives the new count of nodes. */
function cutWithoutCrossings(edges: Edge[], nodeCount: number): number {
  let count = nodeCount;
  for (const edge of edges) {
    for (const { point, needsCrossing, hasCrossing } of edge.meetings) {
      const isAtStart =
        distanceBetween(point, edge.points[0]) < distanceBetween(point, edge.points[edge.points.length - 1]);
      if (needsCrossing && !hasCrossing) edge[isAtStart ? 'from' : 'to'] = count++;
    }
  }
  return count;
}

function effortAlong({ traits, meetings }: Edge, metres: number): number {
  return meetings.reduce(
    (sum, { crossed, share, hasCrossing }) => sum + share * CROSSING_EFFORT[hasCrossing ? crossed : 'unmarked'],
    metres * effortOf(traits.walking.reason),
  );
}

function runningTotal(parts: number[]): number[] {
  const totals = [0];
  for (const part of parts) totals.push(totals[totals.length - 1] + part);
  return totals;
}

function totalsOf(edges: Edge[], pointCount: number): WalkGraph['totals'] {
  const [metres, forwards, backwards] = [0, 1, 2].map(() => new Float64Array(pointCount));
  for (const { points, traits, heights, firstPoint: first } of edges) {
    const riseBetween = (from: number, to: number): number =>
      (heights[to - first] ?? NaN) - (heights[from - first] ?? NaN);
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
  details: Detail[] = [],
  limits: Limits = {},
): Promise<WalkGraph> {
  const plane = planeAround(centre);
  const terrain = new Terrain(plane, features, details, limits);
  const pointsOf = (kind: 'hurdle' | 'crossing' | 'level crossing'): Point[] =>
    terrain.inMetres(details.flatMap((detail) => (detail.kind === kind ? [detail.point] : [])));
  const barriers = terrain.inMetres(
    features.flatMap((place) => (place.kind === 'place' && place.category === 'barrier' ? [place.point] : [])),
  );
  const { links, nodeCount: linked } = linkWays(waysOf(features, terrain, limits), [
    ...barriers,
    ...(limits.stepFree ? pointsOf('hurdle') : []),
  ]);
  const positions: LatLon[] = [];
  for (const { points } of links) for (const point of points) positions.push(plane.toPosition(point));
  const heights = await elevation.heightsAt(positions).catch(() => []);
  const firsts = runningTotal(links.map((link) => link.points.length));
  const meetings = meetingsOf(links, terrain, {
    ofRoads: pointsOf('crossing'),
    ofRailways: pointsOf('level crossing'),
  });
  const edges = links
    .map((link, i): Edge => {
      const { points, traits, from, to } = link;
      const own = heights.slice(firsts[i], firsts[i + 1]);
      return { points, traits, from, to, firstPoint: 0, network: 0, meetings: meetings.get(link) ?? [], heights: own };
    })
    .filter((edge) => !isUnsafe(edge, terrain, limits));

  const starts = runningTotal(edges.map((edge) => edge.points.length));
  const nodeCount = cutWithoutCrossings(edges, linked);
  const groups = new Groups();
  for (let node = 0; node < nodeCount; node++) groups.add();
  for (const { from, to } of edges) groups.merge(from, to);
  for (const [i, edge] of edges.entries()) {
    edge.firstPoint = starts[i];
    edge.network = groups.nameOf(edge.from);
  }

  const totals = totalsOf(edges, starts[edges.length]);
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
    terrain,
    efforts: Float64Array.from(edges, (edge, i) => effortAlong(edge, costs.distance[2 * i])),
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
