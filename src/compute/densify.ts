/** Stage 1: from the elevation grid to `dense` heights on the padded terrain grid. */
import wgsl from '../../wgsl/compute/densify.wgsl?raw';
import { ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { GRIDS } from '../world/layout.ts';
import { DENSIFY } from './reference/densify.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

export async function createDensifyStage(gpu: Gpu): Promise<Stage> {
  const kernel = await createKernel(gpu.device, 'densify', [...STAGE_WGSL, wgslConstants(DENSIFY), wgsl], ['densify']);
  const elevation = new ElasticBuffer(gpu, 'elevation', GPUBufferUsage.STORAGE);
  return (pass, buffers, input) => {
    const bindings = kernel.bind({ ...buffers, elevation: elevation.write(input.elevation) });
    kernel.dispatch(pass, 'densify', bindings, GRIDS.PADDED_COLUMNS * GRIDS.PADDED_ROWS);
  };
}
