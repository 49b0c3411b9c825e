import Flatbush from 'flatbush';
import { beforeAll, describe, expect, test } from 'vitest';
import { chunkAt, chunkOf, fromLocal } from '../../src/geo/chunk.ts';
import { distanceToSegment, polygonContains } from '../../src/geo/polygon.ts';
import { distanceMetres, metresBetween, toLatLon } from '../../src/geo/position.ts';
import { BIOMES, SPECIES } from '../../src/world/biomes.ts';
import { DEFAULT_SETTINGS } from '../../src/world/settings.ts';
import { ASTANA, hasData, inputOf, mapDataOf, openPlace, PLACES } from '../support/data.ts';
import { useGpu } from '../support/gpu.ts';
import { drawingAt, terrainAt } from '../support/town.ts';

const gpu = useGpu();
const FULL = { ...DEFAULT_SETTINGS, density: 1, lushness: 1 };
const BLOCK = [
  [-1, -1],
  [0, -1],
  [-1, 0],
  [0, 0],
];

/** The GPU's `discs` or `plants` in the four chunks around the south-west corner of the chunk at a position. */
async function around(at, grounds, name, settings = FULL) {
  const corner = chunkAt(at);
  const found = [];
  for (const [east, north] of BLOCK) {
    const chunk = chunkOf(corner.column + east, corner.row + north);
    const results = await gpu('compute', await inputOf(grounds, chunk), settings, [name]);
    found.push(
      ...results[name].map((disc) => ({
        ...disc,
        metres: disc.radius / 100,
        position: fromLocal(chunk, disc.x, disc.y),
      })),
    );
  }
  return found;
}

function overlapsAmong(discs) {
  const points = discs.map(({ position }) => metresBetween(discs[0].position, position));
  const index = new Flatbush(discs.length);
  for (const [x, y] of points) index.add(x, y);
  index.finish();
  return discs.filter((disc, i) =>
    index
      .neighbors(...points[i], 12)
      .some((j) => j !== i && distanceMetres(disc.position, discs[j].position) < disc.metres + discs[j].metres),
  );
}

describe('scattered discs', () => {
  const sites = [
    { lat: 0.001, lon: 0.001 },
    { lat: -35, lon: -179.999 },
    { lat: 51.157, lon: 71.424 },
    { lat: 70, lon: 23 },
  ];
  beforeAll(async () => {
    for (const site of sites) {
      site.discs = await around(site, mapDataOf([]), 'discs');
      site.squareMetres = 4 * 305.4 * 610.8 * Math.cos((site.lat * Math.PI) / 180);
    }
  });

  test('never overlap, across chunk borders too', () => {
    for (const { discs } of sites) expect(overlapsAmong(discs)).toEqual([]);
  });

  test('vary in size, and cover at least 40% of the ground', () => {
    for (const { discs, squareMetres } of sites) {
      expect(new Set(discs.map(({ radius }) => radius)).size).toBeGreaterThan(100);
      expect(discs.reduce((sum, { metres }) => sum + Math.PI * metres ** 2, 0) / squareMetres).toBeGreaterThan(0.4);
    }
  });

  test('keep their density within 10% from the equator to 70°', () => {
    const densities = sites.map(({ discs, squareMetres }) => discs.length / squareMetres);
    expect(Math.max(...densities) / Math.min(...densities)).toBeLessThan(1.1);
  });

  // At the equator the sampling grid has 81 × 40 cells.
  test.each([
    ['every second cell', 2, 1],
    ['every third cell', 3, 1],
    ['each ninth of a cell', 3, 3],
  ])('show no lattice: %s is within 10%% of the mean density', (_, period, parts) => {
    const [{ discs }] = sites;
    const classOf = (x, y) => (Math.floor(x * parts) % period) + period * (Math.floor(y * parts) % period);
    const [counts, sizes] = [Array(period ** 2).fill(0), Array(period ** 2).fill(0)];
    for (const { x, y } of discs) counts[classOf((x * 81) / 65536, (y * 40) / 65536)]++;
    for (let x = 0.5; x < 81 * parts; x++)
      for (let y = 0.5; y < 40 * parts; y++) sizes[classOf(x / parts, y / parts)]++;
    for (const [i, count] of counts.entries())
      expect(Math.abs(count / discs.length / (sizes[i] / (81 * 40 * parts ** 2)) - 1)).toBeLessThan(0.1);
  });
});

