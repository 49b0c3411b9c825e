/** The CPU reference's results in the bytes that the stages leave, for a device whose own cannot be used. */
import { BIOME_POINT, PLANT, type Standing, TERRAIN_POINT } from '../../world/layout.ts';
import type { ComputedChunk } from './chunk.ts';
import { stand } from './stand.ts';

export type PackedChunk = Record<keyof ComputedChunk | 'vertices', ArrayBuffer>;

export function packChunk({ masks, terrain, biomes, plants }: ComputedChunk, mesh: Standing): PackedChunk {
  const counted = new Int32Array(1 + (plants.length * PLANT.bytes) / 4);
  counted[0] = plants.length;
  counted.set(new Int32Array(PLANT.pack(plants)), 1);
  return {
    masks: Uint32Array.from(masks).buffer,
    terrain: TERRAIN_POINT.pack(terrain),
    biomes: BIOME_POINT.pack(biomes),
    plants: counted.buffer,
    vertices: stand(mesh, terrain).buffer,
  };
}
