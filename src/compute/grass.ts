/** Stage 6, in every frame: from the ground of a chunk near the player to `tufts` and their count in `draws`. */
import terrainWgsl from '../../wgsl/common/terrain.wgsl?raw';
import wgsl from '../../wgsl/compute/grass.wgsl?raw';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { BIOME_TABLES } from '../world/biomes.ts';
import { BIOME_POINT, TERRAIN_POINT } from '../world/layout.ts';
import { GRASS } from './reference/grass.ts';
import { VEGETATION } from './reference/vegetation.ts';
import { COUNTED_DRAW_WGSL, type FrameResources, type FrameStage, SIGHT_WGSL, toFrameStage } from './sight.ts';

export async function createGrassStage(gpu: Gpu, frame: FrameResources): Promise<FrameStage> {
  const tables = wgslConstants({ ...VEGETATION, ...BIOME_TABLES });
  const parts = [...SIGHT_WGSL, COUNTED_DRAW_WGSL, TERRAIN_POINT.wgsl, BIOME_POINT.wgsl, tables, terrainWgsl, wgsl];
  const kernel = await createKernel(gpu.device, 'grass', parts, ['sow']);
  return toFrameStage(kernel, 'sow', frame, GRASS.WINDOW_COLUMNS * GRASS.WINDOW_ROWS);
}
