/** The browser's side of the GPU tests. A validation error fails the call that caused it. */

import { createAirStage, createMotes } from '../../src/compute/air.ts';
import { createAnimalsStage } from '../../src/compute/animals.ts';
import { createChunkComputer } from '../../src/compute/chunk-computer.ts';
import { createCullStage } from '../../src/compute/cull.ts';
import { createGrassStage } from '../../src/compute/grass.ts';
import { createHorizonStage, HORIZON_BYTES } from '../../src/compute/horizon.ts';
import { MOTE } from '../../src/compute/reference/air.ts';
import { DRAW, INSTANCE, LISTS, SIGHT } from '../../src/compute/reference/frame.ts';
import { TUFT } from '../../src/compute/reference/grass.ts';
import { createGpuScorer } from '../../src/compute/score.ts';
import { createOutputBuffer, readBack } from '../../src/gpu/buffers.ts';
import { requestGpu } from '../../src/gpu/device.ts';
import { createDeviceStore } from '../../src/map/net/device-store.ts';
import { createAssets } from '../../src/render/assets.ts';
import { bake } from '../../src/render/baked.ts';
import { createLayouts } from '../../src/render/pipelines.ts';
import { Slots } from '../../src/render/slots.ts';
import { DEFAULT_THEME } from '../../src/render/theme.ts';
import { DEFAULT_TABLE } from '../../src/world/biome-table.ts';
import { trackConnections } from './safari.ts';
import { fromWire, toWire } from './wire.ts';

const gpu = await requestGpu();
const { device } = gpu;
const computer = await createChunkComputer(gpu);

const computerFor = async ({ table }) => (table ? createChunkComputer(gpu, undefined, table) : computer);

const calls = {
  limits: () => ({ invocations: device.limits.maxComputeInvocationsPerWorkgroup }),

  /** The biome at every eighth terrain point of each chunk, but for the north and east borders. */
  async biomeGrids(input, chunks, settings) {
    const grids = [];
    for (const chunk of chunks) {
      const encoder = device.createCommandEncoder();
      computer.encode(encoder, { ...input, chunk }, settings, { stages: ['biomes'] });
      device.queue.submit([encoder.finish()]);
      const words = new Uint32Array(await readBack(gpu, [computer.outputs.biomes]));
      grids.push(Array.from({ length: 128 }, (_, i) => words[4 * ((i >> 4) * 8 * 129 + (i & 15) * 8)]));
    }
    return grids;
  },

  async compute(input, settings, only) {
    const results = await (await computerFor(settings)).computeAndRead(input, settings, input.mesh);
    return only ? Object.fromEntries(only.map((name) => [name, results[name]])) : results;
  },

  /** What some per-frame stages list for one chunk, for each of some sights. */
  async frameLists(input, settings, sights, names) {
    const table = settings.table ?? DEFAULT_TABLE;
    const theme = { ...DEFAULT_THEME, standIns: [[]] };
    const { frame, emptyDraws } = createAssets(gpu, theme, await bake(theme));
    const motes = createMotes(gpu);
    const makers = {
      cull: () => createCullStage(gpu, frame),
      grass: () => createGrassStage(gpu, frame, table),
      animals: () => createAnimalsStage(gpu, frame, table),
      air: () => createAirStage(gpu, frame, motes, table),
    };
    const [own, ...stages] = await Promise.all([computerFor(settings), ...names.map((name) => makers[name]())]);
    const slots = new Slots(gpu, own.outputs, createLayouts(device).chunk);
    slots.fill({ input, mesh: input.mesh }, settings, 0, own);
    const results = [];
    for (const sight of sights) {
      device.queue.writeBuffer(frame.sight, 0, SIGHT.pack([sight]));
      device.queue.writeBuffer(frame.draws, 0, emptyDraws);
      const encoder = device.createCommandEncoder();
      const pass = encoder.beginComputePass();
      for (const stage of stages) stage(pass, slots.filled.get(input.chunk.id).resources);
      pass.end();
      device.queue.submit([encoder.finish()]);
      const [draws, instances, tufts, air] = await Promise.all(
        [frame.draws, frame.instances, frame.tufts, motes].map((buffer) => readBack(gpu, [buffer])),
      );
      const counts = DRAW.unpack(draws).map((draw) => draw.instances);
      const listAt = (start, count) =>
        INSTANCE.unpack(instances.slice(start * INSTANCE.bytes, (start + count) * INSTANCE.bytes));
      results.push({
        lists: counts.slice(0, LISTS.GRASS_LIST).map((count, list) => listAt(list * LISTS.LIST_CAPACITY, count)),
        tufts: TUFT.unpack(tufts.slice(0, counts[LISTS.GRASS_LIST] * TUFT.bytes)).map((tuft) => ({
          ...tuft,
          point: [...tuft.point],
        })),
        motes: MOTE.unpack(air.slice(0, counts[LISTS.AIR_LIST] * MOTE.bytes)),
      });
    }
    return results;
  },

  async horizon(input) {
    const points = createOutputBuffer(gpu, 'points', HORIZON_BYTES);
    (await createHorizonStage(gpu, points))(input);
    return new Int32Array(await readBack(gpu, [points]));
  },

  score: async (tables, first, count) => (await createGpuScorer(gpu))(tables, (run) => run(first, count)),

  /** Puts each key that comes with a size and gets each that does not, and gives the keys that are left. A step of `close` closes the connection. */
  async useStore(capBytes, steps) {
    const closeConnections = trackConnections();
    const store = createDeviceStore(crypto.randomUUID(), capBytes);
    for (const step of steps) {
      const [key, size] = step;
      if (step === 'close') closeConnections();
      else await (size ? store.put(key, new Uint8Array(size)) : store.get(key));
      await new Promise((resolve) => setTimeout(resolve, 3));
    }
    const keys = [...new Set(steps.filter(Array.isArray).map(([key]) => key))];
    const found = await Promise.all(keys.map(store.get));
    return keys.filter((_, i) => found[i]);
  },
};

export async function call(name, wiredArguments) {
  device.pushErrorScope('validation');
  const result = await calls[name](...fromWire(wiredArguments));
  const error = await device.popErrorScope();
  if (error) throw new Error(error.message);
  return toWire(result);
}
