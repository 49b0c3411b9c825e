import { cpSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import sirv from 'sirv';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { Client, hostApp } from '../scripts/hosted.ts';
import { serveApp } from '../scripts/served.ts';
import { generateCourse } from '../src/library/games.ts';
import { referenceWorld } from '../src/library/reference.ts';
import { run, useFolder } from './support/cli.ts';
import { ASTANA, openPlace } from './support/data.ts';
import { keepPicture, press, sees, usePhone, walkTo, withGps } from './support/phone.ts';
import { startServer } from './support/server.ts';

const { folder, write } = useFolder();
const open = usePhone();
const lock = JSON.parse(readFileSync('package-lock.json', 'utf8'));

/** npm works from the cache that installing this project filled, so no registry is asked. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([key]) => !/^(NODE_ENV|VITEST|npm_(package|lifecycle|config_local))/.test(key)),
  ),
  npm_config_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
};

async function outputOf(cwd, program, ...values) {
  const { code, stdout, stderr } = await run(program, values, { cwd, env });
  expect(code, stdout + stderr).toBe(0);
  return stdout;
}

const tool = (name, ...values) => [resolve('node_modules/.bin', name), ...values];

/** A copy of the project as a fresh clone has it, so that nothing here rebuilds what other tests are using. */
const source = join(folder, 'source');
beforeAll(async () => {
  cpSync('.', source, { recursive: true, filter: (path) => !/^(node_modules|dist|\.git)$/.test(path) });
  await outputOf(source, 'git', 'init');
  await outputOf(source, 'git', 'add', '.');
  await outputOf(
    source,
    'git',
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@localhost',
    '-c',
    'commit.gpgsign=false',
    'commit',
    '-m',
    'Copy',
  );
});

async function packed() {
  cpSync('dist', join(source, 'dist'), { recursive: true });
  return join(source, (await outputOf(source, 'npm', 'pack', '--ignore-scripts')).trim().split('\n').at(-1));
}

describe.each([
  ['tarball', packed],
  ['git', () => `git+${pathToFileURL(source)}`],
])('the package, installed from %s', (name, specOf) => {
  const home = join(folder, name);
  const installed = join(home, 'node_modules/wildwalk');
  const wildwalk = async (...values) =>
    JSON.parse(await outputOf(home, join(home, 'node_modules/.bin/wildwalk'), ...values));

  beforeAll(async () => {
    mkdirSync(home);
    write(`${name}/package.json`, '{ "type": "module" }');
    // The versions that are in the cache.
    const packages = Object.entries(lock.packages).filter(([path, { dev }]) => path !== '' && !dev);
    write(`${name}/package-lock.json`, JSON.stringify({ lockfileVersion: 3, packages: Object.fromEntries(packages) }));
    await outputOf(home, 'npm', 'install', await specOf());
  });

  test('holds the app, the library with its types and the licences, and no tests or sources', () => {
    const files = readdirSync(installed, { recursive: true });
    const wanted = [
      'LICENSE',
      'dist/app/benchmarks/index.html',
      'dist/app/licenses.txt',
      'dist/app/places/LICENSE.txt',
      'dist/library/licenses.txt',
      'dist/types/library/index.d.ts',
    ];
    expect(files).toEqual(expect.arrayContaining(wanted));
    expect(files.filter((path) => /^(tests|src|benchmarks)|\.(hgt|pbf|gpx)/.test(path))).toEqual([]);
    for (const bundle of ['app', 'library']) {
      const licences = readFileSync(join(installed, 'dist', bundle, 'licenses.txt'), 'utf8');
      for (const library of ['earcut', 'flatbush', 'fast-xml-parser', 'pmtiles', 'comlink'])
        expect(licences).toContain(`## ${library} `);
    }
  });

  test('hosts the app and the API with no compiler, and its library holds no server', async () => {
    const host = await hostApp(
      ['--database', join(home, 'server.sqlite')],
      {},
      join(installed, 'dist/cli/wildwalk.js'),
    );
    onTestFinished(() => host.stop());
    expect([(await fetch(host.url)).status, (await Client.signedUp(host.url, 'Player')).token]).toEqual([
      200,
      expect.any(String),
    ]);
    expect(readFileSync(join(installed, 'dist/library/wildwalk.js'), 'utf8')).not.toMatch(/api\/v1|create table/);
  });

  test('runs every command on the bundled places', async () => {
    const course = await wildwalk('course', 'astana', '--at', '51.157,71.424');
    const copy = await wildwalk(
      'transpose',
      write('course.json', JSON.stringify(course)),
      'montevideo',
      '--at',
      '-34.8835,-56.1605',
    );
    expect([course.features.length, copy.features.length]).toEqual([5, 5]);
    expect((await wildwalk('export', 'montevideo')).features.length).toBeGreaterThan(1000);
    expect(
      (await wildwalk('match', write('problem.json', '{"target": [[0,3],[0,0]], "space": [[0,9],[4,0]]}'))).mapping,
    ).toEqual([1, 0]);
    const { url, stop } = await serveApp(['montevideo'], join(installed, 'dist/cli/wildwalk.js'));
    onTestFinished(stop);
    const { place } = await (await fetch(`${url}config.json`)).json();
    expect([(await fetch(url)).status, (await fetch(url + place.sources.map.file)).status]).toEqual([200, 200]);
  });

  if (name !== 'tarball') return;

  test('exports the released names, with types', async () => {
    const names = await outputOf(
      home,
      process.execPath,
      '-e',
      'import("wildwalk").then((all) => console.log(Object.keys(all).join()))',
    );
    expect(names.trim()).toBe(
      'SAMPLE_GAMES,fromGameFile,generateCourse,hazardLines,judgeRun,match,mountWorld,openMap,referenceWorld,toGameFile,transposeGame',
    );
    write(
      `${name}/typed.ts`,
      `import { type BiomeName, generateCourse, openMap, referenceWorld } from 'wildwalk';
       export const length: number = (await generateCourse(await openMap('astana'), { at: { lat: 0, lon: 0 } })).game.lengthMetres;
       const map = await openMap('astana');
       const own = referenceWorld(map, { biomeTable: [{ name: 'moon', colour: '#cccccc', density: 1, species: { boulder: 1 } }] });
       export const moon: 'moon' = await own.biomeAt({ lat: 0, lon: 0 });
       export const ours: BiomeName = await referenceWorld(map, { density: 1 }).biomeAt({ lat: 0, lon: 0 });
       // @ts-expect-error
       await openMap(7);`,
    );
    await outputOf(
      home,
      ...tool('tsc', '--noEmit', '--strict', '--module', 'nodenext', '--target', 'es2023', 'typed.ts'),
    );
  });

  test('runs the Node example', async () => {
    cpSync(join(installed, 'examples'), join(home, 'examples'), { recursive: true });
    expect(JSON.parse(await outputOf(home, process.execPath, 'examples/course.mjs')).features).toHaveLength(6);
  });

  test('runs the browser example through a bundler, and agrees with the CPU reference', async () => {
    cpSync(join(installed, 'examples/world'), join(home, 'page'), { recursive: true });
    await outputOf(home, ...tool('vite', 'build', 'page'));
    const files = sirv(join(home, 'page/dist'));
    const page = await open((await startServer((request, response) => void files(request, response))).url);
    const [reference, park] = [referenceWorld(await openPlace(ASTANA)), { lat: 51.1545, lon: 71.4215 }];
    await sees(
      page,
      `You are in the ${await reference.biomeAt(park)}, ${(await reference.heightAt(park)).toFixed(2)} m up. © OpenStreetMap`,
    );
    expect(page.workers()).toHaveLength(1);
    await press(page, 'Leave');
    await expect.poll(() => page.workers()).toEqual([]);
  });

  test('plays the example game to its end, by taps and then by GPS', async () => {
    cpSync(join(installed, 'examples/game'), join(home, 'game'), { recursive: true });
    await outputOf(home, ...tool('vite', 'build', 'game'));
    const files = sirv(join(home, 'game/dist'));
    const start = { lat: 51.15606, lon: 71.41939 };
    const site = await startServer((request, response) => void files(request, response));
    const page = await open(site.url, { ...withGps(start), viewport: { width: 390, height: 700 } });
    await sees(page, 'Power cells to find: 3');
    await sees(page, /You are in the (crystal field|glow wood|rust dunes)/);
    const metresShown = async () => Number.parseInt(await page.locator('#label').textContent(), 10);
    await expect.poll(metresShown).toBeGreaterThan(20);
    const before = await metresShown();
    await page.touchscreen.tap(195, 250);
    await expect.poll(async () => Math.abs((await metresShown()) - before)).toBeGreaterThan(5);
    await keepPicture(page, 'example-game');

    await press(page, 'Use GPS');
    await sees(page, 'GPS: good');
    await expect.poll(metresShown).toBe(before);
    // The cells are dropped anew around the device.
    await page.waitForTimeout(2000);
    const { game } = await generateCourse(await openPlace(ASTANA), {
      at: start,
      goals: 3,
      lengthMetres: 700,
      loop: true,
      seed: 1,
    });
    for (const [i, { position }] of game.goals.entries())
      await walkTo(page, position, () => page.getByText(i < 2 ? `to find: ${2 - i}` : 'You can fly home').isVisible());
  });

  test('reads Overpass from its inline worker, which sends the Referer that Overpass insists on', async () => {
    const files = sirv(join(installed, 'dist/library'));
    const site = await startServer((request, response) => void files(request, response));
    const overpass = await startServer(({ headers }) => (headers.referer ? '{"elements": []}' : { status: 406 }));
    const page = await open(`${site.url}/licenses.txt`);
    await page.evaluate(`import('/wildwalk.js').then(({ mountWorld }) =>
      mountWorld(document.createElement('canvas'), { map: '${overpass.url}/api/interpreter', at: { lat: 50, lon: 14 } }))`);
    await expect.poll(() => overpass.requests[0]?.headers).toMatchObject({ referer: `${site.url}/` });
  });
});
