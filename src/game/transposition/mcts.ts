/** Monte Carlo tree search with UCT. Level n of the tree places goal n, and a mapping among the best so far is a win. */
import { randomBelow } from '../../geo/noise.ts';
import { pickMatrix } from '../game.ts';
import { bestAmong } from './brute.ts';
import { type Algorithm, choicesOf, completed, type Mapping, type Problem, scoreOf, type Workshop } from './problem.ts';

/** A win is a place among the best `kappa` of all mappings tried. */
const SETTINGS = { kappa: 0.05, budget: 5000, exploration: 0.1 };
/** 10! is 3.6 million. */
const MOST_TO_PERMUTE = 10;

interface Node {
  site: number;
  visits: number;
  wins: number;
  children: Node[];
  untried?: number[];
}

function promise(node: Node, parent: Node): number {
  return node.wins / node.visits + 2 * SETTINGS.exploration * Math.sqrt((2 * Math.log(parent.visits)) / node.visits);
}

async function bestPermutation(
  { target, space, penalties }: Problem,
  sites: Mapping,
  workshop: Workshop,
): Promise<Mapping> {
  if (sites.length > MOST_TO_PERMUTE) return sites;
  const among = {
    target,
    space: pickMatrix(space, sites),
    penalties: penalties?.map((row) => sites.map((site) => row[site])),
  };
  const order = await bestAmong(among, choicesOf(among), {
    ...workshop,
    checkpoint: (done) => workshop.checkpoint(0.5 + done / 2),
  });
  return order?.map((i) => sites[i]) ?? sites;
}

export const mcts: Algorithm = async (problem, workshop) => {
  const { random, checkpoint } = workshop;
  const choices = choicesOf(problem);
  const root: Node = { site: -1, visits: 0, wins: 0, children: [] };
  const scores: number[] = [];
  let best: Mapping = [];
  for (let round = 0; round < SETTINGS.budget; round++) {
    if (round % 100 === 0) await checkpoint(round / SETTINGS.budget / 2);
    const path = [root];
    const mapping = choices.map(() => -1);
    for (let goal = 0, isNew = false; goal < choices.length && !isNew; goal++) {
      const parent = path[goal];
      parent.untried ??= choices[goal].filter((site) => !mapping.includes(site));
      const [site] = parent.untried.splice(randomBelow(parent.untried.length, random), 1);
      isNew = site !== undefined;
      if (isNew) parent.children.push({ site, visits: 0, wins: 0, children: [] });
      if (parent.children.length === 0) break;
      path.push(
        isNew
          ? parent.children[parent.children.length - 1]
          : parent.children.reduce((a, b) => (promise(b, parent) > promise(a, parent) ? b : a)),
      );
      mapping[goal] = path[goal + 1].site;
    }
    const whole = completed(mapping, choices, problem.space.length, random);
    const score = scoreOf(problem, whole);
    const worse = scores.findIndex((other) => other > score);
    const rank = worse < 0 ? scores.length : worse;
    scores.splice(rank, 0, score);
    if (rank === 0) best = whole;
    for (const node of path) {
      node.visits++;
      node.wins += Number(score < Infinity && rank < SETTINGS.kappa * scores.length);
    }
  }
  return bestPermutation(problem, best, workshop);
};
