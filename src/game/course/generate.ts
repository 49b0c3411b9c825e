/** Generates an orienteering course around a position. */
import { seededRandom } from '../../geo/noise.ts';
import type { MapData } from '../../map/sources/open.ts';
import type { Survey } from '../../walk/survey.ts';
import { chained, costsOf, type Game, GOAL_COUNT, pickMatrix, SCORE, TEXT_LENGTHS, walkingMinutesOf } from '../game.ts';
import { anneal } from './annealing.ts';
import { type Arrangement, arrange, walkingCosts } from './arrange.ts';
import { type Brief, briefOf, type CourseRequest, spacingOf } from './brief.ts';
import type { Candidate } from './candidates.ts';
import { described } from './descriptions.ts';
import { difficultyOf } from './difficulty.ts';
import { TOLERANCE } from './faults.ts';
import { drawPool, dullness } from './pool.ts';
import { scout } from './scout.ts';
import { thesisSearch } from './thesis-search.ts';

export interface Course {
  game: Game;
  /** Where the course falls short of the request, and why. */
  notes: string[];
}

interface Draft extends Arrangement {
  doubledMetres: number;
}

const SPACING_TOLERANCE = 0.1;
/** A walking time is met by making the course anew, at the length that its slopes ask for. */
const TIMED_TRIES = 4;
/** With the nearest place this share of a loop away, half of the loop is the way there and back. */
const REMOTE_SHARE = 0.25;

function drafted(survey: Survey, candidates: Candidate[], brief: Brief): Draft {
  const { at, loop, order, scoreMinutes, search, seed = 0 } = brief;
  const random = seededRandom(seed);
  const fitted = { ...brief, goals: Math.min(brief.goals, candidates.length) };
  const pool = search === 'thesis' ? undefined : drawPool(survey, candidates, fitted, random);
  const chosen = pool
    ? anneal(pool, fitted, random)
    : thesisSearch(candidates, fitted, (some) => walkingCosts(survey, some, 'distance'));
  const [landmark] = chosen.toSorted((a, b) => dullness(a) - dullness(b));
  const named = described(
    survey,
    chosen.map(({ goal }) => goal),
    loop ? at : chosen[0].goal.position,
  );
  const sited = (order === 'fixed' ? chained(named) : named).map((goal, i) => ({ goal, anchor: chosen[i].anchor }));
  const arrangement = arrange(survey, sited, {
    title: `Around ${landmark.goal.name}`.slice(0, TEXT_LENGTHS.name),
    ends: loop ? { start: at, finish: at } : undefined,
    score: scoreMinutes ? { minutes: scoreMinutes, penalty: SCORE.penalty } : undefined,
  });
  const stops = chosen.map((candidate) => pool?.candidates.indexOf(candidate) ?? 0);
  const start = pool?.candidates.length ?? 0;
  return { ...arrangement, doubledMetres: pool?.doubledMetres(loop ? [start, ...stops, start + 1] : stops) ?? 0 };
}

function errorOf(game: Game, { lengthMetres, walkingMinutes }: Brief): number {
  return Math.abs((walkingMinutes ? walkingMinutesOf(game) / walkingMinutes : game.lengthMetres / lengthMetres) - 1);
}

/** At the end of a long cul-de-sac, no choice of goals gives a short loop. */
function causeOfMisfit(game: Game, { loop, lengthMetres }: Brief, candidates: Candidate[], places: string): string {
  const nearest = Math.round(Math.min(...candidates.map(({ metresAway }) => metresAway)));
  return loop && game.lengthMetres > lengthMetres && nearest > REMOTE_SHARE * lengthMetres
    ? `the nearest place is a walk of ${nearest} m from the start, so try another start`
    : `no closer fit was found among the ${places}`;
}

function shortfallsOf({ game, doubledMetres }: Draft, brief: Brief, candidates: Candidate[], places: string): string[] {
  const { goals, lengthMetres, walkingMinutes, spacingMetres, difficulty } = brief;
  const spacing = spacingOf(pickMatrix(costsOf(game).distance, [...game.goals.keys()]));
  const size = walkingMinutes
    ? `takes ${Math.round(walkingMinutesOf(game))} minutes instead of ${walkingMinutes}`
    : `is ${game.lengthMetres} m instead of ${lengthMetres} m`;
  const notes = [
    game.goals.length < goals &&
      `The course has ${game.goals.length} goals instead of ${goals}: only ${places} can be reached on foot from here.`,
    errorOf(game, brief) > TOLERANCE.length && `The tour ${size}: ${causeOfMisfit(game, brief, candidates, places)}.`,
    spacingMetres !== undefined &&
      Math.abs(spacing / spacingMetres - 1) > SPACING_TOLERANCE &&
      `The spacing is ${Math.round(spacing)} m instead of ${spacingMetres} m: no closer fit was found at this length and number of goals.`,
    difficulty !== undefined &&
      difficultyOf(game) !== difficulty &&
      `The course is ${difficultyOf(game)} instead of ${difficulty}: no closer fit was found at this length and number of goals.`,
    doubledMetres > TOLERANCE.doubled * game.lengthMetres &&
      `The tour goes back over ${Math.round(doubledMetres)} m of its own way: the ways here allow no better round.`,
  ];
  return notes.filter((note) => note !== false);
}

/** The same map and request give the same course. */
export async function generateCourse(
  data: MapData,
  request: CourseRequest,
  signal?: AbortSignal,
  scouting = scout,
): Promise<Course> {
  const brief = briefOf(request);
  const { tags, walkingMinutes } = brief;
  const [survey, candidates] = await scouting(data, brief, signal);
  const matching = tags?.trim() ? ` matching “${tags.trim()}”` : '';
  const places = `${candidates.length} ${candidates.length === 1 ? 'place' : 'places'}${matching}`;
  if (candidates.length < GOAL_COUNT.least)
    throw new Error(`Too few places for a course: ${places} can be reached on foot from here`);
  const drafts = [drafted(survey, candidates, brief)];
  while (walkingMinutes && drafts.length < TIMED_TRIES && errorOf(drafts[0].game, brief) > TOLERANCE.length) {
    const { game } = drafts[0];
    const lengthMetres = (game.lengthMetres * walkingMinutes) / walkingMinutesOf(game);
    drafts.unshift(drafted(survey, candidates, { ...brief, lengthMetres }));
  }
  const [best] = drafts.sort((a, b) => errorOf(a.game, brief) - errorOf(b.game, brief));
  return { game: best.game, notes: [...best.endNotes, ...shortfallsOf(best, brief, candidates, places)] };
}
