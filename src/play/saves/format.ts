/** What is saved, section by section, and the file that holds all of it. */
import * as v from 'valibot';
import { fromGameFile, toGameFile } from '../../game/files/game-file.ts';
import { type Game, idOf } from '../../game/game.ts';
import { MARK_KINDS } from '../../game/hazards.ts';
import { isSameRun, POSITION, RESULT, type Result, TRACK } from '../../game/runs/results.ts';
import { between, checked, checkFormat } from '../../map/files/checked.ts';
import { VIEW_SETTINGS } from '../../view/settings.ts';

export const SAVE_FORMAT = 1;
export const REACH_RANGE_METRES = { min: 15, max: 100 };
export const WALK_RANGE_MINUTES = { min: 10, max: 120 };

const COUNT = v.pipe(v.number(), v.integer(), v.minValue(0));

const SETTINGS = v.object({
  ...VIEW_SETTINGS.entries,
  sound: v.optional(v.boolean(), true),
  vibration: v.optional(v.boolean(), true),
  /** The names of streets and landmarks, in the 3D world. */
  labels: v.optional(v.boolean(), true),
  /** For quests, and at first for new courses and copies. */
  stepFree: v.optional(v.boolean(), false),
  /** From how far an item can be picked up by a tap. */
  reachMetres: v.optional(between(REACH_RANGE_METRES.min, REACH_RANGE_METRES.max), 40),
  /** `auto` follows the browser's language. */
  units: v.optional(v.picklist(['auto', 'metric', 'imperial']), 'auto'),
  /** Of the daily walk. */
  walkMinutes: v.optional(between(WALK_RANGE_MINUTES.min, WALK_RANGE_MINUTES.max), 30),
});

const SERVICES = v.partial(
  v.object({
    source: v.picklist(['tiles', 'overpass']),
    tilesUrl: v.string(),
    overpassUrl: v.string(),
    elevationUrl: v.string(),
  }),
);

/** What the player has agreed to send of a run, and to where. */
const SHARING = v.object({
  playerId: v.string(),
  /** Of the run on a published course, or of an event's fixes. */
  path: v.string(),
  eventId: v.optional(v.string()),
  /** By this device's clock. */
  massStartAt: v.optional(v.number()),
  /** How far the server's clock is ahead. */
  clockOffsetMs: v.optional(v.number()),
  /** The time of the last fix that has gone into the outbox. */
  sentUntil: v.optional(v.number()),
});

const EVENT = v.object({
  id: v.string(),
  title: v.string(),
  opensAt: v.number(),
  closesAt: v.number(),
  start: v.picklist(['free', 'mass']),
  isBetweenTowns: v.boolean(),
  /** Only its organiser has it. */
  code: v.optional(v.string()),
  isEntered: v.boolean(),
  /** The saved course that the player runs: the event's own, or their copy. */
  courseId: v.optional(v.string()),
  hasRun: v.boolean(),
  clockOffsetMs: v.number(),
});

const ENTRY = v.object({
  at: v.number(),
  isSimulated: v.boolean(),
  place: v.optional(v.object({ name: v.string(), group: v.string(), position: POSITION })),
});

/** As `Trodden` stores it. */
const GROUND = v.record(
  v.pipe(v.string(), v.regex(/^\d{1,5},\d{1,5}$/)),
  v.pipe(v.string(), v.regex(/^[A-Za-z\d+/]{342}==$/)),
);

const WALK = v.object({
  route: v.pipe(v.array(POSITION), v.minLength(2)),
  kerbs: v.array(between(0, 100)),
  metres: between(0, 100_000),
  newShare: between(0, 1),
  hazards: v.object({
    marks: v.array(
      v.object({
        kind: v.picklist(MARK_KINDS),
        position: POSITION,
        metres: v.optional(v.number()),
        why: v.optional(v.string()),
      }),
    ),
    climbMetres: v.optional(v.number()),
    isUnchecked: v.boolean(),
  }),
  notes: v.array(v.string()),
  seed: v.number(),
  startedAt: v.number(),
  doneMetres: v.number(),
});

