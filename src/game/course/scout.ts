/** Surveys as much of the map as a course needs, and finds its candidates there. */
import { distanceMetres } from '../../geo/position.ts';
import type { MapData } from '../../map/sources/open.ts';
import { type Survey, surveyAround } from '../../walk/survey.ts';
import type { Brief } from './brief.ts';
import { type Candidate, findCandidates, LEAST_GAP_METRES } from './candidates.ts';
import { poolSize, reachOf } from './pool.ts';

/** With fewer candidates than this for each goal, a search has too little to choose from. */
const CHOICES_PER_GOAL = 6;
/** Room around the pool for the ways between its goals, as a share of the tour's length. */
const DETOUR_SHARE = 0.08;
/** Time enough to look at a course. A phone should not hold a town's graph for the whole walk. */
const REMEMBERED_MS = 120_000;

/** From as small a square as holds enough to choose from. The largest is twice the tour's length across. */
export async function scout(data: MapData, brief: Brief, signal?: AbortSignal): Promise<[Survey, Candidate[]]> {
  const { at, goals, lengthMetres, search, loop } = brief;
  const { snugMetres, wideMetres } = reachOf(brief);
  const enough = { count: CHOICES_PER_GOAL * goals, metres: search === 'thesis' ? wideMetres : snugMetres };
  const usable = (candidates: Candidate[]): Candidate[] =>
    candidates.filter(({ goal }) => !loop || distanceMetres(at, goal.position) >= LEAST_GAP_METRES);
  for (const metres of search === 'thesis' ? [] : new Set([snugMetres, wideMetres])) {
    const middle = await surveyAround(data, at, metres + DETOUR_SHARE * lengthMetres, signal, brief);
    if (!middle.wayFrom(at)) continue;
    const isWide = metres === wideMetres;
    // Junctions fill in for places only at the full reach, or they would crowd out the places a little further off.
    const near = findCandidates(middle, at, { ...brief, withinMetres: metres }, isWide ? enough : { count: 0, metres });
    const needed = isWide ? enough.count : poolSize(brief);
    if (near.filter(({ metresAway }) => metresAway <= metres).length >= needed) return [middle, usable(near)];
  }
  const survey = await surveyAround(data, at, Math.max(lengthMetres, wideMetres), signal, brief);
  return [survey, usable(findCandidates(survey, at, brief, enough))];
}

/** For one map. Someone who asks for another course from the same wishes waits for the search alone. */
export function rememberingScout(): typeof scout {
  let last: { wishes: string; found: [Survey, Candidate[]] } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const forget = (): void => {
    last = undefined;
  };
  return async (data, brief, signal) => {
    const wishes = JSON.stringify({ ...brief, seed: undefined });
    if (last?.wishes === wishes) return last.found;
    forget();
    const found = await scout(data, brief, signal);
    last = { wishes, found };
    clearTimeout(timer);
    timer = setTimeout(forget, REMEMBERED_MS);
    return found;
  };
}
