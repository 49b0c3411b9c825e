/** A map read from the Overpass API, a block of chunks at a time and one request after another. */
import { clipPolygons } from '../../geo/clip.ts';
import { type Box, boxCentre, grownBox, splitAtAntimeridian } from '../../geo/position.ts';
import { type Bytes, decodeText, naming } from '../files/bytes.ts';
import type { Detail, DetailedMap } from '../model/details.ts';
import { indexFeatures } from '../model/feature-index.ts';
import { type Feature, OSM_CREDIT, outlineOf } from '../model/features.ts';
import type { Network } from '../net/network.ts';
import { SharedLoads } from '../net/shared-loads.ts';
import { readOsmJson } from '../osm/json.ts';
import { toDetails, toFeatures } from '../osm/to-features.ts';
import { FURNITURE_TAGS } from '../tags/details.ts';
import { GROUNDS_TAGS } from '../tags/grounds.ts';
import { AREA_KEYS, drawnValuesOf } from '../tags/interpret.ts';
import { translateNames } from '../tags/names.ts';
import { POI_KEYS, SIGHTS } from '../tags/pois.ts';

/** Four chunks across and six up: 1.8 km tall, and about as wide at mid latitudes. */
const BLOCK_DEGREES = { lon: (4 * 360) / 65536, lat: (6 * 180) / 65536 };
/** Takes in all the parts of a building on the block's edge. */
const OVERLAP_METRES = 100;
/** A block without a coast of its own is known to be sea from a coast this near. */
const COAST_METRES = 5000;
/** Well under the defaults of 180 s and 512 MiB, since a server under load admits modest requests first. */
const LIMITS = { seconds: 40, bytes: 128 * 2 ** 20 };
/** A request may queue this long for a slot before it starts. */
const QUEUE_SECONDS = 20;
const REST_AFTER_429_SECONDS = 30;
const FRESH_DAYS = 1;
const BLOCKS_IN_MEMORY = 12;

/** Under these keys lie peninsulas, seas and islands, whose outlines would come whole and are never drawn. */
const VAST_KEYS = ['natural', 'place'];

function oneOf(key: string, values: string[]): string {
  return `["${key}"~"^(${values.join('|')})$"]`;
}

/** Overpass refuses a browser that sends no Referer, and a worker made from a blob sends none unless told. */
function referrerOptions(): RequestInit {
  const origin = globalThis.location?.origin;
  return origin?.startsWith('http') ? { referrer: `${origin}/`, referrerPolicy: 'origin' } : {};
}

function overpassQuery(block: Box): string {
  const within = ({ south, west, north, east }: Box): string =>
    `(${[south, Math.max(-180, west), north, Math.min(180, east)].map((degrees) => degrees.toFixed(6)).join(',')})`;
  const box = within(grownBox(block, OVERLAP_METRES));
  const { lat, lon } = boxCentre(block);
  const shapeKeys = ['building', 'building:part', 'highway', 'railway', 'man_made', ...AREA_KEYS];
  const drawn = (key: string): string => oneOf(key, drawnValuesOf(key));
  const furniture = FURNITURE_TAGS.flatMap(([, pairs]) => pairs.split(' '));
  const grounds = ['military', 'hazard', ...GROUNDS_TAGS.flatMap(([, pairs]) => pairs.split(' '))];
  const wanted = [
    ...shapeKeys.map((key) => `way["${key}"]${box}`),
    ...shapeKeys.map((key) => `rel${VAST_KEYS.includes(key) ? drawn(key) : `["${key}"]`}[type=multipolygon]${box}`),
    ...POI_KEYS.map((key) => `nw["${key}"][name]${box}`),
    ...Object.entries(SIGHTS).map(([key, values]) => `nw${oneOf(key, values)}${box}`),
    ...[
      'natural=tree',
      'barrier',
      'entrance',
      'highway=crossing',
      'railway=crossing',
      'railway=level_crossing',
      'ford',
      'hazard',
      'ladder',
      'kerb',
      ...furniture,
    ].map((filter) => `node[${filter}]${box}`),
    `way[barrier]${box}`,
    ...grounds.flatMap((filter) => [
      `wr[${filter}]${box}`,
      `way(pivot.around)[${filter}]`,
      `rel(pivot.around)[${filter}]`,
    ]),
    `way[natural=coastline]${within(grownBox(block, COAST_METRES))}`,
    // A box finds outlines only, so it misses a lake or a forest that encloses it.
    ...['natural', 'landuse', 'leisure'].flatMap((key) => [
      `way(pivot.around)${drawn(key)}`,
      `rel(pivot.around)${drawn(key)}`,
    ]),
  ];
  const settings = `[out:json][timeout:${LIMITS.seconds}][maxsize:${LIMITS.bytes}]`;
  return `${settings};is_in(${lat.toFixed(6)},${lon.toFixed(6)})->.around;(${wanted.join(';')};);out geom;`;
}

