import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { squareMetres } from '../../src/geo/polygon.ts';
import { readOsmFile } from '../../src/map/osm/read.ts';
import { fileOf } from '../support/data.ts';
import { ENCODINGS } from '../support/encodings.ts';
import { osmPbf, osmXml } from '../support/formats.ts';
import { HAMLET } from '../support/town.ts';

const read = (contents) => readOsmFile(fileOf(contents, 'hamlet.osm'));
const XML = osmXml(HAMLET);
const JSON_TEXT = JSON.stringify({ elements: HAMLET }, null, 1);
const { features } = await read(XML);

test('a file gives its buildings, roads and places, with names as they were written', () => {
  expect(features).toMatchObject([
    { kind: 'building', osm: 'relation/1', height: 12.192 },
    { kind: 'road', osm: 'way/4', name: 'Rue Thérèse & <b>"Fils"</b>', width: 6 },
    { kind: 'place', osm: 'node/11', name: '007', category: 'fountain', point: [0.001, 0.002] },
  ]);
  // A square of 0.001° less one of half that side, at 111.195 km a degree.
  expect(squareMetres(features[0].polygons)).toBeCloseTo(0.75 * 111.195 ** 2, 0);
});

describe('the same map gives the same features', () => {
  test.each(Object.entries(ENCODINGS))('with %s', async (_, encode) => {
    for (const text of [XML, JSON_TEXT]) expect((await read(encode(text))).features).toEqual(features);
  });

  test.each(
    Object.entries({
      'as JSON': JSON_TEXT,
      'as PBF': osmPbf(HAMLET),
      gzipped: gzipSync(XML),
      'in another order': osmXml(HAMLET.toReversed()),
      'with single quotes': XML.replaceAll('"', "'"),
      'with comments': XML.replace('<way', '<!-- <node id="1" lat="9" lon="9"/> </osm> -->\n<way'),
      'with a missing node': XML.replace('<nd ref="10"/>', '<nd ref="999"/><nd ref="10"/>'),
      'with an object that JOSM deleted': XML.replace(
        '<way',
        '<node id="-5" action="delete" lat="0" lon="0"><tag k="natural" v="tree"/></node><way',
      ),
    }),
  )('%s', async (_, contents) => {
    expect((await read(contents)).features).toEqual(features);
  });
});

test('the bounds of a file shape its sea alike in XML and in JSON', async () => {
  const shore = [
    { type: 'node', id: 1, lat: 0, lon: -0.02 },
    { type: 'node', id: 2, lat: 0.001, lon: 0.02 },
    { type: 'way', id: 3, nodes: [1, 2], tags: { natural: 'coastline' } },
  ];
  const bounds = { minlat: -0.01, minlon: -0.01, maxlat: 0.01, maxlon: 0.01 };
  const xml = await read(osmXml(shore, '<bounds minlat="-0.01" minlon="-0.01" maxlat="0.01" maxlon="0.01"/>'));
  expect(await read(JSON.stringify({ bounds, elements: shore }))).toEqual(xml);
  expect(await read(JSON.stringify({ elements: shore }))).not.toEqual(xml);
});

test('a declared code page is used, and a guess is reported', async () => {
  const cyrillic = XML.replace('UTF-8', 'windows-1251').replace('"007', '"\xcc\xe8\xf0');
  expect((await read(Buffer.from(cyrillic, 'latin1'))).features[2].name).toBe('Мир');
  expect((await read(Buffer.from(XML, 'latin1'))).warnings).toEqual([expect.stringMatching(/hamlet.osm.*Latin-1/)]);
});

test('one stray byte does not spoil the other names of a UTF-8 file', async () => {
  const { features, warnings } = await read(
    Buffer.from(XML.replace('"007', '"~')).map((byte) => (byte === 0x7e ? 0xeb : byte)),
  );
  expect([features[1].name.slice(0, 11), features[2].name]).toEqual(['Rue Thérèse', '\ufffd']);
  expect(warnings).toEqual([expect.stringContaining('a few bytes')]);
});

test.each(Object.entries({ XML: XML.trim(), JSON: JSON_TEXT, gzip: gzipSync(XML), PBF: osmPbf(HAMLET) }))(
  '%s that is cut anywhere is refused by name',
  async (_, contents) => {
    const bytes = Buffer.from(contents);
    for (let length = 0; length < bytes.length; length++) {
      await expect(read(bytes.subarray(0, length)), `${length} bytes`).rejects.toThrow(/^hamlet.osm: /);
    }
    await expect(read(bytes.subarray(0, bytes.length - 9))).rejects.toThrow(/truncated/);
  },
);

test.each([
  ['', /empty/],
  ['lat,lon\n1,2', /not OpenStreetMap data/],
  ['<gpx></gpx>', /root element is <gpx>/],
  ['{"type": "FeatureCollection"}', /no list of "elements"/],
  ['<osm>\n<way id="1">\n</osm>', /malformed near line 3/],
  ['<osm><node id="7" lat="91" lon="0"/></osm>', /node 7 has no valid latitude/],
  ['<osm><remark>runtime error: Query timed out</remark></osm>', /incomplete.*timed out/],
  [`<osm>${'<a>'.repeat(5000)}${'</a>'.repeat(5000)}</osm>`, /nested more than 32 deep/],
  ['{"elements": [{"type": "NODE"}]}', /unknown type "NODE"/],
  ['BZh91AY', /unpack it first/],
])('bad input %# gets an error that names the cause', async (contents, cause) => {
  await expect(read(contents)).rejects.toThrow(cause);
});

test('a file is refused over 500 MB, packed or unpacked', async () => {
  await expect(readOsmFile({ name: 'big.osm', bytes: new Uint8Array(500_000_001) })).rejects.toThrow(
    /file is over the limit of 500 MB/,
  );
  await expect(read(gzipSync(Buffer.alloc(510_000_000), { level: 1 }))).rejects.toThrow(
    /unpacked data is over the limit of 500 MB/,
  );
});

test('entities that a document defines are not expanded', async () => {
  const text = XML.replace('<osm', '<!DOCTYPE osm [<!ENTITY a "aaaaaaaaaa">]>\n<osm').replace('"007', '"&a;');
  expect((await read(text)).features[2].name).toBe('&a;');
});
