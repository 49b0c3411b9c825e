/** A server in this process, on SQLite or, in the `postgres` project, on PostgreSQL. */
import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject } from 'vitest';
import { Client } from '../../scripts/hosted.ts';
import { newDatabase } from '../../scripts/postgres.ts';
import { toWire } from '../../src/api/wire.ts';
import { toGameFile } from '../../src/game/files/game-file.ts';
import { withDatabase } from '../../src/server/db/backup.ts';
import { changePlayer } from '../../src/server/db/players.ts';
import { startServer } from '../../src/server/start.ts';
import { useFolder } from './cli.ts';
import { runAlong } from './tracks.ts';

/** Gives a function that gives the address of a new, empty database. */
export function useDatabases() {
  const { folder } = useFolder();
  return async () => (inject('postgres') ? newDatabase(inject('postgres')) : join(folder, `${randomUUID()}.sqlite`));
}

export function useServer() {
  const fresh = useDatabases();
  const faults = [];
  const server = {
    stranger: () => new Client(server.url),
    player: (name = 'Player') => Client.signedUp(server.url, name),
    inDatabase: (use) => withDatabase(server.database, use),
    async moderator() {
      const client = await server.player('Moderator');
      await server.inDatabase((database) => changePlayer(database, client.id, { isModerator: 1 }));
      return client;
    },
  };
  beforeAll(async () => {
    server.database = await fresh();
    const settings = { port: 0, listen: '127.0.0.1', database: server.database, keepTracksDays: 30, trustsProxy: true };
    const log = (level, ...rest) => level === 'error' && faults.push(rest);
    Object.assign(server, await startServer(settings, (_, response) => response.writeHead(404).end(), log));
  });
  afterAll(async () => {
    await server.stop();
    expect(faults).toEqual([]);
  });
  return server;
}

export { cornersOf, squareAt } from '../../benchmarks/made-up-runs.ts';

/** With a fix every 5 s. */
export const trackOn = (corners, speed = 4, from = Date.now()) => toWire(runAlong(corners, speed, 5, from));

export const publish = async (author, game, visibility = undefined) =>
  (await author.ok('POST', '/courses', { game: toGameFile(game), visibility })).id;

export const handIn = (player, course, track, more = {}) =>
  player.ok('PUT', `/courses/${course}/runs/${randomUUID()}`, { track, ...more });

export const hold = (organiser, game, rules = {}) =>
  organiser.ok('POST', '/events', {
    game: toGameFile(game),
    opensAt: Date.now() - 60_000,
    closesAt: Date.now() + 3_600_000,
    ...rules,
  });
