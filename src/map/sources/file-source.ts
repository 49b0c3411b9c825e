/** A map that is held whole in memory, as read from a file. */
import { type Coordinate, distanceMetres, type LatLon, toLatLon } from '../../geo/position.ts';
import type { Detail, DetailedMap } from '../model/details.ts';
import { indexFeatures } from '../model/feature-index.ts';
import { type Feature, OSM_CREDIT, outlineOf } from '../model/features.ts';

export function fileSource(features: Feature[], details: Detail[] = []): DetailedMap {
  const featuresIn = indexFeatures(features);
  const detailsIn = indexFeatures(details);
  return {
    credits: [OSM_CREDIT],
    featuresIn: async (box) => featuresIn(box),
    detailsIn: async (box) => detailsIn(box),
  };
}

/** A good place to start: on the walkable way nearest to the middle of the features. Nothing if there are none. */
export function startAmong(features: Feature[]): LatLon | undefined {
  const points = features.map((feature) => outlineOf(feature)[0]);
  if (points.length === 0) return undefined;
  const median = (axis: number): number => Float64Array.from(points, (point) => point[axis]).sort()[points.length >> 1];
  const middle = { lat: median(1), lon: median(0) };
  const away = (point: Coordinate): number => distanceMetres(middle, toLatLon(point));
  const onRoads = features.flatMap((feature) =>
    feature.kind === 'road' && feature.structure === 'ground' && feature.isWalkable ? feature.line : [],
  );
  return toLatLon(
    (onRoads.length > 0 ? onRoads : points).reduce((best, point) => (away(point) < away(best) ? point : best)),
  );
}
