import { spawn } from 'node:child_process';
import { once } from 'node:events';
import sirv from 'sirv';
import { expect, onTestFinished, test } from 'vitest';
import { downloadOf, press, ready, sees, usePhone, withoutDrawing } from '../support/phone.ts';
import { startServer } from '../support/server.ts';

const open = usePhone();

/** A plain static host, with the app under a sub-path. Its `worker` replaces the service worker, as a new release would. */
async function host() {
  const files = sirv('dist/app');
  const server = await startServer(({ url, headers }, response) => {
    if (!url.startsWith('/games/wild/')) return { status: 404 };
    if (url.endsWith('/sw.js') && server.worker)
      return { headers: { 'Content-Type': 'text/javascript' }, body: server.worker };
    files({ url: url.slice('/games/wild'.length), headers }, response);
  });
  return Object.assign(server, { app: `${server.url}/games/wild/` });
}

test('the app and the benchmark page work under a sub-path, with a policy that lets no foreign script run', async () => {
  const { app, requests } = await host();
  const page = await open(`${app}?place=astana`, { viewport: { width: 320, height: 480 } });
  expect((await ready(page)).buildings).toBeGreaterThan(50);
  const policy = await page.getAttribute('meta[http-equiv=Content-Security-Policy]', 'content');
  expect(policy).toMatch(/default-src 'none'; script-src 'self';/);
  expect(policy).not.toMatch(/unsafe/);
  await press(page, 'Map');
  await page.getByRole('img', { name: 'You' }).waitFor();
  await press(page, 'Menu');
  await page.getByRole('link', { name: 'Benchmark this device' }).tap();
  await page.getByRole('region', { name: 'Compute stages' }).getByRole('button', { name: 'Run' }).tap();
  await sees(page, 'Scattering one chunk');
  const { adapter, results } = JSON.parse(await downloadOf(page, 'Export JSON'));
  expect(adapter).toMatch(/\w/);
  expect(results[0].rows.map(Object.values)).toEqual([
    ['balanced', 'equal to the reference'],
    ['natural', 'equal to the reference'],
  ]);
  expect(requests.filter(({ url }) => !url.startsWith('/games/wild/'))).toEqual([]);
});

test('the benchmark page draws a timeline, sets each stage beside its twin, and compares two runs', async () => {
  const page = await open(`${(await host()).app}benchmarks/`);
  const loading = page.getByRole('region', { name: 'Loading' });
  await loading.getByRole('button', { name: 'Run' }).tap();
  await loading.getByRole('table').waitFor({ timeout: 90_000 });
  const exported = await downloadOf(page, 'Export JSON');
  expect([...new Set(JSON.parse(exported).results[0].timeline.map(({ name }) => name))]).toEqual(
    expect.arrayContaining(['fetch', 'decode', 'build', 'compile', 'upload', 'densify', 'masks', 'stand']),
  );

  await page.getByLabel('Place').selectOption('Astana, old town');
  await press(page, 'Middle');
  await page.getByRole('img', { name: 'Plants on the CPU' }).waitFor();
  const counts = await page.getByRole('heading', { name: /differ$/ }).allTextContents();
  expect(counts).toEqual(Array(9).fill(expect.stringMatching(/: 0 of [1-9]/)));

  for (const side of ['Run A', 'Run B'])
    await page
      .getByLabel(side)
      .setInputFiles({ name: 'run.json', mimeType: 'text/plain', buffer: Buffer.from(exported) });
  await sees(page, 'B ÷ A');
  await page.screenshot({ path: 'test-output/benchmarks.png', fullPage: true });
});

test('a new version waits until the player asks for it', async () => {
  const server = await host();
  const page = await open(`${server.app}?place=astana`, { serviceWorkers: 'allow' });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  server.worker = `${await (await fetch(`${server.app}sw.js`)).text()}\n// The next release.`;
  await page.evaluate(async () => {
    window.isSamePage = true;
    await (await navigator.serviceWorker.ready).update();
  });
  await sees(page, 'A new version is ready');
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  await Promise.all([page.waitForEvent('load'), press(page, 'Update now')]);
  expect((await ready(page)).chunks).toBeGreaterThan(0);
});

test('the phone script prints a QR code and an HTTPS address that serves the app', async () => {
  const child = spawn(process.execPath, ['--import', 'tsx', 'scripts/phone.ts', '--host', '127.0.0.1', '--port', '0']);
  onTestFinished(() => void child.kill());
  let printed = '';
  while (!printed.includes('Open ')) printed += (await once(child.stdout, 'data'))[0];
  expect(printed).toContain('▄');
  const page = await open(/https:\S+/.exec(printed)[0], { ignoreHTTPSErrors: true, init: withoutDrawing });
  await sees(page, 'Explore a sample city');
  expect(await page.evaluate(() => isSecureContext)).toBe(true);
});
