/** Writes `licenses.txt` for the packages in a build. Vite's own list leaves out those that only a worker holds. */
import { readdirSync, readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

function noticeOf(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
    .map((file) => readFileSync(`${folder}/${file}`, 'utf8').trim());
  return [`## ${name} ${version}${license ? ` (${license})` : ''}`, ...texts].join('\n\n');
}

/** Give `gather` to the workers' builds, and both to the main one. `others` are packages that reach it by other ways. */
export function licences(others: string[] = []): { gather(): Plugin; write: Plugin } {
  const folders = new Set(others.map((name) => `node_modules/${name}`));
  return {
    gather: () => ({
      name: 'gather-licences',
      renderChunk(_, { moduleIds }) {
        for (const id of moduleIds) {
          const folder = /^[^\0]*node_modules\/(@[^/]+\/)?[^/]+/.exec(id)?.[0];
          if (folder) folders.add(folder);
        }
      },
    }),
    write: {
      name: 'write-licences',
      generateBundle() {
        const source = ['# Licences of the bundled packages', ...[...folders].map(noticeOf).sort()].join('\n\n');
        this.emitFile({ type: 'asset', fileName: 'licenses.txt', source });
      },
    },
  };
}
