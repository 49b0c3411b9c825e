/** Reads OSM PBF: a series of zlib-packed blocks of protocol buffers. Field numbers are those of `osmformat.proto`. */
import { unzlibSync } from 'fflate';
import { PbfReader } from 'pbf';
import type { Coordinate } from '../../geo/position.ts';
import { checkSize } from '../files/bytes.ts';
import {
  addBounds,
  checkedCoordinate,
  emptyOsmData,
  emptyTags,
  isOnEarth,
  type OsmData,
  type Tags,
} from './elements.ts';

/** How to read each wanted field of a message, by its number. The others are skipped. */
type Readers = Record<number, (reader: PbfReader) => unknown>;

/** A block's string table and the scale of its coordinates. */
interface Block {
  strings: string[];
  granularity: number;
  latOffset: number;
  lonOffset: number;
}

type WayFields = { id: number } & Record<'keys' | 'values' | 'nodes' | 'lats' | 'lons', number[]>;

const KNOWN_FEATURES = ['OsmSchema-V0.6', 'DenseNodes', 'LocationsOnWays'];
const MEMBER_TYPES = ['node', 'way', 'relation'];
/** The format's own limit. */
const MAX_BLOCK_BYTES = 32 * 2 ** 20;
/** Roughly, unpacked. It gives both formats about the same limit on memory. */
const XML_BYTES_PER_PBF_BYTE = 5;

const bytes = (reader: PbfReader): Uint8Array => reader.readBytes();
// Trimmed, as XML's values are.
const text = (reader: PbfReader): string => reader.readString().trim();
const integer = (reader: PbfReader): number => reader.readVarint(true);
const zigzag = (reader: PbfReader): number => reader.readSVarint();
const integers = (reader: PbfReader): number[] => reader.readPackedVarint();

function deltas(reader: PbfReader): number[] {
  const values = reader.readPackedSVarint();
  for (let i = 1; i < values.length; i++) values[i] += values[i - 1];
  return values;
}

/** Every value of each wanted field. */
function fieldsOf<R extends Readers>(
  message: Uint8Array,
  readers: R,
): { [N in keyof R]: R[N] extends (reader: PbfReader) => infer V ? V[] : never } {
  const found = Object.fromEntries(Object.keys(readers).map((number) => [number, [] as unknown[]]));
  const reader = new PbfReader(message);
  reader.readFields((number) => void (number in readers && found[number].push(readers[number](reader))), undefined);
  if (reader.pos !== message.length) throw new Error('a PBF block is damaged');
  return found as never;
}

function tagsOf({ strings }: Block, keys: number[] = [], values: number[] = []): Tags {
  const tags = emptyTags();
  for (let i = 0; i < keys.length; i++) tags[strings[keys[i]]] = strings[values[i]];
  return tags;
}

function coordinateOf(block: Block, lat: number, lon: number): Coordinate {
  return [(block.lonOffset + block.granularity * lon) / 1e9, (block.latOffset + block.granularity * lat) / 1e9];
}

function addNode(data: OsmData, block: Block, id: number, lat: number, lon: number, tags?: Tags): void {
  const point = coordinateOf(block, lat, lon);
  data.nodes.set(id, isOnEarth(point[0], point[1]) ? point : checkedCoordinate(...point, `node ${id}`));
  if (tags) data.nodeTags.set(id, tags);
}

/** Ways are most of a file's messages, so they are read without `fieldsOf`. */
function addWay(data: OsmData, block: Block, reader: PbfReader): void {
  const end = reader.readVarint() + reader.pos;
  const way: WayFields = { id: NaN, keys: [], values: [], nodes: [], lats: [], lons: [] };
  reader.readFields(readWayField, way, end);
  if (reader.pos !== end) throw new Error('a PBF block is damaged');
  // A copy has no room to spare.
  data.ways.set(way.id, { tags: tagsOf(block, way.keys, way.values), nodes: way.nodes.slice() });
  // A file with locations on its ways leaves out the nodes that have no tags. One that was missing lies off the Earth.
  for (let i = 0; i < way.lats.length; i++) {
    const point = coordinateOf(block, way.lats[i], way.lons[i]);
    if (isOnEarth(...point)) data.nodes.set(way.nodes[i], point);
  }
}

function readWayField(number: number, way: WayFields, reader: PbfReader): void {
  if (number === 1) way.id = integer(reader);
  else if (number === 2) reader.readPackedVarint(way.keys);
  else if (number === 3) reader.readPackedVarint(way.values);
  else if (number === 8) way.nodes = deltas(reader);
  else if (number === 9) way.lats = deltas(reader);
  else if (number === 10) way.lons = deltas(reader);
}

function addDenseNodes(data: OsmData, block: Block, message: Uint8Array): void {
  const {
    1: [ids = []],
    8: [lats = []],
    9: [lons = []],
    10: [words = []],
  } = fieldsOf(message, { 1: deltas, 8: deltas, 9: deltas, 10: integers });
  // Keys and values alternate, and a 0 ends the tags of each node.
  let at = 0;
  for (let i = 0; i < ids.length; i++, at++) {
    let tags: Record<string, string> | undefined;
    for (; words[at]; at += 2) {
      tags ??= emptyTags();
      tags[block.strings[words[at]]] = block.strings[words[at + 1]];
    }
    addNode(data, block, ids[i], lats[i], lons[i], tags);
  }
}

