/** Moves a game to the streets around another position, at the same difficulty. */
import type { Scorer } from '../../compute/reference/score.ts';
import { distanceMetres, type LatLon } from '../../geo/position.ts';
import type { MapData } from '../../map/sources/open.ts';
import { type CostKind, walkingSeconds } from '../../walk/graph.ts';
import type { Limits } from '../../walk/limits.ts';
import { type Survey, surveyAround } from '../../walk/survey.ts';
import { arrange, type Sited, siteEnds, siteGoals, walkingCosts } from '../course/arrange.ts';
import { findCandidates, LEAST_GAP_METRES } from '../course/candidates.ts';
import { mean } from '../course/complexity.ts';
import { described } from '../course/descriptions.ts';
import { costsOf, type Game, type Goal, isChain, type Matrix } from '../game.ts';
import { MOST_MAPPINGS } from './brute.ts';
import { type Match, type MatchOptions, solve } from './match.ts';
import { modelOf, stopCountOf } from './model.ts';
import { internalDifficulty, legsOf, type Problem, weightsOf } from './problem.ts';

/** Limits that it does not state are those of the original. */
export interface TransposeRequest extends MatchOptions, Limits {
  at: LatLon;
  /** What is kept equal: metres, unless told, or walking time with slope. */
  cost?: CostKind;
  /** By the index of a goal in the original: the place that it keeps. */
  pinned?: Record<number, Goal>;
  /** Places that are closed or unsuitable. */
  avoid?: LatLon[];
}

export interface Transposition extends Omit<Match, 'mapping'> {
  game: Game;
  cost: CostKind;
  /** For each goal of the original, its index in the copy. */
  counterparts: number[];
  /** The original's legs, with their cost in it and in the copy. After its goals' indices come a start's and a finish's. */
  legs: { from: number; to: number; original: number; copy: number }[];
  /** The mean and the standard deviation of those costs. */
  difficulty: Record<'original' | 'copy', { mean: number; deviation: number }>;
  notes: string[];
}

export interface SearchSpace {
  problem: Problem;
  sites: Sited[];
  notes: string[];
}

const SPACE = { sites: 200, perGoal: 12, marginMetres: 300, mostMetres: 6000 };

/** A goal goes without its kind of place where having it would put the legs out by this many mean legs. */
const STAND_IN_LEGS = 0.6;

/** How far from the player, on foot, a copy may need to reach. */
function reachOf(game: Game): number {
  const weights = weightsOf(modelOf(game, 'distance'));
  const across = isChain(game.goals) ? weights.reduce((a, b) => a + b) : Math.max(...weights);
  const fromStart = game.ends && Math.max(...costsOf(game).distance[game.goals.length]);
  return Math.min(SPACE.mostMetres, (fromStart ?? 0.7 * across) + SPACE.marginMetres);
}

/** Brute force would refuse all of a town's places, so it gets as many of the best as it can try. */
function placeLimit({ algorithm }: TransposeRequest, freeGoals: number): number {
  const mappings = (sites: number): number =>
    Array.from({ length: freeGoals }, (_, i) => sites - i).reduce((a, b) => a * b, 1);
  let limit = Math.max(SPACE.sites, SPACE.perGoal * freeGoals);
  while (algorithm === 'brute' && limit > freeGoals && mappings(limit) > MOST_MAPPINGS) limit--;
  return limit;
}

