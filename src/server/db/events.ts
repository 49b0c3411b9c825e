/** Events, their entries, and the fixes that entrants send. */
import { sql } from 'kysely';
import type { Database, EntryRow, EventRow, Flag } from './tables.ts';

export interface LiveEntry extends Pick<EntryRow, 'eventId' | 'playerId' | 'standing' | 'position'> {
  player: string;
  isPlayerHidden: Flag;
}

export function entryIdOf(eventId: string, playerId: string): string {
  return `${eventId} ${playerId}`;
}

export async function addEvent(database: Database, event: EventRow): Promise<void> {
  await database.insertInto('events').values(event).execute();
}

export function eventBy(database: Database, column: 'id' | 'code', value: string): Promise<EventRow | undefined> {
  return database.selectFrom('events').selectAll().where(column, '=', value).executeTakeFirst();
}

/** Those that a player organises or has entered, newest first. */
export function eventsOf(database: Database, playerId: string): Promise<Omit<EventRow, 'game'>[]> {
  const entered = database.selectFrom('entries').select('eventId').where('playerId', '=', playerId);
  return database
    .selectFrom('events')
    .select(['id', 'createdAt', 'organiserId', 'code', 'info'])
    .where((is) => is.or([is('organiserId', '=', playerId), is('id', 'in', entered)]))
    .orderBy('createdAt', 'desc')
    .execute();
}

export async function removeEvent(database: Database, id: string): Promise<void> {
  await database.deleteFrom('events').where('id', '=', id).execute();
}

/** Unless the player has one. */
export async function addEntry(database: Database, eventId: string, playerId: string, standing: string): Promise<void> {
  const entry = { id: entryIdOf(eventId, playerId), createdAt: Date.now(), eventId, playerId, standing };
  await database
    .insertInto('entries')
    .values({ ...entry, copy: null, position: null, pointCount: 0, judgedAt: 0, isSimulated: 0, isEnded: 0 })
    .onConflict((clash) => clash.doNothing())
    .execute();
}

export function entryBy(database: Database, id: string): Promise<EntryRow | undefined> {
  return database.selectFrom('entries').selectAll().where('id', '=', id).executeTakeFirst();
}

/** Within a transaction: holds the entry until that ends. */
export function lockEntry(transaction: Database, id: string): Promise<EntryRow | undefined> {
  return transaction
    .updateTable('entries')
    .set((row) => ({ isEnded: row.ref('isEnded') }))
    .where('id', '=', id)
    .returningAll()
    .executeTakeFirst();
}

export async function changeEntry(database: Database, id: string, changes: Partial<EntryRow>): Promise<void> {
  await database.updateTable('entries').set(changes).where('id', '=', id).execute();
}

export async function removeEntry(database: Database, id: string): Promise<boolean> {
  return (await database.deleteFrom('entries').where('id', '=', id).executeTakeFirst()).numDeletedRows > 0;
}

export function liveEntries(database: Database, eventIds: string[]): Promise<LiveEntry[]> {
  return database
    .selectFrom('entries')
    .innerJoin('players', 'players.id', 'entries.playerId')
    .select([
      'eventId',
      'playerId',
      'standing',
      'position',
      'players.name as player',
      'players.isHidden as isPlayerHidden',
    ])
    .where('eventId', 'in', eventIds)
    .execute();
}

/** Whether the entry had no fixes of that number yet. */
export async function addFixes(database: Database, entryId: string, number: string, points: string): Promise<boolean> {
  const query = database
    .insertInto('fixes')
    .values({ id: `${entryId} ${number}`, createdAt: Date.now(), entryId, points });
  return Boolean((await query.onConflict((clash) => clash.doNothing()).executeTakeFirst()).numInsertedOrUpdatedRows);
}

/** A list of each request's points, in no order. Joining them in the database spares a row for each. */
export async function fixesOf(database: Database, entryId: string): Promise<string> {
  const { points } = await database
    .selectFrom('fixes')
    .select((row) => row.fn<string | null>('string_agg', ['points', sql.lit(',')]).as('points'))
    .where('entryId', '=', entryId)
    .executeTakeFirstOrThrow();
  return `[${points ?? ''}]`;
}