describe('plants', () => {
  const at = { lat: 20, lon: 20 };

  test('thin out with the density and the lushness', async () => {
    const countAt = async (changes) => (await around(at, mapDataOf([]), 'plants', { ...FULL, ...changes })).length;
    const all = await countAt({});
    expect(await countAt({ density: 0 })).toBe(0);
    expect((await countAt({ density: 0.5 })) / all).toBeCloseTo(0.5, 1);
    expect(Math.abs((await countAt({ lushness: 0.6 })) / all - 0.6)).toBeLessThan(0.12);
  });

  test('take their species by their biome’s probabilities', async () => {
    const plants = await around(at, mapDataOf([]), 'plants');
    const common = BIOMES.map(({ species }, id) => ({
      species,
      own: plants.filter(({ biome }) => biome === id),
    })).filter(({ own }) => own.length > 500);
    expect(common.length).toBeGreaterThan(2);
    for (const { species, own } of common) {
      const total = Object.values(species).reduce((a, b) => a + b);
      for (const [name, weight] of Object.entries(species)) {
        expect(own.filter((plant) => SPECIES[plant.species] === name).length / own.length).toBeCloseTo(
          weight / total,
          1,
        );
      }
    }
  });

  test('do not grow on a cliff, or in a lake that encloses the chunk', async () => {
    expect(
      await around(
        at,
        mapDataOf(
          [],
          terrainAt(at, (east) => 2000 + 1.2 * east),
        ),
        'plants',
      ),
    ).toEqual([]);
    expect(
      await around(at, mapDataOf(drawingAt(at).box({ natural: 'water' }, -3000, -3000, 3000, 3000)), 'plants'),
    ).toEqual([]);
  });

  test('include a mapped tree where it stands, with room around it', async () => {
    const tree = fromLocal(chunkAt(at), 30, 20_000);
    const plants = await around(at, mapDataOf(drawingAt(tree).point({ natural: 'tree' }, [0, 0])), 'plants');
    expect(plants.filter(({ position }) => distanceMetres(position, tree) < 0.02)).toHaveLength(1);
    expect(overlapsAmong(plants)).toEqual([]);
  });

  test.each([ASTANA, ...(hasData ? [PLACES.monaco, PLACES.andorra] : [])])(
    'in $name keep their discs clear of roads, buildings, water and pitches',
    async (place) => {
      const grounds = await openPlace(place);
      const plants = await around(place.at, grounds, 'plants');
      expect(plants.length).toBeGreaterThan(200);
      expect(overlapsAmong(plants)).toEqual([]);
      for (const { position, metres } of plants) {
        const { lat, lon } = position;
        const near = await grounds.map.featuresIn({
          west: lon - 4e-4,
          east: lon + 4e-4,
          south: lat - 3e-4,
          north: lat + 3e-4,
        });
        const local = (points) => points.map((point) => metresBetween(position, toLatLon(point)));
        const gapTo = (points) =>
          Math.min(...points.slice(1).map((point, i) => distanceToSegment([0, 0], points[i], point)));
        const isMapped = near.some(
          ({ category, point }) => category === 'tree' && distanceMetres(position, toLatLon(point)) < 0.02,
        );
        for (const { kind, cover, structure, line, width, polygons, osm } of near) {
          if (
            kind === 'place' ||
            structure === 'tunnel' ||
            (kind === 'land' && cover !== 'pitch') ||
            (isMapped && structure === 'bridge')
          )
            continue;
          const isInside = polygons?.some((polygon) => polygonContains(polygon, [lon, lat]));
          const gap = line
            ? gapTo(local(line)) - width / 2
            : isInside
              ? -1
              : Math.min(...polygons.flat().map(local).map(gapTo));
          expect(gap, osm).toBeGreaterThan(isMapped ? 0 : metres - 0.05);
        }
      }
    },
  );
});
