/** Cuts a road into short stretches, so that a ribbon can be laid along it across any number of chunks. */
import { type Point, pointBetween } from '../geo/polygon.ts';
import { type Coordinate, distanceMetres, metresBetween, toLatLon } from '../geo/position.ts';
import type { Corner, MeshBuilder } from './mesh.ts';
import type { Paint } from './paints.ts';

export interface Station {
  coordinate: Coordinate;
  /** Metres from the start of the line. */
  along: number;
  /** East and north to a point one metre to the right of the line, mitred at bends. */
  right: Point;
}

export type Stretch = [from: Station, to: Station];

/** Sharper bends are cut off, or their mitre would shoot out. */
const MAX_MITRE = 1.6;

export function stationsAlong(points: Coordinate[], stepMetres: number): Station[] {
  const line = points.filter((point, i) => i === 0 || distanceMetres(toLatLon(points[i - 1]), toLatLon(point)) > 0.05);
  const edges = line.slice(1).map((to, i) => {
    const [east, north] = metresBetween(toLatLon(line[i]), toLatLon(to));
    const length = Math.hypot(east, north);
    return { length, right: [north / length, -east / length] as Point };
  });
  const mitre = (i: number): Point => {
    const [x, y] = pointBetween((edges[i - 1] ?? edges[i]).right, (edges[i] ?? edges[i - 1]).right, 0.5);
    const size = Math.max(Math.hypot(x, y), 1e-6);
    return [(x / size) * Math.min(MAX_MITRE, 1 / size), (y / size) * Math.min(MAX_MITRE, 1 / size)];
  };
  if (edges.length === 0) return [];
  const stations: Station[] = [{ coordinate: line[0], along: 0, right: mitre(0) }];
  edges.forEach(({ length, right }, i) => {
    const count = Math.max(1, Math.ceil(length / stepMetres));
    const start = stations[stations.length - 1].along;
    for (let step = 1; step <= count; step++) {
      const coordinate = pointBetween(line[i], line[i + 1], step / count);
      stations.push({
        coordinate,
        along: start + (length * step) / count,
        right: step === count ? mitre(i + 1) : right,
      });
    }
  });
  return stations;
}

export function stretchesOf(stations: Station[]): Stretch[] {
  return stations.slice(1).map((to, i) => [stations[i], to]);
}

export function beside(mesh: MeshBuilder, { coordinate, right }: Station, metres: number): Point {
  const point = mesh.toMetres(coordinate);
  return [point[0] + right[0] * metres, point[1] + right[1] * metres];
}

/** A face between two lines along a stretch. Each is metres to the right and above `heights`; it shows on their left. */
export function addStrip(
  mesh: MeshBuilder,
  stretch: Stretch,
  heights: number[],
  first: Point,
  second: Point,
  paint: Paint,
): void {
  const corner = (end: number, offset: Point): Corner => {
    const point = beside(mesh, stretch[end], offset[0]);
    return [point[0], point[1], heights[end] + offset[1]];
  };
  const from = stretch[0].along;
  const to = stretch[1].along;
  const pattern: Point[] = [
    [first[0], from],
    [second[0], from],
    [second[0], to],
    [first[0], to],
  ];
  mesh.addFace([corner(0, first), corner(0, second), corner(1, second), corner(1, first)], paint, pattern);
}
