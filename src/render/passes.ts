/** Records the draws of the shadow pass and of the picture, and counts them. */
import { INSTANCE, LISTS } from '../compute/reference/frame.ts';
import { MESH_PARTS } from '../structures/mesh.ts';
import type { Assets } from './assets.ts';
import type { FramePlan } from './frame-plan.ts';
import { SPOKE_INDICES } from './horizon-mesh.ts';
import { MODEL_NAMES, MOST_PARTS, PART_INDICES } from './models/bake.ts';
import type { Pipelines } from './pipelines.ts';
import type { Slot } from './slots.ts';
import type { Theme } from './theme.ts';

/** The triangles of indirect draws are not among these: only the GPU knows them. */
export interface Tally {
  drawCalls: number;
  triangles: number;
}

export interface Recording {
  assets: Assets;
  pipelines: Pipelines;
  plan: FramePlan;
  theme: Theme;
  /** With the number of each one's model. The player is the first. */
  figures: { buffer: GPUBuffer; models: number[] };
  tally: Tally;
}

const LIST_BYTES = LISTS.LIST_CAPACITY * INSTANCE.bytes;
const LEVELS = Array.from({ length: LISTS.LEVEL_COUNT }, (_, level) => level);

function drawIndexed(pass: GPURenderPassEncoder, tally: Tally, indices: number, instances = 1, first = 0): void {
  if (indices === 0) return;
  pass.drawIndexed(indices, instances, first);
  tally.drawCalls++;
  tally.triangles += (indices / 3) * instances;
}

export function drawList(pass: GPURenderPassEncoder, { assets, tally }: Recording, list: number): void {
  pass.drawIndexedIndirect(assets.indirect[list], 0);
  tally.drawCalls++;
}

function drawPlants(pass: GPURenderPassEncoder, recording: Recording, list: number): void {
  // An offset into the buffer stands in for a first instance, which not all phones have.
  pass.setVertexBuffer(0, recording.assets.frame.instances, list * LIST_BYTES, LIST_BYTES);
  drawList(pass, recording, list);
}

/** Of the first so many figures: each run of one mesh, and each run of models that are made of parts. */
function figureRuns({ figures }: Recording, count: number): { mesh?: number; first: number; count: number }[] {
  const runs: ReturnType<typeof figureRuns> = [];
  figures.models.slice(0, count).forEach((model, first) => {
    const mesh = model < MODEL_NAMES.length ? undefined : model;
    const last = runs.at(-1);
    if (last && last.mesh === mesh) last.count++;
    else runs.push({ mesh, first, count: 1 });
  });
  return runs;
}

function drawFigures(pass: GPURenderPassEncoder, recording: Recording, figureCount: number): void {
  for (const { mesh, first, count } of figureRuns(recording, figureCount)) {
    if (mesh !== undefined) continue;
    pass.setVertexBuffer(0, recording.figures.buffer, first * INSTANCE.bytes);
    drawIndexed(pass, recording.tally, MOST_PARTS * PART_INDICES, count);
  }
}

/** A program's own species and figures. */
function drawMeshes(
  pass: GPURenderPassEncoder,
  recording: Recording,
  pipeline: GPURenderPipeline,
  list: number,
  figureCount: number,
): void {
  const { assets, theme, figures, tally } = recording;
  if (theme.figures.length === 0) return;
  pass.setPipeline(pipeline);
  if (theme.standIns.length > 0) {
    pass.setVertexBuffer(0, assets.frame.instances, list * LIST_BYTES, LIST_BYTES);
    pass.drawIndirect(assets.indirect[list], 0);
    tally.drawCalls++;
  }
  for (const { mesh, first, count } of figureRuns(recording, figureCount)) {
    if (mesh === undefined) continue;
    pass.setVertexBuffer(0, figures.buffer, first * INSTANCE.bytes);
    pass.draw(theme.vertexCounts[mesh], count);
    tally.drawCalls++;
    tally.triangles += (theme.vertexCounts[mesh] / 3) * count;
  }
}

/** One of `MESH_PARTS`, or else all. */
function drawStructures(pass: GPURenderPassEncoder, tally: Tally, slots: Slot[], part?: number): void {
  for (const { bindings, vertices, indices, content } of slots) {
    pass.setBindGroup(1, bindings);
    pass.setVertexBuffer(0, vertices.buffer);
    pass.setIndexBuffer(indices.buffer, 'uint32');
    const { partStarts } = content.mesh;
    const [first, end] = part === undefined ? [0, content.mesh.indices.length] : partStarts.slice(part);
    drawIndexed(pass, tally, end - first, 1, first);
  }
}

export function recordShadows(pass: GPURenderPassEncoder, recording: Recording): void {
  const { assets, pipelines, plan, tally } = recording;
  pass.setPipeline(pipelines.structureShadows);
  drawStructures(pass, tally, plan.shadowCasters);
  pass.setPipeline(pipelines.modelShadows);
  pass.setIndexBuffer(assets.modelIndices, 'uint16');
  for (const level of LEVELS) drawPlants(pass, recording, LISTS.LEVEL_COUNT + level);
  drawFigures(pass, recording, 1);
  drawMeshes(pass, recording, pipelines.meshShadows, LISTS.MESH_LIST + 1, 1);
}

export function recordPicture(pass: GPURenderPassEncoder, recording: Recording): void {
  const { assets, pipelines, plan, figures, tally } = recording;
  // The pixels of walls cost most, so they come after what hides them.
  for (const name of ['roofs', 'ways', 'walls'] as const) {
    pass.setPipeline(pipelines[name]);
    drawStructures(pass, tally, plan.structures, MESH_PARTS.indexOf(name));
  }

  pass.setIndexBuffer(assets.modelIndices, 'uint16');
  pass.setPipeline(pipelines.models);
  for (const level of LEVELS) drawPlants(pass, recording, level);
  drawFigures(pass, recording, figures.models.length);
  drawMeshes(pass, recording, pipelines.meshes, LISTS.MESH_LIST, figures.models.length);

  if (plan.grassy.length > 0) {
    pass.setPipeline(pipelines.grass);
    pass.setIndexBuffer(assets.tuftIndices, 'uint16');
    pass.setVertexBuffer(0, assets.frame.tufts);
    drawList(pass, recording, LISTS.GRASS_LIST);
  }

  for (const { slot, level, runs } of plan.terrain) {
    const { indices, bandStarts } = assets.grounds[level];
    pass.setBindGroup(1, slot.bindings);
    pass.setVertexBuffer(0, slot.resources.terrain);
    pass.setVertexBuffer(1, slot.resources.biomes);
    pass.setIndexBuffer(indices, 'uint16');
    for (const { first, end, isWet } of runs) {
      pass.setPipeline(isWet ? pipelines.wetGround : pipelines.dryGround);
      drawIndexed(pass, tally, bandStarts[end] - bandStarts[first], 1, bandStarts[first]);
    }
  }

  const [firstSpoke, spokes] = plan.spokes;
  pass.setPipeline(pipelines.horizon);
  pass.setVertexBuffer(0, assets.horizon.points);
  pass.setIndexBuffer(assets.horizon.indices, 'uint16');
  drawIndexed(pass, tally, spokes * SPOKE_INDICES, 1, firstSpoke * SPOKE_INDICES);

  // The sky is one triangle, and any index buffer that counts from 0 will do for it.
  pass.setPipeline(pipelines.sky);
  pass.setIndexBuffer(assets.tuftIndices, 'uint16');
  drawIndexed(pass, tally, 3);
}
