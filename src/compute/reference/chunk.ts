/** The CPU reference for a whole chunk. */
import type { ChunkInput } from '../../world/chunk-input.ts';
import type { Plant } from '../../world/layout.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { classifyBiomes } from './biomes.ts';
import { densify } from './densify.ts';
import { rasteriseMasks } from './masks.ts';
import { scatter } from './scatter.ts';
import { shape } from './shape.ts';
import { smooth } from './smooth.ts';
import { type Ground, growPlants } from './vegetation.ts';

export interface ComputedChunk extends Ground {
  plants: Plant[];
}

export function computeChunk(input: ChunkInput, settings: GrowthSettings): ComputedChunk {
  const masks = rasteriseMasks(input);
  const smoothed = smooth(input, densify(input));
  const biomes = classifyBiomes(input.chunk, settings, smoothed, masks);
  const ground = { masks, biomes, terrain: shape(input, { masks, biomes, terrain: smoothed }, settings.table) };
  return { ...ground, plants: growPlants(input, settings, ground, scatter(input.chunk)) };
}
