import { expect, test } from 'vitest';
import { SAMPLE_GAMES } from '../../src/game/samples.ts';
import { modelOf } from '../../src/game/transposition/model.ts';
import { weightsOf } from '../../src/game/transposition/problem.ts';
import { transposeGame } from '../../src/game/transposition/transpose.ts';
import { distanceMetres } from '../../src/geo/position.ts';
import { MONTEVIDEO, mapDataOf, openPlace } from '../support/data.ts';
import { drawingAt, streetGrid, terrainAt } from '../support/town.ts';

const montevideo = await openPlace(MONTEVIDEO);
const { at } = MONTEVIDEO;
const faithQuest = SAMPLE_GAMES.get('faith-quest');
const rulesOf = ({ goals }) =>
  Object.fromEntries(goals.map(({ role, after = [] }) => [role, after.map((i) => goals[i].role).sort()]));

test('a game in one order is a chain, and a free one a complete graph', () => {
  expect(weightsOf(modelOf(faithQuest, 'distance'))).toEqual([550, 600, 625, 550]);
  expect(weightsOf(modelOf(SAMPLE_GAMES.get('exploranium'), 'distance'))).toHaveLength(7 * 6);
});

test.each([...SAMPLE_GAMES.keys()])(
  '%s moves to Montevideo with its rules, and the difference is that of the copy’s own legs',
  async (name) => {
    const original = SAMPLE_GAMES.get(name);
    const { game, percent, difference, counterparts } = await transposeGame(montevideo, original, { at });
    expect(rulesOf(game)).toEqual(rulesOf(original));
    expect(percent).toBeLessThan(20);
    const gaps = modelOf(original, 'distance').flatMap((row, from) =>
      row.map((metres, to) => metres && Math.abs(metres - game.costs.distance[counterparts[from]][counterparts[to]])),
    );
    // Each leg is rounded to a metre on its own.
    expect(Math.abs(gaps.reduce((a, b) => a + b) - difference)).toBeLessThan(3);
  },
);

test('one goal can be swapped out while the rest stay', async () => {
  const original = SAMPLE_GAMES.get('komandant');
  const goalsOf = ({ game, counterparts }) => counterparts.map((i) => game.goals[i]);
  const first = goalsOf(await transposeGame(montevideo, original, { at }));
  const { 2: closed, ...pinned } = first;
  const second = goalsOf(await transposeGame(montevideo, original, { at, pinned, avoid: [closed.position] }));
  expect(second.map((goal, i) => distanceMetres(goal.position, first[i].position) > 20)).toEqual(
    first.map((_, i) => i === 2),
  );
});

test('goals get their kind of place, and where there are too few others fill in with a note', async () => {
  const churches = [-600, 0, 600].flatMap((east) => drawingAt(at).point({ amenity: 'place_of_worship' }, [east, 5]));
  const { game, notes } = await transposeGame(mapDataOf([...streetGrid(at, 8, 100), ...churches]), faithQuest, { at });
  expect(game.goals.filter(({ kind }) => kind === 'place_of_worship')).toHaveLength(3);
  expect(notes).toEqual([expect.stringMatching(/place of worship.*2 of the 5/)]);
});

test('kept equal in time, a copy on a slope is shorter than on the flat', async () => {
  const lengthOn = async (slope) =>
    (
      await transposeGame(
        mapDataOf(
          streetGrid(at, 8, 100),
          terrainAt(at, (east, north) => slope * (east + north)),
        ),
        SAMPLE_GAMES.get('impetus'),
        { at, cost: 'time' },
      )
    ).game.lengthMetres;
  expect(await lengthOn(0.25)).toBeLessThan(0.8 * (await lengthOn(0)));
});

test('too few places, and no ways at all, are named', async () => {
  await expect(transposeGame(mapDataOf(streetGrid(at, 1, 100)), SAMPLE_GAMES.get('komandant'), { at })).rejects.toThrow(
    /Too few places: the game needs 8, and only 5/,
  );
  await expect(transposeGame(mapDataOf([]), faithQuest, { at })).rejects.toThrow(/no walkable way/);
});
