import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Client, hostApp } from '../../scripts/hosted.ts';
import { generateCourse } from '../../src/game/course/generate.ts';
import { fromGameFile, toGameFile } from '../../src/game/files/game-file.ts';
import { toFragment } from '../../src/game/files/link.ts';
import { distanceMetres } from '../../src/geo/position.ts';
import { MODEL_NAMES } from '../../src/render/models/bake.ts';
import { cornersOf, handIn, publish, squareAt, trackOn } from '../support/api.ts';
import { useFolder, wildwalk } from '../support/cli.ts';
import { ASTANA, MONTEVIDEO, openPlace } from '../support/data.ts';
import {
  downloadOf,
  keepPicture,
  pickFile,
  press,
  ready,
  runTo,
  savedRecords,
  sees,
  usePhone,
  walkTo,
  withClock,
  withGps,
  withoutDrawing,
} from '../support/phone.ts';

const open = usePhone();
const database = join(useFolder().folder, 'server.sqlite');
const START = { lat: 51.16028, lon: 71.41885 };
const SQUARE = squareAt({ lat: 51.155, lon: 71.415 }, 200);
let host;
beforeAll(async () => {
  host = await hostApp(['--database', database]);
});
afterAll(() => host?.stop());

const runOf = async (page) => (await savedRecords(page)).run;
const nickname = (page, name) => page.getByLabel('A nickname').fill(name);
const textOf = (page, table) => page.getByRole('table', { name: table }).innerText();

/** Runs to some stops of the run under way. The start is stop 0. */
async function runThrough(page, game, from, to) {
  const stops = cornersOf(game);
  for (let stop = from; stop <= to; stop++) {
    const hasArrived = async () => {
      const run = await runOf(page);
      return run ? distanceMetres(run.track.at(-1) ?? ASTANA.at, stops[stop]) < 1 : stop > 0;
    };
    await (stop === 0 ? walkTo(page, stops[0], hasArrived) : runTo(page, stops[stop - 1], stops[stop], hasArrived));
  }
}

