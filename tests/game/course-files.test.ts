import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { writeGpx, writeRunGpx } from '../../src/game/files/gpx.ts';
import { writeIofXml } from '../../src/game/files/iof.ts';
import { writeKml } from '../../src/game/files/kml.ts';
import { openCourses } from '../../src/game/files/open.ts';
import { idOf, kindOf } from '../../src/game/game.ts';
import { SAMPLE_GAMES } from '../../src/game/samples.ts';
import { contentsOf } from '../../src/ui/readers.ts';
import { fileOf, named } from '../support/data.ts';
import { ENCODINGS } from '../support/encodings.ts';
import { GAME, JUDGED_RESULT, SCORE_LOOP } from '../support/games.ts';
import { forAllFiles, positions } from '../support/properties.ts';

const WRITERS = { GPX: writeGpx, KML: writeKml, 'IOF XML': writeIofXml };
const caseFile = (name) => named(`tests/fixtures/cases/${name}`);

async function opened(contents, index = 0) {
  const warnings = [];
  const offers = await openCourses(contents.bytes ? contents : fileOf(contents), (warning) => warnings.push(warning));
  const plan = await offers[index].open();
  const goals = plan.goals.map(({ name, position }) => [name, position.lat, position.lon]);
  return { plan, goals, warnings, titles: offers.map(({ title }) => title) };
}

describe('the known cases', () => {
  test.each([
    ['maprun-course.kml', '1'],
    ['iof3-course.xml', '31'],
  ])('%s is a course with its start, control and finish', async (name, control) => {
    const { plan, goals, warnings } = await opened(caseFile(name));
    expect([plan.title, plan.ends, goals, warnings]).toEqual([
      'Evening loop',
      { start: { lat: 48.2, lon: 11.2 }, finish: { lat: 48.2, lon: 11.204 } },
      [[control, 48.2, 11.202]],
      [],
    ]);
  });

  test('geocaches have their titles, and a final at 0,0 is left out by name', async () => {
    const { goals, warnings } = await opened(caseFile('geocache-final-at-zero.gpx'));
    expect([goals.map(([name]) => name), warnings]).toEqual([
      ['Owl Tree', 'Hare Wall'],
      [expect.stringMatching(/“FN0AAA2”, lies at 0,0/)],
    ]);
  });

  test('a polygon among points is a goal within it', async () => {
    expect((await opened(caseFile('overpass-turbo-mixed.geojson'))).goals).toEqual([
      ['Owl Playground', expect.closeTo(48.2001, 4), expect.closeTo(11.2011, 4)],
      ['Hare Playground', 48.2, 11.2],
      ['Otter Playground', 48.2, 11.204],
    ]);
  });

  test('a dropped export of ours is a course, and another tool’s waypoints with a track are asked about', () => {
    const text = Buffer.from(caseFile('waypoints-and-track.gpx').bytes).toString();
    const others = [
      text.replace('Wildwalk', 'Watch'),
      writeRunGpx('Run', JUDGED_RESULT.track),
      writeKml(GAME),
      '<osm>',
    ];
    expect([text, ...others].map((start) => contentsOf('file', start))).toEqual([
      'course',
      'both',
      'track',
      'course',
      'map',
    ]);
  });
});

describe.each(Object.entries(WRITERS))('%s that Wildwalk wrote', (_, write) => {
  test.each([GAME, SCORE_LOOP, ...SAMPLE_GAMES.values()])('is $title again', async (game) => {
    const { plan, warnings } = await opened(write(game));
    expect([plan, warnings]).toEqual([
      { ...game, goals: game.goals.map((goal) => ({ ...goal, photo: undefined })) },
      [],
    ]);
  });

  test('keeps any name and position', async () => {
    const goal = fc.record({
      name: fc.string({ unit: 'binary', minLength: 1, maxLength: 30 }).filter((name) => /\p{L}/u.test(name)),
      position: positions.filter(({ lat }) => lat !== 0),
      accuracy: fc.constant('exact'),
    });
    await forAllFiles(fc.array(goal, { minLength: 2, maxLength: 5 }), async (goals) => {
      const game = { title: goals[0].name, goals, lengthMetres: 1 };
      expect(idOf((await opened(write(game))).plan)).toBe(idOf(game));
    });
  });

  test('is read by its points once another tool has moved one', async () => {
    const { plan, goals } = await opened(write(SCORE_LOOP).replace('71.424000', '71.425000'));
    expect([plan.ends, plan.lengthMetres, goals]).toEqual([
      SCORE_LOOP.ends,
      undefined,
      [
        ['=Well', 51.16, 71.42],
        ['噴水', 51.16, 71.425],
      ],
    ]);
  });

  test('is refused wherever it is cut', async () => {
    const text = write(SCORE_LOOP);
    await forAllFiles(fc.nat(text.length - 3), async (length) => {
      await expect(opened(text.slice(0, length))).rejects.toThrow(/^sample: /);
    });
  });
});

