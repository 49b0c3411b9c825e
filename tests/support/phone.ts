/** The built app in a browser of a phone's size. A page error, a broken GPU rule or a request beyond loopback fails the test. */

import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { answered } from '../../benchmarks/probes.ts';
import { launchBrowser } from '../../scripts/browser.ts';
import { serveApp } from '../../scripts/served.ts';
import { distanceMetres } from '../../src/geo/position.ts';
import { enforceGpuRules } from './gpu-rules.ts';

const PHONE = {
  viewport: { width: 412, height: 915 },
  hasTouch: true,
  isMobile: true,
  locale: 'en-IE',
  serviceWorkers: 'block',
};

const V8_FLAGS = [
  // On a few cores, Chromium for Linux can deadlock: V8's compile jobs fill the thread pool and wait for the page's
  // thread to collect garbage, while that waits for the pool to look up a font.
  '--no-concurrent-recompilation',
  '--no-concurrent-sparkplug',
  // A page is gone before the last tier pays off.
  '--no-turbofan',
];

/** A software GPU paints the screens slower than the CPU does. */
const FLAGS = ['--disable-gpu-rasterization', `--js-flags=${V8_FLAGS.join(' ')}`];

/** What a browser logs by itself when a request fails, which some tests bring about. */
const NETWORK_NOISE = /Failed to load resource|net::ERR_/;

/** A sheet whose rise has yet to begin looks still to Playwright, and would move from under a tap before its click. */
function keepSheetsStill() {
  const styles = new CSSStyleSheet();
  styles.replaceSync('dialog { animation: none !important }');
  document.adoptedStyleSheets = [styles];
}

/** Gives a function that opens an address, or a path of the app, in a fresh profile. */
export function usePhone() {
  let browser, app;
  beforeAll(async () => {
    [browser, app] = await Promise.all([launchBrowser(FLAGS), serveApp()]);
  });
  afterAll(async () => {
    await browser?.close();
    app?.stop();
  });

  return async (address = '', { config, init, expectedErrors, ...options } = {}) => {
    const context = await browser.newContext({ ...PHONE, ...options });
    const faults = [];
    onTestFinished(async () => {
      await context.close();
      expect(faults.filter((fault) => !expectedErrors?.test(fault))).toEqual([]);
    });
    context.setDefaultTimeout(60_000);
    context.on('weberror', (error) => faults.push(error.error().stack));
    context.on(
      'console',
      (message) => message.type() === 'error' && !NETWORK_NOISE.test(message.text()) && faults.push(message.text()),
    );
    await context.route(
      ({ protocol, hostname }) => protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname),
      (route) => faults.push(route.request().url()) && route.abort(),
    );
    if (config) await context.route('**/config.json', (route) => route.fulfill({ json: config }));
    for (const script of [keepSheetsStill, enforceGpuRules, init ?? []].flat()) await context.addInitScript(script);
    const page = await context.newPage();
    await page.goto(new URL(address, app.url).href);
    return page;
  };
}

export const press = (page, name) =>
  page
    .getByRole('button', { name, exact: typeof name === 'string' })
    .last()
    .tap();

export const sees = (page, text) => page.getByText(text).first().waitFor();

export async function ready(page) {
  await page.waitForSelector('body[data-state=ready]').catch(async (cause) => {
    const state = page.evaluate(() => {
      const view = window.wildwalk?.view;
      return JSON.stringify({
        hasRenderer: Boolean(view?.renderer),
        status: view?.status,
        text: document.body.textContent,
      });
    });
    throw new Error(`The world did not become ready: ${await answered('The stalled page', state)}`, { cause });
  });
  return answered(
    'The count of the world',
    page.evaluate(() => window.wildwalk.stats()),
  );
}

export const fixAt = ({ lat, lon }, accuracy = 5) => ({ latitude: lat, longitude: lon, accuracy });

export const withGps = (position) => ({ permissions: ['geolocation'], geolocation: fixAt(position) });

export const withoutWebGpu = () => delete Navigator.prototype.gpu;

/** The GPU never answers. A test of the screens alone thus saves the seconds that drawing in software takes. */
export const withoutDrawing = () => {
  if (navigator.gpu) navigator.gpu.requestAdapter = () => new Promise(() => {});
};

/** The save's records. With `changes`, those are written first. */
export function savedRecords(page, changes = {}) {
  return page.evaluate(async (written) => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const database = await result(indexedDB.open('wildwalk'));
    const store = database.transaction('save', 'readwrite').objectStore('save');
    for (const [key, value] of Object.entries(written)) store.put(value, key);
    const [keys, values] = await Promise.all([store.getAllKeys(), store.getAll()].map(result));
    await new Promise((resolve) => store.transaction.addEventListener('complete', resolve));
    database.close();
    return Object.fromEntries(keys.map((key, i) => [key, values[i]]));
  }, changes);
}

export function pickFile(page, label, name, contents, mimeType = 'text/plain') {
  return page.getByLabel(label).setInputFiles({ name, mimeType, buffer: Buffer.from(contents) });
}

export async function downloadOf(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return Buffer.concat(await (await download.createReadStream()).toArray()).toString();
}

/** Moves the device there, and waits until `hasArrived` gives true. */
export async function walkTo(page, position, hasArrived) {
  await expect
    .poll(
      async () => {
        await page.context().setGeolocation(fixAt(position, 2));
        return hasArrived();
      },
      { interval: 300 },
    )
    .toBe(true);
}

/** The page's clock can be put forward, also across a reload. */
export function withClock() {
  const { now } = Date;
  Date.now = () => now() + Number(sessionStorage.skippedMs ?? 0);
}

/** As `walkTo`, in the time that a runner takes. The page needs `withClock`. */
export async function runTo(page, from, to, hasArrived) {
  await page.evaluate(
    (ms) => {
      sessionStorage.skippedMs = Number(sessionStorage.skippedMs ?? 0) + ms;
    },
    Math.round(300 * distanceMetres(from, to)),
  );
  await walkTo(page, to, hasArrived);
}

/** For a person to look at. */
export const keepPicture = (page, name) => page.screenshot({ path: `test-output/${name}.png` });
