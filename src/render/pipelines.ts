/** The render pipelines for one quality level, and the layouts of what they bind. */
import grassWgsl from '../../wgsl/render/grass.wgsl?raw';
import groundWgsl from '../../wgsl/render/ground.wgsl?raw';
import horizonWgsl from '../../wgsl/render/horizon.wgsl?raw';
import modelsWgsl from '../../wgsl/render/models.wgsl?raw';
import paletteWgsl from '../../wgsl/render/palette.wgsl?raw';
import roofsWgsl from '../../wgsl/render/roofs.wgsl?raw';
import sceneWgsl from '../../wgsl/render/scene.wgsl?raw';
import skyWgsl from '../../wgsl/render/sky.wgsl?raw';
import structuresWgsl from '../../wgsl/render/structures.wgsl?raw';
import wallsWgsl from '../../wgsl/render/walls.wgsl?raw';
import waysWgsl from '../../wgsl/render/ways.wgsl?raw';
import { INSTANCE } from '../compute/reference/frame.ts';
import { TUFT } from '../compute/reference/grass.ts';
import { SIGHT_WGSL } from '../compute/sight.ts';
import { type Bindings, bindingsOf } from '../gpu/bindings.ts';
import { createShader, wgslConstants } from '../gpu/shader.ts';
import { defineStruct } from '../gpu/struct.ts';
import { CLADDINGS, FACADE_BITS, FACADES, MATERIALS } from '../structures/paints.ts';
import { HORIZON_POINT } from '../world/horizon.ts';
import { BIOME_POINT, STRUCTURE_VERTEX, TERRAIN_POINT } from '../world/layout.ts';
import { PART_VERTICES, SWAY } from './models/bake.ts';
import type { Quality } from './quality.ts';
import { MOST_SINKING } from './slots.ts';
import type { Theme } from './theme.ts';

export const SCENE = defineStruct('Scene', {
  viewProjection: 'mat4x4f',
  unproject: 'mat4x4f',
  sunProjection: 'mat4x4f',
  towardsLight: 'vec3f',
  night: 'f32',
  direct: 'vec3f',
  shadowTexels: 'f32',
  ambient: 'vec3f',
  shadowTexelMetres: 'f32',
  zenith: 'vec3f',
  /** From 0 where there is no distant world, to 1. */
  distantShare: 'f32',
  horizon: 'vec3f',
  playerSize: 'f32',
  /** East and north, of length 1. */
  playerFacing: 'vec2f',
  realHeights: 'f32',
  /** In clip space. Below it, the ground hides the sky. */
  skyFloor: 'f32',
  /** The middle of its rings: from the player, and from a point that is fixed to the ground. */
  distantCentre: 'vec4f',
});

export const TUFT_SHAPE = { BLADES: 4, GRASS_SIGHT_METRES: 110 };
export const DEPTH_FORMAT = 'depth32float';
export const SHADOW_FORMAT = 'depth16unorm';

const COMMON_WGSL = [
  ...SIGHT_WGSL,
  SCENE.wgsl,
  wgslConstants({ ...TUFT_SHAPE, PART_VERTICES, SWAY, MOST_SINKING }),
  paletteWgsl,
  sceneWgsl,
];

export interface Drawing {
  wgsl: string;
  vertices: { layout: GPUVertexBufferLayout; wgsl: string }[];
  isPerChunk?: boolean;
  isTwoSided?: boolean;
  /** It draws into the shadow map. */
  isShadow?: boolean;
  /** It is laid over what is there, with its colour already multiplied by its opacity. */
  isBlended?: boolean;
  flags?: Record<string, boolean>;
}

function structures(wgsl: string): Drawing {
  const tables = wgslConstants({ ...MATERIALS, ...FACADES, ...CLADDINGS, ...FACADE_BITS });
  return {
    wgsl: [tables, structuresWgsl, wgsl].join('\n'),
    vertices: [STRUCTURE_VERTEX.asVertices('vertex')],
    isPerChunk: true,
  };
}

const GROUND = {
  wgsl: groundWgsl,
  vertices: [TERRAIN_POINT.asVertices('vertex'), BIOME_POINT.asVertices('vertex', 3)],
  isPerChunk: true,
};
const MODELS = {
  wgsl: modelsWgsl,
  vertices: [INSTANCE.asVertices('instance')],
  flags: { IS_MESH: false },
};
const MESHES = { ...MODELS, isTwoSided: true, flags: { IS_MESH: true } };

