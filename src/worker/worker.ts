/** The worker that holds one set of sources. It parses, indexes and builds, so that the main thread only uploads. */
import { expose } from 'comlink';
import type { LatLon } from '../geo/position.ts';
import type { Credit } from '../map/model/features.ts';
import { createDeviceStore } from '../map/net/device-store.ts';
import { createNetwork } from '../map/net/network.ts';
import { openSources } from '../map/sources/open.ts';
import type { SourcesSpec } from '../map/sources/specs.ts';
import { createJobs, type Jobs } from './jobs.ts';

export interface MapFacts {
  credits: Credit[];
  warnings: string[];
  /** A good place to start, where the map knows one. */
  start?: LatLon;
}

let jobs: Jobs;
const running = new Map<number, AbortController>();

const api = {
  async open(spec: SourcesSpec, language: string): Promise<MapFacts> {
    const sources = await openSources(
      spec,
      createNetwork((...request) => fetch(...request), createDeviceStore()),
      language,
    );
    jobs = createJobs(sources);
    const start = await sources.findStart();
    return { credits: [...sources.map.credits, ...sources.elevation.credits], warnings: sources.warnings, start };
  },
  async run(id: number, name: keyof Jobs, ...values: unknown[]): Promise<unknown> {
    const controller = new AbortController();
    running.set(id, controller);
    try {
      return await Reflect.apply(jobs[name], undefined, [controller.signal, ...values]);
    } finally {
      running.delete(id);
    }
  },
  cancel(id: number): void {
    running.get(id)?.abort();
  },
};

export type WorkerApi = typeof api;

expose(api);
