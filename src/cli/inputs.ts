/** Reads the command line's maps, files and numbers. */
import { readFile, stat } from 'node:fs/promises';
import { InvalidArgumentError } from 'commander';
import { MAX_GAME_BYTES } from '../game/files/read.ts';
import type { NamedBytes } from '../map/files/bytes.ts';
import { fetchOrRead } from '../map/files/disk.ts';
import { createNetwork } from '../map/net/network.ts';
import { type Located, locate } from '../map/sources/locate.ts';
import { openSources, type Sources } from '../map/sources/open.ts';

/** Beside the built command line. */
export const APP_FOLDER = new URL(/* @vite-ignore */ '../app/', import.meta.url);

export function warn(message: string): void {
  console.error(`warning: ${message}`);
}

export const NETWORK = createNetwork(fetchOrRead);

export function locateNamed(name: string, elevation: string[] = []): Located {
  return locate(name, elevation, (file) => new URL(file, APP_FOLDER).href);
}

export function openNamedMap(name: string, elevation?: string[]): Promise<Located & Sources> {
  return openLocated(locateNamed(name, elevation));
}

export async function openLocated(located: Located): Promise<Located & Sources> {
  const sources = await openSources(located.sources, NETWORK);
  for (const warning of sources.warnings) warn(warning);
  return { ...located, ...sources, start: located.start ?? (await sources.findStart()) };
}

export async function readNamed(name: string): Promise<NamedBytes> {
  const found = await stat(name).catch(() => undefined);
  if (!found || found.isDirectory())
    throw new Error(`${name}: ${found ? 'this is a folder, not a file' : 'there is no such file'}`);
  if (found.size > MAX_GAME_BYTES) throw new Error(`${name}: the file is over the limit of ${MAX_GAME_BYTES / 1e6} MB`);
  return { name, bytes: new Uint8Array(await readFile(name)) };
}

export function numberFrom(
  least: number,
  most: number,
  kind: 'number' | 'whole number' = 'number',
): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= least && value <= most && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`Give a ${kind} from ${least} to ${most}.`);
  };
}
