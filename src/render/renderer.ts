/** Draws frames of the loaded chunks on one device. After the device is lost, a new renderer takes over. */
import { type ChunkComputer, createChunkComputer } from '../compute/chunk-computer.ts';
import { createCullStage } from '../compute/cull.ts';
import { createGrassStage } from '../compute/grass.ts';
import { DRAW, INSTANCE, SIGHT } from '../compute/reference/cull.ts';
import type { FrameResources } from '../compute/sight.ts';
import { ElasticBuffer, readBack } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createAssets, EMPTY_DRAWS } from './assets.ts';
import { recordPicture, recordShadows, type Tally } from './passes.ts';
import { createLayouts, createPipelines, SCENE } from './pipelines.ts';
import type { Quality } from './quality.ts';
import { planShot, type Shot } from './shot.ts';
import { Slots } from './slots.ts';
import { Targets } from './targets.ts';

export interface Renderer {
  gpu: Gpu;
  computer: ChunkComputer;
  slots: Slots;
  frame: FrameResources;
  /** That of the pipelines in use. */
  readonly quality: Quality;
  /** Frames keep the old quality until the new pipelines are ready. */
  setQuality(quality: Quality): Promise<void>;
  draw(shot: Shot): void;
  /** Reads back the draws and triangles of the last frame, and the plants of the given chunks. */
  count(chunkIds: number[]): Promise<Tally & { plants: number }>;
}

/** Gives the canvas as many pixels as the screen has under it, or as the quality allows. */
function fitCanvas(canvas: HTMLCanvasElement, quality: Quality, longestSide: number): void {
  const size = [canvas.clientWidth || canvas.width, canvas.clientHeight || canvas.height];
  const affordable = Math.max(1, Math.sqrt(quality.pixels / (size[0] * size[1])));
  const ratio = Math.min(devicePixelRatio, affordable, longestSide / Math.max(...size));
  const [width, height] = size.map((side) => Math.max(1, Math.round(side * ratio)));
  if (canvas.clientWidth > 0 && (canvas.width !== width || canvas.height !== height))
    Object.assign(canvas, { width, height });
}

export async function createRenderer(gpu: Gpu, canvas: HTMLCanvasElement, firstQuality: Quality): Promise<Renderer> {
  const { device } = gpu;
  const format = navigator.gpu.getPreferredCanvasFormat();
  const context = canvas.getContext('webgpu');
  if (!context) throw new Error('The canvas is already in use for something other than WebGPU');
  context.configure({ device, format });
  const assets = createAssets(gpu);
  const layouts = createLayouts(device);
  const [computer, cull, sow, firstPipelines] = await Promise.all([
    createChunkComputer(gpu),
    createCullStage(gpu, assets.frame),
    createGrassStage(gpu, assets.frame),
    createPipelines(device, layouts, format, firstQuality),
  ]);
  const slots = new Slots(gpu, { computer, layout: layouts.chunk, cull, sow });
  const figures = new ElasticBuffer(gpu, 'figures', GPUBufferUsage.VERTEX);
  const unshadowed = layouts.scene.bind({ ...assets.frame, ...assets.bound });
  let [quality, wanted, pipelines, bindings] = [firstQuality, firstQuality, firstPipelines, unshadowed];
  let targets: Targets | undefined;
  let tally: Tally = { drawCalls: 0, triangles: 0 };

  const targetsFor = (picture: GPUTexture): Targets => {
    if (targets?.suits(picture, quality)) return targets;
    targets?.destroy();
    targets = new Targets(gpu, picture, quality);
    bindings = layouts.scene.bind({
      ...assets.frame,
      ...assets.bound,
      shadowMap: targets.shadowMap ?? assets.bound.shadowMap,
    });
    return targets;
  };

  return {
    gpu,
    computer,
    slots,
    frame: assets.frame,
    get quality() {
      return quality;
    },
    async setQuality(next) {
      if (next === wanted) return;
      wanted = next;
      const made = await createPipelines(device, layouts, format, next);
      if (next === wanted) [quality, pipelines] = [next, made];
    },
    draw(shot) {
      const plan = planShot(shot, quality, slots.filled.values());
      device.queue.writeBuffer(assets.frame.sight, 0, SIGHT.pack([plan.sight]));
      device.queue.writeBuffer(assets.bound.scene, 0, SCENE.pack([plan.scene]));
      device.queue.writeBuffer(assets.frame.draws, 0, EMPTY_DRAWS);
      tally = { drawCalls: 0, triangles: 0 };
      const recording = {
        assets,
        pipelines,
        plan,
        tally,
        figures: { buffer: figures.write(INSTANCE.pack(shot.figures)), count: shot.figures.length },
      };
      fitCanvas(canvas, quality, device.limits.maxTextureDimension2D);
      const picture = context.getCurrentTexture();
      const into = targetsFor(picture);
      const encoder = device.createCommandEncoder({ label: 'frame' });

      // Compute comes first: some drivers crash when it follows a render pass in one command buffer.
      const lists = encoder.beginComputePass({ label: 'lists' });
      for (const slot of plan.planted) slot.cull(lists);
      for (const slot of plan.grassy) slot.sow(lists);
      lists.end();
      for (const [list, buffer] of assets.indirect.entries())
        encoder.copyBufferToBuffer(assets.frame.draws, list * DRAW.bytes, buffer, 0, DRAW.bytes);

      const shadows = into.beginShadows(encoder);
      if (shadows) {
        shadows.setBindGroup(0, unshadowed);
        recordShadows(shadows, recording);
        shadows.end();
      }
      const pass = into.beginPicture(encoder, picture);
      pass.setBindGroup(0, bindings);
      recordPicture(pass, recording);
      pass.end();
      device.queue.submit([encoder.finish()]);
    },
    async count(chunkIds) {
      const { drawCalls, triangles } = tally;
      const lists = chunkIds.flatMap((id) => slots.filled.get(id)?.resources.plants ?? []);
      const [draws, counts] = await Promise.all([readBack(gpu, [assets.frame.draws]), readBack(gpu, lists, 4)]);
      return {
        drawCalls,
        triangles: DRAW.unpack(draws).reduce((sum, draw) => sum + (draw.indices / 3) * draw.instances, triangles),
        plants: new Uint32Array(counts).reduce((sum, count) => sum + count, 0),
      };
    },
  };
}
