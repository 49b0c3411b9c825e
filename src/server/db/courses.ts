/** Published courses. */
import { cellOf, type Located } from '../cells.ts';
import type { CourseRow, Database, Flag } from './tables.ts';

export interface AuthoredCourse extends CourseRow {
  author: string;
  isAuthorHidden: Flag;
}

function authored(database: Database) {
  return database
    .selectFrom('courses')
    .innerJoin('players', 'players.id', 'courses.authorId')
    .selectAll('courses')
    .select(['players.name as author', 'players.isHidden as isAuthorHidden']);
}

function listedCellOf(course: Omit<CourseRow, 'cell'>): number | null {
  return course.visibility === 'public' && !course.isHidden && !course.isWithdrawn ? cellOf(course) : null;
}

export function addCourse(database: Database, course: Omit<CourseRow, 'cell'>, game: string): Promise<void> {
  return database.transaction().execute(async (transaction) => {
    await transaction
      .insertInto('courses')
      .values({ ...course, cell: listedCellOf(course) })
      .execute();
    await transaction.insertInto('games').values({ id: course.id, createdAt: course.createdAt, game }).execute();
  });
}

/** Within a transaction: holds the course until that ends. An update is the lock that both databases have. */
export function lockCourse(transaction: Database, id: string): Promise<CourseRow | undefined> {
  return transaction
    .updateTable('courses')
    .set((row) => ({ isFrozen: row.ref('isFrozen') }))
    .where('id', '=', id)
    .returningAll()
    .executeTakeFirst();
}

/** Of a course that is locked. */
export async function changeCourse(
  transaction: Database,
  course: CourseRow,
  changes: Partial<CourseRow>,
  game?: string,
): Promise<void> {
  const { id } = course;
  await transaction
    .updateTable('courses')
    .set({ ...changes, cell: listedCellOf({ ...course, ...changes }) })
    .where('id', '=', id)
    .execute();
  if (game) await transaction.updateTable('games').set({ game }).where('id', '=', id).execute();
}

export async function coursesBy(database: Database, ids: string[]): Promise<AuthoredCourse[]> {
  const rows = ids.length > 0 ? await authored(database).where('courses.id', 'in', ids).execute() : [];
  return rows.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}

export function coursesOf(database: Database, authorId: string): Promise<AuthoredCourse[]> {
  return authored(database).where('authorId', '=', authorId).orderBy('courses.createdAt', 'desc').execute();
}

export async function gameTextOf(database: Database, id: string): Promise<string> {
  return (await database.selectFrom('games').select('game').where('id', '=', id).executeTakeFirstOrThrow()).game;
}

export function listedBetween(database: Database, first: number, end: number, most: number): Promise<Located[]> {
  return database
    .selectFrom('courses')
    .select(['id', 'lat', 'lon'])
    .where('cell', '>=', first)
    .where('cell', '<', end)
    .orderBy('cell')
    .orderBy('id')
    .limit(most)
    .execute();
}
