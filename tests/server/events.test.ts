import Papa from 'papaparse';
import { describe, expect, onTestFinished, test } from 'vitest';
import { toGameFile } from '../../src/game/files/game-file.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { moved } from '../../src/geo/position.ts';
import { removeExpired } from '../../src/server/db/upkeep.ts';
import { cornersOf, hold, squareAt, trackOn, useServer } from '../support/api.ts';

const server = useServer();
const HOME = { lat: 50, lon: 14 };
const SQUARE = squareAt(HOME);
const ROUND = cornersOf(SQUARE);

async function race(rules, ...names) {
  const organiser = await server.player('Organiser');
  const event = await hold(organiser, SQUARE, rules);
  const path = `/events/${event.id}`;
  const entrants = await Promise.all(names.map((name) => server.player(name)));
  for (const entrant of entrants) await entrant.ok('POST', '/events/join', event);
  const send = (entrant, track, more = {}) => entrant.ok('PUT', `${path}/fixes/${track[0][2]}`, { track, ...more });
  const standings = async (client = server.stranger()) => (await client.ok('GET', `${path}/standings`)).items;
  return { organiser, event, path, entrants, send, standings };
}

async function watching(client, { id }) {
  const messages = [];
  const stream = await client.watch(id, (message) => messages.push(message));
  onTestFinished(() => stream.destroy());
  await expect.poll(() => messages.length).toBe(1);
  return { messages, stream };
}

test('standings put finishers first, then those who are out by their goals, and give positions to the organiser alone', async () => {
  const { organiser, entrants, send, standings } = await race(
    {},
    'Waiting',
    'Behind',
    'Ahead',
    'Back',
    'Stopped',
    'Joystick',
  );
  const [, behind, ahead, back, stopped, joystick] = entrants;
  await send(behind, trackOn(ROUND.slice(0, 2)));
  await send(ahead, trackOn(ROUND.slice(0, 3)));
  await send(back, trackOn(ROUND));
  await send(stopped, trackOn(ROUND.slice(0, 4)), { isLast: true });
  await send(joystick, trackOn(ROUND, 16), { isSimulated: true });
  expect((await standings()).map(({ place, player, status, goals }) => [place, player, status, goals])).toEqual([
    [1, 'Back', 'ok', 3],
    [undefined, 'Ahead', 'out', 2],
    [undefined, 'Behind', 'out', 1],
    [undefined, 'Waiting', 'waiting', 0],
    [undefined, 'Stopped', 'incomplete', 3],
    [undefined, 'Joystick', 'simulated', 3],
  ]);
  for (const client of [undefined, behind])
    expect(JSON.stringify(await standings(client))).not.toMatch(/position|14\.00|50\.00/);
  expect((await standings(organiser))[1].position.slice(0, 2)).toEqual([
    expect.closeTo(ROUND[2].lon, 5),
    expect.closeTo(ROUND[2].lat, 5),
  ]);
});

test('fixes give the same result one by one, or late, shuffled and repeated; none is kept after the finish', async () => {
  const { organiser, path, entrants, send, standings } = await race({}, 'Whole', 'Single', 'Shuffled');
  const track = trackOn([...ROUND, moved(HOME, -400, 0)]);
  const random = seededRandom(2);
  await send(entrants[0], track);
  for (const point of track) await send(entrants[1], [point]);
  const pieces = Array.from({ length: Math.ceil(track.length / 7) }, (_, i) => track.slice(7 * i, 7 * i + 7));
  await Promise.all([...pieces, ...pieces].sort(() => random() - 0.5).map((piece) => send(entrants[2], piece)));
  expect((await standings()).map(({ status, seconds, splits }) => [status, seconds, splits.length])).toEqual(
    Array(3).fill(['ok', 390, 3]),
  );
  const { items } = await organiser.ok('GET', `${path}/tracks`);
  expect(items.map(({ track: kept }) => Math.min(...kept.map(([lon]) => lon)))).toEqual([14, 14, 14]);
  expect((await entrants[1].ok('GET', '/players/me/export')).events[0].track.length).toBeLessThan(83);
});

