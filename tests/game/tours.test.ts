import { describe, expect, test } from 'vitest';
import { complexityOf } from '../../src/game/course/complexity.ts';
import { greedyTour, referenceTour, tabuTour, tourLength } from '../../src/game/course/tours.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { moved } from '../../src/geo/position.ts';

const distancesOf = (points) => points.map(([x, y]) => points.map(([u, v]) => Math.hypot(x - u, y - v)));
const randomPoints = (count, random) => Array.from({ length: count }, () => [random(), random()]);
const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, i) => permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]));

describe('the worked example of O-Mopsi', () => {
  const UPPER = [
    [0.83, 0.56, 0.175, 0.15, 0.27],
    [0.29, 0.75, 0.89, 0.63],
    [0.51, 0.6, 0.35],
    [0.32, 0.32],
    [0.26],
    [],
  ];
  const km = UPPER.map((_, i) => UPPER.map((_, j) => (i === j ? 0 : UPPER[Math.min(i, j)][Math.abs(i - j) - 1])));
  const written = (tour) => [tour.map((goal) => goal + 1).join('-'), tourLength(km, tour)];

  test('greedy from 1 gives 1-5-6-4-3-2', () => {
    expect(written(greedyTour(km, 0))).toEqual(['1-5-6-4-3-2', expect.closeTo(1.53)]);
  });

  test('tabu search and the exact search end at 4-1-5-6-3-2', () => {
    expect(written(tabuTour(km))).toEqual(['4-1-5-6-3-2', expect.closeTo(1.225)]);
    expect(written(referenceTour(km))).toEqual([
      expect.stringMatching(/4-1-5-6-3-2|2-3-6-5-1-4/),
      expect.closeTo(1.225),
    ]);
  });
});

test('the reference tour is the shortest of all, with and without rules on its order', () => {
  for (let seed = 0; seed < 20; seed++) {
    const distances = distancesOf(randomPoints(2 + (seed % 6), seededRandom(seed)));
    const all = permutations([...distances.keys()]);
    const shortest = (tours) => Math.min(...tours.map((tour) => tourLength(distances, tour)));
    expect(tourLength(distances, referenceTour(distances))).toBeCloseTo(shortest(all), 9);
    const after = distances.map((_, goal) => (goal > 0 && goal < 3 ? [goal - 1] : []));
    const obeys = (tour) => tour.every((goal, i) => after[goal].every((earlier) => tour.indexOf(earlier) < i));
    expect(obeys(referenceTour(distances, after))).toBe(true);
    expect(tourLength(distances, referenceTour(distances, after))).toBeCloseTo(shortest(all.filter(obeys)), 9);
  }
});

test('beyond 12 goals it finds the best way through a shuffled grid', () => {
  const points = Array.from({ length: 42 }, (_, i) => (i * 11) % 42).map((cell) => [cell % 7, Math.floor(cell / 7)]);
  const tour = referenceTour(distancesOf(points));
  expect(new Set(tour).size).toBe(42);
  expect(tourLength(distancesOf(points), tour)).toBeCloseTo(41);
});

test('the five measures of complexity, worked out on a line', () => {
  // Goals at 0, 300, 400 and 900 m. Greedy walks 900, 1400, 1300 and 900 m from them, with one wrong leg in the middle two.
  const points = [0, 300, 400, 900].map((east) => [east, 0]);
  const positions = points.map((point) => moved({ lat: 0, lon: 0 }, ...point));
  expect(complexityOf(distancesOf(points), [0, 1, 2, 3], positions)).toEqual({
    MM: (0 + 2 + 1 + 0) / 4,
    SSG: 0,
    Av: expect.closeTo(1 - 900 / 1125),
    A: 0,
    sigma: expect.closeTo(0.2278, 3),
  });
  const corner = [
    [0, 0],
    [100, 0],
    [100, 100],
  ];
  expect(
    complexityOf(
      distancesOf(corner),
      [0, 1, 2],
      corner.map((point) => moved({ lat: 0, lon: 0 }, ...point)),
    ).A,
  ).toBeCloseTo(0.5);
});
