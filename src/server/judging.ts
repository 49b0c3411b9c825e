/** Judges the runs of published courses. A run is judged once, however often it is sent. */
import type { RunItem, RunVerdict } from '../api/contract.ts';
import { fromWire, toWire, type WirePoint } from '../api/wire.ts';
import type { Game } from '../game/game.ts';
import { judgeRun } from '../game/runs/judge.ts';
import { cutBetween, type TrackPoint } from '../game/runs/track.ts';
import { changeCourse, gameTextOf, lockCourse } from './db/courses.ts';
import { addTrack, changeRun, type NamedRun, openRun, runBy } from './db/runs.ts';
import { type CourseRow, type Database, flag } from './db/tables.ts';
import { gameIn } from './games.ts';
import { found, Problem } from './problem.ts';
import { shownName } from './route.ts';

export interface RunKey {
  courseId: string;
  id: string;
  playerId: string;
}

/** No run takes so many seconds, so a point more outranks any time. */
const SECONDS_PER_POINT = 1e11;
const GIVEN_UP: RunVerdict = {
  status: 'incomplete',
  reason: 'It was started, and no track has come',
  seconds: 0,
  score: 0,
  metres: 0,
  splits: [],
  startedAt: 0,
};

export function runItemOf(run: NamedRun): RunItem {
  return {
    id: run.id,
    player: shownName(run.player, run.isPlayerHidden),
    playerId: run.playerId,
    ...(run.verdict ? (JSON.parse(run.verdict) as RunVerdict) : { ...GIVEN_UP, startedAt: run.createdAt }),
    isRanked: run.rankKey !== null,
    isAuthor: Boolean(run.isAuthor),
    isShared: Boolean(run.isShared),
  };
}

/** It tells nothing of where a runner came from or went. Without a start, a run begins for others at its first goal. */
export function trimmed(
  track: TrackPoint[],
  game: Game,
  { startedAt, seconds, splits, status }: Pick<RunVerdict, 'startedAt' | 'seconds' | 'splits'> & { status: string },
): WirePoint[] {
  if (splits.length === 0 || track.length === 0) return [];
  const from = game.ends ? 0 : splits[0].seconds;
  const to = status === 'ok' ? seconds : splits[splits.length - 1].seconds;
  return toWire(cutBetween(track, startedAt + 1000 * from, startedAt + 1000 * to));
}

/** Within a transaction, which holds the course so that its goals cannot change under the judge. */
async function opened(transaction: Database, key: RunKey, mayBeFirst: boolean): Promise<[CourseRow, NamedRun]> {
  const course = found(await lockCourse(transaction, key.courseId), 'course');
  const known = await runBy(transaction, key.id);
  if (!known?.verdict) found(!course.isWithdrawn && !course.isHidden, 'course');
  if (!known) await openRun(transaction, { ...key, isAuthor: flag(course.authorId === key.playerId) }, mayBeFirst);
  const run = known ?? found(await runBy(transaction, key.id), 'run');
  if (run.playerId !== key.playerId || run.courseId !== key.courseId)
    throw new Problem(409, 'That id belongs to another run');
  return [course, run];
}

/** Attempts count in the order in which the server hears of them, since a track's own times can be set to anything. */
export async function startRun(database: Database, key: RunKey, isRepeat: boolean): Promise<void> {
  await database.transaction().execute((transaction) => opened(transaction, key, !isRepeat));
}

export function submitRun(
  database: Database,
  key: RunKey,
  points: WirePoint[],
  isSimulated: boolean,
): Promise<RunItem> {
  return database.transaction().execute(async (transaction) => {
    const [course, run] = await opened(transaction, key, true);
    if (run.verdict) return runItemOf(run);
    const game = gameIn(await gameTextOf(transaction, course.id));
    const track = fromWire(points).sort((a, b) => a.time - b.time);
    const {
      status,
      reason,
      seconds,
      splits,
      score,
      metres,
      startedAt = run.createdAt,
    } = judgeRun(game, track, { isSimulated });
    const verdict: RunVerdict = { status, reason, seconds, splits, score, metres, startedAt };
    const isFinished = status === 'ok' && !isSimulated;
    const rankKey =
      isFinished && run.isFirst ? seconds - (game.score ? Math.round(score) * SECONDS_PER_POINT : 0) : null;
    const changes = { verdict: JSON.stringify({ ...verdict, isSimulated }), isFinished: flag(isFinished), rankKey };
    await changeRun(transaction, run.id, changes);
    if (splits.length > 0)
      await addTrack(
        transaction,
        run.id,
        JSON.stringify(toWire(cutBetween(track, startedAt, startedAt + 1000 * seconds))),
      );
    if (isFinished && !course.isFrozen) await changeCourse(transaction, course, { isFrozen: 1 });
    return runItemOf({ ...run, ...changes });
  });
}
