/** Runs the functions of `gpu-page.ts` in a browser, for the tests of one file. A broken GPU rule fails the call. */
import { createServer } from 'vite';
import { afterAll, beforeAll } from 'vitest';
import { launchBrowser } from '../../scripts/browser.ts';
import { launchFirefox } from '../../scripts/firefox.ts';
import { enforceGpuRules } from './gpu-rules.ts';
import { fromWire, toWire } from './wire.ts';

/** The `firefox` project runs the same tests there. */
export const isFirefox = process.env.WILDWALK_ENGINE === 'firefox';

export function useGpu() {
  let server, browser, page;
  const errors = [];
  beforeAll(async () => {
    const optimizeDeps = { entries: ['tests/support/gpu-page.ts'] };
    server = await createServer({
      server: { port: 0, watch: null, hmr: false },
      optimizeDeps,
      cacheDir: `node_modules/.vite-gpu-${process.env.VITEST_POOL_ID}`,
      logLevel: 'warn',
    });
    await server.listen();
    browser = await (isFirefox ? launchFirefox() : launchBrowser());
    page = await browser.newPage();
    page.on('console', (message) => message.text().startsWith('GPU rule') && errors.push(message.text()));
    await page.goto(`${server.resolvedUrls.local[0]}places/LICENSE.txt`);
    await page.evaluate(enforceGpuRules);
    await page.evaluate(`import('/tests/support/gpu-page.ts').then(({ call }) => { window.call = call; })`);
  });
  afterAll(async () => {
    await browser?.close();
    await server?.close();
  });
  return async (name, ...values) => {
    const result = await page.evaluate(([n, v]) => window.call(n, v), [name, toWire(values)]);
    if (errors.length > 0) throw new Error(errors.splice(0).join('\n'));
    return fromWire(result);
  };
}
