import { randomUUID } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { fromWire } from '../../src/api/wire.ts';
import { fromGameFile, toGameFile } from '../../src/game/files/game-file.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { distanceMetres, moved } from '../../src/geo/position.ts';
import { cellOf, nearest } from '../../src/server/cells.ts';
import { removeExpired } from '../../src/server/db/upkeep.ts';
import { cornersOf, handIn, publish, squareAt, trackOn, useServer } from '../support/api.ts';
import { GAME } from '../support/games.ts';

const server = useServer();
const HOME = { lat: 50, lon: 14 };
const SQUARE = squareAt(HOME);
const ROUND = cornersOf(SQUARE);
const boardOf = async (course) =>
  (await server.stranger().ok('GET', `/courses/${course}/leaderboard`)).items.map(({ place, player, seconds }) => [
    place,
    player,
    seconds,
  ]);
const near = async (client, { lat, lon }, after = 0) => client.ok('GET', `/courses?near=${lat},${lon}&after=${after}`);

describe('a published course', () => {
  test('comes back whole, with its photo, and its text stays text', async () => {
    const title = "'); drop table courses; -- <b>";
    const id = await publish(await server.player('Robert"\''), { ...GAME, title });
    const course = await server.stranger().ok('GET', `/courses/${id}`);
    expect([fromGameFile(course.game), course.title, course.author]).toEqual([{ ...GAME, title }, title, 'Robert"\'']);
  });

  test('is listed nearest first across the antimeridian, without goals, and with the player’s own status', async () => {
    const here = { lat: -16.8, lon: 179.999 };
    const [author, player] = await Promise.all([server.player(), server.player()]);
    const games = [9000, 500, -3000, 20_000].map((east) => squareAt(moved(here, east, 0)));
    const ids = [];
    for (const [i, game] of games.entries()) ids.push(await publish(i === 3 ? player : author, game));
    await publish(author, squareAt(here), 'link');
    await handIn(player, ids[1], trackOn(cornersOf(games[1])));
    await player.ok('PUT', `/courses/${ids[2]}/runs/${randomUUID()}/start`, {});
    const { items } = await near(player, here);
    expect(items.slice(0, 4).map(({ id, status }) => [id, status])).toEqual([
      [ids[1], 'finished'],
      [ids[2], 'started'],
      [ids[0], 'new'],
      [ids[3], 'own'],
    ]);
    expect([Object.keys(items[0].box), /"game"|coordinates/.test(JSON.stringify(items))]).toEqual([
      ['west', 'south', 'east', 'north'],
      false,
    ]);
  });

  test('is gone once withdrawn, and when hidden is there only for its author and moderators', async () => {
    const here = { lat: -40, lon: -70 };
    const [author, moderator, stranger] = [await server.player(), await server.moderator(), server.stranger()];
    const id = await publish(author, squareAt(here));
    const seen = async () => [
      (await near(stranger, here)).items[0]?.id === id,
      ...(await Promise.all(
        [stranger, author, moderator].map(async (client) => (await client.ask('GET', `/courses/${id}`)).status),
      )),
    ];
    await stranger.ok('POST', '/reports', { kind: 'course', id, reason: 'It crosses rails' });
    expect((await moderator.ok('GET', '/reports')).items).toMatchObject([
      { subject: 'Square', reason: 'It crosses rails', isHidden: false },
    ]);
    await moderator.ok('PUT', `/courses/${id}/hiding`, { isHidden: true });
    await author.ok('PUT', `/courses/${id}`, { game: toGameFile(squareAt(here)) });
    expect(await seen()).toEqual([false, 404, 200, 200]);
    await moderator.ok('PUT', `/courses/${id}/hiding`, { isHidden: false });
    expect(await seen()).toEqual([true, 200, 200, 200]);
    await author.ok('DELETE', `/courses/${id}`);
    expect(await seen()).toEqual([false, 404, 404, 404]);
  });

  test('may change until the first finish, and then only in its texts', async () => {
    const author = await server.player();
    const id = await publish(author, squareAt(HOME, 300));
    const change = async (game) => (await author.ask('PUT', `/courses/${id}`, { game: toGameFile(game) })).status;
    await handIn(await server.player(), id, trackOn(ROUND.slice(0, 2)));
    expect(await change(SQUARE)).toBe(204);
    await handIn(await server.player(), id, trackOn(ROUND));
    expect([await change(squareAt(HOME, 300)), await change({ ...SQUARE, title: 'Renamed' })]).toEqual([409, 204]);
  });
});

