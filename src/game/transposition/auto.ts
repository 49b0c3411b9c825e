/** The default search: branch and bound where that is cheap, which proves the best, and else tabu search. */
import { type Random, randomBelow } from '../../geo/noise.ts';
import { Ledger } from './ledger.ts';
import { type Algorithm, choicesOf, type Mapping, randomMapping } from './problem.ts';

/** Effort is counted in entries of the ledger, not in time, so that a seed gives the same answer on any device. */
const EFFORT = { firstGuess: 1e6, proof: 4e7, search: 3.2e7, leastMoves: 6000, perCheckpoint: 2e6 };
/** With more goals than this, a proof never ends within its effort. */
const MOST_GOALS_TO_PROVE = 9;
/** The search starts afresh after this many moves for each goal squared, without a new best since the last start. */
const PATIENCE = 8;

interface Found {
  mapping: Mapping;
  score: number;
}

/** Always takes the best move of one goal, or swap of two, that does not put goals back where they lately were. */
class TabuSearch {
  best: Found = { mapping: [], score: Infinity };
  readonly #ledger: Ledger;
  readonly #choices: number[][];
  readonly #random: Random;
  readonly #costs: Float64Array;
  readonly #tabuUntil: Int32Array;
  readonly #holders: Int32Array;
  #mapping: Mapping = [];
  #score = 0;
  #lowest = 0;
  #moves = 0;
  #restartAt = 0;

