/**
 * Keeps a device and its renderer going. What fails costs as little as it can: a compute stage is replaced by its CPU
 * twin or left out, a pipeline or a frame by a lower quality, and only the lowest quality's failure ends the world.
 */

import { errorIn, type Gpu, requestGpu } from '../gpu/device.ts';
import { messageOf } from '../map/files/bytes.ts';
import { pause } from '../map/net/pause.ts';
import { spanning } from '../map/spans.ts';
import { bake } from '../render/baked.ts';
import type { FrameInput } from '../render/frame-plan.ts';
import { QUALITIES, QUALITY_NAMES, type Quality, type QualityName } from '../render/quality.ts';
import { createRenderer, type Renderer } from '../render/renderer.ts';
import type { Theme } from '../render/theme.ts';
import type { FinishedFrame } from './frame-loop.ts';
import { type FrameCost, QualityGovernor } from './governor.ts';

/** What was given up: the higher qualities, computing chunks on the GPU, or the plants. */
export type Concession = 'quality' | 'compute' | 'plants';

export interface GraphicsHooks {
  /** The renderer, its quality or its stages have changed. */
  onChange(): void;
  /** The next frame has animals and air. */
  onLife(): void;
  /** Nothing can be drawn any more. */
  onBroken(error: Error): void;
}

/** A lost device is replaced after a wait that doubles with each failure, until this many have failed in a row. */
const RECOVERY = { firstWaitMs: 250, tries: 6 };
/** A second loss this soon after the first, in plain sight, is taken to be our doing. */
const REPEATED_LOSS_MS = 60_000;
const KEPT = { errors: 10, costs: 300 };

export class Graphics {
  /** Absent while the device is being set up or replaced. */
  renderer: Renderer | undefined;
  /** The last that was had, even if it is gone. */
  gpu: Gpu | undefined;
  readonly concessions = new Set<Concession>();
  /** The latest of each, for diagnostics. */
  readonly errors: string[] = [];
  readonly costs: (FrameCost & FinishedFrame)[] = [];
  readonly #canvas: HTMLCanvasElement;
  readonly #theme: Theme;
  readonly #hooks: GraphicsHooks;
  readonly #stopped: AbortSignal;
  #governor = new QualityGovernor(false);
  /** Change it through `choose`. */
  choice: QualityName | 'auto';
  /** The highest level that has not failed. */
  #ceiling = QUALITY_NAMES.length - 1;
  #isLifeless = false;
  #gpuMs: number | undefined;
  #lostAt = -Infinity;
  /** The renderer and the quality that life was last asked for. */
  #enlivened: unknown[] = [];

