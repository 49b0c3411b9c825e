import { mkdirSync, readFileSync } from 'node:fs';
import { decode } from 'fast-png';
import decodeQr from 'qr/decode.js';
import { expect, test } from 'vitest';
import { fromGameFile } from '../../src/game/files/game-file.ts';
import { writeRunGpx } from '../../src/game/files/gpx.ts';
import { fragmentIn, fromFragment, toFragment } from '../../src/game/files/link.ts';
import { idOf } from '../../src/game/game.ts';
import { distanceMetres, moved } from '../../src/geo/position.ts';
import { MODEL_NAMES } from '../../src/render/models/bake.ts';
import { SCORE_LOOP } from '../support/games.ts';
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
import { fitFile, runAlong } from '../support/tracks.ts';

const open = usePhone();
const HOME = SCORE_LOOP.ends.start;
const [WELL, FOUNTAIN] = SCORE_LOOP.goals.map(({ position }) => position);
const LINK = toFragment({ game: SCORE_LOOP });
const PIXELS_PER_MM = 96 / 25.4;

test('a club’s file is opened by choosing a course, made a score course, and undone', async () => {
  const page = await open('?place=astana', { init: withoutDrawing });
  await press(page, 'Courses');
  const club = readFileSync('tests/fixtures/cases/iof3-course.xml', 'utf8')
    .replaceAll('lng="11.2', 'lng="71.42')
    .replaceAll('lat="48.2"', 'lat="51.161"')
    .replace(/<Course>.*<\/Course>/, (course) => course + course.replace('>A<', '>Short B<'));
  await pickFile(page, 'Open a file', 'club.xml', club);
  await press(page, 'Short B');
  await sees(page, /1 goal · .* · in order/);
  await page.getByRole('combobox', { name: 'Kind' }).selectOption('score');
  await page.getByLabel('Time limit').fill('45');
  await sees(page, 'score in 45 min');
  await press(page, 'Choose the start on the map');
  await page.getByRole('region', { name: 'Course map' }).tap({ position: { x: 60, y: 30 } });
  await page.getByRole('combobox', { name: 'Start and finish' }).selectOption('loop');
  await sees(page, /m loop/);
  await press(page, 'More of goal 1');
  await page.getByLabel('Points').fill('70');
  await page.getByLabel('Role in a story').fill('Gate');
  await page.getByRole('combobox', { name: 'In another town' }).selectOption('fountain');
  await keepPicture(page, 'editor');
  await press(page, 'Remove goal 1');
  await press(page, 'Undo');
  await press(page, 'Save the course');
  await press(page, 'Share');
  const { title, goals, score, ends } = fromGameFile(JSON.parse(await downloadOf(page, 'Game file')));
  expect([title, score.minutes, goals]).toMatchObject([
    'Short B',
    45,
    [{ name: '31', points: 70, role: 'Gate', wants: 'fountain' }],
  ]);
  expect([ends.finish, distanceMetres(ends.start, { lat: 51.161, lon: 71.42 }) > 20]).toEqual([ends.start, true]);
  expect(await downloadOf(page, 'KML')).toContain('<name>S1</name>');
});

