/** Chooses a course's goals among ranked candidates: O-Mopsi's way as a baseline, and by annealing. */
import { type Random, randomBelow } from '../../geo/noise.ts';
import { SIGHTS } from '../../map/tags/pois.ts';
import { type Matrix, pickMatrix } from '../game.ts';
import type { Candidate } from './candidates.ts';
import { mean, mismatch } from './complexity.ts';
import { greedyTours, referenceTour, shortestOf, type Tour, tabuTour, tourLength, untangled } from './tours.ts';

export interface Brief {
  goals: number;
  lengthMetres: number;
  /** The mean distance over all pairs of goals. */
  spacingMetres?: number;
}

/** Gives the walking distances between some of the candidates. */
export type Measure = (candidates: Candidate[]) => Matrix;

export type Search = (candidates: Candidate[], brief: Brief, measure: Measure, random: Random) => Candidate[];

const THESIS = { trials: 10_000, acceptableError: 0.3 };
/** The pool is drawn from within this share of the tour's length from the player, by rank and by luck. */
export const POOL = { size: 120, reach: 0.6, luck: 4 };
const ANNEALING = { runs: 5, moves: 900, hottest: 0.25, coldest: 0.01, neighbours: 12 };
/** What the default search weighs. Beyond the tolerance, an error outweighs all else. */
const WEIGHTS = {
  tolerance: 0.07,
  overTolerance: 25,
  error: 1,
  hardness: 1.6,
  outlier: 1.5,
  rank: 0.035,
  repeatedName: 0.12,
  walkToStart: 2.5,
};
/** A leg may be this many times the mean leg, and the nearest goal this share of the tour away, before it counts. */
const LONGEST_LEG = 1.9;
const FREE_WALK = 0.15;

/** A town has ten shops to each sight, so the default search counts a shop as this much lower in rank. */
const EVERYDAY_RANK = 3;
const WORTH_SEEING = new Set([
  ...Object.values(SIGHTS).flat(),
  'attraction',
  'museum',
  'castle',
  'theatre',
  'townhall',
  'park',
  'square',
]);

export function spacingOf(metres: Matrix): number {
  return mean(metres.flatMap((row, i) => row.slice(i + 1)));
}

/** The relative errors of the length and, where one was asked, of the spacing. */
export function errorsOf(metres: Matrix, length: number, { lengthMetres, spacingMetres }: Brief): [number, number] {
  return [Math.abs(length / lengthMetres - 1), spacingMetres ? Math.abs(spacingOf(metres) / spacingMetres - 1) : 0];
}

/** All combinations of the best few, before the next best is let in. */
function* inRankOrder(size: number, below: number): Generator<number[]> {
  if (size === 0) yield [];
  for (let last = size - 1; size > 0 && last < below; last++) {
    for (const rest of inRankOrder(size - 1, last)) yield [...rest, last];
  }
}

const thesis: Search = (candidates, brief, measure) => {
  const trials: number[][] = [];
  for (const trial of inRankOrder(brief.goals, candidates.length)) if (trials.push(trial) === THESIS.trials) break;
  const all = measure(candidates.slice(0, trials[trials.length - 1][brief.goals - 1] + 1));
  const judged = trials.map((trial) => {
    const metres = pickMatrix(all, trial);
    const tour = tabuTour(metres);
    const [length, spacing] = errorsOf(metres, tourLength(metres, tour), brief);
    return {
      trial,
      merit: length + spacing < THESIS.acceptableError ? mismatch(tour, greedyTours(metres)) : -length - spacing,
    };
  });
  return judged.reduce((best, next) => (next.merit > best.merit ? next : best)).trial.map((i) => candidates[i]);
};

export function dullness({ rank, goal }: Candidate): number {
  return rank + (WORTH_SEEING.has(goal.kind ?? '') ? 0 : EVERYDAY_RANK);
}

