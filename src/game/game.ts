/** A game: goals to visit, the rules of their order, and what it costs to walk between them. */
import { scramble } from '../geo/noise.ts';
import { type Box, boxOfPositions, distanceMetres, type LatLon } from '../geo/position.ts';
import { APPROACH_METRES } from '../walk/approach.ts';
import { type CostKind, walkingSeconds } from '../walk/graph.ts';
import type { Limits } from '../walk/limits.ts';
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
}

export type Matrix = number[][];

export interface Game extends Limits {
  title: string;
  description?: string;
  /** In the order of the reference tour. */
  goals: Goal[];
  /** Of the reference tour, on foot. */
  lengthMetres: number;
  /** From each goal to each: whole metres, and whole seconds. */
  costs?: Record<CostKind, Matrix>;
  /** The reference tour along the ways. */
  route?: LatLon[];
  /** On that tour. */
  hazards?: Hazards;
}

export const GOAL_COUNT = { least: 2, most: 50 };
export const TEXT_LENGTHS = { name: 120, description: 2000 };
/** A goal counts as visited within this distance, and lies no further from a way. */
export const GOAL_REACH_METRES = APPROACH_METRES;

export function hasEnoughLetters(title: string): boolean {
  return (title.match(/\p{L}/gu) ?? []).length >= 3;
}

export function labelOf({ name, role }: Goal): string {
  return role && role !== name ? `${role}: ${name}` : name;
}

export function boundsOfGame({ goals }: Game): Box {
  return boxOfPositions(goals.map((goal) => goal.position));
}

/** Each goal follows the one before. */
export function isChain(goals: Goal[]): boolean {
  return goals.every((goal, i) => i === 0 || goal.after?.includes(i - 1));
}

/** The same on every device for the same title, goals and rules, so that results can find their course. */
export function idOf({ title, goals }: Game): string {
  const text = JSON.stringify([
    title,
    goals.map(({ name, position, after }) => [name, position.lat.toFixed(6), position.lon.toFixed(6), after ?? []]),
  ]);
  return [1, 2]
    .map((salt) =>
      [...text.normalize()].reduce((sum, letter) => scramble(sum + (letter.codePointAt(0) ?? 0)), salt).toString(36),
    )
    .join('-');
}

/** Where a file gives no costs: straight lines, stretched as much as its tour is longer than its straight legs. */
export function costsOf({ goals, lengthMetres, costs }: Game): Record<CostKind, Matrix> {
  if (costs) return costs;
  const straight = goals.map((from) => goals.map((to) => distanceMetres(from.position, to.position)));
  const detour = Math.max(
    1,
    lengthMetres /
      Math.max(
        1,
        goals.slice(1).reduce((sum, _, i) => sum + straight[i][i + 1], 0),
      ),
  );
  const each = (cost: (metres: number) => number): Matrix =>
    straight.map((row) => row.map((metres) => Math.round(cost(metres * detour))));
  return { distance: each((metres) => metres), time: each((metres) => walkingSeconds(metres)) };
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
