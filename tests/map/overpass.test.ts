import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { chunksWithin } from '../../src/geo/chunk.ts';
import { polygonContains } from '../../src/geo/polygon.ts';
import { boxAround } from '../../src/geo/position.ts';
import { fetchOrRead } from '../../src/map/files/disk.ts';
import { createNetwork } from '../../src/map/net/network.ts';
import { overpassSource } from '../../src/map/sources/overpass.ts';
import { mapBoxOf } from '../../src/world/chunk-input.ts';
import { DATA, hasData } from '../support/data.ts';
import { memoryStore, startServer } from '../support/server.ts';

const AT = { lat: 50.0785, lon: 14.425 };
const way = (id, tags, ...points) => ({ type: 'way', id, tags, geometry: points.map(([lon, lat]) => ({ lat, lon })) });
const STREET = way(1, { highway: 'residential' }, [14.3, 50.0785], [14.5, 50.0785]);
const replyOf = (...elements) => JSON.stringify({ elements });

async function overpass(answer) {
  const [{ url, requests }, store] = [await startServer(answer), memoryStore()];
  return { requests, store, source: overpassSource(`${url}/api/interpreter`, createNetwork(fetchOrRead, store)) };
}

test('many chunks share a request, requests go one at a time, and a way in two replies comes once', async () => {
  let [open, mostOpen] = [0, 0];
  const { source, requests } = await overpass(async () => {
    mostOpen = Math.max(mostOpen, ++open);
    await setTimeout(30);
    open--;
    return replyOf(STREET);
  });
  const chunks = chunksWithin(AT, 1000);
  await Promise.all(chunks.map((chunk) => source.featuresIn(mapBoxOf(chunk))));
  expect(requests.length).toBeGreaterThan(1);
  expect(requests.length).toBeLessThan(chunks.length / 4);
  expect(mostOpen).toBe(1);
  expect(await source.featuresIn(boxAround(AT, 1000))).toMatchObject([{ osm: 'way/1' }]);
});

test('a query names its sender, gives south, west, north, east, and asks what encloses the box', async () => {
  const { source, requests } = await overpass(() => replyOf());
  await source.featuresIn(boxAround(AT, 1));
  const query = new URLSearchParams(requests[0].body).get('data');
  const [south, west, north, east] = /way\["building"\]\((.*?)\)/.exec(query)[1].split(',').map(Number);
  expect([south < AT.lat, AT.lat < north, west < AT.lon, AT.lon < east, east - west < 0.05]).toEqual(
    Array(5).fill(true),
  );
  expect(query).toMatch(/is_in.*pivot/);
  expect(requests[0].headers['user-agent']).toMatch(/Wildwalk/);
});

test('of the areas that enclose or cross a block, lakes and forests are asked for, and peninsulas are not', async () => {
  const { source, requests } = await overpass(() => replyOf());
  await source.featuresIn(boxAround(AT, 1));
  const query = new URLSearchParams(requests[0].body).get('data');
  const isAskedFor = (statement, pair) => {
    const [key, value] = pair.split('=');
    const filters = [...query.matchAll(new RegExp(`;${statement}\\["${key}"(?:~"([^"]*)")?\\]`, 'g'))];
    return filters.some(([, pattern = '']) => new RegExp(pattern).test(value));
  };
  const areas = ['natural=water', 'landuse=forest', 'natural=peninsula', 'natural=mountain_range', 'place=island'];
  for (const statement of ['rel\\(pivot.around\\)', 'rel'])
    expect(areas.filter((pair) => isAskedFor(statement, pair))).toEqual(['natural=water', 'landuse=forest']);
});

test('a block that is all sea is known from a coast beyond it', async () => {
  const { source } = await overpass(() => replyOf(way(2, { natural: 'coastline' }, [14.38, 49.9], [14.38, 50.3])));
  const [sea] = await source.featuresIn(boxAround(AT, 1));
  expect(polygonContains(sea.polygons[0], [AT.lon, AT.lat])).toBe(true);
});

test('after a 429 nothing is sent for 30 s', async () => {
  const { source, requests } = await overpass(() => ({ status: 429, body: '<html>' }));
  for (const lat of [50, 51])
    await expect(source.featuresIn(boxAround({ lat: lat + 0.004, lon: 14.425 }, 1))).rejects.toThrow(/pause of 30 s/);
  expect(requests).toHaveLength(1);
});

test('a 504 is tried again', async () => {
  const answers = [{ status: 504, body: '<html>' }, replyOf(STREET)];
  const { source } = await overpass(() => answers.shift());
  expect(await source.featuresIn(boxAround(AT, 1))).toHaveLength(1);
});

test.each([
  [JSON.stringify({ elements: [STREET], remark: 'runtime error: Query timed out' }), /incomplete/],
  [replyOf(STREET).slice(0, -2), /truncated/],
  ...(hasData ? [[readFileSync(`${DATA}/overpass/overpy-remark-runtime-error-01.json`), /incomplete/]] : []),
])('failure %# with status 200 is an error, and is not kept', async (body, cause) => {
  const { source, store } = await overpass(() => body);
  await expect(source.featuresIn(boxAround(AT, 1))).rejects.toThrow(cause);
  expect(store.entries.size).toBe(0);
});
