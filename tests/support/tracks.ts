/** Made-up runs, and the files that watches write of them. */
import { FitBaseType, FitEncoder } from 'fit-file-parser/encoder';
import { distanceMetres, metresBetween, moved } from '../../src/geo/position.ts';

export const NOON = Date.UTC(2026, 5, 1, 12);

/** A fix every so many seconds along some positions, and one at the last. */
export function runAlong(positions, metresPerSecond = 3, everySeconds = 1, from = NOON) {
  const track = [];
  let [seconds, next] = [0, 0];
  for (const [i, to] of positions.slice(1).entries()) {
    const duration = distanceMetres(positions[i], to) / metresPerSecond;
    for (; next < seconds + duration; next += everySeconds) {
      const offset = metresBetween(positions[i], to).map((metres) => (metres * (next - seconds)) / duration);
      track.push({ ...moved(positions[i], ...offset), time: from + 1000 * next });
    }
    seconds += duration;
  }
  const { lat, lon } = positions.at(-1);
  return [...track, { lat, lon, time: from + 1000 * Math.ceil(seconds) }];
}

/** It begins, as real ones do, with a record from before the first fix. */
export function fitFile(track) {
  const encoder = new FitEncoder();
  const semicircles = (degrees) => (degrees === undefined ? 0x7fffffff : Math.round((degrees * 2 ** 31) / 180));
  for (const { lat, lon, time } of [{ time: track[0].time - 5000 }, ...track]) {
    encoder.writeMessage(20, [
      { number: 253, size: 4, baseType: FitBaseType.Uint32, value: FitEncoder.toFitTimestamp(new Date(time)) },
      { number: 0, size: 4, baseType: FitBaseType.Sint32, value: semicircles(lat) },
      { number: 1, size: 4, baseType: FitBaseType.Sint32, value: semicircles(lon) },
    ]);
  }
  return encoder.close();
}
