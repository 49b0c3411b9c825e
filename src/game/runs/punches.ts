/** When a track left the start, reached each goal and came to the finish. It runs straight from fix to fix. */
import { type LatLon, metresBetween } from '../../geo/position.ts';
import { GOAL_REACH_METRES, type Plan } from '../game.ts';
import type { TrackPoint } from './track.ts';

export interface Punch {
  goal: number;
  time: number;
}

export interface Punches {
  /** Absent until the runner has left the start. */
  startedAt?: number;
  hasBeenAtStart: boolean;
  goals: Punch[];
  /** On a score course, the last coming to the finish with a new goal. Goals after it do not count. */
  finishedAt?: number;
}

/** The shares of a step at which it enters and leaves the reach of a position. */
function passage(from: LatLon, to: LatLon, centre: LatLon): [enters: number, leaves: number] | undefined {
  const [x, y] = metresBetween(centre, from);
  const [endX, endY] = metresBetween(centre, to);
  const square = (endX - x) ** 2 + (endY - y) ** 2;
  const outside = x * x + y * y - GOAL_REACH_METRES ** 2;
  if (square === 0) return outside <= 0 ? [0, 1] : undefined;
  const nearest = -(x * (endX - x) + y * (endY - y)) / square;
  const half = Math.sqrt(nearest ** 2 - outside / square);
  return nearest + half >= 0 && nearest - half <= 1
    ? [Math.max(0, nearest - half), Math.min(1, nearest + half)]
    : undefined;
}

export function touches(track: LatLon[], position: LatLon): boolean {
  return track.some((to, i) => passage(track[Math.max(0, i - 1)], to, position));
}

/** Goals that are `credited` count as visited from the outset. */
export function punchesOf({ goals, ends, score }: Plan, track: TrackPoint[], credited: number[]): Punches {
  const punches: Punches = { startedAt: ends ? undefined : track[0]?.time, hasBeenAtStart: !ends, goals: [] };
  const visited = new Set(credited);
  const openGoals = (): number[] =>
    [...goals.keys()].filter((i) => !visited.has(i) && (goals[i].after ?? []).every((earlier) => visited.has(earlier)));
  let open = openGoals();
  let homeWith = 0;
  for (const [i, to] of track.entries()) {
    const from = track[Math.max(0, i - 1)];
    let share = 0;
    const now = (): number => from.time + share * (to.time - from.time);
    const entryTo = (position: LatLon): number => {
      const [enters, leaves] = passage(from, to, position) ?? [Infinity, Infinity];
      return leaves < share ? Infinity : Math.max(share, enters);
    };
    const punchGoals = (): void => {
      while (punches.startedAt !== undefined && open.length > 0) {
        const entries = open.map((goal) => entryTo(goals[goal].position));
        const first = Math.min(...entries);
        if (first === Infinity) return;
        const goal = open[entries.indexOf(first)];
        share = first;
        punches.goals.push({ goal, time: now() });
        visited.add(goal);
        open = openGoals();
      }
    };

    punchGoals();
    // Until the first goal, coming back to the start takes the clock back too.
    const atStart = ends && punches.goals.length === 0 && passage(from, to, ends.start);
    if (atStart) {
      share = atStart[1];
      punches.hasBeenAtStart = true;
      punches.startedAt = share < 1 ? now() : undefined;
      punchGoals();
    }
    const isComplete = visited.size === goals.length;
    const mayFinish = punches.goals.length > 0 && (isComplete || (score && punches.goals.length > homeWith));
    const entry = !mayFinish ? Infinity : ends ? entryTo(ends.finish) : share;
    if (entry === Infinity) continue;
    share = entry;
    punches.finishedAt = now();
    homeWith = punches.goals.length;
    if (isComplete) break;
  }
  return punches;
}