test('in a mass start the clock is everybody’s, and nothing outside the window counts', async () => {
  const opensAt = Date.now();
  const { entrants, send } = await race(
    { start: 'mass', opensAt, closesAt: opensAt + 600_000 },
    'Dawdler',
    'Early',
    'Late',
  );
  expect(await send(entrants[0], trackOn(ROUND, 4, opensAt + 100_000))).toMatchObject({ status: 'ok', seconds: 495 });
  expect(await send(entrants[1], trackOn(ROUND, 4, opensAt - 150_000), { isLast: true })).toMatchObject({
    status: 'incomplete',
  });
  expect(await send(entrants[2], trackOn(ROUND, 4, opensAt + 300_000), { isLast: true })).toMatchObject({
    status: 'incomplete',
    goals: 3,
  });
});

test('a stream starts with everybody, goes on with what changes, and ends for an organiser whose token is revoked', async () => {
  const { organiser, event, path, entrants, send } = await race({}, 'One', 'Two');
  const [seen, overseen] = [await watching(entrants[1], event), await watching(organiser, event)];
  expect([
    seen.messages[0].event.title,
    seen.messages[0].rows.length,
    seen.stream.headers['x-accel-buffering'],
  ]).toEqual(['Square', 2, 'no']);
  await send(entrants[0], trackOn(ROUND.slice(0, 2)));
  await expect
    .poll(() => overseen.messages.at(-1).rows)
    .toMatchObject([{ player: 'One', goals: 1, position: { length: 3 } }]);
  await organiser.ok('DELETE', `${path}/entries/${entrants[1].id}`);
  await expect.poll(() => seen.messages.at(-1).gone).toEqual([entrants[1].id]);
  expect([
    seen.messages.slice(1).flatMap(({ rows }) => rows),
    JSON.stringify(seen.messages).includes('position'),
  ]).toMatchObject([[{ player: 'One', goals: 1, splits: [] }], false]);
  await organiser.ok('DELETE', '/players/me/tokens/this');
  await expect.poll(() => overseen.stream.complete).toBe(true);
});

test('an event that is deleted in mid-race takes no more fixes', async () => {
  const { organiser, path, entrants, send } = await race({}, 'One');
  const track = trackOn(ROUND);
  await send(entrants[0], track.slice(0, 2));
  await organiser.ok('DELETE', path);
  expect((await entrants[0].ask('PUT', `${path}/fixes/2`, { track: track.slice(2) })).status).toBe(404);
});

test('the organiser credits a goal and overrules a verdict, and the results show it', async () => {
  const { organiser, path, entrants, send, standings } = await race({}, '=Missed', 'Driver <b>', 'Out');
  const rule = (entrant, ruling) => organiser.ask('PUT', `${path}/entries/${entrant.id}/ruling`, ruling);
  await send(entrants[0], trackOn(ROUND.toSpliced(2, 1)), { isLast: true });
  await send(entrants[1], trackOn(ROUND, 8));
  await send(entrants[2], trackOn(ROUND.slice(0, 2)));
  expect((await standings()).map(({ status }) => status)).toEqual(['out', 'incomplete', 'implausible']);
  await rule(entrants[0], { credited: [1] });
  await rule(entrants[1], { status: 'ok', note: 'A very good runner' });
  const { data } = Papa.parse((await organiser.ask('GET', `${path}/results.csv`)).body, {
    header: true,
    skipEmptyLines: true,
  });
  expect(data).toMatchObject([
    { Place: '1', Name: 'Driver <b>', Status: 'ok', Ruling: 'The organiser ruled it ok. A very good runner' },
    { Place: '2', Name: "'=Missed", Status: 'ok', Seconds: '331', Ruling: 'The organiser credited goal 2' },
    { Place: '', Name: 'Out', Status: 'incomplete', Reason: 'Still out' },
  ]);
  expect((await organiser.ask('GET', `${path}/results.xml`)).body).toMatch(
    /Driver &#60;b&#62;.*<Position>1<.*ruled it ok/s,
  );
  expect([(await rule(entrants[1], {})).body.status, (await rule(entrants[1], { credited: [3] })).status]).toEqual([
    'implausible',
    400,
  ]);

  await server.inDatabase((database) => removeExpired(database, Date.now() + 1, 0));
  expect((await organiser.ok('GET', `${path}/tracks`)).items).toEqual([]);
  expect([(await standings(organiser))[0], (await rule(entrants[0], {})).status]).toEqual([
    expect.not.objectContaining({ position: expect.anything() }),
    409,
  ]);
  expect((await standings())[0]).toMatchObject({ player: '=Missed', place: 1 });
});

