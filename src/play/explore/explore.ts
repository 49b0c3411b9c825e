/** The journal, the trail and the daily walk. Their code is loaded once the world no longer needs the connection. */
import type { PlayContext } from '../context.ts';
import { DailyWalk } from './daily-walk.ts';
import { Journal } from './journal.ts';
import { Trail } from './trail.ts';

export interface Exploring {
  journal: Journal;
  trail: Trail;
  daily: DailyWalk;
}

export function startExploring(context: PlayContext, onWalked: () => void): Exploring {
  const trail = new Trail(context);
  return { journal: new Journal(context), trail, daily: new DailyWalk(context, trail, onWalked) };
}
