import { get } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { serveApp } from '../../scripts/served.ts';
import { fromGameFile } from '../../src/game/files/game-file.ts';
import { writeRunGpx } from '../../src/game/files/gpx.ts';
import { writeKml } from '../../src/game/files/kml.ts';
import { fromTileSpace } from '../../src/geo/mercator.ts';
import { distanceMetres, toLatLon } from '../../src/geo/position.ts';
import { useFolder, wildwalk } from '../support/cli.ts';
import { hgtTile, osmXml, pmTiles, vectorTile } from '../support/formats.ts';
import { startServer } from '../support/server.ts';
import { HAMLET } from '../support/town.ts';
import { fitFile, runAlong } from '../support/tracks.ts';

const { folder, write } = useFolder();
const hamlet = write('my maps/hamlet #1.osm', osmXml(HAMLET));
const heights = write(
  'N00E000.hgt',
  hgtTile(() => 77),
);

async function jsonFrom(...values) {
  const { code, stdout, stderr } = await wildwalk(...values);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

describe('export', () => {
  test('gives all of a file’s features, and no plants', async () => {
    expect(await jsonFrom('export', hamlet)).toMatchObject({
      type: 'FeatureCollection',
      features: [
        { geometry: { type: 'Polygon' }, properties: { kind: 'building', osm: 'relation/1', height: 12.192 } },
        { geometry: { type: 'LineString' }, properties: { kind: 'road', osm: 'way/4', width: 6 } },
        { geometry: { type: 'Point' }, properties: { kind: 'place', osm: 'node/11' } },
      ],
    });
  });

  test('with --at gives the plants within the radius, on the given elevation', async () => {
    const { features } = await jsonFrom(
      'export',
      hamlet,
      '--at',
      '0.002,0.002',
      '--radius',
      '120',
      '--elevation',
      heights,
    );
    const plants = features.filter(({ properties }) => properties.kind === 'plant');
    expect(plants.length).toBeGreaterThan(100);
    for (const { geometry, properties } of plants) {
      expect(distanceMetres({ lat: 0.002, lon: 0.002 }, toLatLon(geometry.coordinates))).toBeLessThan(120.01);
      expect(properties).toMatchObject({
        species: expect.any(String),
        biome: expect.any(String),
        radius: expect.any(Number),
        elevation: expect.closeTo(77, 0),
      });
    }
  });

  test('reads tiles from a folder, a template, an address and an archive', async () => {
    const tile = vectorTile({
      building: [
        {
          type: 'polygon',
          render_height: 30,
          lines: [
            [
              [2000, 2000],
              [2100, 2000],
              [2100, 2100],
            ],
          ],
        },
      ],
    });
    const centre = toLatLon(fromTileSpace(100.5, 9000.5, 14));
    write('tiles/14/100/9000.pbf', tile);
    const { url } = await startServer((request) => (request.url === '/14/100/9000.mvt' ? tile : { status: 404 }));
    const archive = write('map.pmtiles', pmTiles([[{ z: 14, x: 100, y: 9000 }, tile]], centre));
    for (const map of [`${folder}/tiles`, `${folder}/tiles/{z}/{x}/{y}.pbf`, `${url}/{z}/{x}/{y}.mvt`, archive]) {
      const { features } = await jsonFrom('export', map, '--at', `${centre.lat},${centre.lon}`, '--radius', '60');
      expect(features[0].properties).toMatchObject({ kind: 'building', height: 30 });
    }
  });
});

test('course gives the same game file for the same seed, and transpose moves it to a negative latitude', async () => {
  const request = ['course', 'astana', '--at', '51.157,71.424', '--goals', '6', '--length', '1500', '--seed', '4'];
  const course = await jsonFrom(...request);
  expect(await jsonFrom(...request)).toEqual(course);
  expect([course.wildwalk.format, course.features.length, Math.abs(course.wildwalk.length - 1500) <= 150]).toEqual([
    1,
    6,
    true,
  ]);
  const copy = await jsonFrom(
    'transpose',
    write('course.json', JSON.stringify(course)),
    'montevideo',
    '--at',
    '-34.8835,-56.1605',
  );
  expect(copy.features.map(({ geometry }) => Math.round(geometry.coordinates[1]))).toEqual(Array(6).fill(-35));
  expect(copy.wildwalk.transposition.percent).toBeLessThan(10);
});

test('--step-free and --avoid stay with a course and its copy, and what is on the way is a warning', async () => {
  const area = [
    [71.425, 51.14],
    [71.45, 51.14],
    [71.45, 51.18],
    [71.425, 51.18],
    [71.425, 51.14],
  ];
  const east = write('east.geojson', JSON.stringify({ type: 'Polygon', coordinates: [area] }));
  const { stdout, stderr } = await wildwalk(
    ...'course astana --at 51.157,71.42 --length 4000 --step-free --avoid'.split(' '),
    east,
  );
  expect(stderr).toMatch(/The tour (crosses a main road|runs \d+ m beside traffic)/);
  const copy = await jsonFrom('transpose', write('limited.json', stdout), 'astana', '--at', '51.165,71.418');
  for (const { wildwalk: course } of [JSON.parse(stdout), copy]) {
    expect([course.stepFree, course.avoid]).toEqual([true, [[area]]]);
    expect(Math.max(...course.route.map(([lon]) => lon))).toBeLessThan(71.425);
  }
});

test('a loop is made, printed, run with a watch, and brought back from KML', async () => {
  const course = await jsonFrom(...'course astana --at 51.157,71.42 --loop --order fixed --difficulty easy'.split(' '));
  const { format, kind, difficulty, route } = course.wildwalk;
  expect([format, kind, difficulty, route[0], route.at(-1)]).toEqual([
    2,
    'fixed',
    'easy',
    [71.42, 51.157],
    [71.42, 51.157],
  ]);
  const file = write('loop.json', JSON.stringify(course));
  const { stdout } = await wildwalk('print', file, 'astana', '--paper', 'a3', '--scale', '1:5000');
  expect(stdout).toMatch(/^<svg [^>]*width="297mm" height="420mm".*1:5,000/s);
  const judged = (name, contents) => jsonFrom('judge', file, write(name, contents));
  expect(await judged('run.fit', fitFile(runAlong(route.map(toLatLon))))).toMatchObject({
    status: 'ok',
    splits: { length: 5 },
    score: 5,
  });
  expect(await judged('drive.gpx', writeRunGpx('Drive', runAlong(route.map(toLatLon), 14)))).toMatchObject({
    status: 'implausible',
    reason: expect.any(String),
  });
  const back = await jsonFrom('import', write('loop.kml', writeKml(fromGameFile(course))), 'astana');
  expect([back.features, back.wildwalk.start]).toEqual([course.features, course.wildwalk.start]);
});

test('import measures a club’s course on the map', async () => {
  const { wildwalk: course, features } = await jsonFrom(
    'import',
    'tests/fixtures/cases/iof3-course.xml',
    'tests/fixtures/cases/plaza-crossing.osm',
  );
  expect([course.title, course.start, course.finish, features.length]).toEqual([
    'Evening loop',
    [11.2, 48.2],
    [11.204, 48.2],
    1,
  ]);
});

test('match gives the mapping, the difference and the percent', async () => {
  const problem = write(
    'problem.json',
    '{"target": [[0,3,0],[0,0,5],[0,4,0]], "space": [[0,5,0,7],[5,0,3,0],[0,2,0,2],[6,0,2,0]]}',
  );
  expect(await jsonFrom('match', problem, '--algorithm', 'brute')).toEqual({
    mapping: [2, 1, 0],
    difference: 2,
    percent: expect.closeTo(16.67),
  });
});

test('serve gives the app and the map on loopback, and nothing else of the map’s folder', async () => {
  write('my maps/diary.txt', 'private');
  const { url, stop } = await serveApp([hamlet]);
  onTestFinished(stop);
  expect(url).toMatch(/^http:\/\/127.0.0.1:\d+\/$/);
  const { file } = (await (await fetch(`${url}config.json`)).json()).place.sources.map;
  expect(await (await fetch(url + file)).text()).toBe(osmXml(HAMLET));
  expect((await fetch(new URL('diary.txt', url + file))).status).toBe(404);
  const underOtherName = await new Promise((resolve) =>
    get(url + file, { headers: { Host: 'other.invalid' } }, resolve),
  );
  expect(underOtherName.statusCode).toBe(403);
});

test.each([
  [['export', 'nowhere.osm'], /nowhere.osm: there is no such file/],
  [['serve', write('cut.osm', osmXml(HAMLET).slice(0, 600))], /cut.osm: .*truncated/],
  [['export', write('page.osm', '<html></html>')], /page.osm: .*not OpenStreetMap/],
  [['export', 'astana', '--at', '95,10'], /Latitude 95/],
  [['export', 'astana', '--elevation', write('N51E071.hgt', 'short')], /N51E071.hgt: .*truncated/],
  [['course', 'astana'], /--at/],
  [['course', 'astana', '--at', '10,10'], /no walkable way/],
  [['course', 'astana', '--at', '51.157,71.424', '--goals', 'many'], /--goals.*whole number/],
  [
    ['course', 'astana', '--at', '51.157,71.424', '--avoid', write('dot.json', '{"type":"Point"}')],
    /dot.json: .*no Polygon/,
  ],
  [['import', 'tests/fixtures/cases/qgis-projected.geojson', 'astana'], /export it as WGS 84/],
  [['import', 'tests/fixtures/cases/iof3-course.xml', 'astana', '--course', 'B'], /no course “B”, but “Evening loop”/],
  [['judge', 'faith-quest', hamlet], /neither GPX nor FIT/],
  [['print', 'faith-quest', 'astana', '--scale', '500'], /does not fit A4/],
  [['transpose', 'chess', 'astana', '--at', '51.157,71.424'], /sample games are faith-quest/],
  [['match', write('ragged.json', '{"target": [[0,1],[1]], "space": [[0]]}')], /ragged.json: "target" is ragged/],
  [['match', hamlet, '--algorithm', 'luck'], /choices are auto/],
])('bad input %# exits non-zero with one line that names the cause', async (values, cause) => {
  const { code, stdout, stderr } = await wildwalk(...values);
  expect([code, stdout, stderr.trim().split('\n')]).toEqual([1, '', [expect.stringMatching(cause)]]);
});
