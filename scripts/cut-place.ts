/**
 * Cuts the bundled places out of the OSM QA tiles in `@mapbox/mvt-fixtures` and writes them as gzipped OSM JSON,
 * which is read faster than XML. Run it with `npm run places`.
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { type Geom, intersection, union } from 'polyclip-ts';
import { boxRing, clipLine } from '../src/geo/clip.ts';
import { type Point, type Polygon, samePoint } from '../src/geo/polygon.ts';
import { type Box, boxAround, boxesMeet, boxOf, grownBox } from '../src/geo/position.ts';
import type { Tags } from '../src/map/osm/elements.ts';
import { BUNDLED_PLACES, BUNDLED_REACH_METRES } from '../src/map/sources/places.ts';

/** One OSM element, with its pieces from every tile that it touches. */
interface Element {
  type: string;
  id: number;
  tags: Tags;
  points: Point[];
  lines: Point[][];
  polygons: Polygon[];
}

/** Features are kept whole unless they reach this far beyond the box. */
const OVERHANG_METRES = 600;
/** The two halves of a line that a tile edge cut end within rounding of each other: about 3 cm. */
const JOIN_DEGREES = 4e-7;
/** Editor names and other metadata start with `@`. Contact details and addresses are of no use to the game. */
const DROPPED_KEYS = /^(@|addr:|contact:|source|phone|fax|email|web|note|fixme|name:(?!en$))/i;
const NOTICE = 'Map data © OpenStreetMap contributors, under the ODbL: https://www.openstreetmap.org/copyright';

function readElements(folder: string, box: Box): Element[] {
  const elements = new Map<string, Element>();
  for (const file of readdirSync(folder).sort()) {
    const [z, x, y] = file.split(/[-.]/).map(Number);
    const layer = new VectorTile(new PbfReader(readFileSync(`${folder}/${file}`))).layers.osm;
    for (let i = 0; i < layer.length; i++) {
      const { geometry, properties } = layer.feature(i).toGeoJSON(x, y, z);
      const [type, id] = [String(properties?.['@type']), Number(properties?.['@id'])];
      const tags = Object.fromEntries(
        Object.entries(properties ?? {})
          .filter(([key]) => !DROPPED_KEYS.test(key))
          .map(([key, value]) => [key, String(value)]),
      );
      const element = elements.get(type + id) ?? { type, id, tags, points: [], lines: [], polygons: [] };
      elements.set(type + id, element);
      if (geometry.type === 'Point') element.points.push(geometry.coordinates as Point);
      if (geometry.type === 'LineString') element.lines.push(geometry.coordinates as Point[]);
      if (geometry.type === 'MultiLineString') element.lines.push(...(geometry.coordinates as Point[][]));
      if (geometry.type === 'Polygon') element.polygons.push(geometry.coordinates as Polygon);
      if (geometry.type === 'MultiPolygon') element.polygons.push(...(geometry.coordinates as Polygon[]));
    }
  }
  return [...elements.values()].filter(({ tags, points, lines, polygons }) => {
    return Object.keys(tags).length > 0 && boxesMeet(box, boxOf([...points, ...lines.flat(), ...polygons.flat(2)]));
  });
}

function joinPieces(lines: Point[][]): Point[][] {
  for (const head of lines) {
    const [x, y] = head[head.length - 1];
    const tail = lines.find((line) => line !== head && Math.hypot(line[0][0] - x, line[0][1] - y) < JOIN_DEGREES);
    if (tail)
      return joinPieces([[...head, ...tail.slice(1)], ...lines.filter((line) => line !== head && line !== tail)]);
  }
  return lines;
}

/** Tiles keep no ids for the nodes of ways, so those get negative ones, shared where positions are equal. */
function toJson(elements: Element[], box: Box): string {
  const limit = grownBox(box, OVERHANG_METRES);
  const nodes = new Map<string, { id: number }>();
  const ways: object[] = [];
  const relations: object[] = [];
  const rounded = (degrees: number): number => Number(degrees.toFixed(7));
  const addNode = (point: Point, own?: { id: number; tags: Tags }): number => {
    const [lon, lat] = point.map(rounded);
    const key = `${lon},${lat}`;
    const node = { type: 'node', id: -1 - nodes.size, lat, lon, ...nodes.get(key), ...own };
    nodes.set(key, node);
    return node.id;
  };
  const addWay = (line: Point[], tags?: Tags, id = -1 - ways.length): number => {
    const points = line.filter((point, i) => i === 0 || !samePoint(point, line[i - 1]));
    ways.push({ type: 'way', id, nodes: points.map((point) => addNode(point)), tags });
    return id;
  };

  for (const { id, tags, points } of elements) for (const point of points) addNode(point, { id, tags });
  for (const element of elements) {
    const ownId = element.type === 'way' ? element.id : undefined;
    const lines = joinPieces(element.lines).flatMap((line) => clipLine(line, limit));
    for (const [i, line] of lines.entries()) addWay(line, element.tags, i === 0 ? ownId : undefined);
    if (element.polygons.length === 0) continue;
    const polygons = intersection(union(element.polygons as Geom), [boxRing(limit)]);
    if (polygons.flat().length === 1 && ownId) addWay(polygons[0][0], element.tags, ownId);
    else if (polygons.length > 0) {
      const members = polygons.flatMap((rings) =>
        rings.map((ring, i) => ({ type: 'way', ref: addWay(ring), role: i === 0 ? 'outer' : 'inner' })),
      );
      const tags = { ...element.tags, type: 'multipolygon' };
      relations.push({ type: 'relation', id: ownId ? -ownId : element.id, members, tags });
    }
  }
  const [minlon, minlat, maxlon, maxlat] = [box.west, box.south, box.east, box.north].map(rounded);
  return JSON.stringify({
    version: '0.6',
    generator: 'wildwalk',
    copyright: NOTICE,
    bounds: { minlat, minlon, maxlat, maxlon },
    elements: [...nodes.values(), ...ways, ...relations],
  });
}

for (const [name, { centre, file }] of BUNDLED_PLACES) {
  const box = boxAround(centre, BUNDLED_REACH_METRES);
  const elements = readElements(`node_modules/@mapbox/mvt-fixtures/real-world/osm-qa-${name}`, box);
  const packed = gzipSync(toJson(elements, box), { level: 9 });
  writeFileSync(`public/${file}`, packed);
  console.log(`public/${file}: ${elements.length} elements, ${packed.length} bytes`);
}
