/** Reads the shapes of any GeoJSON. */
import { interiorPoint, type Polygon, polygonArea } from '../../geo/polygon.ts';
import type { Warn } from '../../map/files/bytes.ts';
import { type FileCourse, type FilePoint, PROJECTED_FAULT } from './points.ts';

type Json = Record<string, unknown>;

export interface Shape {
  type: unknown;
  coordinates: unknown;
  properties: Json;
}

/** GeoJSON advises against nesting collections at all. */
const MOST_NESTING = 8;

function isObject(json: unknown): json is Json {
  return typeof json === 'object' && json !== null;
}

/** A feature without a geometry is a shape of no type. */
export function shapesIn(json: unknown, outer: Json = {}, depth = 0): Shape[] {
  if (depth > MOST_NESTING) throw new Error(`its collections are nested more than ${MOST_NESTING} deep`);
  if (!isObject(json)) return depth > 0 ? [{ type: undefined, coordinates: undefined, properties: outer }] : [];
  const properties = isObject(json.properties) ? json.properties : outer;
  const members = 'geometry' in json ? [json.geometry] : (json.features ?? json.geometries);
  if (!Array.isArray(members)) return [{ type: json.type, coordinates: json.coordinates, properties }];
  return members.flatMap((member) => shapesIn(member, properties, depth + 1));
}

function isPolygon(value: unknown): value is Polygon {
  const isRing = (ring: unknown): boolean =>
    Array.isArray(ring) &&
    ring.length > 2 &&
    ring.every((point) => Array.isArray(point) && point.slice(0, 2).every(Number.isFinite));
  return Array.isArray(value) && value.length > 0 && value.every(isRing);
}

/** An area stands for a point within it. Nothing for a line. */
function spotsOf({ type, coordinates }: Shape): unknown[] | undefined {
  const list = Array.isArray(coordinates) ? coordinates : [];
  if (type === 'Point' || type === undefined) return [list];
  if (type === 'MultiPoint') return list;
  if (type !== 'Polygon' && type !== 'MultiPolygon') return undefined;
  const [largest] = (type === 'Polygon' ? [list] : list)
    .filter(isPolygon)
    .sort((a, b) => polygonArea(b) - polygonArea(a));
  return [largest && interiorPoint(largest)];
}

export function geoJsonCourses(json: unknown, warn: Warn): FileCourse[] {
  if (!isObject(json) || !(json.type || json.features || json.geometry))
    throw new Error('this is JSON, but not GeoJSON');
  const system = JSON.stringify(json.crs ?? '');
  if (/EPSG/i.test(system) && !/\b(4326|4258|4269|4979)\b/.test(system)) throw new Error(PROJECTED_FAULT);
  const lines: string[] = [];
  const points = shapesIn(json).flatMap((shape): FilePoint[] => {
    const { name: plain, Name, NAME, title, points: worth } = shape.properties;
    const label = plain ?? Name ?? NAME ?? title;
    const name = typeof label === 'string' || typeof label === 'number' ? String(label) : undefined;
    const spots = spotsOf(shape);
    if (!spots) lines.push(name ? `“${name}”` : 'a shape');
    return (spots ?? []).map((spot) => {
      const [lon, lat] = [0, 1].map((axis) =>
        Array.isArray(spot) && typeof spot[axis] === 'number' ? spot[axis] : Number.NaN,
      );
      return { name, lat, lon, points: typeof worth === 'number' ? worth : undefined };
    });
  });
  if (lines.length > 0)
    warn(
      `only points and areas make goals, so ${lines[0]}${lines.length > 1 ? ` and ${lines.length - 1} more are` : ' is'} left out`,
    );
  return [{ points }];
}
