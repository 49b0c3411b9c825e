/** From coarse elevation and the rim of the loaded world to the `points` of the distant one. */
import wgsl from '../../wgsl/compute/horizon.wgsl?raw';
import { ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createKernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { HORIZON, HORIZON_PARAMS, HORIZON_POINT, type HorizonInput, SPOKE } from '../world/horizon.ts';

export const HORIZON_BYTES = HORIZON.RINGS * HORIZON.SPOKES * HORIZON_POINT.bytes;

/** Uploads the input and submits the stage. */
export type HorizonStage = (input: HorizonInput) => void;

export async function createHorizonStage(gpu: Gpu, points: GPUBuffer): Promise<HorizonStage> {
  const { device } = gpu;
  const parts = [wgslConstants(HORIZON), HORIZON_PARAMS.wgsl, SPOKE.wgsl, HORIZON_POINT.wgsl, wgsl];
  const kernel = await createKernel(device, 'horizon', parts, ['horizon']);
  const params = new ElasticBuffer(gpu, 'horizon parameters', GPUBufferUsage.UNIFORM);
  const [samples, spokes, radii] = ['samples', 'spokes', 'radii'].map(
    (name) => new ElasticBuffer(gpu, `horizon ${name}`, GPUBufferUsage.STORAGE),
  );
  return (input) => {
    const bindings = kernel.bind({
      points,
      params: params.write(HORIZON_PARAMS.pack([input.params])),
      samples: samples.write(input.samples),
      spokes: spokes.write(SPOKE.pack(input.spokes)),
      radii: radii.write(input.radii),
    });
    const encoder = device.createCommandEncoder({ label: 'horizon' });
    const pass = encoder.beginComputePass({ label: 'horizon' });
    kernel.dispatch(pass, 'horizon', bindings, HORIZON.RINGS * HORIZON.SPOKES);
    pass.end();
    device.queue.submit([encoder.finish()]);
  };
}
