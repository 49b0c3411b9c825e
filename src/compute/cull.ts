/** Stage 5, in every frame: from a chunk's `plants` to `instances` and the counts in `draws`. */
import wgsl from '../../wgsl/compute/cull.wgsl?raw';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { MAX_PLANTS, PLANT } from '../world/layout.ts';
import { COUNTED_DRAW_WGSL, type FrameResources, type FrameStage, SIGHT_WGSL, toFrameStage } from './sight.ts';

export async function createCullStage(gpu: Gpu, frame: FrameResources): Promise<FrameStage> {
  const kernel = await createKernel(gpu.device, 'cull', [...SIGHT_WGSL, COUNTED_DRAW_WGSL, PLANT.wgsl, wgsl], ['cull']);
  return toFrameStage(kernel, 'cull', frame, MAX_PLANTS);
}
