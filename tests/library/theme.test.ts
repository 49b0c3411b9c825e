import { readFileSync } from 'node:fs';
import { Document, NodeIO } from '@gltf-transform/core';
import fc from 'fast-check';
import { decode, encode } from 'fast-png';
import { describe, expect, test } from 'vitest';
import { LISTS } from '../../src/compute/reference/frame.ts';
import { moved } from '../../src/geo/position.ts';
import { ownTable } from '../../src/library/biomes.ts';
import { readModel } from '../../src/library/gltf.ts';
import { referenceWorld } from '../../src/library/reference.ts';
import { loadTheme } from '../../src/library/theme.ts';
import { asFigure, asSpecies, TALLEST_STATURE } from '../../src/render/models/meshes.ts';
import { BIOMES } from '../../src/world/biomes.ts';
import { ASTANA, mapDataOf } from '../support/data.ts';
import { ENCODINGS } from '../support/encodings.ts';
import { OWN_BIOMES } from '../support/life.ts';
import { forAll } from '../support/properties.ts';
import { startServer } from '../support/server.ts';

const CRYSTAL = new Uint8Array(readFileSync('examples/game/models/crystal.glb'));
const io = new NodeIO();

/** A red sail, 2 m high and 1 m to the front, in a node that is doubled in size and stands in one 10 m up. */
function sail(change = () => {}) {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, values) => document.createAccessor().setType(type).setArray(values).setBuffer(buffer);
  const material = document.createMaterial().setBaseColorFactor([1, 0, 0, 1]);
  const primitive = document.createPrimitive().setMaterial(material);
  primitive.setAttribute('POSITION', accessor('VEC3', new Float32Array([0.5, 0, 0, 0, 2, 0, 0, 0, 1])));
  const node = document.createNode().setMesh(document.createMesh().addPrimitive(primitive)).setScale([2, 2, 2]);
  document.createScene().addChild(document.createNode().setTranslation([0, 10, 0]).addChild(node));
  change({ document, primitive, material, accessor });
  return document;
}

const SAIL = [
  [-1, 0, 10],
  [0, 0, 14],
  [0, 2, 10],
].map((point) => ({ point: point.map((metres) => expect.closeTo(metres)), colour: 0xff0000, glows: false }));

async function embedded(document, changes = {}) {
  const { json, resources } = await io.writeJSON(document);
  for (const buffer of json.buffers)
    buffer.uri = `data:application/octet-stream;base64,${Buffer.from(resources[buffer.uri]).toString('base64')}`;
  return JSON.stringify({ ...json, ...changes }, null, 1);
}
const bytesOf = (contents) => new Uint8Array(Buffer.from(contents));

