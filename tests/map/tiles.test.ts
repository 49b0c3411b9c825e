import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { fromTileSpace } from '../../src/geo/mercator.ts';
import { squareMetres } from '../../src/geo/polygon.ts';
import { boxAround, distanceMetres, toLatLon } from '../../src/geo/position.ts';
import { createNetwork } from '../../src/map/net/network.ts';
import { openSources } from '../../src/map/sources/open.ts';
import { mapAt, mapIn } from '../../src/map/sources/specs.ts';
import { openArchive } from '../../src/map/tiles/pmtiles.ts';
import { pmTiles, vectorTile } from '../support/formats.ts';
import { memoryStore, startServer, tileOf } from '../support/server.ts';

/** Two tiles side by side on the equator, where a unit is 0.596 m. The buffer of each repeats some of the other. */
const [WEST, EAST] = [8200, 8201].map((x) => ({ z: 14, x, y: 8192 }));
const UNIT_METRES = 40_030_229 / 2 ** 26;
const CENTRE = toLatLon(fromTileSpace(EAST.x, EAST.y + 0.25, 14));

function tileAt(shift) {
  const rectangle = (left, top, right, bottom) => [
    [left + shift, top],
    [right + shift, top],
    [right + shift, bottom],
    [left + shift, bottom],
  ];
  return vectorTile({
    building: [
      { type: 'polygon', render_height: 21, lines: [rectangle(-30, 1000, 50, 1040)] },
      { type: 'polygon', render_height: 9, lines: [rectangle(10, 1100, 30, 1120), rectangle(40, 1100, 60, 1120)] },
      { type: 'polygon', render_height: 50, hide_3d: 'true', lines: [rectangle(10, 1200, 30, 1220)] },
    ],
    transportation: [
      {
        type: 'line',
        class: 'path',
        subclass: 'steps',
        brunnel: 'bridge',
        lines: [
          [
            [shift - 60, 900],
            [shift + 60, 900],
          ],
        ],
      },
    ],
    water: [
      {
        type: 'polygon',
        class: 'ocean',
        lines: [
          [
            [-64, 1300],
            [4160, 1300],
            [4160, 4160],
            [-64, 4160],
          ],
        ],
      },
    ],
    poi: [
      { type: 'point', class: 'place_of_worship', subclass: 'christian', name: 'Kirk', lines: [[[shift + 5, 950]]] },
    ],
  });
}

const TILES = [
  [WEST, tileAt(4096)],
  [EAST, tileAt(0)],
];
const bytesAt = (url) => TILES.find(([{ x, y }]) => url.includes(`/14/${x}/${y}.`))?.[1];

const open = (map, store) => openSources({ map, elevation: [] }, createNetwork(fetch, store));
const featuresOf = async (map, store) => (await open(map, store)).map.featuresIn(boxAround(CENTRE, 300));

/** As OpenFreeMap: a TileJSON that names a versioned template, gzip, and an empty 200 for a missing tile. */
async function tileService(isUp = () => true) {
  const server = await startServer(({ url }) => {
    if (!isUp()) return { status: 403 };
    if (url === '/planet') return JSON.stringify({ tiles: [`${server.url}/planet/v7/{z}/{x}/{y}.pbf`], maxzoom: 14 });
    return bytesAt(url) ? { headers: { 'Content-Encoding': 'gzip' }, body: gzipSync(bytesAt(url)) } : '';
  });
  return server;
}

test('what tiles repeat, cut or merge is read once and whole', async () => {
  const features = await featuresOf(mapAt(`${(await tileService()).url}/planet`));
  const ofKind = (wanted) => features.filter(({ kind }) => kind === wanted);
  const buildings = ofKind('building').map(({ height, polygons }) => [
    height,
    polygons.length,
    Math.round(squareMetres(polygons) / UNIT_METRES ** 2),
  ]);
  expect(buildings.sort()).toEqual([
    [21, 1, 3200],
    [9, 1, 400],
    [9, 1, 400],
  ]);
  expect(ofKind('water')).toMatchObject(Array(2).fill({ class: 'sea' }));
  expect(ofKind('place')).toMatchObject([{ name: 'Kirk', category: 'place_of_worship' }]);
  expect(ofKind('road')).toMatchObject(Array(2).fill({ class: 'steps', structure: 'bridge' }));
  expect(ofKind('road').map(({ line }) => distanceMetres(...line.map(toLatLon)) / UNIT_METRES)).toEqual(
    Array(2).fill(expect.closeTo(60)),
  );
});

