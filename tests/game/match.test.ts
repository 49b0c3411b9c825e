import { describe, expect, test } from 'vitest';
import { randomProblem } from '../../benchmarks/games/matching.ts';
import { mean } from '../../src/game/course/complexity.ts';
import { ALGORITHM_NAMES, solve } from '../../src/game/transposition/match.ts';
import { checkProblem, differenceOf, internalDifficulty } from '../../src/game/transposition/problem.ts';

const EXAMPLE = {
  target: [
    [0, 3, 0],
    [0, 0, 5],
    [0, 4, 0],
  ],
  space: [
    [0, 5, 0, 7],
    [5, 0, 3, 0],
    [0, 2, 0, 2],
    [6, 0, 2, 0],
  ],
};
const triangle = (a, b, c) => [
  [0, a, 0],
  [0, 0, b],
  [c, 0, 0],
];

test('the thesis’s example costs 6 as 0,1,2, and a mapping that needs a missing leg is invalid', () => {
  expect(differenceOf(EXAMPLE, [0, 1, 2])).toBe(6);
  expect(differenceOf(EXAMPLE, [0, 2, 1])).toBe(Infinity);
});

test('internal difficulty is the mean and the population deviation of the legs', () => {
  expect(internalDifficulty(triangle(3, 2, 5))).toEqual({
    mean: expect.closeTo(3.333, 3),
    deviation: expect.closeTo(1.247, 3),
  });
  expect(internalDifficulty(triangle(7, 3, 1))).toEqual({
    mean: expect.closeTo(3.667, 3),
    deviation: expect.closeTo(2.494, 3),
  });
});

describe.each(ALGORITHM_NAMES)('%s', (algorithm) => {
  test('finds the right values', async () => {
    expect(await solve(EXAMPLE, { algorithm })).toEqual({
      mapping: [2, 1, 0],
      difference: 2,
      percent: expect.closeTo(200 / 12),
    });
    expect((await solve({ target: triangle(3, 2, 5), space: triangle(7, 3, 1) }, { algorithm })).difference).toBe(3);
  });

  test('follows its seed, reports progress, and keeps a pinned goal', async () => {
    const problem = randomProblem(4, 12, 3);
    problem.penalties = problem.target.map((_, goal) =>
      problem.space.map((_, place) => ((goal === 2) === (place === 7) ? 0 : Infinity)),
    );
    const progress = [];
    const match = await solve(problem, { algorithm, seed: 5, onProgress: (done) => progress.push(done) });
    expect([match.mapping[2], new Set(match.mapping).size, progress[0] < 1, progress.at(-1)]).toEqual([7, 4, true, 1]);
    expect(await solve(problem, { algorithm, seed: 5 })).toEqual(match);
  });

  test('can be cancelled', async () => {
    const controller = new AbortController();
    const search = solve(randomProblem(5, 50, 0), {
      algorithm,
      signal: controller.signal,
      onProgress: () => controller.abort(),
    });
    await expect(search).rejects.toMatchObject({ name: 'AbortError' });
  });

  test('says when the places are not connected', async () => {
    await expect(solve({ target: triangle(1, 1, 1), space: EXAMPLE.space }, { algorithm })).rejects.toThrow(
      /not connected/,
    );
  });
});

test('auto finds the optimum for 5 goals every time', async () => {
  for (let seed = 0; seed < 15; seed++) {
    const problem = randomProblem(5, 20, seed);
    expect((await solve(problem, {})).difference).toBe((await solve(problem, { algorithm: 'brute' })).difference);
  }
});

test('auto reaches its target for 20 goals among 40 places', async () => {
  const percents = [];
  for (let seed = 0; seed < 6; seed++) percents.push((await solve(randomProblem(20, 40, seed), {})).percent);
  expect(mean(percents)).toBeLessThan(43.5);
});

test('brute force and Ullmann say when a size is beyond them', async () => {
  await expect(solve(randomProblem(10, 20, 0), { algorithm: 'brute' })).rejects.toThrow(/Too large for brute force/);
  await expect(solve(randomProblem(12, 30, 0), { algorithm: 'ullmann' })).rejects.toThrow(/cannot prune enough/);
});

test.each([
  [{ ...EXAMPLE, target: [[0, 1], [1]] }, /"target" is ragged.*row 1 has 1/],
  [
    {
      ...EXAMPLE,
      space: [
        [0, '1'],
        [1, 0],
      ],
    },
    /"space" is not numeric: row 0, column 1/,
  ],
  [{ target: EXAMPLE.space, space: EXAMPLE.target }, /too few places/],
  [{ target: EXAMPLE.target }, /"space" must be a list/],
  [null, /"target" must be a list/],
])('bad problem %# gets a message that names the cause', (json, cause) => {
  expect(() => checkProblem(json)).toThrow(cause);
});
