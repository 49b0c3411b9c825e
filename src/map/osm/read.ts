/** Reads an OpenStreetMap file, telling its format from its contents and never from its name. */
import { checkSize, decodeText, gunzipped, type NamedBytes, naming, startsWith, type Warn } from '../files/bytes.ts';
import type { Feature } from '../model/features.ts';
import type { OsmData } from './elements.ts';
import { readOsmJson } from './json.ts';
import { type OsmReading, streamFeatures } from './to-features.ts';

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

/** Whatever is wrong with the file is found before the first feature is given. */
export function streamOsmFile({ name, bytes }: NamedBytes): Promise<OsmReading<Iterable<Feature>>> {
  return naming(name, async () => {
    checkSize(bytes.length, 'the file');
    const notes: string[] = [];
    const { features, warnings } = streamFeatures(await parse(await gunzipped(bytes), (note) => notes.push(note)));
    return { features, warnings: [...notes, ...warnings].map((warning) => `${name}: ${warning}`) };
  });
}

export async function readOsmFile(file: NamedBytes): Promise<OsmReading> {
  const { features, warnings } = await streamOsmFile(file);
  return { features: await naming(file.name, () => [...features]), warnings };
}
