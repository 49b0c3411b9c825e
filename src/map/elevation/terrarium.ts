/** Elevation from Terrarium tiles: PNG images in which metres are 256 × red + green + blue / 256 − 32768. */
import { convertIndexedToRgb, decode } from 'fast-png';
import { fromTileSpace, type TileId, tileName, tileUrl, toTileSpace } from '../../geo/mercator.ts';
import { type Bytes, naming } from '../files/bytes.ts';
import type { Network } from '../net/network.ts';
import { SharedLoads } from '../net/shared-loads.ts';
import { aboveSeaFloor } from './sea-floor.ts';
import { bicubic, type ElevationSource } from './source.ts';

/** `SIDE` × `SIDE` heights at pixel centres, row by row from the north. Nothing where no zoom has a tile. */
type Heights = Float32Array | undefined;

const SIDE = 256;
/** Pixels of 38 m × cos(latitude): as fine as the elevation grid of a chunk. */
const ZOOM = 12;
/** Pixels of 2.4 km. Anything coarser is no better than generated relief. */
const COARSEST_ZOOM = 6;
const MAX_PNG_SIDE = 1024;
const FRESH_DAYS = 365;
const TILES_IN_MEMORY = 32;

const AWS_CREDIT = {
  text: 'Elevation: Terrain Tiles (USGS, NOAA, Copernicus and others)',
  url: 'https://github.com/tilezen/joerd/blob/master/docs/attribution.md',
};

/** The part of an image that starts at a corner and spans `share` of it, as `SIDE` × `SIDE` samples. */
function resampled(image: Float32Array, side: number, [left, top]: number[], share: number): Float32Array {
  const clamp = (index: number): number => Math.min(side - 1, Math.max(0, index));
  const sample = (column: number, row: number): number => image[clamp(row) * side + clamp(column)];
  const at = (start: number, pixel: number): number => (start + ((pixel + 0.5) / SIDE) * share) * side - 0.5;
  return new Float32Array(SIDE * SIDE).map((_, i) =>
    bicubic(sample, at(left, i % SIDE), at(top, Math.floor(i / SIDE))),
  );
}

/** Browsers in privacy modes add noise to pixels read from a canvas, and one step of red is 256 m. So no canvas. */
export function decodeTerrarium(bytes: Uint8Array, { z, x, y }: TileId): Float32Array {
  const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 24 || header.getUint32(0) !== 0x89504e47) throw new Error('it is not a PNG image');
  const side = header.getUint32(16);
  if (side !== header.getUint32(20) || side > MAX_PNG_SIDE)
    throw new Error(`it is not a square of at most ${MAX_PNG_SIDE} pixels`);
  const image = decode(bytes, { checkCrc: true });
  const pixels = image.palette ? convertIndexedToRgb(image) : image.data;
  const channels = pixels.length / side ** 2;
  if (channels < 3 || pixels instanceof Uint16Array) throw new Error('it is not an 8-bit colour image');
  const heights = new Float32Array(side ** 2).map((_, i) => {
    const metres = pixels[i * channels] * 256 + pixels[i * channels + 1] + pixels[i * channels + 2] / 256 - 32768;
    if (metres >= 0) return metres;
    const [lon, lat] = fromTileSpace(x + (i % side) / side, y + Math.floor(i / side) / side, z);
    return aboveSeaFloor(metres, lat, lon);
  });
  return side === SIDE ? heights : resampled(heights, side, [0, 0], 1);
}

export function terrariumSource(template: string, network: Network): ElevationSource {
  const tiles = new SharedLoads<Heights>(TILES_IN_MEMORY);

  const load = async (tile: TileId, signal: AbortSignal): Promise<Heights> => {
    const url = tileUrl(template, tile);
    const own = await network.kept({
      key: url,
      freshDays: FRESH_DAYS,
      load: async () => (await network.download({ url }, signal)).bytes,
      parse: (bytes: Bytes) =>
        bytes.length > 0 ? naming(`elevation tile ${tileName(tile)}`, () => decodeTerrarium(bytes, tile)) : undefined,
    });
    if (own || tile.z === COARSEST_ZOOM) return own;
    const parent = await heightsOf({ z: tile.z - 1, x: tile.x >> 1, y: tile.y >> 1 }, signal);
    return parent && resampled(parent, SIDE, [(tile.x & 1) / 2, (tile.y & 1) / 2], 0.5);
  };
  const heightsOf = (tile: TileId, signal?: AbortSignal): Promise<Heights> =>
    tiles.get(tileName(tile), (shared) => load(tile, shared), signal);

  return {
    credits: template.includes('elevation-tiles-prod') ? [AWS_CREDIT] : [],
    async heightsAt(positions, signal) {
      const across = 2 ** ZOOM;
      const keyAt = (column: number, row: number): number =>
        Math.floor(row / SIDE) * across + (Math.floor(column / SIDE) & (across - 1));
      const pixels = positions.map((position) => toTileSpace(position, ZOOM).map((at) => at * SIDE - 0.5));
      const keys = new Set(
        pixels.flatMap(([x, y]) => [-1, 2].flatMap((dx) => [-1, 2].map((dy) => keyAt(x + dx, y + dy)))),
      );
      const loading = [...keys].map(
        async (key) =>
          [key, await heightsOf({ z: ZOOM, x: key % across, y: Math.floor(key / across) }, signal)] as const,
      );
      const loaded = new Map(await Promise.all(loading));
      const pixelAt = (column: number, row: number): number | undefined =>
        loaded.get(keyAt(column, row))?.[(row & (SIDE - 1)) * SIDE + (column & (SIDE - 1))];
      return pixels.map(([x, y]) => {
        const nearest = pixelAt(Math.round(x), Math.round(y));
        return nearest === undefined ? undefined : bicubic((column, row) => pixelAt(column, row) ?? nearest, x, y);
      });
    },
  };
}
