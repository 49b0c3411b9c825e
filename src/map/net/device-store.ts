/** Keeps downloads in IndexedDB within a size cap, dropping those that were used longest ago. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Bytes } from '../bytes.ts';
import type { Store } from './network.ts';

/** Entries are apart from their bodies, so that adding up sizes reads no bodies. */
interface Schema extends DBSchema {
  bodies: { key: string; value: Bytes };
  entries: { key: string; value: { key: string; size: number; savedAt: number; usedAt: number } };
}

/** Some hundred square kilometres of city as vector tiles. */
const STORE_CAP_BYTES = 100_000_000;
/** Counted for each entry, so that empty tiles cannot pile up without bound. */
const ENTRY_BYTES = 500;

export function createDeviceStore(name = 'wildwalk-map-cache', capBytes = STORE_CAP_BYTES): Store {
  let opening: Promise<IDBPDatabase<Schema>> | undefined;
  const open = async (): Promise<IDBPDatabase<Schema>> => {
    opening ??= openDB<Schema>(name, 1, {
      upgrade(database) {
        database.createObjectStore('bodies');
        database.createObjectStore('entries', { keyPath: 'key' });
      },
    });
    return opening;
  };
  return {
    async get(key) {
      const database = await open();
      const [entry, bytes] = await Promise.all([database.get('entries', key), database.get('bodies', key)]);
      if (!entry || !bytes) return undefined;
      await database.put('entries', { ...entry, usedAt: Date.now() }).catch(() => {});
      return { bytes, savedAt: entry.savedAt };
    },
    async put(key, bytes) {
      const entry = { key, size: bytes.length + ENTRY_BYTES, savedAt: Date.now(), usedAt: Date.now() };
      if (entry.size > capBytes) return;
      const transaction = (await open()).transaction(['bodies', 'entries'], 'readwrite');
      const [bodies, entries] = [transaction.objectStore('bodies'), transaction.objectStore('entries')];
      const others = (await entries.getAll()).filter((other) => other.key !== key).sort((a, b) => b.usedAt - a.usedAt);
      let total = entry.size;
      const dropped = others.filter(({ size }) => {
        total += size;
        return total > capBytes;
      });
      await Promise.all([
        ...dropped.flatMap((old) => [bodies.delete(old.key), entries.delete(old.key)]),
        bodies.put(bytes, key),
        entries.put(entry),
        transaction.done,
      ]);
    },
  };
}
