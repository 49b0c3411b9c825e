/** A genetic algorithm with elitism, tournament selection, uniform crossover and swap mutation. */
import { randomBelow } from '../../geo/noise.ts';
import { type Algorithm, choicesOf, completed, type Mapping, randomMapping, scoreOf } from './problem.ts';

const SETTINGS = { generations: 10, population: 7500, elite: 0.1, tournament: 10, mutation: 0.5 };

export const genetic: Algorithm = async (problem, { random, checkpoint }) => {
  const choices = choicesOf(problem);
  const siteCount = problem.space.length;
  const judged = (mapping: Mapping): { mapping: Mapping; score: number } => ({
    mapping,
    score: scoreOf(problem, mapping),
  });
  const bestFirst = (a: { score: number }, b: { score: number }): number => a.score - b.score || 0;
  let population = Array.from({ length: SETTINGS.population }, () =>
    judged(randomMapping(choices, siteCount, random)),
  ).sort(bestFirst);

  // The population is sorted, so the lowest index drawn wins a tournament.
  const winner = (): Mapping =>
    population[Math.min(...Array.from({ length: SETTINGS.tournament }, () => randomBelow(population.length, random)))]
      .mapping;
  const offspring = (): Mapping => {
    const parents = [winner(), winner()];
    const genes: Mapping = [];
    for (let goal = 0; goal < choices.length; goal++) {
      // No place may be used twice: the other parent's gene stands in, and failing that a free place.
      const side = randomBelow(2, random);
      genes.push([parents[side][goal], parents[1 - side][goal]].find((site) => !genes.includes(site)) ?? -1);
    }
    const child = completed(genes, choices, siteCount, random);
    if (random() >= SETTINGS.mutation) return child;
    const [i, j] = [randomBelow(child.length, random), randomBelow(child.length, random)];
    return child.with(i, child[j]).with(j, child[i]);
  };

  for (let generation = 0; generation < SETTINGS.generations; generation++) {
    await checkpoint(generation / SETTINGS.generations);
    const elite = population.slice(0, SETTINGS.elite * SETTINGS.population);
    population = [
      ...elite,
      ...Array.from({ length: SETTINGS.population - elite.length }, () => judged(offspring())),
    ].sort(bestFirst);
  }
  return population[0].mapping;
};
