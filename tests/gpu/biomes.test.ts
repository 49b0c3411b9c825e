import { describe, expect, test } from 'vitest';
import { chunkAt, chunkOf } from '../../src/geo/chunk.ts';
import { BIOMES } from '../../src/world/biomes.ts';
import { DEFAULT_SETTINGS } from '../../src/world/settings.ts';
import { inputOf, mapDataOf } from '../support/data.ts';
import { useGpu } from '../support/gpu.ts';
import { drawingAt, terrainAt } from '../support/town.ts';

const gpu = useGpu();
const anyInput = await inputOf(mapDataOf([]), chunkAt({ lat: 0, lon: 0 }));

test('over 600 chunks around the world, each biome’s share is within 25% of equal', async () => {
  const chunks = Array.from({ length: 600 }, (_, i) => chunkOf(i * 109, 7300 + ((i * 7919) % 51_000)));
  const biomes = (await gpu('biomeGrids', anyInput, chunks, DEFAULT_SETTINGS)).flat();
  for (const id of BIOMES.keys()) {
    expect(
      Math.abs((8 * biomes.filter((biome) => biome === id).length) / biomes.length - 1),
      BIOMES[id].name,
    ).toBeLessThan(0.25);
  }
});

test.each([0, 51, 70])('at %d° north, 19 in 20 points have all eight biomes within 1 km', async (lat) => {
  const [width, height] = [610.8 * Math.cos((lat * Math.PI) / 180), 305.4];
  const [columns, rows] = [Math.ceil(4500 / width), 15];
  const corner = chunkAt({ lat, lon: 71 });
  const chunks = Array.from({ length: columns * rows }, (_, i) =>
    chunkOf(corner.column + (i % columns), corner.row + Math.floor(i / columns)),
  );
  const points = (await gpu('biomeGrids', anyInput, chunks, DEFAULT_SETTINGS)).flatMap((grid, i) =>
    grid.map((biome, at) => ({
      biome,
      x: ((i % columns) + (at & 15) / 16) * width,
      y: (Math.floor(i / columns) + (at >> 4) / 8) * height,
    })),
  );
  const inner = points.filter(({ x, y }, i) => i % 37 === 0 && Math.min(x, y) > 1000 && Math.max(x, y) < 3500);
  const served = inner.filter(
    (from) =>
      new Set(points.filter(({ x, y }) => (x - from.x) ** 2 + (y - from.y) ** 2 <= 1e6).map(({ biome }) => biome))
        .size === 8,
  );
  expect(served.length / inner.length).toBeGreaterThanOrEqual(0.95);
});

test('ground colours blend across borders', async () => {
  const { biomes } = await gpu('compute', anyInput, DEFAULT_SETTINGS, ['biomes']);
  const steps = biomes.slice(129).map((point, i) => ({
    isBorder: point.biome !== biomes[i].biome,
    size: Math.max(
      ...[0, 8, 16].map((shift) => Math.abs(((point.colour >> shift) & 255) - ((biomes[i].colour >> shift) & 255))),
    ),
  }));
  expect(steps.filter(({ isBorder }) => isBorder).length).toBeGreaterThan(50);
  // Unblended, snow and jungle would differ by 175.
  expect(Math.max(...steps.map(({ size }) => size))).toBeLessThan(70);
});

describe('the natural mode', () => {
  test.each([
    [2, 0, {}, ['jungle', 'oasis']],
    [2, 6000, {}, ['snow']],
    [48, 200, {}, ['forest', 'plains']],
    [64, 100, {}, ['plains', 'taiga']],
    [80, 0, {}, ['snow']],
    [48, 200, { natural: 'wood' }, ['forest']],
    [64, 100, { natural: 'wood' }, ['taiga']],
    [48, 200, { natural: 'sand' }, ['desert']],
    [48, 200, { natural: 'wetland' }, ['swamp']],
    [48, 200, { natural: 'glacier' }, ['snow']],
    [48, 200, { landuse: 'farmland' }, ['plains']],
    [48, 200, { landuse: 'grass' }, ['plains']],
  ])('at %d° and %d m, ground tagged %o is one of %o', async (lat, metres, tags, names) => {
    const at = { lat, lon: 20 };
    const grounds = mapDataOf(
      drawingAt(at).box(tags, -4000, -4000, 4000, 4000),
      terrainAt(at, () => metres),
    );
    const { biomes } = await gpu(
      'compute',
      await inputOf(grounds, chunkAt(at)),
      { ...DEFAULT_SETTINGS, biomes: 'natural' },
      ['biomes'],
    );
    expect(names).toEqual(expect.arrayContaining([...new Set(biomes.map(({ biome }) => BIOMES[biome].name))]));
  });
});
