/** Short open paths through all goals, with a free start and end. Distances are the same both ways. */
import { randomBelow, seededRandom } from '../../geo/noise.ts';
import type { Matrix } from '../game.ts';

/** Indices of goals, in walking order. */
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
function exactTour(distances: Matrix, after: number[][]): Tour {
  const count = distances.length;
  const needs = distances.map((_, goal) => (after[goal] ?? []).reduce((set, earlier) => set | (1 << earlier), 0));
  const lengths = new Float64Array(count << count).fill(Infinity);
  const previous = new Int8Array(count << count).fill(-1);
  for (let goal = 0; goal < count; goal++) if (needs[goal] === 0) lengths[(count << goal) + goal] = 0;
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
  const ends = lengths.subarray(-count);
  const tour = [ends.lastIndexOf(Math.min(...ends))];
  for (let set = (1 << count) - 1; tour.length < count; set ^= 1 << tour[1])
    tour.unshift(previous[set * count + tour[0]]);
  return tour;
}

/** Reverses stretches, and moves runs of up to three goals, until neither shortens the tour. */
export function untangled(distances: Matrix, start: Tour): Tour {
  const tour = [...start];
  const count = tour.length;
  // Beyond either end there is nothing to walk to.
  const gap = (i: number, j: number): number =>
    i < 0 || j < 0 || i >= count || j >= count ? 0 : distances[tour[i]][tour[j]];
  const improve = (i: number, j: number): boolean => {
    const cut = gap(i - 1, i) + gap(j, j + 1);
    if (gap(i - 1, j) + gap(i, j + 1) < cut - TINY) {
      tour.splice(i, 0, ...tour.splice(i, j - i + 1).reverse());
      return true;
    }
    const closed = gap(i - 1, j + 1);
    for (let k = -1; k < count && j - i < 3; k++) {
      if (k >= i - 1 && k <= j) continue;
      const onward = gap(k, i) + gap(j, k + 1);
      const turned = gap(k, j) + gap(i, k + 1);
      if (Math.min(onward, turned) + closed >= cut + gap(k, k + 1) - TINY) continue;
      const run = tour.splice(i, j - i + 1);
      tour.splice(k < i ? k + 1 : k + 1 - run.length, 0, ...(turned < onward ? run.reverse() : run));
      return true;
    }
    return false;
  };
  for (let hasImproved = true; hasImproved; ) {
    hasImproved = false;
    for (let i = 0; i < count; i++) for (let j = i; j < count; j++) hasImproved = improve(i, j) || hasImproved;
  }
  return tour;
}

/** Iterated local search: swap two neighbouring stretches at random, untangle, and keep what is shorter. */
function searchedTour(distances: Matrix): Tour {
  const random = seededRandom(distances.length);
  let best = shortestOf(
    distances,
    greedyTours(distances).map((tour) => untangled(distances, tour)),
  );
  for (let kick = 0; kick < KICKS; kick++) {
    const [a, b, c] = [0, 0, 0].map(() => randomBelow(best.length + 1, random)).sort((x, y) => x - y);
    const kicked = [...best.slice(0, a), ...best.slice(b, c), ...best.slice(a, b), ...best.slice(c)];
    best = shortestOf(distances, [best, untangled(distances, kicked)]);
  }
  return best;
}

/** Exact up to 12 goals. A longer list with rules on its order keeps the order that it has. */
export function referenceTour(distances: Matrix, after: number[][] = []): Tour {
  if (distances.length <= MOST_FOR_EXACT) return exactTour(distances, after);
  return after.some((earlier) => earlier.length > 0) ? distances.map((_, goal) => goal) : searchedTour(distances);
}
