/** Makes a game of some goals: measures the walks between them, and puts them in the order of the reference tour. */
import { distanceMetres, type LatLon, roundedPosition } from '../../geo/position.ts';
import { approachTo } from '../../walk/approach.ts';
import { type CostKind, type Edge, walkingSeconds } from '../../walk/graph.ts';
import {
  type Anchor,
  costMatrix,
  distanceMatrix,
  nearestWalkable,
  route,
  stretchesBetween,
} from '../../walk/routes.ts';
import { FURTHEST_WAY_METRES, type Survey } from '../../walk/survey.ts';
import { type Game, GOAL_REACH_METRES, type Goal, type Matrix, pickGoals, pickMatrix } from '../game.ts';
import { hazardsAlong } from '../hazards.ts';
import { referenceTour, tourLength } from './tours.ts';

export interface Arrangement {
  game: Game;
  /** For each goal of the game, its index in the list that was given. */
  order: number[];
  /** What the maker should be told. */
  notes: string[];
}

export interface Sited {
  goal: Goal;
  anchor?: Anchor;
}

/** Whole numbers. The part of a walk that no way covers is taken in a straight line. */
export function walkingCosts(survey: Survey, sited: Sited[], kind: CostKind): Matrix {
  const anchors = sited.flatMap(({ anchor }) => anchor ?? []);
  const costs =
    kind === 'distance' ? distanceMatrix(survey.graph, anchors) : costMatrix(survey.graph, anchors, anchors, kind);
  const rows = sited.map(({ anchor }) => (anchor ? anchors.indexOf(anchor) : -1));
  const across = (metres: number): number => (kind === 'time' ? walkingSeconds(metres) : metres);
  const offWay = sited.map(({ anchor }) => across(Math.max(0, (anchor?.distance ?? 0) - GOAL_REACH_METRES)));
  const between = (i: number, j: number): number => {
    const straight = distanceMetres(sited[i].goal.position, sited[j].goal.position);
    const walked = (costs[rows[i]]?.[rows[j]] ?? Infinity) + offWay[i] + offWay[j];
    return Math.max(
      1,
      Math.round(walked === Infinity ? across(straight) : Math.max(walked, kind === 'distance' ? straight : 0)),
    );
  };
  // Rounding could make the two directions of a distance differ, which tours do not allow for.
  return sited.map((_, i) =>
    sited.map((_, j) => (i === j ? 0 : kind === 'distance' && j < i ? between(j, i) : between(i, j))),
  );
}

/** Joins each goal to the network that most of them are nearest to. */
export function siteGoals(survey: Survey, goals: Goal[]): Sited[] {
  const { graph } = survey;
  const networks = goals
    .flatMap(({ position }) => survey.wayFrom(position) ?? [])
    .map((anchor) => graph.edges[anchor.line].network);
  const votes = (network: number): number => networks.filter((other) => other === network).length;
  const [main] = networks.toSorted((a, b) => votes(b) - votes(a));
  const isOpen = (edge: Edge): boolean => edge.network === main && edge.traits.structure !== 'tunnel';
  return goals.map((goal) => ({
    goal,
    anchor:
      approachTo(survey, goal.position, isOpen) ?? nearestWalkable(graph, goal.position, FURTHEST_WAY_METRES, isOpen),
  }));
}

/** Along the ways where they join the goals, and else straight. */
export function routeThrough(survey: Survey, sited: Sited[]): LatLon[] {
  const legs = sited.slice(1).flatMap(({ anchor, goal }, i) => {
    const from = sited[i].anchor;
    return [...((from && anchor && route(survey.graph, from, anchor)) ?? []), goal.position];
  });
  const points = [sited[0].goal.position, ...legs].map(roundedPosition);
  return points.filter(({ lat, lon }, i) => lat !== points[i - 1]?.lat || lon !== points[i - 1].lon);
}

/** What whoever placed a goal should be told of it. */
function warningsOn({ goal, anchor }: Sited, survey: Survey): string[] {
  const { terrain, plane, edges } = survey.graph;
  const name = `“${goal.name}”`;
  const isOnDeck =
    anchor !== undefined && edges[anchor.line].traits.structure === 'bridge' && anchor.distance < GOAL_REACH_METRES;
  // A fountain stands in its own basin.
  const danger = survey.dangerAt(goal.position, isOnDeck || goal.kind === 'fountain');
  const obstacle =
    anchor && !danger && !isOnDeck && terrain.obstacleBetween(anchor.point, plane.toPoint(goal.position), true);
  const warnings = [
    danger && `${name} lies ${danger}.`,
    obstacle && `The last steps to ${name} cross ${obstacle}.`,
    !anchor && `No mapped way leads to ${name}, so its legs are measured in straight lines.`,
    anchor &&
      anchor.distance > GOAL_REACH_METRES &&
      `${name} is ${Math.round(anchor.distance)} m from the nearest way that leads to the others.`,
  ];
  return warnings.filter((warning) => typeof warning === 'string');
}

export function arrange(survey: Survey, sited: Sited[], texts: Pick<Game, 'title' | 'description'>): Arrangement {
  const [distance, time] = [walkingCosts(survey, sited, 'distance'), walkingCosts(survey, sited, 'time')];
  const goals = sited.map(({ goal }) => ({ ...goal, position: roundedPosition(goal.position) }));
  const order = referenceTour(
    distance,
    goals.map((goal) => goal.after ?? []),
  );
  const tour = order.map((i) => sited[i]);
  const stretches = tour.slice(1).flatMap(({ anchor }, i) => {
    const from = tour[i].anchor;
    return (from && anchor && stretchesBetween(survey.graph, from, anchor)) ?? [];
  });
  return {
    game: {
      ...texts,
      goals: pickGoals(goals, order),
      lengthMetres: tourLength(distance, order),
      costs: { distance: pickMatrix(distance, order), time: pickMatrix(time, order) },
      route: routeThrough(survey, tour),
      hazards: hazardsAlong(stretches, survey.graph),
      ...survey.limits,
    },
    order,
    notes: sited.flatMap((one) => warningsOn(one, survey)),
  };
}
