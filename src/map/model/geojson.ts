/** Writes the feature model as GeoJSON, for export and for the 2D map. */
import type { Feature as GeoFeature, Geometry } from 'geojson';
import { rewound } from '../../geo/polygon.ts';
import type { Feature } from './features.ts';
import { statusOf } from './walking.ts';

function geometryOf(feature: Feature): Geometry {
  if ('point' in feature) return { type: 'Point', coordinates: feature.point };
  if ('line' in feature) return { type: 'LineString', coordinates: feature.line };
  const polygons = feature.polygons.map(rewound);
  return polygons.length === 1
    ? { type: 'Polygon', coordinates: polygons[0] }
    : { type: 'MultiPolygon', coordinates: polygons };
}

function detailsOf(feature: Feature): object {
  switch (feature.kind) {
    case 'building': {
      const tallestPart = Math.max(0, ...feature.parts.map((part) => part.height));
      const height = feature.replacedByParts ? tallestPart : Math.max(feature.height, tallestPart);
      const { minHeight, colour } = feature;
      return { height, minHeight, colour, roof: feature.roof.shape, parts: feature.parts.length };
    }
    case 'road':
      return {
        class: feature.class,
        surface: feature.surface,
        width: feature.width,
        structure: feature.structure,
        walkable: feature.isWalkable,
        status: feature.walking && statusOf(feature.walking.reason),
        why: feature.walking?.reason,
      };
    case 'water':
      return { class: feature.class, width: 'width' in feature ? feature.width : undefined };
    case 'land':
      return { cover: feature.cover };
    case 'place':
      return { category: feature.category };
  }
}

export function toGeoJson(feature: Feature): GeoFeature {
  const { kind, osm, name } = feature;
  return { type: 'Feature', geometry: geometryOf(feature), properties: { kind, osm, name, ...detailsOf(feature) } };
}
