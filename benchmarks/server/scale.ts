/** Nearby courses and a leaderboard, in a small database and in one ten times as large. */
import { randomUUID } from 'node:crypto';
import { Client, hostApp } from '../../scripts/hosted.ts';
import { seededRandom } from '../../src/geo/noise.ts';
import { moved } from '../../src/geo/position.ts';
import { cellOf } from '../../src/server/cells.ts';
import { withDatabase } from '../../src/server/db/backup.ts';
import { summaryOf } from '../../src/server/games.ts';
import { inTurns, median, type Row, rounded, timed } from '../figures.ts';
import { squareAt } from '../made-up-runs.ts';
import { BEHIND_PROXY, HOME } from './race.ts';

const SIZES = [10_000, 100_000];
const BATCH = 1000;
const REQUESTS = 300;
const CITY_METRES = 10_000;

/** So many players, courses and runs. Half of the courses lie in one city, and half of the runs are on one course. */
function fill(database: string, size: number): Promise<void> {
  const random = seededRandom(size);
  const summary = JSON.stringify(summaryOf(squareAt(HOME)));
  return withDatabase(database, async (opened) => {
    for (let first = 0; first < size; first += BATCH) {
      const numbers = Array.from({ length: BATCH }, (_, i) => first + i);
      const players = numbers.map(
        (i) =>
          ({
            id: `p${i}`,
            createdAt: 0,
            name: `Player ${i}`,
            isModerator: 0,
            isHidden: 0,
            recoveryHash: null,
          }) as const,
      );
      const courses = numbers.map((i) => {
        const at =
          i % 2
            ? moved(HOME, CITY_METRES * (random() - 0.5), CITY_METRES * (random() - 0.5))
            : { lat: 120 * random() - 60, lon: 360 * random() - 180 };
        return {
          id: `c${i}`,
          createdAt: 0,
          authorId: `p${i}`,
          title: `Course ${i}`,
          visibility: 'public',
          isHidden: 0,
          isWithdrawn: 0,
          isFrozen: 1,
          cell: cellOf(at),
          ...at,
          summary,
        } as const;
      });
      const runs = numbers.map((i) => {
        const seconds = 600 + Math.floor(3000 * random());
        const verdict = JSON.stringify({ status: 'ok', seconds, score: 3, metres: 2000, splits: [], startedAt: 0 });
        return {
          id: randomUUID(),
          createdAt: 0,
          courseId: `c${i % 2 ? 0 : i}`,
          playerId: `p${i}`,
          isFirst: 1,
          isAuthor: 0,
          isShared: 0,
          isFinished: 1,
          rankKey: seconds,
          verdict,
        } as const;
      });
      await opened.insertInto('players').values(players).execute();
      await opened.insertInto('courses').values(courses).execute();
      await opened.insertInto('runs').values(runs).execute();
    }
  });
}

export async function atScale(fresh: () => Promise<string>): Promise<Row[]> {
  const hosts = [];
  try {
    for (const size of SIZES) {
      const database = await fresh();
      await fill(database, size);
      hosts.push(await hostApp([...BEHIND_PROXY, '--database', database]));
    }
    const random = seededRandom(1);
    const nearby = (): string =>
      `/courses?near=${Object.values(moved(HOME, CITY_METRES * (random() - 0.5), CITY_METRES * (random() - 0.5))).join()}`;
    const paths = {
      'nearby courses': nearby,
      'a leaderboard’s first page': () => '/courses/c0/leaderboard',
      'one from its middle': () => '/courses/c0/leaderboard?after=2100__1_1',
    };
    const rows: Row[] = [];
    for (const [page, pathOf] of Object.entries(paths)) {
      const times = await inTurns(
        REQUESTS,
        hosts.map(
          ({ url }) =>
            async () =>
              (await timed(() => new Client(url).ok('GET', pathOf())))[1],
        ),
      );
      const [small, large] = times.map(median);
      rows.push({
        page,
        '10,000, ms': rounded(small, 2),
        '100,000, ms': rounded(large, 2),
        'times as long': rounded(large / small, 2),
      });
    }
    return rows;
  } finally {
    await Promise.all(hosts.map((host) => host.stop()));
  }
}
