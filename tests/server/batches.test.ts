import { setImmediate as nextTurn } from 'node:timers/promises';
import fc from 'fast-check';
import { sql } from 'kysely';
import { expect, inject, test, vi } from 'vitest';
import { withDatabase } from '../../src/server/db/backup.ts';
import { inBatch } from '../../src/server/db/batches.ts';
import { useDatabases } from '../support/api.ts';

const fresh = useDatabases();

const withNumbers = async (use) =>
  withDatabase(await fresh(), async (database) => {
    await sql`create table known (id integer primary key)`.execute(database);
    await sql`create table numbers (id integer primary key, other integer references known deferrable initially deferred)`.execute(
      database,
    );
    const stored = async () =>
      (await database.selectFrom('numbers').select('id').orderBy('id').execute()).map(({ id }) => id);
    await use(database, stored);
  });

const add = (transaction, id, other = null) => transaction.insertInto('numbers').values({ id, other }).execute();

test('of writes that arrive together, each is stored or undone by itself', () =>
  withNumbers((database, stored) =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom('kept', 'refused', 'doubled'), { maxLength: 12 }), async (fates) => {
        await database.deleteFrom('numbers').execute();
        const outcomes = await Promise.allSettled(
          fates.map((fate, id) =>
            inBatch(database, async (transaction) => {
              await add(transaction, id);
              if (fate === 'refused') throw new Error(`Not ${id}`);
              if (fate === 'doubled') await add(transaction, id);
              return id;
            }),
          ),
        );
        expect(outcomes.map(({ value, reason }) => value ?? reason.message)).toEqual(
          fates.map(
            (fate, id) => ({ kept: id, refused: `Not ${id}`, doubled: expect.stringMatching(/unique/i) })[fate],
          ),
        );
        expect(await stored()).toEqual([...fates.keys()].filter((id) => fates[id] === 'kept'));
      }),
      { seed: 1, numRuns: 25 },
    ),
  ));

test('no write is acknowledged whose commit fails, and later ones go on', () =>
  withNumbers(async (database, stored) => {
    const transaction = vi.spyOn(database, 'transaction');
    const outcomes = await Promise.allSettled(
      [null, 99, null].map((other, id) => inBatch(database, (within) => add(within, id, other))),
    );
    expect(transaction).toHaveBeenCalledTimes(inject('postgres') ? 3 : 1);
    expect(outcomes[1].status).toBe('rejected');
    await inBatch(database, (within) => add(within, 3));
    expect(await stored()).toEqual([...[0, 2].filter((id) => outcomes[id].status === 'fulfilled'), 3]);
  }));

test('a crowd that arrives one in each turn of the loop shares commits of 50 on SQLite', () =>
  withNumbers(async (database, stored) => {
    const transaction = vi.spyOn(database, 'transaction');
    const writes = [];
    for (let id = 0; id < 120; id++) {
      writes.push(inBatch(database, (within) => add(within, id)));
      await nextTurn();
    }
    await Promise.all(writes);
    expect(transaction).toHaveBeenCalledTimes(inject('postgres') ? 120 : 3);
    expect(await stored()).toHaveLength(120);
  }));
