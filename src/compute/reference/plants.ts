/** The plants around a position, as the GPU grows them, in plain units. */
import { chunksWithin, fromLocal } from '../../geo/chunk.ts';
import { distanceMetres, type LatLon } from '../../geo/position.ts';
import type { MapData } from '../../map/sources/open.ts';
import { BIOMES, type BiomeName, SPECIES, type SpeciesName } from '../../world/biomes.ts';
import { buildChunkInput, mapBoxOf } from '../../world/chunk-input.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { computeChunk } from './chunk.ts';

export interface GrownPlant {
  position: LatLon;
  /** Of the ground under it, above sea level. */
  heightMetres: number;
  /** Of the ground that it keeps free. */
  radiusMetres: number;
  species: SpeciesName;
  biome: BiomeName;
}

export async function plantsWithin(
  { map, elevation }: MapData,
  centre: LatLon,
  metres: number,
  settings: GrowthSettings,
): Promise<GrownPlant[]> {
  const found: GrownPlant[][] = [];
  for (const chunk of chunksWithin(centre, metres)) {
    const { plants } = computeChunk(
      await buildChunkInput(chunk, await map.featuresIn(mapBoxOf(chunk)), elevation),
      settings,
    );
    found.push(
      plants.map(({ x, y, height, radius, species, biome }) => ({
        position: fromLocal(chunk, x, y),
        heightMetres: height / 100,
        radiusMetres: radius / 100,
        species: SPECIES[species],
        biome: BIOMES[biome].name,
      })),
    );
  }
  return found.flat().filter(({ position }) => distanceMetres(centre, position) <= metres);
}
