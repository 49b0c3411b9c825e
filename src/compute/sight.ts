/** What the per-frame stages and the draws share: the camera, a chunk's place, and the lists that they fill and draw. */
import sightWgsl from '../../wgsl/common/sight.wgsl?raw';
import terrainWgsl from '../../wgsl/common/terrain.wgsl?raw';
import type { Resources } from '../gpu/bindings.ts';
import type { Kernel } from '../gpu/kernel.ts';
import { wgslConstants } from '../gpu/shader.ts';
import type { BiomeTable } from '../world/biome-table.ts';
import { BUILT_UP } from '../world/built-up.ts';
import { BIOME_POINT, TERRAIN_POINT } from '../world/layout.ts';
import {
  DETAIL_LEVELS,
  DRAW,
  ENLARGING,
  FIRST_MODELS,
  INSTANCE,
  LISTS,
  PLACEMENT,
  SHRINKING,
  SIGHT,
} from './reference/frame.ts';
import { GRASS, TUFT } from './reference/grass.ts';
import { VEGETATION } from './reference/vegetation.ts';
import { WORLD_WGSL } from './stage.ts';

export const SIGHT_WGSL = [
  ...WORLD_WGSL,
  ...[SIGHT, PLACEMENT, INSTANCE, TUFT, DRAW].map((struct) => struct.wgsl),
  wgslConstants({
    ...LISTS,
    ...GRASS,
    ...SHRINKING,
    ...ENLARGING,
    ...FIRST_MODELS,
    ...BUILT_UP,
    LEVEL_PARTS: DETAIL_LEVELS.map((level) => level.parts),
    LEVEL_REACHES: DETAIL_LEVELS.map((level) => level.untilMetres),
  }),
  sightWgsl,
];

/** For the stages that count instances into the indirect arguments. */
export const COUNTED_DRAW_WGSL = DRAW.wgsl
  .replace('Draw', 'CountedDraw')
  .replace('instances: u32', 'instances: atomic<u32>');

/** For the stages that list what stands on the ground, or floats above it. */
export function groundStageWgsl(table: BiomeTable): string[] {
  const tables = wgslConstants({ ...VEGETATION, ...table.lists });
  return [...SIGHT_WGSL, COUNTED_DRAW_WGSL, TERRAIN_POINT.wgsl, BIOME_POINT.wgsl, tables, terrainWgsl];
}

/** A loaded chunk on the GPU, under the names that shaders bind it by. */
export type ChunkResources = Record<'placement' | 'terrain' | 'biomes' | 'plants' | 'furniture', GPUBuffer> &
  Record<'roadMask' | 'plotMask' | 'lampMask' | 'builtUp', GPUTexture>;

/** The camera, and what the stages fill in each frame. */
export type FrameResources = Record<'sight' | 'draws' | 'instances' | 'tufts', GPUBuffer>;

/** Records the stage for a chunk. */
export type FrameStage = (pass: GPUComputePassEncoder, chunk: ChunkResources) => void;

/** Each chunk is bound once. */
export function toFrameStage<Entry extends string>(
  kernel: Kernel<Entry>,
  entry: Entry,
  frame: Resources,
  invocations: number,
): FrameStage {
  const bound = new WeakMap<ChunkResources, GPUBindGroup>();
  return (pass, chunk) => {
    const bindings = bound.get(chunk) ?? kernel.bind({ ...frame, ...chunk });
    bound.set(chunk, bindings);
    kernel.dispatch(pass, entry, bindings, invocations);
  };
}
