/** Integer hashing and value noise over the global grid. `wgsl/common/noise.wgsl` is the twin. */

export const NOISE_MAX = 65535;

/** Rows of chunks from the equator to 45°, 69.3° and 79.8°, where a degree east has shrunk by √2, √8 and √32. */
export const STRETCH_ROWS = { STRETCH_ROW_1: 16384, STRETCH_ROW_2: 25230, STRETCH_ROW_3: 29061 };

/** Mixes the bits of a 32-bit integer. */
export function scramble(value: number): number {
  let h = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  h = Math.imul(h ^ (h >>> 15), 0x846ca68b);
  return (h ^ (h >>> 16)) >>> 0;
}

export function hash(x: number, y: number, salt: number): number {
  return scramble(x + scramble(y + Math.imul(salt, 0x9e3779b9)));
}

/** Smoothstep from 0 to 1024. */
export function ease(t: number): number {
  return (t * t * (3072 - 2 * t)) >> 20;
}

function noiseAlongRow(x: number, row: number, bits: number, salt: number): number {
  const fromEquator = Math.abs(((row << bits) >>> 16) - 32768);
  const { STRETCH_ROW_1, STRETCH_ROW_2, STRETCH_ROW_3 } = STRETCH_ROWS;
  const xBits =
    bits - 1 + +(fromEquator > STRETCH_ROW_1) + +(fromEquator > STRETCH_ROW_2) + +(fromEquator > STRETCH_ROW_3);
  const west = hash(x >>> xBits, row, salt) >>> 16;
  const east = hash((x + (1 << xBits)) >>> xBits, row, salt) >>> 16;
  return west + (((east - west) * ease((x >>> (xBits - 10)) & 1023)) >> 10);
}

/**
 * Smooth noise from 0 to `NOISE_MAX`. Lattice rows are 2^`bits` units apart (16 is 305 m; 11 is the least). Each row
 * spaces its points for its own latitude, so blobs stay roughly round and there is no seam anywhere.
 */
export function noise(x: number, y: number, bits: number, salt: number): number {
  const south = noiseAlongRow(x, y >>> bits, bits, salt);
  const north = noiseAlongRow(x, (y >>> bits) + 1, bits, salt);
  return south + (((north - south) * ease((y >>> (bits - 10)) & 1023)) >> 10);
}

/** Noise from 0 to 1023 with every value about equally likely. Plain noise crowds around its middle. */
export function evenNoise(x: number, y: number, bits: number, salt: number): number {
  const eased = ease(noise(x, y, bits, salt) >> 6);
  return eased + ((ease(eased) - eased) >> 2);
}

/** Numbers from 0 up to 1. */
export type Random = () => number;

export function seededRandom(seed: number): Random {
  let count = 0;
  const stream = hash(seed, Math.floor(seed / 2 ** 32), 1);
  return () => scramble(stream + Math.imul(++count, 0x9e3779b9)) / 2 ** 32;
}

export function randomBelow(count: number, random: Random): number {
  return Math.floor(random() * count);
}
