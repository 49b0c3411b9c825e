import fc from 'fast-check';
import { XMLParser } from 'fast-xml-parser';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { writeResultsCsv } from '../../src/game/files/csv.ts';
import { writeRunGpx } from '../../src/game/files/gpx.ts';
import { writeResultList } from '../../src/game/files/iof.ts';
import { openRun } from '../../src/game/files/open.ts';
import { distanceMetres } from '../../src/geo/position.ts';
import { fileOf } from '../support/data.ts';
import { JUDGED_RESULT, SCORE_LOOP } from '../support/games.ts';
import { forAllFiles } from '../support/properties.ts';
import { fitFile, NOON, runAlong } from '../support/tracks.ts';

describe('a run', () => {
  const track = runAlong([
    { lat: -34.9, lon: -56.16 },
    { lat: -34.899, lon: -56.16 },
  ]);

  test.each([
    ['GPX', writeRunGpx('Run', track)],
    ['GPX without zones', writeRunGpx('Run', track).replaceAll('Z<', '<')],
    ['FIT', fitFile(track)],
  ])('is read from %s', async (_, contents) => {
    const read = await openRun(fileOf(contents));
    expect(read.map(({ time }) => time)).toEqual(track.map(({ time }) => time));
    expect([read[0].time, Math.max(...read.map((point, i) => distanceMetres(point, track[i]))) < 0.1]).toEqual([
      NOON,
      true,
    ]);
  });

  test('in FIT is refused wherever it is cut or damaged', async () => {
    const bytes = fitFile(track);
    await forAllFiles(fc.nat(bytes.length - 1), async (at) => {
      for (const bad of [bytes.slice(0, at), bytes.with(at, bytes[at] ^ 64)])
        await expect(openRun(fileOf(bad))).rejects.toThrow(/^sample: .*FIT/);
    });
  });
});

describe('results', () => {
  const results = [
    {
      ...JUDGED_RESULT,
      playerId: 'a',
      player: '=HYPERLINK("x")',
      score: 30,
      isAuthor: false,
      splits: [{ goal: 0, seconds: 100 }],
    },
    { ...JUDGED_RESULT, player: 'Ö <b>' },
    { ...JUDGED_RESULT, playerId: 'b', player: ' +1', status: 'implausible', reason: 'By car' },
    { ...JUDGED_RESULT, playerId: 'c', isSimulated: true },
  ];

  test('as CSV have their places and splits, and no name is a formula', () => {
    const text = writeResultsCsv(SCORE_LOOP, results);
    expect(text[0]).toBe('\ufeff');
    expect(Papa.parse(text, { header: true, skipEmptyLines: true }).data).toMatchObject([
      {
        Place: '1',
        Name: 'Ö <b>',
        Time: '00:07:00',
        Score: '80',
        Author: 'yes',
        "'=Well": '00:02:00',
        噴水: '00:04:00',
      },
      { Place: '2', Name: `'=HYPERLINK("x")`, 噴水: '' },
      { Place: '', Name: "' +1", Status: 'implausible', Reason: 'By car' },
    ]);
  });

  test('as IOF XML have the schema’s statuses and order', () => {
    const { ResultList } = new XMLParser({ htmlEntities: true }).parse(writeResultList(SCORE_LOOP, results));
    const [first, , last] = ResultList.ClassResult.PersonResult;
    expect(Object.entries(first.Result)).toEqual([
      ['StartTime', '2026-09-21T14:13:20.000Z'],
      ['FinishTime', '2026-09-21T14:20:20.000Z'],
      ['Time', 420],
      ['Position', 1],
      ['Status', 'OK'],
      ['Score', 80],
      [
        'SplitTime',
        [
          { ControlCode: 31, Time: 120 },
          { ControlCode: 32, Time: 240 },
        ],
      ],
    ]);
    expect([first.Person.Name.Family, last.Result.Status, last.Result.Position]).toEqual([
      'Ö <b>',
      'Disqualified',
      undefined,
    ]);
  });
});
