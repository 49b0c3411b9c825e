/** Short fingerprints of a chunk's results, for checking a device against the CPU reference without moving them all. */
import { type Chunk, chunkOrigin } from '../../geo/chunk.ts';
import { type GridPoint, metresPerUnit } from '../../geo/grid.ts';
import { scramble } from '../../geo/noise.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import type { Standing } from '../../world/layout.ts';
import type { GrowthSettings } from '../../world/settings.ts';
import { type ComputedChunk, computeChunk } from './chunk.ts';
import { cull } from './cull.ts';
import type { Instance, Sight } from './frame.ts';
import { type Furnished, furnish } from './furnish.ts';
import { sowGrass, type Tuft } from './grass.ts';
import { stand } from './stand.ts';

export type Digest = Record<keyof ComputedChunk | keyof Furnished | 'vertices' | 'cull' | 'grass', number>;

function inOrder(values: Iterable<number>): number {
  let digest = 1;
  for (const value of values) digest = scramble(digest + value) | 0;
  return digest;
}

/** The GPU fills its lists in any order. */
function inAnyOrder(records: number[][]): number {
  return inOrder(records.map(inOrder).sort((a, b) => a - b));
}

/** Sees everything in full detail, so that no plant's list depends on rounding. */
export function checkingSight(chunk: Chunk, focus: GridPoint): Sight {
  const everything = new Array(16).fill(0);
  const lens = { sides: everything, sunSides: everything, eye: [0, 0, 1], radius: 1e4, detail: 1e3 };
  return {
    ...lens,
    focus,
    metresPerUnit: metresPerUnit(chunk.row),
    time: 0,
    wind: 0,
    partOfDay: 0,
    playerHeight: 0,
    wayCount: 0,
    ways: [],
  };
}

export function digestOfChunk(
  { masks, terrain, biomes, plants, furniture, lampLight }: ComputedChunk & Furnished,
  vertices: Int32Array,
): Omit<Digest, 'cull' | 'grass'> {
  return {
    masks: inOrder(masks),
    vertices: inOrder(vertices),
    terrain: inOrder(terrain.flatMap(Object.values)),
    biomes: inOrder(biomes.flatMap(Object.values)),
    plants: inAnyOrder(plants.map(Object.values)),
    furniture: inAnyOrder(furniture.map(Object.values)),
    lampLight: inOrder(lampLight),
  };
}

/** Of its floats only the height counts, which is whole centimetres. */
export function digestOfInstances(instances: Instance[]): number {
  return inAnyOrder(instances.map(({ pose, tint, z }) => [pose, tint, Math.round(z * 100)]));
}

export function digestOfTufts(tufts: Tuft[]): number {
  return inAnyOrder(tufts.map(({ point, ...rest }) => [point[0], point[1], ...Object.values(rest)]));
}

export function referenceDigest(input: ChunkInput, settings: GrowthSettings, mesh: Standing, focus: GridPoint): Digest {
  const computed = computeChunk(input, settings);
  const { chunk } = input;
  const results = { ...computed, ...furnish(chunk, mesh, computed) };
  const [instances] = cull(results, { origin: chunkOrigin(chunk), shownAt: 0 }, checkingSight(chunk, focus));
  return {
    ...digestOfChunk(results, stand(mesh, computed)),
    cull: digestOfInstances(instances),
    grass: digestOfTufts(sowGrass(input, computed, focus, settings.table)),
  };
}

/** The names of the results that were found, and differ. */
export function differences(found: Partial<Digest>, expected: Digest): (keyof Digest)[] {
  return (Object.keys(found) as (keyof Digest)[]).filter((name) => found[name] !== expected[name]);
}
