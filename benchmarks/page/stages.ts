/** Each compute stage on the GPU beside its CPU reference, scattering beside a library, and the check of the device. */
import PoissonDiskSampling from 'poisson-disk-sampling';
import { STAGE_NAMES, type StageName } from '../../src/compute/chunk-computer.ts';
import { listMotes } from '../../src/compute/reference/air.ts';
import { listAnimals } from '../../src/compute/reference/animals.ts';
import { classifyBiomes } from '../../src/compute/reference/biomes.ts';
import { computeChunk } from '../../src/compute/reference/chunk.ts';
import { cull } from '../../src/compute/reference/cull.ts';
import { densify } from '../../src/compute/reference/densify.ts';
import { furnish } from '../../src/compute/reference/furnish.ts';
import { sowGrass } from '../../src/compute/reference/grass.ts';
import { rasteriseMasks } from '../../src/compute/reference/masks.ts';
import { scatter } from '../../src/compute/reference/scatter.ts';
import { shape } from '../../src/compute/reference/shape.ts';
import { smooth } from '../../src/compute/reference/smooth.ts';
import { stand } from '../../src/compute/reference/stand.ts';
import { growPlants } from '../../src/compute/reference/vegetation.ts';
import { chunkAt, chunkOrigin } from '../../src/geo/chunk.ts';
import { CHUNK_HEIGHT_CM, chunkWidthCm } from '../../src/geo/grid.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import type { Gpu } from '../../src/gpu/device.ts';
import { createPassTimer, type Timing } from '../../src/gpu/pass-timer.ts';
import { planFrame } from '../../src/render/frame-plan.ts';
import { QUALITIES } from '../../src/render/quality.ts';
import type { Slot } from '../../src/render/slots.ts';
import { checkDevice } from '../../src/view/check.ts';
import { median, type Row, rounded, type Table, timed } from '../figures.ts';
import { type BenchPlace, type MeasuredWorld, SETTINGS, untilReady, withWorld } from './measured-world.ts';

const REPEATS = 9;
const NEAR = { radiusMetres: 250 };

const FRAME_STAGES = ['cull', 'grass', 'animals', 'air'] as const;
type FrameStageName = (typeof FRAME_STAGES)[number];

type Encode = (encoder: GPUCommandEncoder, timing?: Timing<string>) => void;

async function medianOf(measure: () => Promise<number>): Promise<number> {
  const times: number[] = [];
  while (times.length < REPEATS) times.push(await measure());
  return median(times);
}

function cpuMs(work: () => unknown): Promise<number> {
  return medianOf(async () => (await timed(work))[1]);
}

/** By the device's timestamps, or else from recording the work until it is done. */
function gpuMs(gpu: Gpu, encode: Encode, usesTimestamps: boolean): Promise<number> {
  const { device } = gpu;
  const startTiming = createPassTimer(gpu, 1);
  return medianOf(async () => {
    const encoder = device.createCommandEncoder({ label: 'timed' });
    const timing = usesTimestamps ? startTiming() : undefined;
    const [, wallMs] = await timed(() => {
      encode(encoder, timing);
      timing?.resolve(encoder);
      device.queue.submit([encoder.finish()]);
      return device.queue.onSubmittedWorkDone();
    });
    return timing ? ((await timing.read())?.totalMs ?? 0) : wallMs;
  });
}

function chunkStage({ renderer }: MeasuredWorld, { content, vertices }: Slot, name: StageName): Encode {
  const structures = { mesh: content.mesh, target: vertices };
  return (encoder, timing) =>
    renderer.stages.chunk?.encode(encoder, content.input, SETTINGS, { stages: [name], timing, structures });
}

function frameStage({ renderer }: MeasuredWorld, slot: Slot, name: FrameStageName): Encode {
  return (encoder, timing) => {
    renderer.gpu.device.queue.writeBuffer(renderer.frame.draws, 0, renderer.emptyDraws);
    const pass = encoder.beginComputePass({ label: 'timed', timestampWrites: timing?.writesFor(name) });
    ({ ...renderer.stages, ...renderer.life?.stages })[name]?.(pass, slot.resources);
    pass.end();
  };
}

