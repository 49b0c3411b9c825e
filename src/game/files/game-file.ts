/** The game file: GeoJSON that any map tool opens, with the rest of the game in a member of its own. */
import * as v from 'valibot';
import { MAX_LATITUDE, toCoordinate, toLatLon } from '../../geo/position.ts';
import { between, checked, checkFormat } from '../../map/files/checked.ts';
import { limitsOf } from '../../walk/limits.ts';
import { complexityOfGame } from '../course/complexity.ts';
import { difficultyOf } from '../course/difficulty.ts';
import {
  ACCURACIES,
  DIFFICULTIES,
  type Frame,
  type Game,
  GOAL_COUNT,
  kindOf,
  leastGoalsOf,
  SCORE,
  stopsOf,
  TEXT_LENGTHS,
} from '../game.ts';
import { MARK_KINDS } from '../hazards.ts';

/** Format 2 adds a start, a finish and scores. A game that has none of them is written as format 1. */
const GAME_FORMAT = 2;

const text = (longest = TEXT_LENGTHS.name) => v.pipe(v.string(), v.maxLength(longest));
/** A height may follow the longitude and the latitude. */
export const COORDINATE = v.tuple([between(-180, 180), between(-MAX_LATITUDE, MAX_LATITUDE)]);
const MATRIX = v.array(v.array(between(0, 1e8)));

/** Map tools write `null` for a property that a feature lacks. */
const maybe = <Schema extends v.GenericSchema>(schema: Schema) =>
  v.optional(
    v.pipe(
      v.nullable(schema),
      v.transform((value) => value ?? undefined),
    ),
  );

const PROPERTIES = v.object({
  name: text(),
  accuracy: v.nullish(v.picklist(ACCURACIES), 'exact'),
  kind: maybe(text()),
  // Anything else could make the app fetch an address, or run a script.
  photo: maybe(
    v.pipe(
      v.string(),
      v.regex(/^data:image\/(jpeg|png|webp);base64,[\w+/=]+$/, 'a photo must be an embedded JPEG, PNG or WebP'),
    ),
  ),
  role: maybe(text()),
  wants: maybe(text()),
  after: maybe(v.array(v.pipe(between(0, GOAL_COUNT.most), v.integer()))),
  // In format 1 this name is free for any use.
  points: v.fallback(v.optional(v.number()), undefined),
});

const MOST_AREAS = 200;
const RING = v.pipe(
  v.array(COORDINATE),
  v.minLength(4, 'a ring has at least four positions'),
  v.maxLength(5000, 'a ring has at most 5,000 positions'),
);
export const AREAS = v.pipe(
  v.array(v.pipe(v.array(RING), v.minLength(1, 'it has no ring'))),
  v.maxLength(MOST_AREAS, `there are at most ${MOST_AREAS} areas to avoid`),
);

const HAZARDS = v.object({
  marks: v.array(
    v.object({
      kind: v.picklist(MARK_KINDS),
      at: COORDINATE,
      metres: v.optional(between(0, 1e8)),
      why: v.optional(text()),
    }),
  ),
  climb: v.optional(between(0, 1e8)),
  unchecked: v.boolean(),
});

const RULES = v.object({
  start: v.optional(COORDINATE),
  finish: v.optional(COORDINATE),
  score: v.optional(v.object({ minutes: between(1, SCORE.mostMinutes), penalty: between(0, SCORE.mostPoints) })),
});

const GAME_FILE = v.object({
  type: v.literal('FeatureCollection'),
  wildwalk: v.object({
    format: v.picklist([1, GAME_FORMAT]),
    title: v.pipe(text(), v.nonEmpty('it is empty')),
    description: maybe(text(TEXT_LENGTHS.description)),
    length: between(0, 1e8),
    difficulty: v.fallback(v.optional(v.picklist(DIFFICULTIES)), undefined),
    costs: v.optional(v.object({ distance: MATRIX, time: MATRIX })),
    route: v.optional(v.array(COORDINATE)),
    // An earlier Wildwalk ignores these three, and plays the same goals by the same rules.
    stepFree: v.optional(v.boolean()),
    avoid: v.optional(AREAS),
    hazards: v.optional(HAZARDS),
  }),
  features: v.pipe(
    v.array(
      v.object({
        type: v.literal('Feature'),
        geometry: v.object({ type: v.literal('Point'), coordinates: COORDINATE }),
        properties: PROPERTIES,
      }),
    ),
    v.maxLength(GOAL_COUNT.most, `a game has at most ${GOAL_COUNT.most} goals`),
  ),
});

