import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseMetres } from '../../src/map/tags/lengths.ts';
import { forAll } from '../support/properties.ts';
import { attachParts, drawingAt } from '../support/town.ts';

const { box, line, point } = drawingAt({ lat: 50, lon: 14 });
const building = (tags) => box({ building: 'yes', ...tags }, 0, 0, 20, 10)[0];
const road = (tags) => line(tags, [0, 0], [100, 0])[0];

describe('heights', () => {
  test.each([
    ['12', 12],
    ['12 m', 12],
    ['12m', 12],
    ['12,5', 12.5],
    ['12.5 Meters', 12.5],
    ['12;15', 12],
    ['40 ft', 12.192],
    ["40'", 12.192],
    [`15'3"`, 4.6482],
    ['15′ 3″', 4.6482],
  ])('%s is %d m', (height, metres) => {
    expect(building({ height }).height).toBeCloseTo(metres, 6);
  });

  test.each(['tall', '-5', '0', '12000', '1e3', ''])('"%s" gives way to the levels', (height) => {
    expect(building({ height, 'building:levels': '4' }).height).toBe(12);
  });

  test('a roof adds to levels but not to a height, and a part may start above the ground', () => {
    expect(building({ 'building:levels': '2', 'roof:levels': '1' }).height).toBe(9);
    expect(building({ height: '10', 'roof:height': '4' })).toMatchObject({ height: 10, roof: { height: 4 } });
    expect(building({ height: '20', min_height: '20 ft' }).minHeight).toBeCloseTo(6.096);
    expect(building({ height: '20', 'building:min_level': '2' }).minHeight).toBe(6);
  });

  test('any feet and inches are converted', () => {
    forAll(fc.nat(900), fc.nat(11), (feet, inches) => {
      expect(parseMetres(`${feet}'${inches}"`, 1000)).toBeCloseTo((12 * feet + inches) * 0.0254, 6);
    });
  });

  test('any tags give a building that stands and a road that has a width', () => {
    const keys = fc.constantFrom(
      'height',
      'min_height',
      'building:levels',
      'building:min_level',
      'roof:height',
      'roof:shape',
      'width',
      'lanes',
      'layer',
    );
    const values = fc.oneof(
      fc.string(),
      fc.double().map(String),
      fc.nat(300).map(String),
      fc.constantFrom('constructor', '__proto__'),
    );
    forAll(fc.dictionary(keys, values), (tags) => {
      const { height, minHeight } = building(tags);
      const { width } = road({ highway: 'primary', ...tags });
      return minHeight >= 0 && minHeight < height && height < 2000 && width > 1 && width <= 40;
    });
  });
});

describe('building parts', () => {
  const withPart = (east) =>
    attachParts([building({ height: '10' }), ...box({ 'building:part': 'yes', height: '30' }, 0, 0, east, 10)]);

  test('a small part does not hide its building', () => {
    expect(withPart(17)).toMatchObject([{ replacedByParts: false, parts: [{ height: 30 }] }]);
  });

  test('parts that cover 90% replace the outline', () => {
    expect(withPart(18.5)).toMatchObject([{ replacedByParts: true }]);
  });

  test('a part that stands alone is a building', () => {
    expect(attachParts(box({ 'building:part': 'yes' }, 0, 0, 5, 5))).toMatchObject([{ kind: 'building' }]);
  });
});

test('roads are as wide as their class, lanes or tag say', () => {
  const widths = ['motorway', 'primary', 'residential', 'service', 'footway'].map((highway) => road({ highway }).width);
  expect(widths).toEqual([12, 10, 6, 4, 2.2]);
  expect(road({ highway: 'primary', lanes: '5' }).width).toBe(17);
  expect(road({ highway: 'primary', lanes: '5', width: '20 ft' }).width).toBeCloseTo(6.096);
});

test.each([
  [
    { highway: 'residential', oneway: 'yes' },
    { isWalkable: true, structure: 'ground' },
  ],
  [{ highway: 'motorway' }, { isWalkable: false }],
  [{ highway: 'trunk', motorroad: 'yes' }, { isWalkable: false }],
  [{ highway: 'service', access: 'private' }, { isWalkable: false }],
  [{ highway: 'service', access: 'no', foot: 'yes' }, { isWalkable: true }],
  [{ highway: 'cycleway', foot: 'no' }, { isWalkable: false }],
  [
    { highway: 'path', bridge: 'viaduct', layer: '2' },
    { structure: 'bridge', layer: 2 },
  ],
  [{ highway: 'path', bridge: 'no', tunnel: 'yes' }, { structure: 'tunnel' }],
  [{ highway: 'path', tunnel: 'building_passage' }, { structure: 'ground' }],
  [{ railway: 'tram' }, { surface: 'rail', isWalkable: false }],
  [{ waterway: 'river' }, { kind: 'water', width: 12 }],
])('a line tagged %o is %o', (tags, expected) => {
  expect(road(tags)).toMatchObject(expected);
});

test.each([
  [{ highway: 'pedestrian', area: 'yes' }, [{ cover: 'plaza', isWalkable: true }]],
  [{ waterway: 'riverbank' }, [{ kind: 'water', class: 'river' }]],
  [{ landuse: 'forest' }, [{ cover: 'forest' }]],
  [
    { leisure: 'park', name: 'Stromovka' },
    [{ cover: 'grass' }, { kind: 'place', category: 'park', name: 'Stromovka' }],
  ],
  [{ building: 'no' }, []],
  [{ building: 'yes', location: 'underground' }, []],
])('an area tagged %o is %o', (tags, expected) => {
  expect(box(tags, 0, 0, 50, 50)).toMatchObject(expected);
});

test('a fountain is a place without a name, and a shop only with one', () => {
  expect(point({ amenity: 'fountain' }, [0, 0])).toMatchObject([{ category: 'fountain' }]);
  expect(point({ shop: 'bakery' }, [0, 0])).toEqual([]);
  expect(point({ shop: 'bakery', name: 'Crumbs', level: '2' }, [0, 0])).toMatchObject([
    { category: 'bakery', isSecluded: true },
  ]);
});
