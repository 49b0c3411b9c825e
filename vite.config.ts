import { defineConfig } from 'vite';

/** `vite build` makes the app in `dist/app`; with `--ssr`, the command line in `dist/cli`. */
export default defineConfig(({ isSsrBuild }) => ({
  base: './',
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  worker: { format: 'es' },
  build: isSsrBuild
    ? { outDir: 'dist/cli', copyPublicDir: false, target: 'node20', rolldownOptions: { input: 'src/cli/wildwalk.ts' } }
    : { outDir: 'dist/app', target: 'es2023' },
}));
