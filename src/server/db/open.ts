/** Opens an SQLite file or a PostgreSQL database, and brings it up to date. */
import { closeSync, existsSync, openSync } from 'node:fs';
import { type Dialect, Kysely, PostgresDialect, SqliteDialect, type SqliteStatement, sql } from 'kysely';
import { naming } from '../../map/files/bytes.ts';
import { shareCommits } from './batches.ts';
import { migrate } from './migrations.ts';
import type { Database, Tables } from './tables.ts';

const POOL = { max: 10, connectionTimeoutMillis: 3000, query_timeout: 30_000, keepAlive: true };
const MOST_STATEMENTS = 500;
/** While a backup or another command holds the file. */
const BUSY_MS = 10_000;

export function isPostgres(address: string): boolean {
  return /^postgres(ql)?:\/\//.test(address);
}

/** Without its password, or any settings that might hold one. */
export function nameOf(address: string): string {
  return isPostgres(address) ? address.replace(/\/\/.*@/, '//').replace(/\?.*/, '') : address;
}

async function postgres(connectionString: string): Promise<Dialect> {
  const { default: pg } = await import('pg');
  const pool = new pg.Pool({ connectionString, ...POOL });
  // A connection that breaks fails its query. Unheard, the event would end the process too.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return new PostgresDialect({ pool });
}

async function sqlite(path: string): Promise<Dialect> {
  const { default: Sqlite } = await import('libsql');
  if (!existsSync(path)) closeSync(openSync(path, 'w', 0o600));
  const file = new Sqlite(path);
  // No write-ahead log: this build can corrupt one when a second process, such as a backup, opens the file.
  file.exec(`pragma busy_timeout = ${BUSY_MS}; pragma journal_mode = truncate; pragma synchronous = full;
    pragma foreign_keys = on; pragma secure_delete = on`);
  const statements = new Map<string, SqliteStatement>();
  /** Any other value would abort the process. */
  const bindable = (values: readonly unknown[]): unknown[] => {
    const bad = values.findIndex((value) => value !== null && typeof value !== 'string' && typeof value !== 'number');
    if (bad >= 0) throw new TypeError(`A ${typeof values[bad]} cannot be stored`);
    return [...values];
  };
  const prepare = (text: string): SqliteStatement => {
    const known = statements.get(text);
    if (known) return known;
    const statement = file.prepare(text);
    const made: SqliteStatement = {
      reader: statement.reader,
      all: (values) => statement.all(bindable(values)),
      run: (values) => statement.run(bindable(values)),
      iterate: (values) => statement.iterate(bindable(values)),
    };
    if (statements.size < MOST_STATEMENTS) statements.set(text, made);
    return made;
  };
  return new SqliteDialect({ database: { prepare, close: () => file.close() } });
}

export function openDatabase(address: string): Promise<Database> {
  return naming(`The database ${nameOf(address)}`, async () => {
    const database = new Kysely<Tables>({ dialect: await (isPostgres(address) ? postgres(address) : sqlite(address)) });
    await migrate(database, isPostgres(address)).catch(async (error) => {
      await database.destroy();
      // A refused connection may come as a list of errors with no message of its own.
      throw error.errors?.[0] ?? error;
    });
    if (!isPostgres(address)) shareCommits(database);
    return database;
  });
}

export async function ping(database: Database): Promise<void> {
  await sql`select version from versions`.execute(database);
}
