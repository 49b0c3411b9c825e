import { request } from 'node:http';
import { describe, expect, test } from 'vitest';
import { toGameFile } from '../../src/game/files/game-file.ts';
import { TABLE_NAMES } from '../../src/server/db/tables.ts';
import { networkOf } from '../../src/server/limits.ts';
import { cornersOf, handIn, hold, publish, squareAt, trackOn, useServer } from '../support/api.ts';

const server = useServer();
const SQUARE = squareAt({ lat: 50, lon: 14 });
const everything = () =>
  server.inDatabase(async (database) =>
    JSON.stringify(await Promise.all(TABLE_NAMES.map((table) => database.selectFrom(table).selectAll().execute()))),
  );
const statusesOf = async (count, ask) =>
  (await Promise.all(Array.from({ length: count }, (_, i) => ask(i)))).map(({ status }) => status);
const countOf = (statuses, status) => statuses.filter((other) => other === status).length;

test('a recovery code, however it is typed, signs in another device, whose token can be revoked; neither is stored', async () => {
  const phone = await server.player('Rover');
  const old = (await phone.ok('POST', '/players/me/recovery')).code;
  const { code } = await phone.ok('POST', '/players/me/recovery');
  const tablet = server.stranger();
  expect((await tablet.ask('POST', '/sessions/recovery', { code: old })).status).toBe(404);
  Object.assign(
    tablet,
    await tablet.ok('POST', '/sessions/recovery', {
      code: code.toLowerCase().replaceAll('-', ' ').replaceAll('0', 'o'),
    }),
  );
  const stored = await everything();
  expect([
    tablet.id,
    ...[phone.token, tablet.token, code.replaceAll('-', '')].map((secret) => stored.includes(secret)),
  ]).toEqual([phone.id, false, false, false]);
  const other = (await tablet.ok('GET', '/players/me')).tokens.find(({ isThisOne }) => !isThisOne);
  await tablet.ok('DELETE', `/players/me/tokens/${other.id}`);
  expect(await statusesOf(2, (i) => [phone, tablet][i].ask('GET', '/players/me'))).toEqual([401, 200]);
});

test('of two devices that save on one version, one is told to merge', async () => {
  const player = await server.player();
  for (const version of [0, 1]) {
    const statuses = await statusesOf(2, (i) => player.ask('PUT', '/players/me/save', { version, save: `save ${i}` }));
    expect(await player.ok('GET', '/players/me/save')).toEqual({
      version: version + 1,
      save: `save ${statuses.indexOf(200)}`,
    });
    expect(statuses.sort()).toEqual([200, 409]);
  }
});

test('a player exports everything, and deleting leaves no trace of them', async () => {
  const [player, other] = [await server.player('Leaver'), await server.player()];
  const there = squareAt({ lat: 12.345678, lon: 14 }, 400, { title: 'Their own' });
  const [own, others, event] = [await publish(player, there), await publish(other, SQUARE), await hold(other, SQUARE)];
  const track = trackOn(cornersOf(SQUARE));
  await handIn(player, others, track);
  await hold(player, there);
  await player.ok('POST', '/events/join', event);
  await player.ok('PUT', `/events/${event.id}/fixes/1`, { track });
  await player.ok('PUT', '/players/me/save', { version: 0, save: 'Their save' });
  await other.ok('POST', '/reports', { kind: 'course', id: own, reason: 'Odd' });
  expect(await player.ok('GET', '/players/me/export')).toMatchObject({
    player: { name: 'Leaver' },
    save: 'Their save',
    courses: [{ game: { wildwalk: { title: 'Their own' } } }],
    runs: [{ courseId: others, seconds: 390, track: { length: expect.closeTo(80, -1) } }],
    events: expect.arrayContaining([expect.objectContaining({ id: event.id, track })]),
  });
  await player.ok('DELETE', '/players/me');
  expect(await everything()).not.toMatch(new RegExp(`${player.id}|${own}|Leaver|Their|12.345678|${track[9][2]}`));
  expect(await statusesOf(2, (i) => [player, other][i].ask('GET', `/courses/${others}`))).toEqual([401, 200]);
});

