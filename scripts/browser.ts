/** Finds or installs a Chromium, and launches it with WebGPU in software. Tests and benchmarks share it. */
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Browser, chromium } from 'playwright-core';

const SOFTWARE_GPU_FLAGS = [
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
];

const FLAGS = [
  '--enable-unsafe-webgpu',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

/** Where the commands would be, if they are installed. */
export function onPath(commands: string[]): string[] {
  return (process.env.PATH ?? '').split(delimiter).flatMap((folder) => commands.map((name) => join(folder, name)));
}

function installedBrowser(): string | undefined {
  return [
    ...onPath(COMMANDS),
    '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
    join(process.env.PROGRAMFILES ?? '/', 'Google/Chrome/Application/chrome.exe'),
    chromium.executablePath(),
  ].find(existsSync);
}

/** The `WILDWALK_BROWSER` setting, then a browser that is installed, then one from npm or Playwright's download. */
export async function findBrowser(): Promise<string> {
  const chosen = process.env.WILDWALK_BROWSER;
  if (chosen && !existsSync(chosen)) throw new Error(`WILDWALK_BROWSER names ${chosen}, which does not exist`);
  const found = chosen || installedBrowser();
  if (found) return found;
  if (process.platform === 'linux' && process.arch === 'x64') {
    return (await import('@sparticuz/chromium')).default.executablePath();
  }
  execFileSync(process.execPath, ['node_modules/playwright-core/cli.js', 'install', 'chromium'], { stdio: 'inherit' });
  return chromium.executablePath();
}

/** `WILDWALK_GPU=hardware` leaves the choice of adapter to the browser. */
export async function launchBrowser(flags: string[] = []): Promise<Browser> {
  const adapterFlags = process.env.WILDWALK_GPU === 'hardware' ? [] : SOFTWARE_GPU_FLAGS;
  return chromium.launch({ executablePath: await findBrowser(), args: [...FLAGS, ...adapterFlags, ...flags] });
}
