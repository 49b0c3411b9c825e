import { expect, test } from 'vitest';
import { leaderboard } from '../../src/game/results.ts';
import { SAMPLE_GAMES } from '../../src/game/samples.ts';
import { moved } from '../../src/geo/position.ts';
import { addCourse, historyOf, saveEdit, sortedCourses } from '../../src/play/courses.ts';
import { Notices } from '../../src/play/notices.ts';
import { advanced, beepPauseMs, goalStates } from '../../src/play/race.ts';
import { Saves } from '../../src/play/saves/saves.ts';
import { GAME, RESULT } from '../support/games.ts';

const START = { visited: [], metres: 0, track: [], isSimulated: false };
const runThrough = (game, positions) =>
  positions.reduce((run, position) => advanced(run, game, position, false), START);

test('a goal counts within 20 m, and the distance walked adds up', () => {
  const beside = (metres) => moved(GAME.goals[0].position, metres, 0);
  expect(runThrough(GAME, [beside(100), beside(21)])).toMatchObject({ visited: [], metres: expect.closeTo(79, 0) });
  expect(runThrough(GAME, [beside(21), beside(19)]).visited).toEqual([0]);
});

test('one simulated step marks the whole run', () => {
  expect(advanced(advanced(START, GAME, GAME.route[0], true), GAME, GAME.route[1], false).isSimulated).toBe(true);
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
  expect(leaderboard([slow, retry, fast, simulated], false)).toEqual({ ranked: [fast, slow], later: [retry] });
  expect(leaderboard([slow, retry, fast, simulated], true)).toEqual({ ranked: [simulated], later: [] });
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
