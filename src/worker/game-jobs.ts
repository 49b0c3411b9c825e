/** The jobs that need the walking graph. */
import { cpuScorer, type Scorer } from '../compute/reference/score.ts';
import { createGpuScorer } from '../compute/score.ts';
import { arrange, routeThrough, siteGoals } from '../game/course/arrange.ts';
import { type CourseRequest, generateCourse } from '../game/course/generate.ts';
import type { Game, Goal } from '../game/game.ts';
import { findSpots } from '../game/quest/spots.ts';
import { type TransposeRequest, transposeGame } from '../game/transposition/transpose.ts';
import { boxCentre, boxOfPositions, distanceMetres, distanceToBox, grownBox, type LatLon } from '../geo/position.ts';
import { requestGpu } from '../gpu/device.ts';
import type { MapData } from '../map/sources/open.ts';
import { type Limits, limitsOf } from '../walk/limits.ts';
import { type Survey, surveyAround } from '../walk/survey.ts';
import type { GrowthSettings } from '../world/settings.ts';

/** A walk between two goals may stray this far outside their box. Twice as much is surveyed, so that it lasts for some edits. */
const DETOUR_METRES = 500;
const WIDEST_COURSE_METRES = 15_000;

/** Takes a device only for as long as it is needed, and does without where there is none. */
const anyScorer: Scorer = async (tables, use) => {
  const gpu = await requestGpu().catch(() => undefined);
  try {
    return await (gpu ? await createGpuScorer(gpu) : cpuScorer)(tables, use);
  } finally {
    gpu?.device.destroy();
  }
};

export function createGameJobs(data: MapData) {
  let last: Survey | undefined;
  const surveyOf = async (goals: Goal[], limits: Limits, signal: AbortSignal): Promise<Survey> => {
    const positions = goals.map((goal) => goal.position);
    const isAlike = JSON.stringify(last?.limits) === JSON.stringify(limitsOf(limits));
    const known = last && isAlike && grownBox(last.box, -DETOUR_METRES);
    if (last && known && positions.every((position) => distanceToBox(position, known) === 0)) return last;
    const centre = boxCentre(boxOfPositions(positions));
    const reach = Math.max(...positions.map((position) => distanceMetres(centre, position)));
    if (2 * reach > WIDEST_COURSE_METRES)
      throw new Error(
        `The goals are spread over ${Math.round(reach / 500)} km, and a course spans at most ${WIDEST_COURSE_METRES / 1000} km`,
      );
    last = await surveyAround(data, centre, reach + 2 * DETOUR_METRES, signal, limits);
    return last;
  };
  return {
    spots: (signal: AbortSignal, player: LatLon, mode: GrowthSettings['biomes'], limits: Limits) =>
      findSpots(data, player, mode, signal, limits),
    course: (signal: AbortSignal, request: CourseRequest) => generateCourse(data, request, signal),
    async arrange(signal: AbortSignal, goals: Goal[], texts: Pick<Game, 'title' | 'description'>, limits: Limits) {
      const survey = await surveyOf(goals, limits, signal);
      return arrange(survey, siteGoals(survey, goals), texts);
    },
    async route(signal: AbortSignal, goals: Goal[], limits: Limits) {
      const survey = await surveyOf(goals, limits, signal);
      return routeThrough(survey, siteGoals(survey, goals));
    },
    transpose: (signal: AbortSignal, game: Game, request: TransposeRequest, report: (done: number) => void) =>
      transposeGame(data, game, { ...request, signal, onProgress: (done) => report(done) }, anyScorer),
  };
}

export type GameJobs = ReturnType<typeof createGameJobs>;