test('players in Astana and Montevideo race one event, one without a network for a while, and the results are right', async () => {
  const { game } = await generateCourse(await openPlace(ASTANA), {
    at: START,
    loop: true,
    order: 'fixed',
    goals: 3,
    lengthMetres: 1200,
    seed: 1,
  });
  const organiser = await open(`${host.url}?place=astana${toFragment({ game })}`, { init: withoutDrawing });
  await nickname(organiser, 'Teacher');
  await press(organiser, 'Hold an event');
  await organiser.getByLabel('Title').fill('Two towns');
  await organiser.getByLabel('A race between towns').check();
  await keepPicture(organiser, 'new-event');
  await press(organiser, 'Make the event');
  const code = await organiser.getByLabel('Code to join by').innerText();
  await keepPicture(organiser, 'event');
  await press(organiser, 'Standings');

  const enter = async (name, address, at, init) => {
    const page = await open(host.url + address, { ...withGps(at), init });
    if (!address.includes('#join')) {
      for (const button of ['Courses', 'Play together', 'Join an event']) await press(page, button);
      await page.getByLabel('The event’s code').fill(code.toLowerCase());
    }
    await nickname(page, name);
    await keepPicture(page, 'join');
    await press(page, 'Join');
    await press(page, 'Make my copy here');
    await sees(page, 'You have one attempt');
    await keepPicture(page, 'entrant');
    await press(page, 'Share and start');
    await sees(page, 'Live: the organiser sees you');
    const records = await savedRecords(page);
    return { page, copy: fromGameFile(records[`course:${records.run.courseId}`].game) };
  };
  const north = await enter('<b>North', `?gps=1&place=astana#join=${code}`, START, [withClock, withoutDrawing]);
  const south = await enter('=South', '?gps=1&place=montevideo', MONTEVIDEO.at, withClock);
  expect([north.copy.ends.start, south.copy.ends.start]).toEqual(
    [START, MONTEVIDEO.at].map(({ lat, lon }) => ({ lat: expect.closeTo(lat, 4), lon: expect.closeTo(lon, 4) })),
  );

  await runThrough(north.page, north.copy, 0, 2);
  await runThrough(south.page, south.copy, 0, 1);
  await expect.poll(() => textOf(organiser, 'Standings')).toMatch(/<b>North.*2\/3.*=South.*1\/3/s);
  await sees(organiser, '2 still out');
  await sees(south.page, '<b>North has 2 of 3 goals');
  await ready(south.page);
  const figures = await south.page.evaluate(() => window.wildwalk.view.compose().figures);
  expect(figures.filter(({ pose }) => MODEL_NAMES[pose & 255] === 'player')).toHaveLength(2);
  await keepPicture(south.page, 'rival');
  await organiser.getByLabel('Show positions').check();
  await organiser
    .getByRole('region', { name: 'Where the runners are' })
    .getByRole('img', { name: '<b>North' })
    .waitFor();
  await keepPicture(organiser, 'live');

  await south.page.context().setOffline(true);
  await runThrough(south.page, south.copy, 2, 4);
  await south.page.evaluate(() => window.wildwalk.view.setPaused(true));
  await runThrough(north.page, north.copy, 3, 4);
  await sees(organiser, '1 still out · 1 done');
  await sees(south.page, 'Your run is kept');
  await south.page.context().setOffline(false);
  await sees(organiser, '0 still out · 2 done');

  const { data } = Papa.parse(await downloadOf(organiser, 'CSV'), { header: true, skipEmptyLines: true });
  for (const [name, { page, copy }] of Object.entries({ '<b>North': north, "'=South": south })) {
    const [{ seconds }] = Object.values(await savedRecords(page)).flatMap((record) => record?.results ?? []);
    const row = data.find(({ Name }) => Name === name);
    expect([row.Status, Math.abs(row.Seconds - (seconds * game.lengthMetres) / copy.lengthMetres) <= 1]).toEqual([
      'ok',
      true,
    ]);
  }
  expect([data[0].Place, data[0].Seconds - data[1].Seconds <= 0]).toEqual(['1', true]);
  expect((await downloadOf(organiser, 'IOF XML')).match(/<Status>OK</g)).toHaveLength(2);

  await press(organiser, '=South');
  await organiser.getByRole('combobox', { name: 'Verdict' }).selectOption('implausible');
  await keepPicture(organiser, 'ruling');
  await press(organiser, 'Apply');
  await sees(organiser, 'The organiser ruled it implausible');
  await press(organiser, 'Replay all');
  await organiser.getByLabel('Replay: ').fill('120');
  await organiser.setViewportSize({ width: 1280, height: 720 });
  for (const name of ['<b>North', '=South']) await organiser.getByRole('img', { name }).waitFor();
  expect(await organiser.getByText('could not be loaded').count()).toBe(0);
  await keepPicture(organiser, 'projector');
  expect(await organiser.locator('b').count()).toBe(0);
});

