import { beforeAll, describe, expect, test } from 'vitest';
import { computeChunk } from '../../src/compute/reference/chunk.ts';
import { densify } from '../../src/compute/reference/densify.ts';
import { furnish } from '../../src/compute/reference/furnish.ts';
import { scatter } from '../../src/compute/reference/scatter.ts';
import { smooth } from '../../src/compute/reference/smooth.ts';
import { stand } from '../../src/compute/reference/stand.ts';
import { chunkAt, chunkOf } from '../../src/geo/chunk.ts';
import { createChunkBuilder } from '../../src/worker/builder.ts';
import { DEFAULT_SETTINGS } from '../../src/world/settings.ts';
import { ASTANA, hasData, openPlace, PLACES } from '../support/data.ts';
import { isFirefox, useGpu } from '../support/gpu.ts';
import { drawingAt, sampleTown, sourceOf, terrainAt } from '../support/town.ts';

const gpu = useGpu();

const hills = (east, north) => 900 + 0.15 * north + 60 * Math.sin(east / 70) * Math.cos(north / 90);
const lampsAt = (at) =>
  [-100, -15, 15, 100].flatMap((east) => drawingAt(at).detail({ highway: 'street_lamp' }, [east, 25]));
const madeUp = (at) => ({
  at,
  load: async () => ({ map: sourceOf([...sampleTown(at), ...lampsAt(at)]), elevation: terrainAt(at, hills) }),
});

const real = (place) => ({ at: place.at, load: () => openPlace(place), isReal: place !== ASTANA });

const WORLDS = {
  Astana: real(ASTANA),
  Monaco: real(PLACES.monaco),
  Andorra: real(PLACES.andorra),
  Prague: real(PLACES.charlesSquare),
  'the equator': madeUp({ lat: 0, lon: 0 }),
  'the antimeridian': madeUp({ lat: -16.8008, lon: 180 }),
  '70° north': madeUp({ lat: 70.0002, lon: 23.2965 }),
  '84° south': madeUp({ lat: -83.9987, lon: -60.0018 }),
};

const sorted = (records) => records.map((record) => Object.values(record).join()).sort();
const firstDifference = (a, b) => {
  expect(a.length).toBe(b.length);
  const at = a.findIndex((value, i) => value !== b[i]);
  return at < 0 ? undefined : { at, gpu: a[at], reference: b[at] };
};
const rows = (records) => records.map((record) => Object.values(record).join());

// Firefox has no such mode, and gives the limits of the core standard.
test('the device has the lowest limits that the browser offers', async () => {
  expect(await gpu('limits')).toEqual({ invocations: isFirefox ? 256 : 128 });
});

