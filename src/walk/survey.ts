/** All that games need to know about the ground around a position: its features, its ways and its obstacles. */
import { distanceToSegment, type Point, polygonContains } from '../geo/polygon.ts';
import {
  type Box,
  boxAround,
  distanceMetres,
  type LatLon,
  metresBetween,
  moved,
  toCoordinate,
  toLatLon,
} from '../geo/position.ts';
import { indexFeatures } from '../map/model/feature-index.ts';
import type { Building, Feature, WaterArea, Waterway } from '../map/model/features.ts';
import type { MapData } from '../map/sources/open.ts';
import { buildWalkGraph, type WalkGraph } from './graph.ts';
import { type Limits, limitsOf } from './limits.ts';
import { type Anchor, nearestWalkable } from './routes.ts';

/** Narrower streams can be stepped over. */
const WIDE_WATER_METRES = 4;
const WADE_STEP_METRES = 2;
/** A walker passes over a scrap of path that joins nothing, if a network this long begins within the distance. */
const MAIN_NETWORK = { metres: 1500, withinMetres: 200 };
/** Further than this from any way, a place counts as having none. */
export const FURTHEST_WAY_METRES = 600;

export class Survey {
  readonly box: Box;
  readonly features: Feature[];
  readonly graph: WalkGraph;
  readonly limits: Limits;
  readonly #watersIn: (box: Box) => (WaterArea | Waterway)[];
  /** A course needs only the one above. */
  #search: ((box: Box) => Feature[]) | undefined;

  constructor(box: Box, features: Feature[], graph: WalkGraph, limits: Limits = {}) {
    [this.box, this.features, this.graph, this.limits] = [box, features, graph, limits];
    this.#watersIn = indexFeatures(features.filter((feature) => feature.kind === 'water'));
  }

  near(position: LatLon, metres: number): Feature[] {
    this.#search ??= indexFeatures(this.features);
    return this.#search(boxAround(position, metres));
  }

  /** The areas that hold the position. */
  under(position: LatLon): Feature[] {
    return this.near(position, 0).filter(
      (feature) =>
        'polygons' in feature && feature.polygons.some((polygon) => polygonContains(polygon, toCoordinate(position))),
    );
  }

  buildingAt(position: LatLon): Building | undefined {
    const point = toCoordinate(position);
    return this.graph.terrain
      .buildingsNear([this.graph.plane.toPoint(position)])
      .find(({ polygons }) => polygons.some((polygon) => polygonContains(polygon, point)));
  }

  isWet(position: LatLon): boolean {
    return this.#watersIn(boxAround(position, 20)).some((water) => {
      if ('polygons' in water)
        return water.polygons.some((polygon) => polygonContains(polygon, toCoordinate(position)));
      const line =
        water.width >= WIDE_WATER_METRES ? water.line.map((point) => metresBetween(position, toLatLon(point))) : [];
      return line.slice(1).some((point, i) => distanceToSegment([0, 0], line[i], point) < water.width / 2);
    });
  }

  /** Whether a straight walk enters water. One that starts in water, or on a bridge, may leave it. */
  crossesWater(from: LatLon, to: LatLon): boolean {
    const [east, north] = metresBetween(from, to);
    const steps = Math.ceil(distanceMetres(from, to) / WADE_STEP_METRES);
    let wasDry = false;
    for (let step = 0; step < steps; step++) {
      const isWet = this.isWet(moved(from, (east * step) / steps, (north * step) / steps));
      if (isWet && wasDry) return true;
      wasDry ||= !isWet;
    }
    return false;
  }

  /** What makes a position no place to stand, if anything does. A bridge or a pier lies over water. */
  dangerAt(position: LatLon, isOnDeck = false): string | undefined {
    const { terrain, plane } = this.graph;
    const point = plane.toPoint(position);
    const closure = terrain.closureAt(point);
    if (closure) return closure === 'area to avoid' ? 'in an area to avoid' : `in closed grounds (${closure})`;
    const road = terrain.trafficAt(point);
    if (road) return road.surface === 'rail' ? 'on the rails' : 'on a carriageway';
    return !isOnDeck && this.isWet(position) ? 'in the water' : undefined;
  }

  /** Whether a straight walk keeps out of water, and crosses no railway and no fast road. */
  isOnOneSide(from: LatLon, to: Point): boolean {
    const { plane, terrain } = this.graph;
    return !terrain.crossesFastTraffic(plane.toPoint(from), to) && !this.crossesWater(from, plane.toPosition(to));
  }

  /** Where someone at the position joins the walking graph: on their own side, unless that has no way at all. */
  wayFrom(position: LatLon): Anchor | undefined {
    const { graph } = this;
    const isDry = (point: Point): boolean => !this.crossesWater(position, graph.plane.toPosition(point));
    const isOwnSide = (point: Point): boolean => this.isOnOneSide(position, point);
    const nearest = (metres: number, leastNetwork: number, accepts: (point: Point) => boolean): Anchor | undefined =>
      nearestWalkable(graph, position, metres, ({ traits, network }, { point }) => {
        const isOpen = traits.structure !== 'tunnel' && (graph.networkMetres.get(network) ?? 0) >= leastNetwork;
        return isOpen && accepts(point);
      });
    const isInTown = nearest(MAIN_NETWORK.withinMetres, MAIN_NETWORK.metres, isDry) !== undefined;
    const main = isInTown ? nearest(FURTHEST_WAY_METRES, MAIN_NETWORK.metres, isOwnSide) : undefined;
    return main ?? nearest(FURTHEST_WAY_METRES, 0, isOwnSide) ?? nearest(FURTHEST_WAY_METRES, 0, isDry);
  }
}

/** Of the square that reaches this far each way from the centre. */
export async function surveyAround(
  { map, elevation }: MapData,
  centre: LatLon,
  metres: number,
  signal?: AbortSignal,
  limits: Limits = {},
): Promise<Survey> {
  const box = boxAround(centre, metres);
  const [features, details] = await Promise.all([map.featuresIn(box, signal), map.detailsIn?.(box, signal)]);
  return new Survey(
    box,
    features,
    await buildWalkGraph(features, centre, elevation, details, limits),
    limitsOf(limits),
  );
}
