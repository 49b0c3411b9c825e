/** The world on a canvas: it follows the player, and says how far it has got. */

import type { LatLon } from '../geo/position.ts';
import { limited, type Orbit } from '../render/camera.ts';
import type { FrameInput } from '../render/frame-plan.ts';
import { QUALITIES } from '../render/quality.ts';
import type { Renderer } from '../render/renderer.ts';
import { DEFAULT_THEME, type Theme } from '../render/theme.ts';
import type { Gaps } from '../worker/builder.ts';
import type { MapJobs } from '../worker/map-worker.ts';
import type { GrowthSettings } from '../world/settings.ts';
import { DeviceChecker } from './device-checker.ts';
import { DistantWorld } from './distant-world.ts';
import { FrameComposer } from './frame-composer.ts';
import { type FinishedFrame, FrameLoop } from './frame-loop.ts';
import { attachGestures } from './gestures.ts';
import { type Concession, Graphics } from './graphics.ts';
import { LoadedChunks, type LoadedChunksHooks } from './loaded-chunks.ts';
import type { Ghost, Marker } from './marker.ts';
import type { RestingCamera } from './resting-camera.ts';
import type { RouteMarks } from './route-marks.ts';
import type { ViewSettings } from './settings.ts';
import { blockersOf, type Sight } from './sight-lines.ts';
import type { WorldStats } from './stats.ts';

export interface ViewStatus {
  /** `ready` when every chunk in range has been drawn. */
  state: 'loading' | 'ready' | 'error';
  /** From 0 to 1. */
  progress: number;
  gaps: Gaps;
  hasGeneratedRelief: boolean;
  error?: Error;
  /** What was given up, since this device gets it wrong. */
  concessions: Concession[];
}

export interface ViewListeners extends Pick<LoadedChunksHooks, 'onChunk' | 'timing'> {
  /** The status, the camera or the size may have changed. */
  onChange?(): void;
  onTap?(marker: Marker): void;
  /** A tap that met no marker, in CSS pixels from the canvas's top left corner. */
  onTapBeside?(x: number, y: number): void;
  /** A frame is about to be drawn from a new `sight`. */
  onComposed?(): void;
  onFrame?(frameMs: number): void;
  /** The device cannot draw the world at any quality. */
  onBroken?(error: Error): void;
}

/** A little longer than the shaders take to ease a chunk in. */
const EASE_SECONDS = 0.75;

export class WorldView {
  readonly graphics: Graphics;
  /** When the first frame that showed the player's own chunk was finished, by `performance.now()`. */
  playerShownAt: number | undefined;
  readonly #canvas: HTMLCanvasElement;
  readonly #listeners: ViewListeners;
  readonly #composer: FrameComposer;
  readonly #loop: FrameLoop;
  readonly #checker = new DeviceChecker();
  readonly #disposed = new AbortController();
  readonly #startMs = performance.now();
  readonly #prefersCalm = matchMedia('(prefers-reduced-motion: reduce)');
  #settings: ViewSettings & GrowthSettings;
  #mapWorker: MapJobs;
  #chunks: LoadedChunks;
  #distant: DistantWorld;
  #easesUntil = 0;
  /** What the last finished frame showed, or nothing if it was incomplete. */
  #drawnAs: object | undefined;
  #contents = {};
  #error: Error | undefined;

