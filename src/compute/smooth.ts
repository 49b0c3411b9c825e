/** From `dense` heights and pulls to the `smoothed` ground. */
import wgsl from '../../wgsl/compute/smooth.wgsl?raw';
import { createOutputBuffer, ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { GRIDS, NO_LEVEL, PULLS } from '../world/layout.ts';
import { SMOOTH } from './reference/smooth.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

const PADDED_POINTS = GRIDS.PADDED_COLUMNS * GRIDS.PADDED_ROWS;

export async function createSmoothStage(gpu: Gpu): Promise<Stage> {
  const parts = [...STAGE_WGSL, wgslConstants({ ...SMOOTH, ...PULLS, NO_LEVEL }), wgsl];
  const kernel = await createKernel(gpu.device, 'smooth', parts, ['level', 'takeSlopes']);
  const heights = createOutputBuffer(gpu, 'levelled heights', PADDED_POINTS * 4);
  const segments = new ElasticBuffer(gpu, 'pulls', GPUBufferUsage.STORAGE);
  const bins = new ElasticBuffer(gpu, 'pull bins', GPUBufferUsage.STORAGE);
  return (pass, buffers, { pulls }) => {
    const bindings = kernel.bind({
      ...buffers,
      heights,
      segments: segments.write(pulls.segments),
      bins: bins.write(pulls.bins),
    });
    kernel.dispatch(pass, 'level', bindings, PADDED_POINTS);
    kernel.dispatch(pass, 'takeSlopes', bindings, GRIDS.TERRAIN_COLUMNS * GRIDS.TERRAIN_ROWS);
  };
}
