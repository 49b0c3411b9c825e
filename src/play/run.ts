/** A run under way: what is recorded of it, and where it stands by the judge. */
import { type Game, GOAL_REACH_METRES } from '../game/game.ts';
import { judgeRun, mayEnd, type Verdict } from '../game/runs/judge.ts';
import { timedPoints } from '../game/runs/results.ts';
import { metresOf, type TrackPoint } from '../game/runs/track.ts';
import { distanceMetres, type LatLon, roundedPosition } from '../geo/position.ts';
import type { Run } from './saves/format.ts';

export type GoalState = 'visited' | 'nearest' | 'open' | 'shut';

const TRACK_STEP_METRES = 5;
/** Of the way to a start, only so many points are kept. */
const POINTS_BEFORE_START = 12;

const verdicts = new WeakMap<Run['track'], Verdict>();

/** It began before tracks had times, so its goals until then are taken on trust. */
export function isUntimed(run: Run): boolean {
  return run.track.length > 0 && run.track[0].time === undefined;
}

export function verdictOf(run: Run, game: Game): Verdict {
  const { track, startedAt, isSimulated, visited } = run;
  const options = {
    startedAt,
    isSimulated,
    massStartAt: run.sharing?.massStartAt,
    credited: isUntimed(run) ? visited : [],
  };
  const verdict = verdicts.get(track) ?? judgeRun(game, timedPoints(track), options);
  verdicts.set(track, verdict);
  return verdict;
}

/** The start or the finish, when the runner has to be there next. */
export function endAhead(
  verdict: Verdict,
  { goals, ends, score }: Game,
  player: LatLon,
  now: number,
): 'start' | 'finish' | undefined {
  if (!ends) return undefined;
  if (verdict.startedAt === undefined)
    return distanceMetres(player, ends.start) > GOAL_REACH_METRES ? 'start' : undefined;
  const isLate = score !== undefined && verdict.visited.length > 0 && now - verdict.startedAt >= 60_000 * score.minutes;
  return isLate || verdict.visited.length === goals.length ? 'finish' : undefined;
}

/** A goal is `shut` until those that it must follow have been visited. */
export function goalStates({ goals }: Game, visited: number[], player: LatLon): GoalState[] {
  const isOpen = goals.map(
    (goal, i) => !visited.includes(i) && (goal.after ?? []).every((earlier) => visited.includes(earlier)),
  );
  const distances = goals.map((goal, i) => (isOpen[i] ? distanceMetres(player, goal.position) : Infinity));
  const nearest = distances.indexOf(Math.min(...distances));
  return goals.map((_, i) =>
    visited.includes(i) ? 'visited' : !isOpen[i] ? 'shut' : i === nearest ? 'nearest' : 'open',
  );
}

/** Where a point may decide something, each one is kept. */
function isDecisive(run: Run, game: Game, point: LatLon): boolean {
  const verdict = verdictOf(run, game);
  const isAt = (position: LatLon | undefined): boolean =>
    position !== undefined && distanceMetres(point, position) <= GOAL_REACH_METRES;
  if (verdict.startedAt === undefined) return true;
  const mayFinish = game.score
    ? verdict.visited.length > 0 && !mayEnd(verdict)
    : verdict.visited.length === game.goals.length;
  const nearest = goalStates(game, verdict.visited, point).indexOf('nearest');
  return isAt(game.goals[nearest]?.position) || (mayFinish && isAt(game.ends?.finish));
}

/** The same run, if nothing worth saving has happened. */
export function advanced(run: Run, game: Game, point: TrackPoint, isSimulated: boolean): Run {
  const last = run.track.at(-1);
  const kept = { ...roundedPosition(point), time: point.time };
  const step = last ? distanceMetres(last, kept) : Infinity;
  const isSame = step === 0 && (isSimulated || point.time === last?.time);
  if (isSame || (step < TRACK_STEP_METRES && !isDecisive(run, game, kept))) return run;
  const hasStarted = verdictOf(run, game).startedAt !== undefined;
  const track = [...(hasStarted ? run.track : run.track.slice(-POINTS_BEFORE_START)), kept];
  const next = { ...run, track, isSimulated: run.isSimulated || isSimulated };
  const { visited, metres } = verdictOf(next, game);
  return { ...next, visited, metres: isUntimed(run) ? metresOf(track) : metres };
}
