/** The CPU reference for a whole chunk, and for the host's questions about single points of it. */
import { toLocal } from '../../geo/chunk.ts';
import type { LatLon } from '../../geo/position.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import type { Plant } from '../../world/layout.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { classifyBiomes } from './biomes.ts';
import { denseHeight, densify } from './densify.ts';
import { rasteriseMasks } from './masks.ts';
import { scatter } from './scatter.ts';
import { createSmoother, smooth, triangleAt } from './smooth.ts';
import { type Ground, growPlants } from './vegetation.ts';

export interface ComputedChunk extends Ground {
  plants: Plant[];
}

export function computeChunk(input: ChunkInput, settings: GrowthSettings): ComputedChunk {
  const masks = rasteriseMasks(input);
  const terrain = smooth(input, densify(input));
  const ground = { masks, terrain, biomes: classifyBiomes(input.chunk, settings.biomes, terrain, masks) };
  return { ...ground, plants: growPlants(input, settings, ground, scatter(input.chunk)) };
}

const smoothers = new WeakMap<ChunkInput, ReturnType<typeof createSmoother>>();

/** The height in metres of the drawn ground at a position within the chunk. It computes three terrain points. */
export function groundHeight(input: ChunkInput, { lat, lon }: LatLon): number {
  const smoothed = smoothers.get(input) ?? createSmoother(input);
  smoothers.set(input, smoothed);
  const heightAt = (column: number, row: number): number => smoothed(column, row, denseHeight(input, column, row));
  return triangleAt(heightAt, ...toLocal(input.chunk, [lon, lat])).height / 100;
}
