/** Finished runs, their legs, and their ranking. */
import * as v from 'valibot';
import { roundedPosition } from '../../geo/position.ts';
import { between } from '../../map/files/checked.ts';
import { costsOf, type Game, GOAL_COUNT, labelOf, TEXT_LENGTHS } from '../game.ts';
import { STATUSES, type Verdict } from './judge.ts';
import { canRun, cutBetween, metresOf, spanning, type TrackPoint, withoutWildFixes } from './track.ts';

export const POSITION = v.object({ lat: between(-90, 90), lon: between(-180, 180) });
const AMOUNT = between(0, Number.MAX_SAFE_INTEGER);
const NAME = v.pipe(v.string(), v.maxLength(TEXT_LENGTHS.name));

/** A track from before tracks had times has none. */
export const TRACK = v.array(v.object({ ...POSITION.entries, time: v.optional(v.number()) }));

export const RESULT = v.object({
  /** Made at random on the player's device. Two players may have one name. */
  playerId: NAME,
  player: NAME,
  /** Milliseconds since 1970. */
  startedAt: AMOUNT,
  seconds: AMOUNT,
  metres: AMOUNT,
  /** Counted on the player's device, from 1, apart for real and simulated runs. */
  attempt: v.pipe(v.number(), v.integer(), v.minValue(1)),
  isSimulated: v.boolean(),
  track: v.optional(TRACK),
  /** These four are the judge's. A result from before there was one has none of them. */
  status: v.optional(v.picklist(STATUSES)),
  reason: v.optional(v.pipe(v.string(), v.maxLength(TEXT_LENGTHS.description))),
  splits: v.optional(v.array(v.object({ goal: v.pipe(between(0, GOAL_COUNT.most), v.integer()), seconds: AMOUNT }))),
  score: v.optional(AMOUNT),
  /** The player made the course, and knew its goals. */
  isAuthor: v.optional(v.boolean()),
  /** What an event's organiser has changed, or how the time was adjusted. The status then stands as it is. */
  ruling: v.optional(v.pipe(v.string(), v.maxLength(TEXT_LENGTHS.description))),
});
export type Result = v.InferOutput<typeof RESULT>;

export interface Leaderboard {
  /** Each player's first attempt, best first. Only then was the course unknown to them. */
  ranked: Result[];
  later: Result[];
  /** Incomplete or implausible. */
  failed: Result[];
}

export interface Leg {
  /** Where it leads. */
  name: string;
  seconds: number;
  /** From the start. */
  splitSeconds: number;
  /** As run, where the track tells. */
  metres?: number;
  /** By the best route. The way to the first goal of a course without a start has none. */
  bestMetres?: number;
}

export type RunKey = Pick<Result, 'playerId' | 'startedAt'>;

export function isSameRun(a: RunKey, b: RunKey): boolean {
  return a.playerId === b.playerId && a.startedAt === b.startedAt;
}

export function timedPoints(track: Result['track'] = []): TrackPoint[] {
  return track.filter((point): point is TrackPoint => point.time !== undefined);
}

/** Its track is cut to the run, so that it tells nothing of where the runner came from or went. */
export function resultOf(
  verdict: Verdict,
  track: TrackPoint[],
  runner: Pick<Result, 'playerId' | 'player' | 'isSimulated' | 'isAuthor'>,
  earlier: Result[],
): Result {
  const { status, reason, seconds, splits, score, metres } = verdict;
  // A receiver that has lost the date may report one before 1970.
  const startedAt = Math.max(0, verdict.startedAt ?? track[0].time);
  const isEarlier = (other: Result): boolean =>
    other.playerId === runner.playerId && other.isSimulated === runner.isSimulated && other.startedAt < startedAt;
  const run = spanning(track, startedAt, startedAt + 1000 * seconds).map((point) => ({
    ...roundedPosition(point),
    time: point.time,
  }));
  return {
    ...runner,
    startedAt,
    seconds,
    metres,
    attempt: 1 + earlier.filter(isEarlier).length,
    status,
    reason,
    splits,
    score,
    track: run,
  };
}

/** Without wild fixes. */
export function steadyTrackOf({ track, isSimulated }: Result): TrackPoint[] {
  return isSimulated ? timedPoints(track) : withoutWildFixes(timedPoints(track));
}

/** A result that comes without its track, or without a verdict, is held to its own distance and time. */
export function statusOf({ status = 'ok', isSimulated, metres, seconds, ruling }: Result): Verdict['status'] {
  return isSimulated || ruling || canRun(metres, seconds) ? status : 'implausible';
}

/** From 1. Runs that tie share a place. */
export function placeOf(ranked: Result[], result: Result): number | undefined {
  if (!ranked.includes(result)) return undefined;
  return 1 + ranked.findIndex(({ seconds, score }) => seconds === result.seconds && score === result.score);
}

/** By points where the course has them, and then by time. */
export function leaderboard(results: Result[], isSimulated: boolean, byScore = false): Leaderboard {
  const runs = results
    .filter((result) => result.isSimulated === isSimulated)
    .sort((a, b) => (byScore ? (b.score ?? 0) - (a.score ?? 0) : 0) || a.seconds - b.seconds);
  const isFirst = (run: Result): boolean =>
    run.attempt === 1 && !runs.some((other) => other.playerId === run.playerId && other.startedAt < run.startedAt);
  const good = runs.filter((run) => statusOf(run) === 'ok');
  return {
    ranked: good.filter(isFirst),
    later: good.filter((run) => !isFirst(run)),
    failed: runs.filter((run) => statusOf(run) !== 'ok'),
  };
}

export function legsOf(game: Game, result: Result): Leg[] {
  const { goals, ends } = game;
  const { distance } = costsOf(game);
  const splits = (result.splits ?? []).filter(({ goal }) => goal < goals.length);
  const hasFinish = ends && splits.length > 0 && result.status !== 'incomplete';
  const stops = [...splits, ...(hasFinish ? [{ goal: goals.length + 1, seconds: result.seconds }] : [])];
  const track = steadyTrackOf(result);
  const timeAt = (seconds: number): number => result.startedAt + 1000 * seconds;
  return stops.map(({ goal, seconds }, i) => {
    const before = stops[i - 1] ?? { goal: goals.length, seconds: 0 };
    return {
      name: goals[goal] ? labelOf(goals[goal]) : 'Finish',
      seconds: seconds - before.seconds,
      splitSeconds: seconds,
      metres:
        track.length > 0 ? Math.round(metresOf(cutBetween(track, timeAt(before.seconds), timeAt(seconds)))) : undefined,
      bestMetres: distance[before.goal]?.[goal],
    };
  });
}
