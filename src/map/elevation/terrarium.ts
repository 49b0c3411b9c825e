/** Elevation from Terrarium tiles: PNG images in which metres are 256 × red + green + blue / 256 − 32768. */
import { fromTileSpace, type TileId, tileName, tileUrl, toTileSpace } from '../../geo/mercator.ts';
import { type LatLon, metresPerDegreeEast } from '../../geo/position.ts';
import { type Bytes, naming } from '../files/bytes.ts';
import type { Network } from '../net/network.ts';
import { SharedLoads } from '../net/shared-loads.ts';
import { decodePng } from './png.ts';
import { aboveSeaFloor } from './sea-floor.ts';
import { bicubic, bicubicIn, type ElevationSource } from './source.ts';

/** `SIDE` × `SIDE` heights at pixel centres, row by row from the north. Nothing where no zoom has a tile. */
type Heights = Float32Array | undefined;

const SIDE = 256;
/** Pixels of 38 m × cos(latitude): as fine as the elevation grid of a chunk. */
const ZOOM = 12;
/** Pixels of 2.4 km. Anything coarser is no better than generated relief. */
const COARSEST_ZOOM = 6;
const FRESH_DAYS = 365;
const TILES_IN_MEMORY = 32;
const COARSE_TILES_IN_MEMORY = 9;

const AWS_CREDIT = {
  text: 'Elevation: Terrain Tiles (USGS, NOAA, Copernicus and others)',
  url: 'https://github.com/tilezen/joerd/blob/master/docs/attribution.md',
};

/** The part of an image that starts at a corner and spans `share` of it, as `SIDE` × `SIDE` samples. */
function resampled(image: Float32Array, side: number, [left, top]: number[], share: number): Float32Array {
  const clamp = (index: number): number => Math.min(side - 1, Math.max(0, index));
  const sample = (column: number, row: number): number => image[clamp(row) * side + clamp(column)];
  const samples = new Float32Array(SIDE * SIDE);
  for (let i = 0; i < samples.length; i++) {
    const x = (left + (((i % SIDE) + 0.5) / SIDE) * share) * side - 0.5;
    const y = (top + ((Math.floor(i / SIDE) + 0.5) / SIDE) * share) * side - 0.5;
    samples[i] = isInner(x, y, side) ? bicubicIn(image, side, x, y) : bicubic(sample, x, y);
  }
  return samples;
}

/** Whether all the samples that interpolation reads lie within the image. */
function isInner(x: number, y: number, side: number): boolean {
  return x >= 1 && y >= 1 && x < side - 2 && y < side - 2;
}

export async function decodeTerrarium(bytes: Bytes, { z, x, y }: TileId): Promise<Float32Array> {
  const { side, channels, data } = await decodePng(bytes);
  const heights = new Float32Array(side ** 2);
  for (let i = 0; i < heights.length; i++) {
    const at = i * channels;
    heights[i] = data[at] * 256 + data[at + 1] + data[at + 2] / 256 - 32768;
    if (heights[i] >= 0) continue;
    const [lon, lat] = fromTileSpace(x + (i % side) / side, y + Math.floor(i / side) / side, z);
    heights[i] = aboveSeaFloor(heights[i], lat, lon);
  }
  return side === SIDE ? heights : resampled(heights, side, [0, 0], 1);
}

/** The finest at which two tiles span so many metres and what interpolation reads beyond, so that any three hold them. */
function zoomFor(positions: LatLon[], acrossMetres: number): number {
  const poleward = positions.reduce((most, { lat }) => Math.max(most, Math.abs(lat)), 0);
  const worldMetres = 360 * metresPerDegreeEast(poleward);
  return Math.min(ZOOM, Math.floor(Math.log2((worldMetres * (2 - 4 / SIDE)) / acrossMetres)));
}

export function terrariumSource(template: string, network: Network): ElevationSource {
  const tiles = new SharedLoads<Heights>(TILES_IN_MEMORY);

  const coarseTiles = new SharedLoads<Heights>(COARSE_TILES_IN_MEMORY);

  const download = (tile: TileId, signal: AbortSignal): Promise<Heights> => {
    const url = tileUrl(template, tile);
    return network.kept({
      key: url,
      freshDays: FRESH_DAYS,
      load: async () => (await network.download({ url }, signal)).bytes,
      parse: (bytes: Bytes) =>
        bytes.length > 0 ? naming(`elevation tile ${tileName(tile)}`, () => decodeTerrarium(bytes, tile)) : undefined,
    });
  };
  const load = async (tile: TileId, signal: AbortSignal): Promise<Heights> => {
    const own = await download(tile, signal);
    if (own || tile.z === COARSEST_ZOOM) return own;
    const parent = await heightsOf({ z: tile.z - 1, x: tile.x >> 1, y: tile.y >> 1 }, signal);
    return parent && resampled(parent, SIDE, [(tile.x & 1) / 2, (tile.y & 1) / 2], 0.5);
  };
  const heightsOf = (tile: TileId, signal?: AbortSignal): Promise<Heights> =>
    tiles.get(tileName(tile), (shared) => load(tile, shared), signal);
  /** A tile that is missing is not looked for at other zooms. */
  const coarseHeightsOf = (tile: TileId, signal?: AbortSignal): Promise<Heights> =>
    coarseTiles.get(tileName(tile), (shared) => download(tile, shared), signal);

  return {
    credits: template.includes('elevation-tiles-prod') ? [AWS_CREDIT] : [],
    async heightsAt(positions, signal, acrossMetres) {
      const z = acrossMetres ? zoomFor(positions, acrossMetres) : ZOOM;
      const tileAt = acrossMetres ? coarseHeightsOf : heightsOf;
      const across = 2 ** z;
      const keyAt = (column: number, row: number): number =>
        Math.floor(row / SIDE) * across + (Math.floor(column / SIDE) & (across - 1));
      const pixels = new Float64Array(2 * positions.length);
      const keys = new Set<number>();
      positions.forEach((position, i) => {
        const inTiles = toTileSpace(position, z);
        const x = inTiles[0] * SIDE - 0.5;
        const y = inTiles[1] * SIDE - 0.5;
        pixels[2 * i] = x;
        pixels[2 * i + 1] = y;
        keys.add(keyAt(x - 1, y - 1));
        if (!isInner(x % SIDE, y % SIDE, SIDE))
          keys
            .add(keyAt(x + 2, y - 1))
            .add(keyAt(x - 1, y + 2))
            .add(keyAt(x + 2, y + 2));
      });
      const loading = [...keys].map(
        async (key) => [key, await tileAt({ z, x: key % across, y: Math.floor(key / across) }, signal)] as const,
      );
      const loaded = new Map(await Promise.all(loading));
      const pixelAt = (column: number, row: number): number | undefined =>
        loaded.get(keyAt(column, row))?.[(row & (SIDE - 1)) * SIDE + (column & (SIDE - 1))];
      return positions.map((_, i) => {
        const x = pixels[2 * i];
        const y = pixels[2 * i + 1];
        const own = loaded.get(keyAt(x, y));
        if (own && isInner(x % SIDE, y % SIDE, SIDE)) return bicubicIn(own, SIDE, x % SIDE, y % SIDE);
        const nearest = pixelAt(Math.round(x), Math.round(y));
        return nearest === undefined ? undefined : bicubic((column, row) => pixelAt(column, row) ?? nearest, x, y);
      });
    },
  };
}
