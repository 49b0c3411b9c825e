/** The built worker and the `masks` stage, beside those of the release. */
import { readdirSync } from 'node:fs';
import type { Remote } from 'comlink';
import { chunksWithin } from '../src/geo/chunk.ts';
import { moved } from '../src/geo/position.ts';
import type { WorkerApi } from '../src/worker/worker.ts';
import { DEFAULT_SETTINGS } from '../src/world/settings.ts';
import { inBrowser, onPage, PRAGUE } from './browsing.ts';
import { inTurns, median, type Row, rounded, type Table } from './figures.ts';
import { builtRelease, RELEASE } from './release.ts';

type Job = [name: 'build' | 'course', value: unknown];

const ROUNDS = 5;
const BUILDS = chunksWithin(PRAGUE.at, DEFAULT_SETTINGS.radiusMetres).map((chunk): Job => ['build', chunk]);
/** Each start lies a metre from the last, so that the worker can use no survey again. */
const courseOf = (start: number, seed: number, wishes = {}): Job => [
  'course',
  { at: moved(PRAGUE.at, start, 0), goals: 8, lengthMetres: 3000, seed, ...wishes },
];
const COURSES = [0, 1, 2, 3].map((seed) => courseOf(seed, seed));
const REPEATS = [4, 5, 6].map((seed) => courseOf(3, seed));

const loopsOf = (goals: number, lengthMetres: number): Job[] =>
  [0, 1, 2].map((seed) => courseOf(seed, seed, { goals, lengthMetres, loop: true, difficulty: 'medium' }));

/** The time of each job in a new worker, with nothing else running. The first includes opening the map. */
function timeJobs(folder: string, jobs: Job[]): Promise<number[]> {
  const script = readdirSync(`${folder}/dist/app/assets`).find((name) => /^worker-.*\.js$/.test(name));
  return inBrowser({ served: PRAGUE.served, folder }, async (page, url) => {
    await page.goto(`${url}licenses.txt`);
    await page.addScriptTag({ path: 'node_modules/comlink/dist/umd/comlink.js' });
    return page.evaluate(
      async ([app, file, list]) => {
        const { Comlink } = window as unknown as { Comlink: { wrap(worker: Worker): Remote<WorkerApi> } };
        const config = await (await fetch('config.json')).text();
        const { sources } = JSON.parse(config.replaceAll('"data/', `"${app}data/`)).place;
        // A new server takes a tenth of a second over its first tile, which is no work of the worker's.
        await fetch(sources.map.url.replace(/\{[zxy]\}/g, '0'));
        const api = Comlink.wrap(new Worker(`assets/${file}`, { type: 'module' }));
        await api.cancel(0);
        let last = performance.now();
        await api.open(sources, navigator.language);
        const times: number[] = [];
        for (const [name, value] of list) {
          await api.run(times.length, name, value);
          times.push(performance.now() - last);
          last = performance.now();
        }
        return times;
      },
      [url, script, jobs] as const,
    );
  });
}

async function masksMs(folder: string): Promise<number> {
  const rows = (await onPage('stages', { folder })).flatMap((table) => table.rows);
  return Number(rows.find(({ stage }) => stage === 'masks')?.['GPU ms']);
}

export async function* releaseTables(): AsyncGenerator<Table> {
  const folders = ['.', builtRelease()];
  const both = <Result>(measure: (folder: string) => Promise<Result>, rounds = ROUNDS): Promise<Result[][]> =>
    inTurns(
      rounds,
      folders.map((folder) => () => measure(folder)),
    );
  const row = <Result>(measure: string, runs: Result[][], pick: (result: Result) => number): Row => {
    const [now, before] = runs.map((results) => median(results.map(pick)));
    return {
      measure,
      ms: rounded(now),
      [`release ${RELEASE}, ms`]: rounded(before),
      'times as fast': rounded(before / now),
    };
  };
  const builds = await both((folder) => timeJobs(folder, BUILDS));
  const courses = await both((folder) => timeJobs(folder, [...COURSES, ...REPEATS]));
  const [loops] = await inTurns(ROUNDS, [() => timeJobs('.', [...COURSES, ...loopsOf(8, 3000), ...loopsOf(30, 6000)])]);
  const warmMs = (from: number): number => median(loops.flatMap((times) => times.slice(from, from + 3)));
  yield {
    title: `Beside the release: the median of ${ROUNDS} new workers, and of 9 dispatches`,
    rows: [
      row(`Worker: ${BUILDS.length} chunks at Charles Square`, builds, (times) => times.reduce((a, b) => a + b)),
      row('Worker: the first of them', builds, ([first]) => first),
      row('A course of 8 goals and 3 km there, in a new worker', courses, ([first]) => first),
      row('Another one, with its tiles at hand', courses, (times) => median(times.slice(1, COURSES.length))),
      row('Another from the same start', courses, (times) => median(times.slice(COURSES.length))),
      row('masks, on a chunk of Astana’s old town', await both(masksMs, 1), (ms) => ms),
    ],
  };
  yield {
    title: 'Loops at Charles Square, with their tiles at hand',
    rows: Object.entries({
      'An open course of 8 goals and 3 km': 1,
      'A loop of as many': 4,
      'A loop of 30 goals and 6 km': 7,
    }).map(([course, from]) => ({
      course,
      ms: rounded(warmMs(from)),
      'times the first': rounded(warmMs(from) / warmMs(1), 2),
    })),
  };
}
