/** The jobs that need the walking graph. */
import { cpuScorer, type Scorer } from '../compute/reference/score.ts';
import { createGpuScorer } from '../compute/score.ts';
import { routeThrough, siteEnds, siteGoals } from '../game/course/arrange.ts';
import type { CourseRequest } from '../game/course/brief.ts';
import { generateCourse } from '../game/course/generate.ts';
import { measuredOn, surveyOfPlan } from '../game/course/measure.ts';
import { rememberingScout } from '../game/course/scout.ts';
import { type Game, type Plan, tourOf } from '../game/game.ts';
import type { PrintOptions } from '../game/print/sheet.ts';
import { findSpots } from '../game/quest/spots.ts';
import { type TransposeRequest, transposeGame } from '../game/transposition/transpose.ts';
import type { LatLon } from '../geo/position.ts';
import { requestGpu } from '../gpu/device.ts';
import type { MapData } from '../map/sources/open.ts';
import type { Limits } from '../walk/limits.ts';
import type { Survey } from '../walk/survey.ts';
import type { GrowthSettings } from '../world/settings.ts';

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
  const scout = rememberingScout();
  let last: Survey | undefined;
  const surveyOf = async (plan: Plan, signal: AbortSignal): Promise<Survey> => {
    last = await surveyOfPlan(data, plan, signal, last);
    return last;
  };
  return {
    spots: (signal: AbortSignal, player: LatLon, mode: GrowthSettings['biomes'], limits: Limits) =>
      findSpots(data, player, mode, signal, limits),
    course: (signal: AbortSignal, request: CourseRequest) => generateCourse(data, request, signal, scout),
    arrange: async (signal: AbortSignal, plan: Plan) => measuredOn(await surveyOf(plan, signal), plan),
    async route(signal: AbortSignal, plan: Plan) {
      const survey = await surveyOf(plan, signal);
      const goals = siteGoals(survey, plan.goals);
      const stops = [...goals, ...siteEnds(survey, plan.ends, goals)];
      return routeThrough(
        survey,
        tourOf(plan).map((stop) => stops[stop]),
      );
    },
    print: async (signal: AbortSignal, game: Game, options: PrintOptions) =>
      (await import('../game/print/sheet.ts')).printCourse(data, game, options, signal),
    transpose: (signal: AbortSignal, game: Game, request: TransposeRequest, report: (done: number) => void) =>
      transposeGame(data, game, { ...request, signal, onProgress: (done) => report(done) }, anyScorer),
  };
}
