/** The matching problem: map each goal to a place of its own, so that every leg costs what it did. */
import type { Scorer } from '../../compute/reference/score.ts';
import { type Random, randomBelow } from '../../geo/noise.ts';
import { deviation, mean } from '../course/complexity.ts';
import type { Matrix } from '../game.ts';

/** Both are directed graphs, in which a weight of 0 or less means no such leg. */
export interface Problem {
  target: Matrix;
  space: Matrix;
  /** Goal by place: what it adds to put the goal there, or `Infinity` where it may not go. */
  penalties?: Matrix;
}

/** For each goal, its place. */
export type Mapping = number[];

/** What an algorithm works with. */
export interface Workshop {
  random: Random;
  scorer: Scorer;
  /** Reports the share done, lets other work run, and throws if the search has been cancelled. */
  checkpoint(done: number): Promise<void>;
}

/** It gives the best mapping that it found, which may be invalid, or none. */
export type Algorithm = (problem: Problem, workshop: Workshop) => Promise<Mapping | undefined>;

const SIZE_LIMITS = { goals: 64, sites: 2000 };

export function legsOf(graph: Matrix): [from: number, to: number][] {
  return graph.flatMap((row, from) =>
    row.flatMap((weight, to): [number, number][] => (weight > 0 && from !== to ? [[from, to]] : [])),
  );
}

export function weightsOf(graph: Matrix): number[] {
  return legsOf(graph).map(([from, to]) => graph[from][to]);
}

export function internalDifficulty(graph: Matrix): { mean: number; deviation: number } {
  return { mean: mean(weightsOf(graph)), deviation: deviation(weightsOf(graph)) };
}

/** The sum of |original − new| over the original's legs. It is infinite if one of them cannot be walked. */
export function differenceOf({ target, space }: Problem, mapping: Mapping): number {
  let sum = 0;
  for (let from = 0; from < target.length; from++) {
    const [legs, walks] = [target[from], space[mapping[from]]];
    for (let to = 0; to < target.length; to++) {
      if (legs[to] > 0 && to !== from)
        sum += walks[mapping[to]] > 0 ? Math.abs(legs[to] - walks[mapping[to]]) : Infinity;
    }
  }
  return sum;
}

/** What the algorithms minimise. */
export function scoreOf(problem: Problem, mapping: Mapping): number {
  return mapping.reduce(
    (sum, site, goal) => sum + (problem.penalties?.[goal][site] ?? 0),
    differenceOf(problem, mapping),
  );
}

/** For each goal, the places that it may take. */
export function choicesOf({ target, space, penalties }: Problem): number[][] {
  return target.map((_, goal) => [...space.keys()].filter((site) => (penalties?.[goal][site] ?? 0) < Infinity));
}

/** Gives each goal that lacks a place (-1) a free one at random, the choosiest goals first. */
export function completed(partial: Mapping, choices: number[][], siteCount: number, random: Random): Mapping {
  const mapping = [...partial];
  for (const goal of [...mapping.keys()].sort((a, b) => choices[a].length - choices[b].length)) {
    // Where its own choices are all taken, any place will do: the score then rules the mapping out.
    for (let tries = 0; mapping[goal] < 0; tries++) {
      const own = choices[goal];
      const site = tries < 20 * own.length ? own[randomBelow(own.length, random)] : randomBelow(siteCount, random);
      if (!mapping.includes(site)) mapping[goal] = site;
    }
  }
  return mapping;
}

export function randomMapping(choices: number[][], siteCount: number, random: Random): Mapping {
  return completed(
    choices.map(() => -1),
    choices,
    siteCount,
    random,
  );
}

function checkMatrix(name: string, matrix: unknown, most: number): asserts matrix is Matrix {
  if (!Array.isArray(matrix) || matrix.length === 0)
    throw new Error(`"${name}" must be a list of rows of numbers, and not empty`);
  if (matrix.length > most) throw new Error(`"${name}" has ${matrix.length} rows, and the limit is ${most}`);
  matrix.forEach((row: unknown, i) => {
    if (!Array.isArray(row)) throw new Error(`row ${i} of "${name}" is not a list of numbers`);
    if (row.length !== matrix.length)
      throw new Error(
        `"${name}" is ragged or not square: it has ${matrix.length} rows, but row ${i} has ${row.length} weights`,
      );
    const bad = row.findIndex((weight) => !Number.isFinite(weight));
    if (bad >= 0)
      throw new Error(
        `"${name}" is not numeric: row ${i}, column ${bad} holds ${typeof row[bad] === 'number' ? row[bad] : JSON.stringify(row[bad])}`,
      );
  });
}

export function checkProblem(json: unknown): Problem {
  const { target, space } = (json ?? {}) as Record<string, unknown>;
  checkMatrix('target', target, SIZE_LIMITS.goals);
  checkMatrix('space', space, SIZE_LIMITS.sites);
  if (space.length < target.length)
    throw new Error(`too few places: the target has ${target.length} goals, and the space only ${space.length} places`);
  return { target, space };
}
