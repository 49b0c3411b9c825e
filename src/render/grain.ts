/** A small tiling texture of smooth noise, which mottles the ground and shapes waves and clouds. */
import { hash } from '../geo/noise.ts';

export const GRAIN_SIDE = 128;
/** For each channel, how many blobs lie across the texture in each of its two octaves. */
const BLOBS = [
  [6, 16],
  [12, 32],
  [24, 64],
  [4, 10],
];

function blend(a: number, b: number, t: number): number {
  return a + (b - a) * t * t * (3 - 2 * t);
}

/** Row by row. */
function tilingNoise(blobs: number, salt: number): Float64Array {
  const lattice = Float32Array.from({ length: blobs * blobs }, (_, i) => hash(i, blobs, salt) / 2 ** 32);
  const lines = new Float64Array(blobs * GRAIN_SIDE);
  for (let at = 0; at < lines.length; at++) {
    const row = Math.floor(at / GRAIN_SIDE) * blobs;
    const u = ((at % GRAIN_SIDE) * blobs) / GRAIN_SIDE;
    lines[at] = blend(lattice[row + Math.floor(u)], lattice[row + (Math.floor(u + 1) % blobs)], u % 1);
  }
  const noise = new Float64Array(GRAIN_SIDE * GRAIN_SIDE);
  for (let at = 0; at < noise.length; at++) {
    const v = (Math.floor(at / GRAIN_SIDE) * blobs) / GRAIN_SIDE;
    const above = Math.floor(v) * GRAIN_SIDE + (at % GRAIN_SIDE);
    noise[at] = blend(lines[above], lines[(above + GRAIN_SIDE) % lines.length], v % 1);
  }
  return noise;
}

export function grainTexels(): Uint8Array<ArrayBuffer> {
  const texels = new Uint8Array(GRAIN_SIDE * GRAIN_SIDE * 4);
  for (const [channel, counts] of BLOBS.entries()) {
    const [coarse, fine] = counts.map((blobs) => tilingNoise(blobs, channel));
    for (let at = 0; at < coarse.length; at++) texels[4 * at + channel] = 255 * (0.7 * coarse[at] + 0.3 * fine[at]);
  }
  return texels;
}
