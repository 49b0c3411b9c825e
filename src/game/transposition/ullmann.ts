/** Parallel Weighted Ullmann: tightens a tolerance on each leg's weight until few mappings remain, then scores those. */
import { bestAmong, mappingCount } from './brute.ts';
import { type Algorithm, choicesOf, legsOf, type Problem } from './problem.ts';

const SETTINGS = { tau: 1, delta: 0.5, mostMappings: 2_500_000 };
/** A tolerance this tight lets through only equal weights, and one this loose any. */
const TOLERANCES = { tightest: 1e-4, loosest: 1e9 };

/** Whether every goal can have a place of its own, by augmenting paths. */
function allCanBePlaced(choices: number[][]): boolean {
  const holders = new Map<number, number>();
  const seat = (goal: number, tried: Set<number>): boolean =>
    choices[goal].some((site) => {
      const holder = holders.get(site);
      if (tried.has(site) || (tried.add(site) && holder !== undefined && !seat(holder, tried))) return false;
      holders.set(site, goal);
      return true;
    });
  return choices.every((_, goal) => seat(goal, new Set()));
}

/**
 * Ullmann's refinement: a goal keeps a place only while each of its legs has some place at the other end that fits.
 * It starts from the legs at `pending`, and gives nothing if no mapping is left.
 */
function refined(
  { target, space }: Problem,
  legs: number[][],
  tolerances: number[],
  before: number[][],
  pending: Set<number>,
): number[][] | undefined {
  const choices = [...before];
  for (const leg of pending) {
    pending.delete(leg);
    const [from, to] = legs[leg];
    const weight = target[from][to];
    const fits = (start: number, end: number): boolean =>
      start !== end && space[start][end] > 0 && Math.abs(weight - space[start][end]) <= tolerances[leg] * weight;
    const starts = choices[from].filter((start) => choices[to].some((end) => fits(start, end)));
    const ends = choices[to].filter((end) => starts.some((start) => fits(start, end)));
    if (ends.length === 0) return undefined;
    for (const [goal, kept] of [
      [from, starts],
      [to, ends],
    ] as const) {
      if (kept.length === choices[goal].length) continue;
      choices[goal] = kept;
      for (const [other, goals] of legs.entries()) if (other !== leg && goals.includes(goal)) pending.add(other);
    }
  }
  return choices.every((sites, goal) => sites === before[goal]) || allCanBePlaced(choices) ? choices : undefined;
}

export const ullmann: Algorithm = async (problem, workshop) => {
  const legs = legsOf(problem.target);
  const left = (choices: number[][]): number => mappingCount(choices, problem.space.length);
  const tolerances = legs.map(() => SETTINGS.tau);
  let choices: number[][] | undefined = choicesOf(problem);
  const total = left(choices);
  if (total > SETTINGS.mostMappings) {
    // Where even the first tolerance leaves nothing, it is loosened until something fits.
    const refineAll = (): number[][] | undefined =>
      refined(problem, legs, tolerances, choicesOf(problem), new Set(legs.keys()));
    for (choices = refineAll(); !choices && tolerances[0] < TOLERANCES.loosest; choices = refineAll())
      tolerances.fill(tolerances[0] / SETTINGS.delta);
    if (!choices) return undefined;
  }

  const open = new Set(legs.keys());
  for (const leg of open) {
    if (left(choices) <= SETTINGS.mostMappings) break;
    await workshop.checkpoint((0.5 * Math.log(total / left(choices))) / Math.log(total / SETTINGS.mostMappings));
    open.delete(leg);
    tolerances[leg] *= SETTINGS.delta;
    const tighter = refined(problem, legs, tolerances, choices, new Set([leg]));
    if (!tighter) tolerances[leg] /= SETTINGS.delta;
    else if (tolerances[leg] > TOLERANCES.tightest) open.add(leg);
    choices = tighter ?? choices;
  }
  if (left(choices) > SETTINGS.mostMappings) {
    throw new Error(
      `Ullmann cannot prune enough: ${left(choices).toExponential(1)} mappings remain, and it scores at most ${SETTINGS.mostMappings}. Use auto`,
    );
  }
  return bestAmong(problem, choices, { ...workshop, checkpoint: (done) => workshop.checkpoint(0.5 + done / 2) });
};
