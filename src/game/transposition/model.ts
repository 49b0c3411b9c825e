/** A game as a graph of the legs that a copy has to keep. */
import type { CostKind } from '../../walk/graph.ts';
import { costsOf, type Game, isChain, isLoop, type Matrix, tourOf } from '../game.ts';

/** The goals, then a start, then a finish that lies elsewhere. */
export function stopCountOf({ goals, ends }: Game): number {
  return goals.length + (ends ? (isLoop(ends) ? 1 : 2) : 0);
}

/** A game's legs and their costs: from each stop to the next in a chain, and else between all. */
export function modelOf(game: Game, cost: CostKind): Matrix {
  const count = stopCountOf(game);
  const tour = tourOf(game).map((stop) => Math.min(stop, count - 1));
  const hasOneOrder = isChain(game.goals);
  const isLeg = (from: number, to: number): boolean =>
    from !== to && (!hasOneOrder || tour[tour.indexOf(from) + 1] === to);
  return costsOf(game)
    [cost].slice(0, count)
    .map((row, from) => row.slice(0, count).map((weight, to) => (isLeg(from, to) ? Math.max(1, weight) : 0)));
}
