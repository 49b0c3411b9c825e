/** Writers of the outside formats, so that their readers can be tested on small inputs. */

import { deflateSync, gzipSync } from 'node:zlib';
import { PbfWriter } from 'pbf';
import { zxyToTileId } from 'pmtiles';

/** From `[field number, type, value]` triples, where the type names one of the writer's methods. */
function message(...fields) {
  const writer = new PbfWriter();
  for (const [number, type, value] of fields)
    writer[`write${type}${type.startsWith('Packed') ? '' : 'Field'}`](number, value);
  return writer.finish();
}

const deltas = (values) => values.map((value, i) => value - (values[i - 1] ?? 0));

function stringTable(strings = []) {
  const numbers = new Map(strings.map((text, i) => [text, i]));
  const indexOf = (text) => numbers.get(text) ?? numbers.set(text, strings.push(text) - 1).get(text);
  return { strings, indexOf };
}

/** `elements` are as in Overpass's JSON. */
export function osmXml(elements, head = '') {
  const escaped = (text) => text.replace(/[&<"]/g, (character) => `&#${character.charCodeAt(0)};`);
  const lines = elements.map(({ type, id, lat, lon, nodes = [], members = [], tags = {} }) => {
    const children = [
      ...nodes.map((ref) => `<nd ref="${ref}"/>`),
      ...members.map((member) => `<member type="${member.type}" ref="${member.ref}" role="${member.role}"/>`),
      ...Object.entries(tags).map(([k, v]) => `<tag k="${k}" v="${escaped(v)}"/>`),
    ];
    return `<${type} id="${id}"${type === 'node' ? ` lat="${lat}" lon="${lon}"` : ''}>${children.join('\n')}</${type}>`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<osm version="0.6">\n${head}${lines.join('\n')}\n</osm>\n`;
}

export function osmPbf(elements) {
  const { strings, indexOf } = stringTable(['']);
  const [nodes, ways, relations] = ['node', 'way', 'relation'].map((kind) =>
    elements.filter(({ type }) => type === kind),
  );
  const tagged = ({ id, tags = {} }) => [
    [1, 'Varint', id],
    [2, 'PackedVarint', Object.keys(tags).map(indexOf)],
    [3, 'PackedVarint', Object.values(tags).map(indexOf)],
  ];
  const dense = message(
    [1, 'PackedSVarint', deltas(nodes.map(({ id }) => id))],
    [8, 'PackedSVarint', deltas(nodes.map(({ lat }) => Math.round(lat * 1e7)))],
    [9, 'PackedSVarint', deltas(nodes.map(({ lon }) => Math.round(lon * 1e7)))],
    [10, 'PackedVarint', nodes.flatMap(({ tags = {} }) => [...Object.entries(tags).flat().map(indexOf), 0])],
  );
  const group = message(
    [2, 'Bytes', dense],
    ...ways.map((way) => [3, 'Bytes', message(...tagged(way), [8, 'PackedSVarint', deltas(way.nodes)])]),
    ...relations.map((relation) => [
      4,
      'Bytes',
      message(
        ...tagged(relation),
        [8, 'PackedVarint', relation.members.map(({ role }) => indexOf(role))],
        [9, 'PackedSVarint', deltas(relation.members.map(({ ref }) => ref))],
        [10, 'PackedVarint', relation.members.map(() => 1)],
      ),
    ]),
  );
  const block = (type, data) => {
    const blob = message([2, 'Varint', data.length], [3, 'Bytes', deflateSync(data)]);
    const header = message([1, 'String', type], [3, 'Varint', blob.length]);
    return [Uint8Array.of(0, 0, 0, header.length), header, blob];
  };
  const table = message(...strings.map((text) => [1, 'String', text]));
  return Buffer.concat([
    ...block('OSMHeader', message([4, 'String', 'OsmSchema-V0.6'])),
    ...block('OSMData', message([1, 'Bytes', table], [2, 'Bytes', group])),
  ]);
}

/** By layer, lists of `{ type, lines, ...attributes }` in units of 1/4096 tile. Rings do not repeat their start. */
export function vectorTile(layers) {
  const zigzag = (value) => (value << 1) ^ (value >> 31);
  const layerOf = (name, features) => {
    const [keys, values] = [stringTable(), stringTable()];
    const packed = features.map(({ type, lines, ...attributes }) => {
      const steps = [0, 1].map((axis) => deltas(lines.flat().map((point) => point[axis])).map(zigzag));
      const next = () => steps.map((list) => list.shift());
      const geometry = lines.flatMap((line) => [
        9,
        ...next(),
        ...(line.length > 1 ? [2 | ((line.length - 1) << 3), ...line.slice(1).flatMap(next)] : []),
        ...(type === 'polygon' ? [15] : []),
      ]);
      const tags = Object.entries(attributes).flatMap(([key, value]) => [keys.indexOf(key), values.indexOf(value)]);
      const kind = ['point', 'line', 'polygon'].indexOf(type) + 1;
      return [2, 'Bytes', message([2, 'PackedVarint', tags], [3, 'Varint', kind], [4, 'PackedVarint', geometry])];
    });
    return message(
      [1, 'String', name],
      ...packed,
      ...keys.strings.map((key) => [3, 'String', key]),
      ...values.strings.map((value) => [
        4,
        'Bytes',
        message(typeof value === 'string' ? [1, 'String', value] : [3, 'Double', value]),
      ]),
      [5, 'Varint', 4096],
    );
  };
  return message(...Object.entries(layers).map(([name, features]) => [3, 'Bytes', layerOf(name, features)]));
}

/** A version 3 archive of `[{ z, x, y }, bytes]` pairs, with one directory. */
export function pmTiles(tiles, centre) {
  const entries = tiles
    .map(([{ z, x, y }, bytes]) => ({ id: zxyToTileId(z, x, y), bytes: gzipSync(bytes) }))
    .sort((a, b) => a.id - b.id);
  const writer = new PbfWriter();
  const columns = [
    deltas(entries.map(({ id }) => id)),
    entries.map(() => 1),
    entries.map(({ bytes }) => bytes.length),
    entries.map((_, i) => Number(i === 0)),
  ];
  for (const value of [entries.length, ...columns.flat()]) writer.writeVarint(value);
  const [directory, data] = [writer.finish(), Buffer.concat(entries.map(({ bytes }) => bytes))];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  const start = 127 + directory.length;
  for (const [i, value] of [127, directory.length, start, 0, start, 0, start, data.length].entries())
    header.writeUInt32LE(value, 8 + 8 * i);
  header.set([1, 1, 2, 1, 14, 14], 96);
  header.writeInt32LE(Math.round(centre.lon * 1e7), 119);
  header.writeInt32LE(Math.round(centre.lat * 1e7), 123);
  return Buffer.concat([header, directory, data]);
}

/** Columns count from the west, and rows from the north. */
export function hgtTile(heightAt) {
  return Buffer.from(new Int16Array(1201 ** 2).map((_, i) => heightAt(i % 1201, Math.floor(i / 1201))).buffer).swap16();
}

/** The JPEG with an EXIF position in the northern and eastern hemispheres. */
export function jpegAt(jpeg, { lat, lon }) {
  const words = (...values) => Buffer.from(Uint32Array.from(values).buffer).swap32();
  const entry = (tag, type, count, value) => [tag * 65536 + type, count, value];
  const directory = (...entries) => Buffer.concat([Uint8Array.of(0, entries.length), words(...entries.flat(), 0)]);
  const tiff = Buffer.concat([
    words(0x4d4d002a, 8),
    directory(entry(0x8825, 4, 1, 26)),
    directory(entry(1, 2, 2, 0x4e000000), entry(2, 5, 3, 80), entry(3, 2, 2, 0x45000000), entry(4, 5, 3, 104)),
    ...[lat, lon].map((angle) => words(Math.round(angle * 1e6), 1e6, 0, 1, 0, 1)),
  ]);
  return Buffer.concat([
    jpeg.subarray(0, 2),
    Uint8Array.of(0xff, 0xe1, 0, tiff.length + 8),
    Buffer.from('Exif\0\0'),
    tiff,
    jpeg.subarray(2),
  ]);
}
