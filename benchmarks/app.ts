/** Measures of the whole app that need a hold on the browser: the JavaScript before the first frame, and a long walk. */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from 'playwright-core';
import { type LatLon, moved } from '../src/geo/position.ts';
import { BUNDLED_PLACES } from '../src/map/sources/places.ts';
import { rounded, type Table } from './figures.ts';
import { answered, heapBytes } from './probes.ts';

const READY = 'body[data-state=ready]';
const LONG_WALK = { metres: 20_000, stepMetres: 1000, stepsPerPlace: 4 };

/** Gzipped bytes of every script that the page and its workers have asked for when the world's first frame is drawn. */
export async function firstFrameBytes(page: Page, url: string): Promise<number> {
  const scripts = new Set<string>();
  page.context().on('request', (request) => scripts.add(new URL(request.url()).pathname));
  await page.goto(url);
  await page.waitForFunction(() => (window.wildwalk?.view?.status.progress ?? 0) > 0, undefined, { polling: 20 });
  return [...scripts]
    .filter((path) => path.endsWith('.js'))
    .reduce((sum, path) => sum + gzipSync(readFileSync(`dist/app${path}`)).length, 0);
}

/** A square, corner by corner, in each bundled city in turn, with a sample after each stay. The page has simulated movement. */
export async function longWalk(
  page: Page,
): Promise<{ place: string; metres: number; gpuBytes: number; heapBytes: number }[]> {
  const { metres, stepMetres, stepsPerPlace } = LONG_WALK;
  const places = [...BUNDLED_PLACES.values()];
  const samples = [];
  for (let stay = 0; stay * stepsPerPlace * stepMetres < metres; stay++) {
    const { title, start } = places[stay % places.length];
    await page.getByTitle('Choose a place').click();
    await page.getByRole('button', { name: title, exact: true }).click();
    await page.getByRole('dialog').waitFor({ state: 'detached' });
    let at: LatLon = moved(start, -stepMetres / 2, -stepMetres / 2);
    for (let step = 0; step <= stepsPerPlace; step++) {
      await answered(
        'A step',
        page.evaluate((position) => window.wildwalk.view?.movePlayer(position), at),
      );
      await page.waitForSelector(READY);
      const turn = (step * Math.PI) / 2;
      at = moved(at, stepMetres * Math.cos(turn), stepMetres * Math.sin(turn));
    }
    const { gpuBytes } = await answered(
      'The count of GPU bytes',
      page.evaluate(() => window.wildwalk.stats()),
    );
    samples.push({
      place: title,
      metres: (stay + 1) * stepsPerPlace * stepMetres,
      gpuBytes,
      heapBytes: await heapBytes(page),
    });
  }
  return samples;
}

export async function appTables(page: Page, url: string): Promise<Table[]> {
  // A sheet that rises can move from under a click. At low quality nothing else changes with this.
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const bytes = await firstFrameBytes(page, `${url}?place=astana`);
  const samples = await longWalk(page);
  return [
    {
      title: 'JavaScript before the first frame of the bundled place, workers included',
      rows: [{ 'gzipped kB': rounded(bytes / 1000) }],
    },
    {
      title: '20 km in steps of 1 km, with jumps between places',
      rows: samples.map(({ place, metres, gpuBytes, heapBytes }) => ({
        km: metres / 1000,
        place,
        'GPU MB': rounded(gpuBytes / 1e6),
        'heap MB, page and worker': rounded(heapBytes / 1e6),
      })),
    },
  ];
}
