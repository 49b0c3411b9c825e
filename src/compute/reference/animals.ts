/**
 * CPU twin of `animals.wgsl`. Homes are found in integers. An animal's place is a function of the time and of where the
 * player is: it goes from its home towards a goal, in steps that the masks say are free.
 */
import { CHUNK_HEIGHT_CM, CHUNK_UNITS, chunkWidthCm, EQUATOR_CHUNK_WIDTH_CM, metresPerUnit } from '../../geo/grid.ts';
import { hash, scramble } from '../../geo/noise.ts';
import { ANIMAL_TABLES } from '../../world/animals.ts';
import { DEFAULT_TABLE } from '../../world/biome-table.ts';
import { GRIDS, LAYERS, MASK_STEP_CM } from '../../world/layout.ts';
import {
  emptyLists,
  enlargement,
  FIRST_MODELS,
  type Instance,
  LISTS,
  type Placement,
  roundTurn,
  type Sight,
  show,
  smoothstep,
  toWorld,
} from './frame.ts';
import { maskAt } from './masks.ts';
import { type Ground, heightOn, nearestBiomePoint } from './vegetation.ts';

/** Lengths are metres, unless they say otherwise. */
export const ROAMING = {
  /** A cell is 38 m tall. This share of 1024 hold a home at the equator, at the first of a few points that has room. */
  HOME_BITS: 12,
  HOME_COLUMNS: 16,
  HOME_ROWS: 8,
  HOME_SHARE: 1000,
  HOME_TRIES: 4,
  HOME_ROOM_CM: 300,
  MOST_MEMBERS: 8,
  /** Animals are drawn where their home is this near to the player, and dwindle from this share of that on. */
  ANIMAL_METRES: 120,
  ANIMAL_FADE: 0.85,
  /** Each step ends this far from the nearest obstacle, at least. */
  STEPS: 6,
  KEPT_OFF: 1.9,
  /** On the ground, they walk for a share of each spell to a new spot within this reach of home, and then rest. */
  SPELL_SECONDS: 13,
  WALKING_SHARE: 0.45,
  PASTURE: 6,
  /** Flocks circle, with each bird a share of a turn behind the one before. */
  CIRCLE: 11,
  CIRCLE_SECONDS: 15,
  FLOCK_LAG: 0.022,
  FLOCK_SPREAD: 1.1,
  FLIGHT_HEIGHT: 12,
  /** They draw back from a player within the first distance, by the second at most. One that is cornered hides. */
  SHY_FROM: 22,
  SHY_BY: 11,
  HIDDEN_WITHIN: 2,
  SHOWN_BEYOND: 5,
  /** They face the way that they go in this time. */
  GLANCE_SECONDS: 0.25,
  STRIDES_PER_SECOND: 1.7,
  ANIMAL_SALT: 60,
};

export interface Home {
  x: number;
  y: number;
  /** Its number among `ANIMALS`. */
  animal: number;
  members: number;
  luck: number;
}

const { HOME_BITS, HOME_COLUMNS, SHY_FROM, SPELL_SECONDS } = ROAMING;
const { KIND_COUNT, KINDS_UNTIL, GROUPS, SIZES, HOURS } = ANIMAL_TABLES;
const { MASK_BITS } = GRIDS;
const OBSTACLES = [LAYERS.BUILDING, LAYERS.STREET, LAYERS.RAIL, LAYERS.WATER];

const flies = (animal: number): boolean => animal % KIND_COUNT === 0;
const plus = (a: number[], b: number[], times = 1): number[] => a.map((value, i) => value + b[i] * times);
const lerp = (from: number, to: number, share: number): number => from + (to - from) * share;

/** Birds mind only buildings. */
function roomCm({ masks }: Ground, animal: number, x: number, y: number): number {
  const layers = OBSTACLES.slice(0, flies(animal) ? 1 : undefined);
  return (Math.min(...layers.map((layer) => maskAt(masks, layer, x, y))) - 128) * MASK_STEP_CM;
}

/** The homes in a chunk of the animals that are out at one of `PARTS_OF_DAY`. */
export function homesIn(ground: Ground, origin: ArrayLike<number>, partOfDay: number, table = DEFAULT_TABLE): Home[] {
  const share = Math.floor((ROAMING.HOME_SHARE * chunkWidthCm(origin[1] >>> 16)) / EQUATOR_CHUNK_WIDTH_CM);
  return Array.from({ length: HOME_COLUMNS * ROAMING.HOME_ROWS }).flatMap((_, cell): Home[] => {
    const west = (cell % HOME_COLUMNS) << HOME_BITS;
    const south = Math.floor(cell / HOME_COLUMNS) << (HOME_BITS + 1);
    const luck = hash(origin[0] + west, origin[1] + south, ROAMING.ANIMAL_SALT);
    const kind = KINDS_UNTIL.findIndex((until) => luck >>> 24 < until);
    for (let tried = 0; (luck & 1023) < share && tried < ROAMING.HOME_TRIES; tried++) {
      // Within the middle three quarters of the cell.
      const jitter = scramble(luck + tried);
      const x = west + 512 + (((jitter & 4095) * 3) >> 2);
      const y = south + 1024 + (((jitter >>> 19) * 3) >> 2);
      const animal = table.lists.LIVES[nearestBiomePoint(ground, x, y).biome] * KIND_COUNT + kind;
      if (animal < 0 || roomCm(ground, animal, x, y) < ROAMING.HOME_ROOM_CM) continue;
      const members = GROUPS[animal] - (((luck >>> 10) & 255) % ((GROUPS[animal] + 1) >> 1));
      return (HOURS[animal] >> partOfDay) & 1 ? [{ x, y, animal, members, luck }] : [];
    }
    return [];
  });
}

