/** O-Mopsi's way to choose goals, as a baseline: trials in rank order. */
import { type Matrix, pickMatrix } from '../game.ts';
import { type Brief, spacingOf } from './brief.ts';
import type { Candidate } from './candidates.ts';
import { mismatch } from './complexity.ts';
import { greedyTours, tabuTour, tourLength } from './tours.ts';

const THESIS = { trials: 10_000, acceptableError: 0.3 };

/** All combinations of the best few, before the next best is let in. */
function* inRankOrder(size: number, below: number): Generator<number[]> {
  if (size === 0) yield [];
  for (let last = size - 1; size > 0 && last < below; last++) {
    for (const rest of inRankOrder(size - 1, last)) yield [...rest, last];
  }
}

/** `measure` gives the walking distances between some of the candidates. */
export function thesisSearch(
  candidates: Candidate[],
  { goals, lengthMetres, spacingMetres }: Brief,
  measure: (some: Candidate[]) => Matrix,
): Candidate[] {
  const trials: number[][] = [];
  for (const trial of inRankOrder(goals, candidates.length)) if (trials.push(trial) === THESIS.trials) break;
  const all = measure(candidates.slice(0, trials[trials.length - 1][goals - 1] + 1));
  const judged = trials.map((trial) => {
    const metres = pickMatrix(all, trial);
    const tour = tabuTour(metres);
    const lengthError = Math.abs(tourLength(metres, tour) / lengthMetres - 1);
    const error = lengthError + (spacingMetres ? Math.abs(spacingOf(metres) / spacingMetres - 1) : 0);
    return { trial, merit: error < THESIS.acceptableError ? mismatch(tour, greedyTours(metres)) : -error };
  });
  return judged.reduce((best, next) => (next.merit > best.merit ? next : best)).trial.map((i) => candidates[i]);
}
