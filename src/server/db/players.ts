/** Players, and what they sign in with. */
import { type Database, flag, type PlayerRow, type Tables } from './tables.ts';

export interface Caller extends Pick<PlayerRow, 'id' | 'name' | 'isModerator'> {
  tokenId: string;
}

export function addPlayer(database: Database, id: string, name: string, tokenId: string): Promise<void> {
  return database.transaction().execute(async (transaction) => {
    const player = {
      id,
      name,
      createdAt: Date.now(),
      isModerator: flag(false),
      isHidden: flag(false),
      recoveryHash: null,
    };
    await transaction.insertInto('players').values(player).execute();
    await addToken(transaction, id, tokenId);
  });
}

export async function addToken(database: Database, playerId: string, id: string): Promise<void> {
  await database.insertInto('tokens').values({ id, playerId, createdAt: Date.now() }).execute();
}

export function callerWith(database: Database, tokenId: string): Promise<Caller | undefined> {
  return database
    .selectFrom('tokens')
    .innerJoin('players', 'players.id', 'tokens.playerId')
    .select(['players.id', 'name', 'isModerator', 'tokens.id as tokenId'])
    .where('tokens.id', '=', tokenId)
    .executeTakeFirst();
}

export async function validTokens(database: Database, ids: string[]): Promise<Set<string>> {
  const rows = ids.length > 0 ? await database.selectFrom('tokens').select('id').where('id', 'in', ids).execute() : [];
  return new Set(rows.map(({ id }) => id));
}

export function playerBy(
  database: Database,
  column: 'id' | 'recoveryHash',
  value: string,
): Promise<PlayerRow | undefined> {
  return database.selectFrom('players').selectAll().where(column, '=', value).executeTakeFirst();
}

/** Whether there is such a player. */
export async function changePlayer(database: Database, id: string, changes: Partial<PlayerRow>): Promise<boolean> {
  return (
    (await database.updateTable('players').set(changes).where('id', '=', id).executeTakeFirst()).numUpdatedRows > 0
  );
}

/** With all that is theirs. */
export function removePlayer(database: Database, id: string): Promise<void> {
  return database.transaction().execute(async (transaction) => {
    const courses = transaction.selectFrom('courses').select('id').where('authorId', '=', id);
    await transaction
      .deleteFrom('reports')
      .where((is) => is.or([is('subjectId', '=', id), is('subjectId', 'in', courses)]))
      .execute();
    await transaction.deleteFrom('players').where('id', '=', id).execute();
  });
}

type Credentials = 'tokens' | 'passkeys';

/** Oldest first. */
export function credentialsOf(
  database: Database,
  table: Credentials,
  playerId: string,
): Promise<{ id: string; createdAt: number }[]> {
  return database
    .selectFrom(table)
    .select(['id', 'createdAt'])
    .where('playerId', '=', playerId)
    .orderBy('createdAt')
    .execute();
}

/** Whether the player had it. */
export async function removeCredential(
  database: Database,
  table: Credentials,
  playerId: string,
  id: string,
): Promise<boolean> {
  return (
    (await database.deleteFrom(table).where('playerId', '=', playerId).where('id', '=', id).executeTakeFirst())
      .numDeletedRows > 0
  );
}

/** Whether it is new. */
export async function addPasskey(database: Database, passkey: Omit<Tables['passkeys'], 'createdAt'>): Promise<boolean> {
  const query = database.insertInto('passkeys').values({ ...passkey, createdAt: Date.now() });
  return Boolean((await query.onConflict((clash) => clash.doNothing()).executeTakeFirst()).numInsertedOrUpdatedRows);
}

export function passkeyBy(database: Database, id: string): Promise<Tables['passkeys'] | undefined> {
  return database.selectFrom('passkeys').selectAll().where('id', '=', id).executeTakeFirst();
}

export async function countPasskeyUse(database: Database, id: string, counter: number): Promise<void> {
  await database.updateTable('passkeys').set({ counter }).where('id', '=', id).execute();
}

export async function addChallenge(database: Database, id: string): Promise<void> {
  await database.insertInto('challenges').values({ id, createdAt: Date.now() }).execute();
}

/** Whether it was made since then. It serves once. */
export async function takeChallenge(database: Database, id: string, since: number): Promise<boolean> {
  return (
    (await database.deleteFrom('challenges').where('id', '=', id).where('createdAt', '>=', since).executeTakeFirst())
      .numDeletedRows > 0
  );
}

export function saveOf(database: Database, id: string): Promise<{ version: number; save: string } | undefined> {
  return database.selectFrom('saves').select(['version', 'save']).where('id', '=', id).executeTakeFirst();
}

/** Whether the stored one still had that version. None has version 0. */
export async function replaceSave(database: Database, id: string, version: number, save: string): Promise<boolean> {
  const next = { version: version + 1, save };
  const { numInsertedOrUpdatedRows } = await database
    .insertInto('saves')
    .values({ id, createdAt: Date.now(), ...next })
    .onConflict((clash) => clash.column('id').doUpdateSet(next).where('saves.version', '=', version))
    .executeTakeFirst();
  return Boolean(numInsertedOrUpdatedRows);
}
