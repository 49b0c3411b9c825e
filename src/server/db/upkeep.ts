/** Reports for moderators, and the removal of what has expired. */
import type { Database, Flag, Tables } from './tables.ts';

export interface ReportRow extends Omit<Tables['reports'], 'createdAt'> {
  title: string | null;
  name: string | null;
  isCourseHidden: Flag | null;
  isPlayerHidden: Flag | null;
}

export async function addReport(database: Database, report: Omit<Tables['reports'], 'createdAt'>): Promise<void> {
  await database
    .insertInto('reports')
    .values({ ...report, createdAt: Date.now() })
    .execute();
}

/** Oldest first. */
export function openReports(database: Database, skipped: number, most: number): Promise<ReportRow[]> {
  return database
    .selectFrom('reports')
    .leftJoin('courses', 'courses.id', 'subjectId')
    .leftJoin('players', 'players.id', 'subjectId')
    .select([
      'reports.id',
      'kind',
      'subjectId',
      'reason',
      'title',
      'name',
      'courses.isHidden as isCourseHidden',
      'players.isHidden as isPlayerHidden',
    ])
    .orderBy('reports.createdAt')
    .orderBy('reports.id')
    .limit(most)
    .offset(skipped)
    .execute();
}

export async function removeReport(database: Database, id: string): Promise<boolean> {
  return (await database.deleteFrom('reports').where('id', '=', id).executeTakeFirst()).numDeletedRows > 0;
}

/** An entry loses all its fixes once the first has expired, so that no part of a track is ever judged for the whole. */
export function removeExpired(database: Database, tracksBefore: number, challengesBefore: number): Promise<void> {
  return database.transaction().execute(async (transaction) => {
    const expired = transaction.selectFrom('fixes').select('entryId').where('createdAt', '<', tracksBefore);
    await transaction.updateTable('entries').set({ position: null, isEnded: 1 }).where('id', 'in', expired).execute();
    await transaction.deleteFrom('fixes').where('entryId', 'in', expired).execute();
    await transaction.deleteFrom('tracks').where('createdAt', '<', tracksBefore).execute();
    await transaction.deleteFrom('challenges').where('createdAt', '<', challengesBefore).execute();
  });
}
