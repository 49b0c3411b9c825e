import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { serveApp } from '../../scripts/served.ts';
import { useFolder } from '../support/cli.ts';
import { openWebKit } from '../support/webkit.ts';

const { folder } = useFolder();

/** In the page: holds the arrow keys along the saved course's reference tour. */
function followTheRoute() {
  // Keys give eight directions, so a far point would be missed by enough to miss a bridge.
  const inSteps = (route) =>
    route.slice(1).flatMap(([lon, lat], i) => {
      const [east, north] = [lon - route[i][0], lat - route[i][1]];
      const count = Math.ceil(Math.hypot(east * 69_800, north * 111_200) / 2);
      return Array.from({ length: count }, (_, step) => [
        route[i][0] + (east * step) / count,
        route[i][1] + (north * step) / count,
      ]);
    });
  const steer = (route) =>
    setInterval(async () => {
      const { lat, lon } = (await window.wildwalk.stats()).position;
      const offsetTo = (point) => [(point[0] - lon) * 69_800, (point[1] - lat) * 111_200];
      while (route.length > 1 && Math.hypot(...offsetTo(route[0])) < 6) route.shift();
      const [east, north] = offsetTo(route[0]);
      const metres = Math.hypot(east, north);
      for (const [code, part] of Object.entries({
        ArrowUp: north,
        ArrowDown: -north,
        ArrowRight: east,
        ArrowLeft: -east,
      }))
        dispatchEvent(new KeyboardEvent(part > 0.38 * metres && metres > 3 ? 'keydown' : 'keyup', { code }));
    }, 30);
  indexedDB.open('wildwalk').onsuccess = ({ target }) => {
    target.result.transaction('save').objectStore('save').getAll().onsuccess = (all) =>
      steer(inSteps(all.target.result.find((record) => record?.game).game.wildwalk.route));
  };
}

test('a course is generated and raced on the 2D map, and its result is there after a reload', async () => {
  const app = await serveApp();
  onTestFinished(app.stop);
  const { command, evaluate, press, sees } = await openWebKit(folder);
  const watchErrors = () =>
    evaluate(() => {
      window.errors = [];
      addEventListener('error', (event) => window.errors.push(event.message));
      addEventListener('unhandledrejection', (event) => window.errors.push(String(event.reason)));
      const styles = new CSSStyleSheet();
      styles.replaceSync('dialog { animation: none !important }');
      document.adoptedStyleSheets = [styles];
    });
  await command('url', { url: app.url });
  await watchErrors();
  await sees(/needs WebGPU/);
  for (const button of ['Explore a sample city', 'Courses', 'Start empty']) await press(button);
  await sees(/What to generate/);
  await evaluate(async () => {
    for (const [label, value] of Object.entries({ Seed: '1', 'Length, km': '0.7' })) {
      const field = [...document.querySelectorAll('label')].find(({ textContent }) => textContent === label).control;
      Object.assign(field, { value }).dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
  });
  await press('Generate');
  await sees(/5 goals/);
  for (const button of ['Save the course', 'Start']) await press(button);
  await sees(/of 5 goals/);
  await expect.poll(() => evaluate(() => document.querySelectorAll('.play-map .pin').length)).toBe(7);
  mkdirSync('test-output', { recursive: true });
  writeFileSync('test-output/webkit.png', await command('screenshot'), 'base64');
  await evaluate(followTheRoute);
  const finish = () => evaluate(() => /Finished in (\d+:\d\d), simulated/.exec(document.body.textContent)?.[1] ?? '');
  await expect.poll(finish, { timeout: 150_000 }).not.toBe('');
  const time = await finish();
  expect(await evaluate(() => window.errors)).toEqual([]);

  await command('refresh', {});
  await watchErrors();
  for (const button of ['Courses', '5 goals', 'Your last run']) await press(button);
  await sees(`Finished in ${time}, simulated`);
  expect(await evaluate(() => window.errors)).toEqual([]);
});
