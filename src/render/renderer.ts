/** Draws frames of the loaded chunks on one device. After the device is lost, a new renderer takes over. */
import { type ChunkComputer, createChunkComputer, createChunkOutputs } from '../compute/chunk-computer.ts';
import { createCullStage } from '../compute/cull.ts';
import { createGrassStage } from '../compute/grass.ts';
import { DRAW, INSTANCE, SIGHT } from '../compute/reference/frame.ts';
import type { FrameResources, FrameStage } from '../compute/sight.ts';
import { ElasticBuffer, readBack } from '../gpu/buffers.ts';
import type { Gpu } from '../gpu/device.ts';
import { createPassTimer, type PassTimes } from '../gpu/pass-timer.ts';
import { createAssets } from './assets.ts';
import type { Baked } from './baked.ts';
import { type FrameInput, planFrame } from './frame-plan.ts';
import type { Life } from './life.ts';
import { recordPicture, recordShadows, type Tally } from './passes.ts';
import { createLayouts, createPipelines, type Pipelines, SCENE } from './pipelines.ts';
import type { Quality } from './quality.ts';
import { Slots } from './slots.ts';
import { Targets } from './targets.ts';
import type { Theme } from './theme.ts';

export const PASS_NAMES = ['lists', 'shadows', 'picture'] as const;
export type PassName = (typeof PASS_NAMES)[number];

/** A stage is absent where it has not been compiled, or is not to be trusted. */
export interface ComputeStages {
  /** Without it, chunks are computed by the CPU reference. */
  chunk?: ChunkComputer;
  /** Without it, no plants are drawn. */
  cull?: FrameStage;
  grass?: FrameStage;
}

