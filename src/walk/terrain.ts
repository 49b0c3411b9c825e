/** What lies around the ways: grounds that close them, and all that a straight walk must not cross. Points are metres. */
import {
  distanceToSegment,
  type Point,
  type Polygon,
  pointBetween,
  polygonArea,
  polygonContains,
  segmentsCross,
} from '../geo/polygon.ts';
import { type Box, boxOf, type Coordinate, toLatLon } from '../geo/position.ts';
import type { Detail } from '../map/model/details.ts';
import { indexByBounds, indexFeatures } from '../map/model/feature-index.ts';
import type { Building, Feature, Road } from '../map/model/features.ts';
import { effortOf, type Reason } from '../map/model/walking.ts';
import type { Limits } from './limits.ts';
import { LineIndex, type Plane } from './plane.ts';

export type Obstacle = 'water' | 'rails' | 'a fence or a wall' | 'a cliff' | 'a carriageway' | 'a building';

interface Area {
  polygon: Polygon;
  reason: Reason | 'rock';
}

/** A way along the fence of some grounds is outside them, though it is drawn up to this far in. */
const FENCE_SLACK_METRES = 1.5;
/** Half the width that a train or a tram sweeps. */
const RAIL_METRES = 2.5;
const KERB_METRES = 0.5;
const WIDEST_HALF_METRES = 21;
/** A fountain is its own basin. */
const BASIN_SQUARE_METRES = 400;

/** A railway, or a road that nobody may walk along. */
export function needsCrossing({ surface, class: kind, walking }: Road): boolean {
  if (surface === 'rail') return kind !== 'tram';
  return walking?.reason === 'fast road' || walking?.reason === 'for vehicles only';
}

function padded({ west, south, east, north }: Box, metres: number): Box {
  return { west: west - metres, south: south - metres, east: east + metres, north: north + metres };
}

export class Terrain {
  /** Streets and rails that lie in the open. */
  readonly traffic: { road: Road; points: Point[] }[];
  readonly #plane: Plane;
  readonly #traffic: LineIndex;
  readonly #edges: { obstacle: Obstacle; points: Point[] }[] = [];
  readonly #edgeIndex: LineIndex;
  readonly #areasIn: (box: Box) => Area[];
  readonly #buildingsIn: (box: Box) => Building[];

  constructor(plane: Plane, features: Feature[], details: Detail[], { avoidAreas = [] }: Limits) {
    this.#plane = plane;
    this.traffic = features
      .filter((feature) => feature.kind === 'road')
      .filter(({ surface, structure }) => surface !== 'path' && structure !== 'tunnel')
      .map((road) => ({ road, points: this.inMetres(road.line) }));
    this.#traffic = new LineIndex(this.traffic.map(({ points }) => points));
    const areas: Area[] = [];
    const addAreas = (polygons: Polygon[], reason: Area['reason']): unknown =>
      areas.push(...polygons.map((polygon) => ({ polygon: polygon.map((ring) => this.inMetres(ring)), reason })));
    addAreas(avoidAreas, 'area to avoid');
    for (const thing of [...features, ...details]) {
      if (thing.kind === 'grounds') addAreas(thing.polygons, thing.reason);
      if (thing.kind === 'land' && (thing.cover === 'rock' || thing.cover === 'glacier'))
        addAreas(thing.polygons, 'rock');
      if (thing.kind === 'barrier')
        this.#edges.push({ obstacle: 'a fence or a wall', points: this.inMetres(thing.line) });
      if (thing.kind === 'cliff') this.#edges.push({ obstacle: 'a cliff', points: this.inMetres(thing.line) });
      if (thing.kind !== 'water') continue;
      const rings = 'line' in thing ? [] : thing.polygons.map((polygon) => polygon.map((ring) => this.inMetres(ring)));
      const lines =
        'line' in thing
          ? [this.inMetres(thing.line)]
          : rings.filter((polygon) => polygonArea(polygon) > BASIN_SQUARE_METRES).flat();
      for (const points of lines) this.#edges.push({ obstacle: 'water', points });
    }
    this.#edgeIndex = new LineIndex(this.#edges.map(({ points }) => points));
    this.#areasIn = indexByBounds(areas, ({ polygon }) => boxOf(polygon[0]), 'plane');
    this.#buildingsIn = indexFeatures(features.filter((feature) => feature.kind === 'building'));
  }

