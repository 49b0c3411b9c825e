import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gpsNoise } from '../../benchmarks/gps-noise.ts';
import { openRun } from '../../src/game/files/open.ts';
import { chained } from '../../src/game/game.ts';
import { judgeRun } from '../../src/game/runs/judge.ts';
import { leaderboard, legsOf, resultOf } from '../../src/game/runs/results.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { moved } from '../../src/geo/position.ts';
import { DATA, hasData, named } from '../support/data.ts';
import { RESULT } from '../support/games.ts';
import { forAll } from '../support/properties.ts';
import { NOON, runAlong } from '../support/tracks.ts';

const HOME = { lat: 60, lon: 179.999 };
const at = (east, north) => moved(HOME, east, north);
const goalAt = (position, i) => ({ name: 'ABCDEFGH'[i], position, accuracy: 'exact', points: 10 * (i + 1) });
/** A square of 400 m a side, across the antimeridian. */
const [A, B, C] = [at(400, 0), at(400, 400), at(0, 400)];
const OPEN = { title: 'Square', goals: [A, B, C].map(goalAt) };
const LOOP = { ...OPEN, ends: { start: HOME, finish: HOME } };
const SCORE = { ...LOOP, score: { minutes: 8, penalty: 10 } };
const ROUND = [HOME, A, B, C, HOME];
const statusOf = (game, track) => judgeRun(game, track).status;
const shifted = (point, east, north) => ({ ...moved(point, east, north), time: point.time });

describe('a loop', () => {
  test('is timed from leaving the start to reaching the finish, with a split at each goal', () => {
    expect(judgeRun(LOOP, runAlong(ROUND, 4))).toMatchObject({
      status: 'ok',
      startedAt: expect.closeTo(NOON + 5000, -2),
      seconds: 390,
      splits: [90, 190, 290].map((seconds, goal) => ({ goal, seconds })),
      score: 3,
      metres: expect.closeTo(1550, -2),
    });
  });

  test('does not count the way to the start, the wait there, a false start, or the drive home', () => {
    const before = runAlong([at(-300, 0), HOME, at(30, 0), HOME, at(1, 0)], 1, 1, NOON - 900_000);
    const home = runAlong([HOME, at(-5000, 0)], 20, 1, NOON + 460_000);
    expect(judgeRun(LOOP, [...before, { ...HOME, time: NOON - 1 }, ...runAlong(ROUND, 4), ...home])).toMatchObject({
      status: 'ok',
      seconds: 390,
    });
  });

  test('is not finished by passing the finish on the way', () => {
    expect(judgeRun(LOOP, runAlong([HOME, A, HOME, C, B, HOME], 4))).toMatchObject({ status: 'ok', seconds: 531 });
  });

  test.each([
    [[A, B, C], /never comes to the start/],
    [[HOME, at(5, 0)], /never leaves the start/],
    [[HOME, A, at(400, 379), at(0, 379), C, HOME], /misses “B”$/],
    [[HOME, A, B, C], /never comes to the finish/],
  ])('that is left unfinished says how: %#', (positions, reason) => {
    expect(judgeRun(LOOP, runAlong(positions))).toMatchObject({
      status: 'incomplete',
      reason: expect.stringMatching(reason),
    });
  });

  test('in fixed order counts a goal only in its turn', () => {
    const fixed = { ...LOOP, goals: chained(LOOP.goals) };
    expect(judgeRun(fixed, runAlong(ROUND.toReversed()))).toMatchObject({ status: 'incomplete', visited: [0] });
    expect(statusOf(fixed, runAlong([HOME, B, A, B, C, HOME]))).toBe('ok');
  });
});

test('a course without a start is timed from the first fix to the last goal', () => {
  expect(judgeRun(OPEN, runAlong(ROUND, 4))).toMatchObject({ status: 'ok', seconds: 295 });
});

test('a goal between two fixes is visited within 20 m of the line between them', () => {
  const past = (north) => judgeRun(OPEN, runAlong([at(300, north), at(500, north)], 4, 60)).visited;
  expect([past(19), past(21)]).toEqual([[0], []]);
});

