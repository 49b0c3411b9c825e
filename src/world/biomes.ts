/** The one table of biomes and their species. Shaders and the CPU reference read it through `BIOME_TABLES`. */
import { COVERS, type Cover } from '../map/model/features.ts';

/** The climates of the natural mode, coldest first, and the yearly mean in °C at which each next one starts. */
const CLIMATES = ['frozen', 'cold', 'mild', 'hot', 'tropical'] as const;
const CLIMATE_STARTS_CELSIUS = [-3, 5, 19, 25];

/** Mapped land cover, or the moisture where none is mapped. */
type Ground = 'dry' | 'wet' | Cover;
const GROUNDS: Ground[] = ['dry', 'wet', ...COVERS];

interface Biome {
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

const MOST_SPECIES = Math.max(...TABLE.map((biome) => Object.keys(biome.species).length));

/** Where each biome's box in (temperature, moisture) ends, out of 1024. Every box has the same area. */
function climateBoxes(): { WARMEST: number[]; WETTEST: number[] } {
  return {
    WARMEST: TABLE.map(({ warmth }) =>
      Math.round((1024 * TABLE.filter((b) => b.warmth <= warmth).length) / TABLE.length),
    ),
    WETTEST: TABLE.map((biome) => {
      const band = TABLE.filter((other) => other.warmth === biome.warmth);
      return Math.round((1024 * (band.indexOf(biome) + 1)) / band.length);
    }),
  };
}

/** `MOST_SPECIES` entries per biome: a species, and the draw out of 1024 below which it is chosen. */
function speciesDraws(): { SPECIES_IDS: number[]; SPECIES_UNTIL: number[] } {
  const rows = TABLE.flatMap(({ species }) => {
    const [names, weights] = [Object.keys(species) as SpeciesName[], Object.values(species)];
    const sum = (count: number): number => weights.slice(0, count).reduce((a, b) => a + b);
    return Array.from({ length: MOST_SPECIES }, (_, i) => ({
      id: SPECIES.indexOf(names[Math.min(i, names.length - 1)]),
      until: Math.round((1024 * sum(i + 1)) / sum(weights.length)),
    }));
  });
  return { SPECIES_IDS: rows.map((row) => row.id), SPECIES_UNTIL: rows.map((row) => row.until) };
}

/** The table as flat lists of integers. `BIOMES` must be sorted by warmth. */
export const BIOME_TABLES = {
  BIOME_COUNT: TABLE.length,
  ...climateBoxes(),
  GROUND_COUNT: GROUNDS.length,
  CLIMATE_COUNT: CLIMATES.length,
  CLIMATE_STARTS: CLIMATE_STARTS_CELSIUS.map((celsius) => celsius * 100),
  HABITATS: CLIMATES.flatMap((climate) =>
    GROUNDS.map((ground) => TABLE.findIndex((biome) => biome.habitat[climate]?.includes(ground))),
  ),
  GROUND_COLOURS: TABLE.map((biome) => biome.colour),
  PATCH_COLOURS: TABLE.map((biome) => biome.patches),
  FLOWER_COLOURS: TABLE.map((biome) => biome.flowers),
  GROWTH_COLOURS: TABLE.map(({ overgrowth }) => overgrowth.colour),
  BLOSSOM_COLOURS: TABLE.map(({ overgrowth }) => overgrowth.blossoms),
  ROOF_SHARES: TABLE.map(({ overgrowth }) => Math.round(overgrowth.roofs * 1024)),
  CLIMBS_CM: TABLE.map(({ overgrowth }) => Math.round(overgrowth.climbs * 100)),
  HANGS_CM: TABLE.map(({ overgrowth }) => Math.round(overgrowth.hangs * 100)),
  RIPPLES: TABLE.map((biome) => Math.round(biome.ripples * 1024)),
  GRASS_SHARES: TABLE.map((biome) => Math.round(biome.grass * 1024)),
  DENSITIES: TABLE.map((biome) => Math.round(biome.density * 1024)),
  MOST_SPECIES,
  ...speciesDraws(),
};
