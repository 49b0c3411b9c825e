/** Where the time goes while a world loads, and within a frame. */
import { STAGE_NAMES, type StageName } from '../../src/compute/chunk-computer.ts';
import { createPassTimer, type PassTimes, type Timing } from '../../src/gpu/pass-timer.ts';
import { clockMs, type Span, spans } from '../../src/map/spans.ts';
import { PASS_NAMES } from '../../src/render/renderer.ts';
import type { ViewListeners } from '../../src/view/world-view.ts';
import { median, type Row, rounded, type Table } from '../figures.ts';
import { type BenchPlace, timeFrames, withWorld } from './measured-world.ts';

const STEPS = ['fetch', 'decode', 'build', 'compile', 'upload', ...STAGE_NAMES, 'frame'];

/** The time during which at least one of them was under way. */
function busyMs(some: Span[]): number {
  let total = 0;
  let until = -Infinity;
  for (const { start, end } of some.toSorted((a, b) => a.start - b.start)) {
    total += Math.max(0, end - Math.max(start, until));
    until = Math.max(until, end);
  }
  return total;
}

/** The GPU has a clock of its own, so a chunk's stages are laid end to end, from its upload or the chunk before it. */
function stageSpans(chunks: { at: number; times?: PassTimes<StageName> }[]): Span[] {
  let free = 0;
  return chunks.flatMap(({ at, times }) =>
    STAGE_NAMES.map((name) => {
      const start = Math.max(free, at);
      free = start + (times?.passes[name] ?? 0);
      return { name, start, end: free };
    }),
  );
}

export function loadingTable(place: BenchPlace): Promise<Table & { timeline: Span[] }> {
  const zero = clockMs();
  const frames: Span[] = [];
  const chunks: Promise<{ at: number; times?: PassTimes<StageName> }>[] = [];
  let timing: Timing<StageName> | undefined;
  const listeners: ViewListeners = {
    timing(gpu) {
      timing = createPassTimer<StageName>(gpu, STAGE_NAMES.length)();
      return timing;
    },
    onChunk() {
      const at = clockMs();
      chunks.push(Promise.resolve(timing?.read()).then((times) => ({ at, times })));
    },
    onFrame: (ms) => frames.push({ name: 'frame', start: clockMs() - ms, end: clockMs() }),
  };
  return withWorld(
    place,
    {},
    async ({ mapWorker }) => {
      const all = [
        ...spans,
        ...(await mapWorker.ask('spans', [])),
        ...stageSpans(await Promise.all(chunks)),
        ...frames,
      ];
      const timeline = STEPS.flatMap((step) =>
        all.filter(({ name, start, end }) => name === step && start >= zero && end > start),
      ).map(({ name, start, end }) => ({ name, start: rounded(start - zero), end: rounded(end - zero) }));
      const rows = [...new Set(timeline.map(({ name }) => name))].map((step): Row => {
        const own = timeline.filter(({ name }) => name === step);
        const last = Math.max(...own.map(({ end }) => end));
        return { step, times: own.length, 'busy ms': Math.round(busyMs(own)), 'done at, ms': Math.round(last) };
      });
      return { title: `Loading ${place.name}`, rows, timeline };
    },
    listeners,
  );
}

export function passTable(place: BenchPlace): Promise<Table> {
  return withWorld(place, {}, async ({ view, renderer }) => {
    const measured: PassTimes[] = [];
    await timeFrames(async () => {
      const [times] = await Promise.all([
        renderer.draw(view.compose()),
        renderer.gpu.device.queue.onSubmittedWorkDone(),
      ]);
      if (times) measured.push(times);
    });
    const medianOf = (pick: (times: PassTimes) => number): number | string =>
      measured.length > 0 ? rounded(median(measured.map(pick)), 2) : 'this device gives no timestamps';
    const rows = [
      ...PASS_NAMES.map((pass) => ({ pass, 'GPU ms': medianOf(({ passes }) => passes[pass] ?? 0) })),
      { pass: 'the whole frame', 'GPU ms': medianOf(({ totalMs }) => totalMs) },
    ];
    return { title: `The passes of a frame of ${place.name}`, rows };
  });
}
