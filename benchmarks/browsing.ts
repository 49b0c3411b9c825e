/** A fresh browser on a served build, for one measurement. */
import type { BrowserContextOptions, Page } from 'playwright-core';
import { launchBrowser } from '../scripts/browser.ts';
import { serveApp } from '../scripts/served.ts';
import { DATA, PLACES } from '../scripts/test-data.ts';
import type { Table } from './figures.ts';
import type { benchmark } from './page/page.tsx';
import { programIn } from './release.ts';

export interface Setting {
  /** The arguments of `wildwalk serve`. */
  served?: string[];
  /** That of the build; the working tree, unless told. */
  folder?: string;
  device?: BrowserContextOptions;
}

type BenchmarkWindow = Window & typeof globalThis & { benchmark: typeof benchmark };

/** A common Android phone. */
const PHONE = { viewport: { width: 412, height: 915 }, deviceScaleFactor: 2.625 };

const { name, at, map } = PLACES.charlesSquare;
/** The hard case: a dense city on vector tiles. */
export const PRAGUE = {
  at,
  served: [map, '--elevation', `${DATA}/terrarium/prague`],
  query: `?${new URLSearchParams({ name, at: `${at.lat},${at.lon}` })}`,
};

export async function inBrowser<Result>(
  { served = [], folder = '.', device = PHONE }: Setting,
  use: (page: Page, url: string) => Promise<Result>,
): Promise<Result> {
  const server = await serveApp(served, programIn(folder));
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ ...device, serviceWorkers: 'block' });
    page.setDefaultTimeout(0);
    // The runner names its functions through a helper, which a page lacks.
    await page.addInitScript('globalThis.__name = (value) => value');
    return await use(page, server.url);
  } finally {
    await browser.close();
    server.stop();
  }
}

/** Runs a suite of the benchmark page. */
export function onPage(suite: string, setting: Setting & { query?: string; isFull?: boolean } = {}): Promise<Table[]> {
  return inBrowser(setting, async (page, url) => {
    await page.goto(`${url}benchmarks/${setting.query ?? ''}`);
    return page.evaluate(([one, isFull]) => (window as BenchmarkWindow).benchmark.run([one as never], isFull), [
      suite,
      setting.isFull,
    ] as const);
  });
}

export function describeAdapter(): Promise<string> {
  return inBrowser({}, async (page, url) => {
    await page.goto(`${url}benchmarks/`);
    const adapter = await page.evaluate(() => (window as BenchmarkWindow).benchmark.adapterName());
    return `${adapter}, in Chromium ${page.context().browser()?.version()}`;
  });
}
