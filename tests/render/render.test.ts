import { describe, expect, test } from 'vitest';
import { LISTS } from '../../src/compute/reference/frame.ts';
import { moved } from '../../src/geo/position.ts';
import { FURNITURE_MODELS } from '../../src/map/model/details.ts';
import { DEFAULT_ORBIT, limited, placeCamera } from '../../src/render/camera.ts';
import { daylightAt } from '../../src/render/daylight.ts';
import { GROUND_LEVELS, groundMeshes } from '../../src/render/ground-mesh.ts';
import { cornersOf, MODEL_NAMES, MODELS, MOST_PARTS } from '../../src/render/models/bake.ts';
import { TALLEST_STATURE } from '../../src/render/models/meshes.ts';
import { FrameComposer } from '../../src/view/frame-composer.ts';
import { DEFAULT_VIEW_SETTINGS } from '../../src/view/settings.ts';
import { DEFAULT_TABLE } from '../../src/world/biome-table.ts';
import { BIOMES, SPECIES } from '../../src/world/biomes.ts';

describe('the table of biomes', () => {
  test('gives each at least three species, and every climate and ground a biome', () => {
    for (const { species } of BIOMES) expect(Object.keys(species).length).toBeGreaterThanOrEqual(3);
    expect(DEFAULT_TABLE.lists.HABITATS).not.toContain(-1);
    expect(BIOMES.map(({ warmth }) => warmth)).toEqual(BIOMES.map(({ warmth }) => warmth).sort());
  });

  test.each([...SPECIES, ...FURNITURE_MODELS])(
    'has a model of %s that fits the draw and the sphere that culling tests',
    (name) => {
      expect(MODELS[name].length).toBeLessThanOrEqual(MOST_PARTS);
      const reaches = MODELS[name]
        .flatMap(cornersOf)
        .map(([x, y, z]) => Math.hypot(x, y, Math.max(0, z) * TALLEST_STATURE - LISTS.BOUND_HEIGHT));
      expect(Math.max(...reaches)).toBeLessThan(LISTS.BOUND);
    },
  );
});

test.each(GROUND_LEVELS)(
  'the ground at stride $stride covers its chunk, and keeps every border point',
  ({ stride }) => {
    const points = [...groundMeshes()[GROUND_LEVELS.findIndex((level) => level.stride === stride)].indices].map(
      (index) => [index % 129, Math.floor(index / 129)],
    );
    let area = 0;
    for (let i = 0; i < points.length; i += 3) {
      const [a, b, c] = points.slice(i, i + 3);
      area += ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
    }
    expect(area).toBe(128 * 64);
    expect(new Set(points.filter(([x, y]) => x % 128 === 0 || y % 64 === 0).map(String)).size).toBe(2 * (128 + 64));
  },
);

test('the camera’s pitch is limited, and it stays above a hill behind the player', () => {
  expect([-40, 140].map((pitch) => limited({ ...DEFAULT_ORBIT, pitch }).pitch)).toEqual([10, 85]);
  const hill = (_, north) => -0.9 * north;
  const { eye } = placeCamera({ ...DEFAULT_ORBIT, pitch: 10 }, 0.45, 1.5, hill);
  expect(eye[2]).toBeGreaterThan(hill(eye[0], eye[1]) + 1);
});

test('markers beyond the fog stand inside its edge, the nearer in front', () => {
  const composer = new FrameComposer({ lat: 50, lon: 14 });
  composer.markers = [400, 600, 900, 50_000].map((north) => ({
    id: `${north}`,
    position: moved(composer.position, 0, north),
  }));
  const flat = {
    built: [],
    shown: [],
    wantedCount: 0,
    around: () => [],
    footingAt: () => undefined,
    groundAt: () => 0,
  };
  const { figures } = composer.compose(
    flat,
    { ...DEFAULT_VIEW_SETTINGS, radiusMetres: 530 },
    { aspect: 1, seconds: 0 },
  );
  const [near, ...far] = figures.filter(({ pose }) => MODEL_NAMES[pose & 255] === 'gem').map(({ y }) => y);
  expect(near).toBeCloseTo(400);
  expect(far[1] - far[0]).toBeGreaterThan(10);
  expect(far[2] - far[1]).toBeGreaterThan(10);
  expect(far[2]).toBeLessThan(530);
});

test('the sun follows the time and the place, and night stays readable', () => {
  const lightAt = (time, lat) => daylightAt(new Date(`2026-03-20T${time}Z`), { lat, lon: 0 });
  expect([...lightAt('12:07', 50).towardsLight]).toEqual([0, -0.766, 0.643].map((part) => expect.closeTo(part, 1)));
  expect(lightAt('12:07', -35).towardsLight[1]).toBeGreaterThan(0.5);
  expect(lightAt('08:00', 50).towardsLight[0]).toBeGreaterThan(0.5);
  expect(lightAt('00:00', 50)).toMatchObject({ night: 1 });
  expect(Math.min(...lightAt('00:00', 50).ambient)).toBeGreaterThan(0.15);
});
