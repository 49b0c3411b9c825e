import { expect, test } from 'vitest';
import { stationsAlong } from '../../src/geo/line.ts';
import { distanceMetres } from '../../src/geo/position.ts';
import { ASTANA } from '../support/data.ts';
import {
  fixAt,
  keepPicture,
  press,
  savedRecords,
  sees,
  usePhone,
  withClock,
  withGps,
  withoutDrawing,
  withoutWebGpu,
} from '../support/phone.ts';

const open = usePhone();

test('two taps start a daily walk, which survives a reload, and fills the map and the journal with no connection', async () => {
  const page = await open('', { ...withGps(ASTANA.at), init: [withoutWebGpu, withClock] });
  await press(page, 'Explore a sample city');
  await press(page, 'Daily walk');
  await sees(page, /2\.\d km to go/);
  expect((await savedRecords(page)).trodden).toEqual({ real: {}, simulated: {} });

  await page.goto(new URL('?gps=1', page.url()).href);
  await sees(page, 'Good GPS');
  await press(page, /^Daily walk/);
  await sees(page, /The walk|no main road/);
  await page.getByLabel('Length').selectOption('15');
  await sees(page, /1\.\d km, 100% of it new to you/);
  await press(page, 'Walk on');
  await press(page, 'Journal');
  await sees(page, /of 69 biomes/);
  await press(page, 'Close');
  const { walk, journal } = await savedRecords(page);
  expect(distanceMetres(walk.route[0], walk.route.at(-1))).toBeLessThan(1);

  await page.context().setOffline(true);
  for (const { position } of [...stationsAlong(walk.route, 20), { position: walk.route[0] }]) {
    await page.evaluate(() => {
      sessionStorage.skippedMs = Number(sessionStorage.skippedMs ?? 0) + 14_000;
    });
    await page.context().setGeolocation(fixAt(position, 2));
    await page.waitForTimeout(200);
  }
  await sees(page, 'You are back!');
  await keepPicture(page, 'walk-finished');
  await press(page, 'Journal');
  await sees(page, /You have walked [1-9]\d?% of the ways within 500 m/);
  await sees(page, '✓ Met');
  await press(page, 'Close');
  await sees(page, /[1-9]\d?% of the ways near you walked/);
  await keepPicture(page, 'walked-ways');
  const after = await savedRecords(page);
  expect([after.walk, after.trodden.simulated]).toEqual([undefined, {}]);
  expect(Object.keys(after.journal).length).toBeGreaterThan(Object.keys(journal).length + 3);

  await press(page, 'Daily walk');
  await sees(page, 'to go');
  expect((await savedRecords(page)).walk.newShare).toSatisfy((share) => share > 0.3 && share < 1);
});

test('a daily walk waits for the device’s position, and is not made where the sample city is', async () => {
  const withoutFixes = () => {
    navigator.geolocation.watchPosition = () => 0;
  };
  const page = await open('', { init: [withoutDrawing, withoutFixes] });
  await press(page, 'Play where I am');
  await press(page, 'Daily walk');
  await sees(page, 'Waiting for your position');
  const { walk, journal = {} } = await savedRecords(page);
  expect([walk, journal]).toEqual([undefined, {}]);
});

test('distances follow the language, until the setting says otherwise', async () => {
  const page = await open('?place=astana', { init: withoutDrawing, locale: 'en-US' });
  await press(page, 'Daily walk');
  await sees(page, /1\.\d mi to go/);
  expect(await page.locator('.scale').textContent()).toMatch(/^[125]0* ft$/);
  await press(page, 'Menu');
  await sees(page, 'within 131 ft');
  await page.getByLabel('Distances in').selectOption('metric');
  await sees(page, /2\.\d km to go/);
});
