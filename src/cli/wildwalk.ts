#!/usr/bin/env node
/** The command line. A result goes to standard output, and all else to standard error. */
import { existsSync } from 'node:fs';
import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { COURSE_DEFAULTS, generateCourse, LENGTH_RANGE_METRES } from '../game/course/generate.ts';
import { SEARCHES } from '../game/course/search.ts';
import { readAreas } from '../game/files/areas.ts';
import { toGameFile } from '../game/files/game-file.ts';
import { openGame, readText } from '../game/files/open.ts';
import { type Game, GOAL_COUNT } from '../game/game.ts';
import { hazardLines } from '../game/hazards.ts';
import { SAMPLE_GAMES } from '../game/samples.ts';
import { ALGORITHM_NAMES, solve } from '../game/transposition/match.ts';
import { checkProblem } from '../game/transposition/problem.ts';
import { transposeGame } from '../game/transposition/transpose.ts';
import { parsePosition } from '../geo/coordinates.ts';
import type { Polygon } from '../geo/polygon.ts';
import { messageOf } from '../map/files/bytes.ts';
import { parseJson } from '../map/files/checked.ts';
import { BUNDLED_PLACES, DEFAULT_PLACE } from '../map/sources/places.ts';
import { DEFAULT_SETTINGS } from '../world/settings.ts';
import { printExport } from './export.ts';
import { locateNamed, numberFrom, openNamedMap, readNamed, warn } from './inputs.ts';
import { DEFAULT_PORT, serve } from './serve.ts';

const MAP_HELP = `${[...BUNDLED_PLACES.keys()].join(', ')}, live, an OSM file, a folder or URL template of tiles, or a PMTiles archive`;
const MAX_EXPORT_METRES = 5000;

const program = new Command('wildwalk')
  .description('Turns real streets into a game world.')
  .version(version)
  .showSuggestionAfterError(false);

const withMap = (command: Command, argument = '<map>'): Command =>
  command
    .argument(argument, MAP_HELP)
    .option(
      '--elevation <file-or-tiles>',
      'SRTM .hgt or .hgt.zip, or Terrarium tiles; may be repeated',
      (name, names: string[] = []) => [...names, name],
    );
const at = (): Option => new Option('--at <lat,lon>', 'a position').argParser(parsePosition);
const seed = (): Option =>
  new Option('--seed <n>', 'the same seed gives the same result')
    .argParser(numberFrom(-Number.MAX_SAFE_INTEGER, Number.MAX_SAFE_INTEGER, 'whole number'))
    .default(0);
const algorithm = (): Option =>
  new Option('--algorithm <name>', 'how to search').choices(ALGORITHM_NAMES).default('auto');

const withLimits = (command: Command): Command =>
  command
    .option('--step-free', 'no steps, stiles, or steep or rough ways, as far as the map tells')
    .option('--avoid <areas.geojson>', 'polygons that no goal and no route may lie in');

async function areasIn(name: string | undefined): Promise<Polygon[] | undefined> {
  return name === undefined ? undefined : readAreas(await readNamed(name), warn);
}

function tell(game: Game, notes: string[]): void {
  for (const line of [...notes, ...(game.hazards ? hazardLines(game.hazards) : [])]) warn(line);
}

function print(result: object): void {
  console.log(JSON.stringify(result));
}

function showProgress(done: number): void {
  if (process.stderr.isTTY) process.stderr.write(done < 1 ? `${Math.floor(done * 100)}%\r` : '    \r');
}

withMap(program.command('serve').description('serve the app on loopback, and print its address'), '[map]')
  .option('--port <n>', `${DEFAULT_PORT} if that is free; 0 for any`, numberFrom(0, 65535, 'whole number'))
  .action(async (name, { elevation, port }) => {
    console.log(
      await serve(name || elevation ? await openNamedMap(name ?? DEFAULT_PLACE, elevation) : undefined, port),
    );
  });

