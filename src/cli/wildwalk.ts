#!/usr/bin/env node
/** The command line. A result goes to standard output, and all else to standard error. */
import { Command, Option } from 'commander';
import { version } from '../../package.json';
import { messageOf } from '../map/files/bytes.ts';
import { DEFAULT_PLACE } from '../map/sources/places.ts';
import { DEFAULT_SETTINGS } from '../world/settings.ts';
import { printExport } from './export.ts';
import { addGameCommands } from './games.ts';
import { addHostCommands } from './host.ts';
import { locateNamed, numberFrom, openNamedMap } from './inputs.ts';
import { atOption, withMap } from './options.ts';
import { DEFAULT_PORT, serve } from './serve.ts';

const MAX_EXPORT_METRES = 5000;

const program = new Command('wildwalk')
  .description('Turns real streets into a game world.')
  .version(version)
  .showSuggestionAfterError(false);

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
  .addOption(atOption())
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

addGameCommands(program);
addHostCommands(program);

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

await program.parseAsync().catch((error) => {
  console.error(`error: ${messageOf(error).replace(/\s*[\r\n]\s*/g, ' ')}`);
  process.exitCode = 1;
});
