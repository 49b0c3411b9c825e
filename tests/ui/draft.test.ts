import { expect, test } from 'vitest';
import { kindOf } from '../../src/game/game.ts';
import { moved } from '../../src/geo/position.ts';
import { Draft } from '../../src/ui/editor/draft.ts';
import { createGameJobs } from '../../src/worker/game-jobs.ts';
import { mapDataOf } from '../support/data.ts';
import { drawingAt } from '../support/town.ts';

const HOME = { lat: 50, lon: 14 };
const jobs = createGameJobs(mapDataOf(drawingAt(HOME).line({ highway: 'footway' }, [0, 0], [900, 0])));
const namesIn = (draft) => draft.game.goals.map(({ name }) => name).join('');

/** A path from the start past A, B and C, 100 m apart, to the finish. */
async function drawn() {
  const ends = { start: HOME, finish: moved(HOME, 400, 0) };
  const draft = new Draft(
    { ask: (name, values, signal) => jobs[name](signal, ...values) },
    { title: 'Path', goals: [], ends },
  );
  for (const name of 'CAB')
    await draft.add({ name, position: moved(HOME, 100 * ' ABC'.indexOf(name), 0), accuracy: 'exact' });
  return draft;
}

test('a rule of order, and a fixed order, change the tour and its length', async () => {
  const draft = await drawn();
  expect([namesIn(draft), draft.game.lengthMetres]).toEqual(['ABC', 400]);
  await draft.setAfter(0, [1]);
  expect([namesIn(draft), draft.game.lengthMetres, draft.game.goals[1].after]).toEqual(['BAC', 600, [0]]);
  await draft.setKind('fixed');
  await draft.swapWithNext(1);
  await draft.remove(0);
  expect([namesIn(draft), draft.game.lengthMetres, kindOf(draft.game)]).toEqual(['CA', 800, 'fixed']);
});

test('points are given by remoteness, stay as they are set, and go with the kind', async () => {
  const draft = await drawn();
  const points = () => draft.game.goals.map((goal) => goal.points);
  await draft.setKind('score');
  expect(points()).toEqual([10, 30, 50]);
  draft.describe(0, { points: 99 });
  await draft.remove(1);
  expect(points()).toEqual([99, 50]);
  await draft.setKind('free');
  expect([points(), draft.game.score]).toEqual([[undefined, undefined], undefined]);
});

test('every change is undone in turn, and typing in one field is one change', async () => {
  const draft = await drawn();
  const games = [draft.game];
  const changes = [
    () => ['R', 'Re', 'Red'].map((role) => draft.describe(0, { role })),
    () => draft.setKind('score'),
    () => draft.setScore({ minutes: 5 }),
    () => draft.change({ ends: undefined }),
    () => draft.move(1, moved(HOME, 800, 0)),
  ];
  for (const change of changes) {
    await change();
    games.push(draft.game);
  }
  expect(new Set(games.map((game) => JSON.stringify(game))).size).toBe(6);
  for (const game of games.slice(0, -1).reverse()) {
    await draft.undo();
    expect(draft.game).toEqual(game);
  }
});
