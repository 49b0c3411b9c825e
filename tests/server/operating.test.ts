import { createHash, randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { sql } from 'kysely';
import { expect, inject, onTestFinished, test } from 'vitest';
import { killedDuringWrites, oneOfTwoKilled } from '../../benchmarks/server/failures.ts';
import { Client, hostApp } from '../../scripts/hosted.ts';
import { withDatabase } from '../../src/server/db/backup.ts';
import { cornersOf, handIn, hold, publish, squareAt, trackOn, useDatabases } from '../support/api.ts';
import { useFolder, wildwalk } from '../support/cli.ts';

const fresh = useDatabases();
const { folder, write } = useFolder();
const SQUARE = squareAt({ lat: 50.123456, lon: 14 });

async function hosted(database, ...values) {
  const host = await hostApp(values, { WILDWALK_DATABASE: database });
  onTestFinished(() => host.stop('SIGKILL'));
  return host;
}

test('it serves the app and the API on loopback, logs no secret, and lets a request end before it stops', async () => {
  const host = await hosted(
    await fresh(),
    'montevideo',
    '--config',
    write('config.json', '{"services": {"elevationUrl": ""}}'),
  );
  const textOf = async (path) => (await fetch(host.url + path)).text();
  expect(host.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect([await textOf('healthz'), await textOf('')]).toEqual(['{"status":"ok"}', expect.stringContaining('<canvas')]);
  expect(JSON.parse(await textOf('config.json'))).toMatchObject({
    server: '.',
    place: { title: 'Montevideo' },
    services: { elevationUrl: '' },
  });
  for (const path of ['%00', '%E0', 'data/x/..%2f', 'wildwalk.sqlite'])
    expect((await fetch(host.url + path)).status).toBe(404);
  const player = await Client.signedUp(host.url, 'Secret name');
  const course = await publish(player, SQUARE);
  await handIn(player, course, trackOn(cornersOf(SQUARE)));
  await player.ok('GET', '/courses?near=50.123456,14');
  await player.watch((await hold(player, SQUARE)).id, () => {});

  const slow = request(`${host.url}api/v1/players`, { method: 'POST', headers: { Expect: '100-continue' } });
  await new Promise((resolve) => slow.on('continue', resolve).flushHeaders());
  const stopped = host.stop();
  await expect
    .poll(() =>
      fetch(`${host.url}healthz`).then(
        () => 'up',
        () => 'down',
      ),
    )
    .toBe('down');
  const { statusCode } = (await new Promise((resolve) => slow.on('response', resolve).end('{"name":"Last"}'))).resume();
  expect([statusCode, await stopped]).toEqual([201, 0]);
  const lines = host
    .log()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([lines.at(-1).message, lines.map(({ route }) => route)]).toEqual([
    'stopped',
    expect.arrayContaining(['/api/v1/courses/:course/runs/:run']),
  ]);
  expect(host.log()).not.toMatch(new RegExp(`${player.token}|${course}|50\\.123|Secret|"error"`));
});

test('a backup of a running server is restored into an empty database, where a moderator is named', async () => {
  const [database, other, file] = [await fresh(), await fresh(), join(folder, 'backup.sqlite')];
  const player = await Client.signedUp((await hosted(database)).url, 'Kept');
  await handIn(player, await publish(player, SQUARE), trackOn(cornersOf(SQUARE)));
  const event = await hold(player, SQUARE);
  await player.ok('POST', '/events/join', event);
  await player.ok('PUT', `/events/${event.id}/fixes/1`, { track: trackOn(cornersOf(SQUARE)) });
  const before = await player.ok('GET', '/players/me/export');
  expect(await wildwalk('backup', file, '--database', database)).toMatchObject({ code: 0, stderr: '' });
  expect((await wildwalk('backup', file, '--database', database)).stderr).toMatch(/exists already/);
  expect((await wildwalk('restore', file, '--database', database)).stderr).toMatch(/holds players already/);
  expect(await wildwalk('restore', file, '--database', other)).toMatchObject({ code: 0, stderr: '' });
  player.url = (await hosted(other)).url;
  expect(await player.ok('GET', '/players/me/export')).toEqual(before);
  const statuses = [];
  for (const more of [[], ['--remove']]) {
    await wildwalk('moderator', player.id, '--database', other, ...more);
    statuses.push((await player.ask('GET', '/reports')).status);
  }
  expect(statuses).toEqual([200, 403]);
});

/** Never change this file, or what is expected of it: every later version must open it whole. */
test('a database of version 1 opens whole', async () => {
  const [file, database] = ['tests/fixtures/database-1/wildwalk.sqlite', await fresh()];
  const hashOf = () => createHash('sha256').update(readFileSync(file)).digest('hex');
  const [before, expected] = [hashOf(), JSON.parse(readFileSync('tests/fixtures/database-1/expected.json', 'utf8'))];
  expect([(await wildwalk('restore', file, '--database', database)).stderr, hashOf()]).toEqual(['', before]);
  const { url } = await hosted(database, '--keep-tracks', '36500');
  const player = Object.assign(new Client(url), { token: expected.token });
  for (const [path, answer] of Object.entries(expected.answers))
    expect(await player.ok('GET', path)).toMatchObject(answer);
  expect(await new Client(url).ok('POST', '/sessions/recovery', expected)).toMatchObject({ name: 'Player 1' });
});

test('tracks that are older than the operator keeps them go at the start', async () => {
  const database = await fresh();
  const first = await hosted(database);
  const player = await Client.signedUp(first.url, 'Player');
  await handIn(player, await publish(player, SQUARE), trackOn(cornersOf(SQUARE)));
  await first.stop();
  await hosted(database, '--keep-tracks', '0');
  expect(await withDatabase(database, (opened) => opened.selectFrom('tracks').selectAll().execute())).toEqual([]);
});

test('what cannot be opened is refused with the cause, and left as it is', async () => {
  const newer = await fresh();
  await withDatabase(newer, (database) => sql`insert into versions values (2)`.execute(database));
  const text = write('notes.txt', 'These are notes, and no database. '.repeat(9));
  const refusals = await Promise.all(
    [
      ['host', '--database', newer],
      ['host', '--database', text],
      ['host', '--database', join(folder, 'no/such/folder.sqlite')],
      ['restore', text, '--database', await fresh()],
      ['backup', join(folder, 'never.sqlite'), '--database', join(folder, 'missing.sqlite')],
      ...(inject('postgres')
        ? [
            [
              'host',
              '--database',
              inject('postgres')
                .replace('@', ':secret@')
                .replace(/postgres$/, randomUUID()),
            ],
          ]
        : []),
    ].map(async (values) => (await wildwalk(...values)).stderr),
  );
  const causes = [
    /version 2, from a newer Wildwalk/,
    /notes.txt: file is not a database/,
    /no such file/,
    /notes.txt: file is not/,
    /no such database/,
    /^(?!.*secret).*does not exist/,
  ];
  expect(refusals).toEqual(causes.slice(0, refusals.length).map((cause) => expect.stringMatching(cause)));
  expect(readFileSync(text, 'utf8')).toMatch(/^These are notes/);
});

test('three kills during writes lose nothing that was acknowledged, and double nothing', async () => {
  const { acknowledged, ...faults } = await killedDuringWrites(await fresh(), 3);
  expect([acknowledged > 10, faults]).toMatchObject([true, { lost: 0, doubled: 0 }]);
});

test.runIf(inject('postgres'))('of two processes, one is killed in mid-race, and every result arrives', async () => {
  expect(await oneOfTwoKilled(await fresh(), 6)).toMatchObject({ finished: 6, 'seen by every watcher': 6 });
});