test('the nearest are those that a search of all would find, in few reads however they crowd', async () => {
  const random = seededRandom(1);
  const points = Array.from({ length: 20_000 }, (_, i) => {
    const spread = [80, 0.5, 0.001, 0][i % 4];
    const point = { id: String(i), lat: spread * (2 * random() - 1), lon: 14 + spread * (2 * random() - 1) };
    return { ...point, cell: cellOf(point) };
  }).sort((a, b) => a.cell - b.cell);
  for (const from of [
    { lat: 0, lon: 14 },
    { lat: 0.3, lon: 14.2 },
    { lat: 0.0005, lon: 14.002 },
    { lat: -60, lon: -170 },
  ]) {
    let reads = 0;
    const read = async (first, end, most) =>
      ++reads && points.filter(({ cell }) => cell >= first && cell < end).slice(0, most);
    const gapOf = ({ lat, lon }) =>
      Math.hypot(lat - from.lat, Math.cos((from.lat * Math.PI) / 180) * (((lon - from.lon + 540) % 360) - 180));
    const found = (await nearest(from, 50, read)).map((id) => gapOf(points.find((point) => point.id === id)));
    expect(found).toEqual(
      points
        .map(gapOf)
        .sort((a, b) => a - b)
        .slice(0, 50)
        .map((gap) => expect.closeTo(gap, 9)),
    );
    expect(reads).toBeLessThan(120);
  }
});

