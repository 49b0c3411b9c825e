import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { FIT_REQUESTS, fitsIn } from '../../benchmarks/games/fit.ts';
import { described } from '../../src/game/course/descriptions.ts';
import { difficultyOf } from '../../src/game/course/difficulty.ts';
import { generateCourse } from '../../src/game/course/generate.ts';
import { rememberingScout } from '../../src/game/course/scout.ts';
import { referenceTour, tourLength } from '../../src/game/course/tours.ts';
import { fromFragment, toFragment } from '../../src/game/files/link.ts';
import { chained, kindOf, walkingMinutesOf } from '../../src/game/game.ts';
import { judgeRun } from '../../src/game/runs/judge.ts';
import { transposeGame } from '../../src/game/transposition/transpose.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { distanceMetres, moved } from '../../src/geo/position.ts';
import { surveyAround } from '../../src/walk/survey.ts';
import { ASTANA, hasData, MONTEVIDEO, mapDataOf, openPlace, PLACES } from '../support/data.ts';
import { drawingAt, streetGrid, terrainAt } from '../support/town.ts';
import { runAlong } from '../support/tracks.ts';

const HOME = { lat: 48.2, lon: 11.2 };
const { box, line, point } = drawingAt(HOME);
const GRID = streetGrid(HOME, 6, 100);
const [astana, montevideo] = await Promise.all([ASTANA, MONTEVIDEO].map((place) => openPlace(place)));
const START = { lat: 51.16028, lon: 71.41885 };
const loopIn = (request) => generateCourse(astana, { at: START, loop: true, goals: 6, lengthMetres: 2500, ...request });
const lengthAlong = (route) => route.reduce((sum, at, i) => sum + distanceMetres(route[i - 1] ?? at, at), 0);

test.each([{}, { order: 'fixed' }, { scoreMinutes: 45 }])(
  'a loop %o starts and ends at the player, is as long as its route, and can be run',
  async (request) => {
    const { game } = await loopIn(request);
    expect([game.route[0], game.route.at(-1), game.ends]).toEqual([START, START, { start: START, finish: START }]);
    expect(Math.abs(game.lengthMetres / 2500 - 1)).toBeLessThan(0.05);
    // The route also steps aside to each goal and back.
    expect(lengthAlong(game.route) - game.lengthMetres).toSatisfy((more) => more > -10 && more < 6 * 40);
    expect(Math.min(...game.goals.map(({ position }) => distanceMetres(START, position)))).toBeGreaterThanOrEqual(50);
    expect(kindOf(game)).toBe(request.order ?? (request.scoreMinutes ? 'score' : 'free'));
    expect(judgeRun(game, runAlong(game.route))).toMatchObject({ status: 'ok', splits: { length: 6 } });
  },
);

test('another course from the same wishes reads the map no second time, and is what a first would be', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const featuresIn = vi.fn((...values) => astana.map.featuresIn(...values));
  const data = { ...astana, map: { ...astana.map, featuresIn } };
  const scout = rememberingScout();
  const readsMap = async (wishes) => {
    const request = { at: START, loop: true, goals: 6, lengthMetres: 2500, ...wishes };
    featuresIn.mockClear();
    expect(await generateCourse(data, request, undefined, scout)).toEqual(await generateCourse(astana, request));
    return featuresIn.mock.calls.length > 0;
  };
  expect([await readsMap({ seed: 1 }), await readsMap({ seed: 2 })]).toEqual([true, false]);
  expect([await readsMap({ stepFree: true }), await readsMap({ stepFree: true, seed: 3 })]).toEqual([true, false]);
  vi.runAllTimers();
  expect(await readsMap({ stepFree: true })).toBe(true);
});

