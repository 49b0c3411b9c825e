/** What is left when servers and databases die. Clients send each write again until it is acknowledged, as the app does. */
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, hostApp } from '../../scripts/hosted.ts';
import type { Postgres } from '../../scripts/postgres.ts';
import type { List, LiveRow } from '../../src/api/contract.ts';
import { toWire } from '../../src/api/wire.ts';
import { toGameFile } from '../../src/game/files/game-file.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { withDatabase } from '../../src/server/db/backup.ts';
import type { Row } from '../figures.ts';
import { cornersOf, runAlong, squareAt } from '../made-up-runs.ts';
import { BEHIND_PROXY, HOME, raceOn } from './race.ts';

const SQUARE = squareAt(HOME);
const WRITERS = 30;
const RETRY_MS = 100;

/** It gives how many tries failed. `urlNow` is where the next one goes. */
async function delivered(client: Client, urlNow: () => string, path: string, body: object): Promise<number> {
  for (let failures = 0; ; failures++) {
    client.url = urlNow();
    const { status, body: answer } = await client.ask('PUT', path, body).catch(() => ({ status: 0, body: '' }));
    if (status === 200) return failures;
    if (status > 0 && status < 500 && status !== 429) throw new Error(`${path}: ${JSON.stringify(answer)}`);
    await sleep(RETRY_MS);
  }
}

/** With `postgres`, that crashes and starts again too, under a server that goes on. */
export async function killedDuringWrites(database: string, kills: number, postgres?: Postgres): Promise<Row> {
  const start = () => hostApp([...BEHIND_PROXY, '--database', database]);
  let host = await start();
  const { id, organiser, runners } = await raceOn(host.url, SQUARE, WRITERS);
  const course = await organiser.ok<{ id: string }>('POST', '/courses', { game: toGameFile(SQUARE) });
  const track = toWire(runAlong(cornersOf(SQUARE), 4, 5));
  const [runIds, began] = [[] as string[], Date.now()];
  let [isWriting, fixes, retries] = [true, 0, 0];
  const writers = runners.map(async (runner) => {
    for (let number = 0; isWriting; number++) {
      const runId = randomUUID();
      const failures = await delivered(runner, () => host.url, `/courses/${course.id}/runs/${runId}`, { track });
      runIds.push(runId);
      const more = await delivered(runner, () => host.url, `/events/${id}/fixes/${number}`, {
        track: [[HOME.lon, HOME.lat, began + 1000 * number]],
      });
      fixes++;
      retries += Math.sign(failures) + Math.sign(more);
    }
  });
  const random = seededRandom(kills);
  try {
    for (let kill = 0; kill < kills; kill++) {
      await sleep(300 + 400 * random());
      await host.stop('SIGKILL');
      host = await start();
    }
    if (postgres) {
      await sleep(500);
      postgres.crash();
      await sleep(1000);
      postgres.start();
    }
    await sleep(500);
    isWriting = false;
    await Promise.all(writers);
  } finally {
    await host.stop();
  }
  return withDatabase(database, async (opened) => {
    const runs = await opened
      .selectFrom('runs')
      .innerJoin('tracks', 'tracks.id', 'runs.id')
      .select(['runs.id', 'rankKey'])
      .where('isFinished', '=', 1)
      .execute();
    const stored = (await opened.selectFrom('fixes').select('id').execute()).length;
    const counted = (await opened.selectFrom('entries').select('pointCount').execute()).reduce(
      (sum, { pointCount }) => sum + pointCount,
      0,
    );
    const kept = new Set(runs.map((run) => run.id));
    const surplus = [
      runs.length - runIds.length,
      runs.filter(({ rankKey }) => rankKey !== null).length - WRITERS,
      stored - fixes,
      counted - fixes,
    ];
    return {
      acknowledged: runIds.length + fixes,
      'sent again': retries,
      lost: runIds.filter((runId) => !kept.has(runId)).length + Math.max(0, fixes - Math.min(stored, counted)),
      doubled: surplus.reduce((sum, extra) => sum + Math.max(0, extra), 0),
    };
  });
}

/** Runners and watchers start on either process, and go to the other when theirs is gone. */
export async function oneOfTwoKilled(database: string, entrants: number): Promise<Row> {
  const hosts = await Promise.all([0, 1].map(() => hostApp([...BEHIND_PROXY, '--database', database])));
  const streams: { destroy(): unknown }[] = [];
  try {
    const { id, organiser, runners } = await raceOn(hosts[0].url, SQUARE, entrants);
    const track = toWire(runAlong(cornersOf(SQUARE), 4, 5, Date.now()));
    const seen = runners.map(() => new Set<string>());
    const watch = async (i: number, host: number): Promise<void> => {
      runners[i].url = hosts[host].url;
      const stream = await runners[i].watch(id, ({ rows }) => {
        for (const { playerId, status } of rows) if (status === 'ok') seen[i].add(playerId);
      });
      streams.push(stream);
      if (host === 0) stream.once('close', () => watch(i, 1));
    };
    await Promise.all(runners.map((_, i) => watch(i, i % 2)));
    const retries = await Promise.all(
      runners.map(async (runner, i) => {
        let failures = 0;
        for (const [number, point] of track.entries()) {
          if (number === track.length >> 1) void hosts[0].stop('SIGKILL');
          let tries = 0;
          failures += await delivered(
            runner,
            () => hosts[tries++ > 0 || failures > 0 ? 1 : i % 2].url,
            `/events/${id}/fixes/${number}`,
            { track: [point] },
          );
        }
        return failures;
      }),
    );
    for (let waits = 0; waits < 100 && seen.some(({ size }) => size < entrants); waits++) await sleep(RETRY_MS);
    organiser.url = hosts[1].url;
    const { items } = await organiser.ok<List<LiveRow>>('GET', `/events/${id}/standings`);
    return {
      runners: entrants,
      'sent again': retries.reduce((a, b) => a + b),
      finished: items.filter(({ status, seconds }) => status === 'ok' && seconds === 390).length,
      'seen by every watcher': Math.min(...seen.map(({ size }) => size)),
    };
  } finally {
    for (const stream of streams) stream.destroy();
    await Promise.all(hosts.map((host) => host.stop()));
  }
}
