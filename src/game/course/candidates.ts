/** The places around a player that would make good goals: found, moved into the open, ranked and thinned out. */
import { distanceBetween, type Polygon, polygonContains, squareMetres } from '../../geo/polygon.ts';
import {
  type Box,
  boxAround,
  distanceMetres,
  distanceToBox,
  grownBox,
  type LatLon,
  metresBetween,
  moved,
  roundedPosition,
  toCoordinate,
  toLatLon,
} from '../../geo/position.ts';
import { indexFeatures } from '../../map/model/feature-index.ts';
import { type Building, boundsOf, type Poi } from '../../map/model/features.ts';
import { isMainRoad } from '../../map/model/walking.ts';
import { approachTo, clearOfTraffic } from '../../walk/approach.ts';
import type { Edge } from '../../walk/graph.ts';
import { LineIndex, pointAt } from '../../walk/plane.ts';
import { type Anchor, costMatrix, nearestWalkable } from '../../walk/routes.ts';
import { FURTHEST_WAY_METRES, type Survey } from '../../walk/survey.ts';
import { ACCURACIES, GOAL_REACH_METRES, type Goal, TEXT_LENGTHS } from '../game.ts';

export interface Candidate {
  goal: Goal;
  anchor: Anchor;
  /** On foot from the player. */
  metresAway: number;
  /** Lower is better. */
  rank: number;
}

export interface History {
  /** Goals that the player has placed. */
  own?: Goal[];
  /** Where the player has been, and the goals of courses that someone has finished. */
  visited?: LatLon[];
  proven?: LatLon[];
}

export interface Wish extends History {
  /** Words of which a name or a kind must hold one. */
  tags?: string;
  /** A goal of one of these kinds is kept before any other near it. */
  kinds?: string[];
  /** Mapped places further from the player are not looked at. */
  withinMetres?: number;
}

type Found = Omit<Candidate, 'metresAway'>;

export const LEAST_GAP_METRES = 50;
/** Each weight outdoes all below it together, which sorts by one after another. History cuts across. */
const RANK = { filler: 16, perAccuracy: 4, unnamed: 2, farFromWay: 1, visited: 5, proven: -2 };
const LARGE_AREA_SQUARE_METRES = 2500;
/** How far from a shop within a building its door and its street may be. */
const FRONTAGE_METRES = 60;
const DOORSTEP_METRES = 1.5;
/** So many spots beside a street are tried for a goal that lies in it. */
const KERB_TRIES = 3;
/** Names of districts, and things that no walker would know when they got there. */
const NO_GOALS = new Set(
  'tree barrier city town village hamlet suburb quarter neighbourhood locality island water bay parking parking_entrance'.split(
    ' ',
  ),
);

function folded(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replaceAll('ß', 'ss')
    .replaceAll('ł', 'l')
    .replaceAll('ø', 'o')
    .replaceAll('_', ' ');
}

export function matchesTags({ name, kind = '' }: Goal, tags = ''): boolean {
  const words = tags
    .split(/[\s,]+/)
    .filter(Boolean)
    .map(folded);
  return words.length === 0 || words.some((word) => folded(`${name} ${kind}`).includes(word));
}

function titleOf(kind: string): string {
  return kind.charAt(0).toUpperCase() + kind.slice(1).replaceAll('_', ' ');
}

interface Frontage {
  walls: LineIndex;
  entrances: LatLon[];
}

class Scout {
  readonly #survey: Survey;
  readonly #network: number;
  /** One building may hold dozens of shops. */
  readonly #frontages = new Map<Building, Frontage>();
  readonly #entrancesIn: (box: Box) => Poi[];

  constructor(survey: Survey, start: Anchor) {
    this.#survey = survey;
    const pois = survey.features.filter((feature) => feature.kind === 'place');
    this.#entrancesIn = indexFeatures(pois.filter((poi) => poi.category === 'entrance' && !poi.isSecluded));
    this.#network = survey.graph.edges[start.line].network;
  }

  isReachable(edge: Edge): boolean {
    return edge.network === this.#network && edge.traits.structure !== 'tunnel';
  }