describe('a glTF model', () => {
  test('reads alike as bytes, a Blob, and an address with a file beside it', async () => {
    const glb = await io.writeBinary(sail());
    const { json, resources } = await io.writeJSON(sail());
    const { url } = await startServer((request) =>
      request.url === '/a/sail.gltf' ? JSON.stringify(json) : Buffer.from(resources[request.url.slice(3)]),
    );
    for (const source of [glb, glb.slice().buffer, new Blob([glb]), `${url}/a/sail.gltf`])
      expect(await readModel(source, 1)).toEqual(SAIL);
    await expect(readModel(bytesOf(JSON.stringify(json)), 1)).rejects.toThrow('names the file buffer.bin');
  });

  test.each(Object.entries(ENCODINGS))('reads alike as text with %s', async (_, save) => {
    expect(await readModel(bytesOf(save(await embedded(sail()))), 1)).toEqual(SAIL);
  });

  test('takes its colours from its corners and its texture, and glows where it emits', async () => {
    const palette = encode({ width: 2, height: 1, data: new Uint8Array([0, 0, 0, 255, 255, 128, 255, 255]) });
    const model = sail(({ document, primitive, material, accessor }) => {
      material.setBaseColorFactor([1, 1, 1, 1]).setEmissiveFactor([1, 1, 1]);
      material.setBaseColorTexture(document.createTexture().setImage(palette).setMimeType('image/png'));
      primitive.setAttribute('TEXCOORD_0', accessor('VEC2', new Float32Array([1.6, 0, 1.9, 0, 1.7, 1])));
      primitive.setAttribute(
        'COLOR_0',
        accessor('VEC3', new Uint8Array([255, 255, 0, 0, 255, 255, 255, 255, 255])).setNormalized(true),
      );
    });
    const corners = await readModel(await io.writeBinary(model), 1, async (bytes) => decode(bytes));
    expect(corners.map(({ colour, glows }) => [colour, glows])).toEqual(
      [0xff8000, 0x0080ff, 0xff80ff].map((colour) => [colour, true]),
    );
  });

  test.each([
    ['no glTF file', async () => bytesOf('<html>')],
    ['empty', async () => new Uint8Array()],
    ['cut short', async () => CRYSTAL.slice(0, 900)],
    ['limit of 8 MB', async () => new Uint8Array(9e6)],
    ['must be an address', async () => 7],
    ['answered with 404', async () => (await startServer(() => ({ status: 404 }))).url],
    [
      'KHR_draco_mesh_compression',
      async () => bytesOf(await embedded(sail(), { extensionsRequired: ['KHR_draco_mesh_compression'] })),
    ],
    ['no triangles', () => io.writeBinary(sail(({ primitive }) => primitive.setMode(1)))],
    [
      'missing',
      () =>
        io.writeBinary(
          sail(({ primitive, accessor }) => primitive.setIndices(accessor('SCALAR', new Uint16Array([0, 1, 9])))),
        ),
    ],
  ])('that is bad is refused by name: %s', async (cause, make) => {
    await expect(loadTheme({ models: { ship: await make() } })).rejects.toThrow(
      new RegExp(`model "ship" cannot be used: .*${cause}`),
    );
  });

  test('that is damaged anywhere is refused, or still has sound corners', async () => {
    const property = fc.asyncProperty(fc.nat(CRYSTAL.length - 1), fc.nat(255), async (at, byte) => {
      const corners = await readModel(CRYSTAL.with(at, byte), 500).catch((error) =>
        error instanceof Error ? [] : undefined,
      );
      return corners.every(({ point, colour }) => point.every(Number.isFinite) && colour >= 0);
    });
    await fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('may have 500 triangles as a species, and 5000 as a figure', async () => {
    const sized = (triangles) =>
      io.writeBinary(
        sail(({ primitive, accessor }) =>
          primitive.setIndices(
            accessor(
              'SCALAR',
              new Uint16Array(3 * triangles).map((_, i) => i % 3),
            ),
          ),
        ),
      );
    const load = async (triangles, biomeTable) =>
      loadTheme({ biomeTable, models: { crystal: await sized(triangles) } });
    await Promise.all([load(500, OWN_BIOMES), load(5000)]);
    await expect(load(501, OWN_BIOMES)).rejects.toThrow(
      'species "crystal" cannot be used: it has 501 triangles, and the limit is 500',
    );
    await expect(load(5001)).rejects.toThrow('5001 triangles, and the limit is 5000');
    await expect(loadTheme({ models: { crystal: CRYSTAL } }, 'robot')).rejects.toThrow(
      'player "robot" is none of the models',
    );
  });

  test('of any size fits the sphere that culling tests, and as a figure stands on the ground', () => {
    const metres = fc.integer({ min: -900, max: 900 });
    forAll(fc.array(fc.tuple(metres, metres, metres), { minLength: 3 }), (points) => {
      const corners = points.map((point) => ({ point, colour: 0 }));
      for (const {
        point: [x, y, z],
      } of asSpecies(corners))
        expect(Math.hypot(x, y, Math.max(0, z) * TALLEST_STATURE - LISTS.BOUND_HEIGHT)).toBeLessThan(
          LISTS.BOUND + 1e-9,
        );
      const heights = asFigure(corners).map(({ point }) => point[2]);
      expect([Math.min(...heights), Math.max(...heights) <= 2.001]).toEqual([expect.closeTo(0), true]);
    });
  });
});

describe('a table of biomes', () => {
  const [glass] = OWN_BIOMES;
  const many = (count, make) => Array.from({ length: count }, (_, i) => ({ ...glass, name: `b${i}`, ...make?.(i) }));

  test.each([
    [{}, /biomeTable is wrong \(it is a list/],
    [[], /needs a biome/],
    [many(17), /at most 16 biomes/],
    [[glass, glass], /names "glass" twice/],
    [[{ ...glass, colour: 'red' }], /biomeTable.0.colour is wrong \(write it as #rrggbb/],
    [[{ ...glass, density: undefined }], /biomeTable.0.density is missing/],
    [[{ ...glass, density: 2 }], /biomeTable.0.density is wrong/],
    [[{ ...glass, color: '#000000' }], /biomeTable.0.color is wrong \(a biome has name, colour/],
    [[{ ...glass, like: 'moon' }], /biomeTable.0.like is wrong/],
    [[{ ...glass, species: {} }], /name at least one/],
    [[{ ...glass, species: { oak: 0 } }], /species.oak is wrong \(a frequency is above 0/],
    [[{ ...glass, species: { okk: 1 } }], /"okk" of biome "glass" is none of the models, and none of ours: .*oak/],
  ])('%# is refused with the cause', (biomeTable, cause) => {
    expect(() => referenceWorld(mapDataOf([]), { biomeTable, models: { crystal: CRYSTAL } })).toThrow(cause);
  });

  test('of any length has a biome for every climate and ground', () => {
    const like = fc.option(fc.constantFrom(...BIOMES.map(({ name }) => name)), { nil: undefined });
    forAll(fc.array(like, { minLength: 1, maxLength: 16 }), (likes) => {
      const { lists } = ownTable(
        many(likes.length, (i) => ({ like: likes[i] })),
        ['crystal'],
      );
      expect([lists.HABITATS.includes(-1), lists.WARMEST.at(-1), lists.WETTEST.at(-1)]).toEqual([false, 1024, 1024]);
    });
  });

  test('gives the reference world its biomes, densities and species', async () => {
    const world = referenceWorld(mapDataOf([]), {
      biomeTable: OWN_BIOMES,
      models: { crystal: 'never read' },
      lushness: 1,
    });
    const plants = await world.plantsWithin(ASTANA.at, 700);
    const speciesIn = (name) => plants.filter(({ biome }) => biome === name).map(({ species }) => species);
    for (const { name, species } of OWN_BIOMES) expect(new Set(speciesIn(name))).toEqual(new Set(Object.keys(species)));
    expect(speciesIn('rust').filter((name) => name === 'crystal').length / speciesIn('rust').length).toBeCloseTo(
      0.75,
      1,
    );
    const names = await Promise.all(Array.from({ length: 30 }, (_, i) => world.biomeAt(moved(ASTANA.at, 0, 100 * i))));
    expect(new Set(names)).toEqual(new Set(['glass', 'void', 'rust']));
  });
});
