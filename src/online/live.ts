/** Follows an event's standings, and connects again whenever the stream ends or falls silent. */

import { batch, computed, signal } from '@preact/signals';
import { createParser } from 'eventsource-parser';
import type { EventInfo, LiveMessage, LiveRow } from '../api/contract.ts';
import { ranked } from '../game/events/standings.ts';
import { pause } from '../map/net/pause.ts';
import { type Api, ApiError } from './api.ts';

/** The server sends something at least every ten seconds. */
const SILENCE_MS = 25_000;
/** And up to as long again, so that a crowd does not come back all at once. */
const RETRY_MS = 1500;

export class LiveStandings {
  readonly event = signal<EventInfo | undefined>(undefined);
  readonly #rows = signal(new Map<string, LiveRow>());
  readonly rows = computed(() => ranked([...this.#rows.value.values()]));
  readonly isConnected = signal(false);
  /** Why it has given up. */
  readonly fault = signal<string | undefined>(undefined);
  /** How far the server's clock is ahead. */
  clockOffsetMs = 0;
  readonly #stopped = new AbortController();
  #connection = new AbortController();

  constructor(api: Api, eventId: string) {
    // A phone that wakes may hold a connection that died while it slept.
    const renew = (): unknown => document.hidden || this.#connection.abort();
    const { signal: stopped } = this.#stopped;
    document.addEventListener('visibilitychange', renew, { signal: stopped });
    for (const name of ['pageshow', 'online', 'offline']) addEventListener(name, renew, { signal: stopped });
    void this.#follow(api, eventId);
  }

  stop(): void {
    this.#stopped.abort();
    this.#connection.abort();
  }

  async #follow(api: Api, eventId: string): Promise<void> {
    while (!this.#stopped.signal.aborted) {
      await this.#listen(api, eventId).catch((error) => {
        if (!(error instanceof ApiError) || error.isPassing || error.status === 401) return;
        this.fault.value = error.message;
        this.stop();
      });
      this.isConnected.value = false;
      await pause(RETRY_MS * (1 + Math.random()));
    }
  }

  async #listen(api: Api, eventId: string): Promise<void> {
    const connection = new AbortController();
    this.#connection = connection;
    let watchdog = setTimeout(() => connection.abort(), SILENCE_MS);
    try {
      const { body } = await api.respond('GET', `/events/${eventId}/live`, undefined, connection.signal);
      const reader = body?.pipeThrough(new TextDecoderStream()).getReader();
      const parser = createParser({ onEvent: ({ data }) => this.#take(JSON.parse(data)) });
      for (let piece = await reader?.read(); piece?.value !== undefined; piece = await reader?.read()) {
        clearTimeout(watchdog);
        watchdog = setTimeout(() => connection.abort(), SILENCE_MS);
        parser.feed(piece.value);
      }
    } finally {
      clearTimeout(watchdog);
    }
  }

  #take({ now, event, rows, gone }: LiveMessage): void {
    const all = new Map(event ? [] : this.#rows.peek());
    for (const row of rows) all.set(row.playerId, row);
    for (const id of gone) all.delete(id);
    this.clockOffsetMs = now - Date.now();
    batch(() => {
      if (event) this.event.value = event;
      this.#rows.value = all;
      this.isConnected.value = true;
    });
  }
}
