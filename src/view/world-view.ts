/** The world on a canvas: it follows the player, and says how far it has got. */
import type { Atlas } from '../atlas/atlas.ts';
import type { Gaps } from '../atlas/builder.ts';
import type { LatLon } from '../geo/position.ts';
import { DEFAULT_ORBIT, limited, type Orbit } from '../render/camera.ts';
import { QUALITIES } from '../render/quality.ts';
import type { Renderer } from '../render/renderer.ts';
import type { Shot } from '../render/shot.ts';
import { checkDevice } from './check.ts';
import { type FinishedFrame, FrameLoop } from './frame-loop.ts';
import { attachGestures } from './gestures.ts';
import { type Concession, Graphics } from './graphics.ts';
import type { Marker } from './marker.ts';
import { Scenery } from './scenery.ts';
import type { ViewSettings } from './settings.ts';
import { Stage } from './stage.ts';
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

export interface ViewListeners {
  /** The status, the camera or the size may have changed. */
  onChange?(): void;
  onTap?(marker: Marker): void;
  onFrame?(frameMs: number): void;
  onChunk?(mainThreadMs: number): void;
  /** The device cannot draw the world at any quality. */
  onBroken?(error: Error): void;
}

/** A little longer than the shaders take to ease a chunk in. */
const EASE_SECONDS = 0.75;
/** A wide canvas sees less from top to bottom, so its camera rests lower, to keep the skyline in view. */
const WIDE_PITCH = 21;

export class WorldView {
  readonly graphics: Graphics;
  readonly #canvas: HTMLCanvasElement;
  readonly #listeners: ViewListeners;
  readonly #stage: Stage;
  readonly #loop: FrameLoop;
  readonly #disposed = new AbortController();
  readonly #startMs = performance.now();
  readonly #prefersCalm = matchMedia('(prefers-reduced-motion: reduce)');
  #settings: ViewSettings;
  #atlas: Atlas;
  #scenery: Scenery;
  #easesUntil = 0;
  #restingPitch = DEFAULT_ORBIT.pitch;
  /** What the last finished frame showed, or nothing if it was incomplete. */
  #drawnAs: object | undefined;
  #contents = {};
  #error: Error | undefined;
  /** The stages that were last compared with the CPU reference. */
  #checked: unknown[] = [];

