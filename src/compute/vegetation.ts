/** From discs and mapped trees to the list of `plants`. */
import terrainWgsl from '../../wgsl/common/terrain.wgsl?raw';
import wgsl from '../../wgsl/compute/vegetation.wgsl?raw';
import { ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import type { BiomeTable } from '../world/biome-table.ts';
import { DISC } from '../world/layout.ts';
import { cellColumns, SCATTER } from './reference/scatter.ts';
import { VEGETATION } from './reference/vegetation.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

export async function createVegetationStage(gpu: Gpu, table: BiomeTable): Promise<Stage> {
  const parts = [...STAGE_WGSL, wgslConstants({ ...VEGETATION, ...table.lists }), terrainWgsl, wgsl];
  const kernel = await createKernel(gpu.device, 'vegetation', parts, ['growPlants']);
  const trees = new ElasticBuffer(gpu, 'mapped trees', GPUBufferUsage.STORAGE);
  return (pass, buffers, input) => {
    const discs = SCATTER.ROUNDS * SCATTER.CELL_ROWS * cellColumns(input.chunk.row);
    const bindings = kernel.bind({ ...buffers, trees: trees.write(input.trees) });
    kernel.dispatch(pass, 'growPlants', bindings, discs + input.trees.byteLength / DISC.bytes);
  };
}
