/**
 * Short paths through all stops. Distances are the same both ways. With `hasEnds`, the last two stops are the start and
 * the finish; without, a path starts and ends where it likes.
 */
import { randomBelow, seededRandom } from '../../geo/noise.ts';
import type { Matrix } from '../game.ts';

/** Indices of stops, in walking order. */
export type Tour = number[];

/** The exact search takes 2ⁿ n² steps: a few milliseconds here. */
const MOST_FOR_EXACT = 12;
const KICKS = 400;
/** Gains smaller than this are rounding. */
const TINY = 1e-9;

export function tourLength(distances: Matrix, tour: Tour): number {
  let length = 0;
  for (let i = 1; i < tour.length; i++) length += distances[tour[i - 1]][tour[i]];
  return length;
}

export function shortestOf(distances: Matrix, tours: Tour[]): Tour {
  const lengths = tours.map((tour) => tourLength(distances, tour));
  return tours[lengths.reduce((best, length, i) => (length < lengths[best] - TINY ? i : best), 0)];
}

/** Always on to the nearest goal not yet visited. */
export function greedyTour(distances: Matrix, start: number): Tour {
  // The goals behind the one at hand are those still to visit.
  const tour = [start];
  for (let goal = 0; goal < distances.length; goal++) if (goal !== start) tour.push(goal);
  for (let next = 1; next < tour.length - 1; next++) {
    const row = distances[tour[next - 1]];
    let nearest = next;
    for (let i = next + 1; i < tour.length; i++) if (row[tour[i]] < row[tour[nearest]]) nearest = i;
    const goal = tour[nearest];
    for (let i = nearest; i > next; i--) tour[i] = tour[i - 1];
    tour[next] = goal;
  }
  return tour;
}

export function greedyTours(distances: Matrix): Tour[] {
  return distances.map((_, start) => greedyTour(distances, start));
}

/** O-Mopsi's search: from the greedy tour, take the best swap of two goals that is not among the last n/2 swaps. */
export function tabuTour(distances: Matrix, start = 0): Tour {
  const count = distances.length;
  const tour = greedyTour(distances, start);
  const swap = ([i, j]: number[]): void => {
    [tour[i], tour[j]] = [tour[j], tour[i]];
  };
  const swaps = tour.flatMap((_, i) => tour.slice(i + 1).map((_, step) => [i, i + 1 + step]));
  let [best, tabu]: [Tour, number[][]] = [[...tour], []];
  for (let idle = 0; idle < count && tabu.length < swaps.length; idle++) {
    let [chosen, shortest] = [swaps[0], Infinity];
    for (const pair of swaps) {
      if (tabu.includes(pair)) continue;
      swap(pair);
      const length = tourLength(distances, tour);
      swap(pair);
      if (length < shortest - TINY) [chosen, shortest] = [pair, length];
    }
    swap(chosen);
    tabu = [...tabu, chosen].slice(-Math.floor(count / 2));
    if (shortest < tourLength(distances, best) - TINY) [best, idle] = [[...tour], -1];
  }
  return best;
}

/** Held and Karp's method. `after[i]` lists the goals that must come before goal i. */
function exactTour(distances: Matrix, after: number[][], hasEnds: boolean): Tour {
  const count = distances.length - (hasEnds ? 2 : 0);
  const [out, home] = [count, count + 1].map((end) => distances[end] ?? distances.map(() => 0));
  const needs = distances.map((_, goal) => (after[goal] ?? []).reduce((set, earlier) => set | (1 << earlier), 0));
  const lengths = new Float64Array(count << count).fill(Infinity);
  const previous = new Int8Array(count << count).fill(-1);
  for (let goal = 0; goal < count; goal++) if (needs[goal] === 0) lengths[(count << goal) + goal] = out[goal];
  for (let set = 1; set < 1 << count; set++) {
    for (let last = 0; last < count; last++) {
      const length = lengths[set * count + last];
      for (let next = 0; next < count && length < Infinity; next++) {
        const at = (set | (1 << next)) * count + next;
        if (set & (1 << next) || needs[next] & ~set || length + distances[last][next] >= lengths[at]) continue;
        lengths[at] = length + distances[last][next];
        previous[at] = last;
      }
    }
  }
  const ends = lengths.subarray(-count).map((length, last) => length + home[last]);
  const tour = [ends.lastIndexOf(Math.min(...ends))];
  for (let set = (1 << count) - 1; tour.length < count; set ^= 1 << tour[1])
    tour.unshift(previous[set * count + tour[0]]);
  return hasEnds ? [count, ...tour, count + 1] : tour;
}

