import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import { fromGameFile, toGameFile } from '../../src/game/files/game-file.ts';
import { writeGpx } from '../../src/game/files/gpx.ts';
import { writeIofXml } from '../../src/game/files/iof.ts';
import { fragmentIn, fromFragment, toFragment } from '../../src/game/files/link.ts';
import { openCourses, openTrack } from '../../src/game/files/open.ts';
import { openGame } from '../../src/game/files/read.ts';
import { idOf } from '../../src/game/game.ts';
import { DATA, fileOf, hasData, named } from '../support/data.ts';
import { ENCODINGS } from '../support/encodings.ts';
import { GAME, RESULT, SCORE_LOOP } from '../support/games.ts';

const TEXT = JSON.stringify(toGameFile(GAME), null, 1);

describe('the game file', () => {
  test('is GeoJSON with a point for each goal, and opens whole', async () => {
    expect(JSON.parse(TEXT)).toMatchObject({
      type: 'FeatureCollection',
      wildwalk: { format: 1, title: GAME.title, length: 700 },
      features: GAME.goals.map(({ name, position }) => ({
        geometry: { type: 'Point', coordinates: [position.lon, position.lat] },
        properties: { name },
      })),
    });
    expect(await openGame(fileOf(TEXT))).toEqual(GAME);
  });

  test.each(Object.entries(ENCODINGS))('is the same with %s, as is GPX', async (_, encode) => {
    expect(await openGame(fileOf(encode(TEXT)))).toEqual(GAME);
    expect((await (await openCourses(fileOf(encode(writeGpx(GAME)))))[0].open()).goals).toMatchObject(
      GAME.goals.map(({ name, position }) => ({ name, position })),
    );
  });

  test.each([
    [(file) => Object.assign(file.wildwalk, { format: 3 }), /format 3, from a newer Wildwalk/],
    [(file) => delete file.wildwalk, /no Wildwalk game/],
    [(file) => file.features.pop(), /costs must have 2 rows/],
    [(file) => file.features[1].geometry.coordinates.fill(200), /features.1.geometry.coordinates.0 is wrong/],
    [(file) => delete file.features[0].properties.name, /features.0.properties.name is missing/],
    [(file) => Object.assign(file.features[0].properties, { after: [2] }), /goal 1 must follow/],
    [
      (file) => Object.assign(file.features[0].properties, { photo: 'https://tracker.invalid/a.jpg' }),
      /photo must be an embedded/,
    ],
  ])('with fault %# is refused with the cause', (damage, cause) => {
    const file = JSON.parse(TEXT);
    damage(file);
    expect(() => fromGameFile(file)).toThrow(cause);
  });

  test('is format 2 only with a start or a score, and those count in its id', () => {
    const open = { ...SCORE_LOOP, ends: undefined, costs: undefined };
    const versions = [SCORE_LOOP, open, { ...SCORE_LOOP, score: undefined }, { ...open, score: undefined }];
    expect(versions.map((game) => toGameFile(game).wildwalk.format)).toEqual([2, 2, 2, 1]);
    expect(new Set(versions.map(idOf)).size).toBe(4);
    expect(fromGameFile(toGameFile(SCORE_LOOP))).toEqual(SCORE_LOOP);
  });

  test.each([
    [(file) => delete file.features[1].properties.points, /goal 2 needs "points"/],
    [(file) => file.wildwalk.costs.time.pop(), /4 rows of 4 numbers, one for each goal, the start and the finish/],
    [(file) => Object.assign(file.wildwalk.score, { minutes: 0 }), /wildwalk.score.minutes is wrong/],
    [(file) => file.features.splice(0), /at least 2 goals, or one between a start and a finish/],
  ])('of format 2 with fault %# is refused with the cause', (damage, cause) => {
    const file = structuredClone(toGameFile(SCORE_LOOP));
    damage(file);
    expect(() => fromGameFile(file)).toThrow(cause);
  });

  test('of format 1 may use the names of format 2 for anything', () => {
    const file = JSON.parse(TEXT);
    Object.assign(file.wildwalk, { start: 'at noon', score: 3 });
    Object.assign(file.features[0].properties, { points: 'many' });
    expect(fromGameFile(file)).toEqual(GAME);
  });

  test('reports a guessed encoding, and keeps its id however its accents are composed', async () => {
    const warnings = [];
    await openGame(fileOf(Buffer.from(TEXT, 'latin1'), 'a.geojson'), (warning) => warnings.push(warning));
    expect(warnings).toEqual([expect.stringMatching(/^a.geojson: .*Latin-1/)]);
    expect(idOf(await openGame(fileOf(TEXT.normalize('NFD'))))).toBe(idOf(GAME));
  });

  test('that is cut short is refused by name', async () => {
    await expect(openGame(fileOf(TEXT.slice(0, -5), 'a.geojson'))).rejects.toThrow(/^a.geojson: .*cut short/);
  });
});

describe('a link', () => {
  const fragment = toFragment({ game: GAME, result: RESULT });

  test('holds the same course and the result, without photos or tracks', async () => {
    const { game, result } = await fromFragment(fragment);
    expect(fragment).toMatch(/^#game=[\w-]+$/);
    expect(game).toEqual({
      ...GAME,
      route: undefined,
      goals: GAME.goals.map((goal) => ({ ...goal, photo: undefined })),
    });
    expect([idOf(game), result]).toEqual([idOf(GAME), { ...RESULT, track: undefined }]);
  });

  test('that is cut anywhere is refused', async () => {
    for (let length = 6; length < fragment.length - 1; length++)
      await expect(fromFragment(fragment.slice(0, length))).rejects.toThrow(/^The link: /);
  });
});

test('GPX and IOF XML hold the goals, with their names as text', async () => {
  expect(await openTrack(fileOf(writeGpx(GAME)))).toEqual(GAME.route);
  const { CourseData } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', htmlEntities: true }).parse(
    writeIofXml(GAME),
  );
  expect(CourseData).toMatchObject({
    iofVersion: '3.0',
    xmlns: 'http://www.orienteering.org/datastandard/3.0',
    Event: { Name: GAME.title },
    RaceCourseData: {
      Control: GAME.goals.map(({ name, position }) => ({
        Name: name,
        Position: { lat: position.lat.toFixed(6), lng: position.lon.toFixed(6) },
      })),
      Course: {
        Length: 700,
        CourseControl: [
          { type: 'Start', Control: 'S1' },
          { type: 'Control', Control: 31 },
          { type: 'Finish', Control: 'F1' },
        ],
      },
    },
  });
});

test.skipIf(!hasData).each(['route.gpx', 'cerknicko-jezero.gpx', 'Mojstrovka.gpx'])(
  'every point of %s is read',
  async (name) => {
    const file = named(`${DATA}/gpx/${name}`);
    expect(await openTrack(file)).toHaveLength(
      Buffer.from(file.bytes)
        .toString()
        .match(/<(trk|rte)pt/g).length,
    );
  },
);

test('a link is found in pasted text, on any host and however a messenger has escaped it', () => {
  const fragment = toFragment({ game: GAME });
  const link = `https://example.org/wild/${fragment}`;
  for (const text of [link, `Beat this!\n${link}.\n`, `<${link}>`, encodeURIComponent(link), fragment])
    expect(fragmentIn(text)).toBe(fragment);
  expect(fragmentIn('https://example.org/wild/#other=1')).toBeUndefined();
});