  wayNear(position: LatLon, metres: number): Anchor | undefined {
    return nearestWalkable(this.#survey.graph, position, metres, (edge) => this.isReachable(edge));
  }

  /** Nothing for a goal that is indoors, in danger or out of reach. One in the street moves to its side. */
  found(exact: Goal, penalty: number): Found[] {
    const survey = this.#survey;
    let tries = KERB_TRIES;
    for (const spot of clearOfTraffic(survey, exact.position)) {
      // Rounded first, so that what is checked still holds in a file.
      const position = roundedPosition(spot);
      if (distanceToBox(position, survey.box) > 0 || survey.buildingAt(position)) continue;
      // Water is left to the approach: a fountain stands in its basin, and a bridge over its river.
      const anchor =
        !survey.dangerAt(position, true) &&
        approachTo(survey, position, (edge) => this.isReachable(edge), GOAL_REACH_METRES - 0.2);
      if (!anchor && --tries === 0) break;
      if (!anchor) continue;
      const offWay = (RANK.farFromWay * anchor.distance) / GOAL_REACH_METRES;
      return [
        {
          goal: { ...exact, position },
          anchor,
          rank: penalty + ACCURACIES.indexOf(exact.accuracy) * RANK.perAccuracy + offWay,
        },
      ];
    }
    return [];
  }

  ofPoi(poi: Poi): Found[] {
    const centre = toLatLon(poi.point);
    const building = this.#survey.buildingAt(centre);
    const goal = { name: (poi.name ?? titleOf(poi.category)).slice(0, TEXT_LENGTHS.name), kind: poi.category };
    const isLarge = !building && poi.extent !== undefined && squareMetres([poi.extent]) > LARGE_AREA_SQUARE_METRES;
    const positions = building
      ? this.#doorsteps(building, centre)
      : [centre, ...(poi.extent ? this.#wayWithin(poi.extent, centre) : [])];
    for (const position of positions) {
      const found = this.found(
        { ...goal, position, accuracy: isLarge ? 'coarse' : 'exact' },
        poi.name ? 0 : RANK.unnamed,
      );
      if (found.length > 0) return found;
    }
    return [];
  }

  /** Junctions and the middles of bridges. */
  fillers(): Found[] {
    const { edges, first, steps, plane } = this.#survey.graph;
    const filler = (name: string, kind: string, position: LatLon): Found[] =>
      this.found(
        { name: name.slice(0, TEXT_LENGTHS.name), kind, position, accuracy: 'exact' },
        RANK.filler + (kind === 'bridge' ? 0 : 1),
      );
    const bridges = edges
      .filter((edge) => this.isReachable(edge) && edge.traits.structure === 'bridge' && edge.traits.class !== 'pier')
      .flatMap(({ traits, points }) =>
        filler(
          traits.name ? `Bridge, ${traits.name}` : 'Bridge',
          'bridge',
          plane.toPosition(pointAt(points, (points.length - 1) / 2)),
        ),
      );
    const junctions = [...first.keys()].flatMap((node) => {
      const out = [...steps.subarray(first[node], first[node + 1] ?? 0)];
      const isQuiet = ({ traits, meetings }: Edge): boolean => !isMainRoad(traits.class) && meetings.length === 0;
      // The lines across a square meet where there is nothing to see.
      if (out.filter((step) => edges[step >> 1].traits.class !== 'plaza').length < 3) return [];
      if (!out.every((step) => this.isReachable(edges[step >> 1]) && isQuiet(edges[step >> 1]))) return [];
      const names = [...new Set(out.flatMap((step) => edges[step >> 1].traits.name ?? []))].slice(0, 2);
      const { points } = edges[out[0] >> 1];
      return filler(
        names.length > 0 ? `Junction, ${names.join(' / ')}` : 'Path junction',
        'junction',
        plane.toPosition(points[out[0] & 1 ? points.length - 1 : 0]),
      );
    });
    return [...bridges, ...junctions];
  }

  #wayWithin(extent: Polygon, centre: LatLon): LatLon[] {
    const way = this.wayNear(centre, 2 * FRONTAGE_METRES);
    const position = way && this.#survey.graph.plane.toPosition(way.point);
    return position && polygonContains(extent, toCoordinate(position)) ? [position] : [];
  }

  #frontageOf(building: Building): Frontage {
    const known = this.#frontages.get(building);
    if (known) return known;
    const { plane } = this.#survey.graph;
    const walls = new LineIndex(
      building.polygons.map(([outer]) => outer.map((point) => plane.toPoint(toLatLon(point)))),
    );
    const entrances = this.#entrancesIn(grownBox(boundsOf(building), 1))
      .map((entrance) => toLatLon(entrance.point))
      .filter((position) => walls.nearest(plane.toPoint(position), 0.5));
    this.#frontages.set(building, { walls, entrances });
    return { walls, entrances };
  }

  /** Just outside the building's entrances, nearest first, and last outside its side on the street. */
  #doorsteps(building: Building, within: LatLon): LatLon[] {
    const { plane } = this.#survey.graph;
    const { walls, entrances } = this.#frontageOf(building);
    const reach = boxAround(within, FRONTAGE_METRES / 2);
    const inside = plane.toPoint(within);
    const doors = entrances
      .filter((entrance) => distanceToBox(entrance, reach) === 0)
      .map(plane.toPoint)
      .sort((a, b) => distanceBetween(a, inside) - distanceBetween(b, inside));
    const street = this.wayNear(within, FRONTAGE_METRES);
    const side = street && walls.nearest(street.point, GOAL_REACH_METRES);
    if (side) doors.push(side.point);
    return doors.map(plane.toPosition).flatMap((door) => {
      const way = this.wayNear(door, GOAL_REACH_METRES);
      if (!way) return [];
      const [east, north] = metresBetween(door, plane.toPosition(way.point)).map(
        (metres) => metres * Math.min(1, DOORSTEP_METRES / way.distance),
      );
      return [moved(door, east, north)];
    });
  }
}

