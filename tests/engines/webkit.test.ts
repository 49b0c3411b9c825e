import { mkdirSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { serveApp } from '../../scripts/served.ts';
import { useFolder } from '../support/cli.ts';
import { openWebKit } from '../support/webkit.ts';

const { folder } = useFolder();

/** In the page: holds the arrow keys, and Shift, towards where the race's hint points, until the race is over. */
function followTheHint() {
  const KEYS = { north: 'ArrowUp', south: 'ArrowDown', east: 'ArrowRight', west: 'ArrowLeft' };
  const timer = setInterval(() => {
    const hint = document.querySelector('.hint strong')?.textContent;
    const isFar = /km|\d{3}|[5-9]\d/.test(hint);
    for (const [direction, code] of Object.entries(KEYS))
      dispatchEvent(new KeyboardEvent(hint?.includes(direction) ? 'keydown' : 'keyup', { code, shiftKey: isFar }));
    if (!hint) clearInterval(timer);
  }, 100);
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
  for (const button of ['Explore a sample city', 'Courses', 'Generate a course here', 'Save the course', 'Start'])
    await press(button);
  await sees(/of 5 goals/);
  await expect.poll(() => evaluate(() => document.querySelectorAll('.play-map .pin').length)).toBe(6);
  mkdirSync('test-output', { recursive: true });
  writeFileSync('test-output/webkit.png', await command('screenshot'), 'base64');
  await evaluate(followTheHint);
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
