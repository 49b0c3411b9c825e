/** Where each entrant of an event stands, and in what order. */
import { distanceMetres, type LatLon, metresBetween, moved } from '../../geo/position.ts';
import { type Game, stopsOf, tourOf } from '../game.ts';
import { clockText } from '../runs/clock.ts';
import { isOver, judgeRun, penaltyOf, pointsOf, type Split, type Verdict } from '../runs/judge.ts';
import { touches } from '../runs/punches.ts';
import type { Result } from '../runs/results.ts';
import type { TrackPoint } from '../runs/track.ts';

export type EntryStatus = 'waiting' | 'out' | Verdict['status'] | 'simulated';

export interface Ruling {
  /** Goals that count though the track misses them, by their indices in the event's course. */
  credited: number[];
  /** In place of the judge's. */
  status?: Verdict['status'];
  note?: string;
}

export interface Standing {
  status: EntryStatus;
  /** How many are visited. */
  goals: number;
  /** From 0 to 1. */
  progress: number;
  score: number;
  startedAt?: number;
  /** Adjusted for the copy's length. While the runner is out, at their last goal. */
  seconds: number;
  /** As they were run. */
  ranSeconds: number;
  metres: number;
  /** Adjusted, and by the goals of the event's course. */
  splits: Split[];
  reason?: string;
  ruling?: Ruling;
}

/** What one entrant runs. */
export interface Entry {
  /** The event's course, or their copy of it. */
  game: Game;
  /** For each goal of the event's course, its index in `game`. */
  counterparts: number[];
  /** The event's length over that of `game`. */
  timeFactor: number;
  massStartAt?: number;
  isSimulated: boolean;
  /** The runner has ended the run, or given it up. */
  isEnded: boolean;
  ruling?: Ruling;
}

export const WAITING: Standing = {
  status: 'waiting',
  goals: 0,
  progress: 0,
  score: 0,
  seconds: 0,
  ranSeconds: 0,
  metres: 0,
  splits: [],
};

const STATUS_ORDER: EntryStatus[] = ['ok', 'out', 'waiting', 'incomplete', 'implausible', 'simulated'];
/** Progress along a leg is told in so many steps, which is too coarse to place anybody. */
const STEPS_IN_LEG = 10;

function legCountOf({ goals, ends }: Game): number {
  return goals.length + Number(ends !== undefined);
}

function visitedIn({ counterparts, ruling }: Entry, { splits }: Standing): number[] {
  return [...(ruling?.credited ?? []), ...splits.map(({ goal }) => goal)].map((goal) => counterparts[goal]);
}

/** With a position, the part of the leg to the nearest open goal counts too. */
export function progressOf(entry: Entry, standing: Standing, position?: LatLon): number {
  const { game } = entry;
  if (standing.status === 'ok') return 1;
  const visited = visitedIn(entry, standing);
  const from = game.goals[visited.at(-1) ?? -1]?.position ?? game.ends?.start;
  const open = game.goals.filter(
    ({ after = [] }, i) => !visited.includes(i) && after.every((earlier) => visited.includes(earlier)),
  );
  const ahead = open.length > 0 ? open.map((goal) => goal.position) : game.ends ? [game.ends.finish] : [];
  const shares =
    from && position ? ahead.map((to) => 1 - distanceMetres(position, to) / Math.max(1, distanceMetres(from, to))) : [];
  const steps = Math.min(STEPS_IN_LEG - 1, Math.floor(STEPS_IN_LEG * Math.max(0, ...shares)));
  return Math.min(1, (visited.length + steps / STEPS_IN_LEG) / legCountOf(game));
}