describe('a leaderboard', () => {
  test('ranks first attempts that were on foot, and no others', async () => {
    const names = ['Slow', 'Fast', 'Twice', 'Gave up', 'Driver', 'Joystick', 'Unsent', 'Backdated'];
    const [slow, fast, twice, gaveUp, driver, joystick, unsent, backdated] = await Promise.all(
      names.map((name) => server.player(name)),
    );
    const id = await publish(slow, SQUARE);
    expect(await handIn(slow, id, trackOn(ROUND, 2, 1e12))).toMatchObject({
      status: 'ok',
      isRanked: true,
      isAuthor: true,
      splits: { length: 3 },
    });
    await handIn(fast, id, trackOn(ROUND, 4));
    for (const speed of [2, 5]) await handIn(twice, id, trackOn(ROUND, speed));
    await gaveUp.ok('PUT', `/courses/${id}/runs/${randomUUID()}/start`, {});
    expect(await handIn(gaveUp, id, trackOn(ROUND, 5))).toMatchObject({ status: 'ok', isRanked: false });
    expect(await handIn(driver, id, trackOn(ROUND, 16))).toMatchObject({ status: 'implausible', isRanked: false });
    await handIn(joystick, id, trackOn(ROUND, 5), { isSimulated: true });
    const path = `/courses/${id}/runs/${randomUUID()}`;
    await unsent.ok('PUT', `${path}/start`, { isRepeat: true });
    await unsent.ok('PUT', path, { track: trackOn(ROUND, 5) });
    await handIn(backdated, id, trackOn(ROUND.slice(0, 3)));
    await handIn(backdated, id, trackOn(ROUND, 5, 1e12));
    expect((await boardOf(id)).sort()).toEqual([
      [1, 'Fast', 390],
      [2, 'Slow', 780],
      [2, 'Twice', 780],
    ]);
  });

  test('takes a run once, however often and however many at a time it comes, and one first attempt of many', async () => {
    const [player, racer] = await Promise.all([server.player('Once'), server.player('Racer')]);
    const id = await publish(player, SQUARE);
    const path = `/courses/${id}/runs/${randomUUID()}`;
    await player.ok('PUT', `${path}/start`, {});
    const track = trackOn(ROUND);
    const verdicts = await Promise.all(Array.from({ length: 8 }, () => player.ok('PUT', path, { track })));
    verdicts.push(await player.ok('PUT', path, { track: trackOn(ROUND, 5) }));
    await Promise.all(Array.from({ length: 8 }, () => handIn(racer, id, trackOn(ROUND, 2))));
    expect(verdicts).toEqual(Array(9).fill(verdicts[0]));
    expect([await boardOf(id), (await player.ok('GET', `/courses/${id}/runs`)).items.length]).toEqual([
      [
        [1, 'Once', 390],
        [2, 'Racer', 780],
      ],
      1,
    ]);
  });

  test('goes by points on a score course, and comes in pages that lose and repeat nothing', async () => {
    const goals = SQUARE.goals.map((goal) => ({ ...goal, points: 10 }));
    const id = await publish(await server.player(), { ...SQUARE, goals, score: { minutes: 60, penalty: 10 } });
    for (let i = 0; i < 55; i++)
      await handIn(await server.player(`P${i}`), id, i < 45 ? trackOn(ROUND, 2) : trackOn([HOME, ROUND[1], HOME]));
    const first = await server.stranger().ok('GET', `/courses/${id}/leaderboard`);
    const second = await server.stranger().ok('GET', `/courses/${id}/leaderboard?after=${first.next}`);
    const items = [...first.items, ...second.items];
    expect([second.next, new Set(items.map(({ player }) => player)).size]).toEqual([null, 55]);
    expect(items.map(({ place, score }) => [place, score])).toEqual([
      ...Array(45).fill([1, 30]),
      ...Array(10).fill([46, 10]),
    ]);
  });

  test('hides a name that a moderator has hidden, and top players are those with most finishes', async () => {
    const [author, keen, moderator] = [await server.player(), await server.player('Keen'), await server.moderator()];
    const ids = [
      await publish(author, SQUARE),
      await publish(author, SQUARE),
      await publish(author, SQUARE, 'link'),
      await publish(keen, SQUARE),
    ];
    for (const id of ids) await handIn(keen, id, trackOn(ROUND));
    const top = async () => (await author.ok('GET', '/players/top')).items[0];
    expect(await top()).toEqual({ player: 'Keen', playerId: keen.id, finishes: 2 });
    await moderator.ok('PUT', `/players/${keen.id}/hiding`, { isHidden: true });
    expect([await boardOf(ids[0]), (await top()).playerId === keen.id]).toEqual([[[1, 'Hidden name', 390]], false]);
  });
});

test('a shared track holds nothing from before the first goal or after the last, and expires', async () => {
  const player = await server.player();
  const id = await publish(player, { ...SQUARE, ends: undefined, costs: undefined });
  const door = moved(HOME, -300, 0);
  const path = `/courses/${id}/runs/${(await handIn(player, id, trackOn([door, ...ROUND, door]))).id}`;
  await player.ok('PUT', `${path}/sharing`, { isShared: true });
  const track = fromWire((await server.stranger().ok('GET', `${path}/track`)).track);
  expect([
    distanceMetres(track[0], ROUND[1]) < 23,
    distanceMetres(track.at(-1), ROUND[3]) < 23,
    track.length > 30,
  ]).toEqual([true, true, true]);
  await player.ok('PUT', `${path}/sharing`, { isShared: false });
  expect((await server.stranger().ask('GET', `${path}/track`)).status).toBe(403);
  await server.inDatabase((database) => removeExpired(database, Date.now() + 1, 0));
  expect([(await player.ask('GET', `${path}/track`)).status, (await boardOf(id)).length]).toEqual([404, 1]);
});
