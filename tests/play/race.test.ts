import { expect, test } from 'vitest';
import { isOver } from '../../src/game/runs/judge.ts';
import { leaderboard } from '../../src/game/runs/results.ts';
import { SAMPLE_GAMES } from '../../src/game/samples.ts';
import { moved } from '../../src/geo/position.ts';
import { addCourse, handIn, historyOf, saveEdit, sortedCourses } from '../../src/play/courses.ts';
import { Notices } from '../../src/play/notices.ts';
import { beepPauseMs } from '../../src/play/race.ts';
import { advanced, endAhead, goalStates, verdictOf } from '../../src/play/run.ts';
import { Saves } from '../../src/play/saves/saves.ts';
import { GAME, RESULT, SCORE_LOOP } from '../support/games.ts';
import { NOON, runAlong } from '../support/tracks.ts';

const START = { startedAt: NOON, visited: [], metres: 0, track: [], isSimulated: false };
const recorded = (game, track, from = START) => track.reduce((run, point) => advanced(run, game, point, false), from);
const runThrough = (game, positions) =>
  recorded(
    game,
    positions.map((position, i) => ({ ...position, time: NOON + i * 600_000 })),
  );

test('a goal counts within 20 m, and the distance walked adds up', () => {
  const beside = (metres) => moved(GAME.goals[0].position, metres, 0);
  expect(runThrough(GAME, [beside(100), beside(21)])).toMatchObject({ visited: [], metres: expect.closeTo(79, 0) });
  expect(runThrough(GAME, [beside(21), beside(19)]).visited).toEqual([0]);
});

test('one simulated step marks the whole run', () => {
  expect(
    advanced(
      advanced(START, GAME, { ...GAME.route[0], time: NOON }, true),
      GAME,
      { ...GAME.route[1], time: NOON },
      false,
    ).isSimulated,
  ).toBe(true);
});

test('goals are visited, nearest, open, or shut until those before them are done', () => {
  expect(goalStates(GAME, [], GAME.route[2])).toEqual(['open', 'nearest', 'shut']);
  expect(goalStates(GAME, [1], GAME.route[1])).toEqual(['open', 'visited', 'nearest']);
});

test.each([
  ['faith-quest', 1],
  ['exploranium', 7],
  ['komandant', 6],
  ['impetus', 3],
])('%s can be finished in order, and backwards only %d goals count', (name, count) => {
  const game = SAMPLE_GAMES.get(name);
  const positions = game.goals.map(({ position }) => position);
  expect(runThrough(game, positions).visited).toEqual([...positions.keys()]);
  expect(runThrough(game, positions.toReversed()).visited).toHaveLength(count);
});

const HOME = SCORE_LOOP.ends.start;
const [WELL, FOUNTAIN] = SCORE_LOOP.goals.map(({ position }) => position);

test('on a loop the start is ahead until it is reached, the way there is not kept, and the finish comes last', () => {
  const game = { ...SCORE_LOOP, score: undefined };
  const far = moved(HOME, 0, -900);
  const aheadAfter = (...positions) =>
    endAhead(verdictOf(recorded(game, runAlong([far, ...positions])), game), game, positions.at(-1), NOON);
  expect([
    aheadAfter(moved(HOME, 0, -30)),
    aheadAfter(HOME),
    aheadAfter(HOME, WELL),
    aheadAfter(HOME, WELL, FOUNTAIN),
  ]).toEqual(['start', undefined, undefined, 'finish']);
  expect(recorded(game, runAlong([far, HOME])).track).toHaveLength(13);
});

test('a score course ends by itself only with every goal, or once its time is up', () => {
  const isOverAfter = (positions, speed) =>
    isOver(verdictOf(recorded(SCORE_LOOP, runAlong(positions, speed, 4)), SCORE_LOOP), SCORE_LOOP);
  expect([
    isOverAfter([HOME, WELL, HOME], 3),
    isOverAfter([HOME, WELL, HOME], 0.5),
    isOverAfter([HOME, WELL, FOUNTAIN, HOME], 3),
  ]).toEqual([false, true, true]);
});

