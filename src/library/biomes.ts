/** Checks a program's own biomes, and makes a table of them. */
import * as v from 'valibot';
import { between, checked } from '../map/files/checked.ts';
import { type BiomeTable, MOST_OWN_SPECIES, type TabledBiome, tableOf } from '../world/biome-table.ts';
import { BIOMES, type Biome, CLIMATES, SPECIES } from '../world/biomes.ts';
import { COLOUR } from './checks.ts';
import type { OwnBiome } from './look.ts';

const MOST = { biomes: 16, speciesEach: 8 };
const OURS: readonly Biome[] = BIOMES;
const PLAIN = { ripples: 0, grass: 0.5, ridges: 0, lumps: 0, overgrowth: { roofs: 0.3, climbs: 3, hangs: 1 } };
const PATCH_SHADE = 0.85;

const TABLE = v.object({
  biomeTable: v.pipe(
    v.array(
      v.strictObject(
        {
          name: v.pipe(v.string('a name is text'), v.nonEmpty('a name cannot be empty')),
          colour: COLOUR,
          patches: v.optional(COLOUR),
          flowers: v.optional(COLOUR),
          density: between(0, 1),
          grass: v.optional(between(0, 1)),
          species: v.pipe(
            v.record(v.string(), v.pipe(v.number(), v.finite(), v.gtValue(0, 'a frequency is above 0'))),
            v.minEntries(1, 'name at least one'),
            v.maxEntries(MOST.speciesEach, `a biome has at most ${MOST.speciesEach}`),
          ),
          like: v.optional(v.picklist(BIOMES.map(({ name }) => name))),
        },
        'a biome has name, colour, density and species, and may have patches, flowers, grass and like',
      ),
      'it is a list of biomes',
    ),
    v.minLength(1, 'it needs a biome'),
    v.maxLength(MOST.biomes, `it holds at most ${MOST.biomes} biomes`),
  ),
});

const numberOf = (colour: string): number => Number.parseInt(colour.slice(1), 16);

function darker(colour: number): number {
  return [0, 8, 16].reduce((sum, shift) => sum | (Math.round(((colour >> shift) & 255) * PATCH_SHADE) << shift), 0);
}

/** The habitats of those of ours that it is like. The rest are dealt out in order, from cold to hot. */
function habitatOf(own: OwnBiome[], index: number): Biome['habitat'] {
  const taken = OURS.filter(({ name }, i) => {
    const heir = own.findIndex(({ like }) => like === name);
    return index === (heir >= 0 ? heir : Math.floor((i * own.length) / OURS.length));
  });
  return Object.fromEntries(
    CLIMATES.map((climate) => [climate, taken.flatMap(({ habitat }) => habitat[climate] ?? [])]),
  );
}

function tabled(biome: OwnBiome, index: number, own: OwnBiome[]): TabledBiome {
  const life = OURS.findIndex(({ name }) => name === biome.like);
  const { ripples, grass, ridges, lumps, overgrowth } = OURS[life] ?? PLAIN;
  const colour = numberOf(biome.colour);
  const patches = biome.patches ? numberOf(biome.patches) : darker(colour);
  const flowers = biome.flowers ? numberOf(biome.flowers) : patches;
  return {
    ...biome,
    colour,
    patches,
    flowers,
    ripples,
    ridges,
    lumps,
    life,
    grass: biome.grass ?? grass,
    overgrowth: { ...overgrowth, colour: patches, blossoms: flowers },
    warmth: Math.floor((index * Math.round(Math.sqrt(own.length))) / own.length),
    habitat: habitatOf(own, index),
  };
}

/** Without biomes, there is no table, and the world has ours. */
export function ownTable(biomeTable: readonly OwnBiome[] | undefined, modelNames: string[]): BiomeTable | undefined {
  if (biomeTable === undefined) return undefined;
  const own = checked(TABLE, { biomeTable }).biomeTable;
  const ours: string[] = SPECIES;
  for (const [i, { name, species }] of own.entries()) {
    if (own.findIndex((other) => other.name === name) < i) throw new Error(`biomeTable names "${name}" twice`);
    for (const one of Object.keys(species)) {
      if (ours.includes(one) && modelNames.includes(one))
        throw new Error(`The species "${one}" is both one of ours and one of the models. Rename the model`);
      if (!ours.includes(one) && !modelNames.includes(one))
        throw new Error(
          `The species "${one}" of biome "${name}" is none of the models, and none of ours: ${ours.join(', ')}`,
        );
    }
  }
  const table = tableOf(own.map(tabled));
  const count = table.species.length - ours.length;
  if (count > MOST_OWN_SPECIES)
    throw new Error(`biomeTable uses ${count} models as species; the limit is ${MOST_OWN_SPECIES}`);
  return table;
}
