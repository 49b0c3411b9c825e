/** The CPU reference, which gives what the GPU does without needing one. */
import { biomeNear, groundHeight } from '../compute/reference/chunk.ts';
import { type GrownPlant, plantsWithin } from '../compute/reference/plants.ts';
import { chunkAt } from '../geo/chunk.ts';
import type { LatLon } from '../geo/position.ts';
import { SharedLoads } from '../map/net/shared-loads.ts';
import type { MapData } from '../map/sources/open.ts';
import type { BiomeName } from '../world/biomes.ts';
import { buildChunkInput, type ChunkInput, mapBoxOf } from '../world/chunk-input.ts';
import { DEFAULT_SETTINGS, type GrowthSettings } from '../world/settings.ts';
import { checkPosition } from './checks.ts';

export interface ReferenceWorld {
  /** Of the drawn ground, in metres above sea level. */
  heightAt(position: LatLon): Promise<number>;
  biomeAt(position: LatLon): Promise<BiomeName>;
  plantsWithin(centre: LatLon, metres: number): Promise<GrownPlant[]>;
}

const CHUNKS_IN_MEMORY = 32;

export function referenceWorld(data: MapData, changes: Partial<GrowthSettings> = {}): ReferenceWorld {
  const settings = { ...DEFAULT_SETTINGS, ...changes };
  const inputs = new SharedLoads<ChunkInput>(CHUNKS_IN_MEMORY);
  const inputAt = (position: LatLon): Promise<ChunkInput> => {
    const chunk = chunkAt(checkPosition(position, 'The position'));
    return inputs.get(String(chunk.id), async () =>
      buildChunkInput(chunk, await data.map.featuresIn(mapBoxOf(chunk)), data.elevation),
    );
  };
  return {
    heightAt: async (position) => groundHeight(await inputAt(position), position),
    biomeAt: async (position) => biomeNear(await inputAt(position), settings.biomes, position),
    plantsWithin: async (centre, metres) => plantsWithin(data, checkPosition(centre, 'The centre'), metres, settings),
  };
}
