/** The quests, as data: a story that visits every biome, and after it errands made from their number. */
import { randomBelow, seededRandom } from '../../geo/noise.ts';
import { BIOMES, type BiomeName, treasureOf } from '../../world/biomes.ts';

export interface Quest {
  title: string;
  /** What is said when it is offered, while it runs, and when it is done. */
  offer: string;
  reminder: string;
  thanks: string;
  /** Each biome has one kind of treasure. */
  objectives: { biome: BiomeName; count: number }[];
}

export const STORY: Quest[] = [
  {
    title: 'The empty armoury',
    offer:
      'Welcome to the Wild, walker. Last night a gale took the roof off our armoury, and all that was under it. The swords came down in the desert and the shields in the forest. The guards are holding the gate with a ladle. Will you fetch two of each?',
    reminder: 'Swords lie in the desert, and shields in the forest. Look for the beams of light, and walk up to them.',
    thanks:
      'The guards are armed, and the cook has her ladle back. There will be soup tonight, and the first bowl is yours.',
    objectives: [
      { biome: 'desert', count: 2 },
      { biome: 'forest', count: 2 },
    ],
  },
  {
    title: 'A lamp for the tower',
    offer:
      'The same gale blew out the watchtower lamp, and it is a fussy lamp. It burns only amber from the taiga, behind a lens of frost crystal from the snow. Three carts have already ended up in the pond. Will you help?',
    reminder: 'Bring a frost crystal from the snow, and amber from under the dark spruces of the taiga.',
    thanks: 'The lamp is lit, and can be seen for miles. The ducks ask us to thank you.',
    objectives: [
      { biome: 'snow', count: 1 },
      { biome: 'taiga', count: 2 },
    ],
  },
  {
    title: 'The gardener’s wager',
    offer:
      'Our gardener has bet her hat that she can grow a flower that shines at night. She needs sun seeds from the plains, and a marsh light from the swamp to raise them under. It is a very good hat. Will you save it?',
    reminder: 'Sun seeds ripen on the open plains. Marsh lights drift among the willows of the swamp.',
    thanks:
      'The flower shines so brightly that nobody can sleep. The gardener has won, and wears the hat over her eyes.',
    objectives: [
      { biome: 'plains', count: 2 },
      { biome: 'swamp', count: 1 },
    ],
  },
  {
    title: 'A crown for the wind',
    offer:
      'We have found out why the wind is so cross: nobody has ever given it anything. The council has voted for a crown, with a rose pearl from the oasis and emeralds from the jungle. Will you gather them before the next roof goes?',
    reminder: 'Rose pearls lie under the palms of the oasis, and emeralds deep in the jungle.',
    thanks:
      'The wind tried on its crown, and has been a mild breeze ever since. You have now walked every land of the Wild. Stay a while: there is always an errand.',
    objectives: [
      { biome: 'oasis', count: 1 },
      { biome: 'jungle', count: 2 },
    ],
  },
];

const PATRONS = [
  { who: 'The smith', why: 'has promised a wonder by market day, and has not started' },
  { who: 'The ferry keeper', why: 'lost a bet to a heron, and must pay up' },
  { who: 'The mapmaker', why: 'wants proof that the far lands are where the map says' },
  { who: 'The innkeeper', why: 'has a bare shelf that guests keep remarking on' },
  { who: 'The teacher', why: 'has run out of things to show the class' },
];

export function describe({ biome, count }: Quest['objectives'][number]): string {
  return `${count} ${treasureOf(biome)[count === 1 ? 'one' : 'many']} from the ${biome}`;
}

/** Counted from 0, without end. */
export function questAt(number: number): Quest {
  if (number < STORY.length) return STORY[number];
  const random = seededRandom(number);
  const { who, why } = PATRONS[number % PATRONS.length];
  const first = randomBelow(BIOMES.length, random);
  const second = (first + 1 + randomBelow(BIOMES.length - 1, random)) % BIOMES.length;
  const objectives = [first, second].map((biome) => ({ biome: BIOMES[biome].name, count: 1 + randomBelow(3, random) }));
  const wanted = objectives.map(describe).join(' and ');
  return {
    title: `${who}’s errand`,
    offer: `${who} ${why}. Will you bring ${wanted}?`,
    reminder: `${who} is waiting for ${wanted}.`,
    thanks: `${who} is delighted, and tells everyone who brought them.`,
    objectives,
  };
}
