import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

const IN_CHROMIUM = ['tests/e2e/*.test.ts', 'tests/gpu/*.test.ts', 'tests/package.test.ts'];
/** Those that compare each compute stage with its CPU twin. */
const TWINS = ['tests/gpu/reference.test.ts', 'tests/gpu/kernels.test.ts'];

const PROJECTS: TestProjectInlineConfiguration['test'][] = [
  { name: 'quick', include: ['tests/**/*.test.ts'], exclude: [...IN_CHROMIUM, 'tests/engines/**'] },
  { name: 'chromium', include: IN_CHROMIUM, globalSetup: 'tests/support/find-chromium.ts' },
  { name: 'firefox', include: [...TWINS, 'tests/engines/firefox.test.ts'], env: { WILDWALK_ENGINE: 'firefox' } },
  { name: 'postgres', include: ['tests/server/*.test.ts'], globalSetup: 'tests/support/postgres.ts' },
  { name: 'webkit', include: ['tests/engines/webkit.test.ts'] },
];

const PATIENCE = { expect: { poll: { timeout: 60_000 } }, testTimeout: 240_000, hookTimeout: 240_000 };

export default defineConfig({
  test: {
    globalSetup: 'tests/support/setup.ts',
    // A software GPU takes every core that it finds, so more would only get in each other's way.
    maxWorkers: 2,
    projects: PROJECTS.map((project) => ({ test: { ...PATIENCE, ...project } })),
  },
});