test('a wild fix at the last goal does not end a run', () => {
  const track = runAlong(GAME.route.slice(0, 2));
  const run = recorded(GAME, [...track, { ...GAME.route[2], time: track.at(-1).time + 1000 }]);
  expect([run.visited, isOver(verdictOf(run, GAME), GAME)]).toEqual([[0, 1], false]);
});

test('a run from before tracks had times goes on with its goals, and ends on its own clock', () => {
  const old = { ...START, startedAt: NOON - 600_000, visited: [0, 1], metres: 334, track: GAME.route.slice(0, 2) };
  const run = recorded(GAME, runAlong(GAME.route.slice(1), 2.59).slice(0, 102), old);
  expect(verdictOf(run, GAME)).toMatchObject({ status: 'ok', seconds: 700, visited: [0, 1, 2] });
  expect(run.metres).toBeCloseTo(595, -1);
});

test('a run is handed in once, under its runner’s name, and only the author’s own is marked', () => {
  const saves = new Saves(new Notices());
  const id = addCourse(saves, SCORE_LOOP, true);
  const track = runAlong([HOME, WELL, HOME]);
  for (const name of ['', 'Class 5b', 'class 5b ']) handIn(saves, id, track, name);
  expect(saves.now.courses[0].results.map(({ player, isAuthor, score }) => [player, isAuthor, score])).toEqual([
    ['', true, 30],
    ['Class 5b', undefined, 30],
  ]);
  expect(() => handIn(saves, id, runAlong(GAME.route.slice(1)), '')).toThrow(
    /no run of this course. The track never comes to the start/,
  );
});

test('beeps quicken on approach', () => {
  expect(beepPauseMs(200)).toBeUndefined();
  expect(beepPauseMs(30)).toBeLessThan(beepPauseMs(120) / 3);
});

test('the leaderboard ranks first attempts, lists later ones, and keeps simulated runs apart', () => {
  const [slow, retry, fast, simulated] = [
    {},
    { attempt: 2, seconds: 300 },
    { playerId: 'p2', seconds: 500 },
    { seconds: 9, isSimulated: true },
  ].map((changes, i) => ({ ...RESULT, startedAt: i, ...changes }));
  expect(leaderboard([slow, retry, fast, simulated], false)).toEqual({
    ranked: [fast, slow],
    later: [retry],
    failed: [],
  });
  expect(leaderboard([slow, retry, fast, simulated], true)).toEqual({ ranked: [simulated], later: [], failed: [] });
});

test('courses are listed by the distance to their box, newest first among equals', () => {
  const courses = [SAMPLE_GAMES.get('faith-quest'), GAME, GAME].map((game, i) => ({ game, addedAt: i }));
  expect(sortedCourses(courses, { lat: 51.158, lon: 71.426 })).toMatchObject([
    { addedAt: 2, metresAway: 0 },
    { addedAt: 1 },
    { addedAt: 0 },
  ]);
});

test('an edit replaces a course until someone has finished it, and then makes a copy', () => {
  const saves = new Saves(new Notices());
  const titles = () => saves.now.courses.map(({ game, results }) => [game.title, results.length]);
  const renamed = { ...GAME, title: 'Renamed' };
  const id = saveEdit(saves, renamed, addCourse(saves, GAME, true));
  expect(titles()).toEqual([['Renamed', 0]]);
  for (let twice = 0; twice < 2; twice++) addCourse(saves, renamed, false, [RESULT]);
  expect(historyOf(saves.now)).toMatchObject({ own: [GAME.goals[0]], visited: [], proven: GAME.route });
  saveEdit(saves, { ...renamed, goals: GAME.goals.slice(0, 2) }, id);
  expect(titles()).toEqual([
    ['Renamed', 1],
    ['Renamed (copy)', 0],
  ]);
});
