/** The errors of a phone's GPS, a second apart: they wander rather than jump, and stay within the accuracy 95 times in 100. */
import { seededRandom } from '../src/geo/noise.ts';

const WANDER_SECONDS = 30;
/** For two independent normal errors. */
const DEVIATIONS_PER_ACCURACY = 2.45;
const SPEED_DEVIATION = 0.25;

export function gpsNoise(
  seed: number,
  accuracyMetres: number,
): () => { east: number; north: number; metresPerSecond: number } {
  const random = seededRandom(seed);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const deviation = accuracyMetres / DEVIATIONS_PER_ACCURACY;
  const kept = Math.exp(-1 / WANDER_SECONDS);
  let errors = [deviation * normal(), deviation * normal()];
  return () => {
    errors = errors.map((error) => kept * error + deviation * Math.sqrt(1 - kept ** 2) * normal());
    return { east: errors[0], north: errors[1], metresPerSecond: SPEED_DEVIATION * normal() };
  };
}
