/**
 * Lets small writes that arrive together share one commit. SQLite stops the process while it waits for the disk, so with a
 * commit each, a slow disk sets the pace. PostgreSQL shares its commits by itself.
 */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { sql } from 'kysely';
import type { Database } from './tables.ts';

type Work<Result> = (transaction: Database) => Promise<Result>;

interface Waiting {
  work: Work<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const ENOUGH_FOR_A_COMMIT = 50;

const queues = new WeakMap<Database, Waiting[]>();

export function shareCommits(database: Database): void {
  queues.set(database, []);
}

/** Node accepts one connection in each turn of its loop, so a crowd arrives one by one. This waits for a turn that brings none. */
async function gathered(queue: Waiting[]): Promise<Waiting[]> {
  await nextTurn();
  let seen = 0;
  while (seen < queue.length && queue.length < ENOUGH_FOR_A_COMMIT) {
    seen = queue.length;
    await nextTurn();
  }
  return queue.splice(0);
}

/** Work that fails is undone alone. It gives what tells the caller, which must wait for the commit. */
async function attempted(transaction: Database, { work, resolve, reject }: Waiting): Promise<() => void> {
  await sql`savepoint work`.execute(transaction);
  const tell = await work(transaction).then(
    (result) => () => resolve(result),
    async (error) => {
      // A full disk ends the whole transaction, and then this fails too.
      await sql`rollback to work`.execute(transaction).catch(() => Promise.reject(error));
      return () => reject(error);
    },
  );
  await sql`release work`.execute(transaction);
  return tell;
}

async function commit(database: Database, batch: Waiting[]): Promise<void> {
  const tells: (() => void)[] = [];
  try {
    await database.transaction().execute(async (transaction) => {
      for (const waiting of batch) tells.push(await attempted(transaction, waiting));
    });
    for (const tell of tells) tell();
  } catch (error) {
    for (const { reject } of batch) reject(error);
  }
}

/** Like a transaction of its own: it is stored whole or not at all, and resolves only once it is on the disk. */
export function inBatch<Result>(database: Database, work: Work<Result>): Promise<Result> {
  const queue = queues.get(database);
  if (!queue) return database.transaction().execute(work);
  return new Promise((resolve, reject) => {
    if (queue.push({ work, resolve, reject }) === 1) gathered(queue).then((batch) => commit(database, batch));
  });
}