describe('a score course', () => {
  test.each([
    ['all goals in time', ROUND, 4, 60],
    ['one goal', [HOME, C, HOME], 4, 30],
    ['all goals, 40 s late', ROUND, 3, 50],
    ['all goals, 300 s late', ROUND, 2, 10],
    ['less than nothing', ROUND, 1, 0],
    ['goals after passing the finish', [HOME, A, HOME, C, HOME], 4, 40],
    ['no goal that follows the last finish', [HOME, A, HOME, C], 4, 10],
  ])('counts %s', (_, positions, speed, score) => {
    expect(judgeRun(SCORE, runAlong(positions, speed))).toMatchObject({ status: 'ok', score });
  });

  test('ranks by points, and then by time', () => {
    const results = [
      [50, 100],
      [80, 900],
      [80, 800],
    ].map(([score, seconds], i) => ({ ...RESULT, metres: 1, playerId: `p${i}`, score, seconds }));
    expect(leaderboard(results, false, true).ranked).toEqual(results.toReversed());
  });
});

describe('on foot or not', () => {
  const RUN = runAlong(ROUND, 4);

  test.each([1, 5, 30])('with a fix every %d s, the fastest runner passes and a car does not', (every) => {
    const line = { ...OPEN, goals: [300, 800, 1500].map((east, i) => goalAt(at(east, 0), i)) };
    expect([6.3, 8.5, 14, 75].map((speed) => statusOf(line, runAlong([HOME, at(1500, 0)], speed, every)))).toEqual([
      'ok',
      ...Array(3).fill('implausible'),
    ]);
  });

  test('one leg by car condemns a walk, and so does a jump', () => {
    const walk = runAlong([HOME, A], 1.4);
    const withRide = (ride) => [...walk, ...ride, ...runAlong([B, C, HOME], 1.4, 1, ride.at(-1).time)];
    const ride = runAlong([A, B], 12, 1, walk.at(-1).time);
    expect(judgeRun(LOOP, withRide(ride)).reason).toMatch(/covers \d+ m in \d+ s from its minute 5/);
    expect(statusOf(LOOP, withRide([{ ...B, time: walk.at(-1).time + 1000 }]))).toBe('implausible');
  });

  test('a run of the goals alone, seconds apart or all at one time, is implausible', () => {
    for (const gap of [0, 5000])
      expect(
        statusOf(
          LOOP,
          ROUND.map((position, i) => ({ ...position, time: NOON + i * gap })),
        ),
      ).toBe('implausible');
    expect(
      statusOf(
        LOOP,
        RUN.map((point) => ({ ...point, time: NOON })),
      ),
    ).toBe('implausible');
  });

  test('no wild fix condemns a run, wherever and however far off it is', () => {
    const offset = fc.integer({ min: -3000, max: 3000 }).map((metres) => metres / 3 ** (Math.abs(metres) % 4));
    forAll(
      fc.constantFrom(1, 3, 5),
      fc.nat(),
      offset,
      offset,
      fc.constantFrom(OPEN, LOOP),
      (every, index, east, north, game) => {
        const track = runAlong(
          [HOME, HOME, ...ROUND.flatMap((corner) => [corner, moved(corner, 9, 9), moved(corner, -9, 9), corner])],
          4,
          every,
        );
        const i = index % track.length;
        expect(statusOf(game, track.with(i, shifted(track[i], east, north)))).toBe('ok');
      },
    );
  });

  test('a wild fix earns no goal', () => {
    const short = runAlong([HOME, A, HOME, C, HOME], 4);
    expect(judgeRun(LOOP, short.with(50, { ...B, time: short[50].time })).visited).toEqual([0, 2]);
  });

  test('a gap under trees changes nothing, whether the receiver is silent or repeats itself', () => {
    const isDark = (i) => i > 110 && i < 185;
    const silent = RUN.filter((_, i) => !isDark(i));
    const stuck = RUN.map((point, i) => (isDark(i) ? { ...RUN[110], time: point.time } : point));
    for (const track of [silent, stuck]) expect(judgeRun(LOOP, track)).toMatchObject({ status: 'ok', seconds: 390 });
  });

  test('with seeded noise, 200 walks and runs all pass within 6% of their time, and 200 drives all fail', () => {
    for (let seed = 0; seed < 200; seed++) {
      const [wander, random] = [gpsNoise(seed, 12), seededRandom(seed)];
      const noisy = (track) =>
        track.map((point) => {
          const { east, north } = wander();
          return shifted(point, east + 10 * (random() - 0.5), north + 10 * (random() - 0.5));
        });
      const speed = 1.2 + (seed % 5);
      const { status, seconds } = judgeRun(LOOP, noisy(runAlong(ROUND, speed)));
      expect([seed, status, Math.abs((seconds * speed) / 1560 - 1) < 0.06]).toEqual([seed, 'ok', true]);
      expect(statusOf(LOOP, noisy(runAlong(ROUND, 9 + (seed % 9))))).toBe('implausible');
    }
  });

  test('the order of the fixes does not matter, and no track makes it throw', () => {
    expect(judgeRun(LOOP, RUN.toReversed())).toEqual(judgeRun(LOOP, RUN));
    const point = fc
      .tuple(fc.constantFrom(...ROUND, at(5, 5)), fc.nat(2e6))
      .map(([position, time]) => ({ ...position, time }));
    forAll(fc.array(point), fc.constantFrom(OPEN, LOOP, SCORE), (track, game) => {
      const { seconds, splits, score, metres } = judgeRun(game, track);
      const times = [0, ...splits.map((split) => split.seconds), seconds];
      expect([times, score >= 0, metres >= 0]).toEqual([times.toSorted((a, b) => a - b), true, true]);
    });
  });

  test('a result of 1.5 km in 20 s is not ranked, whatever it says of itself', () => {
    const dash = { ...RESULT, metres: 1500, seconds: 20 };
    expect(leaderboard([dash, { ...dash, status: 'ok' }], false)).toMatchObject({ ranked: [], failed: { length: 2 } });
  });
});

