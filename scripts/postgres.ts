/** A PostgreSQL of its own on loopback, for tests and benchmarks. */
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';

const DEBIAN = '/usr/lib/postgresql';

export interface Postgres {
  url: string;
  /** As after a crash: nothing is written out first. */
  crash(): void;
  start(): void;
  stop(): void;
}

export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** PostgreSQL refuses to run as root. */
function owner(): { uid: number; gid: number } | undefined {
  const idOf = (flag: string): number => Number(execFileSync('id', [flag, 'postgres']));
  return process.getuid?.() === 0 ? { uid: idOf('-u'), gid: idOf('-g') } : undefined;
}

export async function startPostgres(): Promise<Postgres> {
  const folders = [
    ...(process.env.PATH ?? '').split(':'),
    ...(existsSync(DEBIAN) ? readdirSync(DEBIAN) : []).map((version) => `${DEBIAN}/${version}/bin`),
  ];
  const programs = folders.find((folder) => existsSync(join(folder, 'initdb')));
  if (!programs) throw new Error('This needs PostgreSQL. On Debian: apt-get install postgresql');
  const [folder, port, user] = [
    mkdtempSync(join(existsSync('/tmp') ? '/tmp' : tmpdir(), 'wildwalk-postgres-')),
    await freePort(),
    owner(),
  ];
  if (user) chownSync(folder, user.uid, user.gid);
  const run = (program: string, ...values: string[]): void =>
    void execFileSync(join(programs, program), ['-D', 'data', ...values], { cwd: folder, stdio: 'pipe', ...user });
  const start = (): void => run('pg_ctl', '-w', '-l', 'log', '-o', `-p ${port} -h 127.0.0.1 -k ${folder}`, 'start');
  const crash = (): void => run('pg_ctl', '-w', '-m', 'immediate', 'stop');
  run('initdb', '--auth=trust', '--username=wildwalk', '--encoding=UTF8', '--locale=C', '--no-sync');
  start();
  return {
    url: `postgres://wildwalk@127.0.0.1:${port}/postgres`,
    crash,
    start,
    stop() {
      crash();
      rmSync(folder, { recursive: true });
    },
  };
}

/** Gives its address. */
export async function newDatabase(url: string): Promise<string> {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const client = new pg.Client(url);
  await client.connect();
  await client.query(`create database ${name}`).finally(() => client.end());
  return url.replace(/postgres$/, name);
}
