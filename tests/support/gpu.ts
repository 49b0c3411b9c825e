/** Runs the functions of `gpu-page.ts` in a browser, for the tests of one file. */
import { createServer } from 'vite';
import { afterAll, beforeAll } from 'vitest';
import { launchBrowser } from '../../scripts/browser.ts';
import { fromWire, toWire } from './wire.ts';

export function useGpu() {
  let server, browser, page;
  beforeAll(async () => {
    const optimizeDeps = { entries: ['tests/support/gpu-page.ts'] };
    server = await createServer({
      server: { port: 0, watch: null, hmr: false },
      optimizeDeps,
      cacheDir: `node_modules/.vite-gpu-${process.env.VITEST_POOL_ID}`,
      logLevel: 'warn',
    });
    await server.listen();
    browser = await launchBrowser();
    page = await browser.newPage();
    await page.goto(`${server.resolvedUrls.local[0]}places/LICENSE.txt`);
    await page.evaluate(`import('/tests/support/gpu-page.ts').then(({ call }) => { window.call = call; })`);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });
  return async (name, ...values) =>
    fromWire(await page.evaluate(([n, v]) => window.call(n, v), [name, toWire(values)]));
}
