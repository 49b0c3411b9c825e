/** Each compute stage on the GPU beside its CPU reference, scattering beside a library, and the check of the device. */
import PoissonDiskSampling from 'poisson-disk-sampling';
import { STAGE_NAMES, type StageName } from '../../src/compute/chunk-computer.ts';
import { classifyBiomes } from '../../src/compute/reference/biomes.ts';
import { computeChunk } from '../../src/compute/reference/chunk.ts';
import { cullPlants } from '../../src/compute/reference/cull.ts';
import { densify } from '../../src/compute/reference/densify.ts';
import { sowGrass } from '../../src/compute/reference/grass.ts';
import { rasteriseMasks } from '../../src/compute/reference/masks.ts';
import { scatter } from '../../src/compute/reference/scatter.ts';
import { smooth } from '../../src/compute/reference/smooth.ts';
import { growPlants } from '../../src/compute/reference/vegetation.ts';
import type { FrameStage } from '../../src/compute/sight.ts';
import { chunkAt, chunkOrigin } from '../../src/geo/chunk.ts';
import { CHUNK_HEIGHT_CM, chunkWidthCm } from '../../src/geo/grid.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { readBack } from '../../src/gpu/buffers.ts';
import type { Gpu } from '../../src/gpu/device.ts';
import { EMPTY_DRAWS } from '../../src/render/assets.ts';
import { planFrame } from '../../src/render/frame-plan.ts';
import { QUALITIES } from '../../src/render/quality.ts';
import type { ComputeStages } from '../../src/render/renderer.ts';
import type { Slot } from '../../src/render/slots.ts';
import { checkDevice } from '../../src/view/check.ts';
import { median, type Row, rounded, type Table, timed } from '../figures.ts';
import { type BenchPlace, type MeasuredWorld, SETTINGS, untilReady, withWorld } from './measured-world.ts';

const REPEATS = 9;
const NEAR = { radiusMetres: 250 };

type Encode = (encoder: GPUCommandEncoder, timestampWrites?: GPUComputePassTimestampWrites) => void;

async function medianOf(measure: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  while (times.length < REPEATS) times.push(await measure());
  return median(times);
}

function cpuMs(work: () => unknown): Promise<number> {
  return medianOf(async () => (await timed(work))[1]);
}

/** By the device's timestamps, or else from submitting the work until it is done. */
function gpuMs(gpu: Gpu, encode: Encode, usesTimestamps: boolean): Promise<number> {
  const { device } = gpu;
  return medianOf(async () => {
    const encoder = device.createCommandEncoder({ label: 'timed' });
    const querySet = usesTimestamps
      ? device.createQuerySet({ label: 'timed', type: 'timestamp', count: 2 })
      : undefined;
    const stamps = gpu.createBuffer('timestamps', 16, GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC);
    const [, wallMs] = await timed(() => {
      encode(encoder, querySet && { querySet, beginningOfPassWriteIndex: 0, endOfPassWriteIndex: 1 });
      if (querySet) encoder.resolveQuerySet(querySet, 0, 2, stamps, 0);
      device.queue.submit([encoder.finish()]);
      return device.queue.onSubmittedWorkDone();
    });
    const [start, end] = new BigInt64Array(await readBack(gpu, [stamps]));
    gpu.destroy(stamps);
    querySet?.destroy();
    return querySet ? Number(end - start) / 1e6 : wallMs;
  });
}

