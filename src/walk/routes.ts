/** Nearest walkable points, routes and many-to-many costs. A route is the one of least effort, and its cost is true. */
import { distanceBetween, type Point } from '../geo/polygon.ts';
import type { LatLon } from '../geo/position.ts';
import type { CostKind, Edge, WalkGraph } from './graph.ts';
import { type Foot, pointAt } from './plane.ts';
import { type Arrival, arrival, costAlong, endsOf, nodesAround, spreadFrom } from './spread.ts';

/** A point on an edge, which its `line` numbers, and its distance from the position that it was found for. */
export type Anchor = Foot;

/** Most searches end near by, so they look there first. */
const FIRST_LOOK_METRES = 12;

export function nearestWalkable(
  graph: WalkGraph,
  position: LatLon,
  withinMetres: number,
  accepts: (edge: Edge, anchor: Anchor) => boolean = () => true,
): Anchor | undefined {
  const point = graph.plane.toPoint(position);
  for (let reach = FIRST_LOOK_METRES; ; reach *= 4) {
    const found = graph.index.nearest(point, Math.min(reach, withinMetres), (foot) =>
      accepts(graph.edges[foot.line], foot),
    );
    if (found || reach >= withinMetres) return found;
  }
}

/** A row for each start. A goal that cannot be reached, or only beyond the limit, costs infinitely much. */
export function costMatrix(
  graph: WalkGraph,
  starts: Anchor[],
  goals: Anchor[],
  kind: CostKind,
  limit = Infinity,
): number[][] {
  const goalEnds = nodesAround(graph, goals);
  return starts.map((start) => {
    const spread = spreadFrom(graph, start, goalEnds, kind, limit);
    return goals
      .map((goal) => arrival(graph, spread, start, goal, kind).cost)
      .map((cost) => (cost > limit ? Infinity : cost));
  });
}

export interface Walks {
  /** The same both ways. */
  metres: number[][];
  /** In either direction. Only where routes were kept. */
  stretchesOf(from: number, to: number): Stretch[];
}

/** Each pair is found once, from the outermost anchors first, so that the later searches stay in the middle. */
export function walksAmong(graph: WalkGraph, anchors: Anchor[], keepsRoutes = false): Walks {
  const middle = [0, 1].map(
    (axis) => anchors.reduce((sum, { point }) => sum + point[axis], 0) / anchors.length,
  ) as Point;
  const away = anchors.map(({ point }) => distanceBetween(point, middle));
  const order = [...anchors.keys()].sort((a, b) => away[b] - away[a]);
  const metres = anchors.map(() => anchors.map(() => 0));
  const routes = anchors.map((): (() => Stretch[])[] => []);
  for (const [turn, from] of order.entries()) {
    const later = order.slice(turn + 1);
    const goalEnds = nodesAround(
      graph,
      later.map((to) => anchors[to]),
    );
    const spread = spreadFrom(graph, anchors[from], goalEnds, 'distance', Infinity);
    const via = keepsRoutes && spread.via.slice();
    for (const to of later) {
      const last = arrival(graph, spread, anchors[from], anchors[to], 'distance');
      metres[from][to] = metres[to][from] = last.cost;
      if (!via) continue;
      let found: Stretch[] | undefined;
      routes[from][to] = routes[to][from] = () =>
        (found ??= traced(graph, via, anchors[from], anchors[to], last) ?? []);
    }
  }
  return { metres, stretchesOf: (from, to) => routes[from][to]?.() ?? [] };
}

/** Part of an edge, walked from one place on it to another. */
export interface Stretch {
  edge: Edge;
  from: number;
  to: number;
}

export function pointsAlong({ edge: { points }, from, to }: Stretch): Point[] {
  const between = points.slice(Math.floor(Math.min(from, to)) + 1, Math.ceil(Math.max(from, to)));
  return [pointAt(points, from), ...(from <= to ? between : between.toReversed()), pointAt(points, to)];
}

function traced(graph: WalkGraph, via: Int32Array, start: Anchor, goal: Anchor, last: Arrival): Stretch[] | undefined {
  if (last.cost === Infinity) return undefined;
  const stretches = [{ edge: graph.edges[goal.line], from: last.at, to: goal.at }];
  if (last.node === undefined) return stretches;
  let step = via[last.node];
  for (; step >= 0; step = via[graph.ends[step ^ 1]]) {
    const edge = graph.edges[step >> 1];
    const end = edge.points.length - 1;
    stretches.push(step & 1 ? { edge, from: end, to: 0 } : { edge, from: 0, to: end });
  }
  const edge = graph.edges[start.line];
  return [...stretches, { edge, from: start.at, to: endsOf(edge)[-1 - step][1] }].reverse();
}

export function stretchesBetween(graph: WalkGraph, start: Anchor, goal: Anchor): Stretch[] | undefined {
  const spread = spreadFrom(graph, start, nodesAround(graph, [goal]), 'distance', Infinity);
  return traced(graph, spread.via, start, goal, arrival(graph, spread, start, goal, 'distance'));
}

/** The metres of some routes that go over ground which an earlier one of them has covered. */
export function doubledMetres(graph: WalkGraph, routes: Stretch[][]): number {
  const covered = new Map<Edge, Stretch>();
  let metres = 0;
  for (const stretches of routes) {
    for (const stretch of stretches) {
      const before = covered.get(stretch.edge);
      covered.set(stretch.edge, stretch);
      if (!before) continue;
      const low = Math.max(Math.min(before.from, before.to), Math.min(stretch.from, stretch.to));
      const high = Math.min(Math.max(before.from, before.to), Math.max(stretch.from, stretch.to));
      if (high > low) metres += costAlong(graph, stretch.edge, 'distance', low, high);
    }
  }
  return metres;
}

export function route(graph: WalkGraph, start: Anchor, goal: Anchor): LatLon[] | undefined {
  return stretchesBetween(graph, start, goal)
    ?.flatMap((stretch, i) => pointsAlong(stretch).slice(Math.min(i, 1)))
    .map(graph.plane.toPosition);
}
