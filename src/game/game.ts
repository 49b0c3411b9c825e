/** A game: goals to visit, the rules of their order, and what it costs to walk between them. */
import { scramble } from '../geo/noise.ts';
import { type Box, boxOfPositions, distanceMetres, type LatLon } from '../geo/position.ts';
import { APPROACH_METRES } from '../walk/approach.ts';
import { type CostKind, walkingSeconds } from '../walk/graph.ts';
import type { Limits } from '../walk/limits.ts';
import { tourLength } from './course/tours.ts';
import type { Hazards } from './hazards.ts';

/** How well a goal's position is known, best first: placed exactly, from a GPS fix, or the centre of a large area. */
export const ACCURACIES = ['exact', 'gps', 'coarse'] as const;

export interface Goal {
  name: string;
  position: LatLon;
  accuracy: (typeof ACCURACIES)[number];
  /** What is there, such as `fountain`. */
  kind?: string;
  /** A JPEG or PNG as a `data:` URL. */
  photo?: string;
  /** Its part in the game's story, such as "Red castle". It goes along when the game is moved. */
  role?: string;
  /** The kind of place that it should be moved to. */
  wants?: string;
  /** The goals, all earlier in the list, that must be visited before this one counts. */
  after?: number[];
  /** What it is worth on a score course. */
  points?: number;
}

export type Matrix = number[][];

export const DIFFICULTIES = ['easy', 'medium', 'hard'] as const;
export type Difficulty = (typeof DIFFICULTIES)[number];

export type CourseKind = 'free' | 'fixed' | 'score';

/** On a loop, the two are one position. */
export interface Ends {
  start: LatLon;
  finish: LatLon;
}

export interface ScoreRules {
  /** The time limit. */
  minutes: number;
  /** The points that each started minute over it costs. */
  penalty: number;
}

/** All that a maker states of a game beside its goals. */
export interface Frame {
  title: string;
  description?: string;
  /** Without them, a run starts anywhere and ends at its last goal. */
  ends?: Ends;
  score?: ScoreRules;
}

/** A game that has yet to be measured on a map. */
export interface Plan extends Frame, Limits {
  goals: Goal[];
}

export interface Game extends Plan {
  /** In the order of the reference tour. */
  goals: Goal[];
  /** Of the reference tour, on foot. */
  lengthMetres: number;
  /** From each of its stops to each: whole metres, and whole seconds. */
  costs?: Record<CostKind, Matrix>;
  /** As it was rated before its costs were left out, as they are in a long link. */
  rating?: Difficulty;
  /** The reference tour along the ways. */
  route?: LatLon[];
  /** On that tour. */
  hazards?: Hazards;
}

export const GOAL_COUNT = { least: 2, most: 50 };
export const SCORE = { mostMinutes: 1440, mostPoints: 1000, penalty: 10 };
export const TEXT_LENGTHS = { name: 120, description: 2000 };
/** A goal counts as visited within this distance, and lies no further from a way. */
export const GOAL_REACH_METRES = APPROACH_METRES;

export function hasEnoughLetters(title: string): boolean {
  return (title.match(/\p{L}/gu) ?? []).length >= 3;
}

export function labelOf({ name, role }: Goal): string {
  return role && role !== name ? `${role}: ${name}` : name;
}

/** Between a start and a finish, one goal makes a course. */
export function leastGoalsOf({ ends }: Pick<Frame, 'ends'>): number {
  return ends ? 1 : GOAL_COUNT.least;
}

export function isLoop({ start, finish }: Ends): boolean {
  return start.lat === finish.lat && start.lon === finish.lon;
}

/** The goals, then any start and finish. */
export function stopsOf({ goals, ends }: Pick<Plan, 'goals' | 'ends'>): LatLon[] {
  return [...goals.map((goal) => goal.position), ...(ends ? [ends.start, ends.finish] : [])];
}

/** The stops in the order of the reference tour. */
export function tourOf({ goals, ends }: Pick<Plan, 'goals' | 'ends'>): number[] {
  return ends ? [goals.length, ...goals.keys(), goals.length + 1] : [...goals.keys()];
}

export function boundsOfGame(game: Plan): Box {
  return boxOfPositions(stopsOf(game));
}

/** Each goal follows the one before. */
export function isChain(goals: Goal[]): boolean {
  return goals.every((goal, i) => i === 0 || goal.after?.includes(i - 1));
}

export function chained(goals: Goal[]): Goal[] {
  return goals.map(({ after: _, ...goal }, i) => (i === 0 ? goal : { ...goal, after: [i - 1] }));
}

export function withoutPhotos<Kind extends Plan>(game: Kind): Kind {
  return { ...game, goals: game.goals.map(({ photo: _, ...goal }) => goal) };
}

export function kindOf({ goals, score }: Plan): CourseKind {
  if (score) return 'score';
  return goals.length > 0 && isChain(goals) ? 'fixed' : 'free';
}

/** The same on every device for the same title, goals and rules, so that results can find their course. */
export function idOf({ title, goals, ends, score }: Plan): string {
  const placeOf = ({ lat, lon }: LatLon): string[] => [lat.toFixed(6), lon.toFixed(6)];
  const text = JSON.stringify([
    title,
    goals.map(({ name, position, after }) => [name, ...placeOf(position), after ?? []]),
    ...(ends ? [placeOf(ends.start), placeOf(ends.finish)] : []),
    ...(score ? [score.minutes, score.penalty, goals.map((goal) => goal.points ?? 0)] : []),
  ]);
  return [1, 2]
    .map((salt) =>
      [...text.normalize()].reduce((sum, letter) => scramble(sum + (letter.codePointAt(0) ?? 0)), salt).toString(36),
    )
    .join('-');
}

/** Where a file gives no costs: straight lines, stretched as much as its tour is longer than its straight legs. */
export function costsOf(game: Game): Record<CostKind, Matrix> {
  if (game.costs) return game.costs;
  const stops = stopsOf(game);
  const straight = stops.map((from) => stops.map((to) => distanceMetres(from, to)));
  const detour = Math.max(1, game.lengthMetres / Math.max(1, tourLength(straight, tourOf(game))));
  const each = (cost: (metres: number) => number): Matrix =>
    straight.map((row) => row.map((metres) => Math.round(cost(metres * detour))));
  return { distance: each((metres) => metres), time: each((metres) => walkingSeconds(metres)) };
}

/** Of the reference tour. */
export function walkingMinutesOf(game: Game): number {
  return tourLength(costsOf(game).time, tourOf(game)) / 60;
}

/** The goals at these indices, in this order, with their rules renumbered. Rules on goals that are left out lapse. */
export function pickGoals(goals: Goal[], indices: number[]): Goal[] {
  return indices.map((index) => {
    const { after, ...goal } = goals[index];
    const kept = after?.map((earlier) => indices.indexOf(earlier)).filter((earlier) => earlier >= 0) ?? [];
    return kept.length > 0 ? { ...goal, after: kept.sort((a, b) => a - b) } : goal;
  });
}

export function pickMatrix(matrix: Matrix, indices: number[]): Matrix {
  return indices.map((from) => indices.map((to) => matrix[from][to]));
}
