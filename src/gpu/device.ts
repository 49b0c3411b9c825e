/** Gets a device with the limits of the lowest common phone, and keeps count of the memory taken on it. */
import { BROWSERS } from './browsers.ts';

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
    const able = BROWSERS.filter(({ world }) => world).map(({ name, world }) => `${name} ${world}`);
    super(
      `Wildwalk needs WebGPU, which this browser does not offer here. It works in ${able.join(', ')} and later, ` +
        'on a page served over HTTPS or from localhost.',
    );
  }
}

function bytesOf(resource: GPUBuffer | GPUTexture): number {
  if ('size' in resource) return resource.size;
  const texel = resource.format === 'rgba32uint' ? 16 : resource.format === 'depth16unorm' ? 2 : 4;
  return resource.width * resource.height * resource.sampleCount * texel;
}

/** What an adapter had before Chrome 127 gave it `info`, and Chrome 136 moved `isFallbackAdapter` there. */
interface EarlyAdapter {
  isFallbackAdapter?: boolean;
  requestAdapterInfo?(): Promise<GPUAdapterInfo>;
}

async function describe(adapter: GPUAdapter & EarlyAdapter): Promise<Pick<Gpu, 'adapterName' | 'isSoftware'>> {
  const info: Partial<GPUAdapterInfo> = adapter.info ?? (await adapter.requestAdapterInfo?.()) ?? {};
  const family = [info.vendor, info.architecture].filter(Boolean).join(' ');
  return {
    adapterName: info.description || family || 'unnamed adapter',
    isSoftware: info.isFallbackAdapter ?? adapter.isFallbackAdapter ?? false,
  };
}

/** Runs commands, and gives the first error that they cause. Safari 26 reports none outside such a scope. */
export async function errorIn(device: GPUDevice, run: () => void): Promise<GPUError | undefined> {
  const filters = ['validation', 'out-of-memory'] as const;
  for (const filter of filters) device.pushErrorScope(filter);
  let popped: Promise<GPUError | null>[];
  try {
    run();
  } finally {
    // A scope rejects once the device is lost, which is dealt with elsewhere.
    popped = filters.map(() => device.popErrorScope().catch(() => null));
  }
  return (await Promise.all(popped)).find((error) => error !== null);
}

export async function requestGpu(): Promise<Gpu> {
  const adapter = await navigator.gpu?.requestAdapter({ featureLevel: 'compatibility' });
  if (!adapter) throw new NoWebGpuError();
  const requiredFeatures = (['timestamp-query'] as const).filter((feature) => adapter.features.has(feature));
  const device = await adapter.requestDevice({ label: 'wildwalk', requiredFeatures });
  let bytes = 0;
  const counted = <Resource extends GPUBuffer | GPUTexture>(resource: Resource): Resource => {
    bytes += bytesOf(resource);
    return resource;
  };
  return {
    device,
    ...(await describe(adapter)),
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