export type GameFile = v.InferOutput<typeof GAME_FILE> & { wildwalk: v.InferOutput<typeof RULES> };

/** The kind, the difficulty and the complexity are there for other tools. With the costs, a reader works them out again. */
export function toGameFile(game: Game): GameFile {
  const { title, description, lengthMetres, costs, route, goals, stepFree, avoidAreas, hazards, ends, score } = game;
  const complexity = Object.fromEntries(
    Object.entries(complexityOfGame(game)).map(([name, value]) => [name, Number(value.toFixed(3))]),
  );
  const derived = { kind: kindOf(game), difficulty: difficultyOf(game), complexity };
  return {
    type: 'FeatureCollection',
    wildwalk: {
      format: ends || score ? GAME_FORMAT : 1,
      title,
      description,
      length: lengthMetres,
      ...(ends && { start: toCoordinate(ends.start), finish: toCoordinate(ends.finish) }),
      ...(score && { score }),
      ...derived,
      costs,
      route: route?.map(toCoordinate),
      stepFree,
      avoid: avoidAreas,
      hazards: hazards && {
        marks: hazards.marks.map(({ position, ...mark }) => ({ ...mark, at: toCoordinate(position) })),
        climb: hazards.climbMetres,
        unchecked: hazards.isUnchecked,
      },
    },
    features: goals.map(({ position, ...properties }) => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: toCoordinate(position) },
      properties,
    })),
  };
}

export function hasGameMember(json: unknown): json is { wildwalk: { format?: unknown } | null } {
  return typeof json === 'object' && json !== null && 'wildwalk' in json;
}

/** A start without a finish, or a finish without a start, makes a loop. */
function rulesOf(json: { wildwalk: unknown }): Pick<Frame, 'ends' | 'score'> {
  const { start, finish, score } = checked(v.object({ wildwalk: RULES }), json).wildwalk;
  const [first, last] = [start ?? finish, finish ?? start];
  return {
    ...(first && last && { ends: { start: toLatLon(first), finish: toLatLon(last) } }),
    ...(score && { score }),
  };
}

/** From parsed JSON. It throws an error that names the first thing wrong. */
export function fromGameFile(json: unknown): Game {
  if (!hasGameMember(json)) throw new Error('this is no Wildwalk game: it has no "wildwalk" member');
  checkFormat(json.wildwalk?.format, GAME_FORMAT);
  const { wildwalk, features } = checked(GAME_FILE, json);
  const { title, description, length, costs, route, stepFree, avoid, difficulty } = wildwalk;
  const rules = wildwalk.format > 1 ? rulesOf(json) : {};
  if (features.length < leastGoalsOf(rules))
    throw new Error(`a game has at least ${GOAL_COUNT.least} goals, or one between a start and a finish`);
  const hazards = wildwalk.hazards && {
    marks: wildwalk.hazards.marks.map(({ at, ...mark }) => ({ ...mark, position: toLatLon(at) })),
    climbMetres: wildwalk.hazards.climb,
    isUnchecked: wildwalk.hazards.unchecked,
  };
  const goals = features.map(({ geometry, properties: { points, ...properties } }) => ({
    ...properties,
    ...(rules.score && { points }),
    position: toLatLon(geometry.coordinates),
  }));
  const unscored = goals.findIndex(({ points = -1 }) => !(points >= 0 && points <= SCORE.mostPoints));
  if (rules.score && unscored >= 0)
    throw new Error(`goal ${unscored + 1} needs "points" from 0 to ${SCORE.mostPoints}`);
  const stops = stopsOf({ goals, ...rules }).length;
  const early = goals.findIndex((goal, i) => goal.after?.some((earlier) => earlier >= i));
  if (early >= 0) throw new Error(`goal ${early + 1} must follow a goal that is not listed before it`);
  if (
    Object.values(costs ?? {}).some((matrix) => matrix.length !== stops || matrix.some((row) => row.length !== stops))
  ) {
    throw new Error(
      `wildwalk.costs must have ${stops} rows of ${stops} numbers, one for each goal${rules.ends ? ', the start and the finish' : ''}; leave it out after adding or removing goals`,
    );
  }
  return {
    title,
    description,
    goals,
    lengthMetres: length,
    costs,
    route: route?.map(toLatLon),
    hazards,
    ...rules,
    ...(!costs && difficulty && { rating: difficulty }),
    ...limitsOf({ stepFree, avoidAreas: avoid }),
  };
}
