import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { computeChunk } from '../../src/compute/reference/chunk.ts';
import { furnish } from '../../src/compute/reference/furnish.ts';
import { sowGrass } from '../../src/compute/reference/grass.ts';
import { fromLocal } from '../../src/geo/chunk.ts';
import { fromGrid, toGrid } from '../../src/geo/grid.ts';
import { metresBetween, moved, toCoordinate } from '../../src/geo/position.ts';
import { FURNITURE_MODELS } from '../../src/map/model/details.ts';
import { MATERIALS } from '../../src/structures/paints.ts';
import { footingAt } from '../../src/view/footing.ts';
import { obstaclesAround, walkAmong } from '../../src/walk/obstacles.ts';
import { DEFAULT_SETTINGS } from '../../src/world/settings.ts';
import { build, GROUND_METRES, ORIGIN } from '../support/built.ts';
import { forAll } from '../support/properties.ts';
import { drawingAt } from '../support/town.ts';

const { box, line, detail } = drawingAt(ORIGIN);
const STREET = line({ highway: 'residential' }, [-110, 5], [-31, 5], [-28, 5], [110, 5]);
/** Terraces on both sides, 4 m from the kerbs. */
const TERRACES = Array.from({ length: 18 }, (_, i) =>
  [-20, 12].map((south) => box({ building: 'yes', height: '18' }, 12 * i - 108, south, 12 * i - 96, south + 18)),
).flat(2);

async function furnitureOf(things) {
  const { chunks } = await build(things);
  return chunks
    .flatMap(({ input, mesh }) =>
      furnish(input.chunk, mesh, computeChunk(input, DEFAULT_SETTINGS)).furniture.map(
        ({ x, y, model, turn, height }) => {
          const [east, north] = metresBetween(ORIGIN, fromLocal(input.chunk, x, y));
          return { east, north, turn, height: height / 100, model: FURNITURE_MODELS[model] };
        },
      ),
    )
    .sort((a, b) => a.east - b.east);
}

describe('furniture', () => {
  test('a street in a town gets evenly spaced lamps on its kerbs, and one in a field gets none', async () => {
    const lamps = await furnitureOf([STREET, TERRACES]);
    const gaps = lamps.slice(1).map(({ east }, i) => east - lamps[i].east);
    expect([lamps.length >= 8, Math.min(...gaps) > 22, Math.max(...gaps) < 26]).toEqual([true, true, true]);
    expect(new Set(lamps.map(({ north }) => north.toFixed(1)))).toEqual(new Set(['1.3', '8.7']));
    expect(await furnitureOf([STREET])).toEqual([]);
  });

  test('no lamp is added near a mapped one, and what is mapped stands beside the street and faces it', async () => {
    const found = await furnitureOf([
      STREET,
      TERRACES,
      detail({ highway: 'street_lamp' }, [10, 9]),
      detail({ highway: 'bus_stop' }, [20, 5.5]),
      detail({ historic: 'memorial', memorial: 'statue' }, [25, 0]),
      detail({ historic: 'memorial', memorial: 'plaque' }, [27, 0]),
      detail({ amenity: 'bench' }, [30, 20]),
    ]);
    expect(found.filter(({ east }) => Math.abs(east - 10) < 30)).toMatchObject([
      { model: 'lamp', north: expect.closeTo(9, 1) },
      { model: 'bus stop', north: expect.closeTo(8.7, 1), turn: 128 },
      { model: 'statue', turn: 0, height: expect.closeTo(GROUND_METRES, 0) },
    ]);
  });
});

test('between the kerb and the wall of a terrace no grass grows, and before a lone house it does', async () => {
  const tuftsAmong = async (houses) => {
    const { chunks } = await build([STREET, houses]);
    const tufts = chunks.flatMap(({ input }) =>
      sowGrass(input, computeChunk(input, { ...DEFAULT_SETTINGS, biomes: 'natural' }), toGrid(toCoordinate(ORIGIN))),
    );
    return tufts
      .map(({ point }) => metresBetween(ORIGIN, fromGrid(...point)))
      .filter(([east, north]) => east > 0 && east < 12 && north > 8 && north < 12).length;
  };
  expect(await tuftsAmong(TERRACES)).toBe(0);
  expect(await tuftsAmong(box({ building: 'house' }, 0, 12, 12, 22))).toBeGreaterThan(5);
});

test.each([
  [{ crossing: 'zebra' }, true],
  [{ crossing: 'traffic_signals' }, true],
  [{ crossing: 'traffic_signals', 'crossing:markings': 'no' }, false],
  [{ crossing: 'unmarked' }, false],
  [{}, false],
])('a crossing with %j has stripes: %s', async (tags, hasStripes) => {
  const { corners } = await build([STREET, detail({ highway: 'crossing', ...tags }, [20, 5])]);
  const stripes = corners.filter(({ material }) => material === MATERIALS.MARKING);
  expect(stripes.length > 0).toBe(hasStripes);
  for (const { east, north } of stripes)
    expect([Math.abs(east - 20) < 2, Math.abs(north - 5) < 3]).toEqual([true, true]);
});

