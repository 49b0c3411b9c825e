/** Whether a copy may stand for a game in a race between towns. It goes by the two games alone, with no map. */
import { distanceMetres } from '../../geo/position.ts';
import { referenceTour, tourLength } from '../course/tours.ts';
import { costsOf, type Game, isLoop, stopsOf } from '../game.ts';
import { modelOf } from '../transposition/model.ts';
import { legsOf } from '../transposition/problem.ts';

export interface Admission {
  /** The difference from the original, as for any moved game. */
  percent: number;
  /** Of the copy's best tour. */
  lengthMetres: number;
}

/** Costs are whole metres, and positions are rounded. */
const ROUNDING_METRES = 2;
/** Overstated costs would earn a kinder time. Only a river or a cliff makes walks this much longer than straight lines. */
const MOST_DETOUR = { leg: 6, legMetres: 500, all: 2.5 };

function hasSameRules(original: Game, copy: Game, counterparts: number[]): boolean {
  const shapeOf = ({ goals, ends, score }: Game): string =>
    JSON.stringify([goals.length, ends && isLoop(ends), score?.minutes, score?.penalty]);
  const sorted = (goals: number[] = []): string => String(goals.toSorted((a, b) => a - b));
  if (shapeOf(original) !== shapeOf(copy) || sorted(counterparts) !== String([...original.goals.keys()])) return false;
  return original.goals.every(({ points, after }, i) => {
    const goal = copy.goals[counterparts[i]];
    return goal.points === points && sorted(goal.after) === sorted(after?.map((earlier) => counterparts[earlier]));
  });
}

function checkCosts(copy: Game): void {
  if (!copy.costs) throw new Error('The copy states no costs');
  const stops = stopsOf(copy);
  const { distance } = copy.costs;
  const straight = stops.map((from) => stops.map((to) => distanceMetres(from, to)));
  const legs = legsOf(modelOf(copy, 'distance'));
  for (const [from, row] of distance.entries()) {
    const short = row.findIndex(
      (metres, to) => metres < straight[from][to] - ROUNDING_METRES || metres !== distance[to][from],
    );
    if (short >= 0)
      throw new Error(
        `The copy's costs are impossible: ${row[short]} m between two stops that are ${Math.round(straight[from][short])} m apart`,
      );
  }
  const total = (metres: number[][]): number => legs.reduce((sum, [from, to]) => sum + metres[from][to], 0);
  const isStretched = ([from, to]: number[]): boolean =>
    distance[from][to] > MOST_DETOUR.leg * straight[from][to] + MOST_DETOUR.legMetres;
  if (legs.some(isStretched) || total(distance) > MOST_DETOUR.all * total(straight))
    throw new Error('The copy’s costs are far longer than its goals lie apart, so they cannot be checked');
}

/** `counterparts` gives each goal of the original its index in the copy. It throws with the reason for a refusal. */
export function admit(original: Game, copy: Game, counterparts: number[], mostPercent: number): Admission {
  if (!hasSameRules(original, copy, counterparts))
    throw new Error('The copy does not have the goals and the rules of the event’s course');
  checkCosts(copy);
  const wanted = modelOf(original, 'distance');
  const { distance } = costsOf(copy);
  let [difference, whole] = [0, 0];
  for (const [from, to] of legsOf(wanted)) {
    difference += Math.abs(wanted[from][to] - distance[counterparts[from] ?? from][counterparts[to] ?? to]);
    whole += wanted[from][to];
  }
  const rules = copy.goals.map((goal) => goal.after ?? []);
  const lengthMetres = tourLength(distance, referenceTour(distance, rules, copy.ends !== undefined));
  const percent = (100 * difference) / whole;
  const worst = Math.max(percent, 100 * Math.abs(lengthMetres / original.lengthMetres - 1));
  if (!(worst <= mostPercent))
    throw new Error(
      `The best copy here differs by ${worst.toFixed(1)}%, and the event allows ${mostPercent}%. Try from another spot`,
    );
  return { percent, lengthMetres };
}
