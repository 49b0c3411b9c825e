/** The main thread's handle on a map: its sources, opened in a worker of their own. */
import { proxy, wrap } from 'comlink';
import type { SourcesSpec } from '../map/sources/specs.ts';
import type { Jobs } from './jobs.ts';
import type { MapFacts, WorkerApi } from './worker.ts';
import WorkerThread from './worker.ts?worker';

type Values<Name extends keyof Jobs> = Parameters<Jobs[Name]> extends [AbortSignal, ...infer Rest] ? Rest : never;

export interface MapWorker extends MapFacts {
  /** Runs a job in the worker. A function among the values is called back on this thread. */
  ask<Name extends keyof Jobs>(
    name: Name,
    values: Values<Name>,
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<Jobs[Name]>>>;
  /** Ends the worker. Jobs that are under way reject. */
  close(): void;
}

export type MapJobs = Pick<MapWorker, 'ask'>;

/** Stands in for a map that is still being opened, so that the shaders can compile meanwhile. It never answers. */
export const PENDING_MAP: MapJobs = { ask: () => new Promise(() => {}) };

export async function openMapWorker(spec: SourcesSpec): Promise<MapWorker> {
  const worker = new WorkerThread();
  const api = wrap<WorkerApi>(worker);
  const closed = new AbortController();
  worker.addEventListener('error', () =>
    closed.abort(new Error('The map reader could not be started. Check the connection and reload.')),
  );
  let lastId = 0;

  const unlessStopped = <Result>(result: Promise<Result>, signal?: AbortSignal, onStop?: () => void): Promise<Result> =>
    new Promise((resolve, reject) => {
      const signals = signal ? [closed.signal, signal] : [closed.signal];
      const stop = (): void => {
        onStop?.();
        reject(signals.find((one) => one.aborted)?.reason);
      };
      if (signals.some((one) => one.aborted)) stop();
      for (const one of signals) one.addEventListener('abort', stop);
      result.then(resolve, reject).finally(() => {
        for (const one of signals) one.removeEventListener('abort', stop);
      });
    });
  const close = (): void => {
    closed.abort();
    worker.terminate();
  };

  try {
    return {
      ...(await unlessStopped(api.open(spec, navigator.language))),
      ask(name, values, signal) {
        const id = ++lastId;
        const sendable = values.map((value: unknown) => (typeof value === 'function' ? proxy(value) : value));
        return unlessStopped(api.run(id, name, ...sendable), signal, () => api.cancel(id)) as never;
      },
      close,
    };
  } catch (error) {
    close();
    throw error;
  }
}