  constructor(ledger: Ledger, choices: number[][], random: Random) {
    [this.#ledger, this.#choices, this.#random] = [ledger, choices, random];
    this.#costs = new Float64Array(ledger.penalties.length);
    this.#tabuUntil = new Int32Array(ledger.penalties.length);
    this.#holders = new Int32Array(ledger.siteCount);
  }

  run(moves: number): void {
    for (const end = this.#moves + moves; this.#moves < end; this.#moves++) {
      if (this.#moves >= this.#restartAt) this.#restart();
      else this.#step();
      if (this.#score < this.#lowest)
        [this.#lowest, this.#restartAt] = [this.#score, this.#moves + PATIENCE * this.#mapping.length ** 2];
      if (this.#score < this.best.score) this.best = { mapping: [...this.#mapping], score: this.#score };
    }
  }

  #post(goal: number, sign: number): void {
    const site = this.#mapping[goal];
    this.#holders[site] = sign > 0 ? goal : -1;
    for (let other = 0; other < this.#mapping.length; other++)
      if (other !== goal) this.#ledger.post(this.#costs, goal, site, other, sign);
  }

  #restart(): void {
    const { penalties, siteCount } = this.#ledger;
    this.#mapping = randomMapping(this.#choices, siteCount, this.#random);
    this.#costs.set(penalties);
    this.#holders.fill(-1);
    for (const goal of this.#mapping.keys()) this.#post(goal, 1);
    // Each leg stands in the rows of both its goals.
    this.#score =
      this.#mapping.reduce(
        (sum, site, goal) => sum + this.#costs[goal * siteCount + site] + penalties[goal * siteCount + site],
        0,
      ) / 2;
    this.#lowest = Infinity;
  }

  #step(): void {
    const [ledger, costs, holders, tabuUntil, mapping, now] = [
      this.#ledger,
      this.#costs,
      this.#holders,
      this.#tabuUntil,
      this.#mapping,
      this.#moves,
    ];
    const { goalCount, siteCount } = ledger;
    // A tabu move is allowed if it beats the best so far.
    const toBeatBest = this.best.score - this.#score;
    let least = Infinity;
    let chosen = -1;
    for (let goal = 0; goal < goalCount; goal++) {
      const row = goal * siteCount;
      const from = mapping[goal];
      const present = costs[row + from];
      for (let to = 0; to < siteCount; to++) {
        const other = holders[to];
        if (other >= goal) continue;
        let change = costs[row + to] - present;
        if (other >= 0) {
          change += costs[other * siteCount + from] - costs[other * siteCount + to];
          change +=
            ledger.between(goal, to, other, from) +
            ledger.between(goal, from, other, to) -
            2 * ledger.between(goal, to, other, to);
        }
        if (change >= least) continue;
        const isTabu = tabuUntil[row + to] > now && (other < 0 || tabuUntil[other * siteCount + from] > now);
        if (isTabu && change >= toBeatBest) continue;
        least = change;
        chosen = row + to;
      }
    }
    if (chosen >= 0) this.#move(Math.floor(chosen / siteCount), chosen % siteCount, least);
  }

  #move(goal: number, to: number, change: number): void {
    const [other, from] = [this.#holders[to], this.#mapping[goal]];
    const moves =
      other < 0
        ? [[goal, to]]
        : [
            [goal, to],
            [other, from],
          ];
    for (const [moved] of moves) this.#post(moved, -1);
    for (const [moved, site] of moves) {
      this.#tabuUntil[moved * this.#ledger.siteCount + this.#mapping[moved]] =
        this.#moves + 4 + randomBelow(this.#mapping.length + 8, this.#random);
      this.#mapping[moved] = site;
      this.#post(moved, 1);
    }
    this.#score += change;
  }
}

/** Places next the goal whose best place is dearest, and drops a branch when the best places of all cannot beat `known`. */
function branchAndBound(ledger: Ledger, known: Found): Found & { isProven: boolean } {
  const { goalCount, siteCount } = ledger;
  const levels = Array.from({ length: goalCount + 1 }, () => Float64Array.from(ledger.penalties));
  const mapping: Mapping = Array(goalCount).fill(-1);
  const isTaken = new Uint8Array(siteCount);
  let [best, effort] = [known, 0];

  const descend = (open: number[], score: number): void => {
    if (open.length === 0) best = { mapping: [...mapping], score };
    const [costs, next] = [levels[open.length], levels[open.length - 1]];
    let [bound, goal, dearest] = [score, -1, -1];
    for (const other of open) {
      let cheapest = Infinity;
      for (let site = 0; site < siteCount; site++)
        if (!isTaken[site] && costs[other * siteCount + site] < cheapest) cheapest = costs[other * siteCount + site];
      bound += cheapest;
      if (cheapest > dearest) [goal, dearest] = [other, cheapest];
    }
    effort += (open.length + 1) * siteCount;
    if (goal < 0 || bound >= best.score) return;
    const rest = open.filter((other) => other !== goal);
    for (let site = 0; site < siteCount && effort < EFFORT.proof; site++) {
      const cost = costs[goal * siteCount + site];
      if (isTaken[site] || bound - dearest + cost >= Math.min(best.score, ledger.forbidden)) continue;
      next.set(costs);
      for (const other of rest) ledger.post(next, goal, site, other, 1);
      [mapping[goal], isTaken[site]] = [site, 1];
      descend(rest, score + cost);
      isTaken[site] = 0;
    }
  };
  descend([...mapping.keys()], 0);
  return { ...best, isProven: effort < EFFORT.proof };
}

export const auto: Algorithm = async (problem, { random, checkpoint }) => {
  const ledger = new Ledger(problem);
  const search = new TabuSearch(ledger, choicesOf(problem), random);
  const movesFor = (effort: number): number => Math.ceil(effort / (ledger.penalties.length + 100));
  search.run(movesFor(EFFORT.firstGuess));
  await checkpoint(0);
  const exact = ledger.goalCount <= MOST_GOALS_TO_PROVE ? branchAndBound(ledger, search.best) : undefined;
  if (exact?.isProven) return exact.mapping;
  const moves = Math.max(EFFORT.leastMoves, movesFor(EFFORT.search));
  for (let done = 0; done < moves; done += movesFor(EFFORT.perCheckpoint)) {
    await checkpoint(done / moves);
    search.run(movesFor(EFFORT.perCheckpoint));
  }
  return exact && exact.score < search.best.score ? exact.mapping : search.best.mapping;
};
