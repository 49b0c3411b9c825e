/** `npm run bench -- [SUITE…] [--full] [--json FILE]`: runs the benchmarks headless, and prints Markdown tables. */
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { hasData, NO_DATA_NOTICE, PLACES } from '../scripts/test-data.ts';
import { releaseTables } from './against-release.ts';
import { appTables } from './app.ts';
import { batteryTables } from './battery.ts';
import { describeAdapter, inBrowser, onPage, PRAGUE } from './browsing.ts';
import { exportTables } from './export.ts';
import { type Table, toMarkdown } from './figures.ts';
import { fileTables } from './files.ts';
import { courseTables } from './games/courses.ts';
import { dailyTables } from './games/daily.ts';
import { fitTables } from './games/fit.ts';
import { matchingTables } from './games/matching.ts';
import { safetyTables } from './games/safety.ts';
import { walkingTables } from './games/walking.ts';
import { openingTables } from './opening.ts';
import type { ScenarioName } from './page/scenarios.ts';
import { serverTables } from './server/tables.ts';

type Suite = () => AsyncGenerator<Table>;

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: { full: { type: 'boolean', default: false }, json: { type: 'string' } },
});

/** A suite of the page, in Astana and perhaps in Prague too. */
function ofPage(name: ScenarioName, isAlsoInPrague = false): Suite {
  return async function* () {
    yield* await onPage(name, { isFull: values.full });
    if (isAlsoInPrague && hasData) yield* await onPage(name, PRAGUE);
  };
}

const SUITES: Record<string, Suite> = {
  opening: openingTables,
  release: releaseTables,
  export: exportTables,
  loading: ofPage('loading', true),
  stages: ofPage('stages'),
  passes: ofPage('passes', true),
  walk: ofPage('walk'),
  culling: ofPage('culling'),
  life: ofPage('life', true),
  maplibre: ofPage('maplibre', true),
  grid: ofPage('grid'),
  battery: batteryTables,
  async *cities() {
    for (const { name, at, map, elevation } of [PLACES.charlesSquare, PLACES.barrandov, PLACES.mitte]) {
      const query = `?${new URLSearchParams({ name, at: `${at.lat},${at.lon}` })}`;
      yield* await onPage('city', { served: [map, '--elevation', elevation[0]], query });
    }
  },
  async *app() {
    yield* await inBrowser({}, appTables);
  },
  files: fileTables,
  walking: walkingTables,
  courses: courseTables,
  daily: dailyTables,
  fit: fitTables,
  safety: safetyTables,
  server: serverTables,
  transposition: matchingTables,
};

/** These take long, and run when they are named. */
const LONG_SUITES = [
  'cities',
  'app',
  'files',
  'walking',
  'courses',
  'daily',
  'fit',
  'safety',
  'server',
  'transposition',
];
const NEED_DATA = ['opening', 'release', 'export', 'cities', 'walking', 'courses', 'daily', 'fit', 'safety'];

const all = Object.keys(SUITES);
const asked = positionals.length > 0 ? positionals : all.filter((name) => !LONG_SUITES.includes(name));
const names = asked.includes('all') ? all : asked;
const unknown = names.find((name) => !all.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose among ${all.join(', ')}, or all.`);
  process.exit(1);
}
const machine = `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`;
const adapter = await describeAdapter();
console.log(`Machine: ${machine}\nAdapter: ${adapter}`);
const tables: Table[] = [];
for (const name of names) {
  if (NEED_DATA.includes(name) && !hasData) console.warn(NO_DATA_NOTICE);
  else for await (const table of SUITES[name]()) console.log(toMarkdown(tables[tables.push(table) - 1]));
}
if (values.json) writeFileSync(values.json, JSON.stringify({ machine, adapter, tables }, null, 2));
