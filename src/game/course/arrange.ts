/** Makes a game of some goals: measures the walks between them, and puts them in the order of the reference tour. */
import { distanceMetres, type LatLon, roundedPosition } from '../../geo/position.ts';
import { approachTo } from '../../walk/approach.ts';
import { type CostKind, type Edge, walkingSeconds } from '../../walk/graph.ts';
import {
  type Anchor,
  costMatrix,
  nearestWalkable,
  route,
  stretchesBetween,
  type Walks,
  walksAmong,
} from '../../walk/routes.ts';
import { FURTHEST_WAY_METRES, type Survey } from '../../walk/survey.ts';
import {
  type Ends,
  type Frame,
  type Game,
  GOAL_REACH_METRES,
  type Goal,
  isLoop,
  type Matrix,
  pickGoals,
  pickMatrix,
} from '../game.ts';
import { hazardsAlong } from '../hazards.ts';
import { withPoints } from './points.ts';
import { referenceTour, tourLength } from './tours.ts';

export interface Arrangement {
  game: Game;
  /** For each goal of the game, its index in the list that was given. */
  order: number[];
  /** What the maker should be told. */
  notes: string[];
  /** Those of them that concern the start and the finish. */
  endNotes: string[];
}

export interface Sited {
  goal: Goal;
  anchor?: Anchor;
  /** A start or a finish, where the runner stands. A goal need only be come near. */
  isEnd?: boolean;
}

/** Whole numbers. The part of a walk that no way covers is taken in a straight line. */
export function walkingCosts(survey: Survey, sited: Sited[], kind: CostKind, known?: Walks): Matrix {
  const anchors = sited.flatMap(({ anchor }) => anchor ?? []);
  const costs =
    kind === 'distance'
      ? (known ?? walksAmong(survey.graph, anchors)).metres
      : costMatrix(survey.graph, anchors, anchors, kind);
  const rows = sited.map(({ anchor }) => (anchor ? anchors.indexOf(anchor) : -1));
  const across = (metres: number): number => (kind === 'time' ? walkingSeconds(metres) : metres);
  const offWay = sited.map(({ anchor, isEnd }) =>
    across(Math.max(0, (anchor?.distance ?? 0) - (isEnd ? 0 : GOAL_REACH_METRES))),
  );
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

function anchorOn(survey: Survey, position: LatLon, network: number | undefined): Anchor | undefined {
  const isOpen = (edge: Edge): boolean => edge.network === network && edge.traits.structure !== 'tunnel';
  const isDry = (edge: Edge, { point }: Anchor): boolean =>
    isOpen(edge) && !survey.crossesWater(position, survey.graph.plane.toPosition(point));
  const isOwnSide = (edge: Edge, { point }: Anchor): boolean => isOpen(edge) && survey.isOnOneSide(position, point);
  return (
    approachTo(survey, position, isOpen) ??
    nearestWalkable(survey.graph, position, FURTHEST_WAY_METRES, isOwnSide) ??
    nearestWalkable(survey.graph, position, FURTHEST_WAY_METRES, isDry) ??
    nearestWalkable(survey.graph, position, FURTHEST_WAY_METRES, isOpen)
  );
}

/** The start and the finish, on the network of some goals. */
export function siteEnds(survey: Survey, ends: Ends | undefined, goals: Sited[]): Sited[] {
  if (!ends) return [];
  const anchor = goals.find((sited) => sited.anchor)?.anchor;
  const network = anchor && survey.graph.edges[anchor.line].network;
  return Object.entries({ Start: ends.start, Finish: ends.finish }).map(([name, exact]) => {
    const position = roundedPosition(exact);
    return { goal: { name, position, accuracy: 'exact' }, anchor: anchorOn(survey, position, network), isEnd: true };
  });
}

/** Joins each goal to the network that most of them are nearest to. */
export function siteGoals(survey: Survey, goals: Goal[]): Sited[] {
  const { graph } = survey;
  const networks = goals
    .flatMap(({ position }) => survey.wayFrom(position) ?? [])
    .map((anchor) => graph.edges[anchor.line].network);
  const votes = (network: number): number => networks.filter((other) => other === network).length;
  const [main] = networks.toSorted((a, b) => votes(b) - votes(a));
  return goals.map((goal) => ({ goal, anchor: anchorOn(survey, goal.position, main) }));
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
function warningsOn({ goal, anchor, isEnd }: Sited, survey: Survey): string[] {
  const { terrain, plane, edges } = survey.graph;
  const name = isEnd ? `the ${goal.name.toLowerCase()}` : `“${goal.name}”`;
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
  return warnings.filter((warning) => typeof warning === 'string').map((warning) => warning.replace(/^t/, 'T'));
}

export function arrange(survey: Survey, sited: Sited[], { title, description, ends, score }: Frame): Arrangement {
  const sitedEnds = siteEnds(survey, ends, sited);
  const stops = [...sited, ...sitedEnds];
  const [distance, time] = [walkingCosts(survey, stops, 'distance'), walkingCosts(survey, stops, 'time')];
  const placed = sited.map(({ goal }) => ({ ...goal, position: roundedPosition(goal.position) }));
  const goals = score ? withPoints(placed, distance) : placed.map(({ points: _, ...goal }) => goal);
  const rules = goals.map((goal) => goal.after ?? []);
  const tour = referenceTour(distance, rules, ends !== undefined);
  const order = ends ? tour.slice(1, -1) : tour;
  const listed = [...order, ...[...stops.keys()].slice(sited.length)];
  const walked = tour.map((stop) => stops[stop]);
  const stretches = walked.slice(1).flatMap(({ anchor }, i) => {
    const from = walked[i].anchor;
    return (from && anchor && stretchesBetween(survey.graph, from, anchor)) ?? [];
  });
  const endNotes = sitedEnds.slice(0, ends && isLoop(ends) ? 1 : 2).flatMap((end) => warningsOn(end, survey));
  return {
    game: {
      title,
      ...(description !== undefined && { description }),
      ...(ends && { ends: { start: sitedEnds[0].goal.position, finish: sitedEnds[1].goal.position } }),
      ...(score && { score }),
      goals: pickGoals(goals, order),
      lengthMetres: tourLength(distance, tour),
      costs: { distance: pickMatrix(distance, listed), time: pickMatrix(time, listed) },
      route: routeThrough(survey, walked),
      hazards: hazardsAlong(stretches, survey.graph),
      ...survey.limits,
    },
    order,
    notes: [...endNotes, ...sited.flatMap((one) => warningsOn(one, survey))],
    endNotes,
  };
}
