import { expect, test } from 'vitest';
import { terrariumTile } from '../../scripts/terrarium-tile.ts';
import { fromTileSpace } from '../../src/geo/mercator.ts';
import { distanceMetres, toLatLon } from '../../src/geo/position.ts';
import { hgtTile, osmXml, vectorTile } from '../support/formats.ts';
import { pickFile, press, ready, sees, usePhone, withGps } from '../support/phone.ts';
import { cutConnection, startServer, tileOf } from '../support/server.ts';
import { HAMLET } from '../support/town.ts';

const open = usePhone();
const HOME = toLatLon(fromTileSpace(8848, 5550, 14));
const EAST = { ...HOME, lon: HOME.lon + 0.044 };

/** A hundred houses and a street. */
const TILE = vectorTile({
  building: Array.from({ length: 100 }, (_, i) => [200 + (i % 10) * 400, 200 + Math.floor(i / 10) * 400]).map(
    ([x, y]) => ({
      type: 'polygon',
      render_height: 12,
      lines: [
        [
          [x, y],
          [x + 40, y],
          [x + 40, y + 30],
          [x, y + 30],
        ],
      ],
    }),
  ),
  transportation: [
    {
      type: 'line',
      class: 'minor',
      lines: [
        [
          [-64, 100],
          [4160, 100],
        ],
      ],
    },
  ],
});

/** `fault` may answer in the service's place. */
async function services(fault = () => false) {
  const server = await startServer(({ url }, response) => {
    const wrong = fault(url, response);
    if (wrong !== false) return wrong;
    if (url === '/planet') return JSON.stringify({ tiles: [`${server.url}/v1/{z}/{x}/{y}.pbf`] });
    return url.endsWith('.png') ? terrariumTile(tileOf(url), () => 250) : TILE;
  });
  return {
    ...server,
    config: { services: { tilesUrl: `${server.url}/planet`, elevationUrl: `${server.url}/{z}/{x}/{y}.png` } },
  };
}

const playerHeight = (page) => page.evaluate(() => window.wildwalk.view.compose().figures[0].z);
const isWhole = (page) =>
  page.waitForFunction(
    () => document.body.dataset.state === 'ready' && Object.keys(window.wildwalk.view.status.gaps).length === 0,
  );

test('a service hears nothing until the player chooses to play where they are', async () => {
  const { config, requests } = await services();
  const page = await open('', { config, ...withGps(HOME) });
  await ready(page);
  expect(requests).toEqual([]);
  await press(page, 'Play where I am');
  await sees(page, '© OpenMapTiles');
  await sees(page, 'Good GPS');
  const { position, buildings } = await ready(page);
  expect([distanceMetres(position, HOME) < 1, buildings > 20, await playerHeight(page)]).toEqual([
    true,
    true,
    expect.closeTo(250, 0),
  ]);
});

test('through 429, 500, an empty body, a cut connection and an outage, the world ends complete, and then works offline', async () => {
  const faults = [
    () => ({ status: 429, headers: { 'Retry-After': '1' } }),
    () => ({ status: 500 }),
    () => '',
    cutConnection,
  ];
  const asked = new Set();
  let [isDown, served] = [false, 0];
  const { config } = await services((url, response) => {
    if (isDown) return void response.destroy();
    return !asked.has(url) && asked.add(url) && faults[served++ % faults.length](response);
  });
  const page = await open(`?at=${HOME.lat},${HOME.lon}`, { config });
  await isWhole(page);
  expect(served).toBeGreaterThanOrEqual(faults.length);

  isDown = true;
  await page.evaluate((at) => window.wildwalk.view.movePlayer({ ...at, lat: at.lat + 0.1 }), EAST);
  await sees(page, /Streets and buildings are missing/);
  await sees(page, /hills are made up/);
  expect(await ready(page)).toMatchObject({ buildings: 0, plants: expect.toSatisfy((plants) => plants > 1000) });

  isDown = false;
  await page.evaluate(() => dispatchEvent(new Event('online')));
  await isWhole(page);
  const mended = await ready(page);
  expect(await page.getByText(/are missing|made up/).count()).toBe(0);
  const control = await ready(
    await open(`?at=${EAST.lat + 0.1},${EAST.lon}`, await services().then(({ config }) => ({ config }))),
  );
  expect([mended.buildings, mended.plants]).toEqual([control.buildings, control.plants]);
  expect(mended.buildings).toBeGreaterThan(20);

  isDown = true;
  await page.reload();
  await isWhole(page);
  expect(await playerHeight(page)).toBeCloseTo(250, 0);
});

test('the player’s own files open from the picker, and a bad one changes nothing', async () => {
  const page = await open('?place=astana');
  const before = await ready(page);
  await press(page, /Simulated/);
  await pickFile(page, 'Open a map or elevation', 'cut.osm', osmXml(HAMLET).slice(0, 500));
  await sees(page, /cut.osm: the XML is truncated/);
  expect((await ready(page)).buildings).toBe(before.buildings);
  await page.getByLabel('Open a map or elevation').setInputFiles([
    { name: 'hamlet.osm', mimeType: 'text/xml', buffer: Buffer.from(osmXml(HAMLET)) },
    { name: 'N00W001.hgt', mimeType: 'application/octet-stream', buffer: hgtTile(() => 77) },
  ]);
  await sees(page, 'Elevation: NASA SRTM');
  expect([(await ready(page)).buildings, await playerHeight(page)]).toEqual([1, expect.closeTo(77, 0)]);
});

test('a dropped GPX track is replayed', async () => {
  const page = await open('?place=astana');
  await ready(page);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(
      new File(
        ['<gpx><trk><trkseg><trkpt lat="51.16" lon="71.42"/><trkpt lat="51.1603" lon="71.42"/></trkseg></trk></gpx>'],
        'walk.gpx',
      ),
    );
    dispatchEvent(new DragEvent('drop', { dataTransfer }));
  });
  await sees(page, 'Replaying');
  await sees(page, 'Simulated');
  expect((await ready(page)).position).toEqual({ lat: 51.1603, lon: 71.42 });
});
