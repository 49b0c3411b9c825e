/** In every frame: from a chunk's `plants` and `furniture` to `instances` and the counts in `draws`. */
import listsWgsl from '../../wgsl/common/lists.wgsl?raw';
import wgsl from '../../wgsl/compute/cull.wgsl?raw';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { FURNITURE, MAX_FURNITURE, MAX_PLANTS, PLANT } from '../world/layout.ts';
import { FURNISHINGS } from './reference/frame.ts';
import { COUNTED_DRAW_WGSL, type FrameResources, type FrameStage, SIGHT_WGSL, toFrameStage } from './sight.ts';

export async function createCullStage(gpu: Gpu, frame: FrameResources): Promise<FrameStage> {
  const parts = [
    ...SIGHT_WGSL,
    COUNTED_DRAW_WGSL,
    PLANT.wgsl,
    FURNITURE.wgsl,
    wgslConstants(FURNISHINGS),
    listsWgsl,
    wgsl,
  ];
  const kernel = await createKernel(gpu.device, 'cull', parts, ['cull']);
  return toFrameStage(kernel, 'cull', frame, MAX_PLANTS + MAX_FURNITURE);
}
