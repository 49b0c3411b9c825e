/** Turns OSM's nodes, ways and relations into features and details. */
import { isClosed, type Point, type Polygon } from '../../geo/polygon.ts';
import { type Box, boxOf, type Coordinate } from '../../geo/position.ts';
import { withParts } from '../model/building-parts.ts';
import type { Detail } from '../model/details.ts';
import type { Feature } from '../model/features.ts';
import { describesDetail, readDetails } from '../tags/details.ts';
import { type BuildingPart, describesArea, interpret, type Shape } from '../tags/interpret.ts';
import type { OsmData, OsmRelation, OsmWay, Tags } from './elements.ts';
import { buildSea, closeAlongBox } from './open-rings.ts';
import { joinLines, nestRings } from './rings.ts';

export interface OsmReading<Features = Feature[]> {
  features: Features;
  warnings: string[];
}

/** A line goes on across this many missing nodes. After more it has left the extract, and is cut. */
const MAX_BRIDGED_NODES = 2;
/** Further than a player at the edge of the data can see. */
const SEA_BEYOND_DATA_METRES = 2000;

/** In order of id, so that the order of a file's elements does not matter. */
function byId<Value>(elements: Map<number, Value>, isWanted?: (value: Value) => boolean): [number, Value][] {
  const found: [number, Value][] = [];
  elements.forEach((value, id) => {
    if (!isWanted || isWanted(value)) found.push([id, value]);
  });
  return found.sort((a, b) => a[0] - b[0]);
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
function ringOf(way: OsmWay, found: (Coordinate | undefined)[]): Point[] | undefined {
  const points = found.filter((point) => point !== undefined);
  if (isClosed(points)) return points;
  return way.nodes.length > 3 && way.nodes[0] === way.nodes.at(-1) && points.length > 2
    ? [...points, points[0]]
    : undefined;
}

function readWay(id: number, way: OsmWay, data: OsmData): (Feature | BuildingPart)[] {
  const points = pointsOf(way, data);
  const ring = ringOf(way, points);
  const polygons = ring && describesArea(way.tags) ? nestRings(joinLines([ring]).rings) : [];
  if (polygons.length > 0) return interpret(way.tags, { line: ring, polygons }, `way/${id}`);
  return stretchesOf(points).flatMap((line) => interpret(way.tags, { line }, `way/${id}`));
}

function memberLines(relation: OsmRelation, data: OsmData, role?: string): Point[][] {
  const members = relation.members.filter((member) => member.type === 'way' && (!role || member.role === role));
  return [...new Map(members.map((member) => [member.ref, member])).values()].flatMap((member) => {
    const way = data.ways.get(member.ref);
    const points = way ? pointsOf(way, data) : [];
    const ring = way && ringOf(way, points);
    return ring ? [ring] : stretchesOf(member.geometry ?? points);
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

interface Areas {
  found: (Feature | BuildingPart)[];
  /** The ways whose tags have gone to a relation. */
  absorbed: Set<number | undefined>;
  warnings: string[];
}

function readRelations(data: OsmData, box: Box): Areas {
  const areas: Areas = { found: [], absorbed: new Set(), warnings: [] };
  const skipped: string[] = [];
  for (const [id, relation] of byId(data.relations)) {
    if (relation.tags.type !== 'multipolygon') continue;
    const { tags, wayId } = tagSource(relation, data);
    if (!describesArea(tags)) continue;
    const polygons = assemble(relation, data, box);
    if (polygons.length === 0) skipped.push(`relation/${id}`);
    else {
      areas.found.push(...interpret(tags, { polygons }, `relation/${id}`));
      areas.absorbed.add(wayId);
    }
  }
  const examples = skipped.slice(0, 3).join(', ') + (skipped.length > 3 ? ', …' : '');
  if (skipped.length > 0)
    areas.warnings.push(`areas left out because their outlines do not close: ${skipped.length} (${examples})`);
  return areas;
}

/** Each feature is made when it is asked for, so that whoever writes them out need not hold them all. */
export function streamFeatures(data: OsmData): OsmReading<Iterable<Feature>> {
  const box = data.bounds ?? boxOf(allPoints(data));
  const { found: areas, absorbed, warnings } = readRelations(data, box);
  function* ofWays(isWanted: (tags: Tags) => boolean): Generator<Feature | BuildingPart> {
    for (const [id, way] of byId(data.ways, ({ tags }) => isWanted(tags)))
      if (!absorbed.has(id)) yield* readWay(id, way, data);
  }
  function* all(): Generator<Feature | BuildingPart> {
    yield* areas;
    yield* ofWays(() => true);
    for (const [id, tags] of byId(data.nodeTags)) yield* interpret(tags, { point: data.nodes.get(id) }, `node/${id}`);
    const coasts = byId(data.ways, ({ tags }) => tags.natural === 'coastline');
    const lines = coasts.flatMap(([, way]) => stretchesOf(pointsOf(way, data)));
    const sea = buildSea(lines, box, SEA_BEYOND_DATA_METRES);
    if (sea.length > 0) yield { kind: 'water', class: 'sea', polygons: sea };
  }
  const parts = [...areas, ...ofWays((tags) => 'building:part' in tags)].filter((found) => found.kind === 'part');
  return { features: withParts(all(), parts), warnings };
}

export function toFeatures(data: OsmData): OsmReading {
  const { features, warnings } = streamFeatures(data);
  return { features: [...features], warnings };
}

export function toDetails(data: OsmData): Detail[] {
  const found: Detail[] = [];
  const add = (tags: Tags, shape: Shape): unknown => found.push(...readDetails(tags, shape));
  for (const [id, tags] of byId(data.nodeTags, describesDetail)) add(tags, { point: data.nodes.get(id) });
  for (const [, way] of byId(data.ways, ({ tags }) => describesDetail(tags))) {
    const points = pointsOf(way, data);
    const ring = ringOf(way, points);
    if (ring) add(way.tags, { line: ring, polygons: [[ring]] });
    else for (const line of stretchesOf(points)) add(way.tags, { line });
  }
  const isArea = ({ tags }: OsmRelation): boolean =>
    (tags.type === 'multipolygon' || tags.type === 'boundary') && describesDetail(tags);
  let box = data.bounds;
  for (const [, relation] of byId(data.relations, isArea)) {
    box ??= boxOf(allPoints(data));
    const polygons = assemble(relation, data, box);
    if (polygons.length > 0) add(relation.tags, { polygons });
  }
  return found;
}

function* allPoints(data: OsmData): Generator<Coordinate> {
  yield* data.nodes.values();
  const members = [...data.relations.values()].flatMap((relation) => relation.members);
  for (const { geometry } of [...data.ways.values(), ...members]) {
    for (const point of geometry ?? []) if (point) yield point;
  }
}