function blocksIn(box: Box): Box[] {
  const { lon, lat } = BLOCK_DEGREES;
  return splitAtAntimeridian(box).flatMap((part) => {
    const blocks: Box[] = [];
    for (let row = Math.floor(part.south / lat); row * lat <= part.north; row++) {
      for (let column = Math.floor(part.west / lon); column * lon <= part.east && column * lon < 180; column++) {
        blocks.push({ west: column * lon, south: row * lat, east: (column + 1) * lon, north: (row + 1) * lat });
      }
    }
    return blocks;
  });
}

interface Block {
  featuresIn(box: Box): Feature[];
  detailsIn(box: Box): Detail[];
}

function readBlock(bytes: Bytes, block: Box, nameKeys: string[]): Block {
  const data = { ...readOsmJson(decodeText(bytes)), bounds: grownBox(block, COAST_METRES) };
  translateNames(data, nameKeys);
  const features = toFeatures(data).features.flatMap((feature) => {
    if (feature.kind !== 'water' || feature.class !== 'sea') return [feature];
    const polygons = clipPolygons(feature.polygons, block);
    return polygons.length > 0 ? [{ ...feature, polygons }] : [];
  });
  return { featuresIn: indexFeatures(features), detailsIn: indexFeatures(toDetails(data)) };
}

/** Ways arrive whole, so one that crosses a block's edge is in both replies. */
function distinct<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  return [...new Map(items.map((item) => [keyOf(item), item])).values()];
}

export function overpassSource(url: string, network: Network, nameKeys: string[] = []): DetailedMap {
  const blocks = new SharedLoads<Block>(BLOCKS_IN_MEMORY);
  let queue: Promise<unknown> = Promise.resolve();

  const ask = (query: string, signal: AbortSignal): Promise<Bytes> => {
    const init = { method: 'POST', body: new URLSearchParams({ data: query }), ...referrerOptions() };
    const request = {
      url,
      init,
      silenceSeconds: LIMITS.seconds + QUEUE_SECONDS,
      restSeconds: REST_AFTER_429_SECONDS,
      tries: 2,
    };
    const reply = queue.then(async () => {
      signal.throwIfAborted();
      // Once sent, a request holds its slot on the server whether or not anyone waits for it, so it is seen through.
      return (await network.download(request)).bytes;
    });
    queue = reply.catch(() => {});
    return reply;
  };

  const blockAt = (block: Box, signal?: AbortSignal): Promise<Block> => {
    const query = overpassQuery(block);
    const key = `${url} ${query}`;
    const parse = (bytes: Bytes): Promise<Block> => naming('Overpass', () => readBlock(bytes, block, nameKeys));
    return blocks.get(
      key,
      (shared) => network.kept({ key, freshDays: FRESH_DAYS, load: () => ask(query, shared), parse }),
      signal,
    );
  };

  const blocksAround = (box: Box, signal?: AbortSignal): Promise<Block[]> =>
    Promise.all(blocksIn(box).map((block) => blockAt(block, signal)));

  return {
    credits: [OSM_CREDIT],
    async featuresIn(box, signal) {
      const found = (await blocksAround(box, signal)).flatMap((block) => block.featuresIn(box));
      return distinct(found, (feature) => (feature.osm ? `${feature.kind} ${feature.osm}` : feature));
    },
    async detailsIn(box, signal) {
      const found = (await blocksAround(box, signal)).flatMap((block) => block.detailsIn(box));
      return distinct(found, (detail) => `${detail.kind} ${outlineOf(detail)}`);
    },
  };
}
