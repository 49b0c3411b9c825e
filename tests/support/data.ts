/** The bundled place, and the real maps that are kept outside the project. */
import { readFileSync } from 'node:fs';
import { DATA, hasData } from '../../scripts/test-data.ts';
import { readHgtFile } from '../../src/map/elevation/hgt.ts';
import { firstOf } from '../../src/map/elevation/source.ts';
import { fileSource } from '../../src/map/file-source.ts';
import { readOsmFile } from '../../src/map/osm/read.ts';
import { buildChunkInput, mapBoxOf } from '../../src/world/chunk-input.ts';

export { DATA, hasData };

export const ASTANA = { lat: 51.157, lon: 71.424 };
export const MONACO = { lat: 43.7384, lon: 7.4246 };
export const ANDORRA = { lat: 42.5075, lon: 1.5218 };

export const named = (path) => ({ name: path, bytes: new Uint8Array(readFileSync(path)) });

export const NO_ELEVATION = firstOf([]);

/** Features and elevation, with a way to get any chunk's input. */
export function worldOf(features, elevation = NO_ELEVATION) {
  const map = fileSource(features);
  const inputOf = async (chunk) => buildChunkInput(chunk, await map.featuresIn(mapBoxOf(chunk)), elevation);
  return { features, map, elevation, inputOf };
}

export async function loadWorld(osmPath, hgtPath?) {
  const { features } = await readOsmFile(named(osmPath));
  return worldOf(features, hgtPath && (await readHgtFile(named(hgtPath))));
}

export const loadAstana = () => loadWorld('public/places/astana.osm.gz');
export const loadMonaco = () => loadWorld(`${DATA}/osm/monaco.osm.gz`, `${DATA}/elevation/N43E007.hgt.zip`);
export const loadAndorra = () => loadWorld(`${DATA}/osm/andorra-la-vella.osm.gz`, `${DATA}/elevation/N42E001.hgt.zip`);
