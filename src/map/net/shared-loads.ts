/** Lets many callers share one load, and remembers the latest results. */

interface Load<Value> {
  result: Promise<Value>;
  controller: AbortController;
  waiting: number;
  isDone: boolean;
  /** A failure stands for a moment, or every chunk that needs the thing would ask for it again in turn. */
  expiresAt: number;
}

const FAILURE_STANDS_MS = 1500;

export class SharedLoads<Value> {
  readonly #loads = new Map<string, Load<Value>>();
  readonly #capacity: number;
  readonly #isSound: (value: Value) => boolean;

  /** A value that is not sound is kept only as long as a failure. */
  constructor(capacity: number, isSound: (value: Value) => boolean = () => true) {
    this.#capacity = capacity;
    this.#isSound = isSound;
  }

  /** The load is cancelled when every caller has given up on it. */
  async get(key: string, start: (signal: AbortSignal) => Promise<Value>, signal?: AbortSignal): Promise<Value> {
    signal?.throwIfAborted();
    const known = this.#loads.get(key);
    const load = known && known.expiresAt > Date.now() ? known : this.#begin(start);
    this.#loads.delete(key);
    this.#loads.set(key, load);
    for (const oldest of this.#loads.keys()) {
      if (this.#loads.size <= this.#capacity) break;
      this.#loads.delete(oldest);
    }
    if (load.isDone) return load.result;

    load.waiting++;
    return new Promise((resolve, reject) => {
      const giveUp = (): void => {
        reject(signal?.reason);
        if (--load.waiting > 0 || load.isDone) return;
        load.expiresAt = 0;
        load.controller.abort();
      };
      signal?.addEventListener('abort', giveUp);
      load.result.then(resolve, reject).finally(() => signal?.removeEventListener('abort', giveUp));
    });
  }

  #begin(start: (signal: AbortSignal) => Promise<Value>): Load<Value> {
    const controller = new AbortController();
    const load = { result: start(controller.signal), controller, waiting: 0, isDone: false, expiresAt: Infinity };
    const finish = (isSound: boolean): void => {
      load.isDone = true;
      if (!isSound) load.expiresAt = Math.min(load.expiresAt, Date.now() + FAILURE_STANDS_MS);
    };
    load.result.then(
      (value) => finish(this.#isSound(value)),
      () => finish(false),
    );
    return load;
  }
}
