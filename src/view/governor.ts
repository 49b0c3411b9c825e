/** Chooses the quality from what frames cost. A level that was too slow is tried again later, as a phone cools down. */
import { QUALITY_NAMES, type QualityName } from '../render/quality.ts';

export interface FrameCost {
  /** By timestamp queries. */
  gpuMs?: number;
  /** Since the frame before it finished, if this one was wanted right after that. Their mean is the throughput. */
  intervalMs?: number;
}

const JUDGE = {
  windowMs: 2000,
  leastFrames: 4,
  /** Cannot hold the 30 frames a second of a walk. Two windows in a row must say so, unless one is hopeless. */
  slowMs: 37,
  hopelessMs: 150,
  /** Leaves room for the next level, which draws over twice the pixels. */
  fastMs: 8,
};
/** The wait doubles whenever a level fails again, and starts over once it has held for the longest. */
const RETRY_MS = { first: 60_000, longest: 480_000 };
const USUAL_LEVEL = QUALITY_NAMES.indexOf('medium');

function median(values: number[]): number {
  return values.length < JUDGE.leastFrames ? NaN : values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Firefox reports finished frames in batches, so single intervals mean nothing. */
function mean(values: number[]): number {
  return values.length < JUDGE.leastFrames ? NaN : values.reduce((a, b) => a + b) / values.length;
}

export class QualityGovernor {
  readonly #isSoftware: boolean;
  #level: number;
  #costs: FrameCost[] = [];
  #windowStart: number | undefined;
  #wasSlow = false;
  #changedAt = -Infinity;
  #waitMs = 0;

  /** A software adapter stays at the lowest level. */
  constructor(isSoftware: boolean) {
    this.#isSoftware = isSoftware;
    this.#level = isSoftware ? 0 : USUAL_LEVEL;
  }

  get name(): QualityName {
    return QUALITY_NAMES[this.#level];
  }

  record(cost: FrameCost, nowMs: number): void {
    if (this.#isSoftware) return;
    this.#costs.push(cost);
    this.#windowStart ??= nowMs;
    if (nowMs - this.#windowStart < JUDGE.windowMs || this.#costs.length <= JUDGE.leastFrames) return;
    const gpuMs = median(this.#costs.flatMap((frame) => frame.gpuMs ?? []));
    const intervalMs = mean(this.#costs.flatMap((frame) => frame.intervalMs ?? []));
    this.#costs = [];
    this.#windowStart = undefined;
    // Timestamps overstate a frame that overlaps the one before, and throughput one that waits for the display.
    const known = [gpuMs, intervalMs].filter((ms) => !Number.isNaN(ms));
    if (known.length > 0) this.#judge(Math.min(...known), gpuMs < JUDGE.fastMs, nowMs);
  }

  #judge(costMs: number, hasRoom: boolean, nowMs: number): void {
    const isSlow = costMs > JUDGE.slowMs;
    const heldMs = nowMs - this.#changedAt;
    const stepsDown = isSlow && (this.#wasSlow || costMs > JUDGE.hopelessMs) && this.#level > 0;
    const deservesMore = this.#level < USUAL_LEVEL || (hasRoom && this.#level < QUALITY_NAMES.length - 1);
    const stepsUp = !isSlow && deservesMore && heldMs >= this.#waitMs;
    this.#wasSlow = isSlow && !stepsDown;
    if (stepsDown) this.#waitMs = heldMs > RETRY_MS.longest ? RETRY_MS.first : this.#longerWait();
    if (!stepsDown && !stepsUp) return;
    this.#level += stepsUp ? 1 : -1;
    this.#changedAt = nowMs;
  }

  #longerWait(): number {
    return Math.min(RETRY_MS.longest, Math.max(RETRY_MS.first, 2 * this.#waitMs));
  }
}
