import { expect, test } from 'vitest';
import { questAt, STORY } from '../../src/game/quest/quests.ts';
import { findSpots } from '../../src/game/quest/spots.ts';
import { metresBetween, moved } from '../../src/geo/position.ts';
import { itemsFor } from '../../src/play/quests.ts';
import { nearestWalkable } from '../../src/walk/routes.ts';
import { surveyAround } from '../../src/walk/survey.ts';
import { BIOMES, treasureOf } from '../../src/world/biomes.ts';
import { ASTANA, mapDataOf, openPlace } from '../support/data.ts';
import { drawingAt, streetGrid } from '../support/town.ts';

const ORIGIN = { lat: 50, lon: 14 };
const { box, line } = drawingAt(ORIGIN);
const RIVER = box({ natural: 'water' }, 330, -3000, 370, 3000);
const isAcross = ({ position }) => metresBetween(ORIGIN, position)[0] > 330;

test('the story begins with swords and shields, visits every biome, and errands follow without end', () => {
  expect(STORY[0].objectives.map(({ biome }) => [biome, treasureOf(biome).one])).toEqual([
    ['desert', 'sword'],
    ['forest', 'shield'],
  ]);
  expect(new Set(STORY.flatMap(({ objectives }) => objectives.map(({ biome }) => biome))).size).toBe(BIOMES.length);
  for (let number = STORY.length; number < 200; number++)
    expect(new Set(questAt(number).objectives.map(({ biome }) => biome)).size).toBe(2);
});

test('spots lie on paths or beside streets, dry and outdoors, in every biome, and are the same for a player elsewhere', async () => {
  const grounds = await openPlace(ASTANA);
  const survey = await surveyAround(grounds, ASTANA.at, 1500);
  const [mine, theirs] = await Promise.all(
    [ASTANA.at, moved(ASTANA.at, 200, 400)].map(async (at) => (await findSpots(grounds, at, 'balanced')).spots),
  );
  for (const { position } of mine) {
    const isBeside = ({ traits }, { distance }) =>
      traits.surface === 'street' || traits.class === 'track'
        ? Math.abs(distance - traits.width / 2 - 1) < 0.1
        : distance < 1;
    expect([
      survey.isWet(position),
      survey.buildingAt(position),
      nearestWalkable(survey.graph, position, 10, isBeside) !== undefined,
    ]).toEqual([false, undefined, true]);
  }
  expect(new Set(mine.map(({ biome }) => biome)).size).toBe(8);
  const shared = mine.filter(({ id }) => theirs.some((spot) => spot.id === id));
  expect(shared.length).toBeGreaterThan(100);
  for (const { id, biome, position } of shared) {
    expect(theirs.find((spot) => spot.id === id)).toEqual({
      id,
      biome,
      position: { lat: expect.closeTo(position.lat, 6), lon: expect.closeTo(position.lon, 6) },
    });
  }
});

test('spots across a river are used only where a bridge leads there', async () => {
  const banks = [ORIGIN, moved(ORIGIN, 700, 0)]
    .flatMap((centre) => streetGrid(centre, 3, 100))
    .map((road) => ({ ...road, osm: undefined }));
  const spotsOn = async (...more) =>
    (await findSpots(mapDataOf([...banks, ...RIVER, ...more]), ORIGIN, 'balanced')).spots;
  expect((await spotsOn()).filter(isAcross)).toEqual([]);
  expect(
    (await spotsOn(...line({ highway: 'footway', bridge: 'yes' }, [300, 0], [400, 0]))).filter(isAcross).length,
  ).toBeGreaterThan(10);
});

test('without mapped ways, spots lie on open ground on this side of the water', async () => {
  const { spots, isOpenGround } = await findSpots(mapDataOf(RIVER), ORIGIN, 'balanced');
  expect([isOpenGround, spots.length > 100, spots.filter(isAcross)]).toEqual([true, true, []]);
});

test('items are offered for what is still wanted, and elsewhere when a biome is out of reach', () => {
  const spots = ['desert', 'desert', 'snow'].map((biome, i) => ({ id: `s${i}`, biome, position: ORIGIN }));
  expect(itemsFor(STORY[0], { found: [1, 0], taken: ['s0'] }, spots)).toMatchObject([
    { id: 's1', label: 'sword', isAstray: false },
    { id: 's2', label: 'shield', isAstray: true },
  ]);
  expect(itemsFor(STORY[0], { found: [2, 2], taken: [] }, spots)).toEqual([]);
});
