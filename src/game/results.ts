/** Finished runs, and their ranking. */
import * as v from 'valibot';
import { between } from '../map/files/checked.ts';
import { TEXT_LENGTHS } from './game.ts';

export const POSITION = v.object({ lat: between(-90, 90), lon: between(-180, 180) });
const AMOUNT = between(0, Number.MAX_SAFE_INTEGER);
const NAME = v.pipe(v.string(), v.maxLength(TEXT_LENGTHS.name));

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
  track: v.optional(v.array(POSITION)),
});
export type Result = v.InferOutput<typeof RESULT>;

export interface Leaderboard {
  /** Each player's first attempt, fastest first. Only then was the course unknown to them. */
  ranked: Result[];
  later: Result[];
}

export function isSameRun(a: Result, b: Result): boolean {
  return a.playerId === b.playerId && a.startedAt === b.startedAt;
}

export function leaderboard(results: Result[], isSimulated: boolean): Leaderboard {
  const runs = results.filter((result) => result.isSimulated === isSimulated).sort((a, b) => a.seconds - b.seconds);
  const isFirst = (run: Result): boolean =>
    run.attempt === 1 && !runs.some((other) => other.playerId === run.playerId && other.startedAt < run.startedAt);
  return { ranked: runs.filter(isFirst), later: runs.filter((run) => !isFirst(run)) };
}
