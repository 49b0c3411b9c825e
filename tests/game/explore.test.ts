import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { computeChunk } from '../../src/compute/reference/chunk.ts';
import { plantsWithin } from '../../src/compute/reference/plants.ts';
import { joinEntries } from '../../src/game/explore/journal.ts';
import { findLoop, loopOn } from '../../src/game/explore/loop.ts';
import { neighbourhoodOf, walkedWays } from '../../src/game/explore/neighbourhood.ts';
import { progressAlong } from '../../src/game/explore/progress.ts';
import { sightingsIn } from '../../src/game/explore/sightings.ts';
import { joinTrodden, Trodden } from '../../src/game/explore/trodden.ts';
import { chunkAt, fromLocal } from '../../src/geo/chunk.ts';
import { lineMetres, stationsAlong } from '../../src/geo/line.ts';
import { distanceMetres, metresBetween, moved } from '../../src/geo/position.ts';
import { surveyAround } from '../../src/walk/survey.ts';
import { DEFAULT_SETTINGS } from '../../src/world/settings.ts';
import { hasData, inputOf, mapDataOf, openPlace, PLACES } from '../support/data.ts';
import { forAll, positions } from '../support/properties.ts';
import { drawingAt, streetGrid } from '../support/town.ts';

const HOME = { lat: 50, lon: 14 };
const { line, point } = drawingAt(HOME);
const at = ([east, north]) => moved(HOME, east, north);
const GRID = streetGrid(HOME, 9, 100);
const surveyOf = (features) => surveyAround(mapDataOf(features.flat()), HOME, 1000);
const grid = await surveyOf(GRID);

function troddenAlong(...routes) {
  const trodden = new Trodden();
  for (const { position } of routes.flatMap((route) => stationsAlong(route, 4))) trodden.tread(position);
  return trodden;
}

describe('trodden ground', () => {
  test('holds what is within 7 m of a step and nothing 25 m off, anywhere, also when it is stored and joined', () => {
    const offset = fc.integer({ min: -7, max: 7 });
    forAll(positions, offset, offset, (position, east, north) => {
      const [one, other] = [new Trodden(), new Trodden()];
      one.tread(position);
      other.tread(moved(position, 0, 60));
      const both = new Trodden(JSON.parse(JSON.stringify(joinTrodden(one.stored, other.stored))));
      const asked = [
        [east, north],
        [0, 60],
        [25, 0],
        [0, 30],
        [-25, -25],
      ];
      expect(asked.map((metres) => both.has(moved(position, ...metres)))).toEqual([true, true, false, false, false]);
      expect(joinTrodden(other.stored, one.stored)).toEqual(both.stored);
    });
  });

  test('shows the street that was walked beside, and not those that were crossed', () => {
    const ways = walkedWays(
      GRID,
      troddenAlong(
        [
          [-200, 5],
          [200, 5],
        ].map(at),
      ),
    );
    expect(ways).toHaveLength(1);
    expect(Math.abs(lineMetres(ways[0]) - 415)).toBeLessThan(20);
  });

  test('gives the share of the open ways within 500 m, and the landmarks that a way leads to', async () => {
    const survey = await surveyOf([
      line({ highway: 'residential' }, [-900, 0], [0, 0], [900, 0]),
      line({ highway: 'secondary', sidewalk: 'no', maxspeed: '50' }, [0, 0], [0, 400]),
      line({ highway: 'footway', access: 'private' }, [0, 0], [0, -400]),
      point({ historic: 'castle', name: 'Keep' }, [300, 25]),
      point({ historic: 'castle', name: 'Walled off' }, [0, -300]),
      point({ amenity: 'cafe', name: 'Coffee' }, [100, 10]),
    ]);
    const { metres, walkedMetres, landmarks } = neighbourhoodOf(
      survey,
      HOME,
      troddenAlong(
        [
          [0, 400],
          [0, 0],
          [235, 0],
        ].map(at),
      ),
    );
    expect(Math.abs(metres - 1000)).toBeLessThan(11);
    expect(walkedMetres / metres).toBeCloseTo(0.25, 1);
    expect(landmarks.map(({ name }) => name)).toEqual(['Keep']);
  });
});

