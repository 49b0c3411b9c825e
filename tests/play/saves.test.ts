import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { Trodden } from '../../src/game/explore/trodden.ts';
import { fromFragment } from '../../src/game/files/link.ts';
import { openGame } from '../../src/game/files/read.ts';
import { moved } from '../../src/geo/position.ts';
import { sharedText, withShared } from '../../src/online/sync.ts';
import { fromRecords, toRecords } from '../../src/play/saves/format.ts';
import { merged } from '../../src/play/saves/merge.ts';
import { fromSaveFile, toSaveFile } from '../../src/play/saves/save-file.ts';
import { fileOf, named } from '../support/data.ts';
import { ENCODINGS } from '../support/encodings.ts';
import { GAME, JUDGED_RESULT, RESULT, SCORE_LOOP } from '../support/games.ts';

/** Never change these files, or what is expected of them: every later version must open them whole. */
const FIXTURES = 'tests/fixtures/format-1';
const TEXT = readFileSync(`${FIXTURES}/save.json`, 'utf8');
const save = await fromSaveFile(fileOf(TEXT));

describe('what format 1 wrote opens whole', () => {
  test('a game file', async () => {
    expect(await openGame(named(`${FIXTURES}/game.geojson`))).toEqual(GAME);
  });

  test('a link', async () => {
    const { game, result } = await fromFragment(readFileSync(`${FIXTURES}/link.txt`, 'utf8').trim());
    expect(game).toEqual({
      ...GAME,
      route: undefined,
      goals: GAME.goals.with(0, { ...GAME.goals[0], photo: undefined }),
    });
    expect(result).toEqual({ ...RESULT, track: undefined });
  });

  test('a save, whose run still finds its course', () => {
    const { kind: _, format: __, ...records } = JSON.parse(TEXT);
    const sections = Object.entries(records).filter(([key]) => !key.startsWith('course:'));
    expect(sections).toHaveLength(6);
    expect(save).toMatchObject({
      ...Object.fromEntries(sections),
      courses: [{ id: records.run.courseId, game: GAME, results: [RESULT], isOwn: true }],
    });
  });
});

test.each(Object.entries({ ...ENCODINGS, 'no change': (text) => text }))(
  'an export with %s imports as it was',
  async (_, encode) => {
    expect(await fromSaveFile(fileOf(encode(toSaveFile(toRecords(save)))))).toEqual(save);
  },
);

test('a damaged record costs only itself', () => {
  const { save: rest, damaged } = fromRecords({ ...toRecords(save), quest: { number: 'x' }, 'course:a': 7 });
  expect(damaged.map(({ key }) => key)).toEqual(['quest', 'course:a']);
  expect({ ...rest, quest: save.quest }).toEqual(save);
});

test.each([
  [TEXT.slice(0, -9), /cut short/],
  ['{"a": 1}', /no Wildwalk save/],
  [JSON.stringify({ ...JSON.parse(TEXT), format: 2 }), /newer Wildwalk/],
  [JSON.stringify({ ...JSON.parse(TEXT), settings: { density: 7 } }), /"settings" is damaged: density/],
])('bad file %# is refused with the cause', async (text, cause) => {
  await expect(fromSaveFile(fileOf(text))).rejects.toThrow(cause);
});

test('importing an older save loses no course, result, run or quest progress', () => {
  const older = {
    ...save,
    run: undefined,
    quest: { ...save.quest, number: 0 },
    courses: [{ ...save.courses[0], results: [] }],
  };
  expect(merged(save, older)).toEqual(save);
  expect(merged(fromRecords({}).save, save)).toEqual({ ...save, whereabouts: undefined });
});

describe('what was written with game file 2 opens whole', () => {
  const folder = 'tests/fixtures/format-2';

  test('a game file', async () => {
    expect(await openGame(named(`${folder}/game.geojson`))).toEqual(SCORE_LOOP);
  });

  test('a link', async () => {
    const shared = await fromFragment(readFileSync(`${folder}/link.txt`, 'utf8').trim());
    expect(shared).toEqual({ game: SCORE_LOOP, result: { ...JUDGED_RESULT, track: undefined } });
  });

  test('a save, with a timed run against a ghost', async () => {
    const { courses, run } = await fromSaveFile(named(`${folder}/save.json`));
    expect(courses).toMatchObject([{ id: run.courseId, game: SCORE_LOOP, results: [JUDGED_RESULT] }]);
    expect([run.track, run.ghost.startedAt]).toEqual([JUDGED_RESULT.track.slice(0, 2), JUDGED_RESULT.startedAt]);
  });
});

describe('the journal, the walked ways and the daily walk', async () => {
  const explored = await fromSaveFile(named('tests/fixtures/format-2/explored.json'));

  test('open whole', () => {
    expect(explored.journal['animal:fox']).toEqual({ at: 1_800_000_000_000, isSimulated: false });
    expect(Object.values(explored.journal).flatMap(({ place }) => place?.name ?? [])).toEqual(['Old Gate']);
    const ground = new Trodden(explored.trodden.real);
    expect([0, 100].map((north) => ground.has(moved({ lat: 50, lon: 14 }, 0, north)))).toEqual([true, false]);
    expect(explored.walk).toMatchObject({ metres: 400, doneMetres: 20, kerbs: [3, 3] });
  });

  test('survive the import of a save without them, and come along in one with them', () => {
    const { journal, trodden, walk } = explored;
    for (const joined of [merged(explored, save), merged(save, explored)])
      expect(joined).toMatchObject({ journal, trodden, walk });
  });

  test('tell the server of no place', () => {
    const shared = JSON.parse(sharedText(explored));
    expect([Object.keys(shared.journal), shared.trodden, shared.walk]).toEqual([['animal:fox'], undefined, undefined]);
    expect(withShared(explored, sharedText(save)).journal).toEqual(explored.journal);
  });
});