test('a template, an archive read by range and a picked archive give the same map', async () => {
  const archive = pmTiles(TILES, CENTRE);
  const { url, requests } = await startServer((request) => {
    if (request.url !== '/map.pmtiles') return bytesAt(request.url) ?? { status: 404 };
    const [first, last] = request.headers.range.match(/\d+/g).map(Number);
    return { status: 206, body: archive.subarray(first, last + 1) };
  });
  const expected = await featuresOf(mapAt(`${url}/{z}/{x}/{y}.pbf`));
  expect(expected).toHaveLength(8);
  expect(requests.map((request) => tileOf(request.url))).toEqual(expect.arrayContaining([WEST, EAST]));
  for (const spec of [mapAt(`${url}/map.pmtiles`), mapIn(new File([archive], 'map.pmtiles'))]) {
    expect(await featuresOf(spec)).toEqual(expected);
    expect(distanceMetres(await (await open(spec)).findStart(), CENTRE)).toBeLessThan(0.1);
  }
});

test('an archive that is replaced is noticed by its date, where its ETag is hidden', async () => {
  const far = { z: 14, x: 100, y: 100 };
  let served = { archive: pmTiles(TILES, CENTRE), date: 'Mon, 05 Jan 2026 10:00:00 GMT' };
  const { url } = await startServer((request) => {
    const [first, last] = request.headers.range.match(/\d+/g).map(Number);
    return { status: 206, headers: { 'Last-Modified': served.date }, body: served.archive.subarray(first, last + 1) };
  });
  const { read, centre } = openArchive(`${url}/map.pmtiles`, createNetwork(fetch));
  await centre();
  served = { archive: pmTiles([[far, Buffer.from('new')], ...TILES], CENTRE), date: 'Tue, 06 Jan 2026 10:00:00 GMT' };
  expect(Buffer.from(await read(TILES[0][0]))).toEqual(Buffer.from(TILES[0][1]));
});

test('a truncated archive is refused by name', async () => {
  const archive = pmTiles(TILES, CENTRE);
  for (const length of [5, 130, archive.length - 20]) {
    await expect(featuresOf(mapIn(new File([archive.subarray(0, length)], 'map.pmtiles')))).rejects.toThrow(
      /map.pmtiles: .*truncated/,
    );
  }
});

test('a place once seen works offline, and an empty tile is an empty place', async () => {
  let isUp = true;
  const [spec, store] = [mapAt(`${(await tileService(() => isUp)).url}/planet`), memoryStore()];
  const online = await featuresOf(spec, store);
  expect(await (await open(spec)).map.featuresIn(boxAround({ lat: 10, lon: 10 }, 50))).toEqual([]);
  isUp = false;
  expect(await featuresOf(spec, store)).toEqual(online);
  await expect(featuresOf(spec)).rejects.toThrow(/403/);
});

test.each([
  ['a page from a captive portal', Buffer.from('<html>Sign in</html>')],
  ['half a tile', TILES[0][1].subarray(0, 100)],
])('%s is an error, and is not kept', async (_, bytes) => {
  const [{ url }, store] = [await startServer(() => bytes), memoryStore()];
  await expect(featuresOf(mapAt(`${url}/{z}/{x}/{y}.pbf`), store)).rejects.toThrow(
    /tile 14\/.*truncated or no vector tile/,
  );
  expect(store.entries.size).toBe(0);
});

test('tiles credit OpenMapTiles and OpenStreetMap', async () => {
  const { map } = await open(mapAt(`${(await tileService()).url}/planet`));
  expect(map.credits.map(({ text }) => text)).toEqual(['© OpenMapTiles', '© OpenStreetMap contributors']);
});

test('tiles give names, colours, bridge outlines, furniture, grounds and cliffs', async () => {
  const square = [
    [
      [100, 900],
      [200, 900],
      [200, 1000],
      [100, 1000],
    ],
  ];
  const tile = vectorTile({
    building: [{ type: 'polygon', render_height: 5, colour: '#A52', lines: square }],
    transportation: [{ type: 'polygon', class: 'bridge', lines: square }],
    transportation_name: [
      { type: 'line', class: 'minor', name: 'Sovová', 'name:de': 'Eulengasse', lines: [square[0].slice(0, 2)] },
    ],
    landuse: [{ type: 'polygon', class: 'military', lines: square }],
    mountain_peak: ['cliff', 'ridge'].map((kind) => ({ type: 'line', class: kind, lines: [square[0].slice(1)] })),
    poi: [{ type: 'point', class: 'bus', subclass: 'bus_stop', lines: [[[50, 950]]] }],
  });
  const { url } = await startServer((request) => (request.url.includes(`/${EAST.x}/${EAST.y}.`) ? tile : ''));
  const { map } = await openSources(
    { map: mapAt(`${url}/{z}/{x}/{y}.pbf`), elevation: [] },
    createNetwork(fetch),
    'de-CH',
  );
  expect(await map.featuresIn(boxAround(CENTRE, 300))).toMatchObject([
    { kind: 'building', colour: '#aa5522', isHeightGuessed: true },
  ]);
  expect(await map.detailsIn(boxAround(CENTRE, 300))).toMatchObject([
    { kind: 'bridge' },
    { kind: 'furniture', model: 'bus stop' },
    { kind: 'grounds', reason: 'military grounds' },
    { kind: 'cliff' },
    { kind: 'name', name: 'Eulengasse' },
  ]);
});
