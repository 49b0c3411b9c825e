/** The CPU reference for a whole chunk, and for the host's questions about single points of it. */
import { toLocal } from '../../geo/chunk.ts';
import type { LatLon } from '../../geo/position.ts';
import { BIOMES, type BiomeName } from '../../world/biomes.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import { GRIDS, type Plant } from '../../world/layout.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { biomeAt, classifyBiomes, placeCentres } from './biomes.ts';
import { denseHeight, densify } from './densify.ts';
import { coverAt, rasteriseMasks } from './masks.ts';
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

type HeightAt = (column: number, row: number) => number;
const known = new WeakMap<ChunkInput, HeightAt>();

/** Computes terrain points one by one, as they are asked for. */
function heightsOf(input: ChunkInput): HeightAt {
  let heightAt = known.get(input);
  if (!heightAt) {
    const smoothed = createSmoother(input);
    const heights = new Map<number, number>();
    heightAt = (column, row) => {
      const key = row * GRIDS.PADDED_COLUMNS + column;
      const height = heights.get(key) ?? smoothed(column, row, denseHeight(input, column, row));
      heights.set(key, height);
      return height;
    };
    known.set(input, heightAt);
  }
  return heightAt;
}

/** The height in metres of the drawn ground at a position within the chunk. */
export function groundHeight(input: ChunkInput, { lat, lon }: LatLon): number {
  return triangleAt(heightsOf(input), ...toLocal(input.chunk, [lon, lat])).height / 100;
}

/** The biome that the GPU gives the terrain point nearest to a position within the chunk. */
export function biomeNear(input: ChunkInput, mode: GrowthSettings['biomes'], { lat, lon }: LatLon): BiomeName {
  const { chunk } = input;
  const [x, y] = toLocal(chunk, [lon, lat]).map((units, axis) => {
    const step = 1 << (GRIDS.TERRAIN_BITS + axis);
    return Math.round(units / step) * step;
  });
  const site = (): { height: number; cover: number } => ({
    height: heightsOf(input)(x >> GRIDS.TERRAIN_BITS, y >> (GRIDS.TERRAIN_BITS + 1)),
    cover: coverAt(input, x, y),
  });
  return BIOMES[biomeAt(chunk, placeCentres(chunk), x, y, mode === 'natural' ? site() : undefined).biome].name;
}
