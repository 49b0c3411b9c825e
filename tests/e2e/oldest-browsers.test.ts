import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { BROWSERS } from '../../src/gpu/browsers.ts';
import { ASTANA } from '../support/data.ts';
import { imposeOldest } from '../support/oldest-browsers.ts';
import { press, ready, sees, usePhone, withGps } from '../support/phone.ts';

const open = usePhone();

async function openAsOldest(mode) {
  const page = await open('places/LICENSE.txt', { ...withGps(ASTANA.at), viewport: { width: 360, height: 640 } });
  await imposeOldest(page.context(), mode);
  await page.goto(new URL('/?gps=1', page.url()).href);
  return page;
}

test('the world is drawn without all that its oldest browsers lack', async () => {
  const page = await openAsOldest('world');
  expect(await ready(page)).toMatchObject({ plants: expect.toSatisfy((count) => count > 1000), quality: 'low' });
  expect(await page.evaluate(() => ['info' in GPUAdapter.prototype, 'union' in Set.prototype])).toEqual([false, false]);
  expect(await page.workers()[0].evaluate(() => 'union' in Set.prototype)).toBe(false);
  expect(await page.evaluate(() => window.wildwalk.view.renderer.gpu.adapterName)).toMatch(/swiftshader/i);
});

test('a course is made, shared and started on the map without all that its oldest browsers lack', async () => {
  const page = await openAsOldest('map');
  await sees(page, /needs WebGPU/);
  for (const button of ['Courses', 'Generate a course here', 'Save the course', 'Share', 'Back', 'Start'])
    await press(page, button);
  await sees(page, /of 5 goals/);
  await page.getByRole('region', { name: 'Map' }).getByRole('img', { name: 'You' }).waitFor();
  expect(await page.getByText(/could not/).count()).toBe(0);
});

test('the docs state those versions, and the build prefixes its styles for them', () => {
  const docs = readFileSync('docs/devices.md', 'utf8').replace(/ +/g, ' ');
  for (const { name, map, world = '–' } of BROWSERS) expect(docs).toContain(`| ${name} | ${world} | ${map} |`);
  const styles = readdirSync('dist/app/assets').filter((name) => name.endsWith('.css'));
  const own = styles
    .map((name) => readFileSync(`dist/app/assets/${name}`, 'utf8'))
    .find((css) => css.includes('.pocket'));
  expect(own).toContain('-webkit-user-select');
});
