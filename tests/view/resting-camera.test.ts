import { expect, test } from 'vitest';
import { DEFAULT_ORBIT } from '../../src/render/camera.ts';
import { RestingCamera } from '../../src/view/resting-camera.ts';

const way = (from, to, halfWidth) => ({ from, to, halfWidth, metresAway: 1 });
const NORTH_EAST = { isBuiltUp: true, heading: 0, ways: [way([-7, -7], [7, 7], 3), way([-2, 2], [2, -2], 1)] };
const EAST = { isBuiltUp: true, heading: 90, ways: [way([-10, 0], [10, 0], 3)] };
const NORTH = { ...EAST, heading: 0, ways: [way([0, -10], [0, 10], 3)] };

function follow(first) {
  const camera = Object.assign(new RestingCamera(), { followsStreets: true });
  const state = { camera, orbit: camera.step(DEFAULT_ORBIT, false, first, 0), frame: 0 };
  state.run = (setting, frames = 150) =>
    Array.from({ length: frames }, () => {
      state.orbit = camera.step(state.orbit, false, setting, ++state.frame / 30);
      return state.orbit.bearing;
    });
  return state;
}

test('it starts along the street and lower, and stays as it is in the open', () => {
  expect(follow(NORTH_EAST).orbit).toMatchObject({ bearing: 45, pitch: 27 });
  expect(follow({ ...NORTH_EAST, isBuiltUp: false }).orbit).toEqual(DEFAULT_ORBIT);
});

test('it turns a corner smoothly and comes to rest, but not under a steering finger', () => {
  const { camera, run } = follow(NORTH);
  expect(new Set(run({ ...EAST, isTouched: true }))).toEqual(new Set([0]));
  const bearings = run(EAST);
  expect([bearings.at(-1), camera.isMoving]).toEqual([90, false]);
  expect(Math.max(...bearings.map((bearing, i) => bearing - (bearings[i - 1] ?? 0)))).toBeLessThan(5);
});

test('a bearing that someone has set stays, until the camera is told to resume', () => {
  const state = follow(NORTH);
  state.orbit = { ...state.orbit, bearing: 200 };
  expect(state.run(EAST).at(-1)).toBe(200);
  state.camera.resume(state.orbit);
  expect(state.run(EAST).at(-1)).toBe(90);
});
