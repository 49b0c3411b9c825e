import { expect, test } from 'vitest';
import { fromGameFile, toGameFile } from '../../src/game/files/game-file.ts';
import { fromFragment, toFragment } from '../../src/game/files/link.ts';
import { distanceMetres } from '../../src/geo/position.ts';
import { BUNDLED_PLACES } from '../../src/map/sources/places.ts';
import { ASTANA, MONTEVIDEO } from '../support/data.ts';
import { jpegAt } from '../support/formats.ts';
import { GAME, RESULT } from '../support/games.ts';
import {
  downloadOf,
  pickFile,
  press,
  runTo,
  savedRecords,
  sees,
  usePhone,
  walkTo,
  withClock,
  withGps,
  withoutDrawing,
  withoutWebGpu,
} from '../support/phone.ts';

const open = usePhone();
const START = BUNDLED_PLACES.get('astana').start;
const SUMMARY = /\d+ goals · [\d.]+ k?m( loop)? · (easy|medium|hard)/;

async function sharedLink(page, button) {
  await press(page, button);
  await page.getByRole('img', { name: 'QR code of the link' }).waitFor();
  return new URL(await page.getByRole('dialog').getByRole('textbox').inputValue());
}

async function race(page, { goals, ends }, here, midway) {
  const runOf = async () => (await savedRecords(page)).run;
  await press(page, 'Start');
  await walkTo(page, here, async () => (await runOf())?.track.length > 0);
  if (ends)
    await runTo(page, here, ends.start, async () => distanceMetres((await runOf()).track.at(-1), ends.start) < 1);
  for (const [i, { position }] of goals.entries()) {
    const from = goals[i - 1]?.position ?? ends?.start ?? here;
    await runTo(page, from, position, async () => (await runOf())?.visited.includes(i) ?? true);
    if (i === 1) await midway?.();
  }
  if (ends) await runTo(page, goals.at(-1).position, ends.finish, async () => !(await runOf()));
  await sees(page, /Finished in \d+:\d\d$/);
}

test('a generated course is shared by link, and raced by GPS in a fresh profile with a reload midway', async () => {
  const designer = await open('?place=astana', { init: withoutDrawing });
  await press(designer, 'Courses');
  await press(designer, 'Generate a course here');
  await sees(designer, SUMMARY);
  await press(designer, 'Save the course');
  const { hash } = await sharedLink(designer, 'Share');
  const { game } = await fromFragment(hash);
  expect([game.goals.length, Math.abs(game.lengthMetres - 2000) <= 100]).toEqual([5, true]);
  expect([game.ends.start, game.ends.finish]).toEqual([START, START]);

  const player = await open(`?gps=1${hash}`, { ...withGps(ASTANA.at), init: withClock });
  await sees(player, 'the clock runs once you leave');
  await race(player, game, ASTANA.at, async () => {
    await player.reload();
    await sees(player, /[23] of 5 goals/);
    await press(player, 'Goals');
    await press(player, 'Continue later');
    await press(player, 'Courses');
    await press(player, /Under way/);
    await press(player, 'Continue');
  });
  await player.getByLabel('Your name on leaderboards').fill('<i>Player 2</i>');
  expect(await player.getByRole('table', { name: 'Leaderboard' }).innerText()).toMatch(/1\.\s+<i>Player 2<\/i>/);

  await designer.evaluate((fragment) => location.assign(fragment), (await sharedLink(player, 'Share my result')).hash);
  await sees(designer, '<i>Player 2</i>');
  await designer.getByRole('button', { name: 'Edit a copy' }).waitFor();
});

test('a course moves from Astana to Montevideo, has a goal swapped out, and is played', async () => {
  const page = await open(`?gps=1&place=montevideo${toFragment({ game: GAME })}`, {
    ...withGps(MONTEVIDEO.at),
    init: withClock,
  });
  await press(page, 'Play this here');
  await sees(page, /A (very )?fair copy/);
  await page.getByRole('region', { name: 'Original' }).getByRole('img', { name: /^3\./ }).waitFor();
  // The second search runs the scoring kernel in the worker.
  await page.getByRole('combobox', { name: 'Search' }).selectOption('ullmann');
  await page.getByRole('button', { name: 'Play this copy' }).waitFor();
  const names = () => page.locator('ol').getByRole('listitem').allInnerTexts();
  const before = await names();
  await press(page, 'Swap out goal 1');
  await expect.poll(async () => (await names())[0]).not.toBe(before[0]);
  expect((await names()).slice(1)).toEqual(before.slice(1));
  await press(page, 'Play this copy');
  await sees(page, /from you|within its area/);
  const copies = Object.entries(await savedRecords(page)).flatMap(([key, record]) =>
    key.startsWith('course:') ? [fromGameFile(record.game)] : [],
  );
  const copy = copies.find(({ goals }) => distanceMetres(goals[0].position, MONTEVIDEO.at) < 2000);
  await race(page, copy, MONTEVIDEO.at);
  expect(await page.getByRole('table', { name: 'Leaderboard' }).innerText()).toContain('author');
});

