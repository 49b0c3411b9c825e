/** Runs on published courses, and their tracks. */
import { type Database, type Flag, flag, type RunRow } from './tables.ts';

export interface NamedRun extends RunRow {
  player: string;
  isPlayerHidden: Flag;
}

function named(database: Database) {
  return database
    .selectFrom('runs')
    .innerJoin('players', 'players.id', 'runs.playerId')
    .selectAll('runs')
    .select(['players.name as player', 'players.isHidden as isPlayerHidden']);
}

export function runBy(database: Database, id: string): Promise<NamedRun | undefined> {
  return named(database).where('runs.id', '=', id).executeTakeFirst();
}

/** Unless there is a run of that id. The database lets only one of a player's runs on a course be the first. */
export async function openRun(
  database: Database,
  run: Pick<RunRow, 'id' | 'courseId' | 'playerId' | 'isAuthor'>,
  mayBeFirst: boolean,
): Promise<void> {
  const row = {
    ...run,
    createdAt: Date.now(),
    isShared: flag(false),
    isFinished: flag(false),
    rankKey: null,
    verdict: null,
  };
  const insert = (values: RunRow): Promise<unknown> =>
    database
      .insertInto('runs')
      .values(values)
      .onConflict((clash) => clash.doNothing())
      .execute();
  // An earlier run that was never sent still takes the first place.
  await insert({ ...row, id: mayBeFirst ? run.id : `before ${run.id}`, isFirst: 1 });
  await insert({ ...row, isFirst: 0 });
}

export async function changeRun(database: Database, id: string, changes: Partial<RunRow>): Promise<void> {
  await database.updateTable('runs').set(changes).where('id', '=', id).execute();
}

export async function addTrack(database: Database, id: string, points: string): Promise<void> {
  await database.insertInto('tracks').values({ id, points, createdAt: Date.now() }).execute();
}

export async function trackOf(database: Database, id: string, since: number): Promise<string | undefined> {
  return (
    await database
      .selectFrom('tracks')
      .select('points')
      .where('id', '=', id)
      .where('createdAt', '>=', since)
      .executeTakeFirst()
  )?.points;
}

/** Best first, from behind one run. */
export function rankedRuns(
  database: Database,
  courseId: string,
  [rankKey, id]: [number, string],
  most: number,
): Promise<NamedRun[]> {
  return named(database)
    .where('courseId', '=', courseId)
    .where((is) => is(is.refTuple('rankKey', 'runs.id'), '>', is.tuple(rankKey, id)))
    .orderBy('rankKey')
    .orderBy('runs.id')
    .limit(most)
    .execute();
}

export function runsOf(database: Database, playerId: string, courseIds?: string[]): Promise<NamedRun[]> {
  const all = named(database).where('playerId', '=', playerId);
  return (courseIds ? all.where('courseId', 'in', ['', ...courseIds]) : all).orderBy('runs.createdAt').execute();
}

/** By their ranked runs on other people's public courses. */
export async function topPlayers(
  database: Database,
  most: number,
): Promise<{ playerId: string; player: string; finishes: number }[]> {
  const rows = await database
    .selectFrom('runs')
    .innerJoin('courses', 'courses.id', 'runs.courseId')
    .innerJoin('players', 'players.id', 'runs.playerId')
    .select((row) => ['players.id as playerId', 'players.name as player', row.fn.countAll().as('finishes')])
    .where('rankKey', 'is not', null)
    .where('cell', 'is not', null)
    .where('isAuthor', '=', 0)
    .where('players.isHidden', '=', 0)
    .groupBy(['players.id', 'players.name'])
    .orderBy('finishes', 'desc')
    .orderBy('players.id')
    .limit(most)
    .execute();
  return rows.map((row) => ({ ...row, finishes: Number(row.finishes) }));
}
