/** Keeps downloads in IndexedDB within a size cap, dropping those that were used longest ago. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Bytes } from '../files/bytes.ts';
import { reopening } from './database.ts';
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

type Database = IDBPDatabase<Schema>;

async function get(database: Database, key: string): ReturnType<Store['get']> {
  const [entry, bytes] = await Promise.all([database.get('entries', key), database.get('bodies', key)]);
  if (!entry || !bytes) return undefined;
  await database.put('entries', { ...entry, usedAt: Date.now() }).catch(() => {});
  return { bytes, savedAt: entry.savedAt };
}

async function put(database: Database, key: string, bytes: Bytes, capBytes: number): Promise<void> {
  const entry = { key, size: bytes.length + ENTRY_BYTES, savedAt: Date.now(), usedAt: Date.now() };
  if (entry.size > capBytes) return;
  const transaction = database.transaction(['bodies', 'entries'], 'readwrite');
  const bodies = transaction.objectStore('bodies');
  const entries = transaction.objectStore('entries');
  const write = async (): Promise<unknown> => {
    const others = (await entries.getAll()).filter((other) => other.key !== key).sort((a, b) => b.usedAt - a.usedAt);
    let total = entry.size;
    const dropped = others.filter(({ size }) => {
      total += size;
      return total > capBytes;
    });
    return Promise.all([
      ...dropped.flatMap((old) => [bodies.delete(old.key), entries.delete(old.key)]),
      bodies.put(bytes, key),
      entries.put(entry),
    ]);
  };
  await Promise.all([write(), transaction.done]);
}

export function createDeviceStore(name = 'wildwalk-map-cache', capBytes = STORE_CAP_BYTES): Store {
  const use = reopening(() =>
    openDB<Schema>(name, 1, {
      upgrade(database) {
        database.createObjectStore('bodies');
        database.createObjectStore('entries', { keyPath: 'key' });
      },
    }),
  );
  return {
    get: (key) => use((database) => get(database, key)),
    put: (key, bytes) => use((database) => put(database, key, bytes, capBytes)),
  };
}
