/** Records the draws of the shadow pass and of the picture, and counts them. */
import { INSTANCE, LISTS } from '../compute/reference/cull.ts';
import { MESH_PARTS } from '../structures/mesh.ts';
import type { Assets } from './assets.ts';
import type { FramePlan } from './frame-plan.ts';
import { SPOKE_INDICES } from './horizon-mesh.ts';
import { MOST_PARTS, PART_INDICES } from './models/bake.ts';
import type { Pipelines } from './pipelines.ts';
import type { Slot } from './slots.ts';

/** The triangles of indirect draws are not among these: only the GPU knows them. */
export interface Tally {
  drawCalls: number;
  triangles: number;
}

export interface Recording {
  assets: Assets;
  pipelines: Pipelines;
  plan: FramePlan;
  figures: { buffer: GPUBuffer; count: number };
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

function drawList(pass: GPURenderPassEncoder, { assets, tally }: Recording, list: number): void {
  pass.drawIndexedIndirect(assets.indirect[list], 0);
  tally.drawCalls++;
}

function drawPlants(pass: GPURenderPassEncoder, recording: Recording, list: number): void {
  // An offset into the buffer stands in for a first instance, which not all phones have.
  pass.setVertexBuffer(0, recording.assets.frame.instances, list * LIST_BYTES, LIST_BYTES);
  drawList(pass, recording, list);
}

function drawFigures(pass: GPURenderPassEncoder, { figures, tally }: Recording, count: number): void {
  pass.setVertexBuffer(0, figures.buffer);
  drawIndexed(pass, tally, MOST_PARTS * PART_INDICES, count);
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
}

export function recordPicture(pass: GPURenderPassEncoder, recording: Recording): void {
  const { assets, pipelines, plan, figures, tally } = recording;
  for (const [part, name] of MESH_PARTS.entries()) {
    pass.setPipeline(pipelines[name]);
    drawStructures(pass, tally, plan.structures, part);
  }

  pass.setIndexBuffer(assets.modelIndices, 'uint16');
  pass.setPipeline(pipelines.models);
  for (const level of LEVELS) drawPlants(pass, recording, level);
  drawFigures(pass, recording, figures.count);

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
