/** Filling, reusing and reading back buffers. */
import type { Gpu } from './device.ts';

type Data = ArrayBuffer | ArrayBufferView<ArrayBuffer>;

/** Larger than any one struct, since a binding must hold at least one element. */
const SMALLEST_BYTES = 256;

export function createFilledBuffer(gpu: Gpu, label: string, data: Data, usage: GPUBufferUsageFlags): GPUBuffer {
  const buffer = gpu.createBuffer(label, data.byteLength, usage | GPUBufferUsage.COPY_DST);
  gpu.device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

/** A buffer that a shader fills, and that can be copied from and cleared. */
export function createOutputBuffer(gpu: Gpu, label: string, bytes: number): GPUBuffer {
  return gpu.createBuffer(label, bytes, GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST);
}

/** A buffer for data of varying size. It is replaced only when the data outgrows it, or shrinks far below it. */
export class ElasticBuffer {
  buffer: GPUBuffer;
  readonly #gpu: Gpu;

  constructor(gpu: Gpu, label: string, usage: GPUBufferUsageFlags) {
    this.#gpu = gpu;
    this.buffer = gpu.createBuffer(label, SMALLEST_BYTES, usage | GPUBufferUsage.COPY_DST);
  }

  write(data: Data): GPUBuffer {
    const { label, size, usage } = this.buffer;
    const fitting = Math.max(SMALLEST_BYTES, 2 ** Math.ceil(Math.log2(data.byteLength)));
    if (fitting > size || fitting < size / 4) {
      this.#gpu.destroy(this.buffer);
      this.buffer = this.#gpu.createBuffer(label, fitting, usage);
    }
    this.#gpu.device.queue.writeBuffer(this.buffer, 0, data);
    return this.buffer;
  }
}

/** Copies the first bytes of each buffer back, one after another. For statistics and checks, never for a frame. */
export async function readBack(
  gpu: Gpu,
  sources: GPUBuffer[],
  bytesEach = sources[0]?.size ?? 0,
): Promise<ArrayBuffer> {
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  const staging = gpu.device.createBuffer({ label: 'read-back', size: sources.length * bytesEach, usage });
  const encoder = gpu.device.createCommandEncoder({ label: 'read-back' });
  for (const [i, source] of sources.entries()) encoder.copyBufferToBuffer(source, 0, staging, i * bytesEach, bytesEach);
  gpu.device.queue.submit([encoder.finish()]);
  await staging.mapAsync(GPUMapMode.READ);
  const data = staging.getMappedRange().slice(0);
  staging.destroy();
  return data;
}