  constructor(
    canvas: HTMLCanvasElement,
    mapWorker: MapJobs,
    position: LatLon,
    settings: ViewSettings,
    listeners: ViewListeners,
    theme: Theme = DEFAULT_THEME,
  ) {
    this.#canvas = canvas;
    this.#mapWorker = mapWorker;
    this.#settings = { ...settings, table: theme === DEFAULT_THEME ? undefined : theme.table };
    this.#listeners = listeners;
    const { signal } = this.#disposed;
    const hooks = {
      onChange: () => this.#onGraphicsChange(),
      onLife: () => this.#changed(),
      onBroken: (error: Error) => this.#onBroken(error),
    };
    this.graphics = new Graphics(canvas, settings.quality, theme, hooks, signal);
    this.#composer = new FrameComposer(position, theme);
    this.#suitCamera();
    this.#chunks = this.#loadChunks();
    this.#distant = new DistantWorld(mapWorker, () => this.#changed());
    this.#loop = new FrameLoop(
      {
        draw: () => this.#draw(),
        isMoving: () => this.renderer !== undefined && (this.#isLively || this.#composer.isBusy(this.#seconds)),
        onFinished: (frame) => this.#judge(frame),
      },
      signal,
    );
    attachGestures(canvas, this, signal);
    addEventListener('online', () => this.#chunks.retryNow(), { signal });
    // A move to another screen changes the pixel ratio and not the size.
    addEventListener('resize', () => this.#changed(), { signal });
    const observer = new ResizeObserver(() => {
      this.#suitCamera();
      this.#changed();
    });
    observer.observe(canvas);
    signal.addEventListener('abort', () => observer.disconnect());
  }

  /** Takes a device and starts to draw. It rejects where there is no WebGPU. */
  start(): Promise<void> {
    return this.graphics.start();
  }

  /** Absent while the device is being set up or replaced. */
  get renderer(): Renderer | undefined {
    return this.graphics.renderer;
  }

  /** The player's. */
  get position(): LatLon {
    return this.#composer.position;
  }

  get isAwake(): boolean {
    return this.#loop.isAwake;
  }

  get status(): ViewStatus {
    const { shown, wantedCount, gaps } = this.#chunks;
    const isReady = shown.length === wantedCount && this.#drawnAs === this.#contents;
    return {
      state: this.#error ? 'error' : isReady ? 'ready' : 'loading',
      progress: shown.length / wantedCount,
      gaps,
      hasGeneratedRelief: shown.some(({ input }) => input.hasGeneratedRelief),
      error: this.#error,
      concessions: [...this.graphics.concessions],
    };
  }

  /** The terrain beyond the radius, or the animals and the air, are on their way. `ready` waits for neither. */
  get awaitsMore(): boolean {
    return this.#distant.isBusy || this.graphics.awaitsLife;
  }

  /** Buildings or the camera are on their way to where they belong. */
  get isSettling(): boolean {
    return this.#composer.isSettling;
  }

  /** What moves the camera while nobody else does. */
  get resting(): RestingCamera {
    return this.#composer.resting;
  }

  /** That of the last frame. */
  get sight(): Sight | undefined {
    const { viewpoint, sinking } = this.#composer;
    const { built } = this.#chunks;
    return (
      viewpoint && {
        ...viewpoint,
        footingAt: (position) => this.#chunks.footingAt(position)?.height,
        blockersOf: (spot) => blockersOf(built, viewpoint, spot).filter((blocker) => !sinking.isSunk(blocker)),
      }
    );
  }

  get orbit(): Orbit {
    return this.#composer.orbit;
  }

  set orbit(orbit: Orbit) {
    this.#composer.orbit = limited(orbit);
    this.#changed();
  }

  /** At the point that the camera looks at. */
  get metresPerPixel(): number {
    return (
      (this.orbit.distanceMetres * (this.#composer.viewpoint?.camera.spread ?? 1)) /
      Math.max(1, this.#canvas.clientHeight)
    );
  }

  /** The heading is in degrees clockwise from north. */
  movePlayer(position: LatLon, heading = this.#composer.heading): void {
    this.#loop.wake();
    this.followPlayer(position, heading);
  }

  /** For a move that may be no more than the noise of a sensor, and so does not wake the world. */
  followPlayer(position: LatLon, heading: number): void {
    this.#composer.movePlayer(position, heading, this.#seconds);
    if (!this.isAwake) return;
    this.#chunks.update(position, this.#settings);
    this.#changed();
  }

  /** The player is moving. After half a minute without that or a touch, the world stands still. */
  wake(): void {
    this.#loop.wake();
    this.#chunks.update(this.#composer.position, this.#settings);
  }

  setMarkers(markers: Marker[]): void {
    this.#composer.markers = markers;
    this.#changed();
  }

  setRoute(route: RouteMarks | undefined): void {
    this.#composer.route = route;
    this.#changed();
  }

  /** It is asked in each frame, and keeps no frames coming by itself. */
  setGhost(ghostNow: (() => Ghost) | undefined): void {
    this.#composer.ghostNow = ghostNow;
    this.#changed();
  }

  /** Sparks fly where a marker stood. */
  burst(marker: Marker): void {
    if (!this.#prefersCalm.matches) this.#composer.burst(marker, this.#seconds);
    this.wake();
    this.#changed();
  }

  /** While something covers the canvas, no frames are drawn. */
  setPaused(isPaused: boolean): void {
    this.#loop.isPaused = isPaused;
    this.wake();
    this.#changed();
  }

  tap(x: number, y: number): void {
    const marker = this.#composer.markerAt([x, y], [this.#canvas.clientWidth, this.#canvas.clientHeight]);
    if (marker) this.#listeners.onTap?.(marker);
    else this.#listeners.onTapBeside?.(x, y);
  }

  configure(settings: ViewSettings): void {
    this.#settings = { ...settings, table: this.#settings.table };
    this.#chunks.update(this.#composer.position, this.#settings);
    this.graphics.choose(settings.quality);
    this.#renew();
  }

  /** The caller still owns the map worker that was shown before. */
  showMap(mapWorker: MapJobs, position: LatLon): void {
    this.#chunks.stop();
    [this.#mapWorker, this.#error] = [mapWorker, undefined];
    this.#composer.movePlayer(position, this.#composer.heading, -Infinity);
    this.#chunks = this.#loadChunks();
    this.#distant = new DistantWorld(mapWorker, () => this.#changed());
    this.#chunks.showOn(this.renderer);
    this.#renew();
  }

  /** What the next frame would show. */
  compose(): FrameInput {
    const { clientWidth, clientHeight } = this.#canvas;
    const [seconds, isLively] = [this.#seconds, this.#isLively];
    const moment = { aspect: clientWidth / clientHeight || 1, seconds, isLively, isTouched: this.#loop.isTouched };
    const frame = this.#composer.compose(this.#chunks, this.#settings, moment);
    return {
      ...frame,
      distance: this.#distant.seenFrom(this.renderer, frame.focus, seconds, isLively && this.isAwake),
    };
  }

  async stats(): Promise<WorldStats> {
    const { shown } = this.#chunks;
    const known = {
      position: this.#composer.position,
      chunks: shown.length,
      buildings: shown.reduce((sum, content) => sum + content.buildingCount, 0),
      gpuBytes: this.renderer?.gpu.bytes ?? 0,
      frames: this.#loop.count,
      quality: this.graphics.qualityName,
    };
    const counted = await this.renderer?.count(shown.map(({ input }) => input.chunk.id)).catch(() => undefined);
    return { ...known, plants: 0, drawCalls: 0, triangles: 0, ...counted };
  }

  dispose(): void {
    this.#disposed.abort();
    this.#chunks.stop();
  }

  get #seconds(): number {
    return (performance.now() - this.#startMs) / 1000;
  }

  get #isLively(): boolean {
    return QUALITIES[this.graphics.qualityName].isLively && !this.#settings.batterySaver && !this.#prefersCalm.matches;
  }

  #loadChunks(): LoadedChunks {
    const chunks = new LoadedChunks(this.#mapWorker, this.#settings, {
      shownAt: () => {
        this.#contents = {};
        // A world that stands still draws a late chunk once, so it must be there at once.
        this.#easesUntil = this.#seconds + (this.isAwake ? EASE_SECONDS : 0);
        return this.#easesUntil - EASE_SECONDS;
      },
      onChange: () => this.#listeners.onChange?.(),
      onFilled: () => this.#changed(),
      onChunk: this.#listeners.onChunk,
      onError: (error) => this.#fail(error),
      timing: this.#listeners.timing,
    });
    chunks.update(this.#composer.position, this.#settings);
    return chunks;
  }

  #suitCamera(): void {
    this.#composer.orbit = this.resting.reshaped(this.orbit, this.#canvas.clientWidth > this.#canvas.clientHeight);
  }

  #changed(): void {
    this.#loop.invalidate();
    this.#listeners.onChange?.();
  }

  /** The world is not ready again until a frame has shown this change. */
  #renew(): void {
    this.#contents = {};
    this.wake();
    this.#changed();
  }

  #fail(error: unknown): void {
    if (this.#disposed.signal.aborted) return;
    console.error(error);
    this.#error ??= error instanceof Error ? error : new Error(String(error));
    this.#listeners.onChange?.();
  }

  #onGraphicsChange(): void {
    this.#loop.drawsOneByOne = this.renderer?.gpu.isSoftware ?? false;
    this.#chunks.showOn(this.renderer);
    this.#renew();
  }

  #onBroken(error: Error): void {
    this.#chunks.showOn(undefined);
    this.#error ??= error;
    this.#listeners.onChange?.();
    this.#listeners.onBroken?.(error);
  }

  async #draw(): Promise<void> {
    const before = JSON.stringify(this.orbit);
    const frame = this.compose();
    if (JSON.stringify(this.orbit) !== before) this.#listeners.onChange?.();
    this.#listeners.onComposed?.();
    const isEasing =
      this.isAwake && (this.#composer.isSettling || (this.#isLively && this.#seconds < this.#easesUntil));
    const isSettled = this.renderer?.quality === QUALITIES[this.graphics.qualityName] && !isEasing;
    const contents = isSettled ? this.#contents : undefined;
    const { showsPlayer } = this.#chunks;
    const isDrawn = await this.graphics.draw(frame);
    if (isDrawn && showsPlayer) this.playerShownAt ??= performance.now();
    if (!isDrawn || this.#drawnAs === contents) return;
    this.#drawnAs = contents;
    this.#listeners.onChange?.();
  }

  #judge(frame: FinishedFrame): void {
    this.#listeners.onFrame?.(frame.latencyMs);
    const { shown, wantedCount } = this.#chunks;
    const isReal = shown.length === wantedCount && !shown.some(({ input }) => input.hasGeneratedRelief);
    if (this.renderer && isReal)
      void this.#distant.update(this.renderer, this.#chunks, this.#composer.position, this.#settings.radiusMetres);
    // Frames are judged, and the device checked, only when they need not share the GPU with new chunks.
    if (!this.renderer || this.status.state !== 'ready') return;
    void this.#checker
      .check(this.graphics, this.#chunks, this.#mapWorker, this.position)
      .then((areWrong) => areWrong && this.#chunks.discard());
    this.graphics.enliven();
    this.graphics.judge(frame);
  }
}
