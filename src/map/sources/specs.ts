/** Plain descriptions of where a world's data comes from. They can be sent to a worker or written as JSON. */

/** An absolute URL, or a file that the user picked. */
export type FileSpec = string | File;

export type MapSpec =
  | { kind: 'osm'; file: FileSpec }
  | { kind: 'pmtiles'; file: FileSpec }
  /** A `{z}/{x}/{y}` template, or else a TileJSON. */
  | { kind: 'tiles'; url: string }
  | { kind: 'overpass'; url: string };

export type ElevationSpec = { kind: 'hgt'; file: FileSpec } | { kind: 'terrarium'; url: string };

export interface SourcesSpec {
  map: MapSpec;
  /** The first that has a height counts. Where none has, the relief is generated. */
  elevation: ElevationSpec[];
}

/** The addresses used for live places. */
export interface Services {
  source: 'tiles' | 'overpass';
  tilesUrl: string;
  overpassUrl: string;
  /** Empty for generated relief. */
  elevationUrl: string;
}

export const DEFAULT_SERVICES: Services = {
  source: 'tiles',
  tilesUrl: 'https://tiles.openfreemap.org/planet',
  overpassUrl: 'https://overpass-api.de/api/interpreter',
  elevationUrl: 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png',
};

/** Tells from an address alone what kind of map it is. */
export function mapAt(url: string): MapSpec {
  const { pathname } = new URL(url);
  if (/\.pmtiles$/i.test(pathname)) return { kind: 'pmtiles', file: url };
  if (/\/interpreter$/.test(pathname)) return { kind: 'overpass', url };
  return /\.osm(\.(gz|pbf|xml|json))?$/i.test(pathname) ? { kind: 'osm', file: url } : { kind: 'tiles', url };
}

export function mapIn(file: File): MapSpec {
  return { kind: /\.pmtiles$/i.test(file.name) ? 'pmtiles' : 'osm', file };
}

export function elevationAt(url: string): ElevationSpec {
  return url.includes('{z}') ? { kind: 'terrarium', url } : { kind: 'hgt', file: url };
}

export function liveSources({ source, tilesUrl, overpassUrl, elevationUrl }: Services): SourcesSpec {
  return {
    map: source === 'overpass' ? { kind: 'overpass', url: overpassUrl } : mapAt(tilesUrl),
    elevation: elevationUrl ? [elevationAt(elevationUrl)] : [],
  };
}
