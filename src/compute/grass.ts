/** In every frame: from the ground of a chunk near the player to `tufts` and their count in `draws`. */
import wgsl from '../../wgsl/compute/grass.wgsl?raw';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import type { BiomeTable } from '../world/biome-table.ts';
import { GRASS } from './reference/grass.ts';
import { type FrameResources, type FrameStage, groundStageWgsl, toFrameStage } from './sight.ts';

export async function createGrassStage(gpu: Gpu, frame: FrameResources, table: BiomeTable): Promise<FrameStage> {
  const kernel = await createKernel(gpu.device, 'grass', [...groundStageWgsl(table), wgsl], ['sow']);
  return toFrameStage(kernel, 'sow', frame, GRASS.WINDOW_COLUMNS * GRASS.WINDOW_ROWS);
}
