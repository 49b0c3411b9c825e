import { encode } from 'uqr';
import { expect, test } from 'vitest';
import { startWalk } from '../../benchmarks/battery.ts';
import { toFragment } from '../../src/game/files/link.ts';
import { moved } from '../../src/geo/position.ts';
import { ASTANA } from '../support/data.ts';
import { GAME, RESULT } from '../support/games.ts';
import {
  fixAt,
  press,
  ready,
  runTo,
  savedRecords,
  sees,
  usePhone,
  withClock,
  withGps,
  withoutDrawing,
} from '../support/phone.ts';
import { refuseWakeLockUntilGesture } from '../support/safari.ts';
import { startServer } from '../support/server.ts';

const open = usePhone();
const SMALL = { viewport: { width: 320, height: 480 } };
const LINK = `https://example.org/play/${toFragment({ game: GAME, result: RESULT })}`;

test('a wake lock that is refused at load is asked of the player, and taken at their next touch', async () => {
  const page = await open('?gps=1', { ...withGps(ASTANA.at), init: [withoutDrawing, refuseWakeLockUntilGesture] });
  await sees(page, 'Tap anywhere to keep the screen on');
  await page.touchscreen.tap(200, 500);
  await page.getByText('Tap anywhere').waitFor({ state: 'detached' });
  expect(await page.evaluate('isScreenKeptOn')).toBe(true);
});

test('a link is pasted into the app, and other text is refused', async () => {
  const page = await open('?place=astana', {
    init: withoutDrawing,
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  await press(page, 'Courses');
  await press(page, 'Open a link');
  await page.getByRole('textbox').fill('https://example.org/');
  await press(page, 'Open');
  await sees(page, 'That is no link to a Wildwalk course');
  await page.evaluate((text) => navigator.clipboard.writeText(text), `Beat this: ${LINK}.\nSee you`);
  await press(page, 'Paste');
  await sees(page, GAME.title);
  await sees(page, RESULT.player);
});

/** A camera that looks at a QR code, a little askew. */
function showToCamera(squares) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1280, height: 960 });
  const context = canvas.getContext('2d');
  setInterval(() => {
    context.reset();
    context.fillStyle = '#ddd';
    context.fillRect(0, 0, 1280, 960);
    context.setTransform(6.3, 0.5, -0.4, 6.1, 330, 110);
    context.fillStyle = '#222';
    for (const [y, row] of squares.entries())
      for (const [x, isDark] of row.entries()) if (isDark) context.rect(x, y, 1, 1);
    context.fill();
  }, 200);
  window.camera = canvas.captureStream();
  navigator.mediaDevices.getUserMedia = async () => window.camera;
}

test('a result’s QR code is scanned, and the camera is switched off after it', async () => {
  const page = await open('?place=astana', { init: withoutDrawing });
  await page.evaluate(showToCamera, encode(LINK, { ecc: 'L', border: 0 }).data);
  await press(page, 'Courses');
  await press(page, 'Open a link');
  await press(page, 'Scan a QR code');
  await sees(page, RESULT.player);
  expect(await page.evaluate(() => window.camera.active)).toBe(false);
});

test('a photo is asked for as any file, since Android’s photo picker strips its position', async () => {
  const page = await open('?place=astana', { init: withoutDrawing });
  await press(page, 'Courses');
  await press(page, 'Start empty');
  expect(await page.getByLabel('Add a photo').getAttribute('accept')).toBeNull();
});

test('the test server hides its headers across origins, as the real services do', async () => {
  const { url } = await startServer(() => ({ headers: { ETag: '"1"', 'Retry-After': '1' }, body: 'tile' }));
  const page = await open('places/LICENSE.txt');
  const names = await page.evaluate(async (address) => [...(await fetch(address)).headers.keys()], url);
  expect(names.filter((name) => /etag|retry/.test(name))).toEqual([]);
});

test('at 120 Hz the app draws 30 frames a second on foot, 60 under a finger, and none for GPS noise', async () => {
  const page = await open('places/LICENSE.txt', SMALL);
  const live = await startWalk(page, new URL('/', page.url()).href, ASTANA.at);
  expect(await live({ seconds: 20, isWalking: true })).toBeCloseTo(600, -1);
  expect(await live({ seconds: 10, isTouching: true })).toBeCloseTo(600, -1);
  await live({ seconds: 32 });
  expect(await live({ seconds: 90 })).toBe(0);
  expect(await live({ seconds: 10, isWalking: true })).toBeGreaterThan(220);
});

test('pocket mode draws nothing, ignores stray touches, guides, and follows the player to a goal', async () => {
  const goal = GAME.goals[0].position;
  const init = [refuseWakeLockUntilGesture, withClock];
  const page = await open(`?gps=1${toFragment({ game: GAME })}`, { ...SMALL, ...withGps(moved(goal, 200, -60)), init });
  await press(page, 'Start');
  await ready(page);
  await press(page, 'Pocket mode');
  await sees(page, 'Slide to return');
  await page.evaluate(() => {
    window.buzzes = [];
    navigator.vibrate = (pattern) => window.buzzes.push(pattern.length);
  });
  const framesDrawn = () => page.evaluate(async () => (await window.wildwalk.stats()).frames);
  const before = await framesDrawn();
  const knob = await page.getByRole('button', { name: 'Leave pocket mode' }).boundingBox();
  const slide = async (dx, dy) => {
    await page.mouse.move(knob.x + 20, knob.y + 20);
    await page.mouse.down();
    await page.mouse.move(knob.x + 20 + dx, knob.y + 20 + dy, { steps: 5 });
    await page.mouse.up();
  };
  for (const x of [50, 150, 280]) for (const y of [30, knob.y + 20, 450]) await page.touchscreen.tap(x, y);
  await slide(100, 0);
  await slide(210, -120);

  // Northwards, with the goal to the west: two buzzes, with a pause between them, say left.
  await page.context().setGeolocation(fixAt(moved(goal, 200, -20), 2));
  await page.waitForFunction(() => window.buzzes.length > 0);
  expect(await page.evaluate('buzzes[0]')).toBe(3);
  await runTo(page, moved(goal, 200, -20), goal, async () => (await savedRecords(page)).run.visited.length === 1);
  expect([await framesDrawn(), await page.evaluate('isScreenKeptOn'), await page.getByRole('button').count()]).toEqual([
    before,
    true,
    1,
  ]);
  await slide(210, 0);
  await sees(page, '1 of 3 goals');
  await expect.poll(framesDrawn).toBeGreaterThan(before);
});
