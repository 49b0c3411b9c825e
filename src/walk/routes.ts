/** Nearest walkable points, routes and many-to-many costs on the walking graph. */
import FlatQueue from 'flatqueue';
import { distanceBetween, type Point } from '../geo/polygon.ts';
import type { LatLon } from '../geo/position.ts';
import type { CostKind, Edge, WalkGraph } from './graph.ts';
import { type Foot, pointAt } from './plane.ts';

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

/** The cost of walking along one edge, between two places on it. */
function costAlong(graph: WalkGraph, { firstPoint }: Edge, kind: CostKind, from: number, to: number): number {
  const totals = graph.totals[kind][to >= from ? 0 : 1];
  const totalAt = (at: number): number => {
    const before = totals[firstPoint + Math.floor(at)];
    return before + (totals[firstPoint + Math.ceil(at)] - before) * (at % 1);
  };
  return Math.abs(totalAt(to) - totalAt(from));
}

function endsOf({ from, to, points }: Edge): [node: number, at: number][] {
  return [
    [from, 0],
    [to, points.length - 1],
  ];
}

function nodesAround({ edges }: WalkGraph, goals: Anchor[]): Set<number> {
  return new Set(goals.flatMap(({ line }) => [edges[line].from, edges[line].to]));
}

interface Spread {
  costs: Float64Array;
  /** The step by which each node was reached; -1 and -2 for the two ends of the start's own edge. */
  via: Int32Array;
}

/** A search queues the end of each step at most twice, and the two ends of its start. */
const queues = new WeakMap<WalkGraph, FlatQueue<number>>();

/** Dijkstra's search, until it has reached both ends of every goal's edge, or a cost. */
function spreadFrom(graph: WalkGraph, start: Anchor, goalEnds: Set<number>, kind: CostKind, limit: number): Spread {
  const { first, steps, ends } = graph;
  const stepCosts = graph.costs[kind];
  const costs = new Float64Array(first.length - 1).fill(Infinity);
  const via = new Int32Array(costs.length);
  const queue = queues.get(graph) ?? new FlatQueue<number>(2 * steps.length + 2);
  queues.set(graph, queue);
  queue.clear();
  const edge = graph.edges[start.line];
  for (const [i, [node, at]] of endsOf(edge).entries()) {
    const cost = costAlong(graph, edge, kind, start.at, at);
    if (cost >= costs[node] || cost > limit) continue;
    costs[node] = cost;
    via[node] = -1 - i;
    queue.push(node, cost);
  }
  const isWanted = new Uint8Array(costs.length);
  for (const node of goalEnds) isWanted[node] = 1;
  // Nodes that offer no choice are walked through at once, and never queued.
  const follow = (firstStep: number, from: number): void => {
    for (let step = firstStep, cost = from; ; ) {
      const node = ends[step];
      cost += stepCosts[step];
      if (cost >= costs[node] || cost > limit) return;
      costs[node] = cost;
      via[node] = step;
      const choices = first[node + 1] - first[node] - 1;
      if (choices > 1 || isWanted[node]) queue.push(node, cost);
      if (choices !== 1 || isWanted[node]) return;
      step = steps[first[node] + Number(steps[first[node]] === (step ^ 1))];
    }
  };
  for (let lacking = goalEnds.size; queue.length > 0 && lacking > 0; ) {
    const cost = queue.peekValue() ?? 0;
    const node = queue.pop() ?? 0;
    if (cost > costs[node]) continue;
    lacking -= isWanted[node];
    for (let i = first[node]; i < first[node + 1]; i++) follow(steps[i], cost);
  }
  return { costs, via };
}

/** The cheapest way onto the goal's edge: from one of its ends, or with no `node` along the edge from the start. */
function arrival(
  graph: WalkGraph,
  { costs }: Spread,
  start: Anchor,
  goal: Anchor,
  kind: CostKind,
): { cost: number; node?: number; at: number } {
  const edge = graph.edges[goal.line];
  let best: ReturnType<typeof arrival> = {
    cost: start.line === goal.line ? costAlong(graph, edge, kind, start.at, goal.at) : Infinity,
    at: start.at,
  };
  for (const [node, at] of endsOf(edge)) {
    const cost = costs[node] + costAlong(graph, edge, kind, at, goal.at);
    if (cost < best.cost) best = { cost, node, at };
  }
  return best;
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

/**
 * The metres between all pairs, which are the same both ways. Each is found once, from the outermost anchors first, so
 * that the later searches stay in the middle.
 */
export function distanceMatrix(graph: WalkGraph, anchors: Anchor[]): number[][] {
  const middle = [0, 1].map(
    (axis) => anchors.reduce((sum, { point }) => sum + point[axis], 0) / anchors.length,
  ) as Point;
  const away = anchors.map(({ point }) => distanceBetween(point, middle));
  const order = [...anchors.keys()].sort((a, b) => away[b] - away[a]);
  const matrix = anchors.map(() => anchors.map(() => 0));
  for (const [turn, from] of order.entries()) {
    const later = order.slice(turn + 1);
    const goals = later.map((to) => anchors[to]);
    const [row] = costMatrix(graph, [anchors[from]], goals, 'distance');
    for (const [i, to] of later.entries()) matrix[from][to] = matrix[to][from] = row[i];
  }
  return matrix;
}

function pointsAlong({ points }: Edge, from: number, to: number): Point[] {
  const between = points.slice(Math.floor(Math.min(from, to)) + 1, Math.ceil(Math.max(from, to)));
  return [pointAt(points, from), ...(from <= to ? between : between.toReversed()), pointAt(points, to)];
}

export function route(graph: WalkGraph, start: Anchor, goal: Anchor, kind: CostKind): LatLon[] | undefined {
  const spread = spreadFrom(graph, start, nodesAround(graph, [goal]), kind, Infinity);
  const last = arrival(graph, spread, start, goal, kind);
  if (last.cost === Infinity) return undefined;
  const pieces = [pointsAlong(graph.edges[goal.line], last.at, goal.at)];
  if (last.node !== undefined) {
    let step = spread.via[last.node];
    for (; step >= 0; step = spread.via[graph.ends[step ^ 1]]) {
      const { points } = graph.edges[step >> 1];
      pieces.push(step & 1 ? points.toReversed() : points);
    }
    pieces.push(pointsAlong(graph.edges[start.line], start.at, endsOf(graph.edges[start.line])[-1 - step][1]));
  }
  return pieces
    .reverse()
    .flatMap((points, i) => points.slice(Math.min(i, 1)))
    .map(graph.plane.toPosition);
}
