/** Quality levels, from the lowest. */

export interface Quality {
  /** At most this many are drawn, but never fewer than the canvas has CSS pixels. */
  pixels: number;
  samples: 1 | 4;
  /** The side of the shadow map; 0 for no shadows. */
  shadowTexels: number;
  hasGrass: boolean;
  /** Snow, leaves, mist and fireflies. */
  hasAir: boolean;
  /** Multiplies the distances of the detail levels. */
  detail: number;
  /** Wind, water and clouds move, so frames are drawn even while nothing else changes. */
  isLively: boolean;
}

export const QUALITIES = {
  low: { pixels: 0, samples: 1, shadowTexels: 0, hasGrass: false, hasAir: false, detail: 0.8, isLively: false },
  medium: { pixels: 850_000, samples: 4, shadowTexels: 1536, hasGrass: true, hasAir: true, detail: 1, isLively: true },
  high: {
    pixels: 2_000_000,
    samples: 4,
    shadowTexels: 2048,
    hasGrass: true,
    hasAir: true,
    detail: 1.5,
    isLively: true,
  },
} satisfies Record<string, Quality>;

export type QualityName = keyof typeof QUALITIES;
export const QUALITY_NAMES = Object.keys(QUALITIES) as QualityName[];
