/** Generates an orienteering course around a position. */
import { seededRandom } from '../../geo/noise.ts';
import type { LatLon } from '../../geo/position.ts';
import type { MapData } from '../../map/sources/open.ts';
import type { Limits } from '../../walk/limits.ts';
import { type Survey, surveyAround } from '../../walk/survey.ts';
import { costsOf, type Game, GOAL_COUNT, TEXT_LENGTHS } from '../game.ts';
import { arrange, walkingCosts } from './arrange.ts';
import { type Candidate, findCandidates, type History } from './candidates.ts';
import { dullness, errorsOf, POOL, SEARCHES, type SearchName, spacingOf } from './search.ts';

export interface CourseRequest extends History, Limits {
  at: LatLon;
  /** 5, unless told. */
  goals?: number;
  /** Of the reference tour on foot: 2 km, unless told. */
  lengthMetres?: number;
  /** The mean distance over all pairs of goals. */
  spacingMetres?: number;
  /** Words, split on commas or spaces, of which each goal's name or kind holds one. */
  tags?: string;
  seed?: number;
  search?: SearchName;
}

export interface Course {
  game: Game;
  /** Where the course falls short of the request, and why. */
  notes: string[];
}

export const COURSE_DEFAULTS = { goals: 5, lengthMetres: 2000 };
export const LENGTH_RANGE_METRES = { least: 100, most: 10_000 };
/** With fewer candidates than this for each goal, a search has too little to choose from. */
const CHOICES_PER_GOAL = 5;
const TOLERANCE = 0.1;

/** Room around the pool for the ways between its goals, as a share of the tour's length. */
const DETOUR_SHARE = 0.08;
/** Goals strewn within a walk of about this share of the length, over the root of their number, give a tour that long. */
const SNUG = { share: 0.9, least: 0.3 };

function checked(request: CourseRequest): CourseRequest & typeof COURSE_DEFAULTS {
  const { goals = COURSE_DEFAULTS.goals, lengthMetres = COURSE_DEFAULTS.lengthMetres, spacingMetres } = request;
  const { least, most } = LENGTH_RANGE_METRES;
  if (!Number.isInteger(goals) || goals < GOAL_COUNT.least || goals > GOAL_COUNT.most) {
    throw new Error(`A course has from ${GOAL_COUNT.least} to ${GOAL_COUNT.most} goals, not ${goals}`);
  }
  if (!(lengthMetres >= least && lengthMetres <= most))
    throw new Error(`A course is from ${least} to ${most} m long, not ${lengthMetres}`);
  if (spacingMetres !== undefined && !(spacingMetres > 0 && spacingMetres <= most))
    throw new Error(`The spacing is above 0 and at most ${most} m, not ${spacingMetres}`);
  return { ...request, goals, lengthMetres };
}

type Checked = ReturnType<typeof checked>;

/** From a box twice the tour's length across. In a city, a smaller one fills the default search's pool, and is enough. */
async function scout(data: MapData, brief: Checked, signal?: AbortSignal): Promise<[Survey, Candidate[]]> {
  const { at, goals, lengthMetres, spacingMetres = 0, search } = brief;
  const enough = { count: CHOICES_PER_GOAL * goals, metres: POOL.reach * lengthMetres };
  const snug = Math.min(POOL.reach, Math.max(SNUG.least, SNUG.share / Math.sqrt(goals)));
  for (const share of search === 'thesis' ? [] : new Set([snug, POOL.reach])) {
    const metres = share * lengthMetres;
    if (spacingMetres > metres) continue;
    const middle = await surveyAround(data, at, metres + DETOUR_SHARE * lengthMetres, signal, brief);
    // Junctions fill in for places only at the full reach, or they would crowd out the places a little further off.
    const fills = share === POOL.reach ? enough : { count: 0, metres };
    const near = middle.wayFrom(at) ? findCandidates(middle, at, { ...brief, withinMetres: metres }, fills) : [];
    if (near.filter(({ metresAway }) => metresAway <= metres).length >= POOL.size) return [middle, near];
  }
  const survey = await surveyAround(data, at, lengthMetres, signal, brief);
  return [survey, findCandidates(survey, at, brief, enough)];
}

/** The same map and request give the same course. */
export async function generateCourse(data: MapData, request: CourseRequest, signal?: AbortSignal): Promise<Course> {
  const brief = checked(request);
  const { goals, lengthMetres, spacingMetres, tags, seed = 0, search = 'annealing' } = brief;
  const [survey, candidates] = await scout(data, brief, signal);
  const matching = tags?.trim() ? ` matching “${tags.trim()}”` : '';
  const supply = `${candidates.length} ${candidates.length === 1 ? 'place' : 'places'}${matching} can be reached on foot from here`;
  if (candidates.length < GOAL_COUNT.least) throw new Error(`Too few places for a course: ${supply}`);
  const chosen =
    candidates.length <= goals
      ? candidates
      : SEARCHES[search](candidates, brief, (some) => walkingCosts(survey, some, 'distance'), seededRandom(seed));

  const [landmark] = chosen.toSorted((a, b) => dullness(a) - dullness(b));
  const { game } = arrange(survey, chosen, { title: `Around ${landmark.goal.name}`.slice(0, TEXT_LENGTHS.name) });
  const metres = costsOf(game).distance;
  const [lengthError, spacingError] = errorsOf(metres, game.lengthMetres, brief);
  const notes = [
    chosen.length < goals && `The course has ${chosen.length} goals instead of ${goals}: only ${supply}.`,
    lengthError > TOLERANCE &&
      `The tour is ${game.lengthMetres} m instead of ${lengthMetres} m: no closer fit was found among the ${candidates.length} places${matching}.`,
    spacingError > TOLERANCE &&
      `The spacing is ${Math.round(spacingOf(metres))} m instead of ${spacingMetres} m: no closer fit was found at this length and number of goals.`,
  ];
  return { game, notes: notes.filter((note) => note !== false) };
}
