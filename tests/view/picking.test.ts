import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stationsAlong } from '../../src/geo/line.ts';
import { metresBetween, moved } from '../../src/geo/position.ts';
import { DEFAULT_ORBIT, placeCamera } from '../../src/render/camera.ts';
import { positionUnder, screenPointOf } from '../../src/view/picking.ts';
import { ROUTE_SPACING_METRES, RouteMarks } from '../../src/view/route-marks.ts';
import { forAll } from '../support/properties.ts';

const player = { lat: -16.8, lon: 179.9999 };
const groundAt = (east, north) =>
  Math.hypot(east, north) < 600 ? 200 + 8 * Math.sin(east / 60) + 0.05 * north : undefined;
const footingAt = (position) => groundAt(...metresBetween(player, position));
const sightWith = (orbit) => ({
  player,
  groundAt,
  footingAt,
  camera: placeCamera({ ...DEFAULT_ORBIT, ...orbit }, 0.5, 201.5, groundAt),
});

test('a point of the screen gives the position that is shown there', () => {
  forAll(
    fc.nat(359),
    fc.integer({ min: 35, max: 85 }),
    fc.nat(100),
    fc.integer({ min: 25, max: 100 }),
    (bearing, pitch, x, y) => {
      const sight = sightWith({ bearing, pitch });
      expect(screenPointOf(positionUnder([x / 100, y / 100], sight), sight)).toEqual([
        expect.closeTo(x / 100, 3),
        expect.closeTo(y / 100, 3),
      ]);
    },
  );
});

test('east is to the right, the sky has no position, and what is behind the camera or not loaded has no point', () => {
  const sight = sightWith({ pitch: 10 });
  expect(screenPointOf(moved(player, 10, 0), sight)[0]).toBeGreaterThan(0.6);
  expect(positionUnder([0.5, 0], sight)).toBeUndefined();
  expect([-300, 700].map((north) => screenPointOf(moved(player, 0, north), sight))).toEqual([undefined, undefined]);
});

test('a route lies on the ground and points along itself, out to the radius, with few marks', () => {
  const route = new RouteMarks(stationsAlong([player, moved(player, 5000, 0)], ROUTE_SPACING_METRES), '#ff0000');
  const marks = route.pose(player, sightWith({}).camera, 530, {
    footingAt: (position) => ({ height: footingAt(position) }),
  });
  expect(marks.slice(0, 3).map(({ x }) => Math.round(x))).toEqual([0, 5, 10]);
  expect([marks.length < 45, marks.at(-1).x > 480]).toEqual([true, true]);
  for (const { x, y, z, size, pose } of marks)
    expect([(pose >> 8) & 255, Math.abs(z - groundAt(x, y)) < 0.2 * size]).toEqual([64, true]);
});
