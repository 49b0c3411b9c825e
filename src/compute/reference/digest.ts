/** Short fingerprints of a chunk's results, for checking a device against the CPU reference without moving them all. */
import { scramble } from '../../geo/noise.ts';
import type { ComputedChunk } from './chunk.ts';

export type Digest = Record<keyof ComputedChunk, number>;

function inOrder(values: Iterable<number>): number {
  let digest = 1;
  for (const value of values) digest = scramble(digest + value) | 0;
  return digest;
}

export function digestOf({ masks, terrain, biomes, plants }: ComputedChunk): Digest {
  const each = (records: Record<string, number>[]): number[] => records.map((record) => inOrder(Object.values(record)));
  return {
    masks: inOrder(masks),
    terrain: inOrder(each(terrain)),
    biomes: inOrder(each(biomes)),
    // The GPU lists plants in any order.
    plants: inOrder(each(plants).sort((a, b) => a - b)),
  };
}

/** The names of the results that differ. */
export function differences(found: Digest, expected: Digest): string[] {
  return (Object.keys(expected) as (keyof Digest)[]).filter((name) => found[name] !== expected[name]);
}