test('a run that is ruled to count, though it misses a goal, has the same place live as in the export', async () => {
  const { organiser, path, entrants, send, standings } = await race({}, 'Short', 'Whole');
  await send(entrants[0], trackOn(ROUND.toSpliced(2, 1)), { isLast: true });
  await send(entrants[1], trackOn(ROUND));
  await organiser.ok('PUT', `${path}/entries/${entrants[0].id}/ruling`, { status: 'ok' });
  expect((await standings())[0]).toMatchObject({ place: 1, player: 'Short' });
  expect((await organiser.ask('GET', `${path}/results.csv`)).body).toContain('\n1,"Short"');
});

describe('a race between towns', () => {
  const FAR = { lat: -34.9, lon: -56.2 };
  const copyOf = (game, counterparts = [0, 1, 2]) => ({ game: toGameFile(game), counterparts });
  const withCosts = (game, factor) => {
    const distance = game.costs.distance.map((row) => row.map((metres) => Math.round(metres * factor)));
    return { ...game, costs: { distance, time: distance } };
  };

  test.each([
    ['too short', copyOf(squareAt(FAR, 300)), /differs by 25.0%, and the event allows 15%/],
    ['with costs below its straight lines', copyOf(withCosts(squareAt(FAR, 600), 2 / 3)), /costs are impossible/],
    [
      'whose goals huddle while its costs do not',
      copyOf(withCosts(squareAt(FAR, 100), 4)),
      /far longer than its goals lie apart/,
    ],
    ['without costs', copyOf({ ...squareAt(FAR), costs: undefined }), /states no costs/],
    ['without a start', copyOf({ ...squareAt(FAR), ends: undefined, costs: undefined }), /goals and the rules/],
    ['that uses a goal twice', copyOf(squareAt(FAR), [0, 0, 2]), /goals and the rules/],
  ])('refuses a copy %s', async (_, copy, cause) => {
    const { path, entrants } = await race({ isBetweenTowns: true }, 'One');
    expect(await entrants[0].ask('PUT', `${path}/copy`, copy)).toMatchObject({
      status: 422,
      body: { detail: expect.stringMatching(cause) },
    });
    expect((await entrants[0].ask('PUT', `${path}/fixes/1`, { track: trackOn(ROUND) })).status).toBe(409);
  });

  test('compares progress, and adjusts times by each copy’s true length', async () => {
    const { path, entrants, send, standings } = await race({ isBetweenTowns: true }, 'Short', 'Long');
    const games = [squareAt(HOME, 360, { lengthMetres: 9000 }), squareAt(FAR, 440)];
    await entrants[0].ok('PUT', `${path}/copy`, copyOf(games[0]));
    expect(await entrants[1].ok('PUT', `${path}/copy`, copyOf(games[1], [2, 1, 0]))).toEqual({
      percent: expect.closeTo(10, 0),
      lengthMetres: 2112,
    });
    const tracks = [trackOn(cornersOf(games[0]), 4), trackOn(cornersOf(games[1]), 4.4)];
    await send(entrants[0], tracks[0].slice(0, 20));
    await send(entrants[1], tracks[1].slice(0, 32));
    expect((await standings()).map(({ player, progress }) => [player, progress])).toEqual([
      ['Long', 1.5 / 4],
      ['Short', 1 / 4],
    ]);
    expect((await entrants[0].ask('PUT', `${path}/copy`, copyOf(SQUARE))).status).toBe(409);
    await send(entrants[0], tracks[0].slice(20));
    await send(entrants[1], tracks[1].slice(32));
    expect(await standings()).toMatchObject([
      { player: 'Long', ranSeconds: 391, seconds: 355, splits: [{ goal: 2 }, { goal: 1 }, { goal: 0 }] },
      { player: 'Short', ranSeconds: 350, seconds: 389 },
    ]);
  });
});
