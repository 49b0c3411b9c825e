/** What floats in the air of each biome, by day and by night. */
import { BIOMES, type BiomeName } from './biomes.ts';

/** Lengths are metres. */
interface Air {
  /** Of the places for a mote, at the equator. */
  share: number;
  colour: number;
  opacity: number;
  /** Half a mote's height, and how many times as wide as high it is. */
  size: number;
  stretch: number;
  /** In its life, a mote sinks from one height above the ground to another, drifts east, and flutters to the sides. */
  seconds: number;
  from: number;
  to: number;
  drift: number;
  flutter: number;
  /** It turns so many times in its life. Its edge is blurred from 0 to 1. */
  turns?: number;
  softness?: number;
  glows?: boolean;
}

const AIRS = {
  snow: {
    share: 1,
    colour: 0xffffff,
    opacity: 0.95,
    size: 0.075,
    stretch: 1,
    seconds: 9,
    from: 18,
    to: 0,
    drift: 4,
    flutter: 0.5,
    softness: 0.4,
  },
  sand: {
    share: 0.4,
    colour: 0xfff0cc,
    opacity: 0.6,
    size: 0.06,
    stretch: 9,
    seconds: 2.5,
    from: 0.4,
    to: 2,
    drift: 16,
    flutter: 0.4,
    softness: 1,
  },
  mist: {
    share: 0.035,
    colour: 0xeef4f2,
    opacity: 0.36,
    size: 1.1,
    stretch: 2.6,
    seconds: 22,
    from: 3,
    to: 4,
    drift: 7,
    flutter: 0.5,
    softness: 1,
  },
  leaves: {
    share: 0.26,
    colour: 0xf09a36,
    opacity: 1,
    size: 0.06,
    stretch: 1.9,
    seconds: 9,
    from: 9,
    to: 0,
    drift: 5,
    flutter: 0.9,
    turns: 3,
  },
  petals: {
    share: 0.24,
    colour: 0xffb4cf,
    opacity: 1,
    size: 0.055,
    stretch: 1.6,
    seconds: 10,
    from: 6,
    to: 0,
    drift: 7,
    flutter: 0.8,
    turns: 2,
  },
  seeds: {
    share: 0.24,
    colour: 0xfffdf2,
    opacity: 0.9,
    size: 0.06,
    stretch: 1,
    seconds: 12,
    from: 1,
    to: 5,
    drift: 10,
    flutter: 0.6,
    softness: 0.8,
  },
  fireflies: {
    share: 0.3,
    colour: 0xeaff70,
    opacity: 1,
    size: 0.13,
    stretch: 1,
    seconds: 6,
    from: 0.8,
    to: 2.6,
    drift: 1,
    flutter: 0.9,
    softness: 1,
    glows: true,
  },
} satisfies Record<string, Air>;

export type AirName = keyof typeof AIRS;
export const AIR_NAMES = Object.keys(AIRS) as AirName[];

const BY_BIOME: Record<BiomeName, [day: AirName, night: AirName]> = {
  snow: ['snow', 'snow'],
  taiga: ['mist', 'mist'],
  plains: ['seeds', 'fireflies'],
  forest: ['leaves', 'fireflies'],
  swamp: ['mist', 'fireflies'],
  desert: ['sand', 'sand'],
  oasis: ['petals', 'fireflies'],
  jungle: ['mist', 'fireflies'],
};

const listOf = (read: (air: Air) => number): number[] => Object.values(AIRS).map(read);

export const AIR_TABLES = {
  /** Two for each biome. */
  AIRS: BIOMES.flatMap(({ name }) => BY_BIOME[name].map((air) => AIR_NAMES.indexOf(air))),
  AIR_SHARES: listOf(({ share }) => Math.round(share * 1024)),
  AIR_COLOURS: listOf(({ colour }) => colour),
  OPACITIES: listOf(({ opacity }) => opacity),
  MOTE_SIZES: listOf(({ size }) => size),
  STRETCHES: listOf(({ stretch }) => stretch),
  LIFETIMES: listOf(({ seconds }) => seconds),
  STARTS: listOf(({ from }) => from),
  ENDS: listOf(({ to }) => to),
  DRIFTS: listOf(({ drift }) => drift),
  FLUTTERS: listOf(({ flutter }) => flutter),
  TURNS: listOf(({ turns = 0 }) => turns),
  SOFTNESSES: listOf(({ softness = 0.15 }) => softness),
  GLOWS: listOf(({ glows = false }) => Number(glows)),
};