describe.skipIf(!hasData)('recorded tracks', () => {
  const courseOn = (track) => ({
    title: 'Recorded',
    goals: [0.2, 0.5, 0.9].map((share) => track[Math.floor(share * track.length)]).map(goalAt),
  });

  test('the walk by Lake Cerknica passes, and at twenty times its speed does not', async () => {
    const day = await openRun(named(`${DATA}/gpx/cerknicko-jezero.gpx`));
    const walk = day.slice(0, 173);
    expect(judgeRun(courseOn(walk), walk)).toMatchObject({ status: 'ok', score: 3 });
    expect(
      statusOf(
        courseOn(walk),
        walk.map((point) => ({ ...point, time: point.time / 20 })),
      ),
    ).toBe('implausible');
    // The same day goes on by car.
    expect(statusOf(courseOn(day), day)).toBe('implausible');
  });

  test('the climb of Mojstrovka has no true times: it is refused as it is, and passes at a walker’s', async () => {
    const track = await openRun(named(`${DATA}/gpx/Mojstrovka.gpx`));
    expect(statusOf(courseOn(track), track)).toBe('implausible');
    expect(
      statusOf(
        courseOn(track),
        track.map((point, i) => ({ ...point, time: 30_000 * i })),
      ),
    ).toBe('ok');
    await expect(openRun(named(`${DATA}/gpx/route.gpx`))).rejects.toThrow(/route.gpx: its track has no times/);
  });
});

test('a result keeps only the run, and sets each leg against the best route', () => {
  const track = runAlong([at(-500, 0), HOME, A, at(600, 200), B, C, HOME, at(-500, 0)], 4);
  const game = { ...LOOP, lengthMetres: 1600 };
  const result = resultOf(judgeRun(game, track), track, { playerId: 'p1', player: '', isSimulated: false }, [
    { ...RESULT, startedAt: 1 },
  ]);
  expect([result.attempt, result.track.length - result.seconds < 4]).toEqual([2, true]);
  expect(legsOf(game, result)).toMatchObject([
    { name: 'A', seconds: 90, metres: expect.closeTo(360, -1), bestMetres: 400 },
    { name: 'B', seconds: 141, metres: expect.closeTo(560, -1.4), bestMetres: 400 },
    { name: 'C' },
    { name: 'Finish', splitSeconds: result.seconds, bestMetres: 400 },
  ]);
});
