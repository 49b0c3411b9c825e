import { describe, expect, test } from 'vitest';
import { moved } from '../../src/geo/position.ts';
import { decksNear } from '../../src/structures/decks.ts';
import { MATERIALS } from '../../src/structures/paints.ts';
import { build, cornerAt, GROUND_METRES, ORIGIN } from '../support/built.ts';
import { drawingAt } from '../support/town.ts';

const { box, area, ring, line } = drawingAt(ORIGIN);

const rangeOf = (corners, key) => [Math.min, Math.max].map((pick) => pick(...corners.map((corner) => corner[key])));
/** The ground's own detail moves a building by up to 30 cm. */
const about = (metres) => expect.closeTo(metres, 0);

describe('a building', () => {
  test.each([0, 50, 70])('at %d° is drawn once, in true metres', async (lat) => {
    const origin = cornerAt(lat);
    const { chunks, corners } = await build(
      [drawingAt(origin).box({ building: 'yes', height: '30' }, -12, -4, 8, 6)],
      undefined,
      origin,
    );
    expect(chunks.map(({ buildingCount }) => buildingCount).sort()).toEqual([0, 0, 0, 1]);
    expect([...rangeOf(corners, 'east'), ...rangeOf(corners, 'north')]).toEqual(
      [-12, 8, -4, 6].map((metres) => expect.closeTo(metres, 1)),
    );
    expect([rangeOf(corners, 'z')[1], rangeOf(corners, 'lowHeight')[1]]).toEqual([about(130), about(106)]);
  });

  test('on a slope reaches below the lowest ground, and its parts share one base', async () => {
    const parts = [-40, 0].map((west) =>
      box({ 'building:part': 'yes', height: '40', 'roof:shape': 'flat' }, west, -10, west + 40, 10),
    );
    const { corners, topAt } = await build(
      [box({ building: 'yes' }, -40, -10, 40, 10), ...parts],
      (east) => GROUND_METRES + 0.3 * east,
    );
    expect(rangeOf(corners, 'z')[0]).toBeLessThan(GROUND_METRES - 12.3);
    expect(topAt(-20, 0)).toBeCloseTo(topAt(20, 0), 3);
  });

  test('with a min_height stands open underneath', async () => {
    const { corners } = await build([box({ building: 'yes', height: '20', min_height: '8' }, 0, 0, 20, 20)]);
    expect(rangeOf(corners, 'z')).toEqual([about(108), about(120)]);
  });
});

describe('a roof', () => {
  // In the middle, near a short side, near the north side, near the south side, and halfway to the north side.
  test.each([
    ['flat', [19.5, 19.5, 20, 20, 19.5]],
    ['gabled', [20, 20, 12, 12, 16]],
    ['hipped', [20, 12, 12, 12, 16]],
    ['pyramidal', [20, 12, 12, 12, 16]],
    ['dome', [20, 12, 12, 12, 18.8]],
  ])('that is %s has its shape', async (shape, heights) => {
    const { topAt } = await build([
      box({ building: 'yes', height: '20', 'roof:shape': shape, 'roof:height': '8' }, -20, -8, 20, 8),
    ]);
    const ends = shape === 'flat' ? 19 : 19.98;
    expect(
      [
        [0, 0],
        [ends, 0],
        [0, 7.99],
        [0, -7.99],
        [0, 4],
      ].map((point) => topAt(...point)),
    ).toEqual(heights.map(about));
  });

  test('that is a skillion slopes towards its direction', async () => {
    const tags = { building: 'yes', height: '20', 'roof:shape': 'skillion', 'roof:height': '8', 'roof:direction': 'E' };
    const { topAt } = await build([box(tags, -20, -8, 20, 8)]);
    expect([topAt(-19.9, 0), topAt(0, 0), topAt(19.9, 0)]).toEqual([20, 16, 12].map(about));
  });

  test('that is guessed does not turn a shed into a tent', async () => {
    const { topAt } = await build([box({ building: 'shed', 'roof:shape': 'gabled' }, -10, -8, 10, 8)]);
    expect(topAt(0, 0) - topAt(0, 7.99)).toBeCloseTo(0.35 * 3, 1);
  });

  test.each([false, true])('leaves a courtyard open, with rings reversed: %s', async (isReversed) => {
    const rings = [ring(-20, -20, 20, 20), ring(-8, -8, 8, 8)].map((points) =>
      isReversed ? points.toReversed() : points,
    );
    const { topAt } = await build([
      area({ building: 'yes', height: '15', 'roof:shape': 'hipped', 'roof:height': '4' }, ...rings),
    ]);
    expect([0, 8.05, 14, 19.95].map((east) => topAt(east, 0))).toEqual([-Infinity, about(11), about(15), about(11)]);
  });
});

test('a bridge of several ways spans a valley without sagging', async () => {
  const ways = [
    [-100, -20],
    [-20, 30],
    [30, 100],
  ].map(([from, to]) => line({ highway: 'primary', bridge: 'yes' }, [from, 5], [to, 5]));
  const { chunks, topAt } = await build(ways, (east) => GROUND_METRES - 40 * Math.exp(-((east / 45) ** 2)));
  for (let east = -90; east <= 90; east += 5) {
    expect(topAt(east, 5)).toBeGreaterThan(-1);
    expect(
      decksNear(
        chunks.flatMap(({ decks }) => decks),
        moved(ORIGIN, east, 5),
        0,
      ).map(({ height }) => height),
    ).toContainEqual(about(GROUND_METRES + topAt(east, 5)));
  }
});

test('a railway has a track, and none in a tunnel', async () => {
  const materialsOf = async (tags) =>
    new Set(
      (await build([line({ railway: 'rail', ...tags }, [-50, 5], [50, 5])])).corners.map(({ material }) => material),
    );
  expect(await materialsOf({})).toEqual(new Set([MATERIALS.TRACK]));
  expect(await materialsOf({ tunnel: 'yes' })).toEqual(new Set());
});
