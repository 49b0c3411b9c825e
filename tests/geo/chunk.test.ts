import geohash from 'ngeohash';
import { expect, test } from 'vitest';
import { chunkAt, chunkBox, chunksWithin, distanceToChunk, fromLocal, toLocal } from '../../src/geo/chunk.ts';
import { chunkWidthCm } from '../../src/geo/grid.ts';
import { distanceMetres, moved } from '../../src/geo/position.ts';
import { forAll, positions } from '../support/properties.ts';

test('a chunk is a 32-bit integer geohash cell', () => {
  expect(chunkAt({ lat: 51.157, lon: 71.424 }).id).toBe(geohash.encode_int(51.157, 71.424, 32));
});

test('a position lies in its chunk, and comes back from grid units within a centimetre', () => {
  forAll(positions, (position) => {
    const chunk = chunkAt(position);
    expect(distanceToChunk(position, chunk)).toBeLessThan(0.01);
    expect(distanceMetres(position, fromLocal(chunk, ...toLocal(chunk, [position.lon, position.lat])))).toBeLessThan(
      0.01,
    );
  });
});

test('the integer width of a chunk is within 10 cm of its true width at any latitude', () => {
  forAll(positions, (position) => {
    const chunk = chunkAt(position);
    const { south, north } = chunkBox(chunk);
    const metres = (40_030_229 / 65536) * Math.cos(((south + north) * Math.PI) / 360);
    expect(Math.abs(chunkWidthCm(chunk.row) / 100 - metres)).toBeLessThan(0.1);
  });
});

test.each([
  { lat: 51.157, lon: 71.424 },
  { lat: 0, lon: 0 },
  { lat: -16.8, lon: 179.9999 },
  { lat: 70, lon: -180 },
])('the chunks within a radius of $lat,$lon cover the circle, nearest first', (centre) => {
  const chunks = chunksWithin(centre, 530);
  const distances = chunks.map((chunk) => distanceToChunk(centre, chunk));
  expect(distances).toEqual(distances.toSorted((a, b) => a - b));
  expect(distances.at(-1)).toBeLessThanOrEqual(530);
  for (let angle = 0; angle < 6.3; angle += 0.02) {
    expect(chunks).toContainEqual(chunkAt(moved(centre, 529 * Math.sin(angle), 529 * Math.cos(angle))));
  }
});