export interface Renderer {
  gpu: Gpu;
  stages: ComputeStages;
  slots: Slots;
  frame: FrameResources;
  emptyDraws: ArrayBuffer;
  /** Absent until it has been added. */
  readonly life: Life | undefined;
  /** What the `horizon` stage fills. */
  horizonPoints: GPUBuffer;
  /** That of the pipelines in use; nothing until the first are ready. */
  readonly quality: Quality | undefined;
  /** Compiles the stages that every quality uses. It gives the error of each that fails. */
  compileStages(): Promise<Partial<Record<'chunk' | 'cull', unknown>>>;
  /** Frames keep the old quality until the new pipelines are ready. It rejects if they do not compile. */
  setQuality(quality: Quality): Promise<void>;
  /** Loads and compiles the animals and the air, for the quality in use. */
  addLife(): Promise<void>;
  /** It gives the GPU's time for the frames that it could measure. */
  draw(input: FrameInput): Promise<PassTimes<PassName> | undefined> | undefined;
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

export function createRenderer(gpu: Gpu, canvas: HTMLCanvasElement, theme: Theme, baked: Baked): Renderer {
  const { device } = gpu;
  const format = navigator.gpu.getPreferredCanvasFormat();
  const context = canvas.getContext('webgpu');
  if (!context) throw new Error('The canvas is already in use for something other than WebGPU');
  context.configure({ device, format });
  const assets = createAssets(gpu, theme, baked);
  const layouts = createLayouts(device);
  const basis = { device, layouts, format, theme };
  const outputs = createChunkOutputs(gpu);
  const slots = new Slots(gpu, outputs, layouts.chunk);
  const stages: ComputeStages = {};
  const figures = new ElasticBuffer(gpu, 'figures', GPUBufferUsage.VERTEX);
  const startTiming = createPassTimer<PassName>(gpu, PASS_NAMES.length);
  const unshadowed = layouts.scene.bind({ ...assets.frame, ...assets.bound });
  let bindings = unshadowed;
  let current: { quality: Quality; pipelines: Pipelines } | undefined;
  let makeLife: ((quality: Quality) => Promise<Life>) | undefined;
  let life: Life | undefined;
  let wanted: Quality | undefined;
  let targets: Targets | undefined;
  let tally: Tally = { drawCalls: 0, triangles: 0 };

  const targetsFor = (picture: GPUTexture, quality: Quality): Targets => {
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
    stages,
    slots,
    frame: assets.frame,
    emptyDraws: assets.emptyDraws,
    get life() {
      return life;
    },
    horizonPoints: assets.horizon.points,
    get quality() {
      return current?.quality;
    },
    async compileStages() {
      const [chunk, cull] = await Promise.allSettled([
        createChunkComputer(gpu, outputs, theme.table),
        createCullStage(gpu, assets.frame),
      ]);
      if (chunk.status === 'fulfilled') stages.chunk = chunk.value;
      if (cull.status === 'fulfilled') stages.cull = cull.value;
      return {
        ...(chunk.status === 'rejected' && { chunk: chunk.reason }),
        ...(cull.status === 'rejected' && { cull: cull.reason }),
      };
    },
    async setQuality(quality) {
      wanted = quality;
      if (quality === current?.quality) return;
      const [pipelines, grass, itsLife] = await Promise.all([
        createPipelines(basis, quality),
        quality.hasGrass ? (stages.grass ?? createGrassStage(gpu, assets.frame, theme.table)) : undefined,
        makeLife?.(quality).catch(() => undefined),
      ]);
      if (quality !== wanted) return;
      current = { quality, pipelines };
      stages.grass = grass;
      life = itsLife;
    },
    async addLife() {
      const { prepareLife } = await import('./life.ts');
      makeLife ??= prepareLife(gpu, assets, basis);
      const made = current && (await makeLife(current.quality));
      if (made?.quality === current?.quality) life = made;
    },
    draw(input) {
      if (!current) return undefined;
      const { quality, pipelines } = current;
      const living = input.omit === 'life' ? undefined : life;
      slots.sink(input.sinks);
      const plan = planFrame(input, quality, slots.filled.values());
      device.queue.writeBuffer(assets.frame.sight, 0, SIGHT.pack([plan.sight]));
      device.queue.writeBuffer(assets.bound.scene, 0, SCENE.pack([plan.scene]));
      device.queue.writeBuffer(assets.frame.draws, 0, assets.emptyDraws);
      tally = { drawCalls: 0, triangles: 0 };
      const recording = {
        assets,
        pipelines,
        plan,
        tally,
        theme,
        figures: {
          buffer: figures.write(INSTANCE.pack(input.figures)),
          models: input.figures.map(({ pose }) => pose & 255),
        },
      };
      fitCanvas(canvas, quality, device.limits.maxTextureDimension2D);
      const picture = context.getCurrentTexture();
      const into = targetsFor(picture, quality);
      const encoder = device.createCommandEncoder({ label: 'frame' });
      const timing = startTiming();

      // Compute comes first: some drivers crash when it follows a render pass in one command buffer.
      const lists = encoder.beginComputePass({ label: 'lists', timestampWrites: timing?.writesFor('lists') });
      for (const slot of plan.planted) stages.cull?.(lists, slot.resources);
      for (const slot of plan.grassy) stages.grass?.(lists, slot.resources);
      living?.list(lists, plan);
      lists.end();
      for (const [list, buffer] of assets.indirect.entries())
        encoder.copyBufferToBuffer(assets.frame.draws, list * DRAW.bytes, buffer, 0, DRAW.bytes);

      const shadows = into.beginShadows(encoder, timing);
      if (shadows) {
        shadows.setBindGroup(0, unshadowed);
        recordShadows(shadows, recording);
        shadows.end();
      }
      const pass = into.beginPicture(encoder, picture, timing);
      pass.setBindGroup(0, bindings);
      recordPicture(pass, recording);
      living?.drawAir(pass, recording);
      pass.end();
      timing?.resolve(encoder);
      device.queue.submit([encoder.finish()]);
      return timing?.read();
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
