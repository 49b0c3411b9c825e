/** Keeps the save in IndexedDB as it changes. Whatever goes wrong, it says so and overwrites nothing that it could not read. */

import { computed, type ReadonlySignal, signal } from '@preact/signals';
import { type IDBPDatabase, openDB } from 'idb';
import { messageOf } from '../../map/files/bytes.ts';
import { checkFormat } from '../../map/files/checked.ts';
import { isClosedError, reopening } from '../../map/net/database.ts';
import { pause } from '../../map/net/pause.ts';
import type { Notices } from '../notices.ts';
import { courseRecord, fromRecords, type Records, SAVE_FORMAT, type Save, SECTION_NAMES, toRecords } from './format.ts';

const DATABASE = 'wildwalk';
const STORE = 'save';
const LOCK = 'wildwalk-save';
/** On a reload, the page before takes a moment to let go, and on a busy phone longer than the start should wait. */
const LOCK_WAIT = { atStartMs: 1500, inAllMs: 30_000 };
const RETRY_MS = 10_000;

/** Resolves with whether this tab may write, and holds the lock from then on. */
function takeLock(options: LockOptions, onStolen: () => void): Promise<boolean> {
  if (!navigator.locks) return Promise.resolve(true);
  return new Promise((resolve) => {
    let isHeld = false;
    const hold = (): Promise<never> => {
      isHeld = true;
      resolve(true);
      return new Promise(() => {});
    };
    navigator.locks.request(LOCK, options, hold).catch(() => (isHeld ? onStolen() : resolve(false)));
  });
}

async function readAll(database: IDBPDatabase): Promise<Records> {
  const { store } = database.transaction(STORE);
  const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()]);
  return Object.fromEntries(keys.map((key, i) => [key, values[i]]));
}

export class Saves {
  readonly #all = signal(fromRecords({}).save);
  readonly #notices: Notices;
  readonly #use = reopening(() => this.#open());
  #mayWrite = false;
  /** What the database is known to hold. */
  #written: Partial<Save> = {};
  /** Records that could not be read, under the keys that they are kept by. */
  #unread: Records = {};
  #damagedKeys: string[] = [];
  #isWriting = false;
  /** Another tab has taken the lock. */
  #isOusted = false;

  constructor(notices: Notices) {
    this.#notices = notices;
  }

  get now(): Save {
    return this.#all.peek();
  }

  get isKept(): boolean {
    return this.#mayWrite;
  }

