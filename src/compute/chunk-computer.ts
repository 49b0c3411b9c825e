/** Runs the compute stages for one chunk after another, in one set of buffers. */
import { chunkOrigin } from '../geo/chunk.ts';
import { createOutputBuffer, ElasticBuffer, readBack } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import type { Timing } from '../gpu/pass-timer.ts';
import { unpackCounted } from '../gpu/struct.ts';
import { DEFAULT_TABLE } from '../world/biome-table.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import {
  AREA,
  BIOME_POINT,
  DISC,
  type Disc,
  FURNITURE,
  GRIDS,
  LAMP_WAY,
  LAMPS,
  MAX_FURNITURE,
  MAX_PLANTS,
  PLANT,
  type Standing,
  TERRAIN_POINT,
  type TerrainPoint,
} from '../world/layout.ts';
import type { GrowthSettings } from '../world/settings.ts';
import { createBiomesStage } from './biomes.ts';
import { createDensifyStage } from './densify.ts';
import { createFurnishStage } from './furnish.ts';
import { createMasksStage } from './masks.ts';
import { centreCount } from './reference/biomes.ts';
import type { ComputedChunk } from './reference/chunk.ts';
import type { Furnished } from './reference/furnish.ts';
import { MASK_IMAGE_WORDS } from './reference/masks.ts';
import { discsWithinChunk, SCATTER } from './reference/scatter.ts';
import { toFixedShare } from './reference/vegetation.ts';
import { createScatterStage } from './scatter.ts';
import { createShapeStage } from './shape.ts';
import { createSmoothStage } from './smooth.ts';
import { CHUNK_PARAMS, type ChunkBuffers, type Structures } from './stage.ts';
import { createStandStage } from './stand.ts';
import { createVegetationStage } from './vegetation.ts';

const STAGES = {
  densify: createDensifyStage,
  masks: createMasksStage,
  smooth: createSmoothStage,
  biomes: createBiomesStage,
  shape: createShapeStage,
  scatter: createScatterStage,
  vegetation: createVegetationStage,
  stand: createStandStage,
  furnish: createFurnishStage,
};

export type StageName = keyof typeof STAGES;
export const STAGE_NAMES = Object.keys(STAGES) as StageName[];

const TERRAIN_POINTS = GRIDS.TERRAIN_COLUMNS * GRIDS.TERRAIN_ROWS;

export const OUTPUT_BYTES = {
  dense: GRIDS.PADDED_COLUMNS * GRIDS.PADDED_ROWS * 4,
  masks: 2 * MASK_IMAGE_WORDS * 4,
  smoothed: TERRAIN_POINTS * TERRAIN_POINT.bytes,
  terrain: TERRAIN_POINTS * TERRAIN_POINT.bytes,
  biomes: TERRAIN_POINTS * BIOME_POINT.bytes,
  discs: (SCATTER.ROUNDS + 1) * SCATTER.SCATTER_CELLS * DISC.bytes,
  /** A count, then the plants. */
  plants: 4 + MAX_PLANTS * PLANT.bytes,
  furniture: 4 + MAX_FURNITURE * FURNITURE.bytes,
  lampLight: LAMPS.LIGHT_STRIDE * GRIDS.TERRAIN_ROWS * 4,
};

export type ChunkOutputs = Record<keyof typeof OUTPUT_BYTES, GPUBuffer>;

/** Every stage's result, as the CPU reference gives it. */
export interface StageResults extends ComputedChunk, Furnished {
  dense: Int32Array;
  smoothed: TerrainPoint[];
  discs: Disc[];
  vertices: Int32Array;
}

export interface EncodeOptions {
  /** Only these stages run, on what earlier calls left. */
  stages?: StageName[];
  /** With it, each stage has a pass of its own, which is timed. */
  timing?: Timing<StageName>;
  structures?: Structures;
}

export interface ChunkComputer {
  /** They hold the results until the next chunk is encoded. */
  outputs: ChunkOutputs;
  /** Uploads the input at once, so submit the encoder before encoding another chunk. */
  encode(encoder: GPUCommandEncoder, input: ChunkInput, settings: GrowthSettings, options?: EncodeOptions): void;
  /** Computes a chunk and reads everything back, for comparison with the CPU reference. */
  computeAndRead(input: ChunkInput, settings: GrowthSettings, mesh?: Standing): Promise<StageResults>;
}

