import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { listMotes } from '../../src/compute/reference/air.ts';
import { homesIn, listAnimals } from '../../src/compute/reference/animals.ts';
import { computeChunk } from '../../src/compute/reference/chunk.ts';
import { densify } from '../../src/compute/reference/densify.ts';
import { FIRST_MODELS } from '../../src/compute/reference/frame.ts';
import { groundHeight } from '../../src/compute/reference/points.ts';
import { smooth } from '../../src/compute/reference/smooth.ts';
import { chunkAt, chunkOf, chunkOrigin, fromLocal } from '../../src/geo/chunk.ts';
import { metresPerUnit } from '../../src/geo/grid.ts';
import { metresBetween, moved } from '../../src/geo/position.ts';
import { ownTable } from '../../src/library/biomes.ts';
import { ANIMAL_MODELS } from '../../src/render/models/animals.ts';
import { MOST_PARTS } from '../../src/render/models/bake.ts';
import { AIR_NAMES } from '../../src/world/air.ts';
import { ANIMALS } from '../../src/world/animals.ts';
import { BIOMES } from '../../src/world/biomes.ts';
import { DEFAULT_SETTINGS, PARTS_OF_DAY } from '../../src/world/settings.ts';
import { inputOf, mapDataOf } from '../support/data.ts';
import { sightIn } from '../support/life.ts';
import { forAll } from '../support/properties.ts';
import { drawingAt, terrainAt } from '../support/town.ts';

const CHUNK = chunkAt({ lat: 50, lon: 14 });
const MIDDLE = fromLocal(CHUNK, 32768, 32768);
const PLACEMENT = { origin: chunkOrigin(CHUNK), shownAt: -10 };
const SCALE = metresPerUnit(CHUNK.row);
const { line, box } = drawingAt(MIDDLE);
const HOUSE = [-90, 20, -20, 70];
const POND = [20, 20, 90, 70];
const TOWN = [
  line({ highway: 'primary', width: '10' }, [-500, 0], [500, 0]),
  box({ building: 'yes' }, ...HOUSE),
  box({ natural: 'water' }, ...POND),
].flat();
const data = mapDataOf(
  TOWN,
  terrainAt(MIDDLE, (east) => 300 + 0.05 * east),
);
const input = await inputOf(data, CHUNK);

const onlyLike = (like) => ({
  ...DEFAULT_SETTINGS,
  table: ownTable([{ name: 'one', colour: '#808080', density: 0, species: { oak: 1 }, like }], []),
});
const isIn = ([west, south, east, north], x, y) => x > west && x < east && y > south && y < north;
const animalOf = ({ pose }) => ANIMALS[(pose & 255) - FIRST_MODELS.FIRST_ANIMAL];
const units = fc.integer({ min: 0, max: 65535 });

describe('animals', () => {
  const ground = computeChunk(input, DEFAULT_SETTINGS);
  const around = (point, changes) => listAnimals(ground, PLACEMENT, sightIn(CHUNK, point, changes))[0];

  test('keep off the house, and on the ground off the pond and the road, wherever the player is', () => {
    let seen = 0;
    forAll(units, units, fc.integer({ min: 0, max: 1e5 }), fc.nat(3), (x, y, tenths, partOfDay) => {
      for (const animal of around([x, y], { time: tenths / 10, partOfDay })) {
        const [east, north] = [animal.x + (x - 32768) * SCALE[0], animal.y + (y - 32768) * SCALE[1]];
        const isGrounded = animalOf(animal).kind !== 'flock';
        if (isIn(HOUSE, east, north) || (isGrounded && (isIn(POND, east, north) || Math.abs(north) < 5))) return false;
        seen++;
      }
    });
    expect(seen).toBeGreaterThan(3000);
  });

  test('draw back from a player who stands at their home', () => {
    const gaps = homesIn(ground, PLACEMENT.origin, 0)
      .filter(({ animal }) => ANIMALS[animal].kind !== 'flock')
      .flatMap(({ x, y }) => around([x, y], { time: 7 }).filter(({ size }) => size > 0.1))
      .map(({ x, y }) => Math.hypot(x, y));
    expect(gaps.length).toBeGreaterThan(100);
    // Undisturbed, all of a home's would be within 8.5 m of it, and most within 5 m.
    expect(gaps.filter((metres) => metres < 8.5).length).toBeLessThan(
      0.1 * homesIn(ground, PLACEMENT.origin, 0).length * 3,
    );
    expect(Math.min(...gaps)).toBeGreaterThan(2);
  });

  test('move with the time, and not a limb without wind', () => {
    expect(around([30_000, 20_000], { time: 3 })).not.toEqual(around([30_000, 20_000], { time: 0 }));
    expect(around([30_000, 20_000], { wind: 0 }).filter(({ lean }) => lean !== 0)).toEqual([]);
  });

  test.each(BIOMES)(
    'of the $name keep their hours, the rare one is the rarest, and none is out only at night',
    ({ name }) => {
      const settings = onlyLike(name);
      const own = computeChunk(input, settings);
      const counts = PARTS_OF_DAY.map((_, part) => {
        const homes = homesIn(own, PLACEMENT.origin, part, settings.table);
        return ANIMALS.map((__, i) => homes.filter(({ animal }) => animal === i).length);
      });
      for (const [i, { biome, hours, kind }] of ANIMALS.entries()) {
        const out = PARTS_OF_DAY.filter((_, part) => counts[part][i] > 0);
        const byDay = hours ? [hours] : PARTS_OF_DAY.slice(0, 3);
        expect(out).toEqual(biome !== name ? [] : [...byDay, ...(kind === 'common' ? ['night'] : [])]);
        if (biome === name && kind === 'rare') expect(counts[0][i]).toBeLessThan(counts[0][i - 2] / 2);
      }
    },
  );

  test('have models that fit the draw', () => {
    expect(ANIMALS.filter(({ name }) => ANIMAL_MODELS[name].length > MOST_PARTS)).toEqual([]);
  });
});

