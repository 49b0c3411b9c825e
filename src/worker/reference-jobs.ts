/** The jobs that run the CPU reference over whole chunks. */
import { computeChunk } from '../compute/reference/chunk.ts';
import { referenceDigest } from '../compute/reference/digest.ts';
import { packChunk } from '../compute/reference/packed.ts';
import type { GridPoint } from '../geo/grid.ts';
import type { Box } from '../geo/position.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import type { Standing } from '../world/layout.ts';
import type { GrowthSettings } from '../world/settings.ts';
import { paintBiomes } from './biome-picture.ts';

export function createReferenceJobs() {
  return {
    referenceDigest: async (
      _: AbortSignal,
      input: ChunkInput,
      settings: GrowthSettings,
      mesh: Standing,
      focus: GridPoint,
    ) => referenceDigest(input, settings, mesh, focus),
    referenceChunk: async (_: AbortSignal, input: ChunkInput, settings: GrowthSettings, mesh: Standing) =>
      packChunk(input.chunk, computeChunk(input, settings), mesh),
    biomePicture: async (_: AbortSignal, box: Box, side: number) => paintBiomes(box, side),
  };
}
