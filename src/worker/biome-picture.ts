/** Paints the balanced biomes of an area, for the 2D map. */
import { biomeAt, placeCentres } from '../compute/reference/biomes.ts';
import { chunkAt, toLocal } from '../geo/chunk.ts';
import type { Box } from '../geo/position.ts';

/** RGBA pixels, `side` by `side`, from the north-west corner. */
export function paintBiomes({ west, south, east, north }: Box, side: number): Uint8ClampedArray<ArrayBuffer> {
  const centres = new Map<number, ReturnType<typeof placeCentres>>();
  const pixels = new Uint32Array(side * side).map((_, i) => {
    const lon = west + ((east - west) * ((i % side) + 0.5)) / side;
    const lat = north - ((north - south) * (Math.floor(i / side) + 0.5)) / side;
    const chunk = chunkAt({ lat, lon });
    const own = centres.get(chunk.id) ?? placeCentres(chunk);
    centres.set(chunk.id, own);
    return biomeAt(chunk, own, ...toLocal(chunk, [lon, lat])).colour | 0xff000000;
  });
  return new Uint8ClampedArray(pixels.buffer);
}