test('IOF XML without the extension, as format 1 wrote it, keeps its first and last goal', async () => {
  const { plan, goals } = await opened(writeIofXml(GAME).replace(/<Extensions>.*/, ''));
  expect([plan.ends, goals.map(([name]) => name)]).toEqual([undefined, GAME.goals.map(({ name }) => name)]);
});

test('IOF XML offers each of its courses, in its own order or by score, and names a control without a position', async () => {
  const control = (id, lon) => `<Control><Id>${id}</Id>${lon ? `<Position lng="${lon}" lat="50"/>` : ''}</Control>`;
  const visit = (id, type = 'Control', more = '') =>
    `<CourseControl type="${type}"><Control>${id}</Control>${more}</CourseControl>`;
  const course = (name, visits) =>
    `<Course><Name>${name}</Name>${visit('S', 'Start')}${visits}${visit('S', 'Finish')}</Course>`;
  const text = `<CourseData><RaceCourseData>${control('S', 14)}${control(31, 14.1)}${control(32, 14.2)}${control(33)}
    ${course('Long', visit(32) + visit(33) + visit(31))}${course('Score', visit(31, 'Control', '<Score>40</Score>'))}</RaceCourseData></CourseData>`;
  const [long, score] = [await opened(text), await opened(text, 1)];
  expect([long.titles, kindOf(long.plan), long.goals.map(([name]) => name), long.warnings]).toEqual([
    ['Long', 'Score'],
    'fixed',
    ['32', '31'],
    [expect.stringMatching(/“33”, has no valid/)],
  ]);
  expect([kindOf(score.plan), score.plan.goals[0].points]).toEqual(['score', 40]);
});

test('KMZ is its main document, with points in any folder, areas as goals, and a word on lines', async () => {
  const placemark = (name, shape) => `<Placemark><name><![CDATA[${name}]]></name>${shape}</Placemark>`;
  const kml = `<k:kml xmlns:k="x"><Document><Folder><Folder>${placemark('A & B', '<MultiGeometry><Point><coordinates>\n 14.5, 50.5 </coordinates></Point></MultiGeometry>')}</Folder></Folder>
    ${placemark('Lawn', '<Polygon><outerBoundaryIs><LinearRing><coordinates>14,50 16,50 16,52 14,52 14,50</coordinates></LinearRing></outerBoundaryIs></Polygon>')}
    ${placemark('Path', '<LineString><coordinates>1,1 2,2</coordinates></LineString>')}</Document></k:kml>`;
  const { goals, warnings } = await opened(zipSync({ 'files/other.kml': strToU8('<kml/>'), 'doc.kml': strToU8(kml) }));
  expect([goals.sort(), warnings]).toEqual([
    [
      ['A & B', 50.5, 14.5],
      ['Lawn', 51, 15],
    ],
    [expect.stringMatching(/“Path” is no point/)],
  ]);
});

test('GeoJSON points become goals, and lines and bad points are named', async () => {
  const features = [
    { geometry: { type: 'Point', coordinates: [14, 50, 200] }, properties: { name: 'Well' } },
    { geometry: { type: 'LineString', coordinates: [] }, properties: { name: 'Lane' } },
    { geometry: { type: 'MultiPoint', coordinates: [[15, 51]] }, properties: null },
    { geometry: null, properties: { name: 'Lost' } },
  ];
  expect(await opened(JSON.stringify({ features }))).toMatchObject({
    goals: [
      ['Well', 50, 14],
      ['Goal 2', 51, 15],
    ],
    warnings: [expect.stringContaining('“Lane”'), expect.stringContaining('“Lost”')],
  });
});

