/** What a player can change about the world. */
import type { BiomeTable } from './biome-table.ts';

export interface WorldSettings {
  /** Every chunk that touches this circle around the player is loaded. */
  radiusMetres: number;
  /** From 0 to 1: the share of a biome's plants that grow. */
  density: number;
  /** From 0 to 1: the share of the ground that is not meadow. */
  lushness: number;
  /** `balanced` keeps every biome within a walk. `natural` follows latitude, altitude and mapped land cover. */
  biomes: 'balanced' | 'natural';
  /** When off, all buildings are equally low. */
  realHeights: boolean;
}

/** The settings that decide what grows where. */
export interface GrowthSettings extends Pick<WorldSettings, 'density' | 'lushness' | 'biomes'> {
  /** A program's own biomes. The GPU's stages must have been compiled with the same. */
  table?: BiomeTable;
}

export const DEFAULT_SETTINGS: WorldSettings = {
  radiusMetres: 530,
  density: 0.69,
  lushness: 0.9,
  biomes: 'balanced',
  realHeights: true,
};

export const RADIUS_RANGE_METRES = { min: 250, max: 1000 };

export const PARTS_OF_DAY = ['morning', 'midday', 'afternoon', 'night'] as const;
export type PartOfDay = (typeof PARTS_OF_DAY)[number];
