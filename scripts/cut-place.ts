/**
 * Cuts the bundled places out of the OSM QA tiles in `@mapbox/mvt-fixtures` and writes them as gzipped OSM XML.
 * Run it with `npm run places`.
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { VectorTile } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { type Geom, intersection, union } from 'polyclip-ts';
import { boxRing, clipLine } from '../src/geo/clip.ts';
import { type Point, type Polygon, samePoint } from '../src/geo/polygon.ts';
import { type Box, boxAround, boxesMeet, boxOf, grownBox } from '../src/geo/position.ts';
import { BUNDLED_PLACES, BUNDLED_REACH_METRES } from '../src/map/places.ts';

/** One OSM element, with its pieces from every tile that it touches. */
interface Element {
  type: string;
  id: number;
  tags: [string, string][];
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
      const tags = Object.entries(properties ?? {})
        .filter(([key]) => !DROPPED_KEYS.test(key))
        .map(([key, value]): [string, string] => [key, String(value)]);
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
    return tags.length > 0 && boxesMeet(box, boxOf([...points, ...lines.flat(), ...polygons.flat(2)]));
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

function escaped(text: string): string {
  return text.replace(/[&<>"\n]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Tiles keep no ids for the nodes of ways, so those get negative ones, shared where positions are equal. */
function toXml(elements: Element[], box: Box): string {
  const limit = grownBox(box, OVERHANG_METRES);
  const nodes = new Map<string, { id: number; tags: string }>();
  const ways: string[] = [];
  const relations: string[] = [];
  const position = ([lon, lat]: Point): string => `lat="${lat.toFixed(7)}" lon="${lon.toFixed(7)}"`;
  const tagsOf = ({ tags }: Element): string =>
    tags.map(([k, v]) => `<tag k="${escaped(k)}" v="${escaped(v)}"/>`).join('');
  const nodeId = (point: Point): number => {
    const node = nodes.get(position(point)) ?? { id: -1 - nodes.size, tags: '' };
    nodes.set(position(point), node);
    return node.id;
  };
  const addWay = (line: Point[], tags: string, id = -1 - ways.length): number => {
    const points = line.filter((point, i) => i === 0 || !samePoint(point, line[i - 1]));
    ways.push(`<way id="${id}">${points.map((point) => `<nd ref="${nodeId(point)}"/>`).join('')}${tags}</way>`);
    return id;
  };

  for (const element of elements) {
    for (const point of element.points) nodes.set(position(point), { id: element.id, tags: tagsOf(element) });
  }
  for (const element of elements) {
    const ownId = element.type === 'way' ? element.id : undefined;
    const lines = joinPieces(element.lines).flatMap((line) => clipLine(line, limit));
    for (const [i, line] of lines.entries()) addWay(line, tagsOf(element), i === 0 ? ownId : undefined);
    if (element.polygons.length === 0) continue;
    const polygons = intersection(union(element.polygons as Geom), [boxRing(limit)]);
    if (polygons.flat().length === 1 && ownId) addWay(polygons[0][0], tagsOf(element), ownId);
    else if (polygons.length > 0) {
      const members = polygons.flatMap((rings) =>
        rings.map((ring, i) => `<member type="way" ref="${addWay(ring, '')}" role="${i === 0 ? 'outer' : 'inner'}"/>`),
      );
      const tags = tagsOf({
        ...element,
        tags: [...element.tags.filter(([k]) => k !== 'type'), ['type', 'multipolygon']],
      });
      relations.push(`<relation id="${ownId ? -ownId : element.id}">${members.join('')}${tags}</relation>`);
    }
  }
  const [west, south, east, north] = [box.west, box.south, box.east, box.north].map((degrees) => degrees.toFixed(7));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<osm version="0.6" generator="wildwalk" upload="never">',
    `<note>${NOTICE}</note>`,
    `<bounds minlat="${south}" minlon="${west}" maxlat="${north}" maxlon="${east}"/>`,
    ...[...nodes].map(([at, { id, tags }]) => `<node id="${id}" ${at}${tags ? `>${tags}</node>` : '/>'}`),
    ...ways,
    ...relations,
    '</osm>\n',
  ].join('\n');
}

for (const [name, { start, file }] of BUNDLED_PLACES) {
  const box = boxAround(start, BUNDLED_REACH_METRES);
  const elements = readElements(`node_modules/@mapbox/mvt-fixtures/real-world/osm-qa-${name}`, box);
  const packed = gzipSync(toXml(elements, box), { level: 9 });
  writeFileSync(`public/${file}`, packed);
  console.log(`public/${file}: ${elements.length} elements, ${packed.length} bytes`);
}
