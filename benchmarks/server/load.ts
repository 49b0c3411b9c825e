/** A thousand runners who are half an hour into their races, each sending a fix every 5 s and watching the standings. */
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Client, hostApp } from '../../scripts/hosted.ts';
import { toWire, type WirePoint } from '../../src/api/wire.ts';
import type { Standing } from '../../src/game/events/standings.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { withDatabase } from '../../src/server/db/backup.ts';
import { entryIdOf } from '../../src/server/db/events.ts';
import { median, percentile, type Row, rounded } from '../figures.ts';
import { cornersOf, loopThrough, runAlong } from '../made-up-runs.ts';
import { BEHIND_PROXY, HOME, raceOn } from './race.ts';

const CROWD = { events: 20, entrants: 50, fixMs: 5000, earlierFixes: 360, measuredMs: 90_000 };
/** Twenty goals on a ring of 7.5 km. */
const GAME = loopThrough(
  HOME,
  Array.from({ length: 20 }, (_, i) => (2 * Math.PI * (i + 1)) / 21).map((angle) => [
    1200 * Math.sin(angle),
    1200 * (1 - Math.cos(angle)),
  ]),
);

interface Runner {
  client: Client;
  eventId: string;
  track: WirePoint[];
  goals: number;
}

function megabytesOf(pid: number): number {
  return Number(execFileSync('ps', ['-o', 'rss=', '-p', String(pid)])) / 1024;
}

/** A row for each fix, as if each had come by itself. */
function storeEarlierFixes(database: string, runners: Runner[]): Promise<void> {
  return withDatabase(database, async (opened) => {
    for (const { client, eventId, track } of runners) {
      const entryId = entryIdOf(eventId, client.id);
      const rows = track.slice(0, CROWD.earlierFixes).map((point, i) => ({
        id: `${entryId} ${i}`,
        createdAt: Date.now(),
        entryId,
        points: JSON.stringify([point]),
      }));
      await opened.insertInto('fixes').values(rows).execute();
    }
  });
}

export async function underLoad(database: string): Promise<Row> {
  const host = await hostApp([...BEHIND_PROXY, '--database', database]);
  try {
    const random = seededRandom(1);
    const watchers: [Client, string][] = [];
    const runners: Runner[] = [];
    for (let event = 0; event < CROWD.events; event++) {
      const { id, organiser, runners: clients } = await raceOn(host.url, GAME, CROWD.entrants);
      watchers.push(...[organiser, ...clients].map((client): [Client, string] => [client, id]));
      const trackOf = (): WirePoint[] =>
        toWire(
          runAlong(
            cornersOf(GAME),
            2 + 1.5 * random(),
            CROWD.fixMs / 1000,
            Date.now() - CROWD.earlierFixes * CROWD.fixMs,
          ),
        );
      runners.push(...clients.map((client) => ({ client, eventId: id, track: trackOf(), goals: Infinity })));
    }
    await storeEarlierFixes(database, runners);

    const [waits, sightings] = [[] as number[], [] as [news: string, at: number][]];
    /** When the fix was sent that gave a runner so many goals. */
    const sentAt = new Map<string, number>();
    let [errors, megabytes, isOn] = [0, 0, true];
    const streams = [];
    for (const [client, eventId] of watchers) {
      const stream = await client.watch(eventId, ({ rows }) => {
        // The organiser's rows come again with every position.
        if (rows.some(({ position }) => position)) return;
        for (const { playerId, goals } of rows) sightings.push([`${playerId} ${goals}`, performance.now()]);
      });
      streams.push(stream.once('close', () => (errors += Number(isOn))));
    }
    const began = performance.now();
    const gauge = setInterval(() => (megabytes = Math.max(megabytes, megabytesOf(host.pid))), 3000);
    await Promise.all(
      runners.map(async (runner, i) => {
        for (let turn = 0; turn < CROWD.measuredMs / CROWD.fixMs; turn++) {
          // Timed from when it was due, so that a slow answer cannot hide the wait of the next.
          const due = began + CROWD.fixMs * (turn + i / runners.length);
          await sleep(due - performance.now());
          const number = CROWD.earlierFixes + turn;
          const standing = await runner.client
            .ok<Standing>('PUT', `/events/${runner.eventId}/fixes/${number}`, { track: [runner.track[number]] })
            .catch(() => undefined);
          waits.push(performance.now() - due);
          if (!standing) errors++;
          else if (standing.goals > runner.goals) sentAt.set(`${runner.client.id} ${standing.goals}`, due);
          runner.goals = standing?.goals ?? runner.goals;
        }
      }),
    );
    await sleep(3000);
    isOn = false;
    clearInterval(gauge);
    for (const stream of streams) stream.destroy();
    const ages = sightings.flatMap(([news, at]) => (sentAt.has(news) ? at - (sentAt.get(news) ?? 0) : []));
    return {
      requests: waits.length,
      errors: errors + Math.max(0, sentAt.size * CROWD.entrants - ages.length),
      'median ms': rounded(median(waits)),
      '99% within, ms': Math.round(percentile(waits, 0.99)),
      'goals seen': ages.length,
      'oldest standing, s': rounded(percentile(ages, 1) / 1000, 2),
      'most MB': Math.round(megabytes),
    };
  } finally {
    await host.stop();
  }
}
