/** Times the passes of a command buffer by timestamp queries. It times one at a time, and nothing waits for it. */
import type { Gpu } from './device.ts';

/** In milliseconds. A pass that did not run, or whose timestamps make no sense, is left out. */
export interface PassTimes<Name extends string = string> {
  passes: Partial<Record<Name, number>>;
  /** From the start of the first to the end of the last. */
  totalMs: number;
}

export interface Timing<Name extends string> {
  /** For the descriptor of a pass. */
  writesFor(name: Name): GPUComputePassTimestampWrites;
  /** Call it after the last pass. */
  resolve(encoder: GPUCommandEncoder): void;
  /** Call it after submitting. */
  read(): Promise<PassTimes<Name> | undefined>;
}

const STAMP_BYTES = 8;

/** Two nanosecond stamps for each name. Metal 4 gives zeros, and a counter that is reset runs backwards. */
export function toPassTimes<Name extends string>(names: Name[], stamps: BigInt64Array): PassTimes<Name> | undefined {
  const spans = names
    .map((name, i) => ({ name, start: stamps[2 * i], end: stamps[2 * i + 1] }))
    .filter(({ start, end }) => start > 0 && end >= start);
  const ms = (start: bigint, end: bigint): number => Number(end - start) / 1e6;
  const totalMs = spans.length > 0 ? ms(spans[0].start, spans[spans.length - 1].end) : 0;
  const passes = Object.fromEntries(spans.map(({ name, start, end }) => [name, ms(start, end)]));
  return totalMs > 0 ? { passes: passes as PassTimes<Name>['passes'], totalMs } : undefined;
}

/** Gives a function that starts a timing, or nothing while the last is being read or where there are no timestamps. */
export function createPassTimer<Name extends string>(gpu: Gpu, mostPasses: number): () => Timing<Name> | undefined {
  if (!gpu.device.features.has('timestamp-query')) return () => undefined;
  const { COPY_DST, COPY_SRC, MAP_READ, QUERY_RESOLVE } = GPUBufferUsage;
  const querySet = gpu.device.createQuerySet({ label: 'pass times', type: 'timestamp', count: 2 * mostPasses });
  const resolved = gpu.createBuffer('pass times', querySet.count * STAMP_BYTES, QUERY_RESOLVE | COPY_SRC);
  const staging = gpu.createBuffer('pass times, read back', resolved.size, MAP_READ | COPY_DST);
  return () => {
    if (staging.mapState !== 'unmapped') return undefined;
    const names: Name[] = [];
    return {
      writesFor(name) {
        const first = 2 * (names.push(name) - 1);
        return { querySet, beginningOfPassWriteIndex: first, endOfPassWriteIndex: first + 1 };
      },
      resolve(encoder) {
        encoder.resolveQuerySet(querySet, 0, 2 * names.length, resolved, 0);
        encoder.copyBufferToBuffer(resolved, 0, staging, 0, resolved.size);
      },
      async read() {
        try {
          await staging.mapAsync(GPUMapMode.READ);
          const times = toPassTimes(names, new BigInt64Array(staging.getMappedRange()));
          staging.unmap();
          return times;
        } catch {
          // The device is gone.
          return undefined;
        }
      },
    };
  };
}
