/** Where the names of streets and landmarks can stand, and which street a position is in. */
import { distanceToSegment, type Point, polygonContains } from '../geo/polygon.ts';
import {
  type Box,
  boxAround,
  type Coordinate,
  type LatLon,
  metresBetween,
  moved,
  toCoordinate,
  toLatLon,
} from '../geo/position.ts';
import type { Detail, WayName } from '../map/model/details.ts';
import { indexFeatures } from '../map/model/feature-index.ts';
import type { Feature } from '../map/model/features.ts';
import { type PlaceGroup, prominenceOf } from '../map/model/landmarks.ts';

interface Anchor {
  text: string;
  position: LatLon;
}

export interface StreetLabel extends Anchor {
  /** East and north, of length 1. The street runs straight on for `reachMetres` both ways. */
  direction: Point;
  reachMetres: number;
  widthMetres: number;
}

export interface LandmarkLabel extends Anchor {
  group: PlaceGroup;
  rank: number;
  /** The height of the building that it is, if any. */
  metresUp: number;
}

export type Label = StreetLabel | LandmarkLabel;

type NamedWay = Omit<WayName, 'kind'>;

/** A label needs what the map holds this far around it. */
export const LABEL_MARGIN_METRES = 80;
/** Someone is in a street while they are this near its edge, and stays in it unless another is this much nearer. */
export const IN_STREET = { metres: 25, loyaltyMetres: 5 };

const ANCHOR_METRES = 14;
/** A street is straight while it strays no further than this to the side, and has no gap longer than an anchor's step. */
const STRAIGHT_METRES = 3.5;
const LEAST_REACH_METRES = 6;
const LEAST_LABELLED_RANK = 3;
/** Stops bear the name of the street that they are in. */
const UNLABELLED: PlaceGroup[] = ['stop'];

export function namedWays(features: Feature[], details: Detail[]): NamedWay[] {
  const roads = features.flatMap((road) =>
    road.kind === 'road' && road.name && road.surface !== 'rail' && road.structure !== 'tunnel'
      ? { ...road, name: road.name }
      : [],
  );
  return [...roads, ...details.filter((detail) => detail.kind === 'name')].filter((way) => way.class !== 'platform');
}

function isWithin({ lat, lon }: LatLon, box: Box): boolean {
  return lat >= box.south && lat < box.north && lon >= box.west && lon < box.east;
}

function anchorsOf({ line, name, width }: NamedWay): StreetLabel[] {
  return line.slice(1).flatMap((to, i) => {
    const from = toLatLon(line[i]);
    const [east, north] = metresBetween(from, toLatLon(to));
    const length = Math.hypot(east, north);
    const count = Math.ceil(length / ANCHOR_METRES);
    return Array.from({ length: count }, (_, step): StreetLabel => {
      const share = (step + 0.5) / count;
      const position = moved(from, east * share, north * share);
      return {
        text: name,
        position,
        direction: [east / length, north / length],
        reachMetres: length / count / 2,
        widthMetres: width,
      };
    });
  });
}

/** A street is many ways, so it is followed through the anchors of its name. */
function straightReach({ position, direction: [dx, dy] }: StreetLabel, namesakes: StreetLabel[]): number {
  const inLine = namesakes.flatMap((other) => {
    const [east, north] = metresBetween(position, other.position);
    return Math.abs(east * dy - north * dx) < STRAIGHT_METRES
      ? { along: east * dx + north * dy, half: other.reachMetres }
      : [];
  });
  const reaches = [1, -1].map((sign) => {
    let reach = 0;
    for (const { along, half } of inLine.toSorted((a, b) => sign * (a.along - b.along)))
      if (sign * along - half < reach + ANCHOR_METRES) reach = Math.max(reach, sign * along + half);
    return reach;
  });
  return Math.min(...reaches, LABEL_MARGIN_METRES);
}

function streetLabels(ways: NamedWay[], box: Box): StreetLabel[] {
  const byName = new Map<string, StreetLabel[]>();
  for (const way of ways) byName.set(way.name, [...(byName.get(way.name) ?? []), ...anchorsOf(way)]);
  return [...byName.values()].flatMap((anchors) =>
    anchors
      .filter(({ position }) => isWithin(position, box))
      .map((anchor) => ({ ...anchor, reachMetres: straightReach(anchor, anchors) }))
      .filter(({ reachMetres }) => reachMetres >= LEAST_REACH_METRES),
  );
}

function landmarkLabels(features: Feature[], box: Box): LandmarkLabel[] {
  const buildingsIn = indexFeatures(features.filter((feature) => feature.kind === 'building'));
  const heightAt = (point: Coordinate): number =>
    Math.max(
      0,
      ...buildingsIn(boxAround(toLatLon(point), 0))
        .filter(({ polygons }) => polygons.some((polygon) => polygonContains(polygon, point)))
        .map(({ height }) => height),
    );
  return features.flatMap((place) => {
    if (place.kind !== 'place' || !place.name || place.isSecluded || !isWithin(toLatLon(place.point), box)) return [];
    const { group, rank } = prominenceOf(place.category);
    if (rank > LEAST_LABELLED_RANK || UNLABELLED.includes(group)) return [];
    return { text: place.name, position: toLatLon(place.point), group, rank, metresUp: heightAt(place.point) };
  });
}

/** Those that stand within a box, from all that the map holds within `LABEL_MARGIN_METRES` of it. */
export function labelsIn(box: Box, features: Feature[], details: Detail[]): Label[] {
  return [...streetLabels(namedWays(features, details), box), ...landmarkLabels(features, box)];
}

/** The name of the square or the way that a position is in. `before` is the one that it had a step ago. */
export function streetAt(
  position: LatLon,
  features: Feature[],
  details: Detail[],
  before?: string,
): string | undefined {
  const offsets = namedWays(features, details).map(({ line, name, width }) => {
    const points = line.map((point) => metresBetween(position, toLatLon(point)));
    const metres = Math.min(...points.slice(1).map((to, i) => distanceToSegment([0, 0], points[i], to))) - width / 2;
    return { name, metres };
  });
  for (const square of features) {
    if (square.kind !== 'land' || square.cover !== 'plaza' || !square.name) continue;
    if (square.polygons.some((polygon) => polygonContains(polygon, toCoordinate(position))))
      offsets.push({ name: square.name, metres: 0 });
  }
  const weighed = ({ name, metres }: (typeof offsets)[number]): number =>
    metres - (name === before ? IN_STREET.loyaltyMetres : 0);
  return offsets.filter(({ metres }) => metres < IN_STREET.metres).sort((a, b) => weighed(a) - weighed(b))[0]?.name;
}
