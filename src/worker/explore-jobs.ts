/** The jobs for the journal and the daily walk. */
import { type ComputedChunk, computeChunk } from '../compute/reference/chunk.ts';
import { biomeNear } from '../compute/reference/points.ts';
import { NEIGHBOURHOOD_METRES } from '../game/explore/journal.ts';
import { findLoop, type LoopRequest } from '../game/explore/loop.ts';
import { LANDMARK_METRES, landmarksAmong, neighbourhoodOf, walkedWays } from '../game/explore/neighbourhood.ts';
import { MEETING_METRES, sightingsIn } from '../game/explore/sightings.ts';
import { type StoredGround, Trodden } from '../game/explore/trodden.ts';
import { chunksWithin } from '../geo/chunk.ts';
import { type Box, boxCentre, distanceMetres, type LatLon } from '../geo/position.ts';
import { SharedLoads } from '../map/net/shared-loads.ts';
import type { MapData } from '../map/sources/open.ts';
import type { Limits } from '../walk/limits.ts';
import { type Survey, surveyAround } from '../walk/survey.ts';
import type { GrowthSettings, PartOfDay } from '../world/settings.ts';
import type { ChunkBuilder } from './builder.ts';

/** As many as meet at a corner. */
const GROWN_CHUNKS = 4;
const SURVEY_METRES = 700;

export function createExploreJobs(data: MapData, builder: ChunkBuilder) {
  const grown = new SharedLoads<ComputedChunk>(GROWN_CHUNKS);
  let last: Survey | undefined;
  return {
    async sightings(signal: AbortSignal, at: LatLon, settings: GrowthSettings, part: PartOfDay) {
      const chunks = await Promise.all(
        chunksWithin(at, MEETING_METRES.animal).map((chunk) => builder.prepare(chunk, signal)),
      );
      const keys = [`biome:${biomeNear(chunks[0].input, settings, at)}`];
      for (const { input, gaps } of chunks) {
        const key = JSON.stringify([input.chunk.id, settings.biomes, settings.density, settings.lushness, gaps]);
        const ground = await grown.get(key, async () => computeChunk(input, settings), signal);
        keys.push(...sightingsIn(input.chunk, ground, at, part));
      }
      const landmarks = landmarksAmong(chunks.flatMap(({ features }) => features));
      return { keys, landmarks: landmarks.filter(({ position }) => distanceMetres(at, position) <= LANDMARK_METRES) };
    },
    walkedWays: async (signal: AbortSignal, box: Box, trodden: StoredGround) =>
      walkedWays(await data.map.featuresIn(box, signal), new Trodden(trodden)),
    async neighbourhood(signal: AbortSignal, at: LatLon, trodden: StoredGround, { stepFree = false }: Limits) {
      const serves = (survey: Survey): boolean =>
        Boolean(survey.limits.stepFree) === stepFree &&
        distanceMetres(boxCentre(survey.box), at) < SURVEY_METRES - NEIGHBOURHOOD_METRES;
      if (!last || !serves(last)) last = await surveyAround(data, at, SURVEY_METRES, signal, { stepFree });
      return neighbourhoodOf(last, at, new Trodden(trodden));
    },
    loop: (signal: AbortSignal, request: LoopRequest) => findLoop(data, request, signal),
  };
}
