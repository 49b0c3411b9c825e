/** Turns OSM's nodes, ways and relations into features. */
import { isClosed, type Point, type Polygon } from '../../geo/polygon.ts';
import { type Box, boxOf, type Coordinate } from '../../geo/position.ts';
import { attachParts } from '../model/building-parts.ts';
import type { Feature } from '../model/features.ts';
import { type BuildingPart, describesArea, interpret } from '../tags/interpret.ts';
import type { OsmData, OsmRelation, OsmWay, Tags } from './elements.ts';
import { buildSea, closeAlongBox } from './open-rings.ts';
import { joinLines, nestRings } from './rings.ts';

export interface OsmReading {
  features: Feature[];
  warnings: string[];
}

/** A line goes on across this many missing nodes. After more it has left the extract, and is cut. */
const MAX_BRIDGED_NODES = 2;
/** Further than a player at the edge of the data can see. */
const SEA_BEYOND_DATA_METRES = 2000;

/** In order of id, so that the order of a file's elements does not matter. */
function byId<Value>(elements: Map<number, Value>): [number, Value][] {
  return [...elements].sort((a, b) => a[0] - b[0]);
}

function pointsOf(way: OsmWay, data: OsmData): (Coordinate | undefined)[] {
  return way.geometry ?? way.nodes.map((id) => data.nodes.get(id));
}

function stretchesOf(points: (Coordinate | undefined)[]): Point[][] {
  const stretches: Point[][] = [[]];
  let missing = 0;
  for (const point of points) {
    if (point && missing > MAX_BRIDGED_NODES) stretches.push([]);
    if (point) stretches[stretches.length - 1].push(point);
    missing = point ? 0 : missing + 1;
  }
  return stretches.filter((stretch) => stretch.length > 1);
}

/** The outline of a closed way, drawn through the nodes that are there. */
function ringOf(way: OsmWay, data: OsmData): Point[] | undefined {
  const points = pointsOf(way, data).filter((point) => point !== undefined);
  if (isClosed(points)) return points;
  return way.nodes.length > 3 && way.nodes[0] === way.nodes.at(-1) && points.length > 2
    ? [...points, points[0]]
    : undefined;
}

function readWay(id: number, way: OsmWay, data: OsmData): (Feature | BuildingPart)[] {
  const ring = describesArea(way.tags) ? ringOf(way, data) : undefined;
  const polygons = ring ? nestRings(joinLines([ring]).rings) : [];
  const lines = polygons.length > 0 && ring ? [ring] : stretchesOf(pointsOf(way, data));
  return lines.flatMap((line) =>
    interpret(way.tags, { line, polygons: polygons.length > 0 ? polygons : undefined }, `way/${id}`),
  );
}

function memberLines(relation: OsmRelation, data: OsmData, role?: string): Point[][] {
  const members = relation.members.filter((member) => member.type === 'way' && (!role || member.role === role));
  return [...new Map(members.map((member) => [member.ref, member])).values()].flatMap((member) => {
    const way = data.ways.get(member.ref);
    const ring = way && ringOf(way, data);
    return ring ? [ring] : stretchesOf(member.geometry ?? (way ? pointsOf(way, data) : []));
  });
}

function assemble(relation: OsmRelation, data: OsmData, box: Box): Polygon[] {
  const joined = joinLines(memberLines(relation, data));
  const inner = joinLines(memberLines(relation, data, 'inner'));
  const closed = joined.open.length > 0 ? closeAlongBox(joined, inner.rings, box) : undefined;
  if (closed) return closed;
  // Without the ring around them, holes would pass for the area itself.
  const outer = joinLines(memberLines(relation, data, 'outer'));
  const lacksOuter = relation.members.some((member) => member.role === 'outer') && outer.rings.length === 0;
  return nestRings(outer.open.length > 0 || lacksOuter ? outer.rings : joined.rings);
}

/** Before 2017 a multipolygon's tags could sit on its outer way, which then stands for the whole area. */
function tagSource(relation: OsmRelation, data: OsmData): { tags: Tags; wayId?: number } {
  const outers = relation.members.filter((member) => member.type === 'way' && member.role === 'outer');
  const way = outers.length === 1 ? data.ways.get(outers[0].ref) : undefined;
  if (!way || !describesArea(way.tags)) return { tags: relation.tags };
  const isTwin = way.tags.building !== undefined && relation.tags.building !== undefined;
  if (describesArea(relation.tags) && !isTwin) return { tags: relation.tags };
  return { tags: { ...way.tags, ...relation.tags }, wayId: outers[0].ref };
}

export function toFeatures(data: OsmData): OsmReading {
  const box = data.bounds ?? boxOf(allPoints(data));
  const found: (Feature | BuildingPart)[][] = [];
  const skipped: string[] = [];
  const absorbedWays = new Set<number | undefined>();

  for (const [id, relation] of byId(data.relations)) {
    if (relation.tags.type !== 'multipolygon') continue;
    const { tags, wayId } = tagSource(relation, data);
    if (!describesArea(tags)) continue;
    const polygons = assemble(relation, data, box);
    if (polygons.length === 0) skipped.push(`relation/${id}`);
    else {
      found.push(interpret(tags, { polygons }, `relation/${id}`));
      absorbedWays.add(wayId);
    }
  }
  const ways = byId(data.ways);
  for (const [id, way] of ways) if (!absorbedWays.has(id)) found.push(readWay(id, way, data));
  for (const [id, tags] of byId(data.nodeTags))
    found.push(interpret(tags, { point: data.nodes.get(id) }, `node/${id}`));

  const coastlines = ways
    .filter(([, way]) => way.tags.natural === 'coastline')
    .flatMap(([, way]) => stretchesOf(pointsOf(way, data)));
  const sea = buildSea(coastlines, box, SEA_BEYOND_DATA_METRES);
  if (sea.length > 0) found.push([{ kind: 'water', class: 'sea', polygons: sea }]);

  const examples = skipped.slice(0, 3).join(', ') + (skipped.length > 3 ? ', …' : '');
  const warnings =
    skipped.length > 0 ? [`areas left out because their outlines do not close: ${skipped.length} (${examples})`] : [];
  return { features: attachParts(found.flat()), warnings };
}

function* allPoints(data: OsmData): Generator<Coordinate> {
  yield* data.nodes.values();
  const members = [...data.relations.values()].flatMap((relation) => relation.members);
  for (const { geometry } of [...data.ways.values(), ...members]) {
    for (const point of geometry ?? []) if (point) yield point;
  }
}
