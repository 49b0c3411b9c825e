import { expect, test } from 'vitest';
import { firstFrameBytes, longWalk } from '../../benchmarks/app.ts';
import { plantsWithin } from '../../src/compute/reference/plants.ts';
import { chunkAt, chunksWithin } from '../../src/geo/chunk.ts';
import { metresBetween, moved } from '../../src/geo/position.ts';
import { BUNDLED_PLACES } from '../../src/map/sources/places.ts';
import { DEFAULT_SETTINGS } from '../../src/world/settings.ts';
import { ASTANA, openPlace } from '../support/data.ts';
import { press, ready, sees, usePhone, withoutDrawing } from '../support/phone.ts';

const open = usePhone();
const statsOf = (page) => page.evaluate(() => window.wildwalk.stats());
const configure = (page, changes) =>
  page.evaluate(
    (settings) => window.wildwalk.view.configure({ ...window.wildwalk.view.compose().settings, ...settings }),
    changes,
  );
const worldOf = ({ chunks, buildings, plants, position }) => ({ chunks, buildings, plants, position });

test('a walk across chunk borders and back finds the same world, which is the reference’s', async () => {
  // No wall and no water stops a walk to the north from here.
  const from = moved(ASTANA.at, -160, -900);
  const page = await open(`?at=${from.lat},${from.lon}`);
  const before = await ready(page);
  await sees(page, '© OpenStreetMap contributors');
  await sees(page, 'relief is generated');
  const inRange = chunksWithin(from, 530).map(({ id }) => id);
  const reference = await plantsWithin(await openPlace(ASTANA), from, 1100, DEFAULT_SETTINGS);
  expect(before).toMatchObject({
    chunks: inRange.length,
    plants: reference.filter(({ position }) => inRange.includes(chunkAt(position).id)).length,
  });
  expect(before.buildings).toBeGreaterThan(50);

  await press(page, 'Compass: face north');
  const northOf = async () => metresBetween(from, (await statsOf(page)).position)[1];
  for (const [key, isThere] of [
    ['ArrowUp', (north) => north > 700],
    ['KeyS', (north) => north < 30],
  ]) {
    for (const held of ['Shift', key]) await page.keyboard.down(held);
    await expect.poll(async () => isThere(await northOf())).toBe(true);
    await page.keyboard.up(key);
    expect((await ready(page)).plants).toBeGreaterThan(0);
  }
  await page.evaluate((at) => window.wildwalk.view.movePlayer(at), from);
  expect(worldOf(await ready(page))).toEqual(worldOf(before));
  expect(await page.evaluate(() => window.wildwalk.view.status.concessions)).toEqual([]);
});

test('the joystick walks, a drag orbits, the wheel zooms, and one tap returns from looking around', async () => {
  const page = await open('?at=51.16,71.42');
  await ready(page);
  const drag = async (x, y, dx, dy, meanwhile) => {
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x + dx, y + dy);
    await meanwhile?.();
    await page.mouse.up();
  };
  const pad = await page.getByRole('application').boundingBox();
  const walked = async () => metresBetween({ lat: 51.16, lon: 71.42 }, (await statsOf(page)).position);
  await drag(pad.x + pad.width / 2, pad.y + pad.height / 2, 50, 0, () =>
    expect.poll(async () => (await walked())[0]).toBeGreaterThan(5),
  );
  const orbit = () => page.evaluate(() => window.wildwalk.view.orbit);
  await drag(200, 400, 100, 400);
  await page.mouse.move(200, 400);
  await page.mouse.wheel(0, 400);
  await expect.poll(orbit).toMatchObject({
    bearing: expect.closeTo(30),
    pitch: 85,
    distanceMetres: expect.toSatisfy((metres) => metres > 100),
  });
  await page.keyboard.down('Shift');
  await drag(200, 400, 0, 200);
  await press(page, 'Back to me');
  expect(await orbit()).toMatchObject({ east: 0, north: 0 });
});

test('two fingers that spread to twice their gap halve the camera’s distance', async () => {
  const page = await open('?at=51.16,71.42', { init: withoutDrawing });
  await page.waitForFunction(() => window.wildwalk?.view);
  const distance = () => page.evaluate(() => window.wildwalk.view.orbit.distanceMetres);
  const before = await distance();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...xs) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints: xs.map((x, id) => ({ x, y: 400, id })) });
  await touch('touchStart', 150, 250);
  await touch('touchMove', 100, 300);
  await touch('touchEnd');
  await expect.poll(distance).toBeCloseTo(before / 2);
});

test('on a wide canvas the camera rests lower, unless it has been tilted', async () => {
  const page = await open('?at=51.16,71.42', { viewport: { width: 400, height: 200 }, init: withoutDrawing });
  await page.waitForFunction(() => window.wildwalk?.view);
  const pitch = () => page.evaluate(() => window.wildwalk.view.orbit.pitch);
  const pitchAt = async (width, height) => {
    await page.setViewportSize({ width, height });
    await page.waitForFunction((wanted) => innerWidth === wanted, width);
    // An observer of its own hears of the size after the view's.
    await page.evaluate(() => new Promise((resolve) => new ResizeObserver(() => resolve()).observe(document.body)));
    return pitch();
  };
  const wide = await pitch();
  expect(await pitchAt(200, 400)).toBeGreaterThan(wide);
  expect(await pitchAt(400, 200)).toBe(wide);
  await page.evaluate(() => {
    window.wildwalk.view.orbit = { ...window.wildwalk.view.orbit, pitch: 70 };
  });
  expect(await pitchAt(200, 400)).toBe(70);
});

