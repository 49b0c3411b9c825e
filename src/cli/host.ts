/** The commands of a server's operator. The server's code loads only when one of them runs. */
import { readFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { naming } from '../map/files/bytes.ts';
import { parseJson } from '../map/files/checked.ts';
import { DEFAULT_PLACE } from '../map/sources/places.ts';
import { numberFrom, openNamedMap } from './inputs.ts';
import { withMap } from './options.ts';
import { appFiles } from './serve.ts';

const DEFAULTS = { port: 8470, listen: '127.0.0.1', database: 'wildwalk.sqlite', keepTracksDays: 30 };

/** Each flag can be set in the environment too: `--keep-tracks` as `WILDWALK_KEEP_TRACKS`. */
function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`WILDWALK_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

function databaseOption(): Option {
  return setting('--database <file-or-url>', 'an SQLite file, or a postgres:// address').default(DEFAULTS.database);
}

async function configIn(file: string | undefined): Promise<object> {
  return file === undefined
    ? {}
    : naming(file, async () => ({ ...(parseJson(await readFile(file, 'utf8')) as object) }));
}

export function addHostCommands(program: Command): void {
  withMap(
    program.command('host').description('serve the app and the API for playing together, and print the address'),
    '[map]',
  )
    .addOption(
      setting('--port <n>', '0 for any')
        .argParser(numberFrom(0, 65535, 'whole number'))
        .default(DEFAULTS.port),
    )
    .addOption(setting('--listen <address>', 'such as 0.0.0.0').default(DEFAULTS.listen))
    .addOption(databaseOption())
    .addOption(
      setting('--keep-tracks <days>', 'until a track expires')
        .argParser(numberFrom(0, 36_500))
        .default(DEFAULTS.keepTracksDays),
    )
    .addOption(
      setting('--client-address <source>', '`proxy` behind one that sets X-Forwarded-For')
        .choices(['socket', 'proxy'])
        .default('socket'),
    )
    .addOption(setting('--config <file>', 'more of the app’s config.json, such as its map services'))
    .action(async (name, { elevation, port, listen, database, keepTracks, clientAddress, config }) => {
      const [{ startServer }, { logTo }] = await Promise.all([
        import('../server/start.ts'),
        import('../server/log.ts'),
      ]);
      const log = logTo((line) => process.stderr.write(line));
      const map = name || elevation ? await openNamedMap(name ?? DEFAULT_PLACE, elevation) : undefined;
      const files = appFiles(map, { ...(await configIn(config)), server: '.' });
      const settings = { port, listen, database, keepTracksDays: keepTracks, trustsProxy: clientAddress === 'proxy' };
      const { url, stop } = await startServer(settings, files, log);
      log('info', 'listening', { url });
      // The listeners stay, since a terminal and npm may each pass the signal on.
      const ended = new Promise((resolve) => process.on('SIGTERM', resolve).on('SIGINT', resolve));
      console.log(url);
      await ended;
      await stop();
      log('info', 'stopped');
    });

  program
    .command('backup')
    .description('copy the server’s database into a new SQLite file, also while it runs')
    .argument('<file>')
    .addOption(databaseOption())
    .action(async (file, { database }) => (await import('../server/db/backup.ts')).backUp(database, file));

  program
    .command('restore')
    .description('fill an empty database from a backup')
    .argument('<file>')
    .addOption(databaseOption())
    .action(async (file, { database }) => (await import('../server/db/backup.ts')).restore(file, database));

  program
    .command('moderator')
    .description('let a player see reports, and hide courses and names')
    .argument('<player-id>', 'which the app shows under Account')
    .option('--remove', 'take that right away')
    .addOption(databaseOption())
    .action(async (id, { database, remove }) => {
      const [{ checkExists, withDatabase }, { changePlayer }] = await Promise.all([
        import('../server/db/backup.ts'),
        import('../server/db/players.ts'),
      ]);
      checkExists(database);
      if (!(await withDatabase(database, (opened) => changePlayer(opened, id, { isModerator: remove ? 0 : 1 }))))
        throw new Error(`There is no player ${id}. The app shows the id under Account`);
    });
}
