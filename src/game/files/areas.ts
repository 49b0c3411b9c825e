/** Reads areas to avoid from GeoJSON. */
import { isClosed, type Polygon } from '../../geo/polygon.ts';
import type { NamedBytes, Warn } from '../../map/files/bytes.ts';
import { checked, parseJson } from '../../map/files/checked.ts';
import { AREAS } from './game-file.ts';
import { readText } from './open.ts';

type Json = Record<string, unknown>;

/** GeoJSON advises against nesting collections at all. */
const MOST_NESTING = 8;

function geometriesIn(json: unknown, depth = 0): Json[] {
  if (typeof json !== 'object' || json === null) return [];
  if (depth > MOST_NESTING) throw new Error(`its collections are nested more than ${MOST_NESTING} deep`);
  const { type, features, geometries, geometry } = json as Json;
  const members = { FeatureCollection: features, GeometryCollection: geometries, Feature: [geometry] }[String(type)];
  return Array.isArray(members) ? members.flatMap((member) => geometriesIn(member, depth + 1)) : [json as Json];
}

/** Polygons of `[lon, lat]`. A ring that is left open is closed. */
export function checkAreas(polygons: unknown): Polygon[] {
  const numbers = Array.isArray(polygons) ? polygons.flat(3) : [];
  if (numbers.some((number) => typeof number === 'number' && Math.abs(number) > 10_000))
    throw new Error('its coordinates are not longitudes and latitudes: export it as WGS 84 (EPSG:4326)');
  return checked(AREAS, polygons).map((polygon) => polygon.map((ring) => (isClosed(ring) ? ring : [...ring, ring[0]])));
}

export function readAreas(file: NamedBytes, warn: Warn): Promise<Polygon[]> {
  return readText(file, (text) => {
    const geometries = geometriesIn(parseJson(text));
    const areas = geometries.filter(({ type }) => type === 'Polygon' || type === 'MultiPolygon');
    if (areas.length === 0) throw new Error('it holds no Polygon or MultiPolygon to avoid');
    if (areas.length < geometries.length)
      warn(
        `${file.name}: only polygons are avoided, so ${geometries.length - areas.length} of its ${geometries.length} shapes are left out`,
      );
    return checkAreas(areas.flatMap(({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates)));
  });
}
