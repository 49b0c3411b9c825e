import { crc32, deflateSync } from 'node:zlib';
import { VectorTile } from '@mapbox/vector-tile';
import fc from 'fast-check';
import { decode } from 'fast-png';
import { PbfReader } from 'pbf';
import { describe, expect, test } from 'vitest';
import { decodePng } from '../../src/map/elevation/png.ts';
import { NodeTable } from '../../src/map/osm/node-table.ts';
import { joinLines } from '../../src/map/osm/rings.ts';
import { findLayers, Layer } from '../../src/map/tiles/mvt.ts';
import { vectorTile } from '../support/formats.ts';
import { forAll } from '../support/properties.ts';

describe('a vector tile', () => {
  const point = fc.tuple(fc.integer({ min: -64, max: 4160 }), fc.integer({ min: -64, max: 4160 }));
  const feature = fc.constantFrom(['point', 1, 1], ['line', 2, 6], ['polygon', 3, 6]).chain(([type, least, most]) =>
    fc.record({
      type: fc.constant(type),
      lines: fc.array(fc.array(point, { minLength: least, maxLength: most }), { minLength: 1, maxLength: 3 }),
      name: fc.string({ unit: 'grapheme' }),
      height: fc.double({ min: -100, max: 1000, noNaN: true }),
    }),
  );
  const tiles = fc.array(feature, { minLength: 1, maxLength: 5 }).map((features) => vectorTile({ things: features }));
  const EVERYWHERE = { west: -1, south: -1, east: 2, north: 2 };
  const read = (bytes) => {
    const start = findLayers(bytes).get('things');
    const layer = start === undefined ? undefined : new Layer(bytes, start);
    return [...(layer?.shapesIn(EVERYWHERE) ?? [])].map((shape) => ({
      number: layer.featureOf(shape),
      lines: layer.linesOf(shape, 0, 0),
      attributes: layer.attributesOf(layer.featureOf(shape), new Set(['name', 'height'])),
    }));
  };

  test('is read as Mapbox’s decoder reads it', () => {
    forAll(tiles, (bytes) => {
      const theirs = new VectorTile(new PbfReader(bytes)).layers.things;
      for (let number = 0; number < theirs.length; number++) {
        const { name, height } = theirs.feature(number).properties;
        const lines = theirs.feature(number).loadGeometry();
        const shapes = read(bytes).filter((shape) => shape.number === number);
        expect(shapes.flatMap((shape) => shape.lines)).toEqual(
          lines.map((line) => line.map(({ x, y }) => [x / 4096, y / 4096])),
        );
        expect(shapes[0].attributes).toEqual({ name, height: String(height) });
      }
    });
  });

  test('is refused wherever it is cut short', () => {
    forAll(tiles, fc.nat(), (bytes, at) => {
      expect(() => read(bytes.slice(0, 1 + (at % (bytes.length - 1))))).toThrow('truncated');
    });
  });
});

describe('a PNG image', () => {
  const word = (value) => Buffer.from(Uint32Array.of(value).buffer).swap32();
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  /** Any bytes are valid after a row's filter. The data is split over two chunks. */
  const png = (side, channels, rows) => {
    const packed = deflateSync(Uint8Array.from(rows.flat()));
    return new Uint8Array(
      Buffer.concat([
        Buffer.from('89504e470d0a1a0a', 'hex'),
        chunk('IHDR', Buffer.concat([word(side), word(side), Uint8Array.of(8, channels === 3 ? 2 : 6, 0, 0, 0)])),
        chunk('IDAT', packed.subarray(0, 5)),
        chunk('IDAT', packed.subarray(5)),
        chunk('IEND', Buffer.alloc(0)),
      ]),
    );
  };
  const images = fc.tuple(fc.integer({ min: 1, max: 6 }), fc.constantFrom(3, 4)).chain(([side, channels]) => {
    const row = fc.tuple(fc.nat(4), ...Array(side * channels).fill(fc.nat(255)));
    return fc.tuple(...Array(side).fill(row)).map((rows) => png(side, channels, rows));
  });
  const SAMPLES = fc.sample(images, { seed: 1, numRuns: 100 });

  test('is decoded as fast-png decodes it, under every filter', async () => {
    for (const bytes of SAMPLES) expect([...(await decodePng(bytes)).data]).toEqual([...decode(bytes).data]);
  });

  test('is refused when its data is cut short', async () => {
    for (const bytes of SAMPLES) await expect(decodePng(bytes.slice(0, -24))).rejects.toThrow('truncated');
  });
});

test('a node table holds what a map would, in any order of ids', () => {
  forAll(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 60 }), fc.boolean(), (ids, isSorted) => {
    const [table, map] = [new NodeTable(), new Map()];
    for (const [i, id] of (isSorted ? ids.toSorted((a, b) => a - b) : ids).entries())
      for (const store of [table, map]) store.set(id * 1e9, [i, -i]);
    for (let id = -21; id <= 21; id++) expect(table.get(id * 1e9)).toEqual(map.get(id * 1e9));
    expect([...table.values()].length).toBe(map.size);
  });
});

test('a closed line gives the same rings, alone or beside another line', () => {
  const FAR = [
    [50, 50],
    [60, 60],
  ];
  forAll(fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { minLength: 3, maxLength: 7 }), (points) => {
    const ring = [...points, points[0]];
    expect(joinLines([ring]).rings).toEqual(joinLines([ring, FAR]).rings);
  });
});
