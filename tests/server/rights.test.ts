import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { toGameFile } from '../../src/game/files/game-file.ts';
import { ROUTES } from '../../src/server/routes/index.ts';
import { cornersOf, handIn, hold, publish, squareAt, trackOn, useServer } from '../support/api.ts';

const server = useServer();
const GAME = squareAt({ lat: 50, lon: 14 });
const game = toGameFile(GAME);
const ROLES = ['stranger', 'player', 'owner', 'organiser', 'moderator'];
const PASSKEY = { challenge: 'unknown', response: { id: 'unknown' } };

/**
 * The status that each of `ROLES` gets. The owner wrote the course, ran it, has a passkey, and is an entrant who has
 * not started in the organiser's race between towns. `:player` is the owner.
 */
const RIGHTS = [
  ['POST /players', [201, 201, 201, 201, 201], { name: 'New' }],
  ['GET /players/top', [200, 200, 200, 200, 200]],
  ['GET /players/me', [401, 200, 200, 200, 200]],
  ['PUT /players/me', [401, 204, 204, 204, 204], { name: 'New' }],
  ['DELETE /players/me', [401, 204, 204, 204, 204]],
  ['GET /players/me/export', [401, 200, 200, 200, 200]],
  ['DELETE /players/me/tokens/:token', [401, 404, 204, 404, 404]],
  ['POST /players/me/recovery', [401, 201, 201, 201, 201]],
  ['POST /sessions/recovery', [404, 404, 404, 404, 404], { code: 'WRONG' }],
  ['GET /players/me/save', [401, 200, 200, 200, 200]],
  ['PUT /players/me/save', [401, 200, 200, 200, 200], { version: 0, save: '{}' }],
  ['POST /players/me/passkeys/options', [401, 200, 200, 200, 200]],
  ['POST /players/me/passkeys', [401, 400, 400, 400, 400], PASSKEY],
  ['DELETE /players/me/passkeys/:passkey', [401, 404, 204, 404, 404]],
  ['POST /sessions/passkey/options', [200, 200, 200, 200, 200]],
  ['POST /sessions/passkey', [400, 400, 400, 400, 400], PASSKEY],
  ['POST /courses', [401, 201, 201, 201, 201], { game }],
  ['GET /courses', [200, 200, 200, 200, 200]],
  ['GET /courses/:course', [200, 200, 200, 200, 200]],
  ['PUT /courses/:course', [401, 403, 204, 403, 403], { game }],
  ['DELETE /courses/:course', [401, 403, 204, 403, 204]],
  ['PUT /courses/:course/runs/:run/start', [401, 409, 204, 409, 409], {}],
  ['PUT /courses/:course/runs/:run', [401, 409, 200, 409, 409], { track: [] }],
  ['GET /courses/:course/runs', [401, 200, 200, 200, 200]],
  ['GET /courses/:course/runs/:run/track', [403, 403, 200, 403, 403]],
  ['PUT /courses/:course/runs/:run/sharing', [401, 403, 204, 403, 403], { isShared: true }],
  ['GET /courses/:course/leaderboard', [200, 200, 200, 200, 200]],
  ['POST /events', [401, 201, 201, 201, 201], { game, opensAt: Date.now(), closesAt: Date.now() + 1e7 }],
  ['POST /events/join', [401, 404, 404, 404, 404], { code: 'WRONG' }],
  ['GET /events/:event', [401, 403, 200, 200, 403]],
  ['DELETE /events/:event', [401, 403, 403, 204, 403]],
  ['DELETE /events/:event/entries/:player', [401, 403, 204, 204, 403]],
  ['PUT /events/:event/copy', [401, 404, 200, 404, 404], { game, counterparts: [0, 1, 2] }],
  ['PUT /events/:event/fixes/:number', [401, 404, 200, 404, 404], { track: [] }],
  ['GET /events/:event/standings', [200, 200, 200, 200, 200]],
  ['GET /events/:event/live', [200, 200, 200, 200, 200]],
  // The organiser gets past the door, to hear that the entrant has not started.
  ['PUT /events/:event/entries/:player/ruling', [401, 403, 403, 409, 403], { status: 'ok' }],
  ['GET /events/:event/tracks', [401, 403, 403, 200, 403]],
  ['GET /events/:event/results.csv', [401, 403, 403, 200, 403]],
  ['GET /events/:event/results.xml', [401, 403, 403, 200, 403]],
  ['POST /reports', [204, 204, 204, 204, 204], (ids) => ({ kind: 'course', id: ids.course, reason: 'Unsafe' })],
  ['GET /reports', [401, 403, 403, 403, 200]],
  ['DELETE /reports/:report', [401, 403, 403, 403, 204]],
  ['PUT /courses/:course/hiding', [401, 403, 403, 403, 204], { isHidden: true }],
  ['PUT /players/:player/hiding', [401, 403, 403, 403, 204], { isHidden: true }],
];

