import { describe, expect, test } from 'vitest';
import { randomProblem } from '../../benchmarks/games/matching.ts';
import { listMotes } from '../../src/compute/reference/air.ts';
import { listAnimals } from '../../src/compute/reference/animals.ts';
import { computeChunk } from '../../src/compute/reference/chunk.ts';
import { cull } from '../../src/compute/reference/cull.ts';
import { FIRST_MODELS, LISTS } from '../../src/compute/reference/frame.ts';
import { furnish } from '../../src/compute/reference/furnish.ts';
import { sowGrass } from '../../src/compute/reference/grass.ts';
import { layHorizon } from '../../src/compute/reference/horizon.ts';
import { scorePrefixes } from '../../src/compute/reference/score.ts';
import { solve } from '../../src/game/transposition/match.ts';
import { chunkAt, chunkOrigin } from '../../src/geo/chunk.ts';
import { metresPerUnit } from '../../src/geo/grid.ts';
import { moved } from '../../src/geo/position.ts';
import { ownTable } from '../../src/library/biomes.ts';
import { FURNITURE_MODELS } from '../../src/map/model/details.ts';
import { DEFAULT_ORBIT, placeCamera, sidesOf, sunProjection } from '../../src/render/camera.ts';
import { createChunkBuilder } from '../../src/worker/builder.ts';
import { HORIZON_POINT, horizonInput, sampleCoarseRelief } from '../../src/world/horizon.ts';
import { FURNITURE } from '../../src/world/layout.ts';
import { DEFAULT_SETTINGS } from '../../src/world/settings.ts';
import { ASTANA, mapDataOf, openPlace } from '../support/data.ts';
import { useGpu } from '../support/gpu.ts';
import { OWN_BIOMES, sightIn } from '../support/life.ts';
import { sampleTown, terrainAt } from '../support/town.ts';

const gpu = useGpu();

describe.each([
  ['Astana', { lat: 51.1545, lon: 71.4215 }, () => openPlace(ASTANA)],
  ['the antimeridian', { lat: -16.8, lon: 179.999 }, (at) => mapDataOf(sampleTown(at))],
])('a frame at %s', (_, at, load) => {
  test('cull and grass give the reference lists', async () => {
    const { map, elevation } = await load(at);
    const built = await createChunkBuilder(map, elevation).build(chunkAt(at));
    const pieces = FURNITURE_MODELS.map((_, model) => ({
      x: 9000 + 4000 * model,
      y: 9500 + 2500 * model,
      height: 900,
      model,
      turn: 40 * model,
    }));
    const input = { ...built.input, mesh: { ...built.mesh, mappedFurniture: FURNITURE.pack(pieces) } };
    const [origin, ground] = [chunkOrigin(input.chunk), computeChunk(input, DEFAULT_SETTINGS)];
    const focus = origin.map((units) => units + 9000);
    const camera = placeCamera({ ...DEFAULT_ORBIT, bearing: 50, pitch: 15, distanceMetres: 60 }, 1, 10, () => 0);
    const sight = {
      sides: sidesOf(camera.viewProjection),
      sunSides: sidesOf(sunProjection(camera, [0.6, 0, 0.8], [0, 0, 0], 1024)),
      eye: camera.eye,
      focus,
      metresPerUnit: metresPerUnit(input.chunk.row),
      time: 0.5,
      radius: 380,
      detail: 0.8,
      wind: 1,
      partOfDay: 0,
      playerHeight: 8,
      wayCount: 2,
      ways: [-30, -20, 30, 25, 0, 0, 35, -10],
    };
    const [{ lists, tufts }] = await gpu('frameLists', input, DEFAULT_SETTINGS, [sight], ['cull', 'grass']);

    const inOrder = (list) => list.toSorted((a, b) => a.pose - b.pose || a.tint - b.tint || a.x - b.x);
    const roughly = (instance) =>
      Object.fromEntries(Object.entries(instance).map(([key, value]) => [key, expect.closeTo(value, 2)]));
    const expected = cull({ ...ground, ...furnish(input.chunk, input.mesh, ground) }, { origin, shownAt: 0 }, sight);
    expect(lists.map(inOrder)).toEqual(expected.map((list) => inOrder(list).map(roughly)));
    expect(lists.slice(0, 5).filter((list) => list.length === 0)).toEqual([]);
    expect(lists.flat().some(({ pose }) => (pose & 255) >= FIRST_MODELS.FIRST_FURNITURE)).toBe(true);
    expect(lists.slice(0, 4).flat().length).toBeLessThan(0.9 * ground.plants.length);

    const byLuck = (list) => list.toSorted((a, b) => a.luck - b.luck);
    expect(byLuck(tufts)).toEqual(byLuck(sowGrass(input, ground, focus)));
    expect(tufts.length).toBeGreaterThan(50);
  });

  test.each([
    ['our', undefined],
    ['a program’s', ownTable(OWN_BIOMES, ['crystal'])],
  ])('animals and air of %s biomes are the reference’s within 5 cm, at each part of the day', async (_, table) => {
    const { map, elevation } = await load(at);
    const built = await createChunkBuilder(map, elevation).build(chunkAt(at));
    const [input, settings] = [
      { ...built.input, mesh: built.mesh },
      { ...DEFAULT_SETTINGS, table },
    ];
    const [ground, placement] = [computeChunk(input, settings), { origin: chunkOrigin(input.chunk), shownAt: -10 }];
    const sights = [0, 1, 2, 3].map((partOfDay) =>
      sightIn(input.chunk, [12_000 + 14_000 * partOfDay, 50_000 - 12_000 * partOfDay], {
        partOfDay,
        time: 2.3 + 611 * partOfDay,
      }),
    );
    const results = await gpu('frameLists', input, settings, sights, ['animals', 'air']);
    const isNear = (a, b, keys) => keys.every((key) => Math.abs(a[key] - b[key]) < 0.05);
    const turnBetween = (a, b) => Math.abs((((a.pose >> 8) - (b.pose >> 8)) << 24) >> 24);
    const isSameAnimal = (a, b) =>
      (a.pose & 255) === (b.pose & 255) && turnBetween(a, b) < 8 && isNear(a, b, ['x', 'y', 'z', 'size', 'lean']);
    const isSameMote = (a, b) => a.air === b.air && isNear(a, b, ['x', 'y', 'z', 'size', 'opacity', 'turn']);
    for (const [i, { lists, motes }] of results.entries()) {
      const [[animals], air] = [listAnimals, listMotes].map((list) => list(ground, placement, sights[i], table));
      expect([lists[0].length, motes.length]).toEqual([animals.length, air.length]);
      expect(animals.filter((a) => !lists[0].some((b) => isSameAnimal(a, b)))).toEqual([]);
      expect(air.filter((a) => !motes.some((b) => isSameMote(a, b)))).toEqual([]);
    }
    expect(results.flatMap(({ lists }) => lists[0]).length).toBeGreaterThan(10);
    expect(results.flatMap(({ motes }) => motes).length).toBeGreaterThan(100);
  });
});