test.each([
  ['wall', 1.7],
  ['hedge', 1.5],
])('a %s has its height, and opens for a path', async (barrier, height) => {
  const { topAt } = await build([
    detail({ barrier }, [-20, 30], [20, 30]),
    line({ highway: 'footway' }, [2, 10], [2, 50]),
  ]);
  expect([topAt(-10, 30), topAt(2, 30), topAt(10, 30)]).toEqual([
    expect.closeTo(height, 0),
    -Infinity,
    expect.closeTo(height, 0),
  ]);
});

describe('a bridge over a river', () => {
  const valley = (east) => GROUND_METRES - 9 * Math.exp(-((east / 45) ** 4));
  const RIVER = [
    box({ natural: 'water', water: 'river' }, -30, -300, 30, 300),
    line({ highway: 'pedestrian', bridge: 'yes' }, [-70, 5], [70, 5]),
    line({ highway: 'footway' }, [40, -60], [40, 60]),
  ];

  test('takes its mapped outline, and carries its statues', async () => {
    const things = [...RIVER, detail({ man_made: 'bridge' }, -70, -4, 70, 14), detail({ tourism: 'artwork' }, [0, 13])];
    const { topAt, chunks } = await build(things, valley);
    expect([topAt(0, -3), topAt(0, 12), topAt(0, -5)]).toEqual([expect.closeTo(5, 0), expect.closeTo(5, 0), -Infinity]);
    const [statue] = chunks.flatMap(
      ({ input, mesh }) => furnish(input.chunk, mesh, computeChunk(input, DEFAULT_SETTINGS)).furniture,
    );
    expect(statue.height / 100).toBeCloseTo(GROUND_METRES + 5, 0);
  });

  test.each([
    [20, MATERIALS.BOARDS],
    [140, MATERIALS.FLAGSTONES],
  ])('for walkers, and %d m long, has a floor to suit', async (metres, material) => {
    const { corners } = await build([line({ highway: 'footway', bridge: 'yes' }, [-metres / 2, 5], [metres / 2, 5])]);
    expect(new Set(corners.map((corner) => corner.material).filter((one) => one >= MATERIALS.TRACK))).toEqual(
      new Set([material]),
    );
  });

  test.each([
    ['on it after a jump', [0, 5], undefined, true],
    ['beside it, over the water', [0, 16], undefined, true],
    ['beside it after a step through the water', [0, 12], 91, true],
    ['far downstream', [0, 60], undefined, false],
    ['on the towpath under it', [40, 5], 95, false],
    ['over the towpath', [40, 5], 104, true],
    ['on the towpath beside it after a jump', [40, 10], undefined, false],
  ])('someone %s stands where they should', async (_, [east, north], before, isOnDeck) => {
    const { chunks } = await build(RIVER, valley);
    const position = moved(ORIGIN, east, north);
    const own = chunks.find(({ input }) =>
      metresBetween(fromLocal(input.chunk, 0, 0), position).every((metres) => metres > -0.01 && metres < 300),
    );
    const footing = footingAt([own, ...chunks.filter((chunk) => chunk !== own)], position, valley(east), before);
    expect(footing.height > GROUND_METRES + 3).toBe(isOnDeck);
    if (isOnDeck) expect(Math.abs(metresBetween(ORIGIN, footing.position)[1] - 5)).toBeLessThan(2.5);
  });

  test('a simulated walk crosses by it, and never ends in deep water or in a house', () => {
    const obstacles = obstaclesAround(ORIGIN, [...RIVER, box({ building: 'yes' }, 45, 15, 60, 40)].flat());
    const walk = (from, steps) =>
      metresBetween(
        ORIGIN,
        steps.reduce((at, step) => walkAmong(obstacles, at, ...step), moved(ORIGIN, ...from)),
      );
    expect(walk([-50, 5], [[100, 0]])[0]).toBeCloseTo(50, 1);
    expect(walk([40, 20], [[10, 10]])).toEqual([expect.closeTo(45, 0), expect.closeTo(30, -1)]);
    expect(walk([0, 60], [[40, 0]])[0]).toBeCloseTo(40, 1);
    const metres = fc.integer({ min: -15, max: 15 });
    forAll(fc.array(fc.tuple(metres, metres), { maxLength: 8 }), (steps) => {
      const [east, north] = walk([38, 12], steps);
      expect(Math.abs(east) < 28.4 && Math.abs(north - 5) > 2.6).toBe(false);
      expect(east > 45.1 && east < 59.9 && north > 15.1 && north < 39.9).toBe(false);
    });
  });
});
