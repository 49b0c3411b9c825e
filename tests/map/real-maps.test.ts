import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { polygonContains } from '../../src/geo/polygon.ts';
import { boxAround, boxCentre } from '../../src/geo/position.ts';
import { boundsOf } from '../../src/map/model/features.ts';
import { readOsmFile } from '../../src/map/osm/read.ts';
import { allOf, DATA, hasData, named, openPlace, PLACES } from '../support/data.ts';
import { startServer } from '../support/server.ts';

const read = (path) => readOsmFile(named(`${DATA}/${path}`));
const count = (features, wanted) => features.filter(({ kind }) => kind === wanted).length;
const isUnder = (features, kind, point) =>
  features.some((area) => area.kind === kind && area.polygons?.some((polygon) => polygonContains(polygon, point)));

describe.skipIf(!hasData)('real maps', () => {
  test.each([
    ['monaco', 1607, 58],
    ['andorra', 1471, 1036],
    ['mitte', 4120, 44],
    ['wannsee', 2964, 44],
    ['lauf', 6531, 326],
    ['moscow', 628, 161],
  ])('%s has about %d buildings, and starts near %d m', async (name, buildings, metres) => {
    const { map, elevation } = await openPlace(PLACES[name]);
    const features = await allOf({ map });
    expect(Math.abs(count(features, 'building') / buildings - 1)).toBeLessThan(0.02);
    expect(Math.abs((await elevation.heightsAt([PLACES[name].at]))[0] - metres)).toBeLessThan(10);
  });

  test.each([
    ['charlesSquare', 211],
    ['barrandov', 205],
  ])('SRTM puts the start of %s near %d m', async (name, metres) => {
    const { elevation } = await openPlace(PLACES[name]);
    expect(Math.abs((await elevation.heightsAt([PLACES[name].at]))[0] - metres)).toBeLessThan(10);
  });

  test('Monaco is the same as PBF and as XML', async () => {
    const [xml, pbf] = await Promise.all([read('osm/monaco.osm.gz'), read('osm/monaco.osm.pbf')]);
    const idsOf = ({ features }) => features.map(({ osm, name, kind }) => `${kind} ${osm} ${name}`);
    expect(idsOf(pbf)).toEqual(idsOf(xml));
  });

  test.each(['osm/monaco.osm.gz', 'osm/monaco.osm.pbf'])(
    'in %s the sea is off the coast, and the town is dry',
    async (path) => {
      const { map } = await openPlace({ map: `${DATA}/${path}` });
      const features = await map.featuresIn(boxAround(PLACES.monaco.at, 1500));
      expect([isUnder(features, 'water', [7.435, 43.733]), isUnder(features, 'water', [7.4246, 43.7384])]).toEqual([
        true,
        false,
      ]);
    },
  );

  test('the buildings of Andorra la Vella stand in the same places in tiles and in the OSM file', async () => {
    const box = boxAround(PLACES.andorra.at, 500);
    const [file, tiles] = await Promise.all(
      [PLACES.andorra, { map: `${DATA}/tiles/andorra-la-vella` }].map(async (place) =>
        (await openPlace(place)).map.featuresIn(box),
      ),
    );
    const centres = file.filter(({ kind }) => kind === 'building').map((building) => boxCentre(boundsOf(building)));
    expect(
      centres.filter(({ lat, lon }) => isUnder(tiles, 'building', [lon, lat])).length / centres.length,
    ).toBeGreaterThan(0.9);
  });

  test.each([PLACES.charlesSquare, PLACES.barrandov])('$name has streets and buildings in its tiles', async (place) => {
    const features = await (await openPlace(place)).map.featuresIn(boxAround(place.at, 530));
    expect(Math.min(count(features, 'road'), count(features, 'building'))).toBeGreaterThan(30);
  });

  test.each([
    'overpass/geom-way.json',
    'overpass/body-skel-yeadon.json',
    'josm/josmTest01.osm',
    'josm/coastline_islands_and_coast.osm',
  ])('%s gives features', async (path) => {
    expect((await read(path)).features.length).toBeGreaterThan(0);
  });

  test('Prague’s tiles give the same features through a tile service as from their folder', async () => {
    const server = await startServer(({ url }) => {
      if (url === '/planet') return JSON.stringify({ tiles: [`${server.url}/{z}/{x}/{y}.pbf`] });
      return existsSync(`${DATA}/tiles/prague${url}`) ? readFileSync(`${DATA}/tiles/prague${url}`) : '';
    });
    const featuresOf = async (map) => (await openPlace({ map })).map.featuresIn(boxAround(PLACES.barrandov.at, 300));
    expect(await featuresOf(`${server.url}/planet`)).toEqual(await featuresOf(PLACES.barrandov.map));
  });

  test('a real reply gives its features through an Overpass endpoint', async () => {
    const { url } = await startServer(() => readFileSync(`${DATA}/overpass/geom-way.json`));
    const [feature] = (await read('overpass/geom-way.json')).features;
    const { map } = await openPlace({ map: `${url}/api/interpreter` });
    expect(await map.featuresIn(boxAround(boxCentre(boundsOf(feature)), 1))).toContainEqual(feature);
  });

  test('a bus route is no feature, and an emoji stays in a name', async () => {
    expect((await read('overpass/geom-relation.osm')).features).toEqual([]);
    expect((await read('josm/josm_emoji.osm')).features.map(({ name }) => name)).toContain('EmojiMart 🛍️');
  });

  test('an Overpass reply is the same as XML and as JSON', async () => {
    expect((await read('overpass/overpy-relation-04.xml')).features).toEqual(
      (await read('overpass/overpy-relation-04.json')).features,
    );
  });

  test.each([
    ['overpy-remark-runtime-error-01.xml', /incomplete/],
    ['overpy-remark-runtime-error-01.json', /incomplete/],
    ['overpy-bad-request.html', /not OpenStreetMap data/],
  ])('%s is refused', async (name, cause) => {
    await expect(read(`overpass/${name}`)).rejects.toThrow(cause);
  });
});
