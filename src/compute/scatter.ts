/** Stage 4a: the `discs` on which plants may grow. */
import wgsl from '../../wgsl/compute/scatter.wgsl?raw';
import { createFilledBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { defineStruct } from '../gpu/struct.ts';
import { SCATTER, stepSize } from './reference/scatter.ts';
import { STAGE_WGSL, type Stage } from './stage.ts';

/** Even steps propose and odd steps resolve. */
const SCATTER_STEP = defineStruct('ScatterStep', { number: 'i32' });

export async function createScatterStage(gpu: Gpu): Promise<Stage> {
  const kernel = await createKernel(
    gpu.device,
    'scatter',
    [...STAGE_WGSL, SCATTER_STEP.wgsl, wgsl],
    ['propose', 'resolve'],
  );
  const steps = Array.from({ length: SCATTER.STEPS }, (_, number) =>
    createFilledBuffer(gpu, `scatter step ${number}`, SCATTER_STEP.pack([{ number }]), GPUBufferUsage.UNIFORM),
  );
  return (pass, buffers, { chunk }) => {
    for (const [number, step] of steps.entries()) {
      const { columns, rows } = stepSize(chunk.row, number);
      kernel.dispatch(
        pass,
        number % 2 === 0 ? 'propose' : 'resolve',
        kernel.bind({ ...buffers, step }),
        columns * rows,
      );
    }
  };
}