/** Metres from a point in metres to the nearest obstacle. The masks end at the chunk's border, so that is one too. */
function roomAround(ground: Ground, animal: number, size: number[], point: number[]): number {
  const [x, y] = [(point[0] / size[0]) * (GRIDS.MASK_COLUMNS - 1), (point[1] / size[1]) * (GRIDS.MASK_ROWS - 1)];
  const texel = (east: number, north: number): number =>
    roomCm(ground, animal, (Math.floor(x) + east) << MASK_BITS, (Math.floor(y) + north) << (MASK_BITS + 1));
  const cm = lerp(lerp(texel(0, 0), texel(1, 0), x % 1), lerp(texel(0, 1), texel(1, 1), x % 1), y % 1);
  return Math.min(cm / 100, ...point, ...plus(size, point, -1));
}

function spotOf(luck: number, spell: number): number[] {
  const draw = scramble(luck + spell);
  return [draw & 255, draw >>> 24].map((byte) => (byte / 128 - 1) * ROAMING.PASTURE);
}

/** From its home: where a member would be if nothing were in the way, and the way that it faces at rest. */
function goalOf({ animal, luck }: Home, member: number, seconds: number): { goal: number[]; facing: number[] } {
  if (flies(animal)) {
    const rank = (member + 1) >> 1;
    const turns = seconds / ROAMING.CIRCLE_SECONDS + ((luck >>> 16) & 255) / 256 - rank * ROAMING.FLOCK_LAG;
    const [east, north] = roundTurn(turns);
    const radius = ROAMING.CIRCLE + rank * ROAMING.FLOCK_SPREAD * (2 * (member & 1) - 1);
    return { goal: [east * radius, north * radius], facing: [north, -east] };
  }
  const own = scramble(luck + 256 * (member + 1));
  const spells = seconds / SPELL_SECONDS + (own & 255) / 256;
  const [from, to] = [spotOf(own, Math.floor(spells)), spotOf(own, Math.floor(spells) + 1)];
  const facing = plus(to, from, -1);
  return { goal: plus(from, facing, smoothstep(0, ROAMING.WALKING_SHARE, spells % 1)), facing };
}

function poseAnimal(ground: Ground, home: Home, member: number, origin: ArrayLike<number>, sight: Sight): Instance {
  const { animal } = home;
  const scale = metresPerUnit(origin[1] >>> 16);
  const size = [scale[0] * CHUNK_UNITS, CHUNK_HEIGHT_CM / 100];
  const start = [home.x * scale[0], home.y * scale[1]];
  const fromPlayer = toWorld(origin, home.x, home.y, sight);
  const reach = (seconds: number): { offset: number[]; facing: number[]; fear: number } => {
    const { goal, facing } = goalOf(home, member, seconds);
    const away = plus(fromPlayer, goal);
    const metres = Math.max(0.01, Math.hypot(...away));
    const fear = Math.max(0, 1 - metres / SHY_FROM);
    const wanted = plus(goal, away, (fear * ROAMING.SHY_BY) / metres);
    const whole = Math.max(0.01, Math.hypot(...wanted));
    let share = 0;
    for (let step = 0; step < ROAMING.STEPS; step++) {
      const room = roomAround(ground, animal, size, plus(start, wanted, share));
      share = Math.min(1, share + Math.max(0, room - ROAMING.KEPT_OFF) / whole);
    }
    return { offset: wanted.map((part) => part * share), facing: plus(facing, away, fear), fear };
  };
  const [now, soon] = [reach(sight.time), reach(sight.time + ROAMING.GLANCE_SECONDS)];
  const run = plus(soon.offset, now.offset, -1);
  const facing = plus(run, now.facing, 0.01);
  const turn = Math.round((Math.atan2(facing[0], facing[1] + 1e-6) / Math.PI) * 128) & 255;
  const effort = flies(animal) ? 1 : Math.min(1, Math.hypot(...run) / ROAMING.GLANCE_SECONDS);
  const [x, y] = plus(fromPlayer, now.offset);
  const [column, row] = plus(start, now.offset).map((metres, axis) => Math.floor(metres / scale[axis]));
  const flight = flies(animal) ? ROAMING.FLIGHT_HEIGHT * (1 + now.fear) : 0;
  const nearness = 1 - smoothstep(ROAMING.ANIMAL_FADE, 1, Math.hypot(...fromPlayer) / ROAMING.ANIMAL_METRES);
  const shown = nearness * smoothstep(ROAMING.HIDDEN_WITHIN, ROAMING.SHOWN_BEYOND, Math.hypot(x, y, flight));
  return {
    x,
    y,
    z: heightOn(ground, column, row) / 100 + flight,
    size: SIZES[animal] * (1 - member / 32) * enlargement(sight) * shown,
    lean: sight.wind * effort * roundTurn(sight.time * ROAMING.STRIDES_PER_SECOND + member * 0.37)[0],
    pose: (FIRST_MODELS.FIRST_ANIMAL + animal) | (turn << 8) | (128 << 16),
    tint: 0x808080 | (Number(flies(animal)) << 24),
  };
}

/** In the order of `LISTS`. Animals join the plants of the first level. */
export function listAnimals(ground: Ground, { origin }: Placement, sight: Sight, table = DEFAULT_TABLE): Instance[][] {
  const lists = emptyLists();
  for (const home of homesIn(ground, origin, sight.partOfDay, table)) {
    if (Math.hypot(...toWorld(origin, home.x, home.y, sight)) >= ROAMING.ANIMAL_METRES) continue;
    for (let member = 0; member < home.members; member++)
      show(poseAnimal(ground, home, member, origin, sight), lists[0], lists[LISTS.LEVEL_COUNT], sight);
  }
  return lists;
}
