/** Biomes as flat lists of integers, which the shaders are compiled with and the CPU reference reads. */
import { BIOMES, type Biome, CLIMATE_STARTS_CELSIUS, CLIMATES, GROUNDS, SPECIES } from './biomes.ts';

export type TabledBiome = Omit<Biome, 'treasure'> & {
  /** The number among `BIOMES` of the one whose animals and air it has, or -1 for none. */
  life: number;
};

export interface BiomeTable {
  names: string[];
  /** Ours, and then a program's own. */
  species: string[];
  lists: ReturnType<typeof listsOf>;
}

export const MOST_OWN_SPECIES = 16;

/** Where each biome's box in (temperature, moisture) ends, out of 1024. Every box has the same area. */
function climateBoxes(biomes: TabledBiome[]): { WARMEST: number[]; WETTEST: number[] } {
  return {
    WARMEST: biomes.map(({ warmth }) =>
      Math.round((1024 * biomes.filter((b) => b.warmth <= warmth).length) / biomes.length),
    ),
    WETTEST: biomes.map((biome) => {
      const band = biomes.filter((other) => other.warmth === biome.warmth);
      return Math.round((1024 * (band.indexOf(biome) + 1)) / band.length);
    }),
  };
}

/** `MOST_SPECIES` entries per biome: a species, and the draw out of 1024 below which it is chosen. */
function speciesDraws(biomes: TabledBiome[], known: string[]) {
  const most = Math.max(...biomes.map((biome) => Object.keys(biome.species).length));
  const rows = biomes.flatMap(({ species }) => {
    const [names, weights] = [Object.keys(species), Object.values(species)];
    const sum = (count: number): number => weights.slice(0, count).reduce((a, b) => a + b);
    return Array.from({ length: most }, (_, i) => ({
      id: known.indexOf(names[Math.min(i, names.length - 1)]),
      until: Math.round(1024 * (sum(i + 1) / sum(weights.length))),
    }));
  });
  return { MOST_SPECIES: most, SPECIES_IDS: rows.map((row) => row.id), SPECIES_UNTIL: rows.map((row) => row.until) };
}

function listsOf(biomes: TabledBiome[], species: string[]) {
  const scaled = (factor: number, read: (biome: TabledBiome) => number): number[] =>
    biomes.map((biome) => Math.round(read(biome) * factor));
  return {
    BIOME_COUNT: biomes.length,
    ...climateBoxes(biomes),
    GROUND_COUNT: GROUNDS.length,
    CLIMATE_COUNT: CLIMATES.length,
    CLIMATE_STARTS: CLIMATE_STARTS_CELSIUS.map((celsius) => celsius * 100),
    HABITATS: CLIMATES.flatMap((climate) =>
      GROUNDS.map((ground) => biomes.findIndex((biome) => biome.habitat[climate]?.includes(ground))),
    ),
    GROUND_COLOURS: biomes.map((biome) => biome.colour),
    PATCH_COLOURS: biomes.map((biome) => biome.patches),
    FLOWER_COLOURS: biomes.map((biome) => biome.flowers),
    GROWTH_COLOURS: biomes.map(({ overgrowth }) => overgrowth.colour),
    BLOSSOM_COLOURS: biomes.map(({ overgrowth }) => overgrowth.blossoms),
    ROOF_SHARES: scaled(1024, ({ overgrowth }) => overgrowth.roofs),
    CLIMBS_CM: scaled(100, ({ overgrowth }) => overgrowth.climbs),
    HANGS_CM: scaled(100, ({ overgrowth }) => overgrowth.hangs),
    RIPPLES: scaled(1024, (biome) => biome.ripples),
    RIDGES_CM: scaled(100, (biome) => biome.ridges),
    LUMPS_CM: scaled(100, (biome) => biome.lumps),
    GRASS_SHARES: scaled(1024, (biome) => biome.grass),
    DENSITIES: scaled(1024, (biome) => biome.density),
    LIVES: biomes.map((biome) => biome.life),
    ...speciesDraws(biomes, species),
  };
}

/** The biomes are sorted by warmth, and between them have every habitat. */
export function tableOf(biomes: TabledBiome[]): BiomeTable {
  const species = [...new Set([...SPECIES, ...biomes.flatMap((biome) => Object.keys(biome.species))])];
  return { names: biomes.map(({ name }) => name), species, lists: listsOf(biomes, species) };
}

export const DEFAULT_TABLE = tableOf(BIOMES.map((biome, life) => ({ ...biome, life })));
