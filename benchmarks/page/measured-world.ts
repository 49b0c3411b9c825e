/** Sets up a world for a measurement, and times its frames one by one. */

import type { LatLon } from '../../src/geo/position.ts';
import type { SourcesSpec } from '../../src/map/sources/specs.ts';
import type { FrameInput } from '../../src/render/frame-plan.ts';
import type { Renderer } from '../../src/render/renderer.ts';
import { DEFAULT_VIEW_SETTINGS, type ViewSettings } from '../../src/view/settings.ts';
import { type ViewListeners, WorldView } from '../../src/view/world-view.ts';
import { type MapWorker, openMapWorker } from '../../src/worker/map-worker.ts';
import { timed } from '../figures.ts';

export interface BenchPlace {
  name: string;
  at: LatLon;
  sources: SourcesSpec;
}

export interface MeasuredWorld {
  view: WorldView;
  renderer: Renderer;
  mapWorker: MapWorker;
  canvas: HTMLCanvasElement;
  /** From the first chunk asked for until all are drawn. The map is open before that. */
  loadMs: number;
}

/** The default quality of a phone, under a fixed sun. */
export const SETTINGS: ViewSettings = { ...DEFAULT_VIEW_SETTINGS, quality: 'medium', fixesSun: true };
/** A slow device stops early, once it has the least. */
const FRAMES = { least: 7, most: 120, budgetMs: 2500, warmUp: 2 };

export function addViewport<Tag extends 'canvas' | 'div'>(tag: Tag): HTMLElementTagNameMap[Tag] {
  return (document.querySelector('#viewport') as HTMLElement).appendChild(document.createElement(tag));
}

export async function untilReady(view: WorldView): Promise<void> {
  while (view.status.state === 'loading') await new Promise((resolve) => setTimeout(resolve, 10));
  if (view.status.error) throw view.status.error;
}

export async function withWorld<Result>(
  place: BenchPlace,
  changes: Partial<ViewSettings>,
  use: (world: MeasuredWorld) => Promise<Result>,
  listeners: ViewListeners = {},
): Promise<Result> {
  const mapWorker = await openMapWorker(place.sources);
  const canvas = addViewport('canvas');
  const view = new WorldView(canvas, mapWorker, place.at, { ...SETTINGS, ...changes }, listeners);
  try {
    const [, loadMs] = await timed(() => view.start().then(() => untilReady(view)));
    while (view.graphics.awaitsLife) await new Promise((resolve) => setTimeout(resolve, 10));
    view.setPaused(true);
    // The worker takes jobs in turn, so after this the device check no longer competes with the measurement.
    await mapWorker.ask('heightAt', [place.at]);
    await new Promise((resolve) => setTimeout(resolve, 300));
    return await use({ view, renderer: view.renderer as Renderer, mapWorker, canvas, loadMs });
  } finally {
    view.dispose();
    mapWorker.close();
    canvas.remove();
  }
}

/** `draw` resolves when the GPU has finished the frame. */
export async function timeFrames(draw: (frame: number) => unknown): Promise<number[]> {
  const times: number[] = [];
  for (
    let frame = 0, spent = 0;
    times.length < FRAMES.least || (times.length < FRAMES.most && spent < FRAMES.budgetMs);
    frame++
  ) {
    await new Promise(requestAnimationFrame);
    const [, ms] = await timed(() => draw(frame));
    if (frame >= FRAMES.warmUp) spent += times[times.push(ms) - 1];
  }
  return times;
}

export function drawFrame({ view, renderer }: MeasuredWorld, omit?: FrameInput['omit']): Promise<unknown> {
  renderer.draw({ ...view.compose(), omit });
  return renderer.gpu.device.queue.onSubmittedWorkDone();
}

export function worldFrames(world: MeasuredWorld, omit?: FrameInput['omit']): Promise<number[]> {
  return timeFrames(() => drawFrame(world, omit));
}
