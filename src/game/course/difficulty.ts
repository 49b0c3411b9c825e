/** How hard a course is: to find its best order, or where that is given, the best route of each leg. */
import { distanceMetres } from '../../geo/position.ts';
import { costsOf, DIFFICULTIES, type Difficulty, type Game, isChain, type Matrix, stopsOf, tourOf } from '../game.ts';
import { mean, mismatch, toursOf } from './complexity.ts';

/** Below 1 is easy, and from 2 hard. */
export type Grade = number;

/** The share of its legs that a greedy walker gets wrong, beyond those that a start in mid-tour forces. */
const WRONG_LEGS = { medium: 0.1, hard: 0.22 };
/** A leg's best route over its straight line. The further round it goes, the less a compass tells which way to take. */
const DETOURS = { medium: 1.3, hard: 1.55, most: 2.2 };
/** With fewer goals, the best order is plain. */
export const LEAST_GOALS_FOR_ORDER = 4;

function graded(measure: number, { medium, hard }: Record<'medium' | 'hard', number>): Grade {
  return 1 + (measure - medium) / (hard - medium);
}

/** Of stops whose goals are listed in the reference tour's order. */
export function orderGrade(stops: Matrix, hasEnds: boolean): Grade {
  const { reference, greedy } = toursOf(stops, hasEnds);
  const forced = hasEnds ? 0 : (stops.length - 2) / stops.length;
  return graded((mismatch(reference, greedy) - forced) / (reference.length - 1), WRONG_LEGS);
}

export function routeGrade(legs: { walked: number; straight: number }[]): Grade {
  const detours = legs.map(({ walked, straight }) => Math.min(DETOURS.most, walked / Math.max(1, straight)));
  return graded(mean(detours), DETOURS);
}

export function difficultyAt(grade: Grade): Difficulty {
  return DIFFICULTIES[Math.min(2, Math.max(0, Math.floor(grade)))];
}

export function difficultyOf(game: Game): Difficulty {
  if (game.rating && !game.costs) return game.rating;
  const { distance } = costsOf(game);
  if (!isChain(game.goals) && game.goals.length >= LEAST_GOALS_FOR_ORDER)
    return difficultyAt(orderGrade(distance, game.ends !== undefined));
  const [stops, tour] = [stopsOf(game), tourOf(game)];
  const legs = tour.slice(1).map((to, i) => ({
    walked: distance[tour[i]][to],
    straight: distanceMetres(stops[tour[i]], stops[to]),
  }));
  return difficultyAt(routeGrade(legs));
}