  /** All that is stored, the unreadable included. */
  get records(): Records {
    return { ...toRecords(this.now), ...this.#unread };
  }

  watch<Name extends keyof Save>(name: Name): ReadonlySignal<Save[Name]> {
    return computed(() => this.#all.value[name]);
  }

  change(changes: Partial<Save>): void {
    this.#all.value = { ...this.now, ...changes };
    void this.#write();
  }

  async load(): Promise<void> {
    // A write that failed in the background need not wait for its next try.
    document.addEventListener('visibilitychange', () => this.#write());
    const lock = takeLock({ signal: AbortSignal.timeout(LOCK_WAIT.inAllMs) }, () => {
      this.#isOusted = true;
      this.#yield();
    });
    const mayWrite = await Promise.race([lock, pause(LOCK_WAIT.atStartMs)]);
    try {
      const stored = await this.#use(readAll);
      this.#unread = stored;
      const { save, damaged } = fromRecords(stored);
      this.#damagedKeys = damaged.map(({ key }) => key);
      this.#unread = Object.fromEntries([
        ...Object.entries(stored).filter(([key]) => key.startsWith('damaged:')),
        ...this.#damagedKeys.map((key) => [`damaged:${key}:${Date.now()}`, stored[key]]),
      ]);
      this.#all.value = save;
      this.#written = { courses: save.courses };
      this.#mayWrite = true;
      if (damaged.length > 0) {
        this.#notices.pin(
          'damaged',
          `Part of your save is damaged (${this.#damagedKeys.join(', ')}). The rest was loaded, and the damaged part is kept in your exports.`,
        );
      }
      if (mayWrite && !this.#isOusted) return;
      this.#yield();
      // Should that fail, the notice stays, and so does its offer.
      lock.then((isHeld) => (isHeld ? this.#resume(stored) : undefined)).catch(() => {});
    } catch (error) {
      this.#notices.pin(
        'save',
        `Your save cannot be opened: ${messageOf(error)}. It is left as it is, and nothing new is saved.`,
      );
    }
  }

  async #open(): Promise<IDBPDatabase> {
    const database = await openDB(DATABASE, undefined, {
      upgrade: (fresh) => {
        fresh.createObjectStore(STORE);
        // If the browser has erased the save under the page, all of it is written again.
        this.#written = {};
      },
      blocking: () => database.close(),
    });
    return database;
  }

  /** The lock came late. If its holder has saved since this tab read, writing would lose that. */
  async #resume(stored: Records): Promise<void> {
    if (JSON.stringify(await this.#use(readAll)) !== JSON.stringify(stored) || this.#isOusted) return;
    this.#mayWrite = true;
    this.#notices.pin('save');
    void this.#write();
  }

  #yield(): void {
    this.#mayWrite = false;
    const run = (): void => void takeLock({ steal: true }, () => {}).then(() => location.reload());
    this.#notices.pin('save', 'Wildwalk is open in another tab, so nothing is saved in this one.', {
      label: 'Play here',
      run,
    });
  }

  /** One transaction at a time. */
  async #write(): Promise<void> {
    const save = this.now;
    if (!this.#mayWrite || this.#isWriting || save === this.#written) return;
    this.#isWriting = true;
    try {
      await this.#use((database) => this.#writeChanges(database, save));
      this.#written = save;
      this.#damagedKeys = [];
      this.#isWriting = false;
      if (this.#mayWrite) this.#notices.pin('save');
      void this.#write();
    } catch (error) {
      this.#notices.pin('save', `Your latest progress could not be saved: ${explained(error)}`);
      this.#isWriting = false;
      setTimeout(() => this.#write(), RETRY_MS);
    }
  }

  /** All that has changed since the last write that succeeded. */
  async #writeChanges(database: IDBPDatabase, save: Save): Promise<void> {
    const written = this.#written;
    const puts = [
      ['format', SAVE_FORMAT],
      ...Object.entries(this.#unread),
      ...SECTION_NAMES.filter((name) => save[name] !== written[name]).map((name) => [name, save[name]]),
      ...save.courses.filter((course) => !written.courses?.includes(course)).map(courseRecord),
    ];
    const gone = (written.courses ?? [])
      .filter(({ id }) => !save.courses.some((course) => course.id === id))
      .map(({ id }) => `course:${id}`);
    const transaction = database.transaction(STORE, 'readwrite');
    const { store, done } = transaction;
    const send = async (): Promise<unknown> => {
      // A newer version may have been here while the connection was closed.
      checkFormat(await store.get('format'), SAVE_FORMAT);
      return Promise.all([
        ...[...this.#damagedKeys, ...gone].map(async (key) => store.delete(key)),
        ...puts.map(async ([key, value]) => store.put(value, String(key))),
      ]);
    };
    // A request that fails before it is sent would otherwise leave the others to go through.
    await Promise.all([done, send().catch((error) => Promise.reject(abandon(transaction, error)))]);
  }
}

function explained(error: unknown): string {
  if ((error as Error | null)?.name === 'QuotaExceededError')
    return 'the device’s storage is full. What was saved before is safe. Free some space, or export your save from the menu.';
  const cause = isClosedError(error)
    ? 'the browser has closed its storage, and will not open it again yet'
    : messageOf(error);
  return `${cause}. What was saved before is safe, and Wildwalk keeps trying. Export your save from the menu before you reload.`;
}

function abandon(transaction: { abort(): void }, error: unknown): unknown {
  try {
    transaction.abort();
  } catch {
    // It has ended already.
  }
  return error;
}
