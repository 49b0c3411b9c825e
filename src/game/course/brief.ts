/** What a course is asked to be. */
import type { LatLon } from '../../geo/position.ts';
import { walkingSeconds } from '../../walk/graph.ts';
import type { Limits } from '../../walk/limits.ts';
import { DIFFICULTIES, type Difficulty, GOAL_COUNT, type Matrix, SCORE } from '../game.ts';
import type { History } from './candidates.ts';
import { mean } from './complexity.ts';

export const SEARCH_NAMES = ['annealing', 'thesis'] as const;
export type SearchName = (typeof SEARCH_NAMES)[number];
export const ORDERS = ['free', 'fixed'] as const;

export interface CourseRequest extends History, Limits {
  at: LatLon;
  /** 5, unless told; on a score course 12. */
  goals?: number;
  /** Of the reference tour on foot: 2 km, unless told. On a score course, as much as a runner covers in its time. */
  lengthMetres?: number;
  /** In place of a length: how long the reference tour takes to walk, slopes and steps included. */
  walkingMinutes?: number;
  /** The mean distance over all pairs of goals. */
  spacingMetres?: number;
  /** Words, split on commas or spaces, of which each goal's name or kind holds one. */
  tags?: string;
  /** The course starts and finishes at `at`. */
  loop?: boolean;
  /** Free, unless told. */
  order?: (typeof ORDERS)[number];
  /** The time limit, which makes it a score course. */
  scoreMinutes?: number;
  /** Unless told, a free order is as hard to find as can be. */
  difficulty?: Difficulty;
  seed?: number;
  search?: SearchName;
}

export interface Brief extends CourseRequest {
  goals: number;
  lengthMetres: number;
}

export const COURSE_DEFAULTS = { goals: 5, lengthMetres: 2000 };
const SCORE_DEFAULTS = { goals: 12, metresPerMinute: 150 };
export const LENGTH_RANGE_METRES = { least: 100, most: 10_000 };
export const WALKING_RANGE_MINUTES = { least: 2, most: 119 };

function checkChoice(what: string, value: string | undefined, choices: readonly string[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new Error(`The ${what} is one of ${choices.join(', ')}, not ${value}`);
}

function lengthOf({ lengthMetres, walkingMinutes, scoreMinutes }: CourseRequest): number {
  const { least, most } = WALKING_RANGE_MINUTES;
  if (walkingMinutes !== undefined) {
    if (lengthMetres !== undefined) throw new Error('Ask for a length or for a walking time, not for both');
    if (!(walkingMinutes >= least && walkingMinutes <= most))
      throw new Error(`A course takes from ${least} to ${most} minutes to walk, not ${walkingMinutes}`);
    return Math.round((60 * walkingMinutes) / walkingSeconds(1));
  }
  const run = scoreMinutes && Math.min(LENGTH_RANGE_METRES.most, scoreMinutes * SCORE_DEFAULTS.metresPerMinute);
  return lengthMetres ?? run ?? COURSE_DEFAULTS.lengthMetres;
}

export function briefOf(request: CourseRequest): Brief {
  const { spacingMetres, scoreMinutes, order, difficulty, search, loop } = request;
  const { goals = (scoreMinutes ? SCORE_DEFAULTS : COURSE_DEFAULTS).goals } = request;
  const { least, most } = LENGTH_RANGE_METRES;
  checkChoice('order', order, ORDERS);
  checkChoice('difficulty', difficulty, DIFFICULTIES);
  checkChoice('search', search, SEARCH_NAMES);
  if (scoreMinutes !== undefined && !(scoreMinutes >= 1 && scoreMinutes <= SCORE.mostMinutes))
    throw new Error(`The time limit is from 1 to ${SCORE.mostMinutes} minutes, not ${scoreMinutes}`);
  if (scoreMinutes && order === 'fixed') throw new Error('A score course has no fixed order');
  if (search === 'thesis' && (loop || difficulty || order === 'fixed'))
    throw new Error('The thesis’s search makes no loop and no fixed order, and takes no difficulty');
  if (!Number.isInteger(goals) || goals < GOAL_COUNT.least || goals > GOAL_COUNT.most)
    throw new Error(`A course has from ${GOAL_COUNT.least} to ${GOAL_COUNT.most} goals, not ${goals}`);
  const lengthMetres = lengthOf(request);
  if (!(lengthMetres >= least && lengthMetres <= most))
    throw new Error(`A course is from ${least} to ${most} m long, not ${lengthMetres}`);
  if (spacingMetres !== undefined && !(spacingMetres > 0 && spacingMetres <= most))
    throw new Error(`The spacing is above 0 and at most ${most} m, not ${spacingMetres}`);
  return { ...request, goals, lengthMetres };
}

export function spacingOf(metres: Matrix): number {
  return mean(metres.flatMap((row, i) => row.slice(i + 1)));
}