  constructor(
    canvas: HTMLCanvasElement,
    atlas: Atlas,
    position: LatLon,
    settings: ViewSettings,
    listeners: ViewListeners,
  ) {
    this.#canvas = canvas;
    this.#atlas = atlas;
    this.#settings = settings;
    this.#listeners = listeners;
    const { signal } = this.#disposed;
    const hooks = { onChange: () => this.#onGraphicsChange(), onBroken: (error: Error) => this.#onBroken(error) };
    this.graphics = new Graphics(canvas, settings.quality, hooks, signal);
    this.#stage = new Stage(position);
    this.#suitPitch();
    this.#scenery = this.#createScenery();
    this.#loop = new FrameLoop(
      {
        draw: () => this.#draw(),
        isMoving: () => this.renderer !== undefined && (this.#isLively || this.#stage.isBusy(this.#seconds)),
        onFinished: (frame) => this.#judge(frame),
      },
      signal,
    );
    attachGestures(canvas, this, signal);
    addEventListener('online', () => this.#scenery.retryNow(), { signal });
    // A move to another screen changes the pixel ratio and not the size.
    addEventListener('resize', () => this.#changed(), { signal });
    const observer = new ResizeObserver(() => {
      this.#suitPitch();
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

  get isAwake(): boolean {
    return this.#loop.isAwake;
  }

  get status(): ViewStatus {
    const { shown, wantedCount, gaps } = this.#scenery;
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

  get orbit(): Orbit {
    return this.#stage.orbit;
  }

  set orbit(orbit: Orbit) {
    this.#stage.orbit = limited(orbit);
    this.#changed();
  }

  /** At the point that the camera looks at. */
  get metresPerPixel(): number {
    return (this.orbit.distanceMetres * (this.#stage.camera?.spread ?? 1)) / Math.max(1, this.#canvas.clientHeight);
  }

  /** The heading is in degrees clockwise from north. */
  movePlayer(position: LatLon, heading = this.#stage.heading): void {
    this.wake();
    this.followPlayer(position, heading);
  }

  /** For a move that may be no more than the noise of a sensor, and so does not wake the world. */
  followPlayer(position: LatLon, heading: number): void {
    this.#stage.movePlayer(position, heading, this.#seconds);
    this.#scenery.update(position, this.#settings);
    if (this.isAwake) this.#changed();
  }

  /** The player is moving. After half a minute without that or a touch, the world stands still. */
  wake(): void {
    this.#loop.wake();
  }

  setMarkers(markers: Marker[]): void {
    this.#stage.markers = markers;
    this.#changed();
  }

  /** Sparks fly where a marker stood. */
  burst(marker: Marker): void {
    if (!this.#prefersCalm.matches) this.#stage.burst(marker, this.#seconds);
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
    const marker = this.#stage.markerAt([x, y], [this.#canvas.clientWidth, this.#canvas.clientHeight]);
    if (marker) this.#listeners.onTap?.(marker);
  }

  configure(settings: ViewSettings): void {
    this.#settings = settings;
    this.#scenery.update(this.#stage.position, settings);
    this.graphics.choose(settings.quality);
    this.#renew();
  }

  /** The caller still owns the atlas that was shown before. */
  showAtlas(atlas: Atlas, position: LatLon): void {
    this.#scenery.stop();
    [this.#atlas, this.#error] = [atlas, undefined];
    this.#stage.movePlayer(position, this.#stage.heading, -Infinity);
    this.#scenery = this.#createScenery();
    this.#scenery.showOn(this.renderer);
    this.#renew();
  }

  /** What the next frame would show. */
  compose(): Shot {
    const { clientWidth, clientHeight } = this.#canvas;
    return this.#stage.compose(
      this.#scenery,
      this.#settings,
      clientWidth / clientHeight || 1,
      this.#seconds,
      this.#isLively,
    );
  }

  async stats(): Promise<WorldStats> {
    const { shown } = this.#scenery;
    const known = {
      position: this.#stage.position,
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
    this.#scenery.stop();
  }

  get #seconds(): number {
    return (performance.now() - this.#startMs) / 1000;
  }

  get #isLively(): boolean {
    return QUALITIES[this.graphics.qualityName].isLively && !this.#settings.batterySaver && !this.#prefersCalm.matches;
  }

  #createScenery(): Scenery {
    const scenery = new Scenery(this.#atlas, this.#settings, {
      shownAt: () => {
        this.#easesUntil = this.#seconds + EASE_SECONDS;
        return this.#seconds;
      },
      onChange: (chunkMs) => {
        if (chunkMs === undefined) return this.#listeners.onChange?.();
        this.#listeners.onChunk?.(chunkMs);
        this.#renew();
      },
      onError: (error) => this.#fail(error),
    });
    scenery.update(this.#stage.position, this.#settings);
    return scenery;
  }

  /** A camera that someone has tilted stays as it is. */
  #suitPitch(): void {
    const pitch = this.#canvas.clientWidth > this.#canvas.clientHeight ? WIDE_PITCH : DEFAULT_ORBIT.pitch;
    if (this.orbit.pitch === this.#restingPitch) this.#stage.orbit = { ...this.orbit, pitch };
    this.#restingPitch = pitch;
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
    this.#scenery.showOn(this.renderer);
    this.#renew();
  }

  #onBroken(error: Error): void {
    this.#scenery.showOn(undefined);
    this.#error ??= error;
    this.#listeners.onChange?.();
    this.#listeners.onBroken?.(error);
  }

  async #draw(): Promise<void> {
    const isEasing = this.#isLively && this.#seconds < this.#easesUntil;
    const isSettled = this.renderer?.quality === QUALITIES[this.graphics.qualityName] && !isEasing;
    const contents = isSettled ? this.#contents : undefined;
    const isDrawn = await this.graphics.draw(this.compose());
    if (!isDrawn || this.#drawnAs === contents) return;
    this.#drawnAs = contents;
    this.#listeners.onChange?.();
  }

  #judge(frame: FinishedFrame): void {
    this.#listeners.onFrame?.(frame.latencyMs);
    // Frames are judged, and the device checked, only when they need not share the GPU with new chunks.
    if (!this.renderer || this.status.state !== 'ready') return;
    void this.#check(this.renderer);
    this.graphics.judge(frame);
  }

  /** Whenever other stages have come into use. */
  async #check(renderer: Renderer): Promise<void> {
    const { chunk, cull, grass } = renderer.stages;
    const stages = [chunk, cull, grass];
    const slot = renderer.slots.filled.get(this.#scenery.shown[0].input.chunk.id);
    if (!slot || stages.every((stage, i) => stage === this.#checked[i])) return;
    this.#checked = stages;
    try {
      this.graphics.distrust(await checkDevice(renderer, this.#atlas, slot, this.#stage.position));
      if (chunk && !renderer.stages.chunk) this.#scenery.discard();
    } catch {
      // The place or the device changed meanwhile, so the next frame checks again.
      this.#checked = [];
    }
  }
}
