/** Whole worlds: the biome thesis's grid of settings, a walk while chunks stream in, and what culling saves. */

import { moved } from '../../src/geo/position.ts';
import type { ViewSettings } from '../../src/view/settings.ts';
import type { WorldStats } from '../../src/view/stats.ts';
import { median, percentile, type Row, rounded, type Table } from '../figures.ts';
import {
  type BenchPlace,
  drawFrame,
  SETTINGS,
  timeFrames,
  untilReady,
  withWorld,
  worldFrames,
} from './measured-world.ts';

const DENSITIES = [0, 0.5, 1];
const RADII_METRES = [250, 530, 700, 1000];
const LIFE_ROUNDS = 10;
const WALK = { metres: 600, metresPerSecond: 30 };

/** Seconds into the walk, with each frame's milliseconds, and the seconds at which chunks arrived. */
export interface Trace {
  frames: [seconds: number, ms: number][];
  chunks: number[];
}

async function worldRow(place: BenchPlace, changes: Partial<ViewSettings>): Promise<Row> {
  const chunkMs: number[] = [];
  const { density, radiusMetres } = { ...SETTINGS, ...changes };
  return withWorld(
    place,
    changes,
    async (world) => {
      const frames = await worldFrames(world);
      const { chunks, plants, drawCalls, triangles, gpuBytes } = await world.view.stats();
      return {
        place: place.name,
        'density %': Math.round(density * 100),
        'radius m': radiusMetres,
        chunks,
        plants,
        'complete s': rounded(world.loadMs / 1000),
        'main thread ms per chunk': rounded(median(chunkMs), 2),
        'frame ms: 50, 95, 99%': [0.5, 0.95, 0.99]
          .map((share) => rounded(percentile(frames, share), frames[0] < 100 ? 1 : 0))
          .join(', '),
        draws: drawCalls,
        triangles,
        'GPU MB': rounded(gpuBytes / 1e6),
      };
    },
    { onChunk: (ms) => chunkMs.push(ms) },
  );
}

/** As in the thesis, one setting changes at a time, at the first place. `isFull` takes every combination instead. */
export async function measureGrid(
  places: BenchPlace[],
  isFull: boolean,
  report: (table: Table) => void,
): Promise<void> {
  const cells = isFull
    ? places.flatMap((place) =>
        DENSITIES.flatMap((density) => RADII_METRES.map((radiusMetres) => [place, { density, radiusMetres }] as const)),
      )
    : [
        ...DENSITIES.map((density) => [places[0], { density }] as const),
        ...RADII_METRES.map((radiusMetres) => [places[0], { radiusMetres }] as const),
        ...places.slice(1).map((place) => [place, {}] as const),
      ];
  const rows: Row[] = [];
  for (const [place, changes] of cells) {
    rows.push(await worldRow(place, changes));
    report({ title: 'Worlds at medium quality', rows: [...rows] });
  }
}

export async function placeTable(place: BenchPlace): Promise<Table> {
  return {
    title: `${place.name} at medium quality`,
    rows: [await worldRow(place, {}), await worldRow(place, { radiusMetres: 1000 })],
  };
}

export async function walkTable(place: BenchPlace): Promise<Table & { trace: Trace }> {
  const [trace, chunkMs, longTasks]: [Trace, number[], number[]] = [{ frames: [], chunks: [] }, [], []];
  let start = Infinity;
  const seconds = (): number => (performance.now() - start) / 1000;
  const seesLongTasks = PerformanceObserver.supportedEntryTypes.includes('longtask');
  const observer = new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)));
  const listeners = {
    onFrame: (ms: number) => seconds() > 0 && trace.frames.push([rounded(seconds(), 2), rounded(ms)]),
    onChunk: (ms: number) => seconds() > 0 && trace.chunks.push(rounded(seconds(), 2)) && chunkMs.push(ms),
  };
  await withWorld(
    place,
    {},
    async ({ view }) => {
      if (seesLongTasks) observer.observe({ type: 'longtask' });
      view.setPaused(false);
      for (
        start = performance.now();
        seconds() * WALK.metresPerSecond < WALK.metres;
        await new Promise(requestAnimationFrame)
      ) {
        view.movePlayer(moved(place.at, 0, seconds() * WALK.metresPerSecond));
      }
      await untilReady(view);
      observer.disconnect();
    },
    listeners,
  );
  const frames = trace.frames.map(([, ms]) => ms);
  const row = {
    chunks: chunkMs.length,
    'main thread ms per chunk': rounded(median(chunkMs), 2),
    'slowest chunk ms': rounded(Math.max(...chunkMs)),
    'tasks over 50 ms': seesLongTasks ? longTasks.length : 'not reported by this browser',
    'frame ms: 50, 95, 99%': [0.5, 0.95, 0.99].map((share) => rounded(percentile(frames, share))).join(', '),
  };
  return { title: `Walking ${WALK.metres} m north from ${place.name}`, rows: [row], trace };
}

export function cullingTable(forest: BenchPlace): Promise<Table> {
  return withWorld(forest, {}, async (world) => {
    const runs: (WorldStats & { ms: number })[] = [];
    for (const omit of [undefined, 'culling'] as const)
      runs.push({ ms: median(await worldFrames(world, omit)), ...(await world.view.stats()) });
    const rows = runs.map(({ ms, triangles, drawCalls }, i) => ({
      'culling and detail levels': i === 0 ? 'on' : 'off',
      'frame ms': rounded(ms),
      triangles,
      draws: drawCalls,
      'times as fast': rounded(runs[1].ms / ms),
    }));
    return { title: `Culling in ${forest.name}`, rows };
  });
}

/** Each frame with them is compared with the next, without, so that a device that warms up or slows down favours neither. */
export async function lifeTable(places: BenchPlace[]): Promise<Table> {
  const rows: Row[] = [];
  for (const place of places) {
    const row = await withWorld(place, {}, async (world) => {
      const pairs: { lively: number; bare: number }[] = [];
      for (let round = 0; round < LIFE_ROUNDS; round++) {
        const frames = await timeFrames((frame) => drawFrame(world, frame % 2 ? 'life' : undefined));
        for (let i = 1; i < frames.length; i += 2) pairs.push({ lively: frames[i - 1], bare: frames[i] });
      }
      return {
        place: place.name,
        frames: 2 * pairs.length,
        'with life, ms': rounded(median(pairs.map(({ lively }) => lively))),
        'without, ms': rounded(median(pairs.map(({ bare }) => bare))),
        'share of the frame, %': rounded(median(pairs.map(({ lively, bare }) => 100 * (1 - bare / lively)))),
      };
    });
    rows.push(row);
  }
  return { title: 'Animals and air at medium quality', rows };
}
