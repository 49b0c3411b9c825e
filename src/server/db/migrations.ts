/** The schema, version by version, in SQL that both databases take. A released version is never changed. */
import { type Kysely, sql } from 'kysely';

const ROW = 'id text primary key, "createdAt" double precision not null';
const to = (table: string): string => `text not null references ${table} (id) on delete cascade`;
const partOf = (table: string): string =>
  `id text primary key references ${table} (id) on delete cascade, "createdAt" double precision not null`;

const VERSIONS = [
  `create table players (${ROW}, name text not null, "isModerator" integer not null, "isHidden" integer not null, "recoveryHash" text unique);
  create table tokens (${ROW}, "playerId" ${to('players')});
  create index tokens_of_player on tokens ("playerId");
  create table passkeys (${ROW}, "playerId" ${to('players')}, site text not null, "publicKey" text not null, counter double precision not null);
  create index passkeys_of_player on passkeys ("playerId");
  create table challenges (${ROW});
  create table saves (${partOf('players')}, version integer not null, save text not null);

  create table courses (${ROW}, "authorId" ${to('players')}, title text not null, visibility text not null,
    "isHidden" integer not null, "isWithdrawn" integer not null, "isFrozen" integer not null,
    cell double precision, lat double precision not null, lon double precision not null, summary text not null);
  create index courses_of_author on courses ("authorId");
  create index courses_by_cell on courses (cell, id, lat, lon);
  create table games (${partOf('courses')}, game text not null);
  create table runs (${ROW}, "courseId" ${to('courses')}, "playerId" ${to('players')}, "isFirst" integer not null,
    "isAuthor" integer not null, "isShared" integer not null, "isFinished" integer not null, "rankKey" double precision, verdict text);
  create index runs_of_player on runs ("playerId", "courseId");
  create unique index one_first_run on runs ("courseId", "playerId") where "isFirst" = 1;
  create index runs_by_rank on runs ("courseId", "rankKey", id);
  create table tracks (${partOf('runs')}, points text not null);
  create index tracks_by_age on tracks ("createdAt");

  create table events (${ROW}, "organiserId" ${to('players')}, code text not null unique, info text not null, game text not null);
  create index events_of_organiser on events ("organiserId");
  create table entries (${ROW}, "eventId" ${to('events')}, "playerId" ${to('players')}, copy text, standing text not null,
    position text, "pointCount" integer not null, "judgedAt" double precision not null, "isSimulated" integer not null, "isEnded" integer not null);
  create index entries_of_event on entries ("eventId");
  create index entries_of_player on entries ("playerId");
  create table fixes (${ROW}, "entryId" ${to('entries')}, points text not null);
  create index fixes_of_entry on fixes ("entryId");
  create index fixes_by_age on fixes ("createdAt");

  create table reports (${ROW}, kind text not null, "subjectId" text not null, reason text not null)`,
];

/** Any number, as long as every process takes the same. */
const LOCK = 7_120_431;

/** All or nothing, and one process at a time. */
export async function migrate<Tables>(database: Kysely<Tables>, isPostgres: boolean): Promise<void> {
  await database.transaction().execute(async (transaction) => {
    if (isPostgres) await sql`select pg_advisory_xact_lock(${sql.lit(LOCK)})`.execute(transaction);
    await sql`create table if not exists versions (version integer primary key)`.execute(transaction);
    const { rows } = await sql`select version from versions`.execute(transaction);
    if (rows.length > VERSIONS.length)
      throw new Error(
        `it has version ${rows.length}, from a newer Wildwalk; this one reads version ${VERSIONS.length}`,
      );
    for (let version = rows.length; version < VERSIONS.length; version++) {
      for (const statement of VERSIONS[version].split(';')) await sql.raw(statement).execute(transaction);
      await sql`insert into versions values (${version + 1})`.execute(transaction);
    }
  });
}
