/** The CPU reference's results in the bytes that the stages leave, for a device whose own cannot be used. */
import type { Chunk } from '../../geo/chunk.ts';
import { packCounted } from '../../gpu/struct.ts';
import { BIOME_POINT, FURNITURE, PLANT, type Standing, TERRAIN_POINT } from '../../world/layout.ts';
import type { ComputedChunk } from './chunk.ts';
import { type Furnished, furnish } from './furnish.ts';
import { stand } from './stand.ts';

export type PackedChunk = Record<keyof ComputedChunk | keyof Furnished | 'vertices', ArrayBuffer>;

export function packChunk(chunk: Chunk, computed: ComputedChunk, mesh: Standing): PackedChunk {
  const { furniture, lampLight } = furnish(chunk, mesh, computed);
  return {
    masks: Uint32Array.from(computed.masks).buffer,
    terrain: TERRAIN_POINT.pack(computed.terrain),
    biomes: BIOME_POINT.pack(computed.biomes),
    plants: packCounted(PLANT, computed.plants),
    furniture: packCounted(FURNITURE, furniture),
    lampLight: lampLight.buffer,
    vertices: stand(mesh, computed).buffer,
  };
}
