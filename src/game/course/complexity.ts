/** O-Mopsi's five measures of how hard it is to find a course's best tour. */
import { bearingDegrees, type LatLon, turnDegrees } from '../../geo/position.ts';
import { costsOf, type Game, isChain, type Matrix } from '../game.ts';
import { greedyTours, type Tour, tourLength } from './tours.ts';

export interface Complexity {
  /** The mean, over all starts, of the greedy tour's legs that the reference tour lacks. */
  MM: number;
  /** 1 − reference ÷ greedy from the reference's start. */
  SSG: number;
  /** 1 − reference ÷ mean greedy. */
  Av: number;
  /** The mean turn ÷ 180°. */
  A: number;
  /** The standard deviation of the greedy lengths, in km. */
  sigma: number;
}

export type Difficulty = 'easy' | 'medium' | 'hard';

/** In wrong legs that a greedy walker takes. */
const LEAST_MISMATCH = { medium: 1, hard: 2 };

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** Of the whole population. */
export function deviation(values: number[]): number {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - middle) ** 2)));
}

/** A leg is the same in either direction. */
export function mismatch(reference: Tour, greedy: Tour[]): number {
  const place: number[] = [];
  for (let i = 0; i < reference.length; i++) place[reference[i]] = i;
  let strays = 0;
  for (const tour of greedy) {
    for (let i = 1; i < tour.length; i++) if (Math.abs(place[tour[i]] - place[tour[i - 1]]) > 1) strays++;
  }
  return strays / Math.max(1, greedy.length);
}

export function complexityOf(metres: Matrix, reference: Tour, positions: LatLon[]): Complexity {
  const greedy = greedyTours(metres);
  const lengths = greedy.map((tour) => tourLength(metres, tour));
  const shortfall = (length: number): number => (length > 0 ? 1 - tourLength(metres, reference) / length : 0);
  const bearings = reference.slice(1).map((goal, i) => bearingDegrees(positions[reference[i]], positions[goal]));
  return {
    MM: mismatch(reference, greedy),
    SSG: shortfall(lengths[reference[0]]),
    Av: shortfall(mean(lengths)),
    A: mean(bearings.slice(1).map((bearing, i) => Math.abs(turnDegrees(bearings[i], bearing)))) / 180,
    sigma: deviation(lengths) / 1000,
  };
}

export function complexityOfGame(game: Game): Complexity {
  return complexityOf(
    costsOf(game).distance,
    [...game.goals.keys()],
    game.goals.map((goal) => goal.position),
  );
}

/** A game whose order is given leaves no wrong turn to take. */
export function difficultyOf(game: Game): Difficulty {
  const wrongLegs = isChain(game.goals) ? 0 : complexityOfGame(game).MM;
  return wrongLegs >= LEAST_MISMATCH.hard ? 'hard' : wrongLegs >= LEAST_MISMATCH.medium ? 'medium' : 'easy';
}
