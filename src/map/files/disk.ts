/** Maps on a disk, for Node. It asks for Node's modules only when it runs, so a browser's bundle may hold it. */
import { fromTileSpace } from '../../geo/mercator.ts';
import { type Box, boxOf, type LatLon, toLatLon } from '../../geo/position.ts';
import type { ElevationSpec, MapSpec } from '../sources/specs.ts';
import { TILE_ZOOM } from '../tiles/schema.ts';
import { checkSize } from './bytes.ts';

const fs = (): typeof import('node:fs') => process.getBuiltinModule('node:fs');
const urls = (): typeof import('node:url') => process.getBuiltinModule('node:url');

/** Overpass refuses scripts that do not name themselves. */
const USER_AGENT = 'Wildwalk (command line and library)';

export function hasDisk(): boolean {
  return typeof process !== 'undefined' && typeof process.getBuiltinModule === 'function';
}

/** `fetch`, which also answers `file:` addresses as a server would, byte ranges included. */
export const fetchOrRead: typeof fetch = async (address, init) => {
  const url = String(address);
  const headers = new Headers(init?.headers);
  if (!url.startsWith('file:')) return fetch(url, { ...init, headers: [...headers, ['User-Agent', USER_AGENT]] });
  const path = urls().fileURLToPath(url);
  const size = fs().statSync(path, { throwIfNoEntry: false })?.size;
  if (size === undefined) return new Response(null, { status: 404 });
  if (size === 0) return new Response(null, { status: 204 });
  fs().accessSync(path, fs().constants.R_OK);
  const range = /^bytes=(\d+)-(\d+)$/.exec(headers.get('Range') ?? '');
  const file = await fs().openAsBlob(path);
  if (range) {
    const [first, last] = [Number(range[1]), Math.min(size - 1, Number(range[2]))];
    if (first > last) return new Response(null, { status: 416 });
    return new Response(file.slice(first, last + 1), {
      status: 206,
      headers: { 'Content-Range': `bytes ${first}-${last}/${size}` },
    });
  }
  checkSize(size, 'the file');
  return new Response(file);
};

function urlOf(path: string): string {
  return urls()
    .pathToFileURL(path)
    .href.replace(/%7B([zxy])%7D/g, '{$1}');
}

/** A template's folder is what comes before its first placeholder. */
function isFolder(path: string): boolean {
  const found = fs().statSync(path.includes('{z}') ? `${path.replace(/[^/\\]*\{[zxy]\}.*/, '')}.` : path, {
    throwIfNoEntry: false,
  });
  if (!found) throw new Error(`${path}: there is no such file or folder`);
  return found.isDirectory();
}

function tilesUnder(folder: string, zoom: number | string): { x: number; y: number; ending: string; size: number }[] {
  const list = (path: string): string[] =>
    fs().statSync(path, { throwIfNoEntry: false })?.isDirectory()
      ? fs()
          .readdirSync(path)
          .filter((name) => /^\d/.test(name))
      : [];
  return list(`${folder}/${zoom}`).flatMap((x) =>
    list(`${folder}/${zoom}/${x}`).map((name) => ({
      x: Number(x),
      y: Number.parseInt(name, 10),
      ending: name.replace(/^\d+/, ''),
      size: fs().statSync(`${folder}/${zoom}/${x}/${name}`).size,
    })),
  );
}

function isPmTiles(path: string): boolean {
  const [file, start] = [fs().openSync(path, 'r'), new Uint8Array(7)];
  fs().readSync(file, start);
  fs().closeSync(file);
  return new TextDecoder().decode(start) === 'PMTiles';
}

/** A folder of tiles also tells what it covers, and starts in its fullest tile. */
export function mapOnDisk(path: string): { map: MapSpec; start?: LatLon; box?: Box } {
  if (!isFolder(path)) return { map: { kind: isPmTiles(path) ? 'pmtiles' : 'osm', file: urlOf(path) } };
  const [folder] = path.split('{z}');
  const tiles = tilesUnder(folder, TILE_ZOOM).sort((a, b) => b.size - a.size);
  if (tiles.length === 0 && folder !== path) return { map: { kind: 'tiles', url: urlOf(path) } };
  if (tiles.length === 0) throw new Error(`${path}: this folder holds no {z}/{x}/{y} tiles at zoom ${TILE_ZOOM}`);
  return {
    map: { kind: 'tiles', url: urlOf(folder === path ? `${path}/{z}/{x}/{y}${tiles[0].ending}` : path) },
    start: toLatLon(fromTileSpace(tiles[0].x + 0.5, tiles[0].y + 0.5, TILE_ZOOM)),
    box: boxOf(tiles.flatMap(({ x, y }) => [fromTileSpace(x, y, TILE_ZOOM), fromTileSpace(x + 1, y + 1, TILE_ZOOM)])),
  };
}

/** An SRTM file, a folder of them, or a folder or template of Terrarium tiles. */
export function elevationOnDisk(path: string): ElevationSpec[] {
  if (!isFolder(path)) return [{ kind: 'hgt', file: urlOf(path) }];
  if (path.includes('{z}')) return [{ kind: 'terrarium', url: urlOf(path) }];
  const names = fs().readdirSync(path).sort();
  const [tile] = names.filter((name) => /^\d+$/.test(name)).flatMap((zoom) => tilesUnder(path, zoom));
  if (tile) return [{ kind: 'terrarium', url: urlOf(`${path}/{z}/{x}/{y}${tile.ending}`) }];
  const files = names.filter((name) => /\.hgt(\.zip|\.gz)?$/i.test(name));
  if (files.length === 0)
    throw new Error(`${path}: this folder holds neither .hgt files nor {z}/{x}/{y} elevation tiles`);
  return files.map((name) => ({ kind: 'hgt', file: urlOf(`${path}/${name}`) }));
}