export function standingOf(entry: Entry, track: TrackPoint[]): Standing {
  const { game, counterparts, timeFactor, massStartAt, isSimulated, isEnded, ruling } = entry;
  const credited = (ruling?.credited ?? []).map((goal) => counterparts[goal]);
  const verdict = judgeRun(game, track, { credited, massStartAt, isSimulated });
  const adjusted = (seconds: number): number => Math.round(seconds * timeFactor);
  const isDone = isEnded || isOver(verdict, game);
  const judged = !isDone ? (track.length > 0 ? 'out' : 'waiting') : isSimulated ? 'simulated' : verdict.status;
  const status = ruling?.status ?? judged;
  const isUnderWay = status === 'out' || status === 'waiting';
  const punches = isUnderWay ? verdict.punches : verdict.splits;
  const ranSeconds = isUnderWay ? (punches.at(-1)?.seconds ?? 0) : verdict.seconds;
  const counted = [...credited, ...punches.map(({ goal }) => goal)];
  // A run that is ruled to count is ranked by its time, like any other.
  const goalsWorth = status === 'ok' ? game.goals.length : counted.length;
  const standing: Standing = {
    status,
    goals: counted.length,
    progress: 0,
    score: game.score ? Math.max(0, pointsOf(game, counted) - penaltyOf(game, adjusted(ranSeconds))) : goalsWorth,
    startedAt: verdict.startedAt,
    seconds: adjusted(ranSeconds),
    ranSeconds,
    metres: isUnderWay ? 0 : verdict.metres,
    splits: punches.map(({ goal, seconds }) => ({ goal: counterparts.indexOf(goal), seconds: adjusted(seconds) })),
    reason: isUnderWay ? undefined : verdict.reason,
    ruling,
  };
  return { ...standing, progress: progressOf(entry, standing) };
}

/** Whether a stretch of track could change a standing, so that the whole has to be judged again. */
export function mayChange(entry: Entry, standing: Standing, stretch: TrackPoint[]): boolean {
  const visited = visitedIn(entry, standing);
  return (
    standing.startedAt === undefined ||
    stopsOf(entry.game).some((stop, i) => !visited.includes(i) && touches(stretch, stop))
  );
}

/** Finishers first, then those who are out by how far they have come. Only finishers have a place, which ties share. */
export function ranked<Row extends Standing>(rows: Row[]): (Row & { place?: number })[] {
  const sorted = rows.toSorted(
    (a, b) =>
      STATUS_ORDER.indexOf(a.status) - STATUS_ORDER.indexOf(b.status) ||
      b.score - a.score ||
      b.progress - a.progress ||
      a.seconds - b.seconds,
  );
  return sorted.map((row) => ({
    ...row,
    place:
      row.status === 'ok'
        ? 1 + sorted.findIndex(({ score, seconds }) => score === row.score && seconds === row.seconds)
        : undefined,
  }));
}

/** In words, for the live page and the exports. */
export function remarksOn({ ruling, status, seconds, ranSeconds }: Standing): string[] {
  const credited = ruling?.credited.map((goal) => goal + 1) ?? [];
  const remarks = [
    credited.length > 0 && `The organiser credited goal ${credited.join(', ')}`,
    ruling?.status && `The organiser ruled it ${ruling.status}`,
    ruling?.note,
    status !== 'out' && seconds !== ranSeconds && `Adjusted from ${clockText(ranSeconds)}`,
  ];
  return remarks.filter((remark): remark is string => Boolean(remark));
}

/** Nothing for someone who never started. */
export function toResult(standing: Standing, playerId: string, player: string): Result[] {
  const { status, startedAt = 0, seconds, metres, splits, score, reason } = standing;
  if (status === 'waiting') return [];
  const isJudged = status !== 'out' && status !== 'simulated';
  const common = { playerId, player, startedAt, seconds, metres, splits, score, attempt: 1, isSimulated: false };
  const why = { out: 'Still out', simulated: 'The movement was simulated' };
  return [
    {
      ...common,
      status: isJudged ? status : status === 'out' ? 'incomplete' : 'implausible',
      reason: isJudged ? reason : why[status],
      ruling: remarksOn(standing).join('. ') || undefined,
    },
  ];
}

/** The spot on a game's own reference tour that lies as far along as a rival has come. */
export function spotAt(game: Game, progress: number): LatLon {
  const stops = tourOf(game).map((stop) => stopsOf(game)[stop]);
  const route = game.route ?? stops;
  const legs = Math.max(0, progress * legCountOf(game) - Number(!game.ends));
  const leg = Math.min(stops.length - 2, Math.floor(legs));
  let first = 0;
  const [from, to] = stops
    .slice(0, leg + 2)
    .map((stop) => {
      first = Math.max(
        first,
        route.findIndex((point, i) => i >= first && distanceMetres(point, stop) < 1),
      );
      return first;
    })
    .slice(-2);
  const points = route.slice(from, to + 1);
  const lengths = points.slice(1).map((point, i) => distanceMetres(points[i], point));
  let left = (legs - leg) * lengths.reduce((a, b) => a + b, 0);
  for (const [i, length] of lengths.entries()) {
    const [east, north] = metresBetween(points[i], points[i + 1]);
    if (left < length) return moved(points[i], (east * left) / length, (north * left) / length);
    left -= length;
  }
  return points[points.length - 1];
}
