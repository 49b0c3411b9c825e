import { expect, test } from 'vitest';
import { chunkAt, fromLocal } from '../../src/geo/chunk.ts';
import { metresBetween } from '../../src/geo/position.ts';
import { DEFAULT_SETTINGS } from '../../src/world/settings.ts';
import { inputOf, mapDataOf } from '../support/data.ts';
import { useGpu } from '../support/gpu.ts';
import { drawingAt, sampleTown, terrainAt } from '../support/town.ts';

const gpu = useGpu();
const CHUNK = chunkAt({ lat: 46, lon: 8 });
const MIDDLE = fromLocal(CHUNK, 32768, 32768);
const { line, box } = drawingAt(MIDDLE);

/** The GPU's terrain points, in metres from the middle of the chunk. */
async function terrainOf(features, heightAt, result = 'terrain') {
  const input = await inputOf(mapDataOf(features.flat(), terrainAt(MIDDLE, heightAt)), CHUNK);
  const { [result]: points } = await gpu('compute', input, DEFAULT_SETTINGS, [result]);
  return points.map(({ height }, i) => {
    const [east, north] = metresBetween(MIDDLE, fromLocal(CHUNK, (i % 129) * 512, Math.floor(i / 129) * 1024));
    return { east, north, height: height / 100 };
  });
}

/** On the drawn triangles, which split each cell from south-west to north-east. */
function heightOn(points, east, north) {
  const [x, y] = [64 + east / points[64 + 32 * 129 + 1].east, 32 + north / points[64 + 33 * 129].north];
  const at = (dx, dy) => points[(Math.floor(y) + dy) * 129 + Math.floor(x) + dx].height;
  const [high, low] = [Math.max(x % 1, y % 1), Math.min(x % 1, y % 1)];
  return at(0, 0) * (1 - high) + (x % 1 > y % 1 ? at(1, 0) : at(0, 1)) * (high - low) + at(1, 1) * low;
}

const hillside = (east, north) => 500 + 0.3 * (0.8 * north - 0.6 * east);

test('the terrain is 5 m fine, and follows the elevation but for a little detail', async () => {
  const hills = (east, north) => 300 + 20 * Math.sin(east / 90) * Math.cos(north / 120);
  const points = await terrainOf([], hills, 'smoothed');
  expect(Math.max(points[1].east - points[0].east, points[129].north - points[0].north)).toBeLessThan(5);
  const furthest = Math.max(...points.map(({ east, north, height }) => Math.abs(height - hills(east, north))));
  expect(furthest).toBeGreaterThan(0.1);
  expect(furthest).toBeLessThan(0.5);
});

test.each([
  ['primary', 5],
  ['residential', 3],
  ['footway', 1.1],
])('the slope across a %s road on a hillside falls by at least 80%%', async (highway, halfWidth) => {
  const points = await terrainOf([line({ highway }, [-400, -300], [400, 300])], hillside);
  for (let along = -150; along <= 150; along += 1.3) {
    const [left, right] = [halfWidth, -halfWidth].map((aside) =>
      heightOn(points, 0.8 * along - 0.6 * aside, 0.6 * along + 0.8 * aside),
    );
    expect(Math.abs(left - right) / (2 * halfWidth)).toBeLessThan(0.2 * 0.3);
  }
});

test('the order of the features does not matter', async () => {
  const town = sampleTown(MIDDLE);
  expect(await terrainOf(town.toReversed(), hillside)).toEqual(await terrainOf(town, hillside));
});

test('bridges and tunnels leave the ground alone', async () => {
  const roads = ['bridge', 'tunnel'].map((key, i) =>
    line({ highway: 'primary', [key]: 'yes' }, [-100, 40 * i], [100, 0]),
  );
  expect(await terrainOf(roads, hillside, 'smoothed')).toEqual(await terrainOf([], hillside, 'smoothed'));
});

test.each([{ natural: 'water' }, { leisure: 'pitch' }])('%o is level, and its bank meets it', async (tags) => {
  const points = await terrainOf([box(tags, -50, -40, 50, 40)], (east) => 500 + 0.08 * east);
  const heightsWithin = (beyond) =>
    points
      .filter(({ east, north }) => Math.abs(east) < 50 + beyond && Math.abs(north) < 40 + beyond)
      .map(({ height }) => height);
  expect(new Set(heightsWithin(0)).size).toBe(1);
  expect(Math.max(...heightsWithin(3)) - Math.min(...heightsWithin(3))).toBeLessThan(0.05);
});

test('a chunk that is all sea lies at 0', async () => {
  const points = await terrainOf([box({ water: 'ocean' }, -9000, -9000, 9000, 9000)], () => 12);
  expect(new Set(points.map(({ height }) => height))).toEqual(new Set([0]));
});
