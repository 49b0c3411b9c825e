/** Chooses a course's goals from a pool by simulated annealing. A move swaps one goal for another. */
import { type Random, randomBelow } from '../../geo/noise.ts';
import { pickMatrix } from '../game.ts';
import type { Brief } from './brief.ts';
import type { Candidate } from './candidates.ts';
import { faultsOf } from './faults.ts';
import type { Pool } from './pool.ts';
import { referenceTour, type Tour, tourLength, untangled } from './tours.ts';

/** More than the least runs are made only while the brief is not met. */
const RUNS = { least: 2, most: 6, mostOfMany: 2, manyGoals: 13 };
const MOVES = { base: 700, perGoal: 110 };
const HEAT = { hottest: 0.3, coldest: 0.01 };
/** A run ends with up to so many short, cool ones, where the reference tour turns out not to be the one that it kept. */
const MENDING = { times: 4, moves: 500, heat: 0.03 };
/** The shares of moves that take a goal near the one that leaves, and near any other. The rest take one from anywhere. */
const NEAR = { leaving: 0.5, other: 0.25, count: 14 };

/** In walking order. */
export function anneal(pool: Pool, brief: Brief, random: Random): Candidate[] {
  const { candidates, metres } = pool;
  const { goals, loop = false } = brief;
  const faults = faultsOf(pool, brief);
  const ends = loop ? [candidates.length, candidates.length + 1] : [];
  const firstGoal = Number(loop);
  const nearest = metres.map((row) => [...candidates.keys()].sort((a, b) => row[a] - row[b]));

  const withGoal = (tour: Tour, goal: number): Tour => {
    const row = metres[goal];
    let [place, least] = [firstGoal, Infinity];
    for (let i = firstGoal; i <= tour.length - firstGoal; i++) {
      const isBetween = i > 0 && i < tour.length;
      const added = isBetween ? row[tour[i - 1]] + row[tour[i]] - metres[tour[i - 1]][tour[i]] : row[tour[i && i - 1]];
      if (added < least) [place, least] = [i, added];
    }
    return tour.toSpliced(place, 0, goal);
  };
  const newcomerFor = (tour: Tour, leaving: number): number => {
    const luck = random();
    if (luck > NEAR.leaving + NEAR.other) return randomBelow(candidates.length, random);
    const beside = luck < NEAR.leaving ? leaving : tour[randomBelow(tour.length, random)];
    return nearest[beside][randomBelow(Math.min(candidates.length, NEAR.count), random)];
  };
  const cooled = (start: Tour, moves: number, hottest: number): Tour => {
    let [tour, fault] = [start, faults.of(start)];
    let [best, least] = [tour, fault];
    for (let move = 0; move < moves; move++) {
      const out = firstGoal + randomBelow(goals, random);
      const newcomer = newcomerFor(tour, tour[out]);
      if (tour.includes(newcomer)) continue;
      const heat = hottest * (HEAT.coldest / hottest) ** (move / moves);
      const bearable = fault - heat * Math.log(1 - random());
      const rough = withGoal(tour.toSpliced(out, 1), newcomer);
      // Untangling is the dear part, and seldom saves a move that is bad without it.
      if (faults.of(rough, bearable) > bearable) continue;
      const next = untangled(metres, rough, loop);
      const nextFault = faults.of(next, bearable);
      if (nextFault > bearable) continue;
      [tour, fault] = [next, nextFault];
      if (fault < least) [best, least] = [tour, fault];
    }
    return best;
  };
  const referenceOf = (tour: Tour): Tour => {
    if (brief.order === 'fixed') return tour;
    const stops = [...tour.slice(firstGoal, firstGoal + goals), ...ends];
    return referenceTour(pickMatrix(metres, stops), [], loop).map((stop) => stops[stop]);
  };
  /** The goals nearest to the player, as far out as gives about the length. */
  const firstTour = (): Tour => {
    const lots = candidates.map(() => random());
    const tours = [0, 0.5, 1, 2, 4, 100].map((luck) => {
      const lotOf = (i: number): number => candidates[i].metresAway / brief.lengthMetres + (luck * lots[i]) / 4;
      const chosen = [...candidates.keys()].sort((a, b) => lotOf(a) - lotOf(b)).slice(0, goals);
      return untangled(metres, chosen.reduce(withGoal, ends), loop);
    });
    const errorOf = (tour: Tour): number => Math.abs(tourLength(metres, tour) - brief.lengthMetres);
    return tours.reduce((best, tour) => (errorOf(tour) < errorOf(best) ? tour : best));
  };
  const run = (): Tour => {
    let kept = cooled(firstTour(), MOVES.base + MOVES.perGoal * goals, HEAT.hottest);
    let tour = referenceOf(kept);
    for (let times = 0; times < MENDING.times && String(tour) !== String(kept) && !faults.isMet(tour); times++) {
      kept = cooled(tour, MENDING.moves, MENDING.heat);
      tour = referenceOf(kept);
    }
    return tour;
  };

  const hasMany = goals >= RUNS.manyGoals;
  const tours: Tour[] = [];
  while (
    tours.length < (hasMany ? 1 : RUNS.least) ||
    (tours.length < (hasMany ? RUNS.mostOfMany : RUNS.most) && !tours.some(faults.isMet))
  )
    tours.push(run());
  const [best] = tours.sort((a, b) => Number(faults.isMet(b)) - Number(faults.isMet(a)) || faults.of(a) - faults.of(b));
  return best.slice(firstGoal, firstGoal + goals).map((stop) => candidates[stop]);
}
