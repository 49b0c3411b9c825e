/** From the Earth to the paper, with true north up. */
import { clipLine, clipPolygons } from '../../geo/clip.ts';
import { type Point, type Polygon, type Ring, rewound } from '../../geo/polygon.ts';
import { type Box, type Coordinate, type LatLon, toLatLon } from '../../geo/position.ts';
import { planeAround } from '../../walk/plane.ts';
import type { Rectangle } from './svg.ts';

/** Shapes are cut this far outside the map, so that no cut edge shows. */
const BLEED = 4;

export interface Projection {
  frame: Rectangle;
  scale: number;
  /** Of the ground under the frame and its bleed. */
  box: Box;
  millimetres(metres: number): number;
  toPaper(position: LatLon): Point;
  toPosition(point: Point): LatLon;
  lines(line: Coordinate[]): Point[][];
  areas(polygons: Polygon[]): Ring[];
}

export function projectionOf(centre: LatLon, frame: Rectangle, scale: number): Projection {
  const plane = planeAround(centre);
  const [middleX, middleY] = [frame.x + frame.width / 2, frame.y + frame.height / 2];
  const millimetres = (metres: number): number => (1000 * metres) / scale;
  const toPaper = (position: LatLon): Point => {
    const [east, north] = plane.toPoint(position);
    return [middleX + millimetres(east), middleY - millimetres(north)];
  };
  const toPosition = ([x, y]: Point): LatLon =>
    plane.toPosition([((x - middleX) * scale) / 1000, ((middleY - y) * scale) / 1000]);
  const paper = {
    west: frame.x - BLEED,
    south: frame.y - BLEED,
    east: frame.x + frame.width + BLEED,
    north: frame.y + frame.height + BLEED,
  };
  const [low, high] = [toPosition([paper.west, paper.north]), toPosition([paper.east, paper.south])];
  const onPaper = (line: Coordinate[]): Point[] => line.map((point) => toPaper(toLatLon(point)));
  return {
    frame,
    scale,
    box: { west: low.lon, south: low.lat, east: high.lon + (high.lon < low.lon ? 360 : 0), north: high.lat },
    millimetres,
    toPaper,
    toPosition,
    lines: (line) => clipLine(onPaper(line), paper),
    areas: (polygons) =>
      clipPolygons(
        polygons.map((polygon) => rewound(polygon.map(onPaper))),
        paper,
      ).flat(),
  };
}
