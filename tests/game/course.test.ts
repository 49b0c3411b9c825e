import { describe, expect, test } from 'vitest';
import { spacingOf } from '../../src/game/course/brief.ts';
import { findCandidates, matchesTags } from '../../src/game/course/candidates.ts';
import { generateCourse } from '../../src/game/course/generate.ts';
import { distanceMetres, metresBetween, moved } from '../../src/geo/position.ts';
import { nearestWalkable } from '../../src/walk/routes.ts';
import { surveyAround } from '../../src/walk/survey.ts';
import { ASTANA, hasData, MONTEVIDEO, mapDataOf, openPlace, PLACES } from '../support/data.ts';
import { drawingAt, streetGrid } from '../support/town.ts';

const ORIGIN = { lat: 62.6, lon: 29.75 };
const { point, box, line } = drawingAt(ORIGIN);
const STREETS = streetGrid(ORIGIN, 4, 200);
const art = (name, at, tags = {}) => point({ tourism: 'artwork', name, ...tags }, at);

async function candidatesAmong(features, wish = {}) {
  const survey = await surveyAround(mapDataOf([...STREETS, ...features.flat()]), ORIGIN, 1000);
  return findCandidates(survey, ORIGIN, wish, { count: 0, metres: 1000 }).map(({ goal }) => goal);
}
const namesAmong = async (...values) => (await candidatesAmong(...values)).map(({ name }) => name);

describe('candidates', () => {
  test('rank by accuracy, then name, then distance to a way', async () => {
    const own = [{ name: 'photo', position: moved(ORIGIN, 500, 1), accuracy: 'gps' }];
    const features = [
      box({ leisure: 'park', name: 'park' }, 500, 150, 580, 250),
      art(undefined, [300, 1]),
      art('far', [100, 15]),
      art('near', [-100, 2]),
    ];
    expect(await namesAmong(features, { own })).toEqual(['near', 'far', 'Artwork', 'photo', 'park']);
  });

  test('rank lower once visited, and higher once in a finished course', async () => {
    const features = [art('a', [100, 1]), art('b', [300, 2]), art('c', [500, 3])];
    expect(await namesAmong(features, { visited: [moved(ORIGIN, 100, 0)], proven: [moved(ORIGIN, 500, 0)] })).toEqual([
      'c',
      'b',
      'a',
    ]);
  });

  test('are not private, indoors, far from a way, cut off, or within 50 m of a better one', async () => {
    const features = [
      art('good', [100, 1]),
      art('crowded', [145, 5]),
      art('private', [300, 1], { access: 'private' }),
      art('indoors', [500, 1], { indoor: 'yes' }),
      art('remote', [100, 70]),
      art('on an island', [300, 100]),
      line({ highway: 'path' }, [280, 100], [320, 100]),
    ];
    expect(await namesAmong(features)).toEqual(['good']);
  });

  test('in a building move to its entrance, or else to its side on the street', async () => {
    const museum = box({ building: 'yes', tourism: 'museum', name: 'Museum' }, 60, 10, 140, 50);
    const whereIs = async (...more) => metresBetween(ORIGIN, (await candidatesAmong([museum, ...more]))[0].position);
    expect(await whereIs()).toEqual([expect.closeTo(100, 0), expect.closeTo(8.5, 0)]);
    expect(await whereIs(point({ entrance: 'main' }, [115, 10]))).toEqual([
      expect.closeTo(115, 0),
      expect.closeTo(8.5, 0),
    ]);
  });

  test.each([
    ['CAFE', true],
    ['zoo, théâtre', true],
    ['zoo worship', true],
    ['', true],
    ['zoo', false],
  ])('match the tags "%s": %s', (tags, matches) => {
    expect(matchesTags({ name: 'Café du Theatre', kind: 'place_of_worship' }, tags)).toBe(matches);
  });
});

describe.each([ASTANA, MONTEVIDEO, ...(hasData ? [PLACES.monaco, PLACES.charlesSquare] : [])])(
  'a course in $name',
  (place) => {
    test('has its goals apart, outdoors and beside ways, within 10% of its length, and follows its seed', async () => {
      const grounds = await openPlace(place);
      const survey = await surveyAround(grounds, place.at, 3000);
      for (const [goals, lengthMetres] of [
        [5, 2000],
        [9, 3000],
      ]) {
        const request = { at: place.at, goals, lengthMetres, seed: 1 };
        const { game, notes } = await generateCourse(grounds, request);
        expect([game.goals.length, notes]).toEqual([goals, []]);
        expect(game.route.filter((point, i) => i > 0 && distanceMetres(point, game.route[i - 1]) === 0)).toEqual([]);
        expect(Math.abs(game.lengthMetres / lengthMetres - 1)).toBeLessThanOrEqual(0.1);
        for (const [i, { position }] of game.goals.entries()) {
          expect(nearestWalkable(survey.graph, position, 20)).toBeDefined();
          expect(survey.buildingAt(position)).toBeUndefined();
          for (const other of game.goals.slice(0, i))
            expect(distanceMetres(position, other.position)).toBeGreaterThanOrEqual(50);
        }
        expect((await generateCourse(grounds, request)).game).toEqual(game);
        expect((await generateCourse(grounds, { ...request, seed: 2 })).game).not.toEqual(game);
      }
    });
  },
);

test('a spacing is met, and the thesis’s search stays within its own 30%', async () => {
  const grounds = await openPlace(ASTANA);
  const { game } = await generateCourse(grounds, { at: ASTANA.at, goals: 6, spacingMetres: 800 });
  expect(Math.abs(spacingOf(game.costs.distance) / 800 - 1)).toBeLessThan(0.1);
  const baseline = await generateCourse(grounds, { at: ASTANA.at, search: 'thesis' });
  expect(Math.abs(baseline.game.lengthMetres / 2000 - 1)).toBeLessThan(0.3);
});

test('a village without sights gets junctions', async () => {
  const { game } = await generateCourse(mapDataOf(STREETS), { at: ORIGIN });
  expect(game.goals.map(({ kind }) => kind)).toEqual(Array(5).fill('junction'));
  // Blocks make 2,000 m exactly. Each leg's two goals stand at the kerb, up to 4 m from their junctions.
  expect(Math.abs(game.lengthMetres - 2000)).toBeLessThanOrEqual(4 * 2 * 4);
});

test('with too few goals it gives the best there is and says why, and with no ways it says that', async () => {
  const grounds = mapDataOf([...STREETS, ...art('Lynx', [100, 1]), ...art('Bear', [300, 1])]);
  const { game, notes } = await generateCourse(grounds, { at: ORIGIN, tags: 'artwork' });
  expect(game.goals).toHaveLength(2);
  expect(notes[0]).toMatch(/2 goals instead of 5: only 2 places matching “artwork”/);
  await expect(generateCourse(grounds, { at: ORIGIN, tags: 'lynx' })).rejects.toThrow(/Too few places/);
  await expect(generateCourse(mapDataOf([]), { at: ORIGIN })).rejects.toThrow(/no walkable way/);
  await expect(generateCourse(grounds, { at: ORIGIN, goals: 1 })).rejects.toThrow(/from 2 to 50 goals/);
});
