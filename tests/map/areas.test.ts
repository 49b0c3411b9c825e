import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { polygonArea, polygonContains } from '../../src/geo/polygon.ts';
import { readOsmFile } from '../../src/map/osm/read.ts';
import { joinLines, nestRings } from '../../src/map/osm/rings.ts';
import { DATA, fileOf, hasData, named } from '../support/data.ts';
import { osmXml } from '../support/formats.ts';
import { forAll } from '../support/properties.ts';

const totalArea = (polygons) => polygons.reduce((sum, polygon) => sum + polygonArea(polygon), 0);

test('nested rings are found from their edges in any order and direction', () => {
  const square = (half) => [
    [-half, -half],
    [half, -half],
    [half, half],
    [-half, half],
    [-half, -half],
  ];
  const edges = [9, 5, 2].map(square).flatMap((ring) => ring.slice(1).map((point, i) => [ring[i], point]));
  forAll(fc.shuffledSubarray(edges, { minLength: 12 }), fc.nat(4095), (shuffled, flips) => {
    const { rings, open } = joinLines(shuffled.map((edge, i) => ((flips >> i) & 1 ? edge.toReversed() : edge)));
    expect(open).toEqual([]);
    expect(nestRings(rings).map(polygonArea)).toEqual([324 - 100, 16]);
  });
});

test('any tangle of lines gives closed rings that use no edge twice', () => {
  forAll(fc.array(fc.array(fc.tuple(fc.nat(4), fc.nat(4)), { maxLength: 12 })), (lines) => {
    const rings = nestRings(joinLines(lines).rings).flat();
    const edges = rings.flatMap((ring) => ring.slice(1).map((point, i) => [ring[i], point].sort().join()));
    expect(new Set(edges).size).toBe(edges.length);
    for (const ring of rings) expect(ring.at(-1)).toEqual(ring[0]);
  });
});

describe('shores that leave an extract of 0.1° a side', () => {
  /** Ways are `[tags, ...points]`, in hundredths of a degree. */
  const read = async (ways, ...relations) => {
    const idOf = ([x, y]) => 1000 + 40 * x + y;
    const elements = ways.flatMap(([tags, ...points], i) => [
      { type: 'way', id: i + 1, tags, nodes: points.map(idOf) },
      ...points.map((point) => ({ type: 'node', id: idOf(point), lon: point[0] / 100, lat: point[1] / 100 })),
    ]);
    const bounds = '<bounds minlat="0" minlon="0" maxlat="0.1" maxlon="0.1"/>';
    const { features, warnings } = await readOsmFile(fileOf(osmXml([...elements, ...relations], bounds)));
    const isWet = (x, y) =>
      features.some(({ polygons }) => polygons.some((polygon) => polygonContains(polygon, [x / 100, y / 100])));
    return { isWet, warnings };
  };
  const COAST = { natural: 'coastline' };
  const members = [1, 99].map((ref) => ({ type: 'way', ref, role: 'outer' }));
  const LAKE = { type: 'relation', id: 7, tags: { type: 'multipolygon', natural: 'water' }, members };

  test('the sea lies to the right of the coastline, around its islands', async () => {
    const north = await read([
      [COAST, [4, 5], [4, 11]],
      [COAST, [4, -1], [4, 5]],
      [COAST, [6, 6], [8, 6], [8, 8], [6, 8], [6, 6]],
    ]);
    expect([north.isWet(2, 5), north.isWet(5, 5), north.isWet(9, 1), north.isWet(7, 7)]).toEqual([
      false,
      true,
      true,
      false,
    ]);
    const south = await read([[COAST, [4, 11], [4, -1]]]);
    expect([south.isWet(2, 5), south.isWet(5, 5)]).toEqual([true, false]);
  });

  test('an island alone is surrounded by sea', async () => {
    const { isWet } = await read([[COAST, [4, 4], [6, 4], [6, 6], [4, 6], [4, 4]]]);
    expect([isWet(5, 5), isWet(1, 1)]).toEqual([false, true]);
  });

  test('a lake with members outside is closed along the box where that is unambiguous', async () => {
    const { isWet, warnings } = await read([[{}, [7, -1], [7, 3], [11, 3]]], LAKE);
    expect([isWet(9, 1), isWet(3, 6), warnings]).toEqual([true, false, []]);
  });

  test('a lake that could lie on either side is left out with a warning', async () => {
    const { isWet, warnings } = await read([[{}, [5, -1], [5, 11]]], LAKE);
    expect([isWet(2, 5), isWet(8, 5)]).toEqual([false, false]);
    expect(warnings).toEqual([expect.stringContaining('relation/7')]);
  });
});

describe.skipIf(!hasData)('the OSM test grid', () => {
  const folder = `${DATA}/multipolygons`;
  const cases = hasData ? readdirSync(folder) : [];
  const isValid = (name) => readFileSync(`${folder}/${name}/result`, 'utf8').trim() === 'valid';

  test.each(cases.filter(isValid))('valid case %s has its expected area', async (name) => {
    const { features } = await readOsmFile(named(`${folder}/${name}/data.osm`));
    for (const { wkt, from_type, from_id } of JSON.parse(readFileSync(`${folder}/${name}/test.json`, 'utf8')).areas
      .default) {
      const expected = JSON.parse(
        wkt
          .slice(12)
          .replace(/([\d.]+) ([\d.]+)/g, '[$1,$2]')
          .replaceAll('(', '[')
          .replaceAll(')', ']'),
      );
      const { polygons } = features.find(({ osm }) => osm === `${from_type}/${from_id}`);
      expect(totalArea(polygons)).toBeCloseTo(totalArea(expected), 9);
    }
  });

  test.each(cases.filter((name) => !isValid(name)))('invalid case %s gives no area, or a finite one', async (name) => {
    const { features } = await readOsmFile(named(`${folder}/${name}/data.osm`));
    expect(totalArea(features.flatMap(({ polygons }) => polygons ?? []))).toBeLessThan(0.01);
  });
});
