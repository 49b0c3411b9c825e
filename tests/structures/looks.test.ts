import fc from 'fast-check';
import { expect, test } from 'vitest';
import { toGeoJson } from '../../src/map/model/geojson.ts';
import { readOsmFile } from '../../src/map/osm/read.ts';
import { parseColour } from '../../src/map/tags/colours.ts';
import { FACADE_BITS, FACADES, MATERIALS } from '../../src/structures/paints.ts';
import { build, GROUND_METRES, ORIGIN } from '../support/built.ts';
import { named } from '../support/data.ts';
import { forAll } from '../support/properties.ts';
import { attachParts, drawingAt } from '../support/town.ts';

const { box, point } = drawingAt(ORIGIN);
const wallsOf = (corners) => corners.filter(({ material }) => material === MATERIALS.WALL);
const facadesOf = (corners) => [
  ...new Set(wallsOf(corners).map(({ facade }) => Object.keys(FACADES)[(facade >> FACADE_BITS.FACADE_BIT) & 15])),
];
const channelsOf = ({ colour }) => [16, 8, 0].map((shift) => (colour >> shift) & 255);

test.each([
  ['#FA0', '#ffaa00'],
  ['A0b1C2', '#a0b1c2'],
  ['Light_Grey', '#d3d3d3'],
  ['red; white', '#ff0000'],
  ['light brown', '#b5835a'],
  ['constructor', undefined],
  ['#12345', undefined],
  ['', undefined],
])('the colour %j is %s', (text, colour) => expect(parseColour(text)).toBe(colour));

test('any text is no colour, or one that reads back as itself', () => {
  forAll(fc.oneof(fc.string(), fc.stringMatching(/^#?[0-9a-fA-F]{3,6}$/)), (text) => {
    const colour = parseColour(text);
    if (colour) expect([colour, parseColour(colour)]).toEqual([expect.stringMatching(/^#[0-9a-f]{6}$/), colour]);
  });
});

test.each([
  ['HOUSE', { building: 'yes' }, 10],
  ['FLATS', { building: 'yes', height: '20' }, 20],
  ['SHOP', { building: 'yes', height: '20' }, 20, { shop: 'bakery', name: 'Crumbs' }],
  ['OFFICE', { building: 'yes', height: '80' }, 30],
  ['CURTAIN', { building: 'office', 'building:material': 'glass' }, 30],
  ['HALL', { building: 'garage' }, 6],
  ['HALL', { building: 'yes', height: '7' }, 60],
  ['WORSHIP', { building: 'cathedral' }, 30],
  ['WORSHIP', { building: 'yes' }, 30, { amenity: 'place_of_worship' }],
  ['TOWER', { building: 'yes', man_made: 'tower' }, 8],
  ['TOWER', { building: 'yes', height: '60' }, 8],
])('the facade is %s for %j, %d m square, holding %j', async (facade, tags, side, place) => {
  const { corners } = await build([box(tags, 5, 5, 5 + side, 5 + side), place ? point(place, [8, 8]) : []]);
  expect(facadesOf(corners)).toEqual([facade]);
});

test('a material gives its colour, and a stated colour prevails', async () => {
  const wallOf = async (tags) =>
    channelsOf(wallsOf((await build([box({ building: 'yes', ...tags }, 5, 5, 20, 20)])).corners)[0]);
  const [brick, blue] = await Promise.all(
    [{}, { 'building:colour': 'blue' }].map((more) => wallOf({ 'building:material': 'brick', ...more })),
  );
  expect(brick[0]).toBeGreaterThan(1.5 * brick[2]);
  expect(blue[2]).toBeGreaterThan(2 * blue[0]);
});

test('the domed church is white, with a green dome that carries its cross', async () => {
  const { features } = await readOsmFile(named('tests/fixtures/cases/domed-church.osm'));
  const buildings = features.filter(({ kind }) => kind === 'building');
  expect(buildings.map((building) => toGeoJson(building).properties)).toMatchObject([
    { height: 41, colour: '#ffffff', parts: 3 },
  ]);
  const { corners, topAt } = await build([features], undefined, { lat: 48.2, lon: 11.2 });
  expect([topAt(0, 0), topAt(0.5, 0), topAt(6.9, 0) < 35, topAt(14.9, 0) < 21]).toEqual([
    expect.closeTo(41, 0),
    expect.closeTo(37.8, 0),
    true,
    true,
  ]);
  const below = wallsOf(corners).filter(({ z }) => z < GROUND_METRES + 33);
  expect(new Set(below.map(({ colour }) => colour))).toEqual(new Set([0xffffff]));
  expect(facadesOf(below).filter((name) => name !== 'TOWER')).toEqual(['WORSHIP']);
  const dome = corners.filter(({ z, east }) => z > GROUND_METRES + 33 && Math.abs(east) > 1).map(channelsOf);
  expect(dome.length > 0 && dome.every(([red, green, blue]) => green > red && green > blue)).toBe(true);
});

test('an outline that is a part too is drawn beside the parts that cover it', () => {
  const [building] = attachParts([
    ...box({ building: 'yes', 'building:part': 'yes', height: '10' }, 0, 0, 20, 20),
    ...box({ 'building:part': 'yes', min_height: '10', height: '20' }, 0, 0, 20, 20),
  ]);
  expect(building).toMatchObject({ kind: 'building', height: 10, replacedByParts: false, parts: [{ height: 20 }] });
});

test('of parts that share a wall, each has a rank of its own, so that one is always in front', async () => {
  const parts = ['red', 'blue'].map((colour, i) =>
    box({ 'building:part': 'yes', 'building:colour': colour, height: `${20 + 5 * i}` }, 0, 0, 10, 10),
  );
  const { corners } = await build([box({ building: 'yes', height: '12' }, 0, 0, 30, 10), ...parts]);
  const looks = new Set(wallsOf(corners).map(({ facade, colour }) => `${facade >> FACADE_BITS.RANK_BIT} ${colour}`));
  expect([...looks].map((look) => look.split(' ')[0]).sort()).toEqual(['0', '1', '2']);
});
