/** How far a tour through a pool is from what was asked. The search makes this least. */
import { distanceBetween } from '../../geo/polygon.ts';
import { type Difficulty, pickMatrix } from '../game.ts';
import { type Brief, spacingOf } from './brief.ts';
import { difficultyAt, type Grade, LEAST_GOALS_FOR_ORDER, orderGrade, routeGrade } from './difficulty.ts';
import { dullness, type Pool } from './pool.ts';
import { type Tour, tourLength } from './tours.ts';

export interface Faults {
  /** It may stop early, with any figure above `most`. */
  of(tour: Tour, most?: number): number;
  /** It has the length and the difficulty, and does not double back. */
  isMet(tour: Tour): boolean;
}

/** As shares of what was asked. */
export const TOLERANCE = { length: 0.05, doubled: 0.1 };
/** The search aims this far within the tolerance, and within a difficulty's grades. */
const AIMED_ERROR = 0.035;
const AIMED_GRADES: Record<Difficulty, [Grade, Grade]> = {
  easy: [-Infinity, 0.8],
  medium: [1.2, 1.8],
  hard: [2.3, Infinity],
};
const HARDEST_GRADE = 6;
const WEIGHTS = {
  overAim: 25,
  error: 1,
  offGrade: 3,
  hardness: 0.19,
  doubled: 12,
  sharpTurn: 1.5,
  outlier: 1.5,
  rank: 0.035,
  repeatedName: 0.12,
  walkToStart: 2.5,
};
/** A leg may be this many times the mean leg, and the nearest goal this share of the tour away, before it counts. */
const LONGEST_LEG = 1.9;
const FREE_WALK = 0.15;
/** The cosine of the sharpest turn between two straight legs that is no turning back: 130°. */
const SHARPEST_TURN = -0.64;

export function faultsOf({ candidates, metres, points, doubledMetres }: Pool, brief: Brief): Faults {
  const { lengthMetres, spacingMetres, difficulty, loop = false } = brief;
  const isFixed = brief.order === 'fixed';
  const isPuzzle = !isFixed && brief.goals >= LEAST_GOALS_FOR_ORDER;
  const hardness = isPuzzle && !difficulty ? WEIGHTS.hardness : 0;
  const ranks = candidates.map(dullness);
  const goalsOf = (tour: Tour): Tour => (loop ? tour.slice(1, -1) : tour);
  const lengthError = (tour: Tour): number => Math.abs(tourLength(metres, tour) / lengthMetres - 1);
  const costOf = (error: number): number => WEIGHTS.error * error + WEIGHTS.overAim * Math.max(0, error - AIMED_ERROR);

  const gradeOf = (tour: Tour): Grade => {
    if (isPuzzle)
      return orderGrade(pickMatrix(metres, loop ? [...goalsOf(tour), tour[0], tour[tour.length - 1]] : tour), loop);
    return routeGrade(
      tour
        .slice(1)
        .map((to, i) => ({ walked: metres[tour[i]][to], straight: distanceBetween(points[tour[i]], points[to]) })),
    );
  };
  const gradeFault = (tour: Tour): number => {
    if (!difficulty) return hardness && hardness * Math.max(0, HARDEST_GRADE - gradeOf(tour));
    const [grade, [least, most]] = [gradeOf(tour), AIMED_GRADES[difficulty]];
    return WEIGHTS.offGrade * Math.max(0, least - grade, grade - most);
  };
  const turningFault = (tour: Tour): number => {
    let sharpness = 0;
    for (let i = 2; i < tour.length; i++) {
      const [a, b, c] = [points[tour[i - 2]], points[tour[i - 1]], points[tour[i]]];
      const onward = (b[0] - a[0]) * (c[0] - b[0]) + (b[1] - a[1]) * (c[1] - b[1]);
      sharpness += Math.max(0, SHARPEST_TURN - onward / (distanceBetween(a, b) * distanceBetween(b, c)));
    }
    return WEIGHTS.sharpTurn * sharpness + (WEIGHTS.doubled * doubledMetres(tour)) / lengthMetres;
  };
  const choiceFault = (tour: Tour): number => {
    const goals = goalsOf(tour);
    const names = new Set<string>();
    let [rank, nearest, longest] = [0, Infinity, 0];
    for (const goal of goals) {
      // A junction gets a description of its own later.
      names.add(candidates[goal].goal.kind === 'junction' ? String(goal) : candidates[goal].goal.name);
      rank += ranks[goal];
      nearest = Math.min(nearest, candidates[goal].metresAway);
    }
    for (let i = 1; i < tour.length; i++) longest = Math.max(longest, metres[tour[i - 1]][tour[i]]);
    const spacingError = spacingMetres ? Math.abs(spacingOf(pickMatrix(metres, goals)) / spacingMetres - 1) : 0;
    return (
      costOf(spacingError) / 2 +
      WEIGHTS.outlier * Math.max(0, (longest * (tour.length - 1)) / tourLength(metres, tour) - LONGEST_LEG) +
      (WEIGHTS.rank * rank) / goals.length +
      WEIGHTS.repeatedName * (goals.length - names.size) +
      (loop ? 0 : WEIGHTS.walkToStart * Math.max(0, nearest / lengthMetres - FREE_WALK))
    );
  };

  // The cheapest first, since most tours are refused by those.
  const parts = [
    (tour: Tour) => costOf(lengthError(tour)),
    choiceFault,
    gradeFault,
    ...(isFixed ? [turningFault] : []),
  ];
  return {
    of(tour, most = Infinity) {
      let fault = 0;
      for (let i = 0; i < parts.length && fault <= most; i++) fault += parts[i](tour);
      return fault;
    },
    isMet: (tour) =>
      lengthError(tour) <= TOLERANCE.length &&
      (!difficulty || difficultyAt(gradeOf(tour)) === difficulty) &&
      (!isFixed || doubledMetres(tour) <= TOLERANCE.doubled * lengthMetres),
  };
}
