/** The scenarios of the benchmark page, by name. */
import { requestGpu } from '../../src/gpu/device.ts';
import { locate, resolved } from '../../src/map/sources/locate.ts';
import type { Config } from '../../src/play/travel.ts';
import type { Table } from '../figures.ts';
import type { BenchPlace } from './measured-world.ts';
import { stageTables } from './stages.ts';
import { cullingTable, gridTable, placeTable, type Trace, walkTable } from './worlds.ts';

export type Result = Table & { trace?: Trace };

const APP = new URL('..', location.href).href;

function bundled(name: string, map: string, lat: number, lon: number): BenchPlace {
  return { name, at: { lat, lon }, sources: locate(map, [], (file) => APP + file).sources };
}

const CITY = bundled('Astana, old town', 'astana', 51.1635, 71.4255);
const FOREST = bundled('Astana, forest', 'astana', 51.1534, 71.4097);
const BENCH_PLACES = [FOREST, CITY, bundled('Montevideo', 'montevideo', -34.8835, -56.1605)];

/** The map that the host serves, if any, at the position in this page's address. */
async function servedTables(): Promise<Table[]> {
  const { place }: Config = await fetch(`${APP}config.json`).then((response) => (response.ok ? response.json() : {}));
  const query = new URLSearchParams(location.search);
  const [lat, lon] = query.get('at')?.split(',').map(Number) ?? [];
  const at = lat === undefined ? place?.start : { lat, lon };
  return place && at
    ? [await placeTable({ name: query.get('name') ?? place.title, at, sources: resolved(place.sources, APP) })]
    : [];
}

export const SCENARIOS = {
  stages: () => stageTables(CITY),
  walk: async () => [await walkTable(CITY)],
  culling: async () => [await cullingTable(FOREST)],
  maplibre: async () => [await (await import('./maplibre.ts')).mapLibreTable(CITY)],
  grid: async (isFull) => [await gridTable(BENCH_PLACES, isFull)],
  served: servedTables,
} satisfies Record<string, (isFull: boolean) => Promise<Result[]>>;

export type ScenarioName = keyof typeof SCENARIOS;

export async function adapterName(): Promise<string> {
  const gpu = await requestGpu();
  gpu.device.destroy();
  return `${gpu.adapterName}${gpu.isSoftware ? ' (software)' : ''}`;
}