async function stageTable(world: MeasuredWorld, slot: Slot): Promise<Table> {
  const { gpu, slots } = world.renderer;
  const { input, mesh } = slot.content;
  const dense = densify(input);
  const smoothed = smooth(input, dense);
  const placement = { origin: chunkOrigin(input.chunk), shownAt: 0 };
  const discs = scatter(input.chunk);
  const ground = computeChunk(input, SETTINGS);
  const { furniture } = furnish(input.chunk, mesh, ground);
  const { sight } = planFrame(world.view.compose(), QUALITIES.medium, slots.filled.values());
  const references: Record<StageName | FrameStageName, () => unknown> = {
    densify: () => densify(input),
    masks: () => rasteriseMasks(input),
    smooth: () => smooth(input, dense),
    biomes: () => classifyBiomes(input.chunk, SETTINGS, smoothed, ground.masks),
    shape: () => shape(input, { ...ground, terrain: smoothed }),
    scatter: () => scatter(input.chunk),
    vegetation: () => growPlants(input, SETTINGS, ground, discs),
    stand: () => stand(mesh, ground),
    furnish: () => furnish(input.chunk, mesh, ground),
    cull: () => cull({ ...ground, furniture }, placement, sight),
    grass: () => sowGrass(input, ground, [sight.focus[0], sight.focus[1]]),
    animals: () => listAnimals(ground, placement, sight),
    air: () => listMotes(ground, placement, sight),
  };
  const hasTimestamps = gpu.device.features.has('timestamp-query');
  const rows: Row[] = [];
  for (const name of [...STAGE_NAMES, ...FRAME_STAGES]) {
    const isOfFrame = name === 'cull' || name === 'grass' || name === 'animals' || name === 'air';
    const onGpu = await gpuMs(
      gpu,
      isOfFrame ? frameStage(world, slot, name) : chunkStage(world, slot, name),
      hasTimestamps,
    );
    const onCpu = await cpuMs(references[name]);
    rows.push({
      stage: isOfFrame ? `${name} (each frame)` : name,
      'GPU ms': rounded(onGpu, 2),
      'CPU reference ms': rounded(onCpu, 2),
      'CPU ÷ GPU': onGpu > 0 ? rounded(onCpu / onGpu) : 'below the timer’s step',
    });
  }
  return { title: `Stages for one chunk, by ${hasTimestamps ? 'timestamp queries' : 'wall time'}`, rows };
}

/** The library gets its fastest setting, one fixed spacing, which is tuned until it makes as many points. */
async function scatterTable(world: MeasuredWorld, slot: Slot): Promise<Table> {
  const { chunk } = slot.content.input;
  const count = scatter(chunk).length;
  const size = [chunkWidthCm(chunk.row) / 100, CHUNK_HEIGHT_CM / 100];
  const sample = (minDistance: number): number =>
    new PoissonDiskSampling({ shape: size, minDistance }, seededRandom(1)).fill().length;
  let spacing = 5;
  for (let round = 0; round < 4; round++) spacing *= Math.sqrt(sample(spacing) / count);
  const ours = await gpuMs(world.renderer.gpu, chunkStage(world, slot, 'scatter'), false);
  const theirs = await cpuMs(() => sample(spacing));
  const rows = [
    { method: 'Wildwalk, GPU', points: count, ms: rounded(ours), 'times as fast': rounded(theirs / ours) },
    { method: 'poisson-disk-sampling', points: sample(spacing), ms: rounded(theirs), 'times as fast': 1 },
  ];
  return { title: 'Scattering one chunk, by wall time', rows };
}

export function measureStages(place: BenchPlace, report: (table: Table) => void): Promise<void> {
  return withWorld(place, NEAR, async (world) => {
    const { view, renderer, mapWorker } = world;
    const slotOf = (): Slot => renderer.slots.filled.get(chunkAt(place.at).id) as Slot;
    const rows: Row[] = [];
    for (const biomes of ['natural', 'balanced'] as const) {
      view.configure({ ...SETTINGS, ...NEAR, biomes });
      view.setPaused(false);
      await untilReady(view);
      view.setPaused(true);
      const faults = [...view.status.concessions, ...(await checkDevice(renderer, mapWorker, slotOf(), place.at))];
      rows.unshift({
        biomes,
        'every stage': faults.length === 0 ? 'equal to the reference' : `DIFFERENT: ${faults.join(', ')}`,
      });
    }
    report({ title: 'This device against the CPU reference', rows });
    report(await stageTable(world, slotOf()));
    report(await scatterTable(world, slotOf()));
  });
}