function addGroup(data: OsmData, block: Block, message: Uint8Array): void {
  const way = (reader: PbfReader): void => addWay(data, block, reader);
  const { 1: nodes, 2: dense, 4: relations } = fieldsOf(message, { 1: bytes, 2: bytes, 3: way, 4: bytes });
  for (const node of nodes) {
    const {
      1: [id],
      2: [keys],
      3: [values],
      8: [lat],
      9: [lon],
    } = fieldsOf(node, { 1: zigzag, 2: integers, 3: integers, 8: zigzag, 9: zigzag });
    addNode(data, block, id, lat, lon, keys && tagsOf(block, keys, values));
  }
  for (const packed of dense) addDenseNodes(data, block, packed);
  for (const relation of relations) {
    const readers = { 1: integer, 2: integers, 3: integers, 8: integers, 9: deltas, 10: integers };
    const {
      1: [id],
      2: [keys],
      3: [values],
      8: [roles = []],
      9: [refs = []],
      10: [types = []],
    } = fieldsOf(relation, readers);
    const members = refs.map((ref, i) => ({ type: MEMBER_TYPES[types[i]], ref, role: block.strings[roles[i]] }));
    data.relations.set(id, { tags: tagsOf(block, keys, values), members });
  }
}

function addDataBlock(data: OsmData, message: Uint8Array): void {
  const fields = fieldsOf(message, { 1: bytes, 2: bytes, 17: integer, 19: integer, 20: integer });
  const strings = fields[1].flatMap((table) => fieldsOf(table, { 1: text })[1]);
  const block = {
    strings,
    granularity: fields[17][0] ?? 100,
    latOffset: fields[19][0] ?? 0,
    lonOffset: fields[20][0] ?? 0,
  };
  for (const group of fields[2]) addGroup(data, block, group);
}

function addHeaderBlock(data: OsmData, message: Uint8Array): void {
  const {
    1: [box],
    4: required,
  } = fieldsOf(message, { 1: bytes, 4: text });
  const unknown = required.find((feature) => !KNOWN_FEATURES.includes(feature));
  if (unknown) throw new Error(`the PBF file needs "${unknown}", which is not supported`);
  if (!box) return;
  const [west, east, north, south] = Object.values(fieldsOf(box, { 1: zigzag, 2: zigzag, 3: zigzag, 4: zigzag })).map(
    ([nano]) => nano / 1e9,
  );
  addBounds(data, [west, south, east, north]);
}

/** Each block's type and blob. The whole file is framed before any is read, so a truncated one is refused at once. */
function blobsOf(file: Uint8Array): { type: string; unpack(): Uint8Array }[] {
  const blobs: ReturnType<typeof blobsOf> = [];
  let at = 0;
  let unpackedBytes = 0;
  const take = (count: number): Uint8Array => {
    if (!(count >= 0 && at + count <= file.length)) throw new Error('the PBF file is truncated');
    at += count;
    return file.subarray(at - count, at);
  };
  while (at < file.length) {
    const headerSize = take(4).reduce((size, byte) => size * 256 + byte, 0);
    const {
      1: [type],
      3: [size],
    } = fieldsOf(take(headerSize), { 1: text, 3: integer });
    const {
      1: [raw],
      2: [rawSize = 0],
      3: [packed],
    } = fieldsOf(take(size), { 1: bytes, 2: integer, 3: bytes });
    if (!raw && !packed) throw new Error('the PBF file is packed with something other than zlib');
    if (rawSize > MAX_BLOCK_BYTES) throw new Error('a PBF block is larger than the 32 MiB that the format allows');
    unpackedBytes += raw?.length ?? rawSize;
    checkSize(unpackedBytes * XML_BYTES_PER_PBF_BYTE, 'the data, at its size as XML,');
    blobs.push({ type, unpack: () => raw ?? inflated(packed, rawSize) });
  }
  return blobs;
}

function inflated(packed: Uint8Array, size: number): Uint8Array {
  try {
    // Node's own is five times as fast.
    const zlib = globalThis.process?.getBuiltinModule?.('node:zlib');
    return (
      zlib?.inflateSync(packed, { maxOutputLength: size || 1 }) ?? unzlibSync(packed, { out: new Uint8Array(size) })
    );
  } catch (cause) {
    throw new Error('a PBF block is damaged', { cause });
  }
}

export function readOsmPbf(file: Uint8Array): OsmData {
  const data = emptyOsmData();
  const blobs = blobsOf(file);
  if (blobs.length < 2) throw new Error('the PBF file is truncated or empty: it ends after its header');
  for (const { type, unpack } of blobs) {
    if (type === 'OSMHeader') addHeaderBlock(data, unpack());
    if (type === 'OSMData') addDataBlock(data, unpack());
  }
  return data;
}
