/** A map read from the Overpass API, a block of chunks at a time and one request after another. */
import { clipPolygons } from '../../geo/clip.ts';
import { type Box, boxCentre, grownBox, splitAtAntimeridian } from '../../geo/position.ts';
import { type Bytes, decodeText, naming } from '../files/bytes.ts';
import { indexFeatures } from '../model/feature-index.ts';
import { type Feature, type MapSource, OSM_CREDIT } from '../model/features.ts';
import type { Network } from '../net/network.ts';
import { SharedLoads } from '../net/shared-loads.ts';
import { readOsmJson } from '../osm/json.ts';
import { toFeatures } from '../osm/to-features.ts';
import { AREA_KEYS, drawnValuesOf } from '../tags/interpret.ts';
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
  const wanted = [
    ...shapeKeys.map((key) => `way["${key}"]${box}`),
    ...shapeKeys.map((key) => `rel${VAST_KEYS.includes(key) ? drawn(key) : `["${key}"]`}[type=multipolygon]${box}`),
    ...POI_KEYS.map((key) => `nw["${key}"][name]${box}`),
    ...Object.entries(SIGHTS).map(([key, values]) => `nw${oneOf(key, values)}${box}`),
    ...['natural=tree', 'barrier', 'entrance'].map((filter) => `node[${filter}]${box}`),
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

function readBlock(bytes: Bytes, block: Box): Feature[] {
  const data = { ...readOsmJson(decodeText(bytes)), bounds: grownBox(block, COAST_METRES) };
  return toFeatures(data).features.flatMap((feature) => {
    if (feature.kind !== 'water' || feature.class !== 'sea') return [feature];
    const polygons = clipPolygons(feature.polygons, block);
    return polygons.length > 0 ? [{ ...feature, polygons }] : [];
  });
}

export function overpassSource(url: string, network: Network): MapSource {
  const blocks = new SharedLoads<(box: Box) => Feature[]>(BLOCKS_IN_MEMORY);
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

  const blockAt = (block: Box, signal?: AbortSignal): Promise<(box: Box) => Feature[]> => {
    const query = overpassQuery(block);
    const key = `${url} ${query}`;
    const parse = (bytes: Bytes): Promise<(box: Box) => Feature[]> =>
      naming('Overpass', () => indexFeatures(readBlock(bytes, block)));
    return blocks.get(
      key,
      (shared) => network.kept({ key, freshDays: FRESH_DAYS, load: () => ask(query, shared), parse }),
      signal,
    );
  };

  return {
    credits: [OSM_CREDIT],
    async featuresIn(box, signal) {
      const searches = await Promise.all(blocksIn(box).map((block) => blockAt(block, signal)));
      // Ways arrive whole, so one that crosses a block's edge is in both replies.
      const found = searches.flatMap((search) => search(box));
      return [
        ...new Map(
          found.map((feature) => [feature.osm ? `${feature.kind} ${feature.osm}` : feature, feature]),
        ).values(),
      ];
    },
  };
}
