/** Dijkstra's search over the walking graph, by effort. */
import FlatQueue from 'flatqueue';
import type { CostKind, Edge, WalkGraph } from './graph.ts';
import type { Foot } from './plane.ts';

/** The cost of walking along one edge, between two places on it. */
export function costAlong(graph: WalkGraph, { firstPoint }: Edge, kind: CostKind, from: number, to: number): number {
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

export function endsOf({ from, to, points }: Edge): [node: number, at: number][] {
  return [
    [from, 0],
    [to, points.length - 1],
  ];
}

export function nodesAround({ edges }: WalkGraph, goals: Foot[]): Set<number> {
  return new Set(goals.flatMap(({ line }) => [edges[line].from, edges[line].to]));
}

interface Spread {
  efforts: Float64Array;
  costs: Float64Array;
  /** The step by which each node was reached; -1 and -2 for the two ends of the start's own edge. */
  via: Int32Array;
}

interface Room extends Spread {
  isWanted: Uint8Array;
  queue: FlatQueue<number>;
}

const rooms = new WeakMap<WalkGraph, Room>();

function clearedRoomOf(graph: WalkGraph): Room {
  const nodes = graph.first.length - 1;
  const room = rooms.get(graph) ?? {
    efforts: new Float64Array(nodes),
    costs: new Float64Array(nodes),
    via: new Int32Array(nodes),
    isWanted: new Uint8Array(nodes),
    // A search queues the end of each step at most twice, and the two ends of its start.
    queue: new FlatQueue<number>(2 * graph.steps.length + 2),
  };
  rooms.set(graph, room);
  room.efforts.fill(Infinity);
  room.costs.fill(Infinity);
  room.isWanted.fill(0);
  room.queue.clear();
  return room;
}

/** Until it has reached both ends of every goal's edge, or a cost. What it gives holds until the graph's next search. */
export function spreadFrom(
  graph: WalkGraph,
  start: Foot,
  goalEnds: Set<number>,
  kind: CostKind,
  limit: number,
): Spread {
  const { first, steps, ends } = graph;
  const stepCosts = graph.costs[kind];
  const stepEfforts = graph.efforts;
  const { efforts, costs, via, isWanted, queue } = clearedRoomOf(graph);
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

/** The cheapest way onto a goal's edge: from one of its ends, or with no `node` along the edge from the start. */
export interface Arrival {
  effort: number;
  cost: number;
  node?: number;
  at: number;
}

export function arrival(
  graph: WalkGraph,
  { efforts, costs }: Spread,
  start: Foot,
  goal: Foot,
  kind: CostKind,
): Arrival {
  const edge = graph.edges[goal.line];
  let best: Arrival = {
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
