/** The buffers and textures that every frame uses, whatever the chunks and the quality. */
import { HORIZON_BYTES } from '../compute/horizon.ts';
import { DETAIL_LEVELS, DRAW, INSTANCE, LISTS, SIGHT } from '../compute/reference/cull.ts';
import { GRASS, TUFT } from '../compute/reference/grass.ts';
import type { FrameResources } from '../compute/sight.ts';
import { createFilledBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { GRAIN_SIDE, grainTexels } from './grain.ts';
import { groundMeshes } from './ground-mesh.ts';
import { horizonIndices } from './horizon-mesh.ts';
import { bakeModels, modelIndices, PART_INDICES } from './models/bake.ts';
import { SCENE, SHADOW_FORMAT, TUFT_SHAPE } from './pipelines.ts';

export interface Assets {
  frame: FrameResources;
  /** The rest of what `scene.wgsl` binds. Its shadow map is a blank one, for passes that have none to read. */
  bound: {
    scene: GPUBuffer;
    shadowMap: GPUTexture;
    shadowSampler: GPUSampler;
    grain: GPUTexture;
    tiling: GPUSampler;
    models: GPUTexture;
  };
  /** A copy of each of `frame.draws`. In Safari 26, indirect draws that share a buffer in a pass can hang the GPU. */
  indirect: GPUBuffer[];
  /** By level of detail. */
  grounds: { indices: GPUBuffer; bandStarts: number[] }[];
  modelIndices: GPUBuffer;
  tuftIndices: GPUBuffer;
  horizon: { points: GPUBuffer; indices: GPUBuffer };
}

const TUFT_INDICES = 3 * (TUFT_SHAPE.BLADES + 2);

/** The indirect arguments before any instance is counted. */
export const EMPTY_DRAWS = DRAW.pack(
  [...[...DETAIL_LEVELS, ...DETAIL_LEVELS].map((level) => level.parts * PART_INDICES), TUFT_INDICES].map((indices) => ({
    indices,
    instances: 0,
    firstIndex: 0,
    baseVertex: 0,
    firstInstance: 0,
  })),
);

export function createAssets(gpu: Gpu): Assets {
  const { device } = gpu;
  const { COPY_DST, COPY_SRC, INDEX, INDIRECT, STORAGE, UNIFORM, VERTEX } = GPUBufferUsage;
  const texture = (
    label: string,
    format: GPUTextureFormat,
    size: [number, number],
    texels: ArrayBufferView<ArrayBuffer>,
  ): GPUTexture => {
    const made = gpu.createTexture({
      label,
      size,
      format,
      usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
    });
    device.queue.writeTexture({ texture: made }, texels, { bytesPerRow: texels.byteLength / size[1] }, size);
    return made;
  };
  const models = bakeModels();
  const smooth = { magFilter: 'linear', minFilter: 'linear' } as const;
  return {
    frame: {
      sight: gpu.createBuffer('sight', SIGHT.bytes, UNIFORM | COPY_DST),
      draws: gpu.createBuffer('counted draws', EMPTY_DRAWS.byteLength, STORAGE | COPY_DST | COPY_SRC),
      instances: gpu.createBuffer(
        'plant instances',
        LISTS.GRASS_LIST * LISTS.LIST_CAPACITY * INSTANCE.bytes,
        STORAGE | VERTEX | COPY_SRC,
      ),
      tufts: gpu.createBuffer('tufts', GRASS.MAX_TUFTS * TUFT.bytes, STORAGE | VERTEX | COPY_SRC),
    },
    bound: {
      scene: gpu.createBuffer('scene', SCENE.bytes, UNIFORM | COPY_DST),
      shadowMap: gpu.createTexture({
        label: 'blank shadow map',
        size: [1, 1],
        format: SHADOW_FORMAT,
        usage: GPUTextureUsage.TEXTURE_BINDING,
      }),
      shadowSampler: device.createSampler({ label: 'shadow', compare: 'greater-equal', ...smooth }),
      grain: texture('grain', 'rgba8unorm', [GRAIN_SIDE, GRAIN_SIDE], grainTexels()),
      tiling: device.createSampler({ label: 'tiling', addressModeU: 'repeat', addressModeV: 'repeat', ...smooth }),
      models: texture('models', 'rgba32uint', models.size, models.texels),
    },
    indirect: Array.from({ length: EMPTY_DRAWS.byteLength / DRAW.bytes }, (_, list) =>
      gpu.createBuffer(`indirect draw ${list}`, DRAW.bytes, INDIRECT | COPY_DST),
    ),
    grounds: groundMeshes().map(({ indices, bandStarts }, level) => ({
      indices: createFilledBuffer(gpu, `ground indices ${level}`, indices, INDEX),
      bandStarts,
    })),
    horizon: {
      points: gpu.createBuffer('horizon points', HORIZON_BYTES, STORAGE | VERTEX | COPY_SRC | COPY_DST),
      indices: createFilledBuffer(gpu, 'horizon indices', horizonIndices(), INDEX),
    },
    modelIndices: createFilledBuffer(gpu, 'model indices', modelIndices(), INDEX),
    tuftIndices: createFilledBuffer(
      gpu,
      'tuft indices',
      new Uint16Array(TUFT_INDICES).map((_, i) => i),
      INDEX,
    ),
  };
}
