import { mkdirSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchFirefox } from '../../scripts/firefox.ts';
import { serveApp } from '../../scripts/served.ts';
import { DEFAULT_VIEW_SETTINGS } from '../../src/view/settings.ts';
import { ASTANA, hasData, PLACES } from '../support/data.ts';
import { enforceGpuRules } from '../support/gpu-rules.ts';

let browser;
beforeAll(async () => {
  browser = await launchFirefox();
});
afterAll(() => browser?.close());

const WORLDS = [ASTANA, ...(hasData ? [PLACES.charlesSquare] : [])];

test.each(WORLDS)('$name is drawn with shadows and grass, and no error', async ({ name, at, map, elevation = [] }) => {
  const app = await serveApp([map, ...elevation.flatMap((file) => ['--elevation', file])]);
  onTestFinished(app.stop);
  const page = await browser.newPage();
  onTestFinished(() => page.close());
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.setDefaultTimeout(120_000);
  await page.setViewport({ width: 412, height: 860 });
  await page.evaluateOnNewDocument(enforceGpuRules);
  await page.goto(`${app.url}?at=${at.lat},${at.lon}`);
  await page.waitForFunction(() => window.wildwalk?.view?.renderer);
  const settings = { ...DEFAULT_VIEW_SETTINGS, quality: 'medium', fixesSun: true, batterySaver: true };
  await page.evaluate((chosen) => window.wildwalk.view.configure(chosen), settings);
  await page.waitForSelector('body[data-state=ready]');

  const picture = await page.screenshot();
  mkdirSync('test-output', { recursive: true });
  writeFileSync(`test-output/firefox ${name}.png`, picture);
  const { data, channels } = decode(picture);
  const middle = data.subarray(300 * 412 * channels, 600 * 412 * channels);
  expect(new Set(middle.filter((_, i) => i % channels === 1)).size).toBeGreaterThan(60);
  const stats = await page.evaluate(() => window.wildwalk.stats());
  expect([stats.quality, stats.buildings > 50, stats.plants > 1000, stats.triangles > 50_000]).toEqual([
    'medium',
    true,
    true,
    true,
  ]);
  expect([errors, await page.evaluate(() => [...window.wildwalk.view.graphics.errors])]).toEqual([[], []]);
});
