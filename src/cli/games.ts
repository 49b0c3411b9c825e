/** The commands that make, move, print and judge games. Large readers and writers load only for their own command. */
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import {
  COURSE_DEFAULTS,
  LENGTH_RANGE_METRES,
  ORDERS,
  SEARCH_NAMES,
  WALKING_RANGE_MINUTES,
} from '../game/course/brief.ts';
import { generateCourse } from '../game/course/generate.ts';
import { measurePlan } from '../game/course/measure.ts';
import { readAreas } from '../game/files/areas.ts';
import { toGameFile } from '../game/files/game-file.ts';
import type { Offer } from '../game/files/open.ts';
import { openGame, readText } from '../game/files/read.ts';
import { DIFFICULTIES, type Game, GOAL_COUNT, labelOf, SCORE } from '../game/game.ts';
import { hazardLines } from '../game/hazards.ts';
import { PAPERS, SCALE_RANGE } from '../game/print/layout.ts';
import { judgeRun } from '../game/runs/judge.ts';
import { SAMPLE_GAMES } from '../game/samples.ts';
import { ALGORITHM_NAMES, solve } from '../game/transposition/match.ts';
import { checkProblem } from '../game/transposition/problem.ts';
import { transposeGame } from '../game/transposition/transpose.ts';
import type { Polygon } from '../geo/polygon.ts';
import { parseJson } from '../map/files/checked.ts';
import { numberFrom, openNamedMap, readNamed, warn } from './inputs.ts';
import { atOption, seedOption, withLimits, withMap } from './options.ts';

const SAMPLE_NAMES = [...SAMPLE_GAMES.keys()].join(', ');
const GAME_HELP = `a game file, or ${SAMPLE_NAMES}`;

function algorithmOption(): Option {
  return new Option('--algorithm <name>', 'how to search').choices(ALGORITHM_NAMES).default('auto');
}

async function areasIn(name: string | undefined): Promise<Polygon[] | undefined> {
  return name === undefined ? undefined : readAreas(await readNamed(name), warn);
}

