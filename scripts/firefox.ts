/** Launches Firefox with WebGPU through wgpu, on Mesa's software Vulkan driver. It draws faster than SwiftShader does. */
import { existsSync, readdirSync } from 'node:fs';
import puppeteer, { type Browser } from 'puppeteer-core';
import { onPath } from './browser.ts';

const VULKAN_DRIVERS = '/usr/share/vulkan/icd.d';
/** Nothing listens there, so Firefox reaches nobody. Loopback does not go through a proxy. */
const CLOSED_PROXY = { host: '127.0.0.1', port: 9 };

const PREFERENCES = {
  'dom.webgpu.enabled': true,
  'dom.webgpu.allow-in-parent': true,
  'gfx.webgpu.ignore-blocklist': true,
  'network.proxy.type': 1,
  'network.proxy.http': CLOSED_PROXY.host,
  'network.proxy.http_port': CLOSED_PROXY.port,
  'network.proxy.ssl': CLOSED_PROXY.host,
  'network.proxy.ssl_port': CLOSED_PROXY.port,
  'network.proxy.failover_direct': false,
  'network.proxy.allow_bypass': false,
};

export function launchFirefox(): Promise<Browser> {
  const executablePath = onPath(['firefox-esr', 'firefox']).find(existsSync);
  const lavapipe = existsSync(VULKAN_DRIVERS) && readdirSync(VULKAN_DRIVERS).find((name) => name.startsWith('lvp_icd'));
  if (!executablePath || !lavapipe)
    throw new Error('This needs Firefox and lavapipe. On Debian: apt-get install firefox-esr mesa-vulkan-drivers');
  return puppeteer.launch({
    browser: 'firefox',
    executablePath,
    env: { ...process.env, VK_ICD_FILENAMES: `${VULKAN_DRIVERS}/${lavapipe}` },
    extraPrefsFirefox: PREFERENCES,
  });
}
