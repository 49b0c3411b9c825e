/** Opens maps by name, in a browser or in Node. */
import type { LatLon } from '../geo/position.ts';
import { fetchOrRead, hasDisk } from '../map/files/disk.ts';
import { createNetwork } from '../map/net/network.ts';
import { type Located, locate } from '../map/sources/locate.ts';
import { type MapData, openSources } from '../map/sources/open.ts';
import { BUNDLED_PLACES } from '../map/sources/places.ts';

export interface MapOptions {
  /** SRTM files or Terrarium tiles, named as maps are. The first that has a height counts. */
  elevation?: (string | File)[];
}

/** Its `map.featuresIn(box)` and `elevation.heightsAt(positions)` read the sources. */
export interface WorldMap extends MapData {
  /** A good place to start, where the map knows one. */
  start?: LatLon;
  /** What was left out of a file, and why. */
  warnings: string[];
}

/** Held in modules of their own, so that they come along through any bundler and load only when asked for. */
const PLACE_FILES = import.meta.glob<string>('../../public/places/*.gz', { query: '?inline', import: 'default' });

export async function locateAnywhere(name: string | File, { elevation = [] }: MapOptions): Promise<Located> {
  const place = typeof name === 'string' ? BUNDLED_PLACES.get(name) : undefined;
  const base64 = place ? (await PLACE_FILES[`../../public/${place.file}`]()).split(',')[1] : '';
  return locate(
    name,
    elevation,
    (file) => new File([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], file),
  );
}

/** `name` is a bundled place, `live`, an address, a `File`, or in Node a path. The map is read on the calling thread. */
export async function openMap(name: string | File, options: MapOptions = {}): Promise<WorldMap> {
  const { sources, start } = await locateAnywhere(name, options);
  const { map, elevation, warnings, findStart } = await openSources(
    sources,
    createNetwork(hasDisk() ? fetchOrRead : (...request) => fetch(...request)),
  );
  return { map, elevation, warnings, start: start ?? (await findStart()) };
}