async function stageTable({ view, renderer }: MeasuredWorld, slot: Slot): Promise<Table> {
  const { gpu, slots } = renderer;
  const { chunk: computer, cull, grass } = renderer.stages as Required<ComputeStages>;
  const { input } = slot.content;
  const [dense, discs, ground] = [densify(input), scatter(input.chunk), computeChunk(input, SETTINGS)];
  const { sight } = planFrame(view.compose(), QUALITIES.medium, slots.filled.values());
  const ofChunk =
    (name: StageName): Encode =>
    (encoder, timestampWrites) =>
      computer.encode(encoder, input, SETTINGS, { stages: [name], timestampWrites });
  const ofFrame =
    (record: FrameStage): Encode =>
    (encoder, timestampWrites) => {
      gpu.device.queue.writeBuffer(renderer.frame.draws, 0, EMPTY_DRAWS);
      const pass = encoder.beginComputePass({ label: 'timed', timestampWrites });
      record(pass, slot.resources);
      pass.end();
    };
  const references: Record<StageName, () => unknown> = {
    densify: () => densify(input),
    masks: () => rasteriseMasks(input),
    smooth: () => smooth(input, dense),
    biomes: () => classifyBiomes(input.chunk, SETTINGS.biomes, ground.terrain, ground.masks),
    scatter: () => scatter(input.chunk),
    vegetation: () => growPlants(input, SETTINGS, ground, discs),
  };
  const stages: [string, Encode, () => unknown][] = [
    ...STAGE_NAMES.map((name): (typeof stages)[number] => [name, ofChunk(name), references[name]]),
    [
      'cull (each frame)',
      ofFrame(cull),
      () => cullPlants(ground.plants, { origin: chunkOrigin(input.chunk), shownAt: 0 }, sight),
    ],
    ['grass (each frame)', ofFrame(grass), () => sowGrass(input.chunk, ground, [sight.focus[0], sight.focus[1]])],
  ];
  const hasTimestamps = gpu.device.features.has('timestamp-query');
  const rows: Row[] = [];
  for (const [stage, encode, reference] of stages) {
    const [onGpu, onCpu] = [await gpuMs(gpu, encode, hasTimestamps), await cpuMs(reference)];
    rows.push({
      stage,
      'GPU ms': rounded(onGpu, 2),
      'CPU reference ms': rounded(onCpu, 2),
      'CPU ÷ GPU': onGpu > 0 ? rounded(onCpu / onGpu) : 'below the timer’s step',
    });
  }
  return { title: `Stages for one chunk, by ${hasTimestamps ? 'timestamp queries' : 'wall time'}`, rows };
}

/** The library gets its fastest setting, one fixed spacing, which is tuned until it makes as many points. */
async function scatterTable({ renderer }: MeasuredWorld, { content: { input } }: Slot): Promise<Table> {
  const count = scatter(input.chunk).length;
  const shape = [chunkWidthCm(input.chunk.row) / 100, CHUNK_HEIGHT_CM / 100];
  const sample = (minDistance: number): number =>
    new PoissonDiskSampling({ shape, minDistance }, seededRandom(1)).fill().length;
  let spacing = 5;
  for (let round = 0; round < 4; round++) spacing *= Math.sqrt(sample(spacing) / count);
  const ours = await gpuMs(
    renderer.gpu,
    (encoder) => renderer.stages.chunk?.encode(encoder, input, SETTINGS, { stages: ['scatter'] }),
    false,
  );
  const theirs = await cpuMs(() => sample(spacing));
  const rows = [
    { method: 'Wildwalk, GPU', points: count, ms: rounded(ours), 'times as fast': rounded(theirs / ours) },
    { method: 'poisson-disk-sampling', points: sample(spacing), ms: rounded(theirs), 'times as fast': 1 },
  ];
  return { title: 'Scattering one chunk, by wall time', rows };
}

export function stageTables(place: BenchPlace): Promise<Table[]> {
  return withWorld(place, NEAR, async (world) => {
    const { view, renderer, mapWorker } = world;
    const slotOf = (): Slot => renderer.slots.filled.get(chunkAt(place.at).id) as Slot;
    const rows: Row[] = [];
    for (const biomes of ['balanced', 'natural'] as const) {
      view.configure({ ...SETTINGS, ...NEAR, biomes });
      view.setPaused(false);
      await untilReady(view);
      view.setPaused(true);
      const slot = slotOf();
      const faults = await checkDevice(renderer, mapWorker, slot, place.at);
      rows.push({
        biomes,
        'masks, terrain, biomes and plants':
          faults.length === 0 ? 'equal to the reference' : `DIFFERENT: ${faults.join(', ')}`,
      });
    }
    const slot = slotOf();
    await renderer.stages.chunk?.computeAndRead(slot.content.input, SETTINGS);
    return [
      { title: 'This device against the CPU reference', rows },
      await stageTable(world, slot),
      await scatterTable(world, slot),
    ];
  });
}
