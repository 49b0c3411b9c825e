import fc from 'fast-check';
import { expect, test } from 'vitest';
import { layHorizon } from '../../src/compute/reference/horizon.ts';
import { metresBetween, moved } from '../../src/geo/position.ts';
import { terrariumSource } from '../../src/map/elevation/terrarium.ts';
import { DEFAULT_ORBIT, placeCamera, sidesOf } from '../../src/render/camera.ts';
import { SPOKE_INDICES, spokesInView } from '../../src/render/horizon-mesh.ts';
import { onScreen } from '../../src/view/sight-lines.ts';
import { HORIZON, horizonInput, sampleCoarseRelief, spokeDirection } from '../../src/world/horizon.ts';
import { hasData, openPlace, PLACES } from '../support/data.ts';
import { forAll } from '../support/properties.ts';
import { terrainAt } from '../support/town.ts';

const { SPOKES, RINGS } = HORIZON;
const HOME = { lat: 46, lon: 8 };

async function ringsOver(source, groundAt, at = HOME) {
  const points = layHorizon(horizonInput(await sampleCoarseRelief(at, source), at, 530, groundAt));
  return (ring) =>
    points
      .slice(ring * SPOKES, (ring + 1) * SPOKES)
      .map((point) => ({ ...point, metres: Math.hypot(point.east, point.north) / 100 }));
}

test('a plain reaches beyond 15 km in at most 30,000 triangles, and falls away with the Earth’s curve', async () => {
  const ring = await ringsOver(
    terrainAt(HOME, () => 300),
    () => 300,
  );
  expect((SPOKES * SPOKE_INDICES) / 3).toBeLessThanOrEqual(30_000);
  for (const { metres, height, known } of ring(RINGS - 2)) {
    expect([metres > 15_000, known]).toEqual([true, 256]);
    expect(height / 100).toBeCloseTo(299 - metres ** 2 / (2 * 6_371_000), 0);
  }
});

test('it meets the loaded ground at the rim, whatever the coarse heights say, and starts below it', async () => {
  const ground = (position) => 340 + 0.05 * metresBetween(HOME, position)[0];
  const ring = await ringsOver(
    terrainAt(HOME, () => 300),
    ground,
  );
  for (const [spoke, { east, north, height }] of ring(1).entries()) {
    expect(height / 100).toBeCloseTo(ground(moved(HOME, east / 100, north / 100)) - 1, 1);
    expect(ring(0)[spoke].height).toBeLessThan(height - 3000);
  }
});

test('the sea is level, and land without data is not drawn', async () => {
  const ring = await ringsOver(
    terrainAt(HOME, (east, north) => (east > 3000 ? undefined : north < -600 ? 0 : 50)),
    () => 80,
  );
  const [east, south] = [SPOKES / 4, SPOKES / 2].map((spoke) => [15, 80].map((at) => ring(at)[spoke]));
  expect(south.map(({ sea }) => sea)).toEqual([256, 256]);
  expect(south[0].height).toBeLessThan(0);
  expect(east.map(({ known }) => known)).toEqual([256, 0]);
});

test('without elevation there is no horizon, and a polder is no sea', async () => {
  expect(
    await sampleCoarseRelief(
      HOME,
      terrainAt(HOME, () => undefined),
    ),
  ).toBeUndefined();
  const amsterdam = { lat: 52.37, lon: 4.9 };
  expect(
    (
      await sampleCoarseRelief(
        amsterdam,
        terrainAt(amsterdam, () => 0),
      )
    ).samples,
  ).not.toContain(HORIZON.SEA);
});

test('it costs at most nine tiles anywhere, even where they are missing', async () => {
  for (const [lat, lon] of fc.sample(
    fc.tuple(fc.integer({ min: -8300, max: 8300 }), fc.integer({ min: -18000, max: 17999 })),
    { seed: 1, numRuns: 25 },
  )) {
    const asked = [];
    const network = { kept: async ({ key }) => void asked.push(key) };
    await sampleCoarseRelief({ lat: lat / 100, lon: lon / 100 }, terrariumSource('{z}/{x}/{y}', network));
    expect([asked.length >= 1, asked.length <= 9]).toEqual([true, true]);
  }
});

test('every spoke that the camera sees is drawn', () => {
  const distance = { centre: [10, -5], radii: [370, 16_000], heights: [-100, 2000] };
  forAll(
    fc.integer({ min: 0, max: 359 }),
    fc.integer({ min: 10, max: 60 }),
    fc.integer({ min: 9, max: 600 }),
    (bearing, pitch, distanceMetres) => {
      const camera = placeCamera({ ...DEFAULT_ORBIT, bearing, pitch, distanceMetres }, 0.5, 0, () => 0);
      const [first, count] = spokesInView(distance, sidesOf(camera.viewProjection));
      for (let spoke = 0; spoke < SPOKES; spoke++) {
        const [east, north] = spokeDirection(spoke + 0.5);
        const isSeen = [500, 3000, 15_000].some((metres) =>
          onScreen([10 + east * metres, north * metres - 5, 0], camera)?.every((at) => at > 0 && at < 1),
        );
        if (isSeen) expect((spoke - first + SPOKES) % SPOKES).toBeLessThan(count);
      }
      if (distanceMetres < 100 && pitch < 30) expect(count).toBeLessThan(SPOKES / 2);
    },
  );
});

test.skipIf(!hasData)('Andorra la Vella lies between peaks more than 1,000 m above it', async () => {
  const { elevation } = await openPlace({ ...PLACES.andorra, map: 'astana' });
  const ring = await ringsOver(elevation, () => 1036, PLACES.andorra.at);
  const near = Array.from({ length: RINGS }, (_, at) => ring(at))
    .flat()
    .filter(({ metres }) => metres < 6000);
  for (const side of [1, -1])
    expect(Math.max(...near.filter(({ north }) => side * north > 0).map(({ height }) => height / 100))).toBeGreaterThan(
      2036,
    );
});