/** Stands before and after a tour that has no ends, and is no distance from anything. */
const NOWHERE = -1;

/** Reverses stretches, and moves runs of up to three goals, until neither shortens the tour. */
export function untangled(distances: Matrix, start: Tour, hasEnds = false): Tour {
  const tour = hasEnds ? [...start] : [NOWHERE, ...start, NOWHERE];
  const last = tour.length - 2;
  const gap = (from: number, to: number): number => (from === NOWHERE || to === NOWHERE ? 0 : distances[from][to]);
  const improve = (i: number, j: number): boolean => {
    const head = tour[i];
    const tail = tour[j];
    const cut = gap(tour[i - 1], head) + gap(tail, tour[j + 1]);
    if (gap(tour[i - 1], tail) + gap(head, tour[j + 1]) < cut - TINY) {
      tour.splice(i, 0, ...tour.splice(i, j - i + 1).reverse());
      return true;
    }
    const saved = cut - gap(tour[i - 1], tour[j + 1]);
    for (let k = 0; k <= last && j - i < 3; k++) {
      if (k >= i - 1 && k <= j) continue;
      const onward = gap(tour[k], head) + gap(tail, tour[k + 1]);
      const turned = gap(tour[k], tail) + gap(head, tour[k + 1]);
      if (Math.min(onward, turned) >= saved + gap(tour[k], tour[k + 1]) - TINY) continue;
      const run = tour.splice(i, j - i + 1);
      tour.splice(k < i ? k + 1 : k + 1 - run.length, 0, ...(turned < onward ? run.reverse() : run));
      return true;
    }
    return false;
  };
  for (let hasImproved = true; hasImproved; ) {
    hasImproved = false;
    for (let i = 1; i <= last; i++) for (let j = i; j <= last; j++) hasImproved = improve(i, j) || hasImproved;
  }
  return hasEnds ? tour : tour.slice(1, -1);
}

/** Iterated local search: swap two neighbouring stretches at random, untangle, and keep what is shorter. */
function searchedTour(distances: Matrix, listed: Tour, hasEnds: boolean): Tour {
  const random = seededRandom(distances.length);
  const fixed = Number(hasEnds);
  const starts = hasEnds ? [listed] : [listed, ...greedyTours(distances)];
  let best = shortestOf(
    distances,
    starts.map((tour) => untangled(distances, tour, hasEnds)),
  );
  for (let kick = 0; kick < KICKS; kick++) {
    const [a, b, c] = [0, 0, 0]
      .map(() => fixed + randomBelow(best.length + 1 - 2 * fixed, random))
      .sort((x, y) => x - y);
    const kicked = [...best.slice(0, a), ...best.slice(b, c), ...best.slice(a, b), ...best.slice(c)];
    best = shortestOf(distances, [best, untangled(distances, kicked, hasEnds)]);
  }
  return best;
}

/** Each next goal is the first, by some order, of those that the rules allow. */
function allowedOrder(after: number[][], count: number, costOf: (goal: number, last?: number) => number): Tour {
  const tour: Tour = [];
  while (tour.length < count) {
    const open = Array.from({ length: count }, (_, goal) => goal).filter(
      (goal) => !tour.includes(goal) && (after[goal] ?? []).every((earlier) => tour.includes(earlier)),
    );
    if (open.length === 0)
      throw new Error('The rules of order go round in a circle: a goal would have to follow itself');
    tour.push(open.reduce((best, goal) => (costOf(goal, tour.at(-1)) < costOf(best, tour.at(-1)) ? goal : best)));
  }
  return tour;
}

/**
 * Exact up to 12 goals. Beyond, with rules on the order, it is the better of the list's order and the greedy one. Where
 * the list's own order is as short as any, that stays.
 */
export function referenceTour(distances: Matrix, after: number[][] = [], hasEnds = false): Tour {
  const count = distances.length - (hasEnds ? 2 : 0);
  const whole = (goals: Tour): Tour => (hasEnds ? [count, ...goals, count + 1] : goals);
  const listed = whole(allowedOrder(after, count, (goal) => goal));
  if (count <= MOST_FOR_EXACT) return shortestOf(distances, [listed, exactTour(distances, after, hasEnds)]);
  if (after.every((earlier) => earlier.length === 0)) return searchedTour(distances, listed, hasEnds);
  const greedy = allowedOrder(after, count, (goal, last) => distances[last ?? count]?.[goal] ?? goal);
  return shortestOf(distances, [listed, whole(greedy)]);
}
