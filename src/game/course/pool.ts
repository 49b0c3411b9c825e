/** The candidates that a search chooses among, with the walks between them. */
import type { Random } from '../../geo/noise.ts';
import type { Point } from '../../geo/polygon.ts';
import { SIGHTS } from '../../map/tags/pois.ts';
import { doubledMetres, walksAmong } from '../../walk/routes.ts';
import type { Survey } from '../../walk/survey.ts';
import type { Matrix } from '../game.ts';
import { siteEnds, walkingCosts } from './arrange.ts';
import type { Brief } from './brief.ts';
import type { Candidate } from './candidates.ts';
import type { Tour } from './tours.ts';

/** Its stops are the candidates, then a loop's start and finish. */
export interface Pool {
  candidates: Candidate[];
  metres: Matrix;
  points: Point[];
  /** How much of a tour goes over ground that it has covered. Known only for a fixed order. */
  doubledMetres(tour: Tour): number;
}

/** Walks from the player. Most goals of a course lie within the first, and none need lie beyond the second. */
export interface Reach {
  snugMetres: number;
  wideMetres: number;
}

const SIZE = { least: 90, perGoal: 8, nearestPerGoal: 2 };
/** So many ranks can be made up by luck. */
const LUCK = 4;
/** As shares of the length. Goals strewn within `strewn` over the root of their number give a tour of that length. */
const REACH = { strewn: 0.9, open: 0.6, loop: 0.42, ring: 0.27, least: 0.18 };
/** A town has ten shops to each sight, so a shop counts as this much lower in rank. */
const EVERYDAY_RANK = 3;
const WORTH_SEEING = new Set([
  ...Object.values(SIGHTS).flat(),
  ...'attraction museum castle theatre townhall park square'.split(' '),
]);

export function dullness({ rank, goal }: Candidate): number {
  return rank + (WORTH_SEEING.has(goal.kind ?? '') ? 0 : EVERYDAY_RANK);
}

export function poolSize({ goals }: Brief): number {
  return Math.max(SIZE.least, SIZE.perGoal * goals);
}

/** An easy or a fixed order strings its goals along a ring or a line, which reaches further than strewn goals do. */
export function reachOf({ goals, lengthMetres, spacingMetres = 0, loop, order, difficulty }: Brief): Reach {
  const wide = loop ? REACH.loop : REACH.open;
  const least = order === 'fixed' || difficulty === 'easy' ? REACH.ring : REACH.least;
  const snug = Math.min(wide, Math.max(least, REACH.strewn / Math.sqrt(goals)));
  return {
    snugMetres: Math.max(snug * lengthMetres, spacingMetres),
    wideMetres: Math.max(wide * lengthMetres, spacingMetres),
  };
}

/** By rank and by luck. A candidate beyond the reach is drawn only when there are too few within it. */
function drawn(candidates: Candidate[], count: number, reachMetres: number, random: Random): Candidate[] {
  return candidates
    .map((candidate) => ({
      candidate,
      lot: dullness(candidate) + LUCK * random() + 100 * Math.max(0, candidate.metresAway / reachMetres - 1),
    }))
    .sort((a, b) => a.lot - b.lot)
    .slice(0, count)
    .map(({ candidate }) => candidate);
}

/**
 * A third comes from the wide reach, so that junctions near by do not crowd out the sights a little further off. The
 * very nearest are there too, or many goals could make no short course.
 */
export function drawPool(survey: Survey, all: Candidate[], brief: Brief, random: Random): Pool {
  const { graph } = survey;
  const { snugMetres, wideMetres } = reachOf(brief);
  const wide = drawn(all, Math.round(poolSize(brief) / 3), wideMetres, random);
  const nearest = all.toSorted((a, b) => a.metresAway - b.metresAway).slice(0, SIZE.nearestPerGoal * brief.goals);
  const sure = new Set([...wide, ...nearest]);
  const rest = all.filter((candidate) => !sure.has(candidate));
  const candidates = [...sure, ...drawn(rest, poolSize(brief) - sure.size, snugMetres, random)];
  const ends = siteEnds(survey, brief.loop ? { start: brief.at, finish: brief.at } : undefined, candidates);
  const stops = [...candidates, ...ends];
  const walks = walksAmong(
    graph,
    stops.flatMap(({ anchor }) => anchor ?? []),
    brief.order === 'fixed',
  );
  return {
    candidates,
    metres: walkingCosts(survey, stops, 'distance', walks),
    points: stops.map(({ goal }) => graph.plane.toPoint(goal.position)),
    doubledMetres: (tour) =>
      doubledMetres(
        graph,
        tour.slice(1).map((to, i) => walks.stretchesOf(tour[i], to)),
      ),
  };
}