async function gameNamed(name: string): Promise<Game> {
  if (!SAMPLE_GAMES.has(name) && !existsSync(name))
    throw new Error(`${name}: there is no such file, and the sample games are ${SAMPLE_NAMES}`);
  return SAMPLE_GAMES.get(name) ?? openGame(await readNamed(name), warn);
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

function chosen(offers: Offer[], title: string | undefined, file: string): Offer {
  const titles = offers.map((offer) => `“${offer.title}”`).join(', ');
  const offer = title === undefined ? offers[0] : offers.find((other) => other.title === title);
  if (!offer) throw new Error(`${file}: it holds no course “${title}”, but ${titles}`);
  if (title === undefined && offers.length > 1)
    warn(`${file}: it holds ${titles}. This is the first; choose with --course`);
  return offer;
}

function addCourse(program: Command): void {
  const { least, most } = LENGTH_RANGE_METRES;
  withMap(withLimits(program.command('course').description('generate an orienteering course, and print its game file')))
    .addOption(atOption().makeOptionMandatory())
    .option(
      '--goals <n>',
      `how many (default: ${COURSE_DEFAULTS.goals})`,
      numberFrom(GOAL_COUNT.least, GOAL_COUNT.most, 'whole number'),
    )
    .option('--length <m>', `of the tour on foot (default: ${COURSE_DEFAULTS.lengthMetres})`, numberFrom(least, most))
    .option(
      '--minutes <n>',
      'of walking, in place of a length',
      numberFrom(WALKING_RANGE_MINUTES.least, WALKING_RANGE_MINUTES.most),
    )
    .option('--loop', 'start and finish at --at')
    .addOption(new Option('--difficulty <level>', 'default: as hard as can be').choices(DIFFICULTIES))
    .addOption(new Option('--order <kind>', 'of the goals').choices(ORDERS).default('free'))
    .option('--score <minutes>', 'a score course with this time limit', numberFrom(1, SCORE.mostMinutes))
    .option('--spacing <m>', 'the mean distance over all pairs of goals', numberFrom(1, most))
    .option('--tags <words>', 'of which each goal’s name or kind holds one')
    .addOption(new Option('--search <name>', 'how to choose the goals').choices(SEARCH_NAMES).default('annealing'))
    .addOption(seedOption())
    .action(async (name, { elevation, length, minutes, score, spacing, avoid, ...request }) => {
      const avoidAreas = await areasIn(avoid);
      const { game, notes } = await generateCourse(await openNamedMap(name, elevation), {
        ...request,
        lengthMetres: length,
        walkingMinutes: minutes,
        scoreMinutes: score,
        spacingMetres: spacing,
        avoidAreas,
      });
      tell(game, notes);
      print(toGameFile(game));
    });
}

function addImport(program: Command): void {
  const command = program
    .command('import')
    .description('measure a course from another tool on a map, and print its game file')
    .argument('<file>', 'GPX, KML, KMZ, IOF XML 3.0, CSV or GeoJSON');
  withMap(withLimits(command))
    .option('--course <name>', 'which of a file’s courses')
    .action(async (file, name, { elevation, course, stepFree, avoid }) => {
      const { openCourses } = await import('../game/files/open.ts');
      const plan = await chosen(await openCourses(await readNamed(file), warn), course, file).open();
      const limits = { stepFree: stepFree ?? plan.stepFree, avoidAreas: (await areasIn(avoid)) ?? plan.avoidAreas };
      const { game, notes } = await measurePlan(await openNamedMap(name, elevation), { ...plan, ...limits });
      tell(game, notes);
      print(toGameFile(game));
    });
}

function addTranspose(program: Command): void {
  withMap(
    withLimits(program.command('transpose'))
      .description('move a game to another place, and print its game file')
      .argument('<game>', GAME_HELP),
  )
    .addOption(atOption().makeOptionMandatory())
    .addOption(algorithmOption())
    .addOption(new Option('--cost <kind>', 'what is kept equal').choices(['distance', 'time']).default('distance'))
    .addOption(seedOption())
    .action(async (gameName, name, { elevation, avoid, ...options }) => {
      const request = { ...options, avoidAreas: await areasIn(avoid), onProgress: showProgress };
      const original = await gameNamed(gameName);
      const moved = await transposeGame(await openNamedMap(name, elevation), original, request);
      const { game, notes, cost, difference, percent, difficulty } = moved;
      tell(game, notes);
      const file = toGameFile(game);
      print({ ...file, wildwalk: { ...file.wildwalk, transposition: { cost, difference, percent, difficulty } } });
    });
}

function addPrint(program: Command): void {
  withMap(
    program
      .command('print')
      .description('print a course’s map as an SVG sheet at a true scale')
      .argument('<game>', GAME_HELP),
  )
    .addOption(new Option('--paper <size>', 'turned as suits the course').choices(Object.keys(PAPERS)).default('a4'))
    .option('--scale <n>', 'such as 5000 (default: the largest that fits)', (text) =>
      numberFrom(SCALE_RANGE.least, SCALE_RANGE.most, 'whole number')(text.replace(/^1:/, '')),
    )
    .option('--app <url>', 'the address of the app, for the QR code')
    .action(async (gameName, name, { elevation, paper, scale, app }) => {
      const game = await gameNamed(gameName);
      const { printCourse } = await import('../game/print/sheet.ts');
      const { svg, notes } = await printCourse(await openNamedMap(name, elevation), game, {
        paper,
        scale,
        address: app,
      });
      notes.forEach(warn);
      console.log(svg);
    });
}

function addJudge(program: Command): void {
  program
    .command('judge')
    .description('judge a run, and print its status, time, splits and score')
    .argument('<game>', GAME_HELP)
    .argument('<track>', 'a GPX or FIT file')
    .action(async (gameName, trackName) => {
      const game = await gameNamed(gameName);
      const { openRun } = await import('../game/files/open.ts');
      const { status, reason, seconds, splits, score, metres } = judgeRun(
        game,
        await openRun(await readNamed(trackName), warn),
      );
      print({
        status,
        reason,
        seconds,
        splits: splits.map((split) => ({ ...split, name: labelOf(game.goals[split.goal]) })),
        score,
        metres,
      });
    });
}

function addMatch(program: Command): void {
  program
    .command('match')
    .description('map the goals of one weighted graph to places in another')
    .argument('<problem.json>', '{"target": [[…]], "space": [[…]]}')
    .addOption(algorithmOption())
    .addOption(seedOption())
    .action(async (name, options) => {
      const problem = await readText(await readNamed(name), (text) => checkProblem(parseJson(text)));
      print(await solve(problem, { ...options, onProgress: showProgress }));
    });
}

export function addGameCommands(program: Command): void {
  for (const add of [addCourse, addImport, addTranspose, addPrint, addJudge, addMatch]) add(program);
}
