/** Runs the built command line, and gives tests a folder of their own. */

import { execFile } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll } from 'vitest';

export function run(program, values, options = {}) {
  return new Promise((done) => {
    execFile(program, values, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      done({ code: error?.code ?? error?.signal ?? 0, stdout, stderr }),
    );
  });
}

export const wildwalk = (...values) => run(process.execPath, [resolve('dist/cli/wildwalk.js'), ...values]);

export function useFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'wildwalk-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const write = (name, contents) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
    return join(folder, name);
  };
  return { folder, write };
}
