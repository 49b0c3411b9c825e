/** `npm run bench -- [SUITE…] [--full] [--json FILE]`: runs the benchmarks headless, and prints Markdown tables. */
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import type { Page } from 'playwright-core';
import { launchBrowser } from '../scripts/browser.ts';
import { serveApp } from '../scripts/served.ts';
import { hasData, NO_DATA_NOTICE, PLACES } from '../scripts/test-data.ts';
import { BUNDLED_PLACES, type NamedPlace } from '../src/map/sources/places.ts';
import { appTables } from './app.ts';
import { HALF_HOUR, startWalk } from './battery.ts';
import { rounded, type Table, toMarkdown } from './figures.ts';
import { fileTables } from './files.ts';
import { courseTables } from './games/courses.ts';
import { matchingTables } from './games/matching.ts';
import { walkingTables } from './games/walking.ts';
import type { benchmark } from './page/page.tsx';
import type { ScenarioName } from './page/scenarios.ts';
import { builtRelease, programIn, RELEASE } from './release.ts';

type Suite = () => AsyncGenerator<Table>;
type BenchmarkWindow = Window & typeof globalThis & { benchmark: typeof benchmark };

/** A common Android phone. */
const PHONE = { viewport: { width: 412, height: 915 }, deviceScaleFactor: 2.625, serviceWorkers: 'block' } as const;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { full: { type: 'boolean', default: false }, json: { type: 'string' } },
});
let adapter: string | undefined;

async function inBrowser<Result>(
  served: string[],
  use: (page: Page, url: string) => Promise<Result>,
  folder = '.',
): Promise<Result> {
  const [server, browser] = [await serveApp(served, programIn(folder)), await launchBrowser()];
  try {
    const page = await browser.newPage(PHONE);
    page.setDefaultTimeout(0);
    return await use(page, server.url);
  } finally {
    await browser.close();
    server.stop();
  }
}

function onPage(name: ScenarioName, served: string[] = [], query = ''): Promise<Table[]> {
  return inBrowser(served, async (page, url) => {
    await page.goto(`${url}benchmarks/${query}`);
    if (!adapter) {
      adapter = await page.evaluate(() => (window as BenchmarkWindow).benchmark.adapterName());
      console.log(`Adapter: ${adapter}, in Chromium ${page.context().browser()?.version()}`);
    }
    return page.evaluate(([scenario, isFull]) => (window as BenchmarkWindow).benchmark.run([scenario], isFull), [
      name,
      values.full,
    ] as const);
  });
}

function scenario(name: ScenarioName): Suite {
  return async function* () {
    yield* await onPage(name);
  };
}

async function framesOfWalk(page: Page, url: string): Promise<number> {
  const live = await startWalk(page, url, (BUNDLED_PLACES.get('astana') as NamedPlace).start);
  let frames = 0;
  for (const spell of HALF_HOUR) frames += await live(spell);
  return frames;
}

const SUITES: Record<string, Suite> = {
  stages: scenario('stages'),
  walk: scenario('walk'),
  culling: scenario('culling'),
  maplibre: scenario('maplibre'),
  grid: scenario('grid'),
  async *cities() {
    for (const { name, at, map, elevation } of [PLACES.charlesSquare, PLACES.barrandov, PLACES.mitte]) {
      yield* await onPage(
        'served',
        [map, '--elevation', elevation[0]],
        `?${new URLSearchParams({ name, at: `${at.lat},${at.lon}` })}`,
      );
    }
  },
  async *app() {
    yield* await inBrowser([], appTables);
  },
  async *battery() {
    const before = await inBrowser([], framesOfWalk, builtRelease());
    const now = await inBrowser([], framesOfWalk);
    const rows = [{ frames: now, [`release ${RELEASE}`]: before, 'share, %': rounded((100 * now) / before) }];
    yield { title: 'Frames in half an hour with pauses, at 120 Hz', rows };
  },
  files: fileTables,
  walking: walkingTables,
  courses: courseTables,
  transposition: matchingTables,
};

/** The page's own scenarios. The rest take long, and run when they are named. */
const DEFAULT_SUITES = ['stages', 'walk', 'culling', 'maplibre', 'grid', 'battery'];
const NEED_DATA = ['cities', 'walking', 'courses'];

const names = positionals.includes('all') ? Object.keys(SUITES) : positionals.length > 0 ? positionals : DEFAULT_SUITES;
const unknown = names.find((name) => !Object.hasOwn(SUITES, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose among ${Object.keys(SUITES).join(', ')}, or all.`);
  process.exit(1);
}
const machine = `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`;
console.log(`Machine: ${machine}`);
const tables: Table[] = [];
for (const name of names) {
  if (NEED_DATA.includes(name) && !hasData) console.warn(NO_DATA_NOTICE);
  else for await (const table of SUITES[name]()) console.log(toMarkdown(tables[tables.push(table) - 1]));
}
if (values.json) writeFileSync(values.json, JSON.stringify({ machine, adapter, tables }, null, 2));
