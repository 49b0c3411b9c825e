/** In every frame: from the ground of a chunk near the player to more `instances`, counted in `draws`. */
import listsWgsl from '../../wgsl/common/lists.wgsl?raw';
import wgsl from '../../wgsl/compute/animals.wgsl?raw';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { ANIMAL_TABLES } from '../world/animals.ts';
import type { BiomeTable } from '../world/biome-table.ts';
import { ROAMING } from './reference/animals.ts';
import { type FrameResources, type FrameStage, groundStageWgsl, toFrameStage } from './sight.ts';

export async function createAnimalsStage(gpu: Gpu, frame: FrameResources, table: BiomeTable): Promise<FrameStage> {
  const parts = [...groundStageWgsl(table), wgslConstants({ ...ROAMING, ...ANIMAL_TABLES }), listsWgsl, wgsl];
  const kernel = await createKernel(gpu.device, 'animals', parts, ['roam']);
  return toFrameStage(kernel, 'roam', frame, ROAMING.HOME_COLUMNS * ROAMING.HOME_ROWS * ROAMING.MOST_MEMBERS);
}
