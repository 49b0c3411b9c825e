/** The animals of each biome: a flock, a common one on the ground, one that keeps certain hours, and a rare one. */
import { BIOMES, type BiomeName } from './biomes.ts';
import { PARTS_OF_DAY, type PartOfDay } from './settings.ts';

interface Traits {
  /** How many live together, at most. */
  group: number;
  /** Multiplies its model. Small ones are drawn far larger than life, so that they can be seen. */
  size: number;
  /** It is out only then. */
  hours?: Exclude<PartOfDay, 'night'>;
}

const KINDS = ['flock', 'common', 'timed', 'rare'] as const;
/** Out of 256: the draw below which each kind is chosen. */
const KINDS_UNTIL = [88, 188, 238, 256];

const BY_BIOME = {
  snow: {
    'snow goose': { group: 7, size: 0.9 },
    reindeer: { group: 4, size: 1.05 },
    'arctic hare': { group: 2, size: 0.7, hours: 'morning' },
    'polar bear': { group: 1, size: 1.15 },
  },
  taiga: {
    raven: { group: 4, size: 0.75 },
    moose: { group: 2, size: 1.15 },
    wolf: { group: 3, size: 0.9, hours: 'afternoon' },
    lynx: { group: 1, size: 0.85 },
  },
  plains: {
    swallow: { group: 8, size: 0.55 },
    sheep: { group: 6, size: 0.85 },
    rabbit: { group: 3, size: 0.6, hours: 'morning' },
    'wild horse': { group: 2, size: 1.1 },
  },
  forest: {
    jay: { group: 5, size: 0.6 },
    deer: { group: 3, size: 0.95 },
    squirrel: { group: 2, size: 0.6, hours: 'midday' },
    fox: { group: 1, size: 0.8 },
  },
  swamp: {
    heron: { group: 3, size: 1 },
    frog: { group: 5, size: 0.6 },
    boar: { group: 3, size: 0.85, hours: 'afternoon' },
    crocodile: { group: 1, size: 1.05 },
  },
  desert: {
    vulture: { group: 3, size: 1.05 },
    camel: { group: 3, size: 1.15 },
    tortoise: { group: 2, size: 0.7, hours: 'morning' },
    fennec: { group: 1, size: 0.65 },
  },
  oasis: {
    flamingo: { group: 7, size: 0.9 },
    gazelle: { group: 5, size: 0.85 },
    lizard: { group: 2, size: 0.6, hours: 'midday' },
    oryx: { group: 2, size: 1.05 },
  },
  jungle: {
    parrot: { group: 6, size: 0.7 },
    tapir: { group: 2, size: 0.95 },
    monkey: { group: 4, size: 0.7, hours: 'afternoon' },
    tiger: { group: 1, size: 1.05 },
  },
} satisfies Record<BiomeName, Record<string, Traits>>;

export type AnimalName = { [Biome in BiomeName]: keyof (typeof BY_BIOME)[Biome] }[BiomeName];

export interface Animal extends Traits {
  name: AnimalName;
  biome: BiomeName;
  kind: (typeof KINDS)[number];
}

export const ANIMALS: Animal[] = BIOMES.flatMap(({ name: biome }) =>
  Object.entries<Traits>(BY_BIOME[biome]).map(([name, traits], i) => ({
    ...traits,
    name: name as AnimalName,
    biome,
    kind: KINDS[i],
  })),
);

/** At night only the commonest are out, so that the dark has nothing to offer that the day has not. */
function isOut({ kind, hours }: Animal, part: PartOfDay): boolean {
  return kind === 'common' || (hours ? part === hours : part !== 'night');
}

export const ANIMAL_TABLES = {
  KIND_COUNT: KINDS.length,
  KINDS_UNTIL,
  GROUPS: ANIMALS.map(({ group }) => group),
  SIZES: ANIMALS.map(({ size }) => size),
  /** A bit for each of `PARTS_OF_DAY`. */
  HOURS: ANIMALS.map((animal) => PARTS_OF_DAY.reduce((bits, part, i) => bits | (Number(isOut(animal, part)) << i), 0)),
};
