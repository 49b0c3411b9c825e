/** Compares a device's results for a chunk with the CPU reference's, which catches drivers that compute wrongly. */
import type { Atlas } from '../atlas/atlas.ts';
import type { ChunkComputer } from '../compute/chunk-computer.ts';
import { differences, digestOf } from '../compute/reference/digest.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import type { GrowthSettings } from '../world/settings.ts';

/** The names of the results that the device gets wrong. */
export async function checkDevice(
  computer: ChunkComputer,
  atlas: Atlas,
  input: ChunkInput,
  settings: GrowthSettings,
): Promise<string[]> {
  const expected = await atlas.ask('referenceDigest', [input, settings]);
  return differences(digestOf(await computer.computeAndRead(input, settings)), expected);
}