test('a course is built by hand from taps and photos, edited, and saved as a file', async () => {
  const page = await open('?place=astana', { init: withoutWebGpu });
  await press(page, 'Courses');
  await press(page, 'Start empty');
  const map = page.getByRole('region', { name: 'Course map' });
  await map.getByRole('img', { name: 'You' }).waitFor();
  const picture = Buffer.from(
    await page.evaluate(() => document.createElement('canvas').toDataURL('image/jpeg').split(',')[1]),
    'base64',
  );
  await pickFile(page, 'Add a photo', 'Bench.jpg', picture, 'image/jpeg');
  await sees(page, 'That photo has no position');
  await map.tap({ position: { x: 80, y: 80 } });
  await page.getByLabel('Name of goal 1').waitFor();
  await map.tap({ position: { x: 330, y: 200 } });
  await sees(page, /2 goals ·/);
  await pickFile(page, 'Add a photo', 'Statue.jpg', jpegAt(picture, { lat: 51.16, lon: 71.42 }), 'image/jpeg');
  await sees(page, /3 goals ·/);

  const summary = await page.getByText(SUMMARY).innerText();
  await map.getByRole('img', { name: /Bench/ }).dragTo(map, { targetPosition: { x: 380, y: 40 }, steps: 4 });
  await expect.poll(() => page.getByText(SUMMARY).innerText()).not.toBe(summary);
  await page.getByLabel('Title').fill('A1');
  await press(page, 'Save the course');
  await sees(page, 'at least 3 letters');
  await page.getByLabel('Title').fill('Park round');
  await press(page, 'Save the course');
  await press(page, 'Share');
  const { title, goals } = fromGameFile(JSON.parse(await downloadOf(page, 'Game file')));
  expect([
    title,
    goals
      .filter(({ photo }) => photo)
      .map(({ name }) => name)
      .sort(),
  ]).toEqual(['Park round', ['Bench', 'Statue']]);
  expect(goals.find(({ name }) => name === 'Statue')).toMatchObject({
    position: { lat: 51.16, lon: 71.42 },
    accuracy: 'gps',
  });
});

test('a bad link or file changes nothing, and the text of a good one stays text', async () => {
  const page = await open(`?place=astana${toFragment({ game: GAME, result: RESULT }).slice(0, 200)}`, {
    init: withoutDrawing,
  });
  await sees(page, /The link: it is damaged or cut short/);
  await press(page, 'Courses');
  await pickFile(page, 'Open a file', 'notes.txt', 'hello');
  await sees(page, /notes.txt: it is not JSON/);
  expect(Object.keys(await savedRecords(page)).filter((key) => key.startsWith('course:'))).toEqual([]);
  await pickFile(page, 'Open a file', 'tour.geojson', JSON.stringify(toGameFile(GAME)));
  await sees(page, GAME.title);
  await press(page, 'Start');
  await press(page, 'Goals');
  await sees(page, 'Café <img src=x>');
  expect(await page.locator('b, img[src=x]').count()).toBe(0);
  await press(page, 'Cancel the run');
  await press(page, 'Really cancel?');
  await expect.poll(async () => (await savedRecords(page)).run).toBeUndefined();
});

test('an organiser draws an area to avoid, adds one from a file, goes step-free, and reads what is on the way', async () => {
  const page = await open('?place=astana', { init: withoutWebGpu });
  await press(page, 'Courses');
  await press(page, 'Generate a course here');
  await sees(page, SUMMARY);
  await press(page, 'Draw an area to avoid');
  const map = page.getByRole('region', { name: 'Course map' });
  await map.tap({ position: { x: 8, y: 8 } });
  await press(page, 'Finish the area');
  await sees(page, 'at least three corners');
  await press(page, 'Dismiss');
  await map.tap({ position: { x: 60, y: 8 } });
  await map.tap({ position: { x: 8, y: 60 } });
  await press(page, 'Finish the area');
  await sees(page, 'Keep out of the areas');
  const ring = [
    [71.4, 51.14],
    [71.401, 51.14],
    [71.401, 51.141],
    [71.4, 51.14],
  ];
  await pickFile(page, 'Areas from GeoJSON', 'works.geojson', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  await page.getByLabel('Step-free').check();
  await sees(page, 'It is step-free');
  await press(page, 'Save the course');
  expect(await page.getByRole('region', { name: 'On the way' }).innerText()).toMatch(/step-free.*A map can be wrong/s);
  const { game } = await fromFragment((await sharedLink(page, 'Share')).hash);
  expect([game.stepFree, game.avoidAreas.length, game.avoidAreas[1]]).toEqual([true, 2, [ring]]);
});
