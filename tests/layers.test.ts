import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { expect, test } from 'vitest';
import { STAGE_NAMES } from '../src/compute/chunk-computer.ts';

/** What each folder of `src` stands on. It may import from those, and from all that they stand on. */
const STANDS_ON = {
  geo: [],
  gpu: [],
  map: ['geo'],
  walk: ['map'],
  world: ['map', 'gpu'],
  structures: ['world'],
  compute: ['world'],
  render: ['compute', 'structures'],
  game: ['walk', 'compute'],
  worker: ['game', 'structures'],
  view: ['worker', 'render'],
  api: ['game'],
  server: ['api'],
  play: ['view', 'api'],
  online: ['play'],
  ui: ['online'],
  cli: ['server'],
  library: ['play'],
};

const below = (layer) => [layer, ...STANDS_ON[layer].flatMap(below)];
const layerOf = (path) => relative('src', path).split(sep)[0];
const sources = readdirSync('src', { recursive: true })
  .filter((name) => /\.tsx?$/.test(name))
  .map((name) => ({ path: join('src', name), text: readFileSync(join('src', name), 'utf8') }));

test('imports run one way', () => {
  const imports = sources.flatMap(({ path, text }) =>
    [...text.matchAll(/(?:from |import\()'(\.[^']*\.tsx?)[?']/g)].map(([, to]) => [path, join(dirname(path), to)]),
  );
  expect(imports.length).toBeGreaterThan(500);
  expect(imports.filter(([from, to]) => !below(layerOf(from)).includes(layerOf(to)))).toEqual([]);
});

test('what runs in a worker and in Node uses no DOM', () => {
  const usesDom = ({ path, text }) => below('game').includes(layerOf(path)) && /\b(document|window)\.\w/.test(text);
  expect(sources.filter(usesDom).map(({ path }) => path)).toEqual([]);
});

test('every compute shader has a host file and a CPU reference of its name', () => {
  const names = readdirSync('wgsl/compute').map((name) => name.replace('.wgsl', ''));
  expect(names.toSorted()).toEqual([...STAGE_NAMES, 'cull', 'grass', 'animals', 'air', 'horizon', 'score'].sort());
  expect(
    names
      .flatMap((name) => [`src/compute/${name}.ts`, `src/compute/reference/${name}.ts`])
      .filter((path) => !existsSync(path)),
  ).toEqual([]);
});

test('the built command line imports only what an installed package has', () => {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const built = readdirSync('dist/cli', { recursive: true }).filter((name) => name.endsWith('.js'));
  const packages = built.flatMap((name) =>
    [
      ...readFileSync(join('dist/cli', name), 'utf8').matchAll(
        /(?:^import .* from |import\()"(?!node:|\.)((?:@[^/"]+\/)?[^/"]+)/gm,
      ),
    ].map((found) => found[1]),
  );
  expect([packages.includes('kysely'), packages.filter((name) => !dependencies[name])]).toEqual([true, []]);
});
