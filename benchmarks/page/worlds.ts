/** Whole worlds: the biome thesis's grid of settings, a walk while chunks stream in, and what culling saves. */

import { moved } from '../../src/geo/position.ts';
import type { ViewSettings } from '../../src/view/settings.ts';
import type { WorldStats } from '../../src/view/stats.ts';
import { median, percentile, type Row, rounded, type Table } from '../figures.ts';
import { inArena, SETTINGS, untilReady, type Venue, worldFrames } from './arena.ts';

const DENSITIES = [0, 0.5, 1];
const RADII_METRES = [250, 530, 700, 1000];
const WALK = { metres: 600, metresPerSecond: 30 };

/** Seconds into the walk, with each frame's milliseconds, and the seconds at which chunks arrived. */
export interface Trace {
  frames: [seconds: number, ms: number][];
  chunks: number[];
}

async function worldRow(venue: Venue, changes: Partial<ViewSettings>): Promise<Row> {
  const chunkMs: number[] = [];
  const { density, radiusMetres } = { ...SETTINGS, ...changes };
  return inArena(
    venue,
    changes,
    async (arena) => {
      const frames = await worldFrames(arena);
      const { chunks, plants, drawCalls, triangles, gpuBytes } = await arena.view.stats();
      return {
        place: venue.name,
        'density %': Math.round(density * 100),
        'radius m': radiusMetres,
        chunks,
        plants,
        'complete s': rounded(arena.loadMs / 1000),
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
export async function gridTable(venues: Venue[], isFull: boolean): Promise<Table> {
  const cells = isFull
    ? venues.flatMap((venue) =>
        DENSITIES.flatMap((density) => RADII_METRES.map((radiusMetres) => [venue, { density, radiusMetres }] as const)),
      )
    : [
        ...DENSITIES.map((density) => [venues[0], { density }] as const),
        ...RADII_METRES.map((radiusMetres) => [venues[0], { radiusMetres }] as const),
        ...venues.slice(1).map((venue) => [venue, {}] as const),
      ];
  const rows: Row[] = [];
  for (const [venue, changes] of cells) rows.push(await worldRow(venue, changes));
  return { title: 'Worlds at medium quality', rows };
}

export async function placeTable(venue: Venue): Promise<Table> {
  return {
    title: `${venue.name} at medium quality`,
    rows: [await worldRow(venue, {}), await worldRow(venue, { radiusMetres: 1000 })],
  };
}

export async function walkTable(venue: Venue): Promise<Table & { trace: Trace }> {
  const [trace, chunkMs, longTasks]: [Trace, number[], number[]] = [{ frames: [], chunks: [] }, [], []];
  let start = Infinity;
  const seconds = (): number => (performance.now() - start) / 1000;
  const seesLongTasks = PerformanceObserver.supportedEntryTypes.includes('longtask');
  const observer = new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)));
  const listeners = {
    onFrame: (ms: number) => seconds() > 0 && trace.frames.push([rounded(seconds(), 2), rounded(ms)]),
    onChunk: (ms: number) => seconds() > 0 && trace.chunks.push(rounded(seconds(), 2)) && chunkMs.push(ms),
  };
  await inArena(
    venue,
    {},
    async ({ view }) => {
      if (seesLongTasks) observer.observe({ type: 'longtask' });
      view.setPaused(false);
      for (
        start = performance.now();
        seconds() * WALK.metresPerSecond < WALK.metres;
        await new Promise(requestAnimationFrame)
      ) {
        view.movePlayer(moved(venue.at, 0, seconds() * WALK.metresPerSecond));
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
  return { title: `Walking ${WALK.metres} m north from ${venue.name}`, rows: [row], trace };
}

export function cullingTable(forest: Venue): Promise<Table> {
  return inArena(forest, {}, async (arena) => {
    const runs: (WorldStats & { ms: number })[] = [];
    for (const omit of [undefined, 'culling'] as const)
      runs.push({ ms: median(await worldFrames(arena, omit)), ...(await arena.view.stats()) });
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
