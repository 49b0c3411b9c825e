/** Nearest walkable points, routes and many-to-many costs. A route is the one of least effort, and its cost is true. */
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

/** The effort of a stretch of one edge, as its share of the whole. */
function effortAlong(graph: WalkGraph, line: number, from: number, to: number): number {
  const share = costAlong(graph, graph.edges[line], 'distance', from, to) / graph.costs.distance[2 * line];
  return graph.efforts[line] * (share || 0);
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
  efforts: Float64Array;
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
  const stepEfforts = graph.efforts;
  const efforts = new Float64Array(first.length - 1).fill(Infinity);
  const costs = new Float64Array(efforts.length).fill(Infinity);
  const via = new Int32Array(costs.length);
  const queue = queues.get(graph) ?? new FlatQueue<number>(2 * steps.length + 2);
  queues.set(graph, queue);
  queue.clear();
  const edge = graph.edges[start.line];
  for (const [i, [node, at]] of endsOf(edge).entries()) {
    const cost = costAlong(graph, edge, kind, start.at, at);
    const effort = effortAlong(graph, start.line, start.at, at);
    if (effort >= efforts[node] || cost > limit) continue;
    efforts[node] = effort;
    costs[node] = cost;
    via[node] = -1 - i;
    queue.push(node, effort);
  }
  const isWanted = new Uint8Array(costs.length);
  for (const node of goalEnds) isWanted[node] = 1;
  // Nodes that offer no choice are walked through at once, and never queued.
  const follow = (firstStep: number, from: number): void => {
    for (let step = firstStep, effort = efforts[from], cost = costs[from]; ; ) {
      const node = ends[step];
      cost += stepCosts[step];
      effort += stepEfforts[step >> 1];
      if (effort >= efforts[node] || cost > limit) return;
      efforts[node] = effort;
      costs[node] = cost;
      via[node] = step;
      const choices = first[node + 1] - first[node] - 1;
      if (choices > 1 || isWanted[node]) queue.push(node, effort);
      if (choices !== 1 || isWanted[node]) return;
      step = steps[first[node] + Number(steps[first[node]] === (step ^ 1))];
    }
  };
  for (let lacking = goalEnds.size; queue.length > 0 && lacking > 0; ) {
    const effort = queue.peekValue() ?? 0;
    const node = queue.pop() ?? 0;
    if (effort > efforts[node]) continue;
    lacking -= isWanted[node];
    for (let i = first[node]; i < first[node + 1]; i++) follow(steps[i], node);
  }
  return { efforts, costs, via };
}

/** The cheapest way onto the goal's edge: from one of its ends, or with no `node` along the edge from the start. */
function arrival(
  graph: WalkGraph,
  { efforts, costs }: Spread,
  start: Anchor,
  goal: Anchor,
  kind: CostKind,
): { effort: number; cost: number; node?: number; at: number } {
  const edge = graph.edges[goal.line];
  let best: ReturnType<typeof arrival> = {
    effort: start.line === goal.line ? effortAlong(graph, goal.line, start.at, goal.at) : Infinity,
    cost: start.line === goal.line ? costAlong(graph, edge, kind, start.at, goal.at) : Infinity,
    at: start.at,
  };
  for (const [node, at] of endsOf(edge)) {
    const effort = efforts[node] + effortAlong(graph, goal.line, at, goal.at);
    if (effort < best.effort)
      best = { effort, cost: costs[node] + costAlong(graph, edge, kind, at, goal.at), node, at };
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

export function stretchesBetween(graph: WalkGraph, start: Anchor, goal: Anchor): Stretch[] | undefined {
  const spread = spreadFrom(graph, start, nodesAround(graph, [goal]), 'distance', Infinity);
  const last = arrival(graph, spread, start, goal, 'distance');
  if (last.cost === Infinity) return undefined;
  const stretches = [{ edge: graph.edges[goal.line], from: last.at, to: goal.at }];
  if (last.node === undefined) return stretches;
  let step = spread.via[last.node];
  for (; step >= 0; step = spread.via[graph.ends[step ^ 1]]) {
    const edge = graph.edges[step >> 1];
    const end = edge.points.length - 1;
    stretches.push(step & 1 ? { edge, from: end, to: 0 } : { edge, from: 0, to: end });
  }
  const edge = graph.edges[start.line];
  return [...stretches, { edge, from: start.at, to: endsOf(edge)[-1 - step][1] }].reverse();
}

export function route(graph: WalkGraph, start: Anchor, goal: Anchor): LatLon[] | undefined {
  return stretchesBetween(graph, start, goal)
    ?.flatMap((stretch, i) => pointsAlong(stretch).slice(Math.min(i, 1)))
    .map(graph.plane.toPosition);
}
