/** A map read from OpenMapTiles-schema vector tiles: a TileJSON, a URL template or a PMTiles archive. */
import { type TileId, tileName, tilesIn, tileUrl } from '../../geo/mercator.ts';
import type { Box } from '../../geo/position.ts';
import { type Bytes, gunzipped, naming } from '../files/bytes.ts';
import type { Detail, DetailedMap } from '../model/details.ts';
import { type Credit, type Feature, OSM_CREDIT } from '../model/features.ts';
import type { Network } from '../net/network.ts';
import { SharedLoads } from '../net/shared-loads.ts';
import { spanning } from '../spans.ts';
import { type CutPiece, DecodedTile, type Thing } from './decode.ts';
import { rejoin } from './rejoin.ts';
import { type LAYERS_FOR, TILE_ZOOM } from './schema.ts';

/** The bytes of a tile; none where there is no such tile. */
export type TileReader = (tile: TileId, signal: AbortSignal) => Promise<Bytes>;

/** What a course of 3 km surveys at mid latitudes. */
const TILES_IN_MEMORY = 25;
const FRESH_DAYS = { tile: 14, tileJson: 1 };

const CREDITS: Credit[] = [{ text: '© OpenMapTiles', url: 'https://openmaptiles.org/' }, OSM_CREDIT];
const OPENFREEMAP_CREDIT: Credit = { text: 'OpenFreeMap', url: 'https://openfreemap.org/' };

/** `address` names the tile set in the device's store, so it must not change with the tile set's version. */
export function tileSource(address: string, read: TileReader, network: Network, nameKeys: string[]): DetailedMap {
  const tiles = new SharedLoads<DecodedTile>(TILES_IN_MEMORY);
  const tileAt = (tile: TileId, signal?: AbortSignal): Promise<DecodedTile> => {
    const parse = (bytes: Bytes): Promise<DecodedTile> =>
      naming(`tile ${tileName(tile)}`, async () => new DecodedTile(await gunzipped(bytes), tile, nameKeys));
    const key = `${address} ${tileName(tile)}`;
    return tiles.get(
      key,
      (shared) => network.kept({ key, freshDays: FRESH_DAYS.tile, load: () => read(tile, shared), parse }),
      signal,
    );
  };
  const rejoined = new WeakMap<CutPiece, { key: string; feature: Thing }>();

  const thingsIn = async (
    box: Box,
    signal: AbortSignal | undefined,
    need: keyof typeof LAYERS_FOR,
  ): Promise<Thing[]> => {
    // A large box has more tiles than stay in memory, so it holds on to its own.
    const held = new Map<string, Promise<DecodedTile>>();
    const hold = (tile: TileId): Promise<DecodedTile> => {
      const loading = held.get(tileName(tile)) ?? tileAt(tile, signal);
      held.set(tileName(tile), loading);
      return loading;
    };
    const loaded = await Promise.all(tilesIn(box, TILE_ZOOM).map(hold));
    const found = await spanning('decode', () => loaded.map((tile) => tile.foundIn(box, need)));
    const wholes = new Map<string, Thing>();
    for (const piece of found.flatMap(({ cut }) => cut)) {
      const whole =
        rejoined.get(piece) ??
        (await rejoin(piece, async (tile, seam) => (await hold(tile)).cutNear(piece.layer, seam)));
      rejoined.set(piece, whole);
      wholes.set(whole.key, whole.feature);
    }
    return ([] as Thing[]).concat(...found.map(({ features }) => features), [...wholes.values()]);
  };

  return {
    credits: address.includes('openfreemap.org') ? [OPENFREEMAP_CREDIT, ...CREDITS] : CREDITS,
    featuresIn: (box, signal, need = 'all') => thingsIn(box, signal, need) as Promise<Feature[]>,
    detailsIn: (box, signal) => thingsIn(box, signal, 'details') as Promise<Detail[]>,
  };
}

export function templateReader(template: string, network: Network): TileReader {
  return async (tile, signal) => (await network.download({ url: tileUrl(template, tile) }, signal)).bytes;
}

function parseTileJson(url: string, bytes: Bytes): Promise<string> {
  return naming(url, () => {
    const text = new TextDecoder().decode(bytes).trim();
    const { tiles, maxzoom = TILE_ZOOM } = text.startsWith('{') ? JSON.parse(text) : { tiles: undefined };
    if (typeof tiles?.[0] !== 'string') throw new Error('this is no TileJSON: it lists no tiles');
    if (maxzoom < TILE_ZOOM) throw new Error(`the tiles end at zoom ${maxzoom}, and zoom ${TILE_ZOOM} is needed`);
    const template = new URL(tiles[0], url);
    if (!template.protocol.startsWith('http')) throw new Error('its tiles are not at an HTTP address');
    return template.href;
  });
}

/** Asks for the TileJSON only when a tile must be downloaded, so that stored tiles work without it. */
export function tileJsonReader(url: string, network: Network): TileReader {
  const templates = new SharedLoads<string>(1);
  const find = (signal: AbortSignal): Promise<string> =>
    network.kept({
      key: url,
      freshDays: FRESH_DAYS.tileJson,
      load: async () => (await network.download({ url }, signal)).bytes,
      parse: (bytes) => parseTileJson(url, bytes),
    });
  return async (tile, signal) => templateReader(await templates.get(url, find, signal), network)(tile, signal);
}
