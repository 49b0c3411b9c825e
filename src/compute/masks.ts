/** Stage 2a: from strokes and areas to the `masks`. */
import wgsl from '../../wgsl/compute/masks.wgsl?raw';
import { createOutputBuffer, ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { GRIDS, LAYER_COUNT } from '../world/layout.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

const { MASK_COLUMNS, MASK_ROWS, BIN_COLUMNS, BIN_ROWS } = GRIDS;
const BLOCKS_PER_BIN = 16;
const RUNS_PER_ROW = Math.ceil(MASK_COLUMNS / 32);

export async function createMasksStage(gpu: Gpu): Promise<Stage> {
  const parts = [...STAGE_WGSL, wgslConstants({ RUNS_PER_ROW }), wgsl];
  const kernel = await createKernel(gpu.device, 'masks', parts, ['fillAreas', 'measure']);
  const inside = createOutputBuffer(gpu, 'inside bits', RUNS_PER_ROW * MASK_ROWS * LAYER_COUNT * 4);
  const segments = new ElasticBuffer(gpu, 'strokes', GPUBufferUsage.STORAGE);
  const bins = new ElasticBuffer(gpu, 'stroke bins', GPUBufferUsage.STORAGE);
  return (pass, buffers, { strokes }) => {
    const bindings = kernel.bind({
      ...buffers,
      inside,
      segments: segments.write(strokes.segments),
      bins: bins.write(strokes.bins),
    });
    kernel.dispatch(pass, 'fillAreas', bindings, RUNS_PER_ROW * MASK_ROWS);
    kernel.dispatch(pass, 'measure', bindings, BLOCKS_PER_BIN * (BIN_COLUMNS - 1) * (BIN_ROWS - 1));
  };
}
