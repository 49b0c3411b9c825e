/** OpenStreetMap's own data model, which the XML, JSON and PBF readers all produce. */
import { type Box, boxOf, type Coordinate } from '../../geo/position.ts';
import { NodeTable } from './node-table.ts';

export type Tags = Readonly<Record<string, string | undefined>>;

/** Without a prototype it is a hash table. Plain objects of thousands of shapes take several times as long to read. */
export function emptyTags(): Record<string, string> {
  return Object.create(null);
}

export function tagsFrom(pairs: [key: string, value: string][]): Tags {
  const tags = emptyTags();
  for (const [key, value] of pairs) tags[key] = value;
  return tags;
}

export interface OsmWay {
  tags: Tags;
  nodes: number[];
  /** Coordinates that came with the way, as from Overpass's `out geom`. A gap is a point that was left out. */
  geometry?: (Coordinate | undefined)[];
}

export interface OsmMember {
  type: string;
  ref: number;
  role: string;
  geometry?: (Coordinate | undefined)[];
}

export interface OsmRelation {
  tags: Tags;
  members: OsmMember[];
}

export interface OsmData {
  nodes: NodeTable;
  nodeTags: Map<number, Tags>;
  ways: Map<number, OsmWay>;
  relations: Map<number, OsmRelation>;
  /** The area within which the data is complete, where it says so. */
  bounds?: Box;
}

export function emptyOsmData(): OsmData {
  return { nodes: new NodeTable(), nodeTags: new Map(), ways: new Map(), relations: new Map() };
}

/** A file may name several boxes. One that is empty or incomplete says nothing. */
export function addBounds(data: OsmData, [west, south, east, north]: number[]): void {
  if (!(west < east && south < north)) return;
  const old = data.bounds ?? { west, south, east, north };
  data.bounds = boxOf([
    [west, south],
    [east, north],
    [old.west, old.south],
    [old.east, old.north],
  ]);
}

export function isOnEarth(lon: number, lat: number): boolean {
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180;
}

export function checkedCoordinate(lon: number, lat: number, owner: string): Coordinate {
  if (!isOnEarth(lon, lat)) throw new Error(`${owner} has no valid latitude and longitude`);
  return [lon, lat];
}

/** Overpass reports a time-out or a lack of memory in a remark after whatever it had found. */
export function refuseRuntimeError(remark: unknown): void {
  if (typeof remark === 'string' && /runtime error/i.test(remark)) {
    throw new Error(`the data is incomplete, since Overpass reported "${remark.trim()}"`);
  }
}

/** A table from tag values to results. Each row lists its values separated by spaces. */
export function lookup<Result>(rows: [Result, string][]): (value: string | undefined) => Result | undefined {
  const table = new Map(rows.flatMap(([result, values]) => values.split(' ').map((value) => [value, result] as const)));
  return (value) => (value === undefined ? undefined : table.get(value));
}

/** The key is present with any value but `no`. */
export function isSet(value: string | undefined): boolean {
  return value !== undefined && value !== 'no' && value !== '';
}
