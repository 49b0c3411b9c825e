/** From the `smoothed` ground and its biomes to the finished `terrain`. */
import wgsl from '../../wgsl/compute/shape.wgsl?raw';
import { ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import type { BiomeTable } from '../world/biome-table.ts';
import { GRIDS } from '../world/layout.ts';
import { SHAPE } from './reference/shape.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

export async function createShapeStage(gpu: Gpu, table: BiomeTable): Promise<Stage> {
  const parts = [...STAGE_WGSL, wgslConstants({ ...SHAPE, ...table.lists }), wgsl];
  const kernel = await createKernel(gpu.device, 'shape', parts, ['shape']);
  const segments = new ElasticBuffer(gpu, 'unshaped segments', GPUBufferUsage.STORAGE);
  const bins = new ElasticBuffer(gpu, 'unshaped bins', GPUBufferUsage.STORAGE);
  return (pass, buffers, { pulls }) => {
    const bindings = kernel.bind({
      ...buffers,
      segments: segments.write(pulls.segments),
      bins: bins.write(pulls.bins),
    });
    kernel.dispatch(pass, 'shape', bindings, GRIDS.TERRAIN_COLUMNS * GRIDS.TERRAIN_ROWS);
  };
}