/** The best in each cell of a 50 m grid, and of those none within 50 m of a better one. */
function thinned(ranked: Found[], survey: Survey): Found[] {
  const cells = new Map<string, Found>();
  return ranked.filter((found) => {
    const [column, row] = survey.graph.plane
      .toPoint(found.goal.position)
      .map((metres) => Math.floor(metres / LEAST_GAP_METRES));
    const neighbours = [-1, 0, 1].flatMap((dx) =>
      [-1, 0, 1].flatMap((dy) => cells.get(`${column + dx} ${row + dy}`) ?? []),
    );
    // A little over the gap, so that it holds on any model of the Earth's shape.
    const isCrowded = neighbours.some(
      (other) => distanceMetres(other.goal.position, found.goal.position) < LEAST_GAP_METRES + 0.2,
    );
    if (isCrowded || cells.has(`${column} ${row}`)) return false;
    cells.set(`${column} ${row}`, found);
    return true;
  });
}

/** Best first. Junctions and bridges are added where fewer than `enough.count` lie within a walk of `enough.metres`. */
export function findCandidates(
  survey: Survey,
  player: LatLon,
  wish: Wish,
  enough: { count: number; metres: number },
): Candidate[] {
  const start = survey.wayFrom(player);
  if (!start)
    throw new Error(
      `The map has no walkable way within ${FURTHEST_WAY_METRES} m of ${player.lat.toFixed(5)},${player.lon.toFixed(5)}`,
    );
  const scout = new Scout(survey, start);
  const isAt = (positions: LatLon[] | undefined, goal: Goal): boolean =>
    (positions ?? []).some((position) => distanceMetres(position, goal.position) < GOAL_REACH_METRES);
  const isWanted = ({ goal }: Found): number => Number(wish.kinds?.includes(goal.kind ?? '') ?? false);
  const settle = (all: Found[]): Candidate[] => {
    const ranked = all
      .filter(({ goal }) => matchesTags(goal, wish.tags))
      .map((found) => ({
        ...found,
        rank:
          found.rank +
          (isAt(wish.visited, found.goal) ? RANK.visited : 0) +
          (isAt(wish.proven, found.goal) ? RANK.proven : 0),
      }))
      .sort((a, b) => isWanted(b) - isWanted(a) || a.rank - b.rank || a.goal.position.lat - b.goal.position.lat);
    const kept = thinned(ranked, survey);
    const [walks] = costMatrix(
      survey.graph,
      [start],
      kept.map((found) => found.anchor),
      'distance',
    );
    return kept.map((found, i) => ({ ...found, metresAway: walks[i] }));
  };
  const pois = [
    ...(wish.own ?? []).flatMap(({ name, position, accuracy, kind, photo }) =>
      scout.found({ name, position, accuracy, kind, photo }, 0),
    ),
    ...survey.features
      .filter((feature) => feature.kind === 'place')
      .filter((poi) => !poi.isSecluded && !NO_GOALS.has(poi.category))
      .filter((poi) => distanceMetres(player, toLatLon(poi.point)) <= (wish.withinMetres ?? Infinity))
      .flatMap((poi) => scout.ofPoi(poi)),
  ];
  const candidates = settle(pois);
  return candidates.filter((candidate) => candidate.metresAway <= enough.metres).length >= enough.count
    ? candidates
    : settle([...pois, ...scout.fillers()]);
}