for (const [name, { at, load, isReal }] of Object.entries(WORLDS)) {
  describe.skipIf(isReal && !hasData)(name, () => {
    // South-west, south-east, north-west and north-east of a corner.
    const chunks = [];
    beforeAll(async () => {
      const { map, elevation } = await load();
      const builder = createChunkBuilder(map, elevation);
      const corner = chunkAt({ lat: at.lat + 0.001, lon: at.lon + 0.002 });
      for (const [east, north] of [
        [-1, -1],
        [0, -1],
        [-1, 0],
        [0, 0],
      ]) {
        const built = await builder.build(chunkOf(corner.column + east, corner.row + north));
        const input = { ...built.input, mesh: built.mesh };
        chunks.push({
          input,
          gpu: await gpu('compute', input, DEFAULT_SETTINGS),
          cpu: computeChunk(input, DEFAULT_SETTINGS),
        });
      }
    });

    test('densify gives the reference heights', () => {
      for (const { input, gpu } of chunks) expect(firstDifference(gpu.dense, densify(input))).toBeUndefined();
    });

    test('masks gives the reference texels', () => {
      for (const { gpu, cpu } of chunks) expect(firstDifference(gpu.masks, cpu.masks)).toBeUndefined();
    });

    test('smooth gives the reference heights and slopes', () => {
      for (const { input, gpu } of chunks)
        expect(firstDifference(rows(gpu.smoothed), rows(smooth(input, densify(input))))).toBeUndefined();
    });

    test('shape gives the reference heights and slopes', () => {
      for (const { gpu, cpu } of chunks) expect(firstDifference(rows(gpu.terrain), rows(cpu.terrain))).toBeUndefined();
    });

    test('biomes gives the reference ids and colours', () => {
      for (const { gpu, cpu } of chunks) expect(firstDifference(rows(gpu.biomes), rows(cpu.biomes))).toBeUndefined();
    });

    test('scatter gives the reference discs', () => {
      for (const { input, gpu } of chunks) expect(sorted(gpu.discs)).toEqual(sorted(scatter(input.chunk)));
    });

    test('vegetation gives the reference plants', () => {
      expect(chunks.flatMap(({ gpu }) => gpu.plants).length).toBeGreaterThan(100);
      for (const { gpu, cpu } of chunks) expect(sorted(gpu.plants)).toEqual(sorted(cpu.plants));
    });

    test('stand gives the reference vertices', () => {
      expect(chunks.some(({ gpu }) => gpu.vertices.length > 0)).toBe(true);
      for (const { input, gpu, cpu } of chunks)
        expect(firstDifference(gpu.vertices, stand(input.mesh, cpu))).toBeUndefined();
    });

    test('furnish gives the reference furniture and light', () => {
      expect(chunks.some(({ gpu }) => gpu.furniture.length > 0)).toBe(true);
      for (const { input, gpu, cpu } of chunks) {
        const { furniture, lampLight } = furnish(input.chunk, input.mesh, cpu);
        expect(sorted(gpu.furniture)).toEqual(sorted(furniture));
        expect(firstDifference(gpu.lampLight, lampLight)).toBeUndefined();
      }
    });

    test('the natural mode and other settings give the reference biomes and plants', async () => {
      const settings = { density: 1, lushness: 0.6, biomes: 'natural' };
      const { biomes, plants } = await gpu('compute', chunks[2].input, settings, ['biomes', 'plants']);
      const cpu = computeChunk(chunks[2].input, settings);
      expect(firstDifference(rows(biomes), rows(cpu.biomes))).toBeUndefined();
      expect(sorted(plants)).toEqual(sorted(cpu.plants));
    });

    test('heights, normals, biomes, masks and lamplight agree along chunk borders', () => {
      const column = (grid, stride, x, count) => Array.from({ length: count }, (_, y) => grid[y * stride + x]);
      const [southWest, southEast, northWest, northEast] = chunks.map(({ gpu }) => gpu);
      for (const [west, east] of [
        [southWest, southEast],
        [northWest, northEast],
      ]) {
        expect(column(west.terrain, 129, 128, 65)).toEqual(column(east.terrain, 129, 0, 65));
        expect(column(west.biomes, 129, 128, 65)).toEqual(column(east.biomes, 129, 0, 65));
        expect(column(west.lampLight, 192, 128, 65)).toEqual(column(east.lampLight, 192, 0, 65));
        expect(column(west.masks, 576, 512, 514)).toEqual(column(east.masks, 576, 0, 514));
      }
      for (const [south, north] of [
        [southWest, northWest],
        [southEast, northEast],
      ]) {
        expect(south.terrain.slice(-129)).toEqual(north.terrain.slice(0, 129));
        expect(south.biomes.slice(-129)).toEqual(north.biomes.slice(0, 129));
        expect(south.lampLight.slice(-192)).toEqual(north.lampLight.slice(0, 192));
        for (const image of [0, 257]) {
          const row = (masks, y) => masks.subarray((image + y) * 576, (image + y + 1) * 576);
          expect(row(south.masks, 256)).toEqual(row(north.masks, 0));
        }
      }
    });
  });
}
