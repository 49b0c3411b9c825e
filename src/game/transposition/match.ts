/** Solves a matching problem with one of the algorithms. */

import { cpuScorer, type Scorer } from '../../compute/reference/score.ts';
import { seededRandom } from '../../geo/noise.ts';
import { pause } from '../../map/net/pause.ts';
import { auto } from './auto.ts';
import { brute } from './brute.ts';
import { genetic } from './genetic.ts';
import { mcts } from './mcts.ts';
import { differenceOf, type Mapping, type Problem, scoreOf, weightsOf } from './problem.ts';
import { ullmann } from './ullmann.ts';

const ALGORITHMS = { auto, brute, ullmann, mcts, genetic };
export type AlgorithmName = keyof typeof ALGORITHMS;
export const ALGORITHM_NAMES = Object.keys(ALGORITHMS) as AlgorithmName[];

export interface MatchOptions {
  algorithm?: AlgorithmName;
  seed?: number;
  /** With the share done, from 0 to 1. */
  onProgress?(done: number): void;
  signal?: AbortSignal;
}

export interface Match {
  /** For each goal, the index of its place. */
  mapping: Mapping;
  /** The sum of |original − new| over the original's legs, and that out of 100 of the sum of their weights. */
  difference: number;
  percent: number;
}

/** How long a search may run before it lets a cancellation in. */
const SLICE_MS = 40;

export function judged(problem: Problem, mapping: Mapping): Match {
  const difference = differenceOf(problem, mapping);
  const total = weightsOf(problem.target).reduce((a, b) => a + b, 0);
  return { mapping, difference, percent: total > 0 ? (100 * difference) / total : 0 };
}

export async function solve(
  problem: Problem,
  { algorithm = 'auto', seed = 0, onProgress, signal }: MatchOptions,
  scorer: Scorer = cpuScorer,
): Promise<Match> {
  if (!ALGORITHM_NAMES.includes(algorithm))
    throw new Error(`There is no algorithm "${algorithm}": choose among ${ALGORITHM_NAMES.join(', ')}`);
  let sliceEnds = 0;
  const checkpoint = async (done: number): Promise<void> => {
    if (performance.now() < sliceEnds) return;
    onProgress?.(Math.min(1, done));
    await pause(0);
    signal?.throwIfAborted();
    sliceEnds = performance.now() + SLICE_MS;
  };
  const mapping = await ALGORITHMS[algorithm](problem, { random: seededRandom(seed), scorer, checkpoint });
  if (!mapping || scoreOf(problem, mapping) === Infinity) {
    throw new Error(
      `No valid mapping was found by ${algorithm}: each one that it tried needs a leg between places that are not connected`,
    );
  }
  onProgress?.(1);
  return judged(problem, mapping);
}
