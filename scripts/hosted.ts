/** Runs the built `wildwalk host`, and talks to an API, for tests and benchmarks. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, type IncomingMessage, request } from 'node:http';
import { createParser } from 'eventsource-parser';
import type { LiveMessage } from '../src/api/contract.ts';

export interface Hosted {
  url: string;
  pid: number;
  /** The last of its standard error. */
  log(): string;
  /** Resolves with its exit code. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

const LOG_LETTERS = 200_000;

export function hostApp(
  values: string[],
  env: Record<string, string> = {},
  program = 'dist/cli/wildwalk.js',
): Promise<Hosted> {
  const child = spawn(process.execPath, [program, 'host', '--port', '0', ...values], {
    env: { ...process.env, ...env },
  });
  const closed = once(child, 'close');
  let log = '';
  child.stderr.on('data', (text) => {
    log = (log.length > LOG_LETTERS ? '' : log) + text;
  });
  const stop = async (signal: NodeJS.Signals = 'SIGTERM'): Promise<number | null> => {
    child.kill(signal);
    return (await closed)[0];
  };
  return new Promise((resolve, reject) => {
    child.stdout.once('data', (text) =>
      resolve({ url: String(text).trim(), pid: child.pid ?? 0, log: () => log, stop }),
    );
    void closed.then(() => reject(new Error(`wildwalk host ended: ${log}`)));
  });
}

export interface Answer<Body> {
  status: number;
  headers: IncomingMessage['headers'];
  body: Body;
}

const agent = new Agent({ keepAlive: true, maxFreeSockets: 2000 });
let clients = 0;

/** Each has an address of its own, for a server that takes a proxy's word. */
export class Client {
  url: string;
  id = '';
  token: string | undefined;
  address = `10.${++clients >> 16}.${(clients >> 8) & 255}.${clients & 255}`;

  constructor(url: string) {
    this.url = url;
  }

  static async signedUp(url: string, name: string): Promise<Client> {
    const client = new Client(url);
    return Object.assign(client, await client.ok('POST', '/players', { name }));
  }

  open(method: string, path: string, body?: unknown): Promise<IncomingMessage> {
    const headers = {
      'X-Forwarded-For': this.address,
      Origin: 'https://app.test',
      ...(this.token && { Authorization: `Bearer ${this.token}` }),
    };
    return new Promise((resolve, reject) => {
      request(`${this.url}api/v1${path}`, { method, headers, agent }, resolve)
        .on('error', reject)
        .end(typeof body === 'string' ? body : JSON.stringify(body));
    });
  }

  async ask<Body>(method: string, path: string, body?: unknown): Promise<Answer<Body>> {
    const response = await this.open(method, path, body);
    const text = Buffer.concat(await response.toArray()).toString();
    const { statusCode: status = 0, headers } = response;
    return { status, headers, body: headers['content-type']?.includes('json') ? JSON.parse(text) : text };
  }

  /** It rejects on any refusal. */
  async ok<Body extends object>(method: string, path: string, body?: unknown): Promise<Body> {
    const answer = await this.ask<Body>(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path}: ${JSON.stringify(answer.body)}`);
    return answer.body;
  }

  /** Gives the stream, which the caller destroys. */
  async watch(eventId: string, onMessage: (message: LiveMessage) => void): Promise<IncomingMessage> {
    const stream = await this.open('GET', `/events/${eventId}/live`);
    const parser = createParser({ onEvent: ({ data }) => onMessage(JSON.parse(data)) });
    return stream
      .setEncoding('utf8')
      .on('data', parser.feed)
      .on('error', () => {});
  }
}