describe('limits', () => {
  test('guesses of a recovery code stop after ten, even all at once, and then the right one waits too', async () => {
    const { code } = await (await server.player()).ok('POST', '/players/me/recovery');
    const guesser = server.stranger();
    const statuses = await statusesOf(30, (i) => guesser.ask('POST', '/sessions/recovery', { code: `WRONG${i}` }));
    const { status, headers } = await guesser.ask('POST', '/sessions/recovery', { code });
    expect([countOf(statuses, 404), countOf(statuses, 429), status, Number(headers['retry-after']) > 500]).toEqual([
      10,
      20,
      429,
      true,
    ]);
  });

  test('thirty join at once from one address, and one who guesses codes there is stopped alone', async () => {
    const event = await hold(await server.player(), SQUARE);
    const pupil = async (name) => {
      const client = Object.assign(server.stranger(), { address: '10.200.0.1' });
      return Object.assign(client, await client.ok('POST', '/players', { name }));
    };
    const guesser = await pupil('Guesser');
    expect(countOf(await statusesOf(150, (i) => guesser.ask('POST', '/events/join', { code: `WRONG${i}` })), 404)).toBe(
      10,
    );
    expect(await statusesOf(30, async (i) => (await pupil(`Pupil ${i}`)).ask('POST', '/events/join', event))).toEqual(
      Array(30).fill(200),
    );
  });

  test('new accounts do not get an address more than a hundred guesses', async () => {
    const statuses = [];
    for (let i = 0; i < 12; i++) {
      const guesser = Object.assign(await server.player(), { address: `2001:db8::${i + 1}` });
      statuses.push(...(await statusesOf(10, () => guesser.ask('POST', '/events/join', { code: 'WRONG' }))));
    }
    expect(countOf(statuses, 404)).toBe(100);
    expect([networkOf('::ffff:10.0.0.1'), networkOf('2001:db8:0:1::1') === networkOf('2001:db8::1')]).toEqual([
      networkOf('10.0.0.1'),
      false,
    ]);
  });

  test('an account is held to its rate, and another at its address is not', async () => {
    const [eager, calm] = [await server.player(), await server.player()];
    calm.address = eager.address;
    const statuses = await statusesOf(125, () => eager.ask('GET', '/players/me/save'));
    expect([countOf(statuses, 429), (await calm.ask('GET', '/players/me/save')).status]).toEqual([5, 200]);
  });

  test.each([{ 'Content-Length': 1e9 }, { 'Transfer-Encoding': 'chunked' }])(
    'a body of %o is refused before its end',
    async (headers) => {
      const response = await new Promise((resolve) => {
        request(`${server.url}api/v1/players`, { method: 'POST', headers }, resolve)
          .on('error', () => {})
          .write(' '.repeat(20_000));
      });
      response.destroy();
      expect(response.statusCode).toBe(413);
    },
  );

  test('a photo, a track, a name or a game that is too large or wrong is refused with the cause', async () => {
    const player = await server.player();
    const id = await publish(player, SQUARE);
    const goals = SQUARE.goals.with(1, { ...SQUARE.goals[1], photo: `data:image/png;base64,${'A'.repeat(400_000)}` });
    const answers = await Promise.all([
      player.ask('POST', '/courses', { game: toGameFile({ ...SQUARE, goals }) }),
      player.ask('POST', '/courses', { game: {} }),
      player.ask('PUT', `/courses/${id}/runs/${crypto.randomUUID()}`, { track: Array(50_001).fill([1, 1, 1]) }),
      player.ask('PUT', `/courses/${id}/runs/${crypto.randomUUID()}`, { track: [[1, 95, 1]] }),
      player.ask('POST', '/players', { name: '   ' }),
      player.ask('POST', '/players', { name: 'a\u202eb' }),
    ]);
    expect(answers.map(({ body }) => `${body.status} ${body.detail}`)).toEqual(
      [
        /413 The photo of goal 2/,
        /400 this is no Wildwalk game/,
        /400 track .*at most 50000/,
        /400 track.0.1 is wrong/,
        /400 name .*empty/,
        /400 name .*control/,
      ].map((cause) => expect.stringMatching(cause)),
    );
  });

  test('an account has ten streams at a time', async () => {
    const player = await server.player();
    const { id } = await hold(player, SQUARE);
    const streams = await Promise.all(Array.from({ length: 11 }, () => player.watch(id, () => {})));
    expect(
      countOf(
        streams.map(({ statusCode }) => statusCode),
        200,
      ),
    ).toBe(10);
    for (const stream of streams) stream.destroy();
    await expect.poll(async () => (await player.watch(id, () => {})).destroy().statusCode).toBe(200);
  });
});
