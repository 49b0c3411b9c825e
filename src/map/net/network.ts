/** What a source needs to reach its service: downloads, and a copy of what it once got. */
import type { Bytes } from '../files/bytes.ts';
import { spanning } from '../spans.ts';
import { createDownload, type Download } from './download.ts';

/** Keeps downloads on the device. It may forget them at any time. */
export interface Store {
  get(key: string): Promise<{ bytes: Bytes; savedAt: number } | undefined>;
  put(key: string, bytes: Bytes): Promise<void>;
}

export interface Keepable<Value> {
  key: string;
  /** An older copy is used only when the network fails. */
  freshDays: number;
  load(): Promise<Bytes>;
  /** It throws on damaged or partial data, which is then never kept. */
  parse(bytes: Bytes): Value | Promise<Value>;
}

export interface Network {
  download: Download;
  kept<Value>(item: Keepable<Value>): Promise<Value>;
}

const DAY_MS = 86_400_000;

export function createNetwork(fetchFrom: typeof fetch, store?: Store): Network {
  return {
    download: createDownload(fetchFrom),
    async kept({ key, freshDays, load, parse }) {
      // A store that is full, damaged or forbidden costs the offline copy, not the world.
      const copy = await store?.get(key).catch(() => undefined);
      const fromCopy = async (): Promise<{ value: Awaited<ReturnType<typeof parse>> } | undefined> => {
        try {
          return copy && { value: await spanning('decode', () => parse(copy.bytes)) };
        } catch {
          return undefined;
        }
      };
      const fresh = copy && Date.now() - copy.savedAt < freshDays * DAY_MS ? await fromCopy() : undefined;
      if (fresh) return fresh.value;
      try {
        const bytes = await load();
        const value = await spanning('decode', () => parse(bytes));
        // The world does not wait for its offline copy.
        store?.put(key, bytes).catch(() => {});
        return value;
      } catch (error) {
        const stale = await fromCopy();
        if (!stale) throw error;
        return stale.value;
      }
    },
  };
}
