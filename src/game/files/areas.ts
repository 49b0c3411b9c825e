/** Reads areas to avoid from GeoJSON. */
import { isClosed, type Polygon } from '../../geo/polygon.ts';
import type { NamedBytes, Warn } from '../../map/files/bytes.ts';
import { checked, parseJson } from '../../map/files/checked.ts';
import { AREAS } from './game-file.ts';
import { shapesIn } from './geojson.ts';
import { PROJECTED_FAULT } from './points.ts';
import { readText } from './read.ts';

/** Polygons of `[lon, lat]`. A ring that is left open is closed. */
export function checkAreas(polygons: unknown): Polygon[] {
  const numbers = Array.isArray(polygons) ? polygons.flat(3) : [];
  if (numbers.some((number) => typeof number === 'number' && Math.abs(number) > 10_000))
    throw new Error(PROJECTED_FAULT);
  return checked(AREAS, polygons).map((polygon) => polygon.map((ring) => (isClosed(ring) ? ring : [...ring, ring[0]])));
}

export function readAreas(file: NamedBytes, warn: Warn): Promise<Polygon[]> {
  return readText(file, (text) => {
    const geometries = shapesIn(parseJson(text)).filter(({ type }) => type);
    const areas = geometries.filter(({ type }) => type === 'Polygon' || type === 'MultiPolygon');
    if (areas.length === 0) throw new Error('it holds no Polygon or MultiPolygon to avoid');
    if (areas.length < geometries.length)
      warn(
        `${file.name}: only polygons are avoided, so ${geometries.length - areas.length} of its ${geometries.length} shapes are left out`,
      );
    return checkAreas(areas.flatMap(({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates)));
  });
}
