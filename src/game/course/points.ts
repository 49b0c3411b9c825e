/** What the goals of a score course are worth. */
import type { Goal, Matrix } from '../game.ts';
import { mean } from './complexity.ts';

const POINTS = { least: 10, most: 50, step: 10 };

/**
 * Gives points to the goals that have none, by remoteness: the walk from the start, and on to the nearest other goal.
 * `metres` are between the stops. Without a start, the mean walk from all goals stands for the first.
 */
export function withPoints(goals: Goal[], metres: Matrix): Goal[] {
  const remoteness = goals.map((_, goal) => {
    const others = metres[goal].filter((_, other) => other !== goal && other < goals.length);
    return (metres[goals.length]?.[goal] ?? mean(others)) + (others.length > 0 ? Math.min(...others) : 0);
  });
  const [least, most] = [Math.min(...remoteness), Math.max(...remoteness)];
  return goals.map((goal, i) => {
    const points = POINTS.least + ((POINTS.most - POINTS.least) * (remoteness[i] - least)) / Math.max(1, most - least);
    return { ...goal, points: goal.points ?? POINTS.step * Math.round(points / POINTS.step) };
  });
}
