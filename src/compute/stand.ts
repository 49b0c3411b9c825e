/** From a chunk's mesh and its `terrain` to `vertices` that stand on the ground. */
import terrainWgsl from '../../wgsl/common/terrain.wgsl?raw';
import wgsl from '../../wgsl/compute/stand.wgsl?raw';
import { ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { FOOTINGS, STRUCTURE_VERTEX } from '../world/layout.ts';
import { STAND } from './reference/stand.ts';
import { VEGETATION } from './reference/vegetation.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

export async function createStandStage(gpu: Gpu): Promise<Stage> {
  const tables = wgslConstants({ ...STAND, ...FOOTINGS, ...VEGETATION });
  const parts = [...STAGE_WGSL, STRUCTURE_VERTEX.wgsl, tables, terrainWgsl, wgsl];
  const kernel = await createKernel(gpu.device, 'stand', parts, ['probe', 'stand']);
  const footings = new ElasticBuffer(gpu, 'footings', GPUBufferUsage.STORAGE);
  return (pass, buffers, _, structures) => {
    const size = structures?.mesh.vertices.byteLength;
    if (!size) return;
    const vertices = { buffer: structures.target.write(structures.mesh.vertices), size };
    const bindings = kernel.bind({ ...buffers, vertices, footings: footings.write(structures.mesh.footings) });
    kernel.dispatch(pass, 'probe', bindings, size / STRUCTURE_VERTEX.bytes);
    kernel.dispatch(pass, 'stand', bindings, size / STRUCTURE_VERTEX.bytes);
  };
}