export function createChunkOutputs(gpu: Gpu): ChunkOutputs {
  const buffers = Object.entries(OUTPUT_BYTES).map(([name, bytes]) => [name, createOutputBuffer(gpu, name, bytes)]);
  return Object.fromEntries(buffers);
}

export async function createChunkComputer(
  gpu: Gpu,
  outputs = createChunkOutputs(gpu),
  table = DEFAULT_TABLE,
): Promise<ChunkComputer> {
  const stages = await Promise.all(STAGE_NAMES.map((name) => STAGES[name](gpu, table)));
  const params = new ElasticBuffer(gpu, 'chunk parameters', GPUBufferUsage.UNIFORM);
  const areas = new ElasticBuffer(gpu, 'areas', GPUBufferUsage.STORAGE);
  const edges = new ElasticBuffer(gpu, 'edges', GPUBufferUsage.STORAGE);

  const encode: ChunkComputer['encode'] = (encoder, input, settings, options = {}) => {
    const { stages: names = STAGE_NAMES, timing, structures } = options;
    const values = {
      origin: chunkOrigin(input.chunk),
      areaCount: input.areas.byteLength / AREA.bytes,
      treeCount: input.trees.byteLength / DISC.bytes,
      furnitureCount: (structures?.mesh.mappedFurniture.byteLength ?? 0) / FURNITURE.bytes,
      lampWayCount: (structures?.mesh.lampWays.byteLength ?? 0) / LAMP_WAY.bytes,
      centreCount: centreCount(input.chunk.row),
      density: toFixedShare(settings.density),
      lushness: toFixedShare(settings.lushness),
      isNatural: Number(settings.biomes === 'natural'),
    };
    const buffers: ChunkBuffers = {
      ...outputs,
      chunk: params.write(CHUNK_PARAMS.pack([values])),
      areas: areas.write(input.areas),
      edges: edges.write(input.edges),
    };
    encoder.clearBuffer(outputs.plants, 0, 4);
    encoder.clearBuffer(outputs.furniture, 0, 4);
    encoder.clearBuffer(outputs.lampLight);
    for (const group of timing ? names.map((name) => [name]) : [names]) {
      const pass = encoder.beginComputePass({ label: 'chunk', timestampWrites: timing?.writesFor(group[0]) });
      for (const name of group) stages[STAGE_NAMES.indexOf(name)](pass, buffers, input, structures);
      pass.end();
    }
  };

  const computeAndRead: ChunkComputer['computeAndRead'] = async (input, settings, mesh) => {
    const target = new ElasticBuffer(gpu, 'checked vertices', GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC);
    const encoder = gpu.device.createCommandEncoder({ label: 'checked chunk' });
    // Cells that this chunk does not use would still hold the discs of a wider one.
    encoder.clearBuffer(outputs.discs);
    encode(encoder, input, settings, { structures: mesh && { mesh, target } });
    gpu.device.queue.submit([encoder.finish()]);
    const [dense, masks, smoothed, terrain, biomes, discs, plants, furniture, lampLight, vertices] = await Promise.all(
      [...Object.values(outputs), target.buffer].map((buffer) => readBack(gpu, [buffer])),
    );
    gpu.destroy(target.buffer);
    return {
      dense: new Int32Array(dense),
      vertices: new Int32Array(vertices.slice(0, mesh?.vertices.byteLength ?? 0)),
      masks: new Uint32Array(masks),
      smoothed: TERRAIN_POINT.unpack(smoothed),
      terrain: TERRAIN_POINT.unpack(terrain),
      biomes: BIOME_POINT.unpack(biomes),
      discs: discsWithinChunk(DISC.unpack(discs).slice(0, SCATTER.ROUNDS * SCATTER.SCATTER_CELLS)),
      plants: unpackCounted(PLANT, plants),
      furniture: unpackCounted(FURNITURE, furniture),
      lampLight: new Uint32Array(lampLight),
    };
  };

  return { outputs, encode, computeAndRead };
}
