/** Finds the way that a thing in the street belongs to. Points are metres from the chunk's corner. */
import { distanceBetween, nearestShare, type Point, pointBetween } from '../geo/polygon.ts';
import { boxAround, type Coordinate, toLatLon } from '../geo/position.ts';
import { indexFeatures } from '../map/model/feature-index.ts';
import type { Road } from '../map/model/features.ts';
import type { MeshBuilder } from './mesh.ts';

export interface NearWay {
  road: Road;
  /** The nearest point of its middle line, and its direction there. */
  foot: Point;
  direction: Point;
  /** From that line. */
  metres: number;
}

/** The ways whose middle lies within a reach of a point, the one with the nearest edge first. */
export type WayFinder = (coordinate: Coordinate, reachMetres: number) => NearWay[];

function nearestOn(road: Road, line: Point[], point: Point): NearWay {
  const near: NearWay = { road, foot: point, direction: [0, 1], metres: Infinity };
  for (let i = 1; i < line.length; i++) {
    const from = line[i - 1];
    const to = line[i];
    const foot = pointBetween(from, to, nearestShare(point, from, to));
    const metres = distanceBetween(point, foot);
    if (metres >= near.metres) continue;
    const length = distanceBetween(from, to);
    near.foot = foot;
    near.metres = metres;
    near.direction = [(to[0] - from[0]) / length, (to[1] - from[1]) / length];
  }
  return near;
}

export function createWayFinder(mesh: MeshBuilder, roads: Road[]): WayFinder {
  let roadsIn: ReturnType<typeof indexFeatures<Road>> | undefined;
  return (coordinate, reachMetres) => {
    roadsIn ??= indexFeatures(roads);
    const point = mesh.toMetres(coordinate);
    return roadsIn(boxAround(toLatLon(coordinate), reachMetres))
      .map((road) => nearestOn(road, mesh.lineInMetres(road.line), point))
      .filter(({ metres }) => metres <= reachMetres)
      .sort((a, b) => a.metres - a.road.width / 2 - (b.metres - b.road.width / 2));
  };
}
