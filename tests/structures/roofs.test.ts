import fc from 'fast-check';
import { expect, test } from 'vitest';
import { depthIn } from '../../src/geo/clip.ts';
import { distanceToSegment, polygonArea } from '../../src/geo/polygon.ts';
import { straightSkeleton } from '../../src/structures/skeleton.ts';
import { build, ORIGIN } from '../support/built.ts';
import { forAll } from '../support/properties.ts';
import { drawingAt } from '../support/town.ts';

const { box, area, at } = drawingAt(ORIGIN);
const about = (metres) => expect.closeTo(metres, 0);
const closed = (points) => [...points, points[0]];

// 40 by 16 m, with the eaves at 12 m and the top at 20. The points are east and north of the middle.
test.each([
  ['half-hipped', { '0,0': 20, '19.98,0': 16.4, '15,0': 20, '0,4': 16 }],
  ['gambrel', { '0,0': 20, '19.98,0': 20, '0,5.6': 17.6, '0,-5.6': 17.6, '0,7.99': 12 }],
  ['mansard', { '0,0': 20, '19.99,0': 12, '17.6,0': 17.6, '0,5.6': 17.6 }],
  ['saltbox', { '0,3.2': 20, '0,-2.4': 16, '0,7.99': 12, '0,-7.99': 12 }],
  ['round', { '0,0': 20, '19.98,0': 20, '0,4': 12 + 8 * Math.sqrt(0.75), '0,7.99': 12 }],
  ['cone', { '0,0': 20, '4,0': 16, '15,0': 12 }],
  ['onion', { '0,0': 20, '9,0': 14.7, '2.8,0': 17, '15,0': 12 }],
  ['sawtooth', { '0,7.9': 12, '0,4': 16, '0,0.1': 20, '0,-0.1': 12, '0,-7.9': 20 }],
])('a roof that is %s has its shape', async (shape, heights) => {
  const { topAt } = await build([
    box({ building: 'yes', height: '20', 'roof:shape': shape, 'roof:height': '8' }, -20, -8, 20, 8),
  ]);
  const found = Object.keys(heights).map((point) => topAt(...point.split(',').map(Number)));
  expect(found).toEqual(Object.values(heights).map(about));
});

test('an L-shaped house has a ridge along each wing, and a valley between them', async () => {
  const plan = closed(
    [
      [0, 0],
      [30, 0],
      [30, 10],
      [10, 10],
      [10, 30],
      [0, 30],
    ].map(at),
  );
  const { topAt } = await build([area({ building: 'house', height: '9', 'roof:height': '3' }, plan)]);
  expect([topAt(20, 5), topAt(5, 20), topAt(20, 0.05), topAt(9.95, 9.95), topAt(20, 20)]).toEqual([
    ...[9, 9, 6, 6].map(about),
    -Infinity,
  ]);
});

/** Star-shaped, or a skyline of right angles, and then perhaps with a courtyard. */
const star = fc
  .array(fc.integer({ min: 8, max: 30 }), { minLength: 5, maxLength: 24 })
  .map((radii) =>
    radii.map((radius, i) => [Math.cos, Math.sin].map((part) => radius * part((2 * Math.PI * i) / radii.length))),
  );
const skyline = fc.array(fc.integer({ min: 2, max: 6 }), { minLength: 2, maxLength: 9 }).map((heights) => {
  const tops = heights.flatMap((height, i) => [
    [10 - 6 * i, 3 * height],
    [4 - 6 * i, 3 * height],
  ]);
  return [[4 - 6 * (heights.length - 1), -6], [10, -6], ...tops.filter((point, i) => `${point}` !== `${tops[i - 1]}`)];
});
const YARD = closed([
  [-1, -2],
  [-1, 2],
  [2, 2],
  [2, -2],
]);

test('a skeleton covers any plan once, and no face rises faster than the distance from the walls', () => {
  forAll(fc.oneof(star, skyline), fc.boolean(), fc.integer({ min: 1, max: 20 }), (outer, hasYard, metres) => {
    const polygon = [closed(outer), ...(hasYard ? [YARD] : [])];
    const { faces, rest } = straightSkeleton(polygon, metres);
    const covered = [...faces.map(({ ring }) => [ring]), ...rest].reduce((sum, part) => sum + polygonArea(part), 0);
    expect(covered / polygonArea(polygon)).toBeCloseTo(1, 2);
    const toWalls = (point) =>
      Math.min(...polygon.flatMap((ring) => ring.slice(1).map((to, i) => distanceToSegment(point, ring[i], to))));
    for (const { ring, inset } of faces) {
      for (const point of ring) {
        expect(depthIn(inset, point)).toBeGreaterThan(-0.05);
        expect(depthIn(inset, point)).toBeLessThan(Math.min(metres, toWalls(point)) + 0.1);
      }
    }
  });
});