test('from a static copy, a course is published and found nearby, and a run made while the server is away arrives once', async () => {
  const config = { server: host.url };
  const author = await open('?place=astana', { config, init: withoutDrawing });
  await press(author, 'Courses');
  await pickFile(author, 'Open a file', 'square.json', JSON.stringify(toGameFile(SQUARE)));
  await nickname(author, 'Author');
  await author.getByRole('combobox', { name: 'Who can find it' }).selectOption('public');
  await press(author, 'Publish');
  await sees(author, 'Shared leaderboard');
  await press(author, 'Share');
  const link = await author.getByRole('dialog').getByRole('textbox').inputValue();
  expect(link).toMatch(/#c=\w{14}$/);

  const player = await open('?gps=1', { config, ...withGps(SQUARE.ends.start), init: [withClock, withoutDrawing] });
  const sent = [];
  player.on(
    'request',
    (request) => request.url().startsWith(host.url) && sent.push(request.url() + request.postData()),
  );
  await sees(player, 'Good GPS');
  for (const button of ['Courses', 'Play together', 'Find courses nearby']) await press(player, button);
  await sees(player, 'by Author');
  await keepPicture(player, 'together');
  await press(player, /Square/);
  await nickname(player, 'Runner');
  await player.getByLabel('Send my runs').tap();
  await expect.poll(async () => (await savedRecords(player)).account).toBeDefined();
  await player.getByLabel('Send my runs').and(player.locator(':checked')).waitFor();
  expect(sent.join()).not.toMatch(/51\.155|71\.415/);
  await player.context().route(`${host.url}**`, (route) => route.abort());
  await press(player, 'Start');
  await sees(player, 'Your track is sent at the finish');
  await runThrough(player, SQUARE, 0, 4);
  await sees(player, 'Finished in');
  await player.reload();
  expect((await savedRecords(player)).outbox).toHaveLength(2);
  // The server takes each letter, and its first answer is lost on the way.
  const answered = new Set();
  await player.context().route(`${host.url}**/runs/**`, async (route) => {
    const response = await route.fetch();
    return answered.has(route.request().url())
      ? route.fulfill({ response })
      : answered.add(route.request().url()) && route.abort();
  });
  await expect.poll(async () => (await savedRecords(player)).outbox).toEqual([]);
  const runner = Object.assign(new Client(host.url), (await savedRecords(player)).account);
  expect((await runner.ok('GET', '/players/me/export')).runs).toMatchObject([{ status: 'ok', isRanked: true }]);

  await author.goto(link);
  await press(author, 'Explore a sample city');
  await expect.poll(() => textOf(author, 'Shared leaderboard')).toMatch(/1\.\s+Runner/);
  await author.getByRole('table', { name: 'Shared leaderboard' }).scrollIntoViewIfNeeded();
  await keepPicture(author, 'published');
  await press(author, 'Withdraw');
  await press(author, 'Withdraw it for good?');
  await expect.poll(async () => (await runner.ask('GET', `/courses/${link.slice(-14)}`)).status).toBe(404);
});

test('a passkey and a recovery code bring an account and its save to other devices, which lose nothing', async () => {
  const address = `${host.url.replace('127.0.0.1', 'localhost')}?place=astana`;
  const device = async (credentials = [], game = undefined) => {
    const page = await open(address + (game ? toFragment({ game }) : ''), { init: withoutDrawing });
    const tools = await page.context().newCDPSession(page);
    await tools.send('WebAuthn.enable');
    const options = {
      protocol: 'ctap2',
      transport: 'internal',
      hasResidentKey: true,
      hasUserVerification: true,
      isUserVerified: true,
    };
    const key = await tools.send('WebAuthn.addVirtualAuthenticator', { options });
    for (const credential of credentials) await tools.send('WebAuthn.addCredential', { ...key, credential });
    await press(page, game ? 'Back' : 'Courses');
    return { page, credentials: async () => (await tools.send('WebAuthn.getCredentials', key)).credentials };
  };
  const toAccount = async ({ page }) => {
    for (const button of ['Play together', 'Account']) await press(page, button);
  };
  const holdingsOf = async ({ page }) => {
    const records = await savedRecords(page);
    const courses = Object.values(records).filter((record) => record?.game);
    return [
      courses.map(({ game }) => game.wildwalk.title).sort(),
      courses.flatMap(({ results }) => results).length,
      records.quest,
    ];
  };
  const first = await device();
  await press(first.page, 'Close');
  await press(first.page, 'Menu');
  await pickFile(first.page, 'Import', 'save.json', readFileSync('tests/fixtures/format-1/save.json'));
  await sees(first.page, 'has been added');
  await press(first.page, 'Close');
  await press(first.page, 'Courses');
  await toAccount(first);
  await sees(first.page, 'An account is a nickname');
  await keepPicture(first.page, 'signed-out');
  await press(first.page, 'Make an account');
  await press(first.page, 'Add a passkey');
  await sees(first.page, 'Passkey of');
  await press(first.page, 'Make a recovery code');
  const code = await first.page.getByLabel('Recovery code').innerText();
  await keepPicture(first.page, 'account');

  const [second, third] = [await device(await first.credentials(), SQUARE), await device()];
  await toAccount(second);
  await press(second.page, 'Use a passkey');
  await sees(second.page, 'Device signed in on');
  const [titles, results, quest] = await holdingsOf(first);
  const all = [[...titles, 'Square'].sort(), results, { ...quest, taken: expect.anything() }];
  await expect.poll(() => holdingsOf(second)).toEqual(all);
  const client = Object.assign(new Client(host.url), (await savedRecords(second.page)).account);
  await expect.poll(async () => (await client.ok('GET', '/players/me/save')).save).toContain('Square');
  expect((await client.ok('GET', '/players/me/save')).save).not.toMatch(/"track"|whereabouts|token/);
  await toAccount(third);
  await third.page.getByLabel('Recovery code').fill(code);
  await press(third.page, 'Use the code');
  await first.page.reload();
  for (const each of [third, first]) await expect.poll(() => holdingsOf(each)).toEqual(all);
  await press(first.page, 'Menu');
  expect(await downloadOf(first.page, 'Export')).not.toContain((await savedRecords(first.page)).account.token);

  expect(JSON.parse(await downloadOf(third.page, 'Export everything')).player.tokens).toHaveLength(3);
  await press(third.page, 'Delete everything');
  await press(third.page, 'With your courses and events?');
  await sees(third.page, 'An account is a nickname');
  await second.page.reload();
  await sees(second.page, 'This device has been signed out');
  expect(await holdingsOf(second)).toEqual(all);
});

test('anyone reports a name, and a moderator hides it', async () => {
  const rude = await Client.signedUp(host.url, 'Rude name');
  const id = await publish(rude, SQUARE, 'link');
  await handIn(rude, id, trackOn(cornersOf(SQUARE)));
  const page = await open(`${host.url}?place=astana#c=${id}`, { init: withoutDrawing });
  for (const button of ['Rude name', 'Report this name']) await press(page, button);
  await page.getByLabel('What is wrong').fill('It is rude');
  await press(page, 'Send the report');
  await sees(page, 'has gone to the moderators');
  await press(page, 'Close');
  for (const button of ['Courses', 'Play together', 'Account']) await press(page, button);
  await nickname(page, 'Moderator');
  await press(page, 'Make an account');
  await wildwalk(
    'moderator',
    /id is (\w+)/.exec(await page.getByText('Your player id').innerText())[1],
    '--database',
    database,
  );
  for (const button of ['Back', 'Account', 'Reports', 'Hide']) await press(page, button);
  await sees(page, 'Show again');
  await keepPicture(page, 'reports');
  expect((await rude.ok('GET', `/courses/${id}/leaderboard`)).items[0].player).toBe('Hidden name');
});

test('without an account the app asks the server nothing, and without a server it offers none of this', async () => {
  const asked = [];
  const page = await open('places/LICENSE.txt', { config: { server: host.url }, init: withoutDrawing });
  page.on('request', (request) => asked.push(request.url()));
  await page.goto(new URL('/?place=astana', page.url()).href);
  await press(page, 'Courses');
  await sees(page, 'Play together');
  expect(asked.filter((url) => url.startsWith(host.url) || /online/.test(url))).toEqual([]);
  const plain = await open('?place=astana#join=ABCD', { init: withoutDrawing });
  await sees(plain, 'That link needs a server');
  await press(plain, 'Courses');
  await sees(plain, 'Start empty');
  expect(await plain.getByText('Play together').count()).toBe(0);
});
