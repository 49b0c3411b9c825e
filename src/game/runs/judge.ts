/** The one judge of a run, for the app and the command line alike. It needs only the game and the track. */
import { labelOf, type Plan } from '../game.ts';
import { type Punches, punchesOf } from './punches.ts';
import { cutBetween, dashOf, metresOf, spanning, type TrackPoint, withoutWildFixes } from './track.ts';

export const STATUSES = ['ok', 'incomplete', 'implausible'] as const;

export interface Split {
  /** Its index in the game. */
  goal: number;
  /** From the start. */
  seconds: number;
}

export interface Verdict {
  status: (typeof STATUSES)[number];
  /** Why it is not `ok`. */
  reason?: string;
  /** From the start to the finish, or else to the track's end. */
  seconds: number;
  /** The goals that count, as they were visited. */
  splits: Split[];
  /** On a score course the points less the penalty, and else the number of goals. */
  score: number;
  metres: number;
  /** Milliseconds since 1970. Absent while the clock has not started. */
  startedAt?: number;
  /** Every goal that has been visited, also after the finish of a score course. */
  visited: number[];
  /** Those of them that the track shows, with their times. */
  punches: Split[];
  isFinished: boolean;
}

export interface JudgeOptions {
  /** Goals that count without the track's showing it. */
  credited?: number[];
  /** For a course without a start: when the clock was started, if that was before the first fix. */
  startedAt?: number;
  /** Everybody's clock starts then, and nothing before it counts. */
  massStartAt?: number;
  /** Movement by joystick is not held to what feet can do. */
  isSimulated?: boolean;
}

/** A track with more wild fixes than this share shows nothing. */
const MOST_WILD = 0.25;
const MOST_NAMED = 3;

export function penaltyOf({ score }: Plan, seconds: number): number {
  return score ? score.penalty * Math.max(0, Math.ceil(seconds / 60 - score.minutes)) : 0;
}

export function pointsOf({ goals }: Plan, visited: number[]): number {
  return visited.reduce((sum, goal) => sum + (goals[goal]?.points ?? 0), 0);
}

function lackOf(game: Plan, punches: Punches, visited: number[]): string {
  if (!punches.hasBeenAtStart) return 'The track never comes to the start';
  if (punches.startedAt === undefined) return 'The track never leaves the start';
  if (game.score && visited.length === 0) return 'The track comes to no goal';
  const missed = game.score ? [] : game.goals.filter((_, i) => !visited.includes(i));
  if (missed.length === 0) return 'The track never comes to the finish';
  const names = missed.slice(0, MOST_NAMED).map((goal) => `“${labelOf(goal)}”`);
  const more = missed.length > MOST_NAMED ? ` and ${missed.length - MOST_NAMED} more` : '';
  return `The track misses ${names.join(', ')}${more}${missed.some((goal) => goal.after) ? ', or takes them out of order' : ''}`;
}

function doubtOf(all: TrackPoint[], steady: TrackPoint[], from: number, to: number): string | undefined {
  const wild = all.length - steady.length;
  if (wild > MOST_WILD * all.length)
    return `The track jumps: ${wild} of its ${all.length} fixes cannot be reached on foot`;
  const dash = dashOf(spanning(steady, from, to));
  if (!dash) return undefined;
  const minute = Math.max(0, Math.floor((dash.from - from) / 60_000)) + 1;
  return `The track covers ${Math.round(dash.metres)} m in ${Math.round(dash.seconds)} s from its minute ${minute}, which nobody does on foot`;
}

export function judgeRun(game: Plan, track: TrackPoint[], options: JudgeOptions = {}): Verdict {
  const { credited = [], isSimulated = false, massStartAt } = options;
  const all = track.filter(({ time }) => time >= (massStartAt ?? -Infinity)).sort((a, b) => a.time - b.time);
  const steady = isSimulated ? all : withoutWildFixes(all);
  const punches = punchesOf(game, steady, credited);
  const leftAt = game.ends ? punches.startedAt : (options.startedAt ?? all[0]?.time);
  const startedAt = leftAt === undefined ? undefined : (massStartAt ?? leftAt);
  const { finishedAt } = punches;
  const from = startedAt ?? all[0]?.time ?? 0;
  const to = finishedAt ?? (startedAt === undefined ? from : (steady.at(-1)?.time ?? from));
  const secondsAt = (time: number): number => Math.max(0, Math.round((time - from) / 1000));

  const timed = punches.goals.map(({ goal, time }) => ({ goal, seconds: secondsAt(time) }));
  const splits = timed.filter((_, i) => punches.goals[i].time <= to);
  const counted = [...credited, ...splits.map(({ goal }) => goal)];
  const visited = [...credited, ...punches.goals.map(({ goal }) => goal)];
  // Whoever gives up may drive home with the watch still on.
  const lastOnCourse = finishedAt ?? punches.goals.at(-1)?.time ?? to;
  const doubt = isSimulated ? undefined : doubtOf(all, steady, from, lastOnCourse);
  const lack = finishedAt === undefined ? lackOf(game, punches, visited) : undefined;
  return {
    status: doubt ? 'implausible' : lack ? 'incomplete' : 'ok',
    reason: doubt ?? lack,
    seconds: secondsAt(to),
    splits,
    score: game.score ? Math.max(0, pointsOf(game, counted) - penaltyOf(game, secondsAt(to))) : counted.length,
    metres: steady.length > 0 ? Math.round(metresOf(cutBetween(steady, from, to))) : 0,
    startedAt: startedAt === undefined ? undefined : Math.round(startedAt),
    visited,
    punches: timed,
    isFinished: finishedAt !== undefined,
  };
}

/** The judge would count every goal that has been visited. */
export function mayEnd({ isFinished, splits, visited }: Verdict): boolean {
  return isFinished && splits.length === visited.length;
}

/** With goals and time left, a score course ends only when the runner says so. */
export function isOver(verdict: Verdict, { goals, score }: Plan): boolean {
  if (!score) return verdict.isFinished;
  return mayEnd(verdict) && (verdict.visited.length === goals.length || verdict.seconds >= 60 * score.minutes);
}
