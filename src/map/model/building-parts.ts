/** Gives each `building:part` to the building that it stands in. */
import { interiorPoint, type Point, type Polygon, polygonContains, squareMetres } from '../../geo/polygon.ts';
import { boxOf } from '../../geo/position.ts';
import type { BuildingPart } from '../tags/interpret.ts';
import { indexFeatures } from './feature-index.ts';
import { type Building, boundsOf, type Feature } from './features.ts';

/** Parts replace their outline when they cover this share of it. With less, the rest of the building would vanish. */
const COVER_TO_REPLACE = 0.9;
/** Parts overlap each other, so their cover is sampled on a grid of this many points a side instead of summed. */
const SAMPLES_PER_SIDE = 24;

function contains(polygons: Polygon[], point: Point): boolean {
  return polygons.some((polygon) => polygonContains(polygon, point));
}

function coveredShare(building: Building): number {
  const { west, south, east, north } = boundsOf(building);
  const samples = Array.from({ length: SAMPLES_PER_SIDE ** 2 }, (_, i): Point => {
    const [column, row] = [i % SAMPLES_PER_SIDE, Math.floor(i / SAMPLES_PER_SIDE)];
    return [
      west + ((east - west) * (column + 0.5)) / SAMPLES_PER_SIDE,
      south + ((north - south) * (row + 0.5)) / SAMPLES_PER_SIDE,
    ];
  }).filter((point) => contains(building.polygons, point));
  return (
    samples.filter((point) => building.parts.some((part) => contains(part.polygons, point))).length / samples.length
  );
}

/** The features without loose parts. A part that stands in no building becomes a building of its own. */
export function attachParts(found: (Feature | BuildingPart)[]): Feature[] {
  const buildings = found.filter((feature) => feature.kind === 'building');
  const buildingsIn = indexFeatures(buildings);
  const features = found.flatMap((feature): Feature[] => {
    if (feature.kind !== 'part') return [feature];
    const { polygons, height, minHeight, roof } = feature;
    const point = interiorPoint(polygons[0]);
    const [owner] = buildingsIn(boxOf([point]))
      .filter((building) => contains(building.polygons, point))
      .sort((a, b) => squareMetres(a.polygons) - squareMetres(b.polygons));
    owner?.parts.push({ polygons, height, minHeight, roof });
    return owner ? [] : [{ ...feature, kind: 'building' }];
  });
  for (const building of buildings) {
    building.replacedByParts = building.parts.length > 0 && coveredShare(building) >= COVER_TO_REPLACE;
  }
  return features;
}