  inMetres(line: Coordinate[]): Point[] {
    return line.map((point) => this.#plane.toPoint(toLatLon(point)));
  }

  /** Those whose bounds come within a margin of some points. */
  buildingsNear(points: Point[], marginMetres = 0): Building[] {
    const { west, south, east, north } = padded(boxOf(points), marginMetres);
    const [low, high] = [this.#plane.toPosition([west, south]), this.#plane.toPosition([east, north])];
    return this.#buildingsIn({
      west: low.lon,
      south: low.lat,
      east: high.lon + (high.lon < low.lon ? 360 : 0),
      north: high.lat,
    });
  }

  hasAreasNear(points: Point[]): boolean {
    return this.#areasIn(boxOf(points)).length > 0;
  }

  /** The grounds, and the bare rock, that a straight walk enters. One of no length is a point. */
  areasAlong(from: Point, to: Point): Area['reason'][] {
    return this.#areasIn(boxOf([from, to]))
      .filter(({ polygon, reason }) => {
        const cuts = polygon.flatMap((ring) =>
          ring.slice(1).flatMap((end, i) => segmentsCross(from, to, ring[i], end)?.[0] ?? []),
        );
        const shares = [0, ...cuts.sort((a, b) => a - b), 1];
        const slack = reason === 'area to avoid' || from === to ? 0 : FENCE_SLACK_METRES;
        const isDeep = (point: Point): boolean =>
          polygonContains(polygon, point) &&
          polygon.every((ring) =>
            ring.every((end, i) => i === 0 || distanceToSegment(point, ring[i - 1], end) >= slack),
          );
        return shares.slice(1).some((share, i) => isDeep(pointBetween(from, to, (shares[i] + share) / 2)));
      })
      .map(({ reason }) => reason);
  }

  /** Why nobody is to be sent to a point, if they are not. */
  closureAt(point: Point): Reason | undefined {
    return this.areasAlong(point, point).find(
      (reason): reason is Reason => reason !== 'rock' && effortOf(reason) === Infinity,
    );
  }

  /** The street or the rails that a point lies on, kerb included. */
  trafficAt(point: Point): Road | undefined {
    const halfWidth = ({ surface, width }: Road): number =>
      surface === 'rail' ? RAIL_METRES : width / 2 + KERB_METRES;
    const foot = this.#traffic
      .feetWithin(point, WIDEST_HALF_METRES)
      .find(({ line, distance }) => distance < halfWidth(this.traffic[line].road));
    return foot && this.traffic[foot.line].road;
  }

  crossesCliff(line: Point[]): boolean {
    let crosses = false;
    for (let i = 1; i < line.length; i++) {
      this.#edgeIndex.around(line[i - 1], line[i], 0, (edge, start) => {
        const { obstacle, points } = this.#edges[edge];
        if (obstacle === 'a cliff' && segmentsCross(line[i - 1], line[i], points[start], points[start + 1]))
          crosses = true;
      });
    }
    return crosses;
  }

  /** Whether a straight walk crosses what may be crossed only at a crossing. */
  crossesFastTraffic(from: Point, to: Point): boolean {
    let crosses = false;
    this.#traffic.around(from, to, 0, (line, start) => {
      const { road, points } = this.traffic[line];
      if (
        road.structure === 'ground' &&
        needsCrossing(road) &&
        segmentsCross(from, to, points[start], points[start + 1])
      )
        crosses = true;
    });
    return crosses;
  }

  /** The first found of what a straight walk crosses. It may start on the middle line of a street. */
  obstacleBetween(from: Point, to: Point, ignoresBuildings = false): Obstacle | undefined {
    const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
    const crosses = (points: Point[], start: number, afterMetres = 0): boolean =>
      (segmentsCross(from, to, points[start], points[start + 1])?.[0] ?? -1) * length > afterMetres;
    let found: Obstacle | undefined;
    this.#edgeIndex.around(from, to, 0, (line, start) => {
      if (crosses(this.#edges[line].points, start)) found ??= this.#edges[line].obstacle;
    });
    this.#traffic.around(from, to, 0, (line, start) => {
      const { road, points } = this.traffic[line];
      if (road.structure === 'ground' && crosses(points, start, KERB_METRES))
        found ??= road.surface === 'rail' ? 'rails' : 'a carriageway';
    });
    if (found || ignoresBuildings) return found;
    const walls = this.buildingsNear([from, to]).flatMap(({ polygons, minHeight }) =>
      minHeight > 0 ? [] : polygons.flat(),
    );
    const isWalled = walls
      .map((ring) => this.inMetres(ring))
      .some((ring) => ring.some((_, i) => i > 0 && crosses(ring, i - 1)));
    return isWalled ? 'a building' : undefined;
  }
}
