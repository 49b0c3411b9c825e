/** Wildwalk’s own biomes and their species, sorted by warmth. Shaders and the CPU reference read them as a `BiomeTable`. */
import { COVERS, type Cover } from '../map/model/features.ts';

/** The climates of the natural mode, coldest first, and the yearly mean in °C at which each next one starts. */
export const CLIMATES = ['frozen', 'cold', 'mild', 'hot', 'tropical'] as const;
export const CLIMATE_STARTS_CELSIUS = [-3, 5, 19, 25];

/** Mapped land cover, or the moisture where none is mapped. */
type Ground = 'dry' | 'wet' | Cover;
export const GROUNDS: Ground[] = ['dry', 'wet', ...COVERS];

export interface Biome {
  name: string;
  /** Balanced mode: its temperature band, from 0 for the coldest. Within a band, the table runs from dry to wet. */
  warmth: number;
  /** Natural mode: the grounds that it takes in each climate. */
  habitat: Partial<Record<(typeof CLIMATES)[number], Ground[]>>;
  /** Of the ground, and of the patches on it, in sRGB. */
  colour: number;
  patches: number;
  /** From 0 to 1: how much the wind has rippled the ground, and how much of it holds tufts of grass. */
  ripples: number;
  grass: number;
  /** Metres by which it raises and lowers open ground, at most: in long ridges, and in lumps. */
  ridges: number;
  lumps: number;
  /** The colour of the flowers among the grass. */
  flowers: number;
  /**
   * What it lays on a town, in two colours: the share of roofs that it covers, and the metres that it climbs up walls and
   * hangs from eaves, at most.
   */
  overgrowth: { colour: number; blossoms: number; roofs: number; climbs: number; hangs: number };
  /** The share of the scattered discs that hold a plant. */
  density: number;
  /** Relative frequencies. The first species also stands for the trees on the map. */
  species: Record<string, number>;
  /** What quests look for in it: one, several, its colour, and its shape if that is no gem. */
  treasure: { one: string; many: string; colour: string; shape?: 'sword' | 'shield' };
}