test.each([
  ['snow', 'snow', 'snow'],
  ['desert', 'sand', 'sand'],
  ['forest', 'leaves', 'fireflies'],
  ['swamp', 'mist', 'fireflies'],
  [undefined, undefined, undefined],
])('the air of the %s is %s by day and %s at night', (like, ...airs) => {
  const settings = onlyLike(like);
  const ground = computeChunk(input, settings);
  const found = [1, 3].map((partOfDay) =>
    listMotes(ground, PLACEMENT, sightIn(CHUNK, [30_000, 15_000], { partOfDay }), settings.table),
  );
  expect(found.map((motes) => [...new Set(motes.map(({ air }) => AIR_NAMES[air]))])).toEqual(
    airs.map((air) => (air ? [air] : [])),
  );
});

describe('the shape of the ground', () => {
  const smoothed = smooth(input, densify(input));

  test.each(BIOMES)(
    'in the $name stays within its bounds, and leaves the hill as high as it was',
    ({ name, ridges, lumps }) => {
      const lifts = computeChunk(input, onlyLike(name)).terrain.map(
        ({ height }, i) => (height - smoothed[i].height) / 100,
      );
      const most = Math.max(...lifts.map(Math.abs));
      expect(most).toBeGreaterThan((ridges + lumps) / 2);
      expect(most).toBeLessThanOrEqual(ridges + lumps + 0.02);
      expect(Math.abs(lifts.reduce((a, b) => a + b) / lifts.length)).toBeLessThan(0.03);
    },
  );

  test('changes nothing on the road, under the house or in the pond', () => {
    const dunes = onlyLike('desert');
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    forAll(fc.constantFrom([-150, -5, 150, 5], HOUSE, POND), share, share, ([west, south, east, north], x, y) => {
      const at = moved(MIDDLE, west + (east - west) * x, south + (north - south) * y);
      expect(groundHeight(input, at, dunes), metresBetween(MIDDLE, at).join()).toBe(groundHeight(input, at));
    });
  });

  test('is the same for a single point as for the whole chunk, and meets that of the next chunk', async () => {
    const dunes = onlyLike('desert');
    const { terrain } = computeChunk(input, dunes);
    forAll(fc.nat(127), fc.nat(63), (column, row) => {
      expect(groundHeight(input, fromLocal(CHUNK, 512 * column, 1024 * row), dunes)).toBeCloseTo(
        terrain[129 * row + column].height / 100,
        2,
      );
    });
    const next = computeChunk(await inputOf(data, chunkOf(CHUNK.column + 1, CHUNK.row)), dunes).terrain;
    const heightsAt = (points, column) => points.filter((_, i) => i % 129 === column).map(({ height }) => height);
    expect(heightsAt(next, 0)).toEqual(heightsAt(terrain, 128));
  });
});
