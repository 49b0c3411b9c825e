/** WebKitGTK's MiniBrowser on a virtual screen, driven through the few WebDriver routes that a test needs. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer } from 'node:net';
import { expect, onTestFinished } from 'vitest';
import { onPath } from '../../scripts/browser.ts';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export async function openWebKit(home) {
  if (!['WebKitWebDriver', 'xvfb-run'].every((command) => onPath([command]).some(existsSync)))
    throw new Error('This needs WebKitGTK. On Debian: apt-get install webkit2gtk-driver xvfb xauth');
  const port = await freePort();
  const env = { ...process.env, XDG_DATA_HOME: home, XDG_CACHE_HOME: home, NO_AT_BRIDGE: '1' };
  const driver = spawn('xvfb-run', ['-a', 'WebKitWebDriver', '--host=127.0.0.1', `--port=${port}`], {
    env,
    detached: true,
    stdio: 'ignore',
  });
  onTestFinished(() => void process.kill(-driver.pid));
  const send = async (path, body) => {
    const response = await fetch(
      `http://127.0.0.1:${port}${path}`,
      body && { method: 'POST', body: JSON.stringify(body) },
    );
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  await expect.poll(() => send('/status')).toBeDefined();
  const { sessionId } = await send('/session', { capabilities: {} });
  const command = (path, body) => send(`/session/${sessionId}/${path}`, body);
  const evaluate = (script, ...args) => command('execute/sync', { script: `return (${script})(...arguments)`, args });
  await command('window/rect', { width: 450, height: 900 });
  return {
    command,
    evaluate,
    sees: (pattern) => expect.poll(() => evaluate(() => document.body.textContent)).toMatch(pattern),
    /** A real click on the last button that holds the text, once there is one that takes it. */
    async press(text) {
      const click = async () => {
        const value = `(//button[contains(., "${text}") and not(@disabled)])[last()]`;
        const [id] = Object.values(await command('element', { using: 'xpath', value }));
        return command(`element/${id}/click`, {});
      };
      await expect
        .poll(click)
        .toBeNull()
        .catch(async (cause) => {
          throw new Error(`"${text}" cannot be pressed among: ${await evaluate(() => document.body.textContent)}`, {
            cause,
          });
        });
    },
  };
}
