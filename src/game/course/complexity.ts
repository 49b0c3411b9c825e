/** O-Mopsi's five measures of how hard it is to find a course's best tour. */
import { bearingDegrees, type LatLon, turnDegrees } from '../../geo/position.ts';
import { costsOf, type Game, type Matrix, stopsOf, tourOf } from '../game.ts';
import { greedyTours, type Tour, tourLength } from './tours.ts';

export interface Complexity {
  /** The mean, over all starts, of the greedy tour's legs that the reference tour lacks. */
  MM: number;
  /** 1 − reference ÷ greedy from the reference's start. */
  SSG: number;
  /** 1 − reference ÷ mean greedy. */
  Av: number;
  /** The mean turn ÷ 180°. */
  A: number;
  /** The standard deviation of the greedy lengths, in km. */
  sigma: number;
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** Of the whole population. */
export function deviation(values: number[]): number {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - middle) ** 2)));
}

/** A leg is the same in either direction. A round's last stop is its first. */
export function mismatch(reference: Tour, greedy: Tour[]): number {
  const isRound = reference[0] === reference[reference.length - 1];
  const place: number[] = [];
  for (let i = reference.length - 1; i >= 0; i--) place[reference[i]] = i;
  let strays = 0;
  for (const tour of greedy) {
    for (let i = 1; i < tour.length; i++) {
      const apart = Math.abs(place[tour[i]] - place[tour[i - 1]]);
      if (apart > 1 && !(isRound && apart === reference.length - 2)) strays++;
    }
  }
  return strays / Math.max(1, greedy.length);
}

export interface Tours {
  metres: Matrix;
  reference: Tour;
  greedy: Tour[];
}

/** Of stops whose goals are listed in the reference tour's order. A start and a finish count as one stop of a round. */
export function toursOf(stops: Matrix, hasEnds: boolean): Tours {
  if (!hasEnds) return { metres: stops, reference: [...stops.keys()], greedy: greedyTours(stops) };
  const ends = stops.length - 2;
  const toEnds = stops[ends].map((out, stop) => Math.min(out, stops[ends + 1][stop])).slice(0, -1);
  const metres = [...stops.slice(0, ends).map((row, goal) => [...row.slice(0, ends), toEnds[goal]]), toEnds];
  const greedy = greedyTours(metres);
  for (const tour of greedy) tour.push(tour[0]);
  return { metres, reference: [ends, ...metres.keys()], greedy };
}

function measuresOf({ metres, reference, greedy }: Tours, turnsAt: LatLon[]): Complexity {
  const lengths = greedy.map((tour) => tourLength(metres, tour));
  const shortfall = (length: number): number => (length > 0 ? 1 - tourLength(metres, reference) / length : 0);
  const bearings = turnsAt.slice(1).map((position, i) => bearingDegrees(turnsAt[i], position));
  return {
    MM: mismatch(reference, greedy),
    SSG: shortfall(lengths[reference[0]]),
    Av: shortfall(mean(lengths)),
    A: mean(bearings.slice(1).map((bearing, i) => Math.abs(turnDegrees(bearings[i], bearing)))) / 180,
    sigma: deviation(lengths) / 1000,
  };
}

export function complexityOf(metres: Matrix, reference: Tour, positions: LatLon[]): Complexity {
  return measuresOf(
    { metres, reference, greedy: greedyTours(metres) },
    reference.map((stop) => positions[stop]),
  );
}

export function complexityOfGame(game: Game): Complexity {
  const stops = stopsOf(game);
  return measuresOf(
    toursOf(costsOf(game).distance, game.ends !== undefined),
    tourOf(game).map((stop) => stops[stop]),
  );
}
