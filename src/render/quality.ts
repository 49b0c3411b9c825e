/** Quality levels, and the choice between them from measured frame times. */

export interface Quality {
  /** At most this many are drawn, but never fewer than the canvas has CSS pixels. */
  pixels: number;
  samples: 1 | 4;
  /** The side of the shadow map; 0 for no shadows. */
  shadowTexels: number;
  hasGrass: boolean;
  /** Multiplies the distances of the detail levels. */
  detail: number;
  /** Wind, water and clouds move, so frames are drawn even while nothing else changes. */
  isLively: boolean;
}

export const QUALITIES = {
  low: { pixels: 0, samples: 1, shadowTexels: 0, hasGrass: false, detail: 0.8, isLively: false },
  medium: { pixels: 850_000, samples: 4, shadowTexels: 1536, hasGrass: true, detail: 1, isLively: true },
  high: { pixels: 2_000_000, samples: 4, shadowTexels: 2048, hasGrass: true, detail: 1.5, isLively: true },
} satisfies Record<string, Quality>;

export type QualityName = keyof typeof QUALITIES;
export const QUALITY_NAMES = Object.keys(QUALITIES) as QualityName[];

/** Judged by the median time from a frame's start until the GPU has finished it. */
const JUDGE = { frames: 45, slowMs: 40, fastMs: 8, hopelessMs: 2500 };

/** Steps down when frames are slow and up when they are very fast, but never back up to a level that was too slow. */
export class QualityGovernor {
  #level: number;
  #ceiling: number;
  #times: number[] = [];

  constructor(isSoftware: boolean) {
    this.#level = isSoftware ? 0 : 1;
    this.#ceiling = isSoftware ? 0 : QUALITY_NAMES.length - 1;
  }

  get name(): QualityName {
    return QUALITY_NAMES[this.#level];
  }

  record(frameMs: number): void {
    this.#times.push(frameMs);
    const isHopeless = this.#times.length >= 5 && this.#times.reduce((a, b) => a + b) > JUDGE.hopelessMs;
    if (this.#times.length < JUDGE.frames && !isHopeless) return;
    const median = this.#times.sort((a, b) => a - b)[this.#times.length >> 1];
    this.#times = [];
    if (median > JUDGE.slowMs) this.#ceiling = Math.max(0, this.#level - 1);
    this.#level = Math.min(this.#ceiling, this.#level + Number(median < JUDGE.fastMs));
  }
}