test('a loop that is too long for the walk to its nearest place says so', async () => {
  const sights = [700, 800, 900].flatMap((east) => point({ tourism: 'artwork', name: `At ${east}` }, [east, 1]));
  const lane = mapDataOf([...line({ highway: 'footway' }, [0, 0], [1000, 0]), ...sights]);
  const notesAt = async (lengthMetres) =>
    (await generateCourse(lane, { at: HOME, loop: true, goals: 3, lengthMetres })).notes;
  expect(await notesAt(1500)).toEqual([expect.stringMatching(/1500 m: the nearest place is a walk of 700 m from/)]);
  expect(await notesAt(2500)).toEqual([expect.stringMatching(/2500 m: no closer fit was found among the 3 places/)]);
});

test('on a score course the remotest goal is worth 50 and the nearest 10', async () => {
  const sights = [100, 200, 300, 1000].flatMap((east) => point({ tourism: 'artwork', name: `At ${east}` }, [east, 1]));
  const lane = mapDataOf([...line({ highway: 'footway' }, [0, 0], [1100, 0]), ...sights]);
  const { game } = await generateCourse(lane, { at: HOME, loop: true, goals: 4, scoreMinutes: 14 });
  expect(Object.fromEntries(game.goals.map(({ name, points }) => [name, points]))).toEqual({
    'At 100': 10,
    'At 200': 10,
    'At 300': 20,
    'At 1000': 50,
  });
  expect(game.score).toEqual({ minutes: 14, penalty: 10 });
});

test('a fixed order walks no street twice, and says so where it must', async () => {
  for (let seed = 0; seed < 5; seed++) {
    const { game } = await generateCourse(mapDataOf(GRID), {
      at: HOME,
      loop: true,
      order: 'fixed',
      goals: 6,
      lengthMetres: 2400,
      seed,
    });
    const blocks = game.route.slice(1).filter((to, i) => distanceMetres(game.route[i], to) > 50).length;
    const middles = game.route
      .slice(1)
      .flatMap((to, i) =>
        distanceMetres(game.route[i], to) > 50
          ? `${(to.lat + game.route[i].lat).toFixed(3)} ${(to.lon + game.route[i].lon).toFixed(3)}`
          : [],
      );
    expect([blocks, new Set(middles).size]).toEqual([24, 24]);
  }
  const sights = [200, 400].flatMap((east) => point({ tourism: 'artwork', name: `At ${east}` }, [east, 1]));
  const lane = mapDataOf([...line({ highway: 'footway' }, [0, 0], [500, 0]), ...sights]);
  const { notes } = await generateCourse(lane, { at: HOME, loop: true, order: 'fixed', goals: 2, lengthMetres: 800 });
  expect(notes).toEqual([expect.stringMatching(/goes back over [2-4]\d\d m/)]);
});

test('a fixed order is easy where its legs run straight, and hard where they go far round', () => {
  const goals = chained([0, 100, 200, 300, 400].map((east) => ({ name: 'Goal', position: moved(HOME, east, 0) })));
  expect([440, 560, 680].map((lengthMetres) => difficultyOf({ goals, lengthMetres }))).toEqual([
    'easy',
    'medium',
    'hard',
  ]);
});

test('a walking time is met on a hillside, by a shorter course', async () => {
  const { game, notes } = await generateCourse(
    { ...astana, elevation: terrainAt(START, (east) => 0.2 * east) },
    { at: START, loop: true, walkingMinutes: 30 },
  );
  expect([Math.abs(walkingMinutesOf(game) - 30) <= 1.5, game.lengthMetres < 2300]).toEqual([true, true]);
  expect(notes.filter((note) => note.includes('minutes'))).toEqual([]);
});

test.each([
  [{ difficulty: 'brutal' }, /one of easy, medium, hard/],
  [{ scoreMinutes: 30, order: 'fixed' }, /no fixed order/],
  [{ walkingMinutes: 30 }, /not for both/],
  [{ search: 'thesis' }, /makes no loop/],
])('%o is refused', async (request, cause) => {
  await expect(loopIn(request)).rejects.toThrow(cause);
});

test.skipIf(!hasData)(
  'in Andorra, courses of every kind and size have the length and the difficulty asked for',
  async () => {
    const fits = await fitsIn(
      PLACES.andorra,
      FIT_REQUESTS.filter((_, i) => i % 5 < 2),
    );
    expect(
      fits.filter(({ error, hasDifficulty, isDistinct }) => error > 0.05 || !hasDifficulty || !isDistinct),
    ).toEqual([]);
  },
);