/** Flags leave out what a draw cannot need: a GPU in software runs every branch of a shader, for every pixel. */
const DRAWINGS = {
  sky: { wgsl: skyWgsl, vertices: [], isTwoSided: true },
  horizon: { wgsl: horizonWgsl, vertices: [HORIZON_POINT.asVertices('vertex')] },
  dryGround: { ...GROUND, flags: { HAS_WATER: false } },
  wetGround: { ...GROUND, flags: { HAS_WATER: true } },
  walls: structures(wallsWgsl),
  roofs: structures(roofsWgsl),
  ways: structures(waysWgsl),
  models: MODELS,
  meshes: MESHES,
  grass: { wgsl: grassWgsl, vertices: [TUFT.asVertices('instance')], isTwoSided: true },
  structureShadows: { ...structures(''), isShadow: true },
  modelShadows: { ...MODELS, isShadow: true },
  meshShadows: { ...MESHES, isShadow: true },
} satisfies Record<string, Drawing>;

/** Those for shadows and grass exist only at a quality that draws them, and those for meshes only with a theme that has some. */
export type Pipelines = Record<keyof typeof DRAWINGS, GPURenderPipeline>;

export interface Layouts {
  scene: Bindings;
  chunk: Bindings;
}

export function createLayouts(device: GPUDevice): Layouts {
  const group = (label: string, index: number): Bindings =>
    bindingsOf(device, label, COMMON_WGSL.join('\n'), index, GPUShaderStage.VERTEX | GPUShaderStage.FRAGMENT);
  return { scene: group('scene', 0), chunk: group('chunk', 1) };
}

/** What all pipelines of a renderer share. */
export interface PipelineBasis {
  device: GPUDevice;
  layouts: Layouts;
  format: GPUTextureFormat;
  theme: Theme;
}

const OVER: GPUBlendComponent = { srcFactor: 'one', dstFactor: 'one-minus-src-alpha' };

export function createPipeline(
  basis: PipelineBasis,
  quality: Quality,
  label: string,
  drawing: Drawing,
): Promise<GPURenderPipeline> {
  const { device, layouts, format, theme } = basis;
  const { wgsl, vertices, isPerChunk, isTwoSided, isShadow, isBlended } = drawing;
  const constants = wgslConstants({ HAS_SHADOWS: quality.shadowTexels > 0, ...drawing.flags, ...theme.table.lists });
  const module = createShader(device, label, [constants, ...COMMON_WGSL, ...vertices.map((input) => input.wgsl), wgsl]);
  const bindGroupLayouts = [layouts.scene.layout, ...(isPerChunk ? [layouts.chunk.layout] : [])];
  const target = { format, blend: isBlended ? { color: OVER, alpha: OVER } : undefined };
  return device.createRenderPipelineAsync({
    label,
    layout: device.createPipelineLayout({ label, bindGroupLayouts }),
    vertex: {
      module,
      entryPoint: isShadow ? 'shadowMain' : 'vertexMain',
      buffers: vertices.map((input) => input.layout),
    },
    fragment: isShadow ? undefined : { module, entryPoint: 'fragmentMain', targets: [target] },
    primitive: { cullMode: isTwoSided ? 'none' : 'back' },
    depthStencil: {
      format: isShadow ? SHADOW_FORMAT : DEPTH_FORMAT,
      depthWriteEnabled: !isBlended,
      depthCompare: 'greater-equal',
    },
    multisample: { count: isShadow ? 1 : quality.samples },
  });
}

export async function createPipelines(basis: PipelineBasis, quality: Quality): Promise<Pipelines> {
  const isDrawn = ([label, { isShadow, flags }]: [string, Drawing]): boolean => {
    if (flags?.IS_MESH && basis.theme.figures.length === 0) return false;
    return isShadow ? quality.shadowTexels > 0 : label !== 'grass' || quality.hasGrass;
  };
  const made = Object.entries<Drawing>(DRAWINGS)
    .filter(isDrawn)
    .map(async ([label, drawing]) => [label, await createPipeline(basis, quality, label, drawing)]);
  return Object.fromEntries(await Promise.all(made));
}
