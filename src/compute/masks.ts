/** From strokes and areas to the `masks`. */
import wgsl from '../../wgsl/compute/masks.wgsl?raw';
import { createOutputBuffer, ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { GRIDS } from '../world/layout.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

const { MASK_ROWS, BIN_COLUMNS, BIN_ROWS, PATCH_COLUMNS, PATCH_ROWS, PATCH_HEIGHT } = GRIDS;
const BLOCKS_PER_BIN = 16;
/** A row of a patch is four `Octet`s of three words. */
const PATCH_ROW_BYTES = 4 * 3 * 4;

export async function createMasksStage(gpu: Gpu): Promise<Stage> {
  const kernel = await createKernel(gpu.device, 'masks', [...STAGE_WGSL, wgsl], ['fillAreas', 'measure']);
  const octets = createOutputBuffer(gpu, 'inside bits', PATCH_COLUMNS * MASK_ROWS * PATCH_ROW_BYTES);
  const segments = new ElasticBuffer(gpu, 'strokes', GPUBufferUsage.STORAGE);
  const bins = new ElasticBuffer(gpu, 'stroke bins', GPUBufferUsage.STORAGE);
  const patches = new ElasticBuffer(gpu, 'area patches', GPUBufferUsage.STORAGE);
  return (pass, buffers, input) => {
    const bindings = kernel.bind({
      ...buffers,
      octets,
      segments: segments.write(input.strokes.segments),
      bins: bins.write(input.strokes.bins),
      patches: patches.write(input.patches),
    });
    kernel.dispatch(pass, 'fillAreas', bindings, PATCH_COLUMNS * PATCH_ROWS * PATCH_HEIGHT);
    kernel.dispatch(pass, 'measure', bindings, BLOCKS_PER_BIN * (BIN_COLUMNS - 1) * (BIN_ROWS - 1));
  };
}
