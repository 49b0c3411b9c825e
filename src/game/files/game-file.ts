/** The game file: GeoJSON that any map tool opens, with the rest of the game in a member of its own. */
import * as v from 'valibot';
import { MAX_LATITUDE, toCoordinate, toLatLon } from '../../geo/position.ts';
import { between, checked, checkFormat } from '../../map/files/checked.ts';
import { limitsOf } from '../../walk/limits.ts';
import { complexityOfGame, difficultyOf } from '../course/complexity.ts';
import { ACCURACIES, type Game, GOAL_COUNT, TEXT_LENGTHS } from '../game.ts';
import { MARK_KINDS } from '../hazards.ts';

const GAME_FORMAT = 1;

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

const GAME_FILE = v.object({
  type: v.literal('FeatureCollection'),
  wildwalk: v.object({
    format: v.literal(GAME_FORMAT),
    title: v.pipe(text(), v.nonEmpty('it is empty')),
    description: maybe(text(TEXT_LENGTHS.description)),
    length: between(0, 1e8),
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
    v.minLength(GOAL_COUNT.least, `a game has at least ${GOAL_COUNT.least} goals`),
    v.maxLength(GOAL_COUNT.most, `a game has at most ${GOAL_COUNT.most} goals`),
  ),
});

export type GameFile = v.InferOutput<typeof GAME_FILE>;

/** The difficulty and the complexity are there for other tools. A reader works them out again. */
export function toGameFile(game: Game): GameFile {
  const { title, description, lengthMetres, costs, route, goals, stepFree, avoidAreas, hazards } = game;
  const complexity = Object.fromEntries(
    Object.entries(complexityOfGame(game)).map(([name, value]) => [name, Number(value.toFixed(3))]),
  );
  const derived = { difficulty: difficultyOf(game), complexity };
  return {
    type: 'FeatureCollection',
    wildwalk: {
      format: GAME_FORMAT,
      title,
      description,
      length: lengthMetres,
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

/** From parsed JSON. It throws an error that names the first thing wrong. */
export function fromGameFile(json: unknown): Game {
  if (!hasGameMember(json)) throw new Error('this is no Wildwalk game: it has no "wildwalk" member');
  checkFormat(json.wildwalk?.format, GAME_FORMAT);
  const { wildwalk, features } = checked(GAME_FILE, json);
  const { title, description, length, costs, route, stepFree, avoid } = wildwalk;
  const hazards = wildwalk.hazards && {
    marks: wildwalk.hazards.marks.map(({ at, ...mark }) => ({ ...mark, position: toLatLon(at) })),
    climbMetres: wildwalk.hazards.climb,
    isUnchecked: wildwalk.hazards.unchecked,
  };
  const goals = features.map(({ geometry, properties }) => ({
    ...properties,
    position: toLatLon(geometry.coordinates),
  }));
  const early = goals.findIndex((goal, i) => goal.after?.some((earlier) => earlier >= i));
  if (early >= 0) throw new Error(`goal ${early + 1} must follow a goal that is not listed before it`);
  if (
    Object.values(costs ?? {}).some(
      (matrix) => matrix.length !== goals.length || matrix.some((row) => row.length !== goals.length),
    )
  ) {
    throw new Error(
      `wildwalk.costs must have ${goals.length} rows of ${goals.length} numbers, one for each goal; leave it out after adding or removing goals`,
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
    ...limitsOf({ stepFree, avoidAreas: avoid }),
  };
}
