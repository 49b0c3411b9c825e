/** From a chunk's mapped furniture and its streets to the list of `furniture`, and the `lampLight`. */
import terrainWgsl from '../../wgsl/common/terrain.wgsl?raw';
import wgsl from '../../wgsl/compute/furnish.wgsl?raw';
import { ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { FURNITURE, LAMP_WAY, LAMPS, NO_LEVEL } from '../world/layout.ts';
import { LAMP } from './reference/furnish.ts';
import { VEGETATION } from './reference/vegetation.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

export async function createFurnishStage(gpu: Gpu): Promise<Stage> {
  const tables = wgslConstants({ ...LAMPS, ...VEGETATION, LAMP, NO_LEVEL });
  const parts = [...STAGE_WGSL, FURNITURE.wgsl, LAMP_WAY.wgsl, tables, terrainWgsl, wgsl];
  const kernel = await createKernel(gpu.device, 'furnish', parts, ['furnish']);
  const mapped = new ElasticBuffer(gpu, 'mapped furniture', GPUBufferUsage.STORAGE);
  const ways = new ElasticBuffer(gpu, 'lamp ways', GPUBufferUsage.STORAGE);
  return (pass, buffers, _, structures) => {
    if (!structures) return;
    const { mappedFurniture, lampWays } = structures.mesh;
    const bindings = kernel.bind({ ...buffers, mapped: mapped.write(mappedFurniture), ways: ways.write(lampWays) });
    kernel.dispatch(
      pass,
      'furnish',
      bindings,
      mappedFurniture.byteLength / FURNITURE.bytes + lampWays.byteLength / LAMP_WAY.bytes,
    );
  };
}
