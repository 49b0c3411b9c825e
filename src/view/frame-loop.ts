/** Asks for frames only while there is something new to show and someone to see it, and no more often than it pays. */
import { FRAMES_PER_SECOND, Pace } from './pace.ts';

export interface FinishedFrame {
  /** From its start until the GPU was known to have finished it. */
  latencyMs: number;
  /** Since the frame before it finished, if this one was wanted right after that. */
  intervalMs?: number;
}

export interface FrameHooks {
  /** Resolves when the GPU has finished the frame. */
  draw(): Promise<void>;
  /** Whether the picture changes by itself. */
  isMoving(): boolean;
  onFinished(frame: FinishedFrame): void;
}

/** Without touch or movement for this long, what moves by itself stands still. */
const AWAKE_MS = 30_000;
/** Bridges the gaps between the events of a wheel or a key. */
const TOUCH_LINGERS_MS = 300;
/** Frames that are reported this close together were reported in one batch. */
const BATCH_MS = 2;
/** A second frame keeps a GPU busy. Firefox reports every 100 ms, and needs as many as are drawn in that time. */
const IN_FLIGHT = { least: 2, most: 8 };

export class FrameLoop {
  /** All frames begun so far. */
  count = 0;
  /** A second frame in flight only adds lag to a GPU in software. */
  drawsOneByOne = false;
  isPaused = false;
  readonly #hooks: FrameHooks;
  readonly #stopped: AbortSignal;
  readonly #pace = new Pace();
  readonly #pointers = new Set<number>();
  #isDirty = false;
  #isRequested = false;
  #wantsNext = false;
  #inFlight = 0;
  #batch = { size: 0, lastSize: 0, atMs: -Infinity };
  #touchedAt = -Infinity;
  #wokenAt = performance.now();

  constructor(hooks: FrameHooks, stopped: AbortSignal) {
    this.#hooks = hooks;
    this.#stopped = stopped;
    const options = { signal: stopped, capture: true, passive: true };
    document.addEventListener('visibilitychange', () => this.#onVisibilityChange(), options);
    for (const name of ['pointerdown', 'pointermove', 'pointerup', 'pointercancel', 'wheel', 'keydown'])
      document.addEventListener(name, (event) => this.#noteTouch(event as PointerEvent), options);
  }

  get isAwake(): boolean {
    return performance.now() - this.#wokenAt < AWAKE_MS;
  }

  get isTouched(): boolean {
    return this.#pointers.size > 0 || performance.now() - this.#touchedAt < TOUCH_LINGERS_MS;
  }

  /** One frame is drawn, awake or not. */
  invalidate(): void {
    this.#isDirty = true;
    this.#schedule();
  }

  /** Someone has moved, or has reason to look. */
  wake(): void {
    const wasAwake = this.isAwake;
    this.#wokenAt = performance.now();
    if (!wasAwake) this.#isDirty = true;
    this.#schedule();
  }

  #onVisibilityChange(): void {
    this.#pointers.clear();
    this.#wantsNext = false;
    this.#isDirty = true;
    this.wake();
  }

  #noteTouch({ type, pointerId, buttons }: PointerEvent): void {
    if (type === 'pointerdown') this.#pointers.add(pointerId);
    else if (!buttons) this.#pointers.delete(pointerId);
    const isHovering = type === 'pointermove' && !buttons;
    if (!isHovering) this.#touchedAt = performance.now();
    this.wake();
  }

  get #isMoving(): boolean {
    return this.isAwake && this.#hooks.isMoving();
  }

  get #mostInFlight(): number {
    const batched = Math.max(this.#batch.size, this.#batch.lastSize) + 1;
    return this.drawsOneByOne ? 1 : Math.min(IN_FLIGHT.most, Math.max(IN_FLIGHT.least, batched));
  }

  #schedule(): void {
    if (this.#isRequested || this.#inFlight >= this.#mostInFlight) return;
    if (document.hidden || this.isPaused || this.#stopped.aborted) {
      this.#wantsNext = false;
      return;
    }
    this.#isRequested = this.#isDirty || this.#isMoving;
    if (this.#isRequested) requestAnimationFrame((nowMs) => this.#onRefresh(nowMs));
  }

  #onRefresh(nowMs: number): void {
    const isSeen = !document.hidden && !this.isPaused && !this.#stopped.aborted;
    if (isSeen && this.#pace.takes(nowMs, FRAMES_PER_SECOND[this.isTouched ? 'touching' : 'walking']))
      void this.#draw();
    this.#isRequested = false;
    this.#schedule();
  }

  async #draw(): Promise<void> {
    const startMs = performance.now();
    const followsOn = this.#wantsNext;
    // Asked before drawing, so that one more frame follows the end of a movement.
    this.#wantsNext = this.#isMoving;
    this.#isDirty = this.#wantsNext;
    this.#inFlight++;
    this.count++;
    try {
      await this.#hooks.draw();
      const atMs = performance.now();
      const { size, lastSize, atMs: beforeMs } = this.#batch;
      this.#batch = atMs - beforeMs < BATCH_MS ? { size: size + 1, lastSize, atMs } : { size: 1, lastSize: size, atMs };
      this.#hooks.onFinished({ latencyMs: atMs - startMs, intervalMs: followsOn ? atMs - beforeMs : undefined });
    } finally {
      this.#inFlight--;
      this.#schedule();
    }
  }
}
