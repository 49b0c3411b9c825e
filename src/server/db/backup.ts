/** A backup of either database is an SQLite file, which can be hosted as it is or restored into either. */
import { chmodSync, copyFileSync, existsSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sql } from 'kysely';
import { isPostgres, nameOf, openDatabase } from './open.ts';
import { type Database, TABLE_NAMES } from './tables.ts';

/** Rows at a time. Games and saves may be megabytes each. */
const PAGE = { usual: 500, large: 10 };

export async function withDatabase<Result>(
  address: string,
  use: (database: Database) => Promise<Result>,
): Promise<Result> {
  const database = await openDatabase(address);
  try {
    return await use(database);
  } finally {
    await database.destroy();
  }
}

export function checkExists(address: string): void {
  if (!isPostgres(address) && !existsSync(address)) throw new Error(`${address}: there is no such database`);
}

function copyRows(from: Database, into: Database): Promise<void> {
  return into.transaction().execute(async (to) => {
    for (const table of TABLE_NAMES) {
      const size = ['games', 'saves', 'tracks'].includes(table) ? PAGE.large : PAGE.usual;
      for (let last = ''; ; ) {
        const rows = await from
          .selectFrom(table)
          .selectAll()
          .where('id', '>', last)
          .orderBy('id')
          .limit(size)
          .execute();
        if (rows.length === 0) break;
        await to.insertInto(table).values(rows).execute();
        last = rows[rows.length - 1].id;
      }
    }
  });
}

/** Of one moment, also while the server runs. The file appears only once it is whole. */
export async function backUp(address: string, file: string): Promise<void> {
  checkExists(address);
  if (existsSync(file)) throw new Error(`${file}: it exists already, and a backup overwrites nothing`);
  const part = `${file}.${process.pid}.part`;
  try {
    await withDatabase(address, async (database) => {
      if (!isPostgres(address)) return void (await sql`vacuum into ${part}`.execute(database));
      const snapshot = database.transaction().setIsolationLevel('repeatable read');
      await snapshot.execute((from) => withDatabase(part, (to) => copyRows(from, to)));
    });
    chmodSync(part, 0o600);
    renameSync(part, file);
  } finally {
    for (const left of [part, `${part}-journal`]) rmSync(left, { force: true });
  }
}

/** Into a database that holds no player. An older backup is brought up to date in a copy. */
export async function restore(file: string, address: string): Promise<void> {
  checkExists(file);
  const folder = mkdtempSync(join(tmpdir(), 'wildwalk-'));
  const copy = join(folder, 'backup.sqlite');
  try {
    copyFileSync(file, copy);
    chmodSync(copy, 0o600);
    const from = await openDatabase(copy).catch((error) => {
      throw new Error(error.message.replace(copy, file));
    });
    await withDatabase(address, async (to) => {
      if (await to.selectFrom('players').select('id').limit(1).executeTakeFirst())
        throw new Error(`${nameOf(address)}: it holds players already. Restore into a new, empty database`);
      await copyRows(from, to);
    }).finally(() => from.destroy());
  } finally {
    rmSync(folder, { recursive: true });
  }
}
