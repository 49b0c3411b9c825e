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

function tilingNoise(blobs: number, salt: number): (x: number, y: number) => number {
  const lattice = Float32Array.from({ length: blobs * blobs }, (_, i) => hash(i, blobs, salt) / 2 ** 32);
  const at = (column: number, row: number): number => lattice[(row % blobs) * blobs + (column % blobs)];
  const blend = (a: number, b: number, t: number): number => a + (b - a) * t * t * (3 - 2 * t);
  return (x, y) => {
    const [u, v] = [(x * blobs) / GRAIN_SIDE, (y * blobs) / GRAIN_SIDE];
    const along = (row: number): number => blend(at(Math.floor(u), row), at(Math.floor(u) + 1, row), u % 1);
    return blend(along(Math.floor(v)), along(Math.floor(v) + 1), v % 1);
  };
}

export function grainTexels(): Uint8Array<ArrayBuffer> {
  const octaves = BLOBS.map((counts, channel) => counts.map((blobs) => tilingNoise(blobs, channel)));
  return new Uint8Array(GRAIN_SIDE * GRAIN_SIDE * 4).map((_, i) => {
    const [[coarse, fine], x, y] = [octaves[i & 3], (i >> 2) % GRAIN_SIDE, Math.floor((i >> 2) / GRAIN_SIDE)];
    return 255 * (0.7 * coarse(x, y) + 0.3 * fine(x, y));
  });
}