export async function searchSpaceOf(survey: Survey, game: Game, request: TransposeRequest): Promise<SearchSpace> {
  const { at, cost = 'distance', pinned = {}, avoid = [] } = request;
  const { goals } = game;
  const reach = reachOf(game);
  const free = goals.filter((_, i) => !pinned[i]);
  const kinds = [...new Set(free.flatMap((goal) => goal.wants ?? []))];
  const taken = [...avoid, ...Object.values(pinned).map((goal) => goal.position), ...(game.ends ? [at] : [])];
  const needed = free.length + Math.max(0, stopCountOf(game) - goals.length - 1);
  const all = findCandidates(survey, at, { kinds }, { count: SPACE.perGoal * goals.length, metres: reach });
  const open = all
    .filter(({ goal }) => taken.every((position) => distanceMetres(position, goal.position) >= LEAST_GAP_METRES))
    .sort((a, b) => Math.max(reach, a.metresAway) - Math.max(reach, b.metresAway))
    .filter(({ metresAway }, i) => metresAway <= reach || i < SPACE.perGoal * goals.length)
    .slice(0, placeLimit(request, needed));
  if (open.length < needed) {
    throw new Error(
      `Too few places: the game needs ${needed}, and only ${open.length} can be reached on foot from here. The ways here may be cut off from the rest`,
    );
  }

  const start = siteEnds(survey, game.ends && { start: at, finish: at }, open).slice(0, 1);
  const pins = [...siteGoals(survey, Object.values(pinned)), ...start];
  const pinOf = (stop: number): Goal | undefined => (stop === goals.length ? start[0]?.goal : pinned[stop]);
  const sites = [...pins, ...open];
  const target = modelOf(game, cost);
  const space = walkingCosts(survey, sites, cost);
  const penaltiesOf = (forOtherKind: (goal: number) => number): Matrix =>
    target.map((_, i) =>
      sites.map(({ goal }, site) => {
        const wants = goals[i]?.wants;
        if (pinOf(i) || site < pins.length) return goal === pinOf(i) ? 0 : Infinity;
        return !wants || goal.kind === wants ? 0 : forOtherKind(i);
      }),
    );
  // A first search settles which goals can have their kind of place, so that every algorithm gets the same problem.
  const standIn = Math.round(STAND_IN_LEGS * mean(weightsOf(target)));
  const trial =
    kinds.length > 0
      ? await solve({ target, space, penalties: penaltiesOf(() => standIn) }, { signal: request.signal })
      : undefined;
  const doesWithout = goals.map(
    ({ wants }, i) => wants !== undefined && !pinned[i] && sites[trial?.mapping[i] ?? 0].goal.kind !== wants,
  );
  const penalties = penaltiesOf((i) => (doesWithout[i] ? 0 : Infinity));
  const notes = kinds.flatMap((kind) => {
    const [demand, lacking] = [
      goals.filter(({ wants }) => wants === kind),
      goals.filter(({ wants }, i) => wants === kind && doesWithout[i]),
    ];
    return lacking.length > 0
      ? [
          `Too few places of the kind “${kind.replaceAll('_', ' ')}” lie at fair distances here, so others fill in for ${lacking.length} of the ${demand.length}.`,
        ]
      : [];
  });
  if (cost === 'time' && !survey.graph.hasSlopes)
    notes.push(
      `There is no elevation here, so times are for flat ground at ${(3600 / walkingSeconds(1000)).toFixed(0)} km/h.`,
    );
  return { problem: { target, space, penalties }, sites, notes };
}

export function surveyFor(data: MapData, game: Game, request: TransposeRequest): Promise<Survey> {
  const { at, signal, stepFree = game.stepFree, avoidAreas = game.avoidAreas } = request;
  return surveyAround(data, at, reachOf(game) + SPACE.marginMetres, signal, { stepFree, avoidAreas });
}

export async function transposeGame(
  data: MapData,
  game: Game,
  request: TransposeRequest,
  scorer?: Scorer,
): Promise<Transposition> {
  const survey = await surveyFor(data, game, request);
  const { problem, sites, notes } = await searchSpaceOf(survey, game, request);
  const { mapping, difference, percent } = await solve(problem, request, scorer);
  const { title, description, goals, ends, score } = game;
  const chosen = mapping.map((site) => sites[site]);
  const places = chosen.slice(0, goals.length).map(({ goal }) => goal);
  const sited = described(survey, places, request.at, (i) => request.pinned?.[i] !== undefined).map(
    (goal, i): Sited => {
      const { role, wants, after, points } = goals[i];
      return { anchor: chosen[i].anchor, goal: { ...goal, role, wants, after, points } };
    },
  );
  const movedEnds = ends && { start: request.at, finish: chosen[chosen.length - 1].goal.position };
  const arranged = arrange(survey, sited, { title, description, score, ends: movedEnds });
  const copy = problem.target.map((row, from) =>
    row.map((weight, to) => (weight > 0 ? problem.space[mapping[from]][mapping[to]] : 0)),
  );
  return {
    game: arranged.game,
    cost: request.cost ?? 'distance',
    difference,
    percent,
    counterparts: goals.map((_, i) => arranged.order.indexOf(i)),
    legs: legsOf(problem.target).map(([from, to]) => ({
      from,
      to,
      original: problem.target[from][to],
      copy: copy[from][to],
    })),
    difficulty: { original: internalDifficulty(problem.target), copy: internalDifficulty(copy) },
    notes: [...notes, ...arranged.notes],
  };
}
