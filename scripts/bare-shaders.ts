/** Builds shaders without their comments and indents. Their lines stay, so that a compiler's message still finds the source. */
import { readFileSync } from 'node:fs';
import type { Plugin } from 'vite';

export function bareShaders(): Plugin {
  return {
    name: 'bare-shaders',
    apply: 'build',
    enforce: 'pre',
    load(id) {
      if (!id.endsWith('.wgsl?raw')) return undefined;
      const wgsl = readFileSync(id.slice(0, -'?raw'.length), 'utf8').replace(/^ +| *\/\/.*/gm, '');
      return { code: `export default ${JSON.stringify(wgsl)}`, moduleType: 'js' };
    },
  };
}
