/** The animals and the air. They are loaded once the world is there, so that it does not wait for them. */
import airWgsl from '../../wgsl/render/air.wgsl?raw';
import { createAirStage, createMotes } from '../compute/air.ts';
import { createAnimalsStage } from '../compute/animals.ts';
import { AIR, MOTE } from '../compute/reference/air.ts';
import { ROAMING } from '../compute/reference/animals.ts';
import { FIRST_MODELS, LISTS } from '../compute/reference/frame.ts';
import type { FrameStage } from '../compute/sight.ts';
import type { Gpu } from '../gpu/device.ts';
import { wgslConstants } from '../gpu/shader.ts';
import { writeRows } from '../gpu/textures.ts';
import { AIR_TABLES } from '../world/air.ts';
import { ANIMALS } from '../world/animals.ts';
import type { Assets } from './assets.ts';
import type { FramePlan } from './frame-plan.ts';
import { ANIMAL_MODELS } from './models/animals.ts';
import { bakeModels } from './models/bake.ts';
import { drawList, type Recording } from './passes.ts';
import { createPipeline, type PipelineBasis } from './pipelines.ts';
import type { Quality } from './quality.ts';

export interface Life {
  /** That which it was made for. */
  quality: Quality;
  stages: { animals: FrameStage; air?: FrameStage };
  list(pass: GPUComputePassEncoder, plan: FramePlan): void;
  /** After all that is solid. The animals are drawn with the plants. */
  drawAir(pass: GPURenderPassEncoder, recording: Recording): void;
}

const AIR_DRAWING = {
  wgsl: `${wgslConstants(AIR_TABLES)}\n${airWgsl}`,
  vertices: [MOTE.asVertices('instance')],
  isTwoSided: true,
  isBlended: true,
};

/** Gives a function that makes the life of a quality. What qualities share is compiled once. */
export function prepareLife(gpu: Gpu, assets: Assets, basis: PipelineBasis): (quality: Quality) => Promise<Life> {
  const { table } = basis.theme;
  const models = bakeModels(ANIMALS.map(({ name }) => ANIMAL_MODELS[name]));
  writeRows(gpu, assets.bound.models, models, FIRST_MODELS.FIRST_ANIMAL);
  const motes = createMotes(gpu);
  const animalsStage = createAnimalsStage(gpu, assets.frame, table);
  let airStage: Promise<FrameStage> | undefined;
  return async (quality) => {
    if (quality.hasAir) airStage ??= createAirStage(gpu, assets.frame, motes, table);
    const [animals, air, pipeline] = await Promise.all([
      animalsStage,
      quality.hasAir ? airStage : undefined,
      quality.hasAir ? createPipeline(basis, quality, 'air', AIR_DRAWING) : undefined,
    ]);
    return {
      quality,
      stages: { animals, air },
      list(pass, { lively }) {
        for (const { slot, metres } of lively) {
          if (metres < ROAMING.ANIMAL_METRES) animals(pass, slot.resources);
          if (metres < AIR.AIR_METRES) air?.(pass, slot.resources);
        }
      },
      drawAir(pass, recording) {
        if (!pipeline) return;
        pass.setPipeline(pipeline);
        pass.setIndexBuffer(assets.tuftIndices, 'uint16');
        pass.setVertexBuffer(0, motes);
        drawList(pass, recording, LISTS.AIR_LIST);
      },
    };
  };
}
