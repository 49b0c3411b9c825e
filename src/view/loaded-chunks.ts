/** The chunks around the player: streams them from a map worker, and keeps a renderer's slots in step with them. */

import type { StageName } from '../compute/chunk-computer.ts';
import { groundHeight } from '../compute/reference/points.ts';
import { chunkAt, chunksWithin } from '../geo/chunk.ts';
import { distanceMetres, type LatLon } from '../geo/position.ts';
import type { Gpu } from '../gpu/device.ts';
import type { Timing } from '../gpu/pass-timer.ts';
import { pause } from '../map/net/pause.ts';
import { clockMs, noteSpan } from '../map/spans.ts';
import type { Renderer } from '../render/renderer.ts';
import type { BuiltChunk, Gaps } from '../worker/builder.ts';
import type { MapJobs } from '../worker/map-worker.ts';
import type { GrowthSettings, WorldSettings } from '../world/settings.ts';
import { Streamer } from '../world/streamer.ts';
import { type Footing, footingAt } from './footing.ts';

export interface LoadedChunksHooks {
  /** When a new chunk starts to ease in. */
  shownAt(): number;
  /** A chunk has arrived, or failed to. */
  onChange(): void;
  /** The GPU holds something new to draw. */
  onFilled(): void;
  onChunk?(mainThreadMs: number): void;
  onError(error: unknown): void;
  /** For a benchmark: times the stages of the chunk that is about to be computed. */
  timing?(gpu: Gpu): Timing<StageName> | undefined;
}

type Settings = WorldSettings & GrowthSettings;

/** The set of chunks is looked at again after a step of this length. */
const RESTREAM_METRES = 1;
/** In software a frame takes as long as several chunks, so taking turns one by one would make loading crawl. */
const SOFTWARE_CHUNKS_PER_TURN = 16;
/** A deck that is near a position may belong to a chunk this far from it. */
const DECK_REACH_METRES = 40;

export class LoadedChunks {
  readonly #streamer: Streamer<BuiltChunk>;
  readonly #hooks: LoadedChunksHooks;
  readonly #mapWorker: MapJobs;
  #renderer: Renderer | undefined;
  #settings: Settings;
  #centre: LatLon | undefined;
  #isFilling = false;

  constructor(mapWorker: MapJobs, settings: Settings, hooks: LoadedChunksHooks) {
    this.#mapWorker = mapWorker;
    this.#settings = settings;
    this.#hooks = hooks;
    this.#streamer = new Streamer({
      load: (chunk, signal) => mapWorker.ask('build', [chunk], signal),
      gapsIn: ({ gaps }) => Object.keys(gaps).length,
      onChange: () => {
        void this.#fill();
        hooks.onChange();
      },
      onError: hooks.onError,
    });
  }

  get wantedCount(): number {
    return this.#streamer.wanted.length;
  }

  /** The chunks in range that have arrived, nearest first. */
  get built(): BuiltChunk[] {
    return this.#streamer.wanted.flatMap((chunk) => this.#streamer.contentOf(chunk.id) ?? []);
  }

  /** Those of them that are on the GPU as the settings ask. */
  get shown(): BuiltChunk[] {
    return this.built.filter((content) => this.#isShown(content));
  }

  get showsPlayer(): boolean {
    return this.#centre !== undefined && this.#renderer?.slots.filled.has(chunkAt(this.#centre).id) === true;
  }

  get gaps(): Gaps {
    return Object.assign({}, ...this.built.map((content) => content.gaps));
  }

  showOn(renderer: Renderer | undefined): void {
    this.#renderer = renderer;
    void this.#fill();
  }

  /** Has every chunk computed anew. */
  discard(): void {
    const slots = this.#renderer?.slots;
    for (const id of slots?.filled.keys() ?? []) slots?.free(id);
    void this.#fill();
  }

  update(position: LatLon, settings: Settings): void {
    if (settings === this.#settings && this.#centre && distanceMetres(position, this.#centre) < RESTREAM_METRES) return;
    [this.#centre, this.#settings] = [position, settings];
    this.#streamer.moveTo(position, settings.radiusMetres);
    void this.#fill();
  }

  retryNow(): void {
    this.#streamer.retryNow();
  }

  stop(): void {
    this.#streamer.stop();
    this.#freeUnloaded();
    this.#renderer = undefined;
  }

  /** Nothing where the chunk has not arrived. */
  groundAt(position: LatLon): number | undefined {
    const content = this.#streamer.contentOf(chunkAt(position).id);
    return content && groundHeight(content.input, position, this.#settings);
  }

  /** Nothing where the chunk has not arrived. `before` is the height that someone had a step ago. */
  footingAt(position: LatLon, before?: number): Footing | undefined {
    const ground = this.groundAt(position);
    return ground === undefined
      ? undefined
      : footingAt(this.around(position, DECK_REACH_METRES), position, ground, before);
  }

  /** Those that have arrived within a reach of a position, the nearest first. */
  around(position: LatLon, metres: number): BuiltChunk[] {
    return chunksWithin(position, metres).flatMap(({ id }) => this.#streamer.contentOf(id) ?? []);
  }

  #isShown(content: BuiltChunk): boolean {
    const slot = this.#renderer?.slots.filled.get(content.input.chunk.id);
    return (
      slot?.content === content &&
      (['density', 'lushness', 'biomes'] as const).every((key) => slot.settings[key] === this.#settings[key])
    );
  }

  #freeUnloaded(): void {
    const slots = this.#renderer?.slots;
    for (const id of slots?.filled.keys() ?? []) if (!this.#streamer.contentOf(id)) slots?.free(id);
  }

  async #upload(content: BuiltChunk, renderer: Renderer): Promise<void> {
    const settings = this.#settings;
    const source =
      renderer.stages.chunk ?? (await this.#mapWorker.ask('referenceChunk', [content.input, settings, content.mesh]));
    if (renderer !== this.#renderer) return;
    const start = clockMs();
    renderer.slots.fill(content, settings, this.#hooks.shownAt(), source, this.#hooks.timing?.(renderer.gpu));
    noteSpan('upload', start);
    this.#hooks.onChunk?.(clockMs() - start);
  }

  /** One chunk at a time, each after the GPU has caught up, so that frames slip in between. */
  async #fill(): Promise<void> {
    if (this.#isFilling) return;
    this.#isFilling = true;
    try {
      for (let renderer = this.#renderer; renderer; renderer = this.#renderer) {
        this.#freeUnloaded();
        const waiting = this.built.filter((content) => !this.#isShown(content));
        if (waiting.length === 0) break;
        const count = renderer.gpu.isSoftware && renderer.slots.filled.size > 0 ? SOFTWARE_CHUNKS_PER_TURN : 1;
        for (const [i, next] of waiting.slice(0, count).entries()) {
          if (i > 0) await pause(0);
          await this.#upload(next, renderer);
        }
        this.#hooks.onFilled();
        await renderer.gpu.device.queue.onSubmittedWorkDone().catch(() => {});
      }
    } catch (error) {
      if (this.#renderer) this.#hooks.onError(error);
    } finally {
      this.#isFilling = false;
    }
  }
}
