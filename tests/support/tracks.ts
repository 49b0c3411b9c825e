/** Made-up runs, and the files that watches write of them. */
import { FitBaseType, FitEncoder } from 'fit-file-parser/encoder';

export { NOON, runAlong } from '../../benchmarks/made-up-runs.ts';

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