async function world() {
  const [player, owner, organiser, moderator] = await Promise.all([
    server.player(),
    server.player(),
    server.player(),
    server.player(),
  ]);
  const course = await publish(owner, GAME);
  const event = await hold(organiser, GAME, { isBetweenTowns: true });
  await owner.ok('POST', '/events/join', event);
  await owner.ok('PUT', `/events/${event.id}/copy`, { game, counterparts: [0, 1, 2] });
  const [passkey, report] = [randomUUID(), randomUUID()];
  await server.inDatabase(async (database) => {
    await database.updateTable('players').set({ isModerator: 1 }).where('id', '=', moderator.id).execute();
    await database
      .insertInto('passkeys')
      .values({ id: passkey, createdAt: 0, playerId: owner.id, site: '', publicKey: '', counter: 0 })
      .execute();
    await database
      .insertInto('reports')
      .values({ id: report, createdAt: 0, kind: 'course', subjectId: course, reason: '' })
      .execute();
  });
  const run = (await handIn(owner, course, trackOn(cornersOf(GAME)))).id;
  const token = (await owner.ok('GET', '/players/me')).tokens[0].id;
  const ids = { course, run, token, passkey, report, event: event.id, player: owner.id, number: 1 };
  return { ids, clients: { stranger: server.stranger(), player, owner, organiser, moderator } };
}

test('the table and the API document have every route', async () => {
  const names = ROUTES.map(({ method, path }) => `${method} ${path}`).sort();
  expect(RIGHTS.map(([name]) => name).sort()).toEqual(names);
  const { openapi, paths } = await server.stranger().ok('GET', '/openapi.json');
  const documented = Object.entries(paths).flatMap(([path, methods]) =>
    Object.keys(methods).map((method) => `${method.toUpperCase()} ${path.replace(/\{(\w+)\}/g, ':$1')}`),
  );
  expect([openapi, documented.sort()]).toEqual(['3.1.0', names]);
  expect(paths['/players'].post.requestBody.content['application/json'].schema.properties.name.maxLength).toBe(40);
});

test.each(RIGHTS)('%s gives %j', async (name, statuses, body = undefined) => {
  const [method, pattern] = name.split(' ');
  const found = [];
  let scene;
  for (const role of ROLES) {
    scene ??= await world();
    const { ids, clients } = scene;
    const path = pattern.replace(/:(\w+)/g, (_, key) => ids[key]);
    const response = await clients[role].open(
      method,
      `${path}?near=50,14`,
      typeof body === 'function' ? body(ids) : body,
    );
    if (pattern.endsWith('live')) response.destroy();
    else await response.toArray();
    found.push(response.statusCode);
    if (response.statusCode >= 400) expect(response.headers['content-type']).toBe('application/problem+json');
    if (method === 'DELETE' && response.statusCode === 204) scene = undefined;
  }
  expect(found).toEqual(statuses);
});

test('no route fails on a wrong body or id', async () => {
  const { ids, clients } = await world();
  for (const [name, , body] of RIGHTS.filter(([other]) => !/^DELETE|live$/.test(other))) {
    const [method, pattern] = name.split(' ');
    const client = await (/hiding|GET \/reports/.test(name)
      ? clients.moderator
      : /ruling|results|tracks/.test(name)
        ? clients.organiser
        : clients.owner);
    const sample = typeof body === 'function' ? body(ids) : body;
    const wrongFields = Object.keys(sample ?? {}).flatMap((key) =>
      [null, "'\0", [[]], 1e308].map((value) => ({ ...sample, [key]: value })),
    );
    const path = pattern.replace(/:(\w+)/g, (_, key) => ids[key]);
    const tries = [
      ...(body ? ['', '{', 'null', '[]', `${'['.repeat(7000)}${']'.repeat(7000)}`] : []).map((text) => [path, text]),
      ...wrongFields.map((wrong) => [path, wrong]),
      ...['%00', "'--", 'x', '%E0'].map((id) => [`${pattern.replace(/:\w+/g, id)}?near=${id}&after=${id}`, sample]),
    ];
    for (const [address, sent] of tries)
      expect((await client.ask(method, address, sent)).status, `${method} ${address}`).toBeLessThan(500);
  }
});
