/** The bundled place, and the real maps that are kept outside the project. */

import { readFileSync } from 'node:fs';
import { DATA, hasData, openPlace, PLACES } from '../../scripts/test-data.ts';
import { firstOf } from '../../src/map/elevation/source.ts';
import { fileSource } from '../../src/map/sources/file-source.ts';
import { buildChunkInput, mapBoxOf } from '../../src/world/chunk-input.ts';

export { DATA, hasData, openPlace, PLACES };

export const ASTANA = { name: 'Astana', at: { lat: 51.157, lon: 71.424 }, map: 'astana' };
export const MONTEVIDEO = { name: 'Montevideo', at: { lat: -34.8835, lon: -56.1605 }, map: 'montevideo' };

export const named = (path) => ({ name: path, bytes: new Uint8Array(readFileSync(path)) });

export const fileOf = (contents, name = 'sample') => ({ name, bytes: new Uint8Array(Buffer.from(contents)) });

const NO_ELEVATION = firstOf([]);

export const mapDataOf = (features, elevation = NO_ELEVATION) => ({ map: fileSource(features), elevation });

export const inputOf = async ({ map, elevation }, chunk) =>
  buildChunkInput(chunk, await map.featuresIn(mapBoxOf(chunk)), elevation);

export const allOf = ({ map }) => map.featuresIn({ west: -180, south: -90, east: 180, north: 90 });
