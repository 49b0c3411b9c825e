/** The plants around a position, as the GPU grows them, in plain units. */
import { chunksWithin, fromLocal } from '../../geo/chunk.ts';
import { distanceMetres, type LatLon } from '../../geo/position.ts';
import type { MapData } from '../../map/sources/open.ts';
import { DEFAULT_TABLE } from '../../world/biome-table.ts';
import type { BiomeName, SpeciesName } from '../../world/biomes.ts';
import { buildChunkInput, mapBoxOf } from '../../world/chunk-input.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { computeChunk } from './chunk.ts';
import { groundHeight } from './points.ts';

export interface GrownPlant<Biome = BiomeName, Species = SpeciesName> {
  position: LatLon;
  /** Of the ground under it, above sea level. */
  heightMetres: number;
  /** Of the ground that it keeps free. */
  radiusMetres: number;
  species: Species;
  biome: Biome;
}

/** With `ground` as `mapped`, heights leave out the biomes' dunes and hummocks. */
export async function plantsWithin(
  { map, elevation }: MapData,
  centre: LatLon,
  metres: number,
  settings: GrowthSettings,
  ground: 'drawn' | 'mapped' = 'drawn',
): Promise<GrownPlant<string, string>[]> {
  const table = settings.table ?? DEFAULT_TABLE;
  const found: GrownPlant<string, string>[][] = [];
  for (const chunk of chunksWithin(centre, metres)) {
    const input = await buildChunkInput(chunk, await map.featuresIn(mapBoxOf(chunk)), elevation);
    const { plants } = computeChunk(input, settings);
    found.push(
      plants.map(({ x, y, height, radius, species, biome }) => ({
        position: fromLocal(chunk, x, y),
        heightMetres:
          ground === 'drawn' ? height / 100 : Number(groundHeight(input, fromLocal(chunk, x, y)).toFixed(2)),
        radiusMetres: radius / 100,
        species: table.species[species],
        biome: table.names[biome],
      })),
    );
  }
  return found.flat().filter(({ position }) => distanceMetres(centre, position) <= metres);
}
