/** `wildwalk serve`: the built app on loopback, with a map's files beside it and a `config.json` that names them. */
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { fetchOrRead } from '../map/files/disk.ts';
import type { Located } from '../map/sources/locate.ts';
import type { ElevationSpec, MapSpec } from '../map/sources/specs.ts';
import { APP_FOLDER } from './inputs.ts';

/** A browser keeps saves apart by port, so the same one is used whenever it is free. */
export const DEFAULT_PORT = 4173;

async function send(address: string, { headers: { range } }: IncomingMessage, response: ServerResponse): Promise<void> {
  const { status, headers, body } = await fetchOrRead(address, { headers: range ? { range } : {} });
  await pipeline(body ?? [], response.writeHead(status, Object.fromEntries(headers)));
}

/** Makes a file, or the tiles of a template, available under a path of its own. Nothing else in its folder is. */
function mount<Spec extends MapSpec | ElevationSpec>(spec: Spec, mounts: Map<string, RequestListener>): Spec {
  const [key, address] = 'url' in spec ? ['url', spec.url] : ['file', String(spec.file)];
  if (!address.startsWith('file:')) return spec;
  if (address.startsWith(APP_FOLDER.href)) return { ...spec, [key]: address.slice(APP_FOLDER.href.length) };
  const cut = address.lastIndexOf('/', address.includes('{') ? address.indexOf('{') : Infinity) + 1;
  const [folder, rest] = [address.slice(0, cut), address.slice(cut)];
  // The app keeps tiles by their address, so other data must never come at the same one.
  const name = createHash('sha256')
    .update(`${address} ${statSync(new URL(folder)).mtimeMs}`)
    .digest('hex')
    .slice(0, 12);
  const digitless = (path: string): string => path.replace(/\{[zxy]\}|\d+/g, '0');
  mounts.set(name, (request, response) => {
    const isOwn = key === 'url' ? digitless(request.url ?? '') === digitless(`/${rest}`) : request.url === `/${rest}`;
    if (isOwn) send(folder + request.url?.slice(1), request, response).catch(() => response.destroy());
    else response.writeHead(404).end();
  });
  return { ...spec, [key]: `data/${name}/${rest}` };
}

/** Answers with the app's files, the map's, and a `config.json` that names the map and holds `settings`. */
export function appFiles(located: Located | undefined, settings: object = {}): RequestListener {
  const mounts = new Map<string, RequestListener>();
  const sources = located && {
    map: mount(located.sources.map, mounts),
    elevation: located.sources.elevation.map((spec) => mount(spec, mounts)),
  };
  const config = JSON.stringify({
    place: located && { title: located.title, start: located.start, sources },
    ...settings,
  });
  const app = sirv(fileURLToPath(APP_FOLDER), { dev: true, etag: true });
  return (request, response) => {
    const [, name, path] = /^\/data\/(\w+)(\/.*)/.exec(request.url ?? '') ?? [];
    if (request.url === '/config.json') response.writeHead(200, { 'Content-Type': 'application/json' }).end(config);
    else (mounts.get(name) ?? app)(Object.assign(request, mounts.has(name) && { url: path }), response);
  };
}

/** Resolves with the address once it listens. */
export async function serve(located: Located | undefined, port: number | undefined): Promise<string> {
  const files = appFiles(located);
  const server = createServer((request, response) => {
    // Another site could point its own name at this address, and read the files through it.
    if (/^(127\.0\.0\.1|localhost)(:\d+)?$/.test(request.headers.host ?? '')) files(request, response);
    else response.writeHead(403).end();
  });
  const listen = (number: number): Promise<unknown> => once(server.listen(number, '127.0.0.1'), 'listening');
  await listen(port ?? DEFAULT_PORT).catch((error) => {
    if (error.code !== 'EADDRINUSE') throw error;
    if (port !== undefined) throw new Error(`Port ${port} is in use; choose another with --port`);
    return listen(0);
  });
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
}
