import { expect, test } from 'vitest';
import { findSpots } from '../../src/game/quest/spots.ts';
import { distanceMetres, moved } from '../../src/geo/position.ts';
import { BUNDLED_PLACES } from '../../src/map/sources/places.ts';
import { MODEL_NAMES } from '../../src/render/models/bake.ts';
import { ASTANA, openPlace } from '../support/data.ts';
import {
  fixAt,
  press,
  ready,
  savedRecords,
  sees,
  usePhone,
  withGps,
  withoutDrawing,
  withoutWebGpu,
} from '../support/phone.ts';

const open = usePhone();
const { spots } = await findSpots(await openPlace(ASTANA), ASTANA.at, 'balanced');
const spotsIn = (wanted) => spots.filter(({ biome }) => biome === wanted).map(({ position }) => position);

/** A host that serves Astana, so that the device's position needs no live map. */
const config = {
  place: {
    title: 'Astana',
    start: ASTANA.at,
    sources: { map: { kind: 'osm', file: 'places/astana.json.gz' }, elevation: [] },
  },
};

async function accept(page) {
  await press(page, 'A quest is waiting for you');
  await press(page, 'Yes, I will');
}

const foundOn = async (page) => (await savedRecords(page)).quest.found.reduce((a, b) => a + b, 0);

/** Moves the device to the nearest marker in the world, again and again, until so many items are found. */
async function followBeams(page, count) {
  const step = async () => {
    const { focus, figures = [] } = await page.evaluate(() => window.wildwalk.view?.compose() ?? {});
    const [beam] = figures
      .filter(({ pose }) => MODEL_NAMES[pose & 255] === 'beam')
      .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y));
    const found = await foundOn(page);
    if (beam && found < count) await page.context().setGeolocation(fixAt(moved(focus, beam.x, beam.y), 2));
    return found;
  };
  await expect.poll(step, { interval: 300 }).toBeGreaterThanOrEqual(count);
}

test('a quest is played by GPS from the welcome to its end, with a reload midway', async () => {
  const page = await open('', { config, ...withGps(ASTANA.at) });
  await sees(page, 'Watch for traffic');
  await press(page, 'Play where I am');
  await sees(page, 'Good GPS');
  await accept(page);
  await sees(page, /\d+ m (north|east|south|west)/);
  await page.evaluate(() =>
    dispatchEvent(
      new DeviceOrientationEvent('deviceorientationabsolute', { absolute: true, alpha: 270, beta: 40, gamma: 0 }),
    ),
  );
  await page.waitForFunction(() => Math.abs(window.wildwalk.view.compose().heading - 90) < 2);

  await followBeams(page, 2);
  const { quest } = await savedRecords(page);
  await page.reload();
  await page.getByLabel(`${quest.found[0]} of 2 swords`).waitFor();
  await page.getByLabel(`${quest.found[1]} of 2 shields`).waitFor();
  await press(page, 'Quest');
  await sees(page, /gale took the roof/);
  await page.goBack();
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  await followBeams(page, 4);
  await sees(page, /There will be soup/);
  await press(page, 'Next quest');
  await sees(page, 'A lamp for the tower');
  expect((await savedRecords(page)).quest).toMatchObject({ number: 1, stage: 'offered' });
});

test('the GPS stays on when it is asked for before the first map has arrived', async () => {
  const there = moved(ASTANA.at, 500, 0);
  const page = await open('places/LICENSE.txt', { config, ...withGps(there) });
  const held = new Promise((resolve) => page.context().route('**/astana.json.gz', resolve));
  await page.goto(new URL('/', page.url()).href);
  await press(page, 'Play where I am');
  await sees(page, 'Good GPS');
  await (await held).continue();
  expect(distanceMetres((await ready(page)).position, there)).toBeLessThan(1);
});

test('an item in the world is picked up by a tap within reach', async () => {
  const south = moved(spotsIn('desert')[0], 0, -25);
  const page = await open(`?at=${south.lat},${south.lon}`);
  await ready(page);
  await accept(page);
  await sees(page, '25 m north');
  await ready(page);
  await page.waitForFunction(() => window.wildwalk.view.compose().figures.length > 1);
  await page.touchscreen.tap(206, 440);
  await sees(page, 'Found: sword, 1 of 2!');
  expect(await foundOn(page)).toBe(1);
});

