/** CPU twin of `vegetation.wgsl`: thins the scattered discs, and gives each that is left a species. */
import { type Chunk, chunkOrigin } from '../../geo/chunk.ts';
import { CHUNK_HEIGHT_CM, chunkWidthCm } from '../../geo/grid.ts';
import { evenNoise, hash } from '../../geo/noise.ts';
import { DEFAULT_TABLE } from '../../world/biome-table.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import {
  type BiomePoint,
  DISC,
  type Disc,
  GRIDS,
  LAYERS,
  MASK_STEP_CM,
  type Plant,
  type TerrainPoint,
} from '../../world/layout.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { maskAt } from './masks.ts';
import { triangleAt } from './smooth.ts';

export const VEGETATION = {
  /** Meadows are about 76 m across. */
  MEADOW_BITS: 14,
  /** In 1/1024: 40°. The ground is drawn as bare rock from about here. */
  CLIFF_SLOPE: 860,
  /** The furthest that a point can be from the mask's nearest texel. */
  TEXEL_SLACK_CM: 88,
  VEGETATION_SALT: 30,
};

export interface Ground {
  terrain: TerrainPoint[];
  masks: Uint32Array;
  biomes: BiomePoint[];
}

const { TERRAIN_BITS, TERRAIN_COLUMNS, TERRAIN_ROWS } = GRIDS;
const { CLIFF_SLOPE, VEGETATION_SALT } = VEGETATION;

/** A share from 0 to 1, as the integer out of 1024 that decisions are made with. */
export function toFixedShare(share: number): number {
  return Math.round(share * 1024);
}

/** In centimetres. */
export function heightOn({ terrain }: Ground, x: number, y: number): number {
  return triangleAt((column, row) => terrain[row * TERRAIN_COLUMNS + column].height, x, y).height;
}

/** The ground's height at a point, unless it is a cliff. */
export function footing({ terrain }: Ground, chunk: Chunk, x: number, y: number): number | undefined {
  const heightAt = (column: number, row: number): number => terrain[row * TERRAIN_COLUMNS + column].height;
  const { height, riseEast, riseNorth } = triangleAt(heightAt, x, y);
  const slopeOf = (rise: number, cells: number, size: number): number =>
    Math.min(CLIFF_SLOPE, ((Math.min(1000, Math.abs(rise)) * 1024 * cells) / size) | 0);
  const east = slopeOf(riseEast, TERRAIN_COLUMNS - 1, chunkWidthCm(chunk.row));
  const north = slopeOf(riseNorth, TERRAIN_ROWS - 1, CHUNK_HEIGHT_CM);
  return east * east + north * north < CLIFF_SLOPE * CLIFF_SLOPE ? height : undefined;
}

export function nearestBiomePoint({ biomes }: Ground, x: number, y: number): BiomePoint {
  return biomes[(((y >> TERRAIN_BITS) + 1) >> 1) * TERRAIN_COLUMNS + (((x >> (TERRAIN_BITS - 1)) + 1) >> 1)];
}

export function growPlants(input: ChunkInput, settings: GrowthSettings, ground: Ground, scattered: Disc[]): Plant[] {
  const { DENSITIES, MOST_SPECIES, SPECIES_IDS, SPECIES_UNTIL } = (settings.table ?? DEFAULT_TABLE).lists;
  const [originX, originY] = chunkOrigin(input.chunk);
  const [density, lushness] = [toFixedShare(settings.density), toFixedShare(settings.lushness)];

  const grow = ({ x, y, radius }: Disc, isMapped: boolean): Plant[] => {
    // A scattered plant keeps its whole disc clear. A mapped tree is known to be there, so only its trunk must be.
    const clearance = VEGETATION.TEXEL_SLACK_CM + (isMapped ? 0 : radius);
    for (let layer = 0; layer < (isMapped ? LAYERS.CLEAR : LAYERS.FIRST_COVER); layer++) {
      if ((maskAt(ground.masks, layer, x, y) - 128) * MASK_STEP_CM < clearance) return [];
    }
    const height = footing(ground, input.chunk, x, y);
    if (height === undefined) return [];

    const draws = hash(originX + x, originY + y, VEGETATION_SALT);
    const point = nearestBiomePoint(ground, x, y);
    const biome = (draws & 255) < point.mixing ? point.neighbour : point.biome;
    let choice = biome * MOST_SPECIES;
    if (!isMapped) {
      if (((draws >>> 8) & 1023) >= (DENSITIES[biome] * density) >> 10) return [];
      if (evenNoise(originX + x, originY + y, VEGETATION.MEADOW_BITS, VEGETATION_SALT + 1) >= lushness) return [];
      while (draws >>> 22 >= SPECIES_UNTIL[choice]) choice++;
    }
    return density === 0 ? [] : [{ x, y, height, radius, species: SPECIES_IDS[choice], biome }];
  };

  return [
    ...scattered.flatMap((disc) => grow(disc, false)),
    ...DISC.unpack(input.trees).flatMap((disc) => grow(disc, true)),
  ];
}
