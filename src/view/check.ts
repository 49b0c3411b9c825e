/** Compares a device's results for a chunk with the CPU reference's, which catches drivers that compute wrongly. */

import {
  checkingSight,
  type Digest,
  differences,
  digestOfChunk,
  digestOfInstances,
  digestOfTufts,
} from '../compute/reference/digest.ts';
import { DRAW, INSTANCE, LISTS, SIGHT } from '../compute/reference/frame.ts';
import { TUFT } from '../compute/reference/grass.ts';
import { type GridPoint, toGrid } from '../geo/grid.ts';
import { type LatLon, toCoordinate } from '../geo/position.ts';
import { readBack } from '../gpu/buffers.ts';
import type { Renderer } from '../render/renderer.ts';
import type { Slot } from '../render/slots.ts';
import type { MapJobs } from '../worker/map-worker.ts';
import { MAX_FURNITURE, MAX_PLANTS } from '../world/layout.ts';

/** Runs the stages of a frame on one chunk, between two frames, and leaves the last frame's counts as they were. */
async function digestOfLists(
  { gpu, frame, stages, emptyDraws }: Renderer,
  slot: Slot,
  focus: GridPoint,
): Promise<Partial<Digest>> {
  const { device } = gpu;
  const { cull, grass } = stages;
  const counts = gpu.createBuffer('kept counts', frame.draws.size, GPUBufferUsage.COPY_SRC | GPUBufferUsage.COPY_DST);
  const copy = (from: GPUBuffer, to: GPUBuffer): void => {
    const encoder = device.createCommandEncoder({ label: 'kept counts' });
    encoder.copyBufferToBuffer(from, 0, to, 0, from.size);
    device.queue.submit([encoder.finish()]);
  };
  copy(frame.draws, counts);
  device.queue.writeBuffer(frame.sight, 0, SIGHT.pack([checkingSight(slot.content.input.chunk, focus)]));
  device.queue.writeBuffer(frame.draws, 0, emptyDraws);
  const encoder = device.createCommandEncoder({ label: 'checked lists' });
  const pass = encoder.beginComputePass({ label: 'checked lists' });
  cull?.(pass, slot.resources);
  grass?.(pass, slot.resources);
  pass.end();
  device.queue.submit([encoder.finish()]);
  const reading = Promise.all([
    readBack(gpu, [frame.draws]),
    readBack(gpu, [frame.instances], (MAX_PLANTS + MAX_FURNITURE) * INSTANCE.bytes),
    readBack(gpu, [frame.tufts]),
  ]);
  copy(counts, frame.draws);
  gpu.destroy(counts);

  const [draws, instances, tufts] = await reading;
  const listed = DRAW.unpack(draws).map((draw) => draw.instances);
  return {
    ...(cull && { cull: digestOfInstances(INSTANCE.unpack(instances.slice(0, listed[0] * INSTANCE.bytes))) }),
    ...(grass && { grass: digestOfTufts(TUFT.unpack(tufts.slice(0, listed[LISTS.GRASS_LIST] * TUFT.bytes))) }),
  };
}

/** The names of the results that the device gets wrong. A frame's stages are blamed only if what they read is right. */
export async function checkDevice(
  renderer: Renderer,
  mapWorker: MapJobs,
  slot: Slot,
  at: LatLon,
): Promise<(keyof Digest)[]> {
  const { settings } = slot;
  const { input, mesh } = slot.content;
  const focus = toGrid(toCoordinate(at));
  const [expected, computed, lists] = await Promise.all([
    mapWorker.ask('referenceDigest', [input, settings, mesh, focus]),
    renderer.stages.chunk?.computeAndRead(input, settings, mesh),
    digestOfLists(renderer, slot, focus),
  ]);
  const faults = computed ? differences(digestOfChunk(computed, computed.vertices), expected) : [];
  return faults.length > 0 ? faults : differences(lists, expected);
}
