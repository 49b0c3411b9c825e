/** The suites of the benchmark page, and the places that they run in. */
import { requestGpu } from '../../src/gpu/device.ts';
import { locate, resolved } from '../../src/map/sources/locate.ts';
import type { Span } from '../../src/map/spans.ts';
import type { Config } from '../../src/play/travel.ts';
import type { Table } from '../figures.ts';
import { loadingTable, passTable } from './loading.ts';
import type { BenchPlace } from './measured-world.ts';
import { measureStages } from './stages.ts';
import { cullingTable, lifeTable, measureGrid, placeTable, type Trace, walkTable } from './worlds.ts';

export type Result = Table & { trace?: Trace; timeline?: Span[] };

export interface Run {
  /** The map that the host serves, or else a bundled town. */
  city: BenchPlace;
  isFull: boolean;
  /** A result replaces the one of the same title. */
  report(result: Result): void;
}

export interface Scenario {
  title: string;
  about: string;
  run(run: Run): Promise<unknown>;
}

const APP = new URL('..', location.href).href;

function bundled(name: string, map: string, lat: number, lon: number): BenchPlace {
  return { name, at: { lat, lon }, sources: locate(map, [], (file) => APP + file).sources };
}

const OLD_TOWN = bundled('Astana, old town', 'astana', 51.1635, 71.4255);
const FOREST = bundled('Astana, forest', 'astana', 51.1534, 71.4097);
export const BENCH_PLACES = [FOREST, OLD_TOWN, bundled('Montevideo', 'montevideo', -34.8835, -56.1605)];

/** A served map is taken at the position in this page's address. */
export async function findCity(): Promise<BenchPlace> {
  const response = await fetch(`${APP}config.json`);
  const { place }: Config = response.headers.get('Content-Type')?.includes('json') ? await response.json() : {};
  const query = new URLSearchParams(location.search);
  const [lat, lon] = query.get('at')?.split(',').map(Number) ?? [];
  const at = lat === undefined ? place?.start : { lat, lon };
  return place && at ? { name: query.get('name') ?? place.title, at, sources: resolved(place.sources, APP) } : OLD_TOWN;
}

export const SCENARIOS = {
  loading: {
    title: 'Loading',
    about:
      'A timeline from opening the map until every chunk is drawn: fetch, decode, build, compile, upload and each compute stage.',
    run: async ({ city, report }) => report(await loadingTable(city)),
  },
  stages: {
    title: 'Compute stages',
    about:
      'Checks each shader against its CPU twin, times both on one chunk, and races the scatter against poisson-disk-sampling.',
    run: ({ city, report }) => measureStages(city, report),
  },
  passes: {
    title: 'Passes of a frame',
    about:
      'GPU time by timestamp queries for the lists (cull, grass, animals and air), the shadow map and the picture.',
    run: async ({ city, report }) => report(await passTable(city)),
  },
  walk: {
    title: 'Walking',
    about: 'Frame times, and the main thread’s time for each chunk, while new chunks stream in.',
    run: async ({ city, report }) => report(await walkTable(city)),
  },
  culling: {
    title: 'Culling',
    about: 'A forest with and without culling and detail levels.',
    run: async ({ report }) => report(await cullingTable(FOREST)),
  },
  life: {
    title: 'Life',
    about: 'The share of a frame that animals and air take, in a city and in a forest.',
    run: async ({ city, report }) => report(await lifeTable([city, FOREST])),
  },
  maplibre: {
    title: 'Beside MapLibre',
    about: 'A frame of terrain and buildings, against MapLibre GL JS with the same data, view and size.',
    run: async ({ city, report }) => report(await (await import('./maplibre.ts')).mapLibreTable(city)),
  },
  city: {
    title: 'One city',
    about: 'Time to load, frame times, draws, triangles and memory, at the usual radius and the widest.',
    run: async ({ city, report }) => report(await placeTable(city)),
  },
  grid: {
    title: 'Densities and radii',
    about: 'The same figures for the bundled places, changing one setting at a time as the biome thesis does.',
    run: ({ isFull, report }) => measureGrid(BENCH_PLACES, isFull, report),
  },
} satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;

export async function adapterName(): Promise<string> {
  const gpu = await requestGpu();
  gpu.device.destroy();
  return `${gpu.adapterName}${gpu.isSoftware ? ' (software)' : ''}`;
}