const SECTIONS = {
  player: v.optional(v.object({ id: v.string(), name: v.string() }), () => ({
    id: crypto.getRandomValues(new Uint32Array(2)).join('-'),
    name: '',
  })),
  settings: v.optional(SETTINGS, {}),
  /** Only the addresses that the player has changed. */
  services: v.optional(SERVICES, {}),
  /** A bundled place's name, `live`, or `served`. It is absent until the welcome has been answered. */
  whereabouts: v.optional(v.object({ map: v.string(), position: POSITION, followsGps: v.boolean() })),
  quest: v.optional(
    v.object({
      number: COUNT,
      stage: v.picklist(['offered', 'active', 'done']),
      /** By objective. */
      found: v.array(COUNT),
      /** The spots that were emptied last. */
      taken: v.array(v.string()),
    }),
    () => ({ number: 0, stage: 'offered' as const, found: [], taken: [] }),
  ),
  run: v.optional(
    v.object({
      courseId: v.string(),
      startedAt: v.number(),
      visited: v.array(COUNT),
      metres: v.number(),
      track: TRACK,
      isSimulated: v.boolean(),
      /** The player has left it for later. Its clock runs on. */
      isLeft: v.boolean(),
      /** The result that runs along. */
      ghost: v.optional(v.pick(RESULT, ['playerId', 'startedAt'])),
      sharing: v.optional(SHARING),
    }),
  ),
  journal: v.optional(v.record(v.pipe(v.string(), v.regex(/^[a-z]+:/)), ENTRY), {}),
  /** Simulated movement is kept apart, so that it takes no real way's newness. */
  trodden: v.optional(v.object({ real: GROUND, simulated: GROUND }), { real: {}, simulated: {} }),
  /** The daily walk that is under way. */
  walk: v.optional(WALK),
  /** It stays on this device, and is in no export. `saveVersion` is absent until the save is kept on the server. */
  account: v.optional(
    v.object({ server: v.string(), id: v.string(), token: v.string(), saveVersion: v.optional(COUNT) }),
  ),
  /** Requests that wait for the server, oldest first. Each is a PUT that may be sent again. */
  outbox: v.optional(v.array(v.object({ playerId: v.string(), path: v.string(), body: v.unknown() }))),
  events: v.optional(v.array(EVENT)),
};

const PUBLISHED = v.object({
  id: v.string(),
  /** The course's own id as it was published. After an edit, the two differ. */
  version: v.string(),
  sharesRuns: v.boolean(),
});

const COURSE = v.object({
  game: v.unknown(),
  addedAt: v.number(),
  isOwn: v.boolean(),
  results: v.array(RESULT),
  published: v.optional(PUBLISHED),
});

export interface SavedCourse {
  id: string;
  game: Game;
  addedAt: number;
  /** Made, edited or moved on this device, so the player knows its goals. */
  isOwn: boolean;
  results: Result[];
  published?: v.InferOutput<typeof PUBLISHED>;
}

export type Sections = { [Name in keyof typeof SECTIONS]: v.InferOutput<(typeof SECTIONS)[Name]> };
export type Save = Sections & { courses: SavedCourse[] };
export type Settings = Save['settings'];
export type Run = NonNullable<Save['run']>;
export type Walk = NonNullable<Save['walk']>;
export type Sharing = NonNullable<Run['sharing']>;
export type Letter = NonNullable<Save['outbox']>[number];
export type SavedEvent = NonNullable<Save['events']>[number];

/** Stored values by key: `format`, a section's name, or `course:` and an id. */
export type Records = Record<string, unknown>;

export const SECTION_NAMES = Object.keys(SECTIONS) as (keyof Sections)[];

export function courseRecord({ id, game, ...rest }: SavedCourse): [string, unknown] {
  return [`course:${id}`, { ...rest, game: toGameFile(game) }];
}

export function toRecords(save: Save): Records {
  return Object.fromEntries([
    ['format', SAVE_FORMAT],
    ...SECTION_NAMES.map((name) => [name, save[name]]),
    ...save.courses.map(courseRecord),
  ]);
}

/** A record that cannot be read is reported, and costs nothing but itself. It throws on a newer format. */
export function fromRecords(records: Records): { save: Save; damaged: { key: string; fault: unknown }[] } {
  checkFormat(records.format, SAVE_FORMAT);
  const damaged: { key: string; fault: unknown }[] = [];
  const read = <Value>(key: string, parse: (value: unknown) => Value): Value[] => {
    try {
      return [parse(records[key])];
    } catch (fault) {
      damaged.push({ key, fault });
      return [];
    }
  };
  const sections = SECTION_NAMES.map((name) => [
    name,
    read(name, (value) => checked(SECTIONS[name], value))[0] ?? v.parse(SECTIONS[name], undefined),
  ]);
  const courses = Object.keys(records)
    .filter((key) => key.startsWith('course:'))
    .flatMap((key) =>
      read(key, (value): SavedCourse => {
        const course = checked(COURSE, value);
        const game = fromGameFile(course.game);
        return { ...course, game, id: idOf(game) };
      }),
    );
  return { save: { ...(Object.fromEntries(sections) as Sections), courses }, damaged };
}

/** The course joins the list. If it is there already, it gains the results and the photos that are new. */
export function withCourse(courses: SavedCourse[], course: SavedCourse): SavedCourse[] {
  const known = courses.find(({ id }) => id === course.id);
  if (!known) return [...courses, course];
  const results = [
    ...known.results,
    ...course.results.filter((result) => !known.results.some((other) => isSameRun(result, other))),
  ];
  const goals = known.game.goals.map((goal, i) => ({ ...goal, photo: goal.photo ?? course.game.goals[i].photo }));
  const game = {
    ...known.game,
    goals,
    route: known.game.route ?? course.game.route,
    costs: known.game.costs ?? course.game.costs,
  };
  return courses.map((other) =>
    other === known
      ? { ...known, game, results, isOwn: known.isOwn || course.isOwn, published: known.published ?? course.published }
      : other,
  );
}