  constructor(
    canvas: HTMLCanvasElement,
    choice: QualityName | 'auto',
    theme: Theme,
    hooks: GraphicsHooks,
    stopped: AbortSignal,
  ) {
    this.#theme = theme;
    this.#canvas = canvas;
    this.choice = choice;
    this.#hooks = hooks;
    this.#stopped = stopped;
    stopped.addEventListener('abort', () => this.#release());
  }

  get qualityName(): QualityName {
    const wanted = this.choice === 'auto' ? this.#governor.name : this.choice;
    return QUALITY_NAMES[Math.max(0, Math.min(this.#ceiling, QUALITY_NAMES.indexOf(wanted)))];
  }

  /** It rejects where there is no WebGPU, or not even the lowest quality compiles. */
  async start(): Promise<void> {
    const [gpu, baked] = await Promise.all([requestGpu(), bake(this.#theme)]);
    this.gpu = gpu;
    try {
      this.#governor = new QualityGovernor(gpu.isSoftware);
      gpu.device.addEventListener('uncapturederror', ({ error }) => this.#note(error.message));
      const renderer = createRenderer(gpu, this.#canvas, this.#theme, baked);
      const [failed] = await spanning('compile', () =>
        Promise.all([renderer.compileStages(), this.#compile(renderer)]),
      );
      this.#stopped.throwIfAborted();
      this.renderer = renderer;
      if (failed.chunk) this.#giveUp('compute', messageOf(failed.chunk));
      if (failed.cull) this.#giveUp('plants', messageOf(failed.cull));
      void gpu.device.lost.then(({ message }) => (renderer === this.renderer ? this.#recover(message) : undefined));
      this.#apply();
    } catch (error) {
      gpu.device.destroy();
      if (!this.#stopped.aborted) throw error;
    }
  }

  choose(choice: QualityName | 'auto'): void {
    if (choice === this.choice) return;
    this.choice = choice;
    this.#apply();
  }

  /** Resolves when the GPU has finished the frame, with whether it drew it. */
  async draw(input: FrameInput): Promise<boolean> {
    const { renderer } = this;
    if (!renderer?.quality) return false;
    const { quality, gpu } = renderer;
    const drawing = errorIn(gpu.device, () => {
      void renderer.draw(input)?.then((times) => {
        this.#gpuMs = times?.totalMs;
      });
    });
    const [error] = await Promise.all([
      drawing.catch((thrown) => thrown),
      gpu.device.queue.onSubmittedWorkDone().catch(() => {}),
    ]);
    if (error && renderer === this.renderer) this.#failAt(quality, error.message);
    return !error;
  }

  /** For a frame that had the GPU to itself. */
  judge(frame: FinishedFrame): void {
    const cost = { ...frame, gpuMs: this.#gpuMs };
    this.#gpuMs = undefined;
    if (this.costs.push(cost) > KEPT.costs) this.costs.shift();
    const before = this.qualityName;
    if (this.choice === 'auto') this.#governor.record(cost, performance.now());
    if (this.qualityName !== before) this.#apply();
  }

  /** Life is on its way, or has yet to be asked for. */
  get awaitsLife(): boolean {
    return !this.renderer?.life && !this.#isLifeless;
  }

  /** For when the world is there. It is whole without life, so a failure is only noted. */
  enliven(): void {
    const { renderer } = this;
    const asked = [renderer, renderer?.quality];
    if (!renderer || !this.awaitsLife || asked.every((part, i) => part === this.#enlivened[i])) return;
    this.#enlivened = asked;
    renderer.addLife().then(this.#hooks.onLife, (error) => {
      if (renderer !== this.renderer) return;
      this.#isLifeless = true;
      this.#note(messageOf(error));
    });
  }

  /** For the results that differ from the CPU reference's. */
  distrust(results: string[]): void {
    for (const name of results) {
      const cause = `The ${name} result differs from the CPU reference`;
      if (name === 'grass') this.#failAt(QUALITIES.medium, cause);
      else this.#giveUp(name === 'cull' ? 'plants' : 'compute', cause);
    }
    if (results.length > 0) this.#apply();
  }

  #note(cause: string): void {
    console.warn(cause);
    if (this.errors.push(cause) > KEPT.errors) this.errors.shift();
  }

  #giveUp(concession: Concession, cause: string): void {
    this.concessions.add(concession);
    this.#note(cause);
  }

  /** Whether that is news. */
  #lowerCeiling(failed: Quality, cause: string): boolean {
    const level = QUALITY_NAMES.findIndex((name) => QUALITIES[name] === failed);
    if (level > this.#ceiling) return false;
    this.#ceiling = level - 1;
    this.#giveUp('quality', cause);
    return true;
  }

  #failAt(quality: Quality, cause: string): void {
    if (!this.#lowerCeiling(quality, cause)) return;
    if (this.#ceiling < 0) this.#break(new Error(`The GPU cannot draw the world: ${cause}`));
    else this.#apply();
  }

  /** The wanted quality, or the best below it that compiles. */
  async #compile(renderer: Renderer): Promise<void> {
    const quality = QUALITIES[this.qualityName];
    try {
      await renderer.setQuality(quality);
    } catch (error) {
      this.#lowerCeiling(quality, messageOf(error));
      if (this.#ceiling < 0) throw error;
      await this.#compile(renderer);
    }
  }

  #apply(): void {
    const { renderer } = this;
    if (!renderer) return;
    if (this.concessions.has('compute')) renderer.stages.chunk = undefined;
    if (this.concessions.has('plants')) renderer.stages.cull = undefined;
    this.#hooks.onChange();
    if (renderer.quality === QUALITIES[this.qualityName]) return void renderer.setQuality(renderer.quality);
    this.#compile(renderer).then(
      () => this.#hooks.onChange(),
      (cause) => this.#break(new Error(`The GPU cannot draw the world: ${messageOf(cause)}`, { cause })),
    );
  }

  #release(): void {
    const { renderer } = this;
    this.renderer = undefined;
    renderer?.gpu.device.destroy();
  }

  #break(error: Error): void {
    this.#release();
    if (!this.#stopped.aborted) this.#hooks.onBroken(error);
  }

  async #recover(message: string): Promise<void> {
    const cause = `The device was lost. ${message}`;
    this.#release();
    this.#hooks.onChange();
    const isRepeated = !document.hidden && performance.now() - this.#lostAt < REPEATED_LOSS_MS;
    if (!document.hidden) this.#lostAt = performance.now();
    if (isRepeated) this.#failAt(QUALITIES[this.qualityName], cause);
    else this.#note(cause);
    for (let tried = 1; !this.#stopped.aborted && this.#ceiling >= 0; tried++) {
      await pause(RECOVERY.firstWaitMs * 2 ** (tried - 1));
      try {
        return await this.start();
      } catch (error) {
        if (tried === RECOVERY.tries || this.#ceiling < 0)
          return this.#break(new Error('The GPU was lost and did not come back', { cause: error }));
      }
    }
  }
}
