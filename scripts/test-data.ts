/** The real maps that tests and benchmarks use. They are kept outside the project. */
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { LatLon } from '../src/geo/position.ts';
import { fetchOrRead } from '../src/map/files/disk.ts';
import { createNetwork } from '../src/map/net/network.ts';
import { locate } from '../src/map/sources/locate.ts';
import { openSources, type Sources } from '../src/map/sources/open.ts';

export const DATA = resolve(process.env.WILDWALK_TEST_DATA ?? '../shared/data');
export const hasData = existsSync(`${DATA}/osm`);
export const NO_DATA_NOTICE = `NOTICE: no test data in ${DATA}, so what needs real maps is skipped. Set WILDWALK_TEST_DATA.`;

export interface TestPlace {
  name: string;
  at: LatLon;
  map: string;
  elevation: string[];
}

function place(name: string, lat: number, lon: number, map: string, srtm: string): TestPlace {
  return { name, at: { lat, lon }, map: `${DATA}/${map}`, elevation: [`${DATA}/elevation/${srtm}.hgt.zip`] };
}

export const PLACES = {
  monaco: place('Monaco', 43.7384, 7.4246, 'osm/monaco.osm.gz', 'N43E007'),
  andorra: place('Andorra la Vella', 42.5075, 1.5218, 'osm/andorra-la-vella.osm.gz', 'N42E001'),
  mitte: place('Berlin Mitte', 52.5235, 13.402, 'osm/berlin-mitte.osm.gz', 'N52E013'),
  wannsee: place('Berlin Wannsee', 52.418, 13.165, 'osm/berlin-wannsee.osm.gz', 'N52E013'),
  lauf: place('Lauf', 49.511, 11.281, 'osm/lauf.osm.gz', 'N49E011'),
  moscow: place('Moscow', 55.815, 37.605, 'osm/moscow.osm.gz', 'N55E037'),
  charlesSquare: place('Prague, Charles Square', 50.076104, 14.418764, 'tiles/prague', 'N50E014'),
  barrandov: place('Prague, Barrandov', 50.026896, 14.393643, 'tiles/prague', 'N50E014'),
};

/** Takes a bundled place's name too. */
export function openPlace(
  { map, elevation = [] }: { map: string; elevation?: string[] },
  language?: string,
): Promise<Sources> {
  return openSources(
    locate(map, elevation, (file) => pathToFileURL(`public/${file}`).href).sources,
    createNetwork(fetchOrRead),
    language,
  );
}
