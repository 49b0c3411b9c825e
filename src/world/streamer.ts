/** Keeps the chunks around a moving player loaded: nearest first, and again later for those that came incomplete. */
import { type Chunk, chunksWithin, distanceToChunk } from '../geo/chunk.ts';
import type { LatLon } from '../geo/position.ts';

export interface Supplier<Content> {
  load(chunk: Chunk, signal: AbortSignal): Promise<Content>;
  /** How many of its sources failed. It is loaded again until none does. */
  gapsIn(content: Content): number;
  onChange(): void;
  onError(error: unknown): void;
}

interface Entry<Content> {
  chunk: Chunk;
  content?: Content;
  loading?: AbortController;
  failures: number;
  dueAt: number;
}

/** A chunk stays until it is this far beyond the radius, so that walking to and fro loads nothing twice. */
const UNLOAD_MARGIN_METRES = 200;
const LOADS_AT_ONCE = 3;
const RETRY_MS = { first: 2000, longest: 30_000 };

export class Streamer<Content> {
  /** The chunks that touch the radius, nearest first. */
  wanted: Chunk[] = [];
  readonly #entries = new Map<number, Entry<Content>>();
  readonly #supplier: Supplier<Content>;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(supplier: Supplier<Content>) {
    this.#supplier = supplier;
  }

  contentOf(chunkId: number): Content | undefined {
    return this.#entries.get(chunkId)?.content;
  }

  moveTo(position: LatLon, radiusMetres: number): void {
    this.wanted = chunksWithin(position, radiusMetres);
    const wantedIds = new Set(this.wanted.map((chunk) => chunk.id));
    for (const [id, { chunk, content, loading }] of this.#entries) {
      if (wantedIds.has(id) || (content && distanceToChunk(position, chunk) <= radiusMetres + UNLOAD_MARGIN_METRES))
        continue;
      loading?.abort();
      this.#entries.delete(id);
    }
    for (const chunk of this.wanted) {
      if (!this.#entries.has(chunk.id)) this.#entries.set(chunk.id, { chunk, failures: 0, dueAt: 0 });
    }
    this.#startLoads();
  }

  /** For when the network is known to be back. */
  retryNow(): void {
    for (const entry of this.#entries.values()) if (entry.dueAt < Infinity) entry.dueAt = 0;
    this.#startLoads();
  }

  stop(): void {
    for (const { loading } of this.#entries.values()) loading?.abort();
    this.#entries.clear();
    this.wanted = [];
    clearTimeout(this.#timer);
  }

  #startLoads(): void {
    const idle = this.wanted.flatMap((chunk) => this.#entries.get(chunk.id) ?? []).filter((entry) => !entry.loading);
    const room = LOADS_AT_ONCE - [...this.#entries.values()].filter((entry) => entry.loading).length;
    const now = Date.now();
    const due = idle
      .filter((entry) => entry.dueAt <= now)
      .sort((a, b) => Math.sign(a.failures) - Math.sign(b.failures));
    for (const entry of due.slice(0, room)) void this.#load(entry);
    clearTimeout(this.#timer);
    const next = Math.min(...idle.map((entry) => entry.dueAt).filter((dueAt) => dueAt > now));
    if (next < Infinity) this.#timer = setTimeout(() => this.#startLoads(), next - now);
  }

  async #load(entry: Entry<Content>): Promise<void> {
    const { load, gapsIn, onChange, onError } = this.#supplier;
    entry.loading = new AbortController();
    const { signal } = entry.loading;
    try {
      const content = await load(entry.chunk, signal);
      if (!entry.content || gapsIn(content) < gapsIn(entry.content)) entry.content = content;
    } catch (error) {
      if (!signal.aborted) onError(error);
    }
    if (signal.aborted) return;
    entry.loading = undefined;
    const isComplete = entry.content !== undefined && gapsIn(entry.content) === 0;
    entry.dueAt = isComplete
      ? Infinity
      : Date.now() + Math.min(RETRY_MS.longest, RETRY_MS.first * 2 ** entry.failures++);
    this.#startLoads();
    onChange();
  }
}
