/** The browser's side of the GPU tests. A validation error fails the call that caused it. */
import { createChunkComputer } from '../../src/compute/chunk-computer.ts';
import { requestGpu } from '../../src/gpu/device.ts';
import { fromWire, toWire } from './wire.ts';

const gpu = await requestGpu();
const computer = await createChunkComputer(gpu);

const calls = {
  limits: () => ({ invocations: gpu.device.limits.maxComputeInvocationsPerWorkgroup }),
  /** The biome at every eighth terrain point of each chunk, but for the north and east borders. */
  async biomeGrids(inputs, settings) {
    const grids = [];
    for (const input of inputs) {
      const { biomes } = await computer.computeAndRead(input, settings);
      grids.push(Array.from({ length: 128 }, (_, i) => biomes[(i >> 4) * 8 * 129 + (i & 15) * 8].biome));
    }
    return grids;
  },
  async compute(input, settings, only) {
    const results = await computer.computeAndRead(input, settings);
    return only ? Object.fromEntries(only.map((name) => [name, results[name]])) : results;
  },
};

export async function call(name, wiredArguments) {
  gpu.device.pushErrorScope('validation');
  const result = await calls[name](...fromWire(wiredArguments));
  const error = await gpu.device.popErrorScope();
  if (error) throw new Error(error.message);
  return toWire(result);
}
