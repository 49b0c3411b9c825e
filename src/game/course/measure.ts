/** Measures a course that someone has drawn or brought along. */
import { type Box, boxCentre, boxOfPositions, distanceMetres, distanceToBox, grownBox } from '../../geo/position.ts';
import type { MapData } from '../../map/sources/open.ts';
import { limitsOf } from '../../walk/limits.ts';
import { type Survey, surveyAround } from '../../walk/survey.ts';
import { GOAL_COUNT, leastGoalsOf, type Plan, stopsOf } from '../game.ts';
import { type Arrangement, arrange, siteGoals } from './arrange.ts';

/** A walk between two goals may stray this far outside their box. Twice as much is surveyed, so that it lasts for some edits. */
const DETOUR_METRES = 500;
const WIDEST_COURSE_METRES = 15_000;

/** `last` is given again where it still serves. */
export async function surveyOfPlan(data: MapData, plan: Plan, signal?: AbortSignal, last?: Survey): Promise<Survey> {
  const positions = stopsOf(plan);
  const isWithin = (box: Box): boolean => positions.every((position) => distanceToBox(position, box) === 0);
  const isAlike = JSON.stringify(last?.limits) === JSON.stringify(limitsOf(plan));
  if (last && isAlike && isWithin(grownBox(last.box, -DETOUR_METRES))) return last;
  const centre = boxCentre(boxOfPositions(positions));
  const reach = Math.max(...positions.map((position) => distanceMetres(centre, position)));
  if (2 * reach > WIDEST_COURSE_METRES)
    throw new Error(
      `The goals are spread over ${Math.round(reach / 500)} km, and a course spans at most ${WIDEST_COURSE_METRES / 1000} km`,
    );
  return surveyAround(data, centre, reach + 2 * DETOUR_METRES, signal, plan);
}

export function measuredOn(survey: Survey, plan: Plan): Arrangement {
  if (plan.goals.length < leastGoalsOf(plan))
    throw new Error(`A course has at least ${GOAL_COUNT.least} goals, or one between a start and a finish`);
  return arrange(survey, siteGoals(survey, plan.goals), plan);
}

export async function measurePlan(data: MapData, plan: Plan): Promise<Arrangement> {
  return measuredOn(await surveyOfPlan(data, plan), plan);
}
