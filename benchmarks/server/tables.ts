/** The server on loopback, on SQLite and on a PostgreSQL of its own. The clients share its machine. */
import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { newDatabase, startPostgres } from '../../scripts/postgres.ts';
import type { Row, Table } from '../figures.ts';
import { killedDuringWrites, oneOfTwoKilled } from './failures.ts';
import { underLoad } from './load.ts';
import { atScale } from './scale.ts';

const KILLS = 20;

export async function* serverTables(): AsyncGenerator<Table> {
  const [folder, postgres] = [mkdtempSync(join(tmpdir(), 'wildwalk-')), await startPostgres()];
  const databases = {
    SQLite: async () => join(folder, `${randomUUID()}.sqlite`),
    PostgreSQL: () => newDatabase(postgres.url),
  };
  const onBoth = async (
    measure: (fresh: () => Promise<string>, name: string) => Promise<Row | Row[]>,
  ): Promise<Row[]> => {
    const rows: Row[] = [];
    for (const [database, fresh] of Object.entries(databases))
      rows.push(...[await measure(fresh, database)].flat().map((row) => ({ database, ...row })));
    return rows;
  };
  try {
    yield {
      title: '1,000 runners in 20 events, for 90 s',
      rows: await onBoth(async (fresh) => underLoad(await fresh())),
    };
    yield { title: 'Ten times the courses and runs: the median of 300 requests', rows: await onBoth(atScale) };
    yield {
      title: `${KILLS} kills during writes, and a crash of PostgreSQL`,
      rows: await onBoth(async (fresh, name) =>
        killedDuringWrites(await fresh(), KILLS, name === 'PostgreSQL' ? postgres : undefined),
      ),
    };
    yield {
      title: 'Two processes on PostgreSQL, one killed in mid-race',
      rows: [await oneOfTwoKilled(await databases.PostgreSQL(), 50)],
    };
  } finally {
    postgres.stop();
    rmSync(folder, { recursive: true });
  }
}