test('a long link, which has no costs, keeps the difficulty', async () => {
  for (const difficulty of ['easy', 'hard']) {
    const { game } = await fromFragment(toFragment(await loopIn({ goals: 14, lengthMetres: 4000, difficulty })));
    expect([game.costs, difficultyOf(game)]).toEqual([undefined, difficulty]);
  }
});

test('between a start and a finish, the reference tour is the shortest of all', () => {
  const orders = (list) =>
    list.length < 2 ? [list] : list.flatMap((first, i) => orders(list.toSpliced(i, 1)).map((rest) => [first, ...rest]));
  for (let seed = 0; seed < 30; seed++) {
    const [random, count] = [seededRandom(seed), 1 + (seed % 6)];
    const points = Array.from({ length: count + 2 }, () => [random(), random()]);
    const metres = points.map(([x, y]) => points.map((to) => Math.hypot(to[0] - x, to[1] - y)));
    const all = orders([...points.keys()].slice(0, count)).map((order) =>
      tourLength(metres, [count, ...order, count + 1]),
    );
    const tour = referenceTour(metres, [], true);
    expect([tour[0], tour.at(-1), tourLength(metres, tour)]).toEqual([
      count,
      count + 1,
      expect.closeTo(Math.min(...all), 9),
    ]);
  }
});

test('junctions are told apart by what lies near them, and else from the start', async () => {
  const things = [
    box({ natural: 'water' }, -10, -50, 10, -30),
    box({ natural: 'wood' }, 2000, 0, 2400, 400),
    point({ amenity: 'place_of_worship', name: 'Owl Chapel' }, [960, 0]),
  ];
  const survey = await surveyAround(mapDataOf(things.flat()), HOME, 5000);
  const goals = [
    [0, 0],
    [0, 15],
    [1000, 0],
    [2050, 200],
    [0, 3000],
  ].map((at) => ({ name: 'Path junction', kind: 'junction', position: moved(HOME, ...at) }));
  expect(described(survey, goals, HOME).map(({ name }) => name)).toEqual([
    'Path junction, north of the pond',
    'Path junction, 15 m north of the start',
    'Path junction, east of Owl Chapel',
    'Path junction, in the west of the wood',
    'Path junction, 3000 m north of the start',
  ]);
});

describe('a moved game', () => {
  test.each([{}, { order: 'fixed' }, { scoreMinutes: 45 }])(
    '%o starts at the player, and keeps its kind, points and length',
    async (request) => {
      const { game } = await loopIn(request);
      const { game: copy, counterparts, percent } = await transposeGame(montevideo, game, { at: MONTEVIDEO.at });
      expect([copy.ends, copy.route[0], kindOf(copy), copy.score]).toEqual([
        { start: MONTEVIDEO.at, finish: MONTEVIDEO.at },
        MONTEVIDEO.at,
        kindOf(game),
        game.score,
      ]);
      expect(counterparts.map((i) => copy.goals[i].points)).toEqual(game.goals.map(({ points }) => points));
      expect([percent < 12, Math.abs(copy.lengthMetres / game.lengthMetres - 1) < 0.12]).toEqual([true, true]);
    },
  );

  test('with a finish of its own gets one as far off, and keeps its rules, roles and wanted kinds', async () => {
    const { game } = await loopIn({ goals: 4 });
    const goals = game.goals.with(2, { ...game.goals[2], after: [0], role: 'Gate', wants: 'junction' });
    const original = { ...game, goals, costs: undefined, ends: { start: START, finish: moved(START, 400, 0) } };
    const { game: copy, counterparts } = await transposeGame(montevideo, original, { at: MONTEVIDEO.at });
    expect(copy.goals[counterparts[2]]).toMatchObject({ after: [counterparts[0]], role: 'Gate', wants: 'junction' });
    expect(distanceMetres(copy.ends.start, copy.ends.finish)).toSatisfy((metres) => metres > 200 && metres < 700);
  });
});
