/** Textures that the host fills. */
import type { Gpu } from './device.ts';

export interface Texels {
  texels: ArrayBufferView<ArrayBuffer>;
  size: [number, number];
}

export function writeRows({ device }: Gpu, texture: GPUTexture, { texels, size }: Texels, firstRow = 0): void {
  const layout = { bytesPerRow: texels.byteLength / size[1] };
  device.queue.writeTexture({ texture, origin: [0, firstRow] }, texels, layout, size);
}

export function createFilledTexture(gpu: Gpu, label: string, format: GPUTextureFormat, content: Texels): GPUTexture {
  const usage = GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST;
  const texture = gpu.createTexture({ label, size: content.size, format, usage });
  writeRows(gpu, texture, content);
  return texture;
}
