/** Property tests with a fixed seed, so that a run can be repeated. */

import fc from 'fast-check';

export const forAll = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 300 });

export const forAllFiles = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 1, numRuns: 100 });

export const degrees = (most) =>
  fc.integer({ min: -most * 1e6, max: most * 1e6 }).map((millionths) => millionths / 1e6);

export const positions = fc.record({ lat: degrees(83), lon: degrees(179.99) });
