/** What can be asked of the open sources, away from the main thread. Each job takes a signal, then plain data. */
import { transfer } from 'comlink';
import { type BiomeSettings, biomeNear, groundHeight } from '../compute/reference/points.ts';
import { type Chunk, chunkAt } from '../geo/chunk.ts';
import type { Box, LatLon } from '../geo/position.ts';
import type { Sources } from '../map/sources/open.ts';
import { spans } from '../map/spans.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import { sampleCoarseRelief } from '../world/horizon.ts';
import { createChunkBuilder } from './builder.ts';
import { createStreetJobs } from './street-jobs.ts';

/** Gives jobs by name, whose code is loaded when the first of them is asked for. The first screen needs none of it. */
function onDemand<Group>(load: () => Promise<Group>): <Name extends keyof Group>(name: Name) => Group[Name] {
  let group: Promise<Group> | undefined;
  return (name) =>
    (async (...values: unknown[]) => {
      group ??= load();
      return Reflect.apply((await group)[name] as () => unknown, undefined, values);
    }) as Group[typeof name];
}

export function createJobs(data: Sources) {
  const { map, elevation } = data;
  const builder = createChunkBuilder(map, elevation);
  const inputAt = async (position: LatLon, signal: AbortSignal): Promise<ChunkInput> =>
    (await builder.prepare(chunkAt(position), signal)).input;
  const game = onDemand(async () => (await import('./game-jobs.ts')).createGameJobs(data));
  const reference = onDemand(async () => (await import('./reference-jobs.ts')).createReferenceJobs());
  const explore = onDemand(async () => (await import('./explore-jobs.ts')).createExploreJobs(data, builder));
  return {
    async build(signal: AbortSignal, chunk: Chunk) {
      const built = await builder.build(chunk, signal);
      return transfer(built, [built.mesh.vertices, built.mesh.indices.buffer]);
    },
    featuresIn: (signal: AbortSignal, box: Box) => map.featuresIn(box, signal),
    heightAt: async (signal: AbortSignal, position: LatLon, settings?: BiomeSettings) =>
      groundHeight(await inputAt(position, signal), position, settings),
    biomeAt: async (signal: AbortSignal, position: LatLon, settings: BiomeSettings) =>
      biomeNear(await inputAt(position, signal), settings, position),
    coarseRelief: (signal: AbortSignal, near: LatLon) => sampleCoarseRelief(near, elevation, signal),
    spans: async (_: AbortSignal) => spans,
    ...createStreetJobs(map),
    spots: game('spots'),
    course: game('course'),
    arrange: game('arrange'),
    route: game('route'),
    print: game('print'),
    transpose: game('transpose'),
    sightings: explore('sightings'),
    walkedWays: explore('walkedWays'),
    neighbourhood: explore('neighbourhood'),
    loop: explore('loop'),
    referenceDigest: reference('referenceDigest'),
    referenceChunk: reference('referenceChunk'),
    biomePicture: reference('biomePicture'),
  };
}

export type Jobs = ReturnType<typeof createJobs>;