test('an item is passed at driving speed, and picked up once the player has stopped', async () => {
  const [item] = spotsIn('desert');
  const fakeReceiver = () => {
    navigator.geolocation.watchPosition = (onFix) => {
      window.report = (coords) => onFix({ coords, timestamp: Date.now() });
    };
  };
  const page = await open('?gps=1', { config, init: [withoutDrawing, fakeReceiver] });
  await page.waitForFunction(() => window.report);
  const report = (at, speed) => page.evaluate((coords) => window.report(coords), { ...fixAt(at, 2), speed });
  await report(moved(item, 0, -400), 1);
  await accept(page);
  await page.locator('.hint').waitFor();
  await page.evaluate(
    (coords) => {
      window.drive = setInterval(() => window.report(coords), 200);
    },
    { ...fixAt(item, 2), speed: 14 },
  );
  await sees(page, 'Never play while you drive');
  await page
    .locator('.hint')
    .getByText(/^[0-3] m/)
    .waitFor();
  expect(await foundOn(page)).toBe(0);
  await page.evaluate(() => clearInterval(window.drive));
  await sees(page, /Found: sword/);
});

test('a denied permission is explained, with the offer of simulated movement', async () => {
  const page = await open('', { permissions: [] });
  await press(page, 'Play where I am');
  await sees(page, /may not use your position/);
  await press(page, 'Use simulated movement');
  await page.getByRole('application', { name: /Joystick/ }).waitFor();
  expect((await ready(page)).position).toEqual(BUNDLED_PLACES.get('astana').start);
});

test('?gps=1 follows the device, and shows a coarse fix as such', async () => {
  const there = moved(ASTANA.at, 500, 0);
  const page = await open('?gps=1', { permissions: ['geolocation'], geolocation: fixAt(there, 150) });
  await sees(page, 'Coarse GPS');
  expect(distanceMetres((await ready(page)).position, there)).toBeLessThan(1);
});

test('without WebGPU, the app names browsers that work, and the quest is played on the map', async () => {
  const south = moved(spotsIn('desert')[0], 0, -70);
  const page = await open(`?at=${south.lat},${south.lon}`, { init: withoutWebGpu });
  await sees(page, /needs WebGPU.*Chrome.*Safari/);
  await press(page, 'Dismiss');
  await accept(page);
  await page.getByTitle('sword').first().tap();
  await sees(page, /That sword is 7\d m away/);
  await page.keyboard.down('ArrowUp');
  await sees(page, /Found: sword/);
  expect(await foundOn(page)).toBe(1);
});

test('the installed app starts offline, where the player left it, and its map works too', async () => {
  const page = await open('', { serviceWorkers: 'allow' });
  await press(page, 'Explore a sample city');
  await accept(page);
  const before = await ready(page);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.context().setOffline(true);
  await page.reload();
  expect(await ready(page)).toMatchObject({ buildings: before.buildings, plants: before.plants });
  await page.getByLabel('0 of 2 swords').waitFor();
  await press(page, 'Map');
  await page.getByRole('img', { name: 'You' }).waitFor();
});

test('every control is labelled and at least 44 px, and a sheet closes on a tap outside it', async () => {
  const page = await open('?place=astana');
  await ready(page);
  await page.getByRole('button', { name: 'World', exact: true }).waitFor();
  for (const tab of ['Quest', 'Courses', 'Menu']) {
    await press(page, tab);
    await page.getByRole('dialog').waitFor();
    const poor = await page.evaluate(() =>
      [...document.querySelectorAll('button, select, input:not([hidden]), a.button')]
        .map((control) => control.closest('label') ?? control)
        .filter((control) => control.checkVisibility() && control.offsetHeight > 0)
        .filter(
          (control) =>
            Math.min(control.offsetWidth, control.offsetHeight) < 44 || !(control.ariaLabel || control.textContent),
        )
        .filter((control) => !control.closest('.tp-rotv_c'))
        .map((control) => control.outerHTML),
    );
    expect(poor).toEqual([]);
    await page.touchscreen.tap(200, 5);
    await page.getByRole('dialog').waitFor({ state: 'detached' });
  }
});