test('with reduced motion, no wind blows and no sparks fly', async () => {
  const page = await open('?at=51.16,71.42', { init: withoutDrawing });
  await page.waitForFunction(() => window.wildwalk?.view);
  const motionWith = async (reducedMotion) => {
    await page.emulateMedia({ reducedMotion });
    return page.evaluate(() => {
      const { view } = window.wildwalk;
      const before = view.compose();
      view.configure({ ...before.settings, quality: 'medium' });
      view.burst({ id: 'found', position: before.focus });
      const { wind, figures } = view.compose();
      return { blows: wind > 0, sparks: figures.length > before.figures.length };
    });
  };
  expect(await motionWith('reduce')).toEqual({ blows: false, sparks: false });
  expect(await motionWith('no-preference')).toEqual({ blows: true, sparks: true });
});

test('the panel is closed at first, and its changes apply at once', async () => {
  const page = await open('?place=astana');
  const before = await ready(page);
  await press(page, 'World');
  for (const [label, value] of [
    ['Radius, m', '250'],
    ['Vegetation density', '0'],
  ]) {
    const field = page.locator('.tp-lblv', { hasText: label }).getByRole('textbox');
    await field.fill(value);
    await field.press('Enter');
  }
  expect(await ready(page)).toMatchObject({ chunks: chunksWithin(ASTANA.at, 250).length, plants: 0 });
  expect(before.plants).toBeGreaterThan(1000);
});

test('draws, triangles and memory stay within their budgets on a phone, and draws do not follow the plants', async () => {
  const page = await open('?at=51.1534,71.4097', { deviceScaleFactor: 2.625, reducedMotion: 'reduce' });
  await ready(page);
  const statsWith = async (changes) => {
    await configure(page, changes);
    await ready(page);
    await page.waitForFunction(() => !window.wildwalk.view.awaitsMore);
    // The frame that has the horizon and the air.
    return configure(page, changes).then(() => ready(page));
  };
  const usual = await statsWith({ quality: 'medium', fixesSun: true });
  expect(usual.triangles).toBeLessThanOrEqual(400_000);
  expect(usual.gpuBytes).toBeLessThanOrEqual(96e6);
  expect((await statsWith({ density: 0.1 })).drawCalls).toBe(usual.drawCalls);
  const widest = await statsWith({ density: 1, radiusMetres: 1000 });
  expect(widest.drawCalls).toBeLessThanOrEqual(80);
  expect(widest.gpuBytes).toBeLessThanOrEqual(192e6);
});

test('the first frame needs at most 200 kB of JavaScript', async () => {
  const page = await open('places/LICENSE.txt');
  const bytes = await firstFrameBytes(page, new URL('/?place=astana', page.url()).href);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThanOrEqual(200_000);
});

test('no frame is drawn while hidden, or idle in battery-saver mode', async () => {
  const page = await open('?place=astana', { viewport: { width: 200, height: 400 } });
  await ready(page);
  const framesDuring = async () => {
    await page.evaluate(() => window.wildwalk.view.renderer.gpu.device.queue.onSubmittedWorkDone());
    await page.waitForTimeout(1000);
    const { frames } = await statsOf(page);
    await page.waitForTimeout(1500);
    return (await statsOf(page)).frames - frames;
  };
  await configure(page, { quality: 'medium' });
  await ready(page);
  expect(await framesDuring()).toBeGreaterThan(0);
  await configure(page, { batterySaver: true });
  await ready(page);
  expect(await framesDuring()).toBe(0);
  await page.evaluate(() => Object.defineProperty(document, 'hidden', { value: true }));
  await configure(page, { batterySaver: false });
  expect(await framesDuring()).toBe(0);
});

test('the world rebuilds after the device is lost, and follows a rotation', async () => {
  const page = await open('?at=51.16,71.42', { deviceScaleFactor: 1.5 });
  const before = await ready(page);
  await page.evaluate(() => window.wildwalk.view.renderer.gpu.device.destroy());
  await page.waitForSelector('body[data-state=loading]');
  expect(worldOf(await ready(page))).toEqual(worldOf(before));
  await page.setViewportSize({ width: 915, height: 412 });
  await page.waitForFunction(
    () => document.querySelector('#world').width === 915 && document.querySelector('#world').height === 412,
  );
});

test('a 20 km walk with jumps between places keeps GPU bytes and heap flat', async () => {
  const page = await open('?place=astana', { viewport: { width: 320, height: 480 } });
  await ready(page);
  await configure(page, { radiusMetres: 250 });
  const [first, , , , last] = await longWalk(page);
  expect(last.gpuBytes).toBeLessThan(1.05 * first.gpuBytes);
  expect(last.heapBytes).toBeLessThan(1.2 * first.heapBytes);
});

test('a place that does not exist is an error that names those that do', async () => {
  const page = await open('?place=atlantis');
  await sees(page, /no place called "atlantis". Try astana/);
  expect(await page.getAttribute('body', 'data-state')).toBe('error');
  await press(page, /Simulated/);
  await press(page, 'Montevideo');
  expect((await ready(page)).position).toEqual(BUNDLED_PLACES.get('montevideo').start);
});
