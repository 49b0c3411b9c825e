/** The buffers and textures that every frame uses, whatever the chunks and the quality. */
import { HORIZON_BYTES } from '../compute/horizon.ts';
import { DETAIL_LEVELS, DRAW, FIRST_MODELS, INSTANCE, LISTS, SIGHT } from '../compute/reference/frame.ts';
import { GRASS, TUFT } from '../compute/reference/grass.ts';
import type { FrameResources } from '../compute/sight.ts';
import { createFilledBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createFilledTexture } from '../gpu/textures.ts';
import type { Baked } from './baked.ts';
import { modelIndices, PART_INDICES } from './models/bake.ts';
import { SCENE, SHADOW_FORMAT, TUFT_SHAPE } from './pipelines.ts';
import type { Theme } from './theme.ts';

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
    meshes: GPUTexture;
  };
  /** The indirect arguments before any instance is counted. A draw without indices reads them alike. */
  emptyDraws: ArrayBuffer;
  /** A copy of each of `frame.draws`. In Safari 26, indirect draws that share a buffer in a pass can hang the GPU. */
  indirect: GPUBuffer[];
  /** By level of detail. */
  grounds: { indices: GPUBuffer; bandStarts: number[] }[];
  modelIndices: GPUBuffer;
  tuftIndices: GPUBuffer;
  horizon: { points: GPUBuffer; indices: GPUBuffer };
}

const TUFT_INDICES = 3 * (TUFT_SHAPE.BLADES + 2);

const MOTE_INDICES = 6;

function emptyDraws({ vertexCounts }: Theme): ArrayBuffer {
  const levels = DETAIL_LEVELS.map((level) => level.parts * PART_INDICES);
  const mesh = Math.max(0, ...vertexCounts.slice(0, FIRST_MODELS.FIRST_FURNITURE));
  const counts = [...levels, ...levels, mesh, mesh, TUFT_INDICES, MOTE_INDICES];
  return DRAW.pack(
    counts.map((indices) => ({ indices, instances: 0, firstIndex: 0, baseVertex: 0, firstInstance: 0 })),
  );
}

export function createAssets(gpu: Gpu, theme: Theme, baked: Baked): Assets {
  const { device } = gpu;
  const { COPY_DST, COPY_SRC, INDEX, INDIRECT, STORAGE, UNIFORM, VERTEX } = GPUBufferUsage;
  const draws = emptyDraws(theme);
  const smooth = { magFilter: 'linear', minFilter: 'linear' } as const;
  return {
    frame: {
      sight: gpu.createBuffer('sight', SIGHT.bytes, UNIFORM | COPY_DST),
      draws: gpu.createBuffer('counted draws', draws.byteLength, STORAGE | COPY_DST | COPY_SRC),
      instances: gpu.createBuffer(
        'plant instances',
        (theme.standIns.length > 0 ? LISTS.GRASS_LIST : LISTS.MESH_LIST) * LISTS.LIST_CAPACITY * INSTANCE.bytes,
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
      grain: createFilledTexture(gpu, 'grain', 'rgba8unorm', baked.grain),
      tiling: device.createSampler({ label: 'tiling', addressModeU: 'repeat', addressModeV: 'repeat', ...smooth }),
      models: createFilledTexture(gpu, 'models', 'rgba32uint', baked.models),
      meshes: createFilledTexture(gpu, 'meshes', 'rgba32uint', theme.meshes),
    },
    emptyDraws: draws,
    indirect: Array.from({ length: draws.byteLength / DRAW.bytes }, (_, list) =>
      gpu.createBuffer(`indirect draw ${list}`, DRAW.bytes, INDIRECT | COPY_DST),
    ),
    grounds: baked.grounds.map(({ indices, bandStarts }, level) => ({
      indices: createFilledBuffer(gpu, `ground indices ${level}`, indices, INDEX),
      bandStarts,
    })),
    horizon: {
      points: gpu.createBuffer('horizon points', HORIZON_BYTES, STORAGE | VERTEX | COPY_SRC | COPY_DST),
      indices: createFilledBuffer(gpu, 'horizon indices', baked.horizon, INDEX),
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
