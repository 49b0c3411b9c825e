/** Asks for frames only while there is something new to show and someone to see it. */

export interface FrameHooks {
  /** Resolves when the GPU has finished the frame. */
  draw(): Promise<void>;
  /** Whether the picture changes by itself. */
  isMoving(): boolean;
  onFinished(frameMs: number): void;
}

export class FrameLoop {
  /** All frames begun so far. */
  count = 0;
  /** A second frame keeps a real GPU busy, but only adds lag to one in software. */
  mostInFlight = 2;
  isPaused = false;
  readonly #hooks: FrameHooks;
  #isDirty = false;
  #inFlight = 0;
  #request: number | undefined;
  #stopped: AbortSignal;

  constructor(hooks: FrameHooks, stopped: AbortSignal) {
    this.#hooks = hooks;
    this.#stopped = stopped;
    document.addEventListener('visibilitychange', () => this.invalidate(), { signal: stopped });
  }

  invalidate(): void {
    this.#isDirty = true;
    this.#schedule();
  }

  #schedule(): void {
    if (this.#request !== undefined || this.#inFlight >= this.mostInFlight) return;
    if (this.#isDirty || this.#hooks.isMoving()) this.#request = requestAnimationFrame(() => this.#frame());
  }

  async #frame(): Promise<void> {
    this.#request = undefined;
    if (document.hidden || this.isPaused || this.#stopped.aborted) return;
    const start = performance.now();
    // Asked before drawing, so that one more frame follows the end of a movement.
    this.#isDirty = this.#hooks.isMoving();
    this.#inFlight++;
    this.count++;
    const finished = this.#hooks.draw();
    this.#schedule();
    try {
      await finished;
      this.#hooks.onFinished(performance.now() - start);
    } finally {
      this.#inFlight--;
      this.#schedule();
    }
  }
}
