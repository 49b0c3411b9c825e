/** Scores every mapping, in runs short enough for a phone's GPU. */
import { decodePrefix, radicesOf, SCORE, type ScoreTables } from '../../compute/reference/score.ts';
import type { Matrix } from '../game.ts';
import { type Algorithm, choicesOf, type Mapping, type Problem, type Workshop } from './problem.ts';

/** Some seconds on a GPU, and under a minute without one. */
export const MOST_MAPPINGS = 500_000_000;
/** Each run compares about this many weights. */
const WORK_PER_RUN = 8_000_000;

/** Whole weights are kept as they are. Others are scaled as finely as 31 bits allow. */
function tablesOf({ target, space, penalties }: Problem, choices: number[][]): ScoreTables {
  const [goalCount, siteCount] = [target.length, space.length];
  const numbers = [target, space, penalties ?? []].flat(2).filter((value) => value > 0 && value < Infinity);
  const finest =
    (SCORE.NO_SCORE - 1) / (goalCount + 1) ** 2 / numbers.reduce((a, b) => Math.max(a, b), Number.MIN_VALUE);
  const scale = finest >= 1 && numbers.every(Number.isInteger) ? 1 : finest;
  const whole = (matrix: Matrix): Int32Array<ArrayBuffer> =>
    Int32Array.from(matrix.flat(), (value) =>
      value > 0 && value < Infinity ? Math.max(1, Math.round(value * scale)) : 0,
    );
  const rows = new Int32Array(goalCount * (siteCount + 1));
  for (const [goal, sites] of choices.entries()) rows.set([sites.length, ...sites], goal * (siteCount + 1));
  return {
    goalCount,
    siteCount,
    target: whole(target),
    space: whole(space),
    penalties: penalties ? whole(penalties) : new Int32Array(goalCount * siteCount),
    choices: rows,
  };
}

/** How many mappings a search of these choices goes through. */
export function mappingCount(choices: number[][], siteCount: number): number {
  return choices.reduce((product, sites, goal) => product * Math.min(sites.length, siteCount - goal), 1);
}

export function bestAmong(
  problem: Problem,
  choices: number[][],
  { scorer, checkpoint }: Workshop,
): Promise<Mapping | undefined> {
  const tables = tablesOf(problem, choices);
  const { goalCount, siteCount } = tables;
  const prefixes = radicesOf(tables)
    .slice(0, -1)
    .reduce((a, b) => a * b, 1);
  const perRun = Math.ceil(WORK_PER_RUN / (goalCount * (siteCount + goalCount)));
  return scorer(tables, async (run) => {
    let best = { score: SCORE.NO_SCORE, prefix: 0, last: 0 };
    for (let first = 0; first < prefixes; first += perRun) {
      await checkpoint(first / prefixes);
      const found = await run(first, Math.min(perRun, prefixes - first));
      if (found.score < best.score) best = found;
    }
    const mapping = new Int32Array(goalCount).fill(best.last);
    return best.score < SCORE.NO_SCORE && decodePrefix(tables, best.prefix, mapping) ? [...mapping] : undefined;
  });
}

export const brute: Algorithm = async (problem, workshop) => {
  const choices = choicesOf(problem);
  const count = mappingCount(choices, problem.space.length);
  if (count > MOST_MAPPINGS) {
    const size = `${choices.length} goals among ${problem.space.length} places have ${count.toExponential(1)} mappings`;
    throw new Error(
      `Too large for brute force: ${size}, and it tries at most ${MOST_MAPPINGS.toExponential(0)}. Use auto`,
    );
  }
  return bestAmong(problem, choices, workshop);
};
