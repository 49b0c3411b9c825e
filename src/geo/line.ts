/** Lines through positions, measured along their length. */
import { bearingDegrees, distanceMetres, type LatLon, metresBetween, moved } from './position.ts';

export interface Station {
  position: LatLon;
  /** Along the line, from its start. */
  metres: number;
  /** Of the line there. */
  bearing: number;
  /** The number of the line's point before it. */
  after: number;
}

export function lineMetres(points: LatLon[]): number {
  return points.reduce((sum, point, i) => sum + distanceMetres(points[i - 1] ?? point, point), 0);
}

/** At the start of a line, and after each so many metres. */
export function stationsAlong(points: LatLon[], spacingMetres: number): Station[] {
  const stations: Station[] = [];
  let before = 0;
  for (let i = 1; i < points.length; i++) {
    const [east, north] = metresBetween(points[i - 1], points[i]);
    const length = Math.hypot(east, north);
    const bearing = bearingDegrees(points[i - 1], points[i]);
    while (stations.length * spacingMetres < before + length) {
      const metres = stations.length * spacingMetres;
      const share = (metres - before) / length;
      stations.push({ position: moved(points[i - 1], east * share, north * share), metres, bearing, after: i - 1 });
    }
    before += length;
  }
  return stations;
}
