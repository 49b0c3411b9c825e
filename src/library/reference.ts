/** The CPU reference, which gives what the GPU does without needing one. */

import { type GrownPlant, plantsWithin } from '../compute/reference/plants.ts';
import { biomeNear, groundHeight } from '../compute/reference/points.ts';
import { chunkAt } from '../geo/chunk.ts';
import type { LatLon } from '../geo/position.ts';
import { SharedLoads } from '../map/net/shared-loads.ts';
import type { MapData } from '../map/sources/open.ts';
import type { BiomeName, SpeciesName } from '../world/biomes.ts';
import { buildChunkInput, type ChunkInput, mapBoxOf } from '../world/chunk-input.ts';
import { DEFAULT_SETTINGS, type GrowthSettings } from '../world/settings.ts';
import { ownTable } from './biomes.ts';
import { checkPosition } from './checks.ts';
import type { Look } from './look.ts';

export interface ReferenceWorld<Biome extends string = BiomeName> {
  /** Of the drawn ground, in metres above sea level. */
  heightAt(position: LatLon): Promise<number>;
  biomeAt(position: LatLon): Promise<Biome>;
  plantsWithin(
    centre: LatLon,
    metres: number,
  ): Promise<GrownPlant<Biome, BiomeName extends Biome ? SpeciesName : string>[]>;
}

const CHUNKS_IN_MEMORY = 32;

/** Only the names of the models count: none is read. */
export function referenceWorld<Biome extends string = BiomeName>(
  data: MapData,
  { biomeTable, models = {}, ...changes }: Partial<Omit<GrowthSettings, 'table'>> & Look<Biome> = {},
): ReferenceWorld<Biome> {
  const settings = { ...DEFAULT_SETTINGS, ...changes, table: ownTable(biomeTable, Object.keys(models)) };
  const inputs = new SharedLoads<ChunkInput>(CHUNKS_IN_MEMORY);
  const inputAt = (position: LatLon): Promise<ChunkInput> => {
    const chunk = chunkAt(checkPosition(position, 'The position'));
    return inputs.get(String(chunk.id), async () =>
      buildChunkInput(chunk, await data.map.featuresIn(mapBoxOf(chunk)), data.elevation),
    );
  };
  const world: Record<keyof ReferenceWorld, (position: LatLon, metres: number) => Promise<unknown>> = {
    heightAt: async (position) => groundHeight(await inputAt(position), position, settings),
    biomeAt: async (position) => biomeNear(await inputAt(position), settings, position),
    plantsWithin: async (centre, metres) => plantsWithin(data, checkPosition(centre, 'The centre'), metres, settings),
  };
  return world as ReferenceWorld<Biome>;
}
