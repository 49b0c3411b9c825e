import { resolve } from 'node:path';
import { defineConfig, normalizePath, type UserConfig } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';
import { bareShaders } from './scripts/bare-shaders.ts';
import { groupOfImports } from './scripts/first-modules.ts';
import { licences } from './scripts/licences.ts';
import { contentSecurityPolicy } from './scripts/security-policy.ts';
import { BROWSERS } from './src/gpu/browsers.ts';

/** Syntax and styles are lowered, and prefixed, for the oldest browsers. */
const target = BROWSERS.flatMap((browser) => (browser.target ? browser.target + browser.map : []));

const ofApp = licences(['workbox-core']);
const ofLibrary = licences();

const offline = VitePWA({
  injectRegister: false,
  manifest: {
    name: 'Wildwalk',
    short_name: 'Wildwalk',
    description: 'Turns the real streets around you into a game world.',
    theme_color: '#a9d6f2',
    background_color: '#a9d6f2',
    icons: [192, 512].flatMap((side) =>
      ['any', 'maskable'].map((purpose) => ({
        src: `icon-${side}.png`,
        sizes: `${side}x${side}`,
        type: 'image/png',
        purpose,
      })),
    ),
  },
  workbox: {
    globPatterns: ['**/*.{html,js,css,svg,gz}'],
    ignoreURLParametersMatching: [/./],
    navigateFallback: null,
    clientsClaim: true,
    inlineWorkboxRuntime: true,
    // The host may change its settings and the map that it serves without a new build. Tiles have a store of their own.
    runtimeCaching: [
      {
        urlPattern: /\/config\.json$|\/data\/\w+\/[^/]+$/,
        handler: 'NetworkFirst',
        options: { cacheName: 'wildwalk-host', networkTimeoutSeconds: 3, expiration: { maxEntries: 8 } },
      },
    ],
  },
});

/** By `--mode`. Any other mode is the app, with the benchmark page. */
const BUILDS: Record<string, UserConfig> = {
  cli: { build: { ssr: 'src/cli/wildwalk.ts', outDir: 'dist/cli', copyPublicDir: false, target: 'node20' } },
  // One bundle with its worker inside, so that it works in Node, in a plain page and through any bundler.
  library: {
    publicDir: false,
    assetsInclude: '**/*.gz',
    resolve: { alias: [{ find: /\?worker$/, replacement: '?worker&inline' }] },
    plugins: [bareShaders(), ofLibrary.gather(), ofLibrary.write],
    worker: {
      format: 'es',
      plugins: () => [ofLibrary.gather()],
      rolldownOptions: { output: { codeSplitting: false } },
    },
    build: {
      outDir: 'dist/library',
      target: [...target, 'node20'],
      // The glTF library's reader of files from disk, which is not used.
      rolldownOptions: {
        onLog: (level, log, report) =>
          /externalized.*gltf-transform/.test(log.message) ? undefined : report(level, log),
      },
      lib: { entry: 'src/library/index.ts', formats: ['es'], fileName: 'wildwalk' },
    },
  },
};

const APP: UserConfig = {
  plugins: [bareShaders(), contentSecurityPolicy(), offline, ofApp.gather(), ofApp.write],
  worker: {
    format: 'es',
    plugins: () => [ofApp.gather()],
    // WebKit runs a worker's entry a second time when a chunk imports from it, so it must export nothing.
    rolldownOptions: {
      output: {
        codeSplitting: { groups: [{ name: 'jobs', tags: ['$initial'], test: /^(?!.*(worker\.ts|maplibre))/ }] },
      },
    },
  },
  build: {
    outDir: 'dist/app',
    target,
    // MapLibre is large, and loads only with a 2D map.
    chunkSizeWarningLimit: 1200,
    rolldownOptions: {
      input: ['index.html', 'benchmarks/index.html', 'benchmarks/maplibre.html'],
      output: {
        codeSplitting: {
          groups: [{ debugName: 'app', name: groupOfImports(normalizePath(resolve('src/ui/main.tsx')), 'app') }],
        },
      },
    },
  },
};

export default defineConfig(({ mode }) => ({
  base: './',
  appType: 'mpa',
  server: { host: '127.0.0.1' },
  preview: { host: '127.0.0.1' },
  ...(BUILDS[mode] ?? APP),
}));