test('watch files are judged and exported, and one is replayed and raced as a ghost on a score course', async () => {
  const page = await open(`?gps=1${LINK}`, { ...withGps(HOME), init: withClock });
  const handIn = async (name, file, contents) => {
    await press(page, 'Hand in a run');
    await page.getByLabel('Whose run').fill(name);
    await pickFile(page, 'Choose a GPX or FIT file', file, contents);
  };
  const round = [HOME, WELL, FOUNTAIN, HOME];
  await handIn('=Driver', 'drive.gpx', writeRunGpx('Drive', runAlong(round, 14)));
  await sees(page, /not ranked. The track covers/);
  await press(page, 'Back');
  await handIn('Class 5b', 'run.fit', fitFile(runAlong(round, 3)));
  await sees(page, '80 points in 5:36');
  expect(await page.getByRole('table', { name: 'Splits' }).innerText()).toMatch(
    /=Well\s+Ran 29\d m, best route 350 m\s+1:38/,
  );
  await press(page, 'Play');
  await page.getByRole('img', { name: 'The runner' }).waitFor();
  await keepPicture(page, 'results');
  expect(await downloadOf(page, 'Run as GPX')).toContain('<time>2026-06-01T12:02:00');
  await press(page, 'Back');
  expect(await downloadOf(page, 'Results as CSV')).toMatch(/\n1,"Class 5b","ok".*\r\n,"'=Driver","implausible"/);
  expect(await downloadOf(page, 'Results as IOF XML')).toContain('<Status>Disqualified</Status>');
  await keepPicture(page, 'course');

  await press(page, 'Class 5b');
  await press(page, 'Race its ghost');
  await sees(page, 'The clock starts when you leave the start');
  await ready(page);
  const runOf = async () => (await savedRecords(page)).run;
  await walkTo(page, HOME, async () => (await runOf()).track.length > 0);
  const onTheWay = moved(HOME, 0, 40);
  await runTo(page, HOME, onTheWay, async () => (await runOf()).metres > 0);
  const ghostNorth = async () => {
    const { figures } = await page.evaluate(() => window.wildwalk.view.compose());
    return figures.filter(({ pose }) => MODEL_NAMES[pose & 255] === 'player')[1].y;
  };
  const first = await ghostNorth();
  await expect.poll(ghostNorth).toBeGreaterThan(Math.max(first, 0) + 10);
  await keepPicture(page, 'ghost');
  await runTo(page, onTheWay, WELL, async () => (await runOf()).visited.length > 0);
  await runTo(page, WELL, HOME, () => page.getByText('You are at the finish').isVisible());
  await press(page, 'Goals');
  await press(page, 'End the run');
  await sees(page, /30 points in \d:\d\d$/);
  expect(await page.getByRole('table', { name: 'Leaderboard' }).innerText()).toMatch(/1\.\s+Class 5b.*2\.\s+You/s);
});

test('the app prints one page of vectors at the true scale, whose QR code is the course', async () => {
  const page = await open(`?place=astana${LINK}`, {
    init: withoutDrawing,
    locale: 'en-GB',
    isMobile: false,
    deviceScaleFactor: 3,
  });
  await press(page, 'Print');
  await page.getByRole('combobox', { name: 'Scale' }).selectOption('1:5000');
  await sees(page, 'the scale is 1:5,000');
  await page.getByRole('img', { name: 'The sheet' }).waitFor();
  await keepPicture(page, 'print');
  // A full Chromium would open its print dialog, and make no PDF until someone closed it.
  await page.evaluate(() => {
    window.print = () => Object.assign(window, { printedSheets: document.querySelectorAll('.paper #controls').length });
  });
  await press(page, 'Print or PDF');
  expect(await page.evaluate(() => window.printedSheets)).toBe(1);

  mkdirSync('test-output', { recursive: true });
  const pdf = (await page.pdf({ preferCSSPageSize: true, path: 'test-output/sheet.pdf' })).toString('latin1');
  const sizes = [...pdf.matchAll(/MediaBox \[0 0 ([\d.]+) ([\d.]+)/g)].map((box) =>
    box.slice(1).map((points) => Math.round((points / 72) * 25.4)),
  );
  expect([sizes, pdf.includes('/Subtype /Image')]).toEqual([[[210, 297]], false]);

  await page.setViewportSize({ width: 800, height: 1130 });
  await page.emulateMedia({ media: 'print' });
  const [well, fountain] = await page.evaluate(() =>
    [...document.querySelectorAll('.paper #controls circle')].map((circle) => circle.getBoundingClientRect().x),
  );
  expect(((fountain - well) / PIXELS_PER_MM) * 5).toBeCloseTo(distanceMetres(WELL, FOUNTAIN), 0);
  const { x, y, width, height } = await page.locator('.paper #qr').boundingBox();
  const picture = decode(
    await page.screenshot({ clip: { x: x - 6, y: y - 6, width: width + 12, height: height + 12 } }),
  );
  expect(idOf((await fromFragment(fragmentIn(decodeQr(picture)))).game)).toBe(idOf(SCORE_LOOP));
});