export const BIOMES = [
  {
    name: 'snow',
    warmth: 0,
    habitat: {
      frozen: ['dry', 'wet', 'farmland', 'grass', 'wetland', 'sand', 'rock', 'glacier'],
      cold: ['rock', 'glacier'],
      mild: ['glacier'],
      hot: ['glacier'],
      tropical: ['glacier'],
    },
    colour: 0xe9f0f6,
    patches: 0xcfdff0,
    ripples: 0.7,
    grass: 0,
    ridges: 0.6,
    lumps: 0.1,
    flowers: 0xffffff,
    overgrowth: { colour: 0xfafcff, blossoms: 0xe4eefa, roofs: 0.72, climbs: 2, hangs: 1.6 },
    density: 0.42,
    species: { 'snowy fir': 6, 'snowy boulder': 3, 'ice shard': 1 },
    treasure: { one: 'frost crystal', many: 'frost crystals', colour: '#4fc3ff' },
  },
  {
    name: 'taiga',
    warmth: 0,
    habitat: { frozen: ['forest'], cold: ['wet', 'forest'] },
    colour: 0x6f9470,
    patches: 0x93906a,
    ripples: 0,
    grass: 0.45,
    ridges: 0,
    lumps: 0.35,
    flowers: 0xb58ad6,
    overgrowth: { colour: 0x4d7a60, blossoms: 0xb9cdb4, roofs: 0.36, climbs: 4, hangs: 1 },
    density: 0.9,
    species: { spruce: 6, larch: 2, pine: 2, boulder: 1 },
    treasure: { one: 'amber drop', many: 'amber drops', colour: '#ff9d1e' },
  },
  {
    name: 'plains',
    warmth: 1,
    habitat: {
      cold: ['dry', 'farmland', 'grass'],
      mild: ['dry', 'farmland', 'grass', 'rock'],
      hot: ['farmland'],
      tropical: ['farmland'],
    },
    colour: 0xaec760,
    patches: 0xd6cf72,
    ripples: 0,
    grass: 1,
    ridges: 0.15,
    lumps: 0,
    flowers: 0xf0584a,
    overgrowth: { colour: 0xb4c95c, blossoms: 0xf0584a, roofs: 0.34, climbs: 3, hangs: 0.8 },
    density: 0.3,
    species: { poplar: 2, 'blossom tree': 1, 'flowering bush': 4, haystack: 1, boulder: 1 },
    treasure: { one: 'sun seed', many: 'sun seeds', colour: '#ffe03c' },
  },
  {
    name: 'forest',
    warmth: 1,
    habitat: { mild: ['wet', 'forest'], hot: ['forest'] },
    colour: 0x6fa84e,
    patches: 0x578f47,
    ripples: 0,
    grass: 0.8,
    ridges: 0,
    lumps: 0.2,
    flowers: 0xfdfbf0,
    overgrowth: { colour: 0x5a9e44, blossoms: 0xe8983c, roofs: 0.36, climbs: 12, hangs: 1.5 },
    density: 1,
    species: { oak: 5, birch: 3, maple: 1, bush: 2 },
    treasure: { one: 'shield', many: 'shields', colour: '#5b9bff', shape: 'shield' },
  },
  {
    name: 'swamp',
    warmth: 1,
    habitat: { cold: ['wetland'], mild: ['wetland'], hot: ['wetland'], tropical: ['wetland'] },
    colour: 0x76804c,
    patches: 0x4a665c,
    ripples: 0,
    grass: 0.7,
    ridges: 0,
    lumps: 0.6,
    flowers: 0xe9d75a,
    overgrowth: { colour: 0x667a3c, blossoms: 0x3f6a5e, roofs: 0.46, climbs: 5, hangs: 8 },
    density: 0.7,
    species: { willow: 3, reeds: 4, 'dead tree': 2, toadstool: 1 },
    treasure: { one: 'marsh light', many: 'marsh lights', colour: '#c07bff' },
  },
  {
    name: 'desert',
    warmth: 2,
    habitat: { cold: ['sand'], mild: ['sand'], hot: ['dry', 'sand', 'rock'], tropical: ['sand', 'rock'] },
    colour: 0xe9c583,
    patches: 0xdca86c,
    ripples: 1,
    grass: 0.03,
    ridges: 1,
    lumps: 0,
    flowers: 0xf58fb0,
    overgrowth: { colour: 0xecc985, blossoms: 0xdca86c, roofs: 0.52, climbs: 4, hangs: 0.3 },
    density: 0.28,
    species: { saguaro: 4, 'barrel cactus': 2, sandstone: 3 },
    treasure: { one: 'sword', many: 'swords', colour: '#ff5a4a', shape: 'sword' },
  },
  {
    name: 'oasis',
    warmth: 2,
    habitat: { hot: ['wet', 'grass'], tropical: ['dry', 'grass'] },
    colour: 0x83cc86,
    patches: 0xe3d79c,
    ripples: 0.2,
    grass: 0.55,
    ridges: 0.35,
    lumps: 0,
    flowers: 0xff86ac,
    overgrowth: { colour: 0x58b874, blossoms: 0xff6fa5, roofs: 0.36, climbs: 4, hangs: 5 },
    density: 0.55,
    species: { 'date palm': 5, agave: 3, oleander: 2 },
    treasure: { one: 'rose pearl', many: 'rose pearls', colour: '#ff7fc0' },
  },
  {
    name: 'jungle',
    warmth: 2,
    habitat: { tropical: ['wet', 'forest'] },
    colour: 0x3a9058,
    patches: 0x2a7352,
    ripples: 0,
    grass: 0.9,
    ridges: 0,
    lumps: 0.3,
    flowers: 0xff9436,
    overgrowth: { colour: 0x2c9150, blossoms: 0xff9436, roofs: 0.46, climbs: 9, hangs: 9 },
    density: 1,
    species: { kapok: 4, banana: 3, fern: 3, bamboo: 2 },
    treasure: { one: 'emerald', many: 'emeralds', colour: '#35f0a0' },
  },
] as const satisfies Biome[];

export type BiomeName = (typeof BIOMES)[number]['name'];
type KeysOf<Union> = Union extends unknown ? keyof Union : never;
export type SpeciesName = KeysOf<(typeof BIOMES)[number]['species']>;

const TABLE: readonly Biome[] = BIOMES;

export function treasureOf(name: BiomeName): Biome['treasure'] {
  return TABLE[TABLE.findIndex((biome) => biome.name === name)].treasure;
}

export const SPECIES = [...new Set(TABLE.flatMap((biome) => Object.keys(biome.species)))] as SpeciesName[];
