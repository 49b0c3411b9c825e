/** Opens the sources that a plain description names. Readers load on demand, so a place pays only for its own. */
import type { LatLon } from '../../geo/position.ts';
import { type ElevationSource, firstOf } from '../elevation/source.ts';
import { checkSize, type NamedBytes, naming } from '../files/bytes.ts';
import type { DetailedMap } from '../model/details.ts';
import type { MapSource } from '../model/features.ts';
import type { Network } from '../net/network.ts';
import { spanning } from '../spans.ts';
import { nameKeysFor } from '../tags/names.ts';
import { fileSource, startAmong } from './file-source.ts';
import type { ElevationSpec, FileSpec, MapSpec, SourcesSpec } from './specs.ts';

export interface OpenMap {
  map: DetailedMap;
  warnings: string[];
  /** A good place to start, where the map knows one. */
  findStart(): Promise<LatLon | undefined>;
}

/** What a world or a game is made from. */
export interface MapData {
  map: MapSource & Partial<DetailedMap>;
  elevation: ElevationSource;
}

export type Sources = OpenMap & Pick<MapData, 'elevation'>;

export async function bytesOf(file: FileSpec, network: Network): Promise<NamedBytes> {
  const name = typeof file === 'string' ? decodeURIComponent(new URL(file).pathname.split('/').pop() ?? '') : file.name;
  return naming(name, async () => {
    if (typeof file !== 'string') {
      checkSize(file.size, 'the file');
      return { name, bytes: new Uint8Array(await file.arrayBuffer()) };
    }
    const { status, bytes } = await network.download({ url: file });
    if (status === 404) throw new Error('there is no such file');
    return { name, bytes };
  });
}

async function openMap(spec: MapSpec, network: Network, nameKeys: string[]): Promise<OpenMap> {
  if (spec.kind === 'osm') {
    const [file, { readOsmFile }] = await Promise.all([bytesOf(spec.file, network), import('../osm/read.ts')]);
    const { features, details, warnings } = await spanning('decode', () => readOsmFile(file, nameKeys));
    return { map: fileSource(features, details), warnings, findStart: async () => startAmong(features) };
  }
  const live = { warnings: [], findStart: async () => undefined };
  if (spec.kind === 'overpass')
    return { ...live, map: (await import('./overpass.ts')).overpassSource(spec.url, network, nameKeys) };
  const { tileSource, templateReader, tileJsonReader } = await import('../tiles/source.ts');
  if (spec.kind === 'tiles') {
    const reader = spec.url.includes('{z}') ? templateReader : tileJsonReader;
    return { ...live, map: tileSource(spec.url, reader(spec.url, network), network, nameKeys) };
  }
  const { read, centre } = (await import('../tiles/pmtiles.ts')).openArchive(spec.file, network);
  const address =
    typeof spec.file === 'string' ? spec.file : `${spec.file.name} ${spec.file.size} ${spec.file.lastModified}`;
  return { ...live, map: tileSource(address, read, network, nameKeys), findStart: centre };
}

export async function openElevation(spec: ElevationSpec, network: Network): Promise<ElevationSource> {
  if (spec.kind === 'terrarium') return (await import('../elevation/terrarium.ts')).terrariumSource(spec.url, network);
  return (await import('../elevation/hgt.ts')).readHgtFile(await bytesOf(spec.file, network));
}

/** With a language, such as `pt-BR`, things take the names that the map has for them in it. */
export async function openSources(spec: SourcesSpec, network: Network, language?: string): Promise<Sources> {
  const [map, ...elevations] = await Promise.all([
    openMap(spec.map, network, nameKeysFor(language)),
    ...spec.elevation.map((elevation) => openElevation(elevation, network)),
  ]);
  return { ...map, elevation: firstOf(elevations) };
}