describe('CSV', () => {
  const GOALS = [
    ['Café, Süd', 48.2, 11.25],
    ['Tor', -33.5, -70.5],
  ];
  const PLAIN = 'name,lat,lon\n"Café, Süd",48.2,11.25\nTor,-33.5,-70.5\n';

  test.each([
    'Länge;Name;Breite\n11,25;Café, Süd;48,2\n-70,5;Tor;−33,5',
    'sep=;\r\nPosts for the sports day;;\r\n;;\r\nNo.;Title;Longitude (°E);Latitude (°N)\r\n1;Café, Süd;11.25;48.2\r\n;;;\r\n2;Tor;-70.5;-33.5\r\n',
    'X\tY\tNAME\r11.25\t48.2\tCafé, Süd\r-70.5\t-33.5\tTor\r',
    'name,lat,lon\n"Café, Süd","48,2","11,25"\nTor , -33.5 , -70.5',
    'WKT,name\n"POINT (11.25 48.2)","Café, Süd"\n"POINT (-70.5 -33.5)",Tor',
    'Name;Lat, Lon\nCafé, Süd;48.2, 11.25\nTor;-33.5, -70.5',
    `name;lat;lon\nCafé, Süd;48°12'N;11°15'E\nTor;33°30'S;70°30'W`,
  ])('as spreadsheet %# saves it', async (text) => {
    expect(await opened(text)).toMatchObject({ goals: GOALS, warnings: [] });
  });

  test.each(Object.entries(ENCODINGS))('with %s', async (_, encode) => {
    expect((await opened(encode(PLAIN))).goals).toEqual(GOALS);
  });

  test('in any order of columns, with any delimiter and any names', async () => {
    const row = fc.record({
      name: fc.stringMatching(/^[a-z]{3}( ?[a-z,;"|])*[a-z]{3}$/),
      position: positions.filter(({ lat }) => Math.abs(lat) > 0.001),
    });
    await forAllFiles(
      fc.array(row, { minLength: 1 }),
      fc.shuffledSubarray(['name', 'lat', 'lon'], { minLength: 3 }),
      fc.constantFrom(',', ';', '\t'),
      async (rows, columns, delimiter) => {
        const text = Papa.unparse(
          rows.map(({ name, position }) => ({ name, ...position })),
          { columns, delimiter },
        );
        expect((await opened(text)).goals).toEqual(
          rows.map(({ name, position }) => [name, position.lat, position.lon]),
        );
      },
    );
  });

  test.each([
    ['4df97374656b', '50.08;14.42', 'Můstek'],
    ['54fc72e9', '52.5;13.4', 'Türé'],
    ['4df86c6c65', '55.7;12.6', 'Mølle'],
    ['4c9265617520802096', '48.9;2.3', 'L’eau € –'],
    ['cff0f3e4', '55.8;37.6', 'Пруд'],
    ['93e08be0', '35.7;139.7', '内金'],
  ])('in the Windows code page of where its points lie: %s', async (hex, position, name) => {
    const { goals, warnings } = await opened(
      Buffer.concat([Buffer.from(`lat;lon;name\n${position};`), Buffer.from(hex, 'hex')]),
    );
    expect([goals[0][0], warnings]).toEqual([name, [expect.stringMatching(/not UTF-8, so it was read as/)]]);
  });

  test('keeps a name on one line', async () => {
    expect((await opened('name,lat,lon\n"Old\r\n\tmill\0",４８.２,11')).goals).toEqual([['Old mill', 48.2, 11]]);
  });

  test('says what it guessed, and which rows it left out', async () => {
    expect(await opened('Tor;-33,5;-70,5\nWell;1,5;2,5')).toMatchObject({
      goals: [GOALS[1], ['Well', 1.5, 2.5]],
      warnings: [expect.stringMatching(/no headings/)],
    });
    expect(await opened(`${PLAIN}Gap,,\nSplit,48,2,11,25`)).toMatchObject({
      goals: GOALS,
      warnings: [expect.stringContaining('“Gap”'), expect.stringContaining('“Split”')],
    });
  });
});

test.each([
  ['<gpx><wpt lat="1" lon="2">', /damaged or cut short/],
  ['<gpx><wpt lat="" lon="2"/></gpx>', /point 1 has no valid latitude/],
  ['<osm/>', /not GPX, KML or an IOF course/],
  ['<gpx/>', /no waypoints/],
  ['<kml/>', /no waypoints/],
  ['', /empty/],
  ['{"a":1}', /not GeoJSON/],
  ['```json\n{"type": "Point", "coordinates": [1.5, 2.5]}', /not JSON, or is cut short/],
  ['hello', /no columns headed “latitude”/],
  ['name,x,y\nPost,1246778.3,6140190.1', /export it as WGS 84/],
  [caseFile('qgis-projected.geojson'), /export it as WGS 84/],
  ['name,lat,lon\n"Post,1,2', /quote is never closed/],
  [`lat,lon\n${'1,2\n'.repeat(51)}`, /51 points, and a course has at most 50/],
  [`lat,lon\n${'1,2\n'.repeat(100_000)}`, /over 5000 rows/],
  [`<kml>${'<Folder>'.repeat(40)}${'</Folder>'.repeat(40)}</kml>`, /nested more than 32 deep/],
  [`${'{"geometry":'.repeat(20)}1${'}'.repeat(20)}`, /nested more than 8 deep/],
  ['<!DOCTYPE kml [<!ENTITY a "aaaa">]><kml>&a;</kml>', /defines entities/],
  ['<CourseData><IOFVersion version="2.0.3"/></CourseData>', /IOF XML 2/],
  [zipSync({ 'doc.kml': new Uint8Array(31e6) }, { level: 1 }), /unpacked, it is over the limit of 30 MB/],
  [zipSync({ 'inner.kmz': zipSync({ 'doc.kml': strToU8('<kml/>') }) }), /no KML file/],
  [zipSync({ 'doc.kml': strToU8(writeKml(GAME)) }).slice(0, 300), /zip data is cut short/],
  [zipSync({ '[Content_Types].xml': strToU8('') }), /save its points as CSV/],
])('bad file %# is refused with the cause', async (contents, cause) => {
  await expect(opened(contents)).rejects.toThrow(cause);
});
