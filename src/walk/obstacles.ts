/** Keeps a simulated walker out of buildings and deep water. Points are metres east and north of an origin. */
import { clipPolygons } from '../geo/clip.ts';
import { distanceToSegment, type Point, type Polygon, polygonContains } from '../geo/polygon.ts';
import {
  boxAround,
  type Coordinate,
  type LatLon,
  metresBetween,
  moved,
  RADIANS_PER_DEGREE,
  toLatLon,
} from '../geo/position.ts';
import type { Feature } from '../map/model/features.ts';

export interface Obstacles {
  origin: LatLon;
  buildings: Polygon[];
  waters: Polygon[];
  /** They lead through both: passages, bridges and piers. */
  ways: { line: Point[]; halfWidth: number }[];
}

/** Obstacles are known this far each way from their origin. */
export const OBSTACLES_METRES = 160;

/** A canopy this high is walked under. */
const HEADROOM_METRES = 2;
/** Water is deep where there is water this far to all four sides. */
const WADING_METRES = 1.5;
/** No wall is thinner. */
const STEP_METRES = 0.5;
/** A step that is barred is tried so many degrees aside, which slides along a wall. */
const SWERVES = [0, 25, -25, 50, -50, 75, -75];
const SLACKS = [-0.01, 0.01].flatMap((dx) => [-0.01, 0.01].map((dy) => [dx, dy]));

export function obstaclesAround(origin: LatLon, features: Feature[]): Obstacles {
  const toPoints = (line: Coordinate[]): Point[] => line.map((point) => metresBetween(origin, toLatLon(point)));
  const inMetres = (polygons: Polygon[]): Polygon[] => polygons.map((polygon) => polygon.map(toPoints));
  const obstacles: Obstacles = { origin, buildings: [], waters: [], ways: [] };
  for (const feature of features) {
    if (feature.kind === 'building' && feature.minHeight < HEADROOM_METRES)
      obstacles.buildings.push(...inMetres(feature.polygons));
    if (feature.kind === 'water' && 'polygons' in feature)
      obstacles.waters.push(...inMetres(clipPolygons(feature.polygons, boxAround(origin, OBSTACLES_METRES))));
    const isPassage =
      feature.kind === 'road' && feature.isWalkable && (feature.structure !== 'tunnel' || feature.layer >= 0);
    if (isPassage) obstacles.ways.push({ line: toPoints(feature.line), halfWidth: feature.width / 2 });
  }
  return obstacles;
}

function isBarred({ buildings, waters, ways }: Obstacles, point: Point): boolean {
  const isWet = (east: number, north: number): boolean =>
    waters.some((water) => polygonContains(water, [point[0] + east, point[1] + north]));
  const isDeep = [WADING_METRES, -WADING_METRES].every((metres) => isWet(metres, 0) && isWet(0, metres));
  if (!isDeep && !buildings.some((building) => polygonContains(building, point))) return false;
  return !ways.some(({ line, halfWidth }) =>
    line.some((to, i) => i > 0 && distanceToSegment(point, line[i - 1], to) <= halfWidth),
  );
}

/** Where a walk of so many metres east and north ends. Someone who starts within an obstacle may walk out of it. */
export function walkAmong(obstacles: Obstacles, from: LatLon, east: number, north: number): LatLon {
  let point: Point = metresBetween(obstacles.origin, from);
  const steps = Math.ceil(Math.hypot(east, north) / STEP_METRES);
  // Rounding may have put someone who stood at a wall just inside it.
  let isFree = SLACKS.some(([dx, dy]) => !isBarred(obstacles, [point[0] + dx, point[1] + dy]));
  for (let step = 0; step < steps; step++) {
    const [x, y] = point;
    const tries = SWERVES.map((degrees): Point => {
      const [cos, sin] = [Math.cos(degrees * RADIANS_PER_DEGREE), Math.sin(degrees * RADIANS_PER_DEGREE)];
      return [x + ((east * cos - north * sin) * cos) / steps, y + ((east * sin + north * cos) * cos) / steps];
    });
    point = isFree ? (tries.find((next) => !isBarred(obstacles, next)) ?? point) : tries[0];
    isFree ||= !isBarred(obstacles, point);
  }
  return moved(obstacles.origin, ...point);
}
