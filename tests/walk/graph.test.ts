import { describe, expect, test } from 'vitest';
import { errorsBetween } from '../../benchmarks/games/walking.ts';
import { fromTileSpace, toTileSpace } from '../../src/geo/mercator.ts';
import { distanceMetres, metresBetween, moved, toLatLon } from '../../src/geo/position.ts';
import { costMatrix, nearestWalkable, route } from '../../src/walk/routes.ts';
import { surveyAround } from '../../src/walk/survey.ts';
import { ASTANA, allOf, hasData, mapDataOf, openPlace, PLACES } from '../support/data.ts';
import { drawingAt, streetGrid, terrainAt } from '../support/town.ts';

const ORIGIN = { lat: 42.5, lon: 1.5 };
const { line, point } = drawingAt(ORIGIN);
const PATH = { highway: 'footway' };
const fromOsm = (...features) => features.flat().map((feature, i) => ({ ...feature, osm: `way/${i}` }));

async function walk(features, from, to, kind = 'distance', elevation = undefined) {
  const { graph } = await surveyAround(mapDataOf(features.flat(), elevation), ORIGIN, 1000);
  const [start, goal] = [from, to].map((at) => nearestWalkable(graph, moved(ORIGIN, ...at), 10));
  return { cost: Math.round(costMatrix(graph, [start], [goal], kind)[0][0]), route: route(graph, start, goal, kind) };
}

test('a walk follows the streets, from and to the middle of a block', async () => {
  const { cost, route } = await walk(streetGrid(ORIGIN, 3, 100), [-250, 3], [200, 170]);
  expect(cost).toBe(620);
  expect(route.slice(1).reduce((sum, at, i) => sum + distanceMetres(route[i], at), 0)).toBeCloseTo(620, 0);
  expect(metresBetween(ORIGIN, route[0])).toEqual([expect.closeTo(-250, 1), expect.closeTo(0, 1)]);
});

describe('a shortcut of 100 m beside a detour of 300 m', () => {
  const detour = line(PATH, [0, 0], [0, 100], [100, 100], [100, 0]);
  test.each([
    [{ highway: 'residential', oneway: '-1' }, {}, 100],
    [{ highway: 'motorway' }, {}, 300],
    [{ highway: 'service', access: 'private' }, {}, 300],
    [{ highway: 'footway', tunnel: 'yes' }, {}, 100],
    [PATH, { barrier: 'bollard' }, 100],
    [PATH, { barrier: 'gate', access: 'private' }, 300],
    [PATH, { barrier: 'gate', locked: 'yes' }, 300],
    [PATH, { barrier: 'fence' }, 300],
  ])('tagged %o, through a node tagged %o, gives %d m', async (tags, nodeTags, metres) => {
    const features = fromOsm(detour, line(tags, [0, 0], [50, 0], [100, 0]), point(nodeTags, [50, 0]));
    expect((await walk(features, [0, 0], [100, 0])).cost).toBe(metres);
  });
});

describe('two ways that cross without a shared node', () => {
  const crossing = (tags) => [line(PATH, [-100, 0], [100, 0]), line({ ...PATH, ...tags }, [0, -100], [0, 100])];
  const costOn = async (features) => (await walk(features, [-100, 0], [0, 100])).cost;

  test('do not meet in OSM', async () => {
    expect(await costOn(fromOsm(...crossing({})))).toBe(Infinity);
  });

  test('meet in tiles, unless one is a bridge or a tunnel', async () => {
    expect(await Promise.all([{}, { bridge: 'yes' }, { tunnel: 'yes' }].map((tags) => costOn(crossing(tags))))).toEqual(
      [200, Infinity, Infinity],
    );
  });

  test('meet in tiles where rounding leaves one just short of the other', async () => {
    expect(await costOn([line(PATH, [-100, 0], [100, 0]), line(PATH, [0, 0.4], [0, 100])])).toBe(200);
    expect(await costOn([line(PATH, [-100, 0], [100, 0]), line(PATH, [0, 3], [0, 100])])).toBe(Infinity);
  });
});

test('time follows Tobler’s hiking function, so uphill takes longer, and steps longer still', async () => {
  const secondsOf = async (tags, from, to) =>
    (
      await walk(
        [line(tags, [0, 0], [900, 0])],
        from,
        to,
        'time',
        terrainAt(ORIGIN, (east) => 0.1 * east),
      )
    ).cost;
  expect(await secondsOf(PATH, [0, 0], [900, 0])).toBe(Math.round(540 * Math.exp(3.5 * 0.15)));
  expect(await secondsOf(PATH, [900, 0], [0, 0])).toBe(Math.round(540 * Math.exp(3.5 * 0.05)));
  expect(await secondsOf({ highway: 'steps' }, [0, 0], [900, 0])).toBeGreaterThan(1300);
});

test.each([ASTANA, ...(hasData ? [PLACES.andorra] : [])])(
  'in $name, ways without ids and rounded as tiles are give the same distances',
  async (place) => {
    const grounds = await openPlace(place);
    const rounded = (point) => fromTileSpace(...toTileSpace(toLatLon(point), 26).map(Math.round), 26);
    const asTiles = (await allOf(grounds)).map((feature) => ({
      ...feature,
      osm: undefined,
      ...(feature.kind === 'road' && { line: feature.line.map(rounded) }),
      // A locked gate stays on its way.
      ...(feature.kind === 'place' && { point: rounded(feature.point) }),
    }));
    const map = { ...mapDataOf(asTiles).map, detailsIn: (box) => grounds.map.detailsIn(box) };
    const errors = await errorsBetween(grounds, { ...grounds, map }, place.at);
    expect(errors.filter((error) => error <= 0.1).length).toBeGreaterThanOrEqual(180);
  },
);
