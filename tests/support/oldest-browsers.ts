/** Takes from a page and its workers every API that one of the oldest supported browsers lacks, by MDN's data. */
import { createRequire } from 'node:module';
import { BROWSERS } from '../../src/gpu/browsers.ts';

const { api, javascript } = createRequire(import.meta.url)('@mdn/browser-compat-data');

function isIn({ __compat }, id, version) {
  return [__compat.support[id] ?? []]
    .flat()
    .filter((entry) => !entry.flags && !entry.prefix && !entry.alternative_name)
    .some(({ version_added: added, version_removed: removed }) => {
      const isBy = (since) => since && Number(since.replace('≤', '')) <= Number(version);
      return isBy(added) && !isBy(removed);
    });
}

/** As `[owner]` or `[owner, member]`. `mode` is `world` or `map`. */
export function lackedBy(mode) {
  const oldest = BROWSERS.filter((browser) => browser[mode]);
  const isLacked = (feature) => feature.__compat && oldest.some((browser) => !isIn(feature, browser.id, browser[mode]));
  return Object.entries({ ...api, ...javascript.builtins }).flatMap(([owner, members]) => {
    if (isLacked(members)) return [[owner]];
    const lacked = Object.keys(members).filter((name) => name !== '__compat' && isLacked(members[name]));
    return lacked.map((name) => [owner, name.replace(/_static$/, '')]);
  });
}

/** Runs in the page or a worker. An early adapter has its facts in other places. */
function remove(lacked) {
  const adapter = globalThis.GPUAdapter?.prototype;
  const info = adapter && Object.getOwnPropertyDescriptor(adapter, 'info').get;
  for (const [owner, member] of lacked) {
    const holders = member ? [globalThis[owner], globalThis[owner]?.prototype] : [globalThis];
    for (const holder of holders) if (holder) Reflect.deleteProperty(holder, member ?? owner);
  }
  if (!adapter) return;
  Object.defineProperty(adapter, 'isFallbackAdapter', { value: true });
  adapter.requestAdapterInfo = async function () {
    return info.call(this);
  };
}

export async function imposeOldest(context, mode) {
  const script = `(${remove})(${JSON.stringify(lackedBy(mode))});`;
  await context.addInitScript(script);
  await context.route(/worker[\w-]*\.js$/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: script + (await response.text()) });
  });
}
