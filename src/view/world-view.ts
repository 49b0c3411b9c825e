/** The world on a canvas: it follows the player, keeps a device, and says how far it has got. */
import type { Atlas } from '../atlas/atlas.ts';
import type { Gaps } from '../atlas/builder.ts';
import type { LatLon } from '../geo/position.ts';
import { requestGpu } from '../gpu/device.ts';
import { DEFAULT_ORBIT, limited, type Orbit } from '../render/camera.ts';
import { QUALITIES, QualityGovernor, type QualityName } from '../render/quality.ts';
import { createRenderer, type Renderer } from '../render/renderer.ts';
import type { Shot } from '../render/shot.ts';
import { checkDevice } from './check.ts';
import { FrameLoop } from './frame-loop.ts';
import { attachGestures } from './gestures.ts';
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
  /** The results that this device computes wrongly. */
  faults: string[];
}

export interface ViewListeners {
  /** The status, the camera or the size may have changed. */
  onChange?(): void;
  onTap?(marker: Marker): void;
  onFrame?(frameMs: number): void;
  onChunk?(mainThreadMs: number): void;
}

/** A little longer than the shaders take to ease a chunk in. */
const EASE_SECONDS = 0.75;
/** A lost device is replaced after a wait that doubles with each failure, until this many have failed in a row. */
const RECOVERY = { firstWaitMs: 250, tries: 6 };
/** A wide canvas sees less from top to bottom, so its camera rests lower, to keep the skyline in view. */
const WIDE_PITCH = 21;

export class WorldView {
  /** Absent while the device is being set up or replaced. */
  renderer: Renderer | undefined;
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
  #governor = new QualityGovernor(false);
  #easesUntil = 0;
  #restingPitch = DEFAULT_ORBIT.pitch;
  /** What the last finished frame showed, or nothing if it was incomplete. */
  #drawnAs: object | undefined;
  #contents = {};
  #error: Error | undefined;
  #faults: string[] | undefined;

  constructor(
    canvas: HTMLCanvasElement,
    atlas: Atlas,
    position: LatLon,
    settings: ViewSettings,
    listeners: ViewListeners,
  ) {
    [this.#canvas, this.#atlas, this.#settings, this.#listeners] = [canvas, atlas, settings, listeners];
    const { signal } = this.#disposed;
    this.#stage = new Stage(position);
    this.#suitPitch();
    this.#scenery = this.#createScenery();
    this.#loop = new FrameLoop(
      {
        draw: () => this.#draw(),
        isMoving: () => this.renderer !== undefined && (this.#isLively || this.#stage.isBusy(this.#seconds)),
        onFinished: (frameMs) => this.#judge(frameMs),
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
  async start(): Promise<void> {
    const gpu = await requestGpu();
    this.#governor = new QualityGovernor(gpu.isSoftware);
    this.#loop.mostInFlight = gpu.isSoftware ? 1 : 2;
    gpu.device.addEventListener('uncapturederror', (event) =>
      this.#fail(new Error(`The GPU reported an error: ${event.error.message}`)),
    );
    const renderer = await createRenderer(gpu, this.#canvas, QUALITIES[this.#qualityName]);
    if (this.#disposed.signal.aborted) return gpu.device.destroy();
    void gpu.device.lost.then(() => this.#recover());
    this.renderer = renderer;
    this.#scenery.showOn(renderer);
    this.configure(this.#settings);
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
      faults: this.#faults ?? [],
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
    this.#stage.movePlayer(position, heading, this.#seconds);
    this.#scenery.update(position, this.#settings);
    this.#changed();
  }

  setMarkers(markers: Marker[]): void {
    this.#stage.markers = markers;
    this.#changed();
  }

  /** Sparks fly where a marker stood. */
  burst(marker: Marker): void {
    if (!this.#prefersCalm.matches) this.#stage.burst(marker, this.#seconds);
    this.#changed();
  }

  /** While something covers the canvas, no frames are drawn. */
  setPaused(isPaused: boolean): void {
    this.#loop.isPaused = isPaused;
    this.#changed();
  }

  tap(x: number, y: number): void {
    const marker = this.#stage.markerAt([x, y], [this.#canvas.clientWidth, this.#canvas.clientHeight]);
    if (marker) this.#listeners.onTap?.(marker);
  }

  configure(settings: ViewSettings): void {
    this.#settings = settings;
    this.#scenery.update(this.#stage.position, settings);
    this.#applyQuality();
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
      quality: this.#qualityName,
    };
    const counted = await this.renderer?.count(shown.map(({ input }) => input.chunk.id)).catch(() => undefined);
    return { ...known, plants: 0, drawCalls: 0, triangles: 0, ...counted };
  }

  dispose(): void {
    this.#disposed.abort();
    this.#scenery.stop();
    this.renderer?.gpu.device.destroy();
    this.renderer = undefined;
  }

  get #seconds(): number {
    return (performance.now() - this.#startMs) / 1000;
  }

  get #qualityName(): QualityName {
    return this.#settings.quality === 'auto' ? this.#governor.name : this.#settings.quality;
  }

  get #isLively(): boolean {
    return QUALITIES[this.#qualityName].isLively && !this.#settings.batterySaver && !this.#prefersCalm.matches;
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
    this.#changed();
  }

  #fail(error: unknown): void {
    if (this.#disposed.signal.aborted) return;
    console.error(error);
    this.#error ??= error instanceof Error ? error : new Error(String(error));
    this.#listeners.onChange?.();
  }

  #applyQuality(): void {
    const { renderer } = this;
    const quality = QUALITIES[this.#qualityName];
    renderer?.setQuality(quality).then(
      () => this.#changed(),
      (error) => renderer === this.renderer && this.#fail(error),
    );
  }

  async #draw(): Promise<void> {
    const { renderer } = this;
    if (!renderer) return;
    const isSettled =
      renderer.quality === QUALITIES[this.#qualityName] && !(this.#isLively && this.#seconds < this.#easesUntil);
    const contents = isSettled ? this.#contents : undefined;
    renderer.draw(this.compose());
    await renderer.gpu.device.queue.onSubmittedWorkDone().catch(() => {});
    if (this.#drawnAs === contents) return;
    this.#drawnAs = contents;
    this.#listeners.onChange?.();
  }

  #judge(frameMs: number): void {
    this.#listeners.onFrame?.(frameMs);
    // Frames are judged, and the device checked, only when they need not share the GPU with new chunks.
    if (!this.renderer || this.status.state !== 'ready') return;
    const before = this.#qualityName;
    if (this.#settings.quality === 'auto') this.#governor.record(frameMs);
    if (this.#qualityName !== before) this.#applyQuality();
    if (this.#faults) return;
    this.#faults = [];
    checkDevice(this.renderer.computer, this.#atlas, this.#scenery.shown[0].input, this.#settings).then(
      (faults) => {
        this.#faults = faults;
        this.#listeners.onChange?.();
      },
      // The place or the device changed meanwhile, so the next frame checks again.
      () => {
        this.#faults = undefined;
      },
    );
  }

  async #recover(): Promise<void> {
    this.renderer = undefined;
    this.#scenery.showOn(undefined);
    for (let tried = 1; !this.#disposed.signal.aborted; tried++) {
      this.#renew();
      await new Promise((resolve) => setTimeout(resolve, RECOVERY.firstWaitMs * 2 ** (tried - 1)));
      try {
        return await this.start();
      } catch (cause) {
        if (tried === RECOVERY.tries)
          return this.#fail(new Error('The GPU was lost and did not come back. Reload the page.', { cause }));
      }
    }
  }
}
