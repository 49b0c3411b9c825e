/** The CPU reference for the host's questions about single points of a chunk. It computes no more than they need. */
import { toLocal } from '../../geo/chunk.ts';
import type { LatLon } from '../../geo/position.ts';
import { DEFAULT_TABLE } from '../../world/biome-table.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import { type BiomePoint, GRIDS } from '../../world/layout.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { biomeAt, placeCentres } from './biomes.ts';
import { denseHeight } from './densify.ts';
import { coverAt, isOpenAt } from './masks.ts';
import { shapeAt } from './shape.ts';
import { createSmoother, triangleAt } from './smooth.ts';

export type BiomeSettings = Pick<GrowthSettings, 'biomes' | 'table'>;
type HeightAt = (column: number, row: number) => number;

const { TERRAIN_BITS, PADDED_COLUMNS } = GRIDS;
const smoothedOnes = new WeakMap<ChunkInput, HeightAt>();
const shapedOnes = new WeakMap<ChunkInput, BiomeSettings & { heightAt: HeightAt }>();

function remembering(heightAt: HeightAt): HeightAt {
  const heights = new Map<number, number>();
  return (column, row) => {
    const key = row * PADDED_COLUMNS + column;
    const height = heights.get(key) ?? heightAt(column, row);
    heights.set(key, height);
    return height;
  };
}

function smoothedHeights(input: ChunkInput): HeightAt {
  let heightAt = smoothedOnes.get(input);
  if (!heightAt) {
    const smoothed = createSmoother(input);
    heightAt = remembering((column, row) => smoothed(column, row, denseHeight(input, column, row)));
    smoothedOnes.set(input, heightAt);
  }
  return heightAt;
}

function biomePoint(input: ChunkInput, { biomes, table }: BiomeSettings, column: number, row: number): BiomePoint {
  const [x, y] = [column << TERRAIN_BITS, row << (TERRAIN_BITS + 1)];
  const site =
    biomes === 'natural' ? { height: smoothedHeights(input)(column, row), cover: coverAt(input, x, y) } : undefined;
  return biomeAt(input.chunk, placeCentres(input.chunk), x, y, site, table);
}

function shapedHeights(input: ChunkInput, { biomes, table }: BiomeSettings): HeightAt {
  const known = shapedOnes.get(input);
  if (known?.biomes === biomes && known.table === table) return known.heightAt;
  const heightAt = remembering((column, row) => {
    const [x, y] = [column << TERRAIN_BITS, row << (TERRAIN_BITS + 1)];
    const height = smoothedHeights(input)(column, row);
    if (!isOpenAt(input, x, y)) return height;
    return height + shapeAt(input, x, y, biomePoint(input, { biomes, table }, column, row), table).height;
  });
  shapedOnes.set(input, { biomes, table, heightAt });
  return heightAt;
}

/**
 * The height in metres of the drawn ground at a position within the chunk. Without settings, the biomes' dunes and
 * hummocks are left out, which changes nothing on or near a way.
 */
export function groundHeight(input: ChunkInput, { lat, lon }: LatLon, settings?: BiomeSettings): number {
  const heightAt = settings ? shapedHeights(input, settings) : smoothedHeights(input);
  return triangleAt(heightAt, ...toLocal(input.chunk, [lon, lat])).height / 100;
}

/** The name of the biome that the GPU gives the terrain point nearest to a position within the chunk. */
export function biomeNear(input: ChunkInput, settings: BiomeSettings, { lat, lon }: LatLon): string {
  const [column, row] = toLocal(input.chunk, [lon, lat]).map((units, axis) =>
    Math.round(units / (1 << (TERRAIN_BITS + axis))),
  );
  return (settings.table ?? DEFAULT_TABLE).names[biomePoint(input, settings, column, row).biome];
}
