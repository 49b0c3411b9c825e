/** `wildwalk export`: a map's features, and the plants that grow among them, as GeoJSON. */
import type { Feature as GeoFeature } from 'geojson';
import { plantsWithin } from '../compute/reference/plants.ts';
import { distanceToSegment, polygonContains } from '../geo/polygon.ts';
import { boxAround, type LatLon, metresBetween, toCoordinate, toLatLon } from '../geo/position.ts';
import type { Feature } from '../map/model/features.ts';
import { toGeoJson } from '../map/model/geojson.ts';
import type { Located } from '../map/sources/locate.ts';
import type { Sources } from '../map/sources/open.ts';
import type { GrowthSettings } from '../world/settings.ts';

function meetsCircle(feature: Feature, centre: LatLon, metres: number): boolean {
  if ('polygons' in feature && feature.polygons.some((polygon) => polygonContains(polygon, toCoordinate(centre))))
    return true;
  const lines =
    'point' in feature
      ? [[feature.point, feature.point]]
      : 'line' in feature
        ? [feature.line]
        : feature.polygons.flat();
  return lines
    .map((line) => line.map((point) => metresBetween(centre, toLatLon(point))))
    .some((line) => line.slice(1).some((point, i) => distanceToSegment([0, 0], line[i], point) <= metres));
}

export async function exportAll({ features, box, map, title }: Located & Sources): Promise<GeoFeature[]> {
  const all = features ?? (box && (await map.featuresIn(box)));
  if (!all) throw new Error(`${title} is read piece by piece, so say where with --at LAT,LON`);
  return all.map(toGeoJson);
}

/** Map features that meet the circle are given whole. */
export async function exportAround(
  sources: Sources,
  centre: LatLon,
  metres: number,
  settings: GrowthSettings,
): Promise<GeoFeature[]> {
  const features = (await sources.map.featuresIn(boxAround(centre, metres))).filter((feature) =>
    meetsCircle(feature, centre, metres),
  );
  const plants = (await plantsWithin(sources, centre, metres, settings)).map(
    ({ position, species, biome, radiusMetres, heightMetres }): GeoFeature => ({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: toCoordinate(position).map((degrees) => Number(degrees.toFixed(8))) },
      properties: { kind: 'plant', species, biome, radius: radiusMetres, elevation: heightMetres },
    }),
  );
  return [...features.map(toGeoJson), ...plants];
}
