/** In every frame: from the biomes of a chunk near the player to `motes` and their count in `draws`. */
import wgsl from '../../wgsl/compute/air.wgsl?raw';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { AIR_TABLES } from '../world/air.ts';
import type { BiomeTable } from '../world/biome-table.ts';
import { AIR, MOTE } from './reference/air.ts';
import { type FrameResources, type FrameStage, groundStageWgsl, toFrameStage } from './sight.ts';

const MOST_MOTES = AIR.AIR_COLUMNS * AIR.AIR_ROWS;

export function createMotes(gpu: Gpu): GPUBuffer {
  const { STORAGE, VERTEX, COPY_SRC } = GPUBufferUsage;
  return gpu.createBuffer('motes', MOST_MOTES * MOTE.bytes, STORAGE | VERTEX | COPY_SRC);
}

export async function createAirStage(
  gpu: Gpu,
  frame: FrameResources,
  motes: GPUBuffer,
  table: BiomeTable,
): Promise<FrameStage> {
  const parts = [...groundStageWgsl(table), MOTE.wgsl, wgslConstants({ ...AIR, ...AIR_TABLES }), wgsl];
  return toFrameStage(await createKernel(gpu.device, 'air', parts, ['stir']), 'stir', { ...frame, motes }, MOST_MOTES);
}
