/** Writes heights as a Terrarium PNG, for the tests' servers and for MapLibre in the benchmark. */
import { encode } from 'fast-png';
import { fromTileSpace, type TileId } from '../src/geo/mercator.ts';
import { type LatLon, toLatLon } from '../src/geo/position.ts';

export const TILE_SIDE = 256;

export function terrariumTile({ z, x, y }: TileId, heightAt: (position: LatLon) => number): Uint8Array {
  const data = new Uint8Array(3 * TILE_SIDE ** 2);
  for (let i = 0; i < TILE_SIDE ** 2; i++) {
    const [column, row] = [i % TILE_SIDE, Math.floor(i / TILE_SIDE)];
    const position = toLatLon(fromTileSpace(x + (column + 0.5) / TILE_SIDE, y + (row + 0.5) / TILE_SIDE, z));
    const code = Math.round((heightAt(position) + 32768) * 256);
    data.set([code >> 16, code >> 8, code], 3 * i);
  }
  return encode({ width: TILE_SIDE, height: TILE_SIDE, channels: 3, data });
}
