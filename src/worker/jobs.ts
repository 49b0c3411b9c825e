/** What can be asked of the open sources, away from the main thread. Each job takes a signal, then plain data. */
import { transfer } from 'comlink';
import { biomeNear, computeChunk, groundHeight } from '../compute/reference/chunk.ts';
import { referenceDigest } from '../compute/reference/digest.ts';
import { packChunk } from '../compute/reference/packed.ts';
import { type Chunk, chunkAt } from '../geo/chunk.ts';
import type { GridPoint } from '../geo/grid.ts';
import type { Box, LatLon } from '../geo/position.ts';
import type { Sources } from '../map/sources/open.ts';
import { spans } from '../map/spans.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import { sampleCoarseRelief } from '../world/horizon.ts';
import type { Standing } from '../world/layout.ts';
import type { GrowthSettings } from '../world/settings.ts';
import { paintBiomes } from './biome-picture.ts';
import { createChunkBuilder } from './builder.ts';
import type { GameJobs } from './game-jobs.ts';
import { createStreetJobs } from './street-jobs.ts';

export function createJobs(data: Sources) {
  const { map, elevation } = data;
  const builder = createChunkBuilder(map, elevation);
  const inputAt = async (position: LatLon, signal: AbortSignal): Promise<ChunkInput> =>
    (await builder.prepare(chunkAt(position), signal)).input;
  let games: Promise<GameJobs> | undefined;
  /** The first screen needs none of the games' code. */
  const later = <Name extends keyof GameJobs>(name: Name): GameJobs[Name] =>
    (async (...values: unknown[]) => {
      games ??= import('./game-jobs.ts').then((module) => module.createGameJobs(data));
      return Reflect.apply((await games)[name], undefined, values);
    }) as GameJobs[Name];
  return {
    async build(signal: AbortSignal, chunk: Chunk) {
      const built = await builder.build(chunk, signal);
      return transfer(built, [built.mesh.vertices, built.mesh.indices.buffer]);
    },
    featuresIn: (signal: AbortSignal, box: Box) => map.featuresIn(box, signal),
    heightAt: async (signal: AbortSignal, position: LatLon) => groundHeight(await inputAt(position, signal), position),
    biomeAt: async (signal: AbortSignal, position: LatLon, mode: GrowthSettings['biomes']) =>
      biomeNear(await inputAt(position, signal), mode, position),
    coarseRelief: (signal: AbortSignal, near: LatLon) => sampleCoarseRelief(near, elevation, signal),
    spans: async (_: AbortSignal) => spans,
    biomePicture: async (_: AbortSignal, box: Box, side: number) => paintBiomes(box, side),
    ...createStreetJobs(map),
    spots: later('spots'),
    course: later('course'),
    arrange: later('arrange'),
    route: later('route'),
    print: later('print'),
    transpose: later('transpose'),
    referenceDigest: async (
      _: AbortSignal,
      input: ChunkInput,
      settings: GrowthSettings,
      mesh: Standing,
      focus: GridPoint,
    ) => referenceDigest(input, computeChunk(input, settings), mesh, focus),
    referenceChunk: async (_: AbortSignal, input: ChunkInput, settings: GrowthSettings, mesh: Standing) =>
      packChunk(input.chunk, computeChunk(input, settings), mesh),
  };
}

export type Jobs = ReturnType<typeof createJobs>;