test.each(['balanced', 'natural'])(
  'a program’s biomes give the reference ground, plants and lists, when %s',
  async (biomes) => {
    const { map, elevation } = await openPlace(ASTANA);
    const built = await createChunkBuilder(map, elevation).build(chunkAt({ lat: 51.1545, lon: 71.4215 }));
    const input = { ...built.input, mesh: built.mesh };
    const settings = { ...DEFAULT_SETTINGS, biomes, table: ownTable(OWN_BIOMES, ['crystal']) };
    const [found, ground] = [
      await gpu('compute', input, settings, ['terrain', 'biomes', 'plants']),
      computeChunk(input, settings),
    ];
    const rows = (records) => records.map((record) => Object.values(record).join());
    expect(rows([...found.terrain, ...found.biomes]).join()).toBe(rows([...ground.terrain, ...ground.biomes]).join());
    expect(rows(found.plants).sort()).toEqual(rows(ground.plants).sort());

    const sight = sightIn(input.chunk, [30_000, 30_000], { time: 5, playerHeight: ground.terrain[0].height / 100 });
    sight.eye[2] += sight.playerHeight;
    const [{ lists }] = await gpu('frameLists', input, settings, [sight], ['cull']);
    const expected = cull(
      { ...ground, ...furnish(input.chunk, input.mesh, ground) },
      { origin: chunkOrigin(input.chunk), shownAt: 0 },
      sight,
    );
    expect(lists.map((list) => list.length)).toEqual(expected.map((list) => list.length));
    expect(lists[LISTS.MESH_LIST].length).toBeGreaterThan(0);
  },
);

test.each([0, 47, -83])('horizon gives the reference points at %d°, over peaks, the sea and a gap', async (lat) => {
  const at = { lat, lon: 179.95 };
  const alps = (east, north) =>
    north > 9000 ? undefined : Math.max(0, 1500 + 6500 * Math.sin(east / 1700) * Math.cos(north / 2300));
  const relief = await sampleCoarseRelief(at, terrainAt(at, alps));
  const input = horizonInput(relief, moved(at, 400, -300), 530, () => 2100.5);
  const expected = new Int32Array(HORIZON_POINT.pack(layHorizon(input)));
  const found = await gpu('horizon', input);
  expect([found.length, found.findIndex((word, i) => word !== expected[i])]).toEqual([expected.length, -1]);
});

test.each(['brute', 'ullmann'])('score gives the reference’s best in every run of %s', async (algorithm) => {
  const { target, space } = randomProblem(5, algorithm === 'brute' ? 14 : 24, 1);
  // Missing legs, fractions, and places that a goal may not take or pays for.
  target[0][3] = 0;
  for (const [i, row] of space.entries()) row[(i * 5 + 1) % row.length] = i % 2 ? -1 : 0.25;
  const penalties = target.map((_, goal) => space.map((_, place) => ((goal + place) % 7 === 0 ? Infinity : place % 3)));
  let runs = 0;
  const checkedScorer = (tables, use) =>
    use(async (first, count) => {
      const best = await gpu('score', tables, first, count);
      expect(best).toEqual(scorePrefixes(tables, first, count));
      runs++;
      return best;
    });
  const problem = { target, space, penalties };
  expect(await solve(problem, { algorithm }, checkedScorer)).toEqual(await solve(problem, { algorithm }));
  expect(runs).toBeGreaterThan(0);
});