withMap(
  program.command('export').description('print a map as GeoJSON; with --at, the part around there and its plants'),
)
  .addOption(at())
  .option('--radius <m>', `around --at (default: ${DEFAULT_SETTINGS.radiusMetres})`, numberFrom(1, MAX_EXPORT_METRES))
  .option('--density <share>', 'of the vegetation', numberFrom(0, 1), DEFAULT_SETTINGS.density)
  .option('--lushness <share>', 'of the ground that is not meadow', numberFrom(0, 1), DEFAULT_SETTINGS.lushness)
  .addOption(
    new Option('--biomes <mode>', 'how biomes are chosen')
      .choices(['balanced', 'natural'])
      .default(DEFAULT_SETTINGS.biomes),
  )
  .action(async (name, options) => {
    if (options.radius && !options.at) throw new Error('--radius needs --at LAT,LON');
    await printExport(locateNamed(name, options.elevation), options);
  });

withMap(withLimits(program.command('course').description('generate an orienteering course, and print its game file')))
  .addOption(at().makeOptionMandatory())
  .option(
    '--goals <n>',
    'how many',
    numberFrom(GOAL_COUNT.least, GOAL_COUNT.most, 'whole number'),
    COURSE_DEFAULTS.goals,
  )
  .option(
    '--length <m>',
    'of the tour on foot',
    numberFrom(LENGTH_RANGE_METRES.least, LENGTH_RANGE_METRES.most),
    COURSE_DEFAULTS.lengthMetres,
  )
  .option('--spacing <m>', 'the mean distance over all pairs of goals', numberFrom(1, LENGTH_RANGE_METRES.most))
  .option('--tags <words>', 'of which each goal’s name or kind holds one')
  .addOption(
    new Option('--search <name>', 'how to choose the goals').choices(Object.keys(SEARCHES)).default('annealing'),
  )
  .addOption(seed())
  .action(async (name, { elevation, length, spacing, avoid, ...request }) => {
    const avoidAreas = await areasIn(avoid);
    const { game, notes } = await generateCourse(await openNamedMap(name, elevation), {
      ...request,
      lengthMetres: length,
      spacingMetres: spacing,
      avoidAreas,
    });
    tell(game, notes);
    print(toGameFile(game));
  });

withMap(
  withLimits(program.command('transpose'))
    .description('move a game to another place, and print its game file')
    .argument('<game>', `a game file, or ${[...SAMPLE_GAMES.keys()].join(', ')}`),
)
  .addOption(at().makeOptionMandatory())
  .addOption(algorithm())
  .addOption(new Option('--cost <kind>', 'what is kept equal').choices(['distance', 'time']).default('distance'))
  .addOption(seed())
  .action(async (gameName, name, { elevation, avoid, ...request }) => {
    const avoidAreas = await areasIn(avoid);
    if (!SAMPLE_GAMES.has(gameName) && !existsSync(gameName))
      throw new Error(
        `${gameName}: there is no such file, and the sample games are ${[...SAMPLE_GAMES.keys()].join(', ')}`,
      );
    const original = SAMPLE_GAMES.get(gameName) ?? (await openGame(await readNamed(gameName), warn));
    const {
      game,
      notes,
      counterparts: _,
      ...transposition
    } = await transposeGame(await openNamedMap(name, elevation), original, {
      ...request,
      avoidAreas,
      onProgress: showProgress,
    });
    tell(game, notes);
    const file = toGameFile(game);
    print({ ...file, wildwalk: { ...file.wildwalk, transposition: { ...transposition, legs: undefined } } });
  });

program
  .command('match')
  .description('map the goals of one weighted graph to places in another')
  .argument('<problem.json>', '{"target": [[…]], "space": [[…]]}')
  .addOption(algorithm())
  .addOption(seed())
  .action(async (name, options) => {
    const problem = await readText(await readNamed(name), (text) => checkProblem(parseJson(text)));
    print(await solve(problem, { ...options, onProgress: showProgress }));
  });

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

await program.parseAsync().catch((error) => {
  console.error(`error: ${messageOf(error).replace(/\s*[\r\n]\s*/g, ' ')}`);
  process.exitCode = 1;
});
