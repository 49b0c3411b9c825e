/** Reads OSM JSON, as Overpass and the OSM API write it. */
import type { Coordinate } from '../../geo/position.ts';
import {
  addBounds,
  checkedCoordinate,
  emptyOsmData,
  type OsmData,
  refuseRuntimeError,
  type Tags,
  tagsFrom,
} from './elements.ts';
import { type ElementKind, Versions } from './versions.ts';

type Json = Record<string, unknown>;

/** The last two are Overpass's own, and hold nothing to draw. */
const TYPES = ['node', 'way', 'relation', 'area', 'count'];

function objectsOf(value: unknown): Json[] {
  return Array.isArray(value) ? value.map((item) => (typeof item === 'object' && item) || {}) : [];
}

function coordinateOf({ lat, lon }: Json, owner: string): Coordinate {
  return checkedCoordinate(typeof lon === 'number' ? lon : NaN, typeof lat === 'number' ? lat : NaN, owner);
}

function geometryOf({ geometry }: Json, owner: string): (Coordinate | undefined)[] | undefined {
  if (!Array.isArray(geometry)) return undefined;
  return objectsOf(geometry).map((point) => (point.lat === undefined ? undefined : coordinateOf(point, owner)));
}

function tagsOf({ tags }: Json): Tags {
  return tagsFrom(Object.entries(tags ?? {}).map(([key, value]) => [key.trim(), String(value).trim()]));
}

export function readOsmJson(text: string): OsmData {
  let root: Json;
  try {
    root = JSON.parse(text);
  } catch (cause) {
    throw new Error('the JSON is truncated or malformed', { cause });
  }
  if (!Array.isArray(root.elements))
    throw new Error('this is not OpenStreetMap data: the JSON has no list of "elements"');
  refuseRuntimeError(root.remark);
  const data = emptyOsmData();
  for (const box of objectsOf([root.bounds]))
    addBounds(data, [box.minlon, box.minlat, box.maxlon, box.maxlat].map(Number));
  const versions = new Versions(data);
  // Only deleted versions say whether they are visible.
  const isHistory = root.elements.some((element) => element?.visible === false);
  for (const element of objectsOf(root.elements)) {
    if (!TYPES.includes(String(element.type))) throw new Error(`an element has the unknown type "${element.type}"`);
    const id = Number(element.id);
    const owner = `${element.type} ${id}`;
    const isVersioned = isHistory && TYPES.indexOf(String(element.type)) < 3;
    if (
      isVersioned &&
      !versions.admits(element.type as ElementKind, id, Number(element.version), element.visible !== false)
    )
      continue;
    if (element.type === 'node') {
      data.nodes.set(id, coordinateOf(element, owner));
      if (element.tags) data.nodeTags.set(id, tagsOf(element));
    } else if (element.type === 'way' && (element.tags || !data.ways.has(id))) {
      const nodes = Array.isArray(element.nodes) ? element.nodes.map(Number) : [];
      data.ways.set(id, { tags: tagsOf(element), nodes, geometry: geometryOf(element, owner) });
    } else if (element.type === 'relation' && element.tags) {
      const members = objectsOf(element.members).map((member) => ({
        type: String(member.type),
        ref: Number(member.ref),
        role: String(member.role ?? ''),
        geometry: geometryOf(member, owner),
      }));
      data.relations.set(id, { tags: tagsOf(element), members });
    }
  }
  return data;
}
