import { readFileSync } from 'node:fs';
import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { terrariumTile } from '../../scripts/terrarium-tile.ts';
import { readHgtFile } from '../../src/map/elevation/hgt.ts';
import { firstOf } from '../../src/map/elevation/source.ts';
import { decodeTerrarium, terrariumSource } from '../../src/map/elevation/terrarium.ts';
import { createNetwork } from '../../src/map/net/network.ts';
import { DATA, fileOf, hasData } from '../support/data.ts';
import { hgtTile } from '../support/formats.ts';
import { startServer, tileOf } from '../support/server.ts';

const heightIn = async (source, lat, lon) => (await source.heightsAt([{ lat, lon }]))[0];

describe('SRTM', () => {
  const slope = hgtTile((column, row) => column + 2 * row);

  test('a tile is placed by its name, north row first, plain or zipped', async () => {
    for (const file of [
      fileOf(slope, 'S04W039.hgt'),
      fileOf(zipSync({ 'data/s04w039.HGT': slope }, { level: 0 }), 'heights.zip'),
    ]) {
      const source = await readHgtFile(file);
      expect(await heightIn(source, -3.25, -38.5)).toBeCloseTo(600 + 2 * 300);
      expect(await heightIn(source, -2.9, -38.5)).toBeUndefined();
    }
  });

  test('voids are filled from around them', async () => {
    const holed = hgtTile((column, row) => (Math.hypot(column - 600, row - 600) < 9 ? -32768 : 700));
    expect(await heightIn(await readHgtFile(fileOf(holed, 'N10E010.hgt')), 10.5, 10.5)).toBe(700);
  });

  test('the sea floor does not pull the shore down, and the Dead Sea keeps its depth', async () => {
    const coast = hgtTile((column) => (column < 600 ? -300 : 10));
    expect(await heightIn(await readHgtFile(fileOf(coast, 'N43E007.hgt')), 43.5, 7.5 - 0.5 / 1200)).toBeCloseTo(5);
    expect(await heightIn(await readHgtFile(fileOf(coast, 'N31E035.hgt')), 31.5, 35.45)).toBe(-300);
  });

  test('a later source fills in where an earlier one has nothing', async () => {
    const both = firstOf(
      await Promise.all(['N10E010.hgt', 'N10E011.hgt'].map((name) => readHgtFile(fileOf(slope, name)))),
    );
    expect(
      await both.heightsAt([
        { lat: 10.5, lon: 11.25 },
        { lat: 10.5, lon: 10.5 },
      ]),
    ).toEqual([1500, 1800]);
  });

  test.each([
    ['N10E010.hgt', slope.subarray(2), /N10E010.hgt: .*truncated/],
    ['heights.hgt', slope, /named after its south-west corner/],
    ['N10E010.hgt.zip', zipSync({ 'N10E010.hgt': slope }, { level: 0 }).subarray(0, 9000), /truncated/],
    ['notes.zip', zipSync({ 'a.txt': new Uint8Array(3) }), /no .hgt file/],
  ])('a bad %s is refused', async (name, bytes, cause) => {
    await expect(readHgtFile(fileOf(bytes, name))).rejects.toThrow(cause);
  });
});

describe('Terrarium', () => {
  const plane = ({ lat, lon }) => 500 + 1000 * (lat - 50) + 2000 * (lon - 14);
  const sourceOn = async (answer) => {
    const { url } = await startServer((request) => answer(tileOf(request.url)));
    return terrariumSource(`${url}/{z}/{x}/{y}.png`, createNetwork(fetch));
  };

  test('heights are decoded exactly, without a canvas', async () => {
    const tile = { z: 12, x: 0, y: 0 };
    const heights = await decodeTerrarium(
      terrariumTile(tile, () => 2523.265625),
      tile,
    );
    expect(heights[77]).toBe(256 * 137 + 219 + 68 / 256 - 32768);
  });

  test('a slope runs on across the edge of a tile', async () => {
    const source = await sourceOn((tile) => terrariumTile(tile, plane));
    for (const lon of [14.0624, 14.0625, 14.0626])
      expect(await heightIn(source, 50.05, lon)).toBeCloseTo(plane({ lat: 50.05, lon }), 1);
  });

  test('a missing tile falls back to a parent, and with none there is no height', async () => {
    const coarse = await sourceOn((tile) => (tile.z > 10 ? { status: 404 } : terrariumTile(tile, plane)));
    expect(await heightIn(coarse, 50.05, 14.2)).toBeCloseTo(950, 0);
    expect(await heightIn(await sourceOn(() => ({ status: 404 })), 50.05, 14.2)).toBeUndefined();
  });

  test('the sea floor is raised to sea level', async () => {
    expect(await heightIn(await sourceOn((tile) => terrariumTile(tile, () => -80)), 43.7, 7.5)).toBe(0);
  });

  test('a reply that is no image is an error that names the tile', async () => {
    await expect(
      heightIn(await sourceOn(() => '<html>Sign in to use this network</html>'), 50.05, 14.2),
    ).rejects.toThrow(/tile 12\/\d+\/\d+: it is not a PNG/);
  });

  test.skipIf(!hasData).each([
    ['prague', 50.076104, 14.418764, 205.7],
    ['prague', 50.026896, 14.393643, 195.8],
    ['grand-canyon', 36.1, -112.2, 1037],
  ])('real tiles of %s put %d,%d near %d m', async (folder, lat, lon, metres) => {
    const source = await sourceOn(({ z, x, y }) => {
      try {
        return readFileSync(`${DATA}/terrarium/${folder}/${z}/${x}/${y}.png`);
      } catch {
        return { status: 404 };
      }
    });
    // The listed heights are those of the nearest pixel, and ours are interpolated.
    expect(Math.abs((await heightIn(source, lat, lon)) / metres - 1)).toBeLessThan(0.02);
  });
});
