/** Which ways a player has walked, what share of those around them that is, and the landmarks that they can walk to. */
import { stationsAlong } from '../../geo/line.ts';
import { distanceMetres, type LatLon, roundedPosition, toLatLon } from '../../geo/position.ts';
import type { Feature } from '../../map/model/features.ts';
import { type PlaceGroup, prominenceOf } from '../../map/model/landmarks.ts';
import { statusOf } from '../../map/model/walking.ts';
import type { Edge } from '../../walk/graph.ts';
import { nearestWalkable } from '../../walk/routes.ts';
import type { Survey } from '../../walk/survey.ts';
import { NEIGHBOURHOOD_METRES } from './journal.ts';
import type { Trodden } from './trodden.ts';

export interface Landmark {
  name: string;
  group: PlaceGroup;
  position: LatLon;
}

export interface Neighbourhood {
  /** Of the open ways that can be reached. */
  metres: number;
  walkedMetres: number;
  /** The nearest first. */
  landmarks: Landmark[];
}

/** A landmark is met from this near, and is listed only where an open way comes that near. */
export const LANDMARK_METRES = 40;
const STEP_METRES = 5;
/** A shorter piece of a way is only where the player crossed it, or passed its end. */
const LEAST_PIECE_METRES = 35;
const WORTH_A_WALK = { rank: 2, lesserRank: 3, lesser: ['monument', 'sight', 'water'], never: ['hospital'] };

export function landmarksAmong(features: Feature[]): Landmark[] {
  return features.flatMap((feature) => {
    if (feature.kind !== 'place' || !feature.name) return [];
    const { group, rank } = prominenceOf(feature.category);
    const isWorthIt = rank <= (WORTH_A_WALK.lesser.includes(group) ? WORTH_A_WALK.lesserRank : WORTH_A_WALK.rank);
    return isWorthIt && !WORTH_A_WALK.never.includes(group)
      ? { name: feature.name, group, position: roundedPosition(toLatLon(feature.point)) }
      : [];
  });
}

/** The pieces of a way that have been walked. */
export function walkedPieces(way: LatLon[], trodden: Trodden): LatLon[][] {
  const points = [...stationsAlong(way, STEP_METRES).map(({ position }) => position), way[way.length - 1]];
  const pieces: LatLon[][] = [[]];
  for (const point of points) {
    if (trodden.has(point)) pieces[pieces.length - 1].push(point);
    else if (pieces[pieces.length - 1].length > 0) pieces.push([]);
  }
  return pieces.filter(
    ({ length }) => length > 1 && (length === points.length || length * STEP_METRES > LEAST_PIECE_METRES),
  );
}

export function walkedWays(features: Feature[], trodden: Trodden): LatLon[][] {
  return features.flatMap((road) =>
    road.kind === 'road' && road.isWalkable ? walkedPieces(road.line.map(toLatLon), trodden) : [],
  );
}

/** The middle of each of some equal steps along an edge, with the metres of a step. */
export function stepsOn(edge: Edge, survey: Survey): { positions: LatLon[]; metres: number } {
  const { plane, totals } = survey.graph;
  const length = totals.distance[0][edge.firstPoint + edge.points.length - 1];
  const metres = length / Math.max(1, Math.round(length / STEP_METRES));
  const halves = length > 0 ? stationsAlong(edge.points.map(plane.toPosition), metres / 2) : [];
  return { positions: halves.filter((_, i) => i % 2 === 1).map(({ position }) => position), metres };
}

/** Ways that routes avoid count for nothing, so that nobody walks them to make up the share. */
export function neighbourhoodOf(survey: Survey, at: LatLon, trodden: Trodden): Neighbourhood {
  const { graph } = survey;
  const network = graph.edges[survey.wayFrom(at)?.line ?? -1]?.network;
  const isOpen = (edge: Edge): boolean => edge.network === network && statusOf(edge.traits.walking.reason) === 'open';
  const total = { metres: 0, walkedMetres: 0 };
  // The lines across a square are the routes' own, and no ways.
  for (const edge of graph.edges.filter((one) => isOpen(one) && one.traits.class !== 'plaza')) {
    const { positions, metres } = stepsOn(edge, survey);
    const near = positions.filter((position) => distanceMetres(at, position) <= NEIGHBOURHOOD_METRES);
    total.metres += metres * near.length;
    total.walkedMetres += metres * near.filter((position) => trodden.has(position)).length;
  }
  const landmarks = landmarksAmong(survey.features)
    .filter(({ position }) => nearestWalkable(graph, position, LANDMARK_METRES, isOpen))
    .sort((a, b) => distanceMetres(at, a.position) - distanceMetres(at, b.position));
  return { ...total, landmarks };
}