describe('the daily walk', () => {
  const request = { at: HOME, metres: 2000, seed: 1, trodden: {} };

  test('is a loop from the player, of the length, and the same for the same day', () => {
    fc.assert(
      fc.property(fc.integer({ min: 8, max: 35 }), fc.nat(), (hundreds, seed) => {
        const asked = { ...request, metres: 100 * hundreds, seed };
        const { route, kerbs, metres, newShare } = loopOn(grid, asked);
        expect(distanceMetres(route[0], HOME) + distanceMetres(route.at(-1), HOME)).toBeLessThan(1);
        expect(Math.abs(lineMetres(route) - metres)).toBeLessThan(2);
        expect(Math.abs(metres / asked.metres - 1)).toBeLessThan(0.12);
        expect([newShare, kerbs.length, Math.min(...kerbs) > 2]).toEqual([1, route.length - 1, true]);
        expect(loopOn(grid, asked).route).toEqual(route);
      }),
      { seed: 1, numRuns: 25 },
    );
  });

  test('keeps away from yesterday’s, though it is asked for in the same way', () => {
    const first = loopOn(grid, request);
    const trodden = troddenAlong(first.route);
    const stations = stationsAlong(loopOn(grid, { ...request, trodden: trodden.stored }).route, 10);
    expect(stations.filter(({ position }) => trodden.has(position)).length / stations.length).toBeLessThan(0.2);
  });

  test('would rather repeat the calm ways than take a new road without a pavement, or a private path', async () => {
    const ring = [
      [0, 0],
      [500, 0],
      [500, 500],
      [0, 500],
      [0, 0],
    ];
    const survey = await surveyOf([
      line({ highway: 'footway' }, ...ring),
      line(
        { highway: 'secondary', sidewalk: 'no', maxspeed: '50' },
        [0, 0],
        [-500, 0],
        [-500, -500],
        [0, -500],
        [0, 0],
      ),
      line({ highway: 'footway', access: 'private' }, [0, 0], [100, -400], [500, -500], [500, 0]),
    ]);
    const { route, newShare } = loopOn(survey, { ...request, trodden: troddenAlong(ring.map(at)).stored });
    expect(route.filter((position) => Math.min(...metresBetween(HOME, position)) < -1)).toEqual([]);
    expect(newShare).toBeLessThan(0.02);
  });

  test('goes there and back on a dead end, and says so; without a way it says that', async () => {
    const { metres, notes } = loopOn(await surveyOf([line({ highway: 'footway' }, [0, 50], [0, 950])]), {
      ...request,
      metres: 1000,
    });
    expect(Math.abs(metres - 1000)).toBeLessThan(100);
    expect(notes).toEqual([expect.stringContaining('50 m from you'), expect.stringContaining('back the way')]);
    await expect(findLoop(mapDataOf([]), request)).rejects.toThrow('no way around here');
  });

  test('stays within the map that the device has, when the rest cannot be loaded', async () => {
    const data = mapDataOf(GRID);
    const featuresIn = async (box) =>
      box.north > at([0, 500]).lat ? Promise.reject(new Error('offline')) : data.map.featuresIn(box);
    const { metres, notes } = await findLoop({ ...data, map: { featuresIn } }, request);
    expect([metres > 1500, notes[0]]).toEqual([true, expect.stringContaining('could not be loaded')]);
  });

  test.skipIf(!hasData).each([PLACES.charlesSquare, PLACES.mitte])(
    'in $name, a week of walks fits the length, and sees more for knowing the days before',
    async (place) => {
      const survey = await surveyAround(await openPlace(place), place.at, 900);
      const [knowing, blind] = [true, false].map((remembers) => {
        const routes = [];
        let fresh = 0;
        for (let seed = 0; seed < 7; seed++) {
          const trodden = troddenAlong(...routes);
          const { route, metres } = loopOn(survey, {
            at: place.at,
            metres: 2250,
            seed,
            trodden: remembers ? trodden.stored : {},
          });
          expect(Math.abs(metres / 2250 - 1)).toBeLessThan(0.1);
          fresh += stationsAlong(route, 10).filter(({ position }) => !trodden.has(position)).length;
          routes.push(route);
        }
        return fresh;
      });
      expect(knowing).toBeGreaterThan(1.3 * blind);
    },
  );

  describe('is followed', () => {
    const stations = stationsAlong(
      [
        [0, 0],
        [200, 0],
        [200, 200],
        [400, 200],
        [400, 0],
        [0, 0],
      ].map(at),
      5,
    );

    test('to its end by a position that strays, and never skips ahead where it doubles back', () => {
      const stray = fc.integer({ min: -12, max: 12 });
      forAll(stray, stray, (east, north) => {
        let done = 0;
        for (const { position, metres } of stations.filter((_, i) => i % 4 === 0)) {
          done = progressAlong(stations, done, moved(position, east, north), 14) ?? done;
          if (Math.abs(done - metres) > 40) return false;
        }
      });
    });

    test('not off the route, and again further on after the phone was locked', () => {
      expect(progressAlong(stations, 0, at([0, 100]), 600)).toBeUndefined();
      expect([5, 400].map((seconds) => progressAlong(stations, 100, at([300, 200]), seconds))).toEqual([
        undefined,
        500,
      ]);
      expect(progressAlong(stations, 0, HOME, 9000)).toBe(0);
    });
  });
});

test('the journal’s plants are those that the reference grows within 15 m', async () => {
  const [data, chunk] = [mapDataOf([]), chunkAt(HOME)];
  const middle = fromLocal(chunk, 30_000, 30_000);
  const met = sightingsIn(chunk, computeChunk(await inputOf(data, chunk), DEFAULT_SETTINGS), middle, 'morning');
  const plants = await plantsWithin(data, middle, 15, DEFAULT_SETTINGS);
  expect(plants.length).toBeGreaterThan(0);
  expect(met.filter((key) => key.startsWith('plant:'))).toEqual(plants.map(({ species }) => `plant:${species}`));
});

test('journals join in any order to the same, where a real meeting counts before a simulated one', () => {
  const journal = fc.dictionary(
    fc.constantFrom('plant:oak', 'animal:fox', 'biome:snow'),
    fc.record({ at: fc.nat(9), isSimulated: fc.boolean() }),
  );
  forAll(journal, journal, (a, b) => {
    const joined = joinEntries(a, b);
    expect(JSON.stringify(joined)).toBe(JSON.stringify(joinEntries(b, a)));
    for (const [key, { isSimulated }] of [...Object.entries(a), ...Object.entries(b)])
      expect(Number(joined[key].isSimulated)).toBeLessThanOrEqual(Number(isSimulated));
  });
});
