/** The GPU memory of loaded chunks. A slot that one chunk leaves is taken by the next. */
import { type ChunkComputer, type ChunkOutputs, OUTPUT_BYTES } from '../compute/chunk-computer.ts';
import { PLACEMENT } from '../compute/reference/cull.ts';
import { MASK_IMAGE_WORDS } from '../compute/reference/masks.ts';
import type { PackedChunk } from '../compute/reference/packed.ts';
import type { ChunkResources } from '../compute/sight.ts';
import { chunkOrigin } from '../geo/chunk.ts';
import type { Bindings } from '../gpu/bindings.ts';
import { ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import type { Mesh } from '../structures/mesh.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import { GRIDS } from '../world/layout.ts';
import type { GrowthSettings } from '../world/settings.ts';

export interface ChunkContent {
  input: ChunkInput;
  mesh: Mesh;
}

interface Memory {
  resources: ChunkResources;
  vertices: ElasticBuffer;
  indices: ElasticBuffer;
  bindings: GPUBindGroup;
}

export interface Slot extends Memory {
  content: ChunkContent;
  settings: GrowthSettings;
  /** The metres above sea level between which its ground and plants lie. */
  heights: [number, number];
}

const MASK_SIZE: [number, number] = [GRIDS.MASK_COLUMNS, GRIDS.MASK_ROWS];
const COPIED = ['terrain', 'biomes', 'plants'] as const;
/** About one row of chunks, which is what a walk frees at a time. */
const SPARE_SLOTS = 4;
/** Water and roads move the ground away from the elevation grid, and plants stand on it. */
const HEIGHT_SLACK_METRES = 50;

export class Slots {
  /** By chunk id. */
  readonly filled = new Map<number, Slot>();
  readonly #spare: Memory[] = [];
  readonly #gpu: Gpu;
  readonly #outputs: ChunkOutputs;
  readonly #layout: Bindings;

  constructor(gpu: Gpu, outputs: ChunkOutputs, layout: Bindings) {
    this.#gpu = gpu;
    this.#outputs = outputs;
    this.#layout = layout;
  }

  /** Computes a chunk, or takes what the CPU computed, and keeps the results. A chunk that was not there before eases in from `shownAt`. */
  fill(content: ChunkContent, settings: GrowthSettings, shownAt: number, source: ChunkComputer | PackedChunk): void {
    const { input, mesh } = content;
    const { device } = this.#gpu;
    const outputs = this.#outputs;
    const before = this.filled.get(input.chunk.id);
    const memory = before ?? this.#spare.pop() ?? this.#allocate();
    const { resources } = memory;
    if (!before)
      device.queue.writeBuffer(resources.placement, 0, PLACEMENT.pack([{ origin: chunkOrigin(input.chunk), shownAt }]));
    if (before?.content !== content) {
      memory.vertices.write(mesh.vertices);
      memory.indices.write(mesh.indices);
    }
    const encoder = device.createCommandEncoder({ label: 'chunk' });
    if ('encode' in source) source.encode(encoder, input, settings);
    else
      for (const [name, bytes] of Object.entries(source))
        device.queue.writeBuffer(outputs[name as keyof PackedChunk], 0, bytes);
    for (const name of COPIED) encoder.copyBufferToBuffer(outputs[name], 0, resources[name], 0, OUTPUT_BYTES[name]);
    for (const [image, texture] of [resources.roadMask, resources.plotMask].entries()) {
      const texels = {
        buffer: outputs.masks,
        offset: image * MASK_IMAGE_WORDS * 4,
        bytesPerRow: GRIDS.MASK_STRIDE * 4,
      };
      encoder.copyBufferToTexture(texels, { texture }, MASK_SIZE);
    }
    device.queue.submit([encoder.finish()]);
    const [lowest, highest] = [Math.min(...input.elevation) / 100, Math.max(...input.elevation) / 100];
    this.filled.set(input.chunk.id, {
      ...memory,
      content,
      settings,
      heights: [lowest - HEIGHT_SLACK_METRES, highest + HEIGHT_SLACK_METRES],
    });
  }

  free(chunkId: number): void {
    const slot = this.filled.get(chunkId);
    if (!slot) return;
    this.filled.delete(chunkId);
    const { resources, vertices, indices, bindings } = slot;
    if (this.#spare.length < SPARE_SLOTS) this.#spare.push({ resources, vertices, indices, bindings });
    else
      for (const resource of [...Object.values(resources), vertices.buffer, indices.buffer])
        this.#gpu.destroy(resource);
  }

  #allocate(): Memory {
    const gpu = this.#gpu;
    const { COPY_DST, COPY_SRC, INDEX, STORAGE, UNIFORM, VERTEX } = GPUBufferUsage;
    const copy = (name: (typeof COPIED)[number]): GPUBuffer =>
      gpu.createBuffer(`chunk ${name}`, OUTPUT_BYTES[name], COPY_DST | COPY_SRC | STORAGE | VERTEX);
    const mask = (label: string): GPUTexture =>
      gpu.createTexture({
        label,
        size: MASK_SIZE,
        format: 'rgba8unorm',
        usage: GPUTextureUsage.COPY_DST | GPUTextureUsage.TEXTURE_BINDING,
      });
    const resources = {
      placement: gpu.createBuffer('chunk placement', PLACEMENT.bytes, COPY_DST | UNIFORM),
      terrain: copy('terrain'),
      biomes: copy('biomes'),
      plants: copy('plants'),
      roadMask: mask('road mask'),
      plotMask: mask('plot mask'),
    };
    return {
      resources,
      vertices: new ElasticBuffer(gpu, 'structure vertices', VERTEX),
      indices: new ElasticBuffer(gpu, 'structure indices', INDEX),
      bindings: this.#layout.bind(resources),
    };
  }
}
