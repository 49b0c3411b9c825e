/** Rolling relief for places without elevation data. */
import { toGrid } from '../../geo/grid.ts';
import { NOISE_MAX, noise } from '../../geo/noise.ts';
import type { LatLon } from '../../geo/position.ts';

/** Gentle enough to be believable under a flat city. The relief stays above 0, where its rivers and seas lie. */
const OCTAVES = [
  { bits: 17, metres: 11 },
  { bits: 15, metres: 3.5 },
];
const LOWEST_METRES = 1;
const SALT = 101;

export function generatedHeight({ lat, lon }: LatLon): number {
  const [x, y] = toGrid([lon, lat]);
  return OCTAVES.reduce((sum, { bits, metres }) => sum + (noise(x, y, bits, SALT) / NOISE_MAX) * metres, LOWEST_METRES);
}
