/** Reads an OpenStreetMap file, telling its format from its contents and never from its name. */
import { checkSize, decodeText, gunzipped, type NamedBytes, naming, startsWith, type Warn } from '../files/bytes.ts';
import type { Detail } from '../model/details.ts';
import type { Feature } from '../model/features.ts';
import { translateNames } from '../tags/names.ts';
import type { OsmData } from './elements.ts';
import { readOsmJson } from './json.ts';
import { type OsmReading, streamFeatures, toDetails, toFeatures } from './to-features.ts';

/** The first block of a PBF file is named after a length and a field header. */
function isPbf(bytes: Uint8Array): boolean {
  return new TextDecoder().decode(bytes.subarray(6, 15)) === 'OSMHeader';
}

async function parse(bytes: Uint8Array, warn: Warn): Promise<OsmData> {
  if (bytes.length === 0) throw new Error('the file is empty');
  if (startsWith(bytes, 0x42, 0x5a, 0x68) || startsWith(bytes, 0x50, 0x4b, 3, 4)) {
    throw new Error('this is a bzip2 or zip archive; unpack it first');
  }
  if (isPbf(bytes)) return (await import('./pbf.ts')).readOsmPbf(bytes);
  const text = decodeText(bytes, warn).trimStart();
  if (text.startsWith('<')) return (await import('./xml.ts')).readOsmXml(text);
  if (text.startsWith('{')) return readOsmJson(text);
  throw new Error('this is not OpenStreetMap data: it is neither XML, JSON nor PBF');
}

function readFile<Reading extends { warnings: string[] }>(
  { name, bytes }: NamedBytes,
  convert: (data: OsmData) => Reading,
): Promise<Reading> {
  return naming(name, async () => {
    checkSize(bytes.length, 'the file');
    const notes: string[] = [];
    const reading = convert(await parse(await gunzipped(bytes), (note) => notes.push(note)));
    return { ...reading, warnings: [...notes, ...reading.warnings].map((warning) => `${name}: ${warning}`) };
  });
}

/** Whatever is wrong with the file is found before the first feature is given. */
export function streamOsmFile(file: NamedBytes): Promise<OsmReading<Iterable<Feature>>> {
  return readFile(file, streamFeatures);
}

/** Things are named by the first of `nameKeys` that they have, or else by `name`. */
export function readOsmFile(file: NamedBytes, nameKeys: string[] = []): Promise<OsmReading & { details: Detail[] }> {
  return readFile(file, (data) => {
    translateNames(data, nameKeys);
    return { ...toFeatures(data), details: toDetails(data) };
  });
}
