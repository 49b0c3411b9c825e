/** Gets a device with the limits of the lowest common phone, and keeps count of the memory taken on it. */

export interface Gpu {
  device: GPUDevice;
  /** For reports, such as "google swiftshader". */
  adapterName: string;
  isSoftware: boolean;
  /** The size of all buffers and textures alive. */
  readonly bytes: number;
  createBuffer(label: string, size: number, usage: GPUBufferUsageFlags): GPUBuffer;
  createTexture(descriptor: GPUTextureDescriptor & { label: string; size: [number, number] }): GPUTexture;
  destroy(resource: GPUBuffer | GPUTexture): void;
}

export class NoWebGpuError extends Error {
  constructor() {
    super(
      'Wildwalk needs WebGPU, which this browser does not offer here. It works in Chrome or Edge 121 and later, ' +
        'Safari 26 and later, and Samsung Internet 25 and later, on a page served over HTTPS or from localhost.',
    );
  }
}

function bytesOf(resource: GPUBuffer | GPUTexture): number {
  if ('size' in resource) return resource.size;
  const texel = resource.format === 'rgba32uint' ? 16 : resource.format === 'depth16unorm' ? 2 : 4;
  return resource.width * resource.height * resource.sampleCount * texel;
}

export async function requestGpu(): Promise<Gpu> {
  const adapter = await navigator.gpu?.requestAdapter({ featureLevel: 'compatibility' });
  if (!adapter) throw new NoWebGpuError();
  const requiredFeatures = (['timestamp-query'] as const).filter((feature) => adapter.features.has(feature));
  const device = await adapter.requestDevice({ label: 'wildwalk', requiredFeatures });
  const { vendor, architecture, description, isFallbackAdapter } = adapter.info;
  let bytes = 0;
  const counted = <Resource extends GPUBuffer | GPUTexture>(resource: Resource): Resource => {
    bytes += bytesOf(resource);
    return resource;
  };
  return {
    device,
    adapterName: description || `${vendor} ${architecture}`.trim() || 'unnamed adapter',
    isSoftware: isFallbackAdapter,
    get bytes() {
      return bytes;
    },
    createBuffer: (label, size, usage) => counted(device.createBuffer({ label, size, usage })),
    createTexture: (descriptor) => counted(device.createTexture(descriptor)),
    destroy(resource) {
      bytes -= bytesOf(resource);
      resource.destroy();
    },
  };
}
