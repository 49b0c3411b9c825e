/** Scores runs of mappings on the GPU, for the transposition algorithms that try them all. */
import wgsl from '../../wgsl/compute/score.wgsl?raw';
import { createFilledBuffer, createOutputBuffer, readBack } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel, WORKGROUP_SIZE } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { defineStruct } from '../gpu/struct.ts';
import { SCORE, type Scorer } from './reference/score.ts';

const RUN = defineStruct('Run', { goalCount: 'i32', siteCount: 'i32', first: 'i32', end: 'i32' });
const BEST = defineStruct('Best', { score: 'i32', prefix: 'i32', last: 'i32' });

export async function createGpuScorer(gpu: Gpu): Promise<Scorer> {
  const { device } = gpu;
  const kernel = await createKernel(device, 'score', [wgslConstants(SCORE), RUN.wgsl, BEST.wgsl, wgsl], ['score']);
  return async ({ goalCount, siteCount, target, space, penalties, choices }, use) => {
    const arrays = Object.entries({ goalWeights: target, siteWeights: space, penalties, choices });
    const tables = Object.fromEntries(
      arrays.map(([name, data]) => [name, createFilledBuffer(gpu, name, data, GPUBufferUsage.STORAGE)]),
    );
    try {
      return await use(async (first, count) => {
        const run = createFilledBuffer(
          gpu,
          'run',
          RUN.pack([{ goalCount, siteCount, first, end: first + count }]),
          GPUBufferUsage.UNIFORM,
        );
        const bests = createOutputBuffer(gpu, 'bests', Math.ceil(count / WORKGROUP_SIZE) * BEST.bytes);
        const encoder = device.createCommandEncoder({ label: 'score' });
        const pass = encoder.beginComputePass({ label: 'score' });
        kernel.dispatch(pass, 'score', kernel.bind({ ...tables, run, bests }), count);
        pass.end();
        device.queue.submit([encoder.finish()]);
        const found = BEST.unpack(await readBack(gpu, [bests]));
        gpu.destroy(run);
        gpu.destroy(bests);
        return found.reduce((best, next) => (next.score < best.score ? next : best));
      });
    } finally {
      for (const buffer of Object.values(tables)) gpu.destroy(buffer);
    }
  };
}