function drawPool(candidates: Candidate[], { lengthMetres, spacingMetres = 0 }: Brief, random: Random): Candidate[] {
  const reach = Math.max(POOL.reach * lengthMetres, spacingMetres);
  // A candidate beyond the reach is drawn only when there are too few within it.
  const drawn = candidates.map((candidate) => ({
    candidate,
    lot: dullness(candidate) + POOL.luck * random() + 100 * Math.max(0, candidate.metresAway / reach - 1),
  }));
  return drawn
    .sort((a, b) => a.lot - b.lot)
    .slice(0, POOL.size)
    .map(({ candidate }) => candidate);
}

const annealing: Search = (candidates, brief, measure, random) => {
  const pool = drawPool(candidates, brief, random);
  const all = measure(pool);
  const nearest = all.map((row) => [...row.keys()].sort((a, b) => row[a] - row[b]));
  const fault = (chosen: number[], findTour: (metres: Matrix, greedy: Tour[]) => Tour): number => {
    const metres = pickMatrix(all, chosen);
    const greedy = greedyTours(metres);
    const tour = findTour(metres, greedy);
    const legs = tour.slice(1).map((goal, i) => metres[tour[i]][goal]);
    const [length, spacing] = errorsOf(metres, tourLength(metres, tour), brief);
    return (
      WEIGHTS.overTolerance * (Math.max(0, length - WEIGHTS.tolerance) + Math.max(0, spacing - WEIGHTS.tolerance) / 2) +
      WEIGHTS.error * (length + spacing) -
      (WEIGHTS.hardness * mismatch(tour, greedy)) / legs.length +
      WEIGHTS.outlier * Math.max(0, Math.max(...legs) / mean(legs) - LONGEST_LEG) +
      WEIGHTS.rank * mean(chosen.map((i) => dullness(pool[i]))) +
      WEIGHTS.repeatedName * (chosen.length - new Set(chosen.map((i) => pool[i].goal.name)).size) +
      WEIGHTS.walkToStart *
        Math.max(0, Math.min(...chosen.map((i) => pool[i].metresAway)) / brief.lengthMetres - FREE_WALK)
    );
  };
  const roughly = (chosen: number[]): number =>
    fault(chosen, (metres, greedy) => untangled(metres, shortestOf(metres, greedy)));

  // The rough tour can be too long, so the last few improvements of each run are judged again with the reference.
  const finalists = Array.from({ length: ANNEALING.runs }).flatMap(() => {
    let chosen = [...pool.keys()]
      .map((i) => [i, random()])
      .sort((a, b) => a[1] - b[1])
      .slice(0, brief.goals)
      .map(([i]) => i);
    let current = roughly(chosen);
    const records = [{ chosen, fault: current }];
    // As it cools, most moves are refused, and come up again.
    const tried = new Map<number, number>();
    for (let move = 0; move < ANNEALING.moves; move++) {
      const out = randomBelow(chosen.length, random);
      const choices = random() < 0.5 ? pool.length : Math.min(pool.length, ANNEALING.neighbours);
      const newcomer = nearest[chosen[out]][randomBelow(choices, random)];
      if (chosen.includes(newcomer)) continue;
      const heat = ANNEALING.hottest * (ANNEALING.coldest / ANNEALING.hottest) ** (move / ANNEALING.moves);
      const next = tried.get(out * pool.length + newcomer) ?? roughly(chosen.with(out, newcomer));
      tried.set(out * pool.length + newcomer, next);
      if (next > current - heat * Math.log(random())) continue;
      tried.clear();
      [chosen, current] = [chosen.with(out, newcomer), next];
      if (current < records[records.length - 1].fault) records.push({ chosen, fault: current });
    }
    return records
      .slice(-3)
      .map((record) => ({ chosen: record.chosen, fault: fault(record.chosen, (metres) => referenceTour(metres)) }));
  });
  return finalists.reduce((best, next) => (next.fault < best.fault ? next : best)).chosen.map((i) => pool[i]);
};

export const SEARCHES = { annealing, thesis };
export type SearchName = keyof typeof SEARCHES;
