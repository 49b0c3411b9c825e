/** What the per-chunk compute stages share: their buffers, and the WGSL that each is joined to. */
import chunkWgsl from '../../wgsl/common/chunk.wgsl?raw';
import gridWgsl from '../../wgsl/common/grid.wgsl?raw';
import noiseWgsl from '../../wgsl/common/noise.wgsl?raw';
import { CHUNK_HEIGHT_CM, EQUATOR_CHUNK_WIDTH_CM } from '../geo/grid.ts';
import { STRETCH_ROWS } from '../geo/noise.ts';
import type { ElasticBuffer } from '../gpu/buffers.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { defineStruct } from '../gpu/struct.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import {
  AREA,
  BIOME_POINT,
  DISC,
  EDGE,
  GRIDS,
  LAYER_COUNT,
  LAYERS,
  MASK_RANGE_CM,
  MASK_STEP_CM,
  PLANT,
  SEGMENT,
  type Standing,
  TERRAIN_POINT,
} from '../world/layout.ts';
import { SCATTER } from './reference/scatter.ts';

export const CHUNK_PARAMS = defineStruct('ChunkParams', {
  origin: 'vec2u',
  areaCount: 'i32',
  treeCount: 'i32',
  furnitureCount: 'i32',
  lampWayCount: 'i32',
  centreCount: 'i32',
  /** Out of 1024. */
  density: 'i32',
  lushness: 'i32',
  isNatural: 'u32',
});

/** One set serves all chunks, one after another. */
export type ChunkBuffers = Record<
  | 'chunk'
  | 'areas'
  | 'edges'
  | 'dense'
  | 'masks'
  | 'smoothed'
  | 'terrain'
  | 'biomes'
  | 'discs'
  | 'plants'
  | 'furniture'
  | 'lampLight',
  GPUBuffer
>;

/** A chunk's mesh, and the buffer that is to hold its vertices once they stand. */
export interface Structures {
  mesh: Standing;
  target: ElasticBuffer;
}

/** Uploads what only this stage reads, and records its dispatches. */
export type Stage = (
  pass: GPUComputePassEncoder,
  buffers: ChunkBuffers,
  input: ChunkInput,
  structures?: Structures,
) => void;

/** The grid, the noise and the layout of a chunk, for any shader. */
export const WORLD_WGSL = [
  wgslConstants({ CHUNK_HEIGHT_CM, EQUATOR_CHUNK_WIDTH_CM, ...STRETCH_ROWS }),
  wgslConstants({ ...GRIDS, ...LAYERS, LAYER_COUNT, MASK_RANGE_CM, MASK_STEP_CM }),
  gridWgsl,
  noiseWgsl,
];

export const STAGE_WGSL = [
  ...WORLD_WGSL,
  ...[CHUNK_PARAMS, SEGMENT, AREA, EDGE, DISC, TERRAIN_POINT, BIOME_POINT, PLANT].map((struct) => struct.wgsl),
  wgslConstants(SCATTER),
  chunkWgsl,
];
