/** The GPU memory of loaded chunks. A slot that one chunk leaves is taken by the next. */
import { type ChunkComputer, type ChunkOutputs, OUTPUT_BYTES, type StageName } from '../compute/chunk-computer.ts';
import { PLACEMENT } from '../compute/reference/frame.ts';
import { MASK_IMAGE_WORDS } from '../compute/reference/masks.ts';
import type { PackedChunk } from '../compute/reference/packed.ts';
import type { ChunkResources } from '../compute/sight.ts';
import { chunkOrigin } from '../geo/chunk.ts';
import type { Bindings } from '../gpu/bindings.ts';
import { ElasticBuffer } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import type { Timing } from '../gpu/pass-timer.ts';
import type { Mesh } from '../structures/mesh.ts';
import { BUILT_UP } from '../world/built-up.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import { GRIDS, LAMPS } from '../world/layout.ts';
import type { GrowthSettings } from '../world/settings.ts';

export interface ChunkContent {
  input: ChunkInput;
  mesh: Mesh;
}

interface Memory {
  resources: ChunkResources;
  vertices: ElasticBuffer;
  indices: ElasticBuffer;
  /** A byte for each building, from 0 while it stands to 255 once it has sunk; and what was last written there. */
  sinks: { buffer: GPUBuffer; bytes?: Uint8Array };
  bindings: GPUBindGroup;
}

export interface Slot extends Memory {
  content: ChunkContent;
  settings: GrowthSettings;
  /** The metres above sea level between which its ground and plants lie. */
  heights: [number, number];
}

/** Buildings of a chunk beyond this many never sink. */
export const MOST_SINKING = 4096;

const NONE_SUNK = new Uint8Array(MOST_SINKING);
const MASK_SIZE: [number, number] = [GRIDS.MASK_COLUMNS, GRIDS.MASK_ROWS];
const LIGHT_SIZE: [number, number] = [GRIDS.TERRAIN_COLUMNS, GRIDS.TERRAIN_ROWS];
const BUILT_UP_SIZE: [number, number] = [BUILT_UP.BUILT_UP_COLUMNS, BUILT_UP.BUILT_UP_ROWS];
const COPIED = ['terrain', 'biomes', 'plants', 'furniture'] as const;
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
  fill(
    content: ChunkContent,
    settings: GrowthSettings,
    shownAt: number,
    source: ChunkComputer | PackedChunk,
    timing?: Timing<StageName>,
  ): void {
    const { input, mesh } = content;
    const { device } = this.#gpu;
    const outputs = this.#outputs;
    const before = this.filled.get(input.chunk.id);
    const memory = before ?? this.#spare.pop() ?? this.#allocate();
    const { resources } = memory;
    if (!before)
      device.queue.writeBuffer(resources.placement, 0, PLACEMENT.pack([{ origin: chunkOrigin(input.chunk), shownAt }]));
    if (before?.content !== content) memory.indices.write(mesh.indices);
    const encoder = device.createCommandEncoder({ label: 'chunk' });
    if ('encode' in source)
      source.encode(encoder, input, settings, { structures: { mesh, target: memory.vertices }, timing });
    else {
      for (const name of [...COPIED, 'masks', 'lampLight'] as const)
        device.queue.writeBuffer(outputs[name], 0, source[name]);
      memory.vertices.write(source.vertices);
    }
    for (const name of COPIED) encoder.copyBufferToBuffer(outputs[name], 0, resources[name], 0, OUTPUT_BYTES[name]);
    for (const [image, texture] of [resources.roadMask, resources.plotMask].entries()) {
      const texels = {
        buffer: outputs.masks,
        offset: image * MASK_IMAGE_WORDS * 4,
        bytesPerRow: GRIDS.MASK_STRIDE * 4,
      };
      encoder.copyBufferToTexture(texels, { texture }, MASK_SIZE);
    }
    const light = { buffer: outputs.lampLight, bytesPerRow: LAMPS.LIGHT_STRIDE * 4 };
    encoder.copyBufferToTexture(light, { texture: resources.lampMask }, LIGHT_SIZE);
    device.queue.writeTexture(
      { texture: resources.builtUp },
      input.builtUp,
      { bytesPerRow: BUILT_UP_SIZE[0] },
      BUILT_UP_SIZE,
    );
    timing?.resolve(encoder);
    device.queue.submit([encoder.finish()]);
    const [lowest, highest] = [Math.min(...input.elevation) / 100, Math.max(...input.elevation) / 100];
    this.filled.set(input.chunk.id, {
      ...memory,
      content,
      settings,
      heights: [lowest - HEIGHT_SLACK_METRES, highest + HEIGHT_SLACK_METRES],
    });
  }

  /** By chunk id. An array that was given before is taken to be unchanged. */
  sink(sinks: ReadonlyMap<number, Uint8Array<ArrayBuffer>>): void {
    for (const [id, slot] of this.filled) {
      const bytes = sinks.get(id);
      if (bytes !== slot.sinks.bytes) this.#gpu.device.queue.writeBuffer(slot.sinks.buffer, 0, bytes ?? NONE_SUNK);
      slot.sinks.bytes = bytes;
    }
  }

  free(chunkId: number): void {
    const slot = this.filled.get(chunkId);
    if (!slot) return;
    this.filled.delete(chunkId);
    const { resources, vertices, indices, sinks, bindings } = slot;
    if (this.#spare.length < SPARE_SLOTS) this.#spare.push({ resources, vertices, indices, sinks, bindings });
    else
      for (const resource of [...Object.values(resources), vertices.buffer, indices.buffer, sinks.buffer])
        this.#gpu.destroy(resource);
  }

  #allocate(): Memory {
    const gpu = this.#gpu;
    const { COPY_DST, COPY_SRC, INDEX, STORAGE, UNIFORM, VERTEX } = GPUBufferUsage;
    const copy = (name: (typeof COPIED)[number]): GPUBuffer =>
      gpu.createBuffer(`chunk ${name}`, OUTPUT_BYTES[name], COPY_DST | COPY_SRC | STORAGE | VERTEX);
    const mask = (label: string, size = MASK_SIZE, format: GPUTextureFormat = 'rgba8unorm'): GPUTexture =>
      gpu.createTexture({ label, size, format, usage: GPUTextureUsage.COPY_DST | GPUTextureUsage.TEXTURE_BINDING });
    const resources = {
      placement: gpu.createBuffer('chunk placement', PLACEMENT.bytes, COPY_DST | UNIFORM),
      terrain: copy('terrain'),
      biomes: copy('biomes'),
      plants: copy('plants'),
      furniture: copy('furniture'),
      lampMask: mask('lamp mask', LIGHT_SIZE),
      builtUp: mask('built-up', BUILT_UP_SIZE, 'r8uint'),
      roadMask: mask('road mask'),
      plotMask: mask('plot mask'),
    };
    const sinks = gpu.createBuffer('sinks', MOST_SINKING, COPY_DST | UNIFORM);
    return {
      resources,
      sinks: { buffer: sinks },
      vertices: new ElasticBuffer(gpu, 'structure vertices', VERTEX | STORAGE),
      indices: new ElasticBuffer(gpu, 'structure indices', INDEX),
      bindings: this.#layout.bind({ ...resources, sinks }),
    };
  }
}
