/** Has the device checked whenever other stages have come into use, and gives up those that it gets wrong. */
import type { LatLon } from '../geo/position.ts';
import type { MapJobs } from '../worker/map-worker.ts';
import type { Graphics } from './graphics.ts';
import type { LoadedChunks } from './loaded-chunks.ts';

export class DeviceChecker {
  /** The stages that were last compared with the CPU reference. */
  #checked: unknown[] = [];

  /** Whether the chunks must be computed again. */
  async check(graphics: Graphics, chunks: LoadedChunks, mapWorker: MapJobs, player: LatLon): Promise<boolean> {
    const { renderer } = graphics;
    if (!renderer) return false;
    const { chunk, cull, grass } = renderer.stages;
    const stages = [chunk, cull, grass];
    const chunkId = chunks.shown[0].input.chunk.id;
    const slot = renderer.slots.filled.get(chunkId);
    if (!slot || stages.every((stage, i) => stage === this.#checked[i])) return false;
    this.#checked = stages;
    try {
      const { checkDevice } = await import('./check.ts');
      if (renderer.slots.filled.get(chunkId) !== slot) throw new Error('The chunk has gone');
      graphics.distrust(await checkDevice(renderer, mapWorker, slot, player));
      return chunk !== undefined && !renderer.stages.chunk;
    } catch {
      // The place or the device changed meanwhile, so the next frame checks again.
      this.#checked = [];
      return false;
    }
  }
}
