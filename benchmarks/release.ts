/** An earlier release, built beside the working tree from git's history, for measurements that compare with it. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const RELEASE = '9272d1d';

/** Its folder. It is built once, with the dependencies of its own lock file. */
export function builtRelease(): string {
  const folder = join(tmpdir(), `wildwalk-${RELEASE}`);
  if (existsSync(join(folder, 'dist/types'))) return folder;
  console.error(`Building release ${RELEASE} in ${folder}…`);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const input = execFileSync('git', ['archive', RELEASE], { maxBuffer: 2 ** 28 });
  execFileSync('tar', ['-x'], { cwd: folder, input });
  execFileSync('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], { cwd: folder });
  execFileSync('npm', ['run', 'build'], { cwd: folder });
  return folder;
}

export function programIn(folder: string): string {
  return join(folder, 'dist/cli/wildwalk.js');
}
