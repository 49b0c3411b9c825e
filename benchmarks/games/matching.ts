/** The transposition thesis's experiment on random graphs, and the sample games moved to real towns. */
import { hasData, openPlace, PLACES } from '../../scripts/test-data.ts';
import { mean } from '../../src/game/course/complexity.ts';
import type { Matrix } from '../../src/game/game.ts';
import { SAMPLE_GAMES } from '../../src/game/samples.ts';
import { ALGORITHM_NAMES, type AlgorithmName, judged, type Match, solve } from '../../src/game/transposition/match.ts';
import { choicesOf, type Problem, randomMapping } from '../../src/game/transposition/problem.ts';
import { searchSpaceOf, surveyFor } from '../../src/game/transposition/transpose.ts';
import { type Random, randomBelow, seededRandom } from '../../src/geo/noise.ts';
import { type Row, rounded, type Table, timed } from '../figures.ts';

const PAIRS = 30;
const SIZES = [5, 10, 20, 30].flatMap((goals) =>
  [20, 30, 40, 50].filter((places) => places >= goals).map((places) => [goals, places]),
);

function randomGraph(size: number, random: Random): Matrix {
  return Array.from({ length: size }, (_, from) =>
    Array.from({ length: size }, (_, to) => (from === to ? 0 : 1 + randomBelow(100, random))),
  );
}

export function randomProblem(goals: number, places: number, seed: number): Problem {
  const random = seededRandom(seed * 1e6 + goals * 1e3 + places);
  return { target: randomGraph(goals, random), space: randomGraph(places, random) };
}

/** The mean of a hundred random mappings, to any places at all. */
function byChance({ target, space }: Problem): number {
  const random = seededRandom(0);
  return mean(
    Array.from(
      { length: 100 },
      () => judged({ target, space }, randomMapping(choicesOf({ target, space }), space.length, random)).percent,
    ),
  );
}

/** Nothing where the algorithm refuses the size. */
function attempt(problem: Problem, algorithm: AlgorithmName): Promise<[Match | undefined, number]> {
  return timed(() =>
    solve(problem, { algorithm }).catch((error) => {
      if (!/Use auto/.test(error.message)) throw error;
      return undefined;
    }),
  );
}

async function randomGraphs(): Promise<Table> {
  const rows: Row[] = [];
  for (const [goals, places] of SIZES) {
    const problems = Array.from({ length: PAIRS }, (_, seed) => randomProblem(goals, places, seed));
    const row: Row = { goals, places };
    const percents: Partial<Record<AlgorithmName, number[]>> = {};
    for (const algorithm of ALGORITHM_NAMES) {
      const runs = [];
      for (const problem of problems) runs.push(await attempt(problem, algorithm));
      const solved = runs.flatMap(([match]) => match?.percent ?? []);
      const share = solved.length < PAIRS ? `, ${solved.length} of ${PAIRS} solved` : '';
      percents[algorithm] = solved;
      row[algorithm] =
        solved.length > 0
          ? `${rounded(mean(solved))} (${rounded(mean(runs.map(([, ms]) => ms)) / 1000, 2)} s${share})`
          : 'refuses';
      if (algorithm === 'auto') row['slowest auto, s'] = rounded(Math.max(...runs.map(([, ms]) => ms)) / 1000, 2);
    }
    const optimal = percents.brute?.filter((percent, i) => percent === percents.auto?.[i]) ?? [];
    rows.push({
      ...row,
      random: rounded(mean(problems.map(byChance))),
      'auto optimal': percents.brute?.length ? `${optimal.length} of ${PAIRS}` : '',
    });
  }
  const [large, ms] = await attempt(randomProblem(30, 500, 0), 'auto');
  rows.push({
    goals: 30,
    places: 500,
    auto: `${rounded(large?.percent ?? NaN)} (${rounded(ms / 1000, 2)} s, one pair)`,
  });
  return { title: `Random graphs: mean percent and mean time over ${PAIRS} pairs`, rows };
}

async function realTowns(): Promise<Table> {
  const rows: Row[] = [];
  for (const place of Object.values(PLACES)) {
    const sources = await openPlace(place);
    for (const [name, game] of SAMPLE_GAMES) {
      const survey = await surveyFor(sources, game, { at: place.at });
      const problemFor = async (algorithm: AlgorithmName): Promise<Problem> =>
        (await searchSpaceOf(survey, game, { at: place.at, algorithm })).problem;
      const row: Row = { place: place.name, game: name };
      for (const algorithm of ALGORITHM_NAMES) {
        const [match] = await attempt(await problemFor(algorithm), algorithm);
        row[algorithm] = match ? rounded(match.percent) : 'refuses';
      }
      rows.push({ ...row, random: rounded(byChance(await problemFor('auto'))) });
    }
  }
  return { title: 'The sample games in real towns: percent', rows };
}

export async function* matchingTables(): AsyncGenerator<Table> {
  if (hasData) yield await realTowns();
  yield await randomGraphs();
}
