/** Starts the server, and stops it without cutting a request short. */
import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { openDatabase } from './db/open.ts';
import { removeExpired } from './db/upkeep.ts';
import { createApi } from './http.ts';
import { Rates } from './limits.ts';
import { Live } from './live.ts';
import type { Log } from './log.ts';
import { CHALLENGE_MS } from './routes/passkeys.ts';

export interface ServerSettings {
  port: number;
  listen: string;
  /** A file, or a `postgres://` address. */
  database: string;
  keepTracksDays: number;
  /** A proxy in front says who the client is. */
  trustsProxy: boolean;
}

export interface RunningServer {
  url: string;
  stop(): Promise<void>;
}

const DAY_MS = 86_400_000;
const SWEEP_MS = 600_000;
const TIMEOUTS = {
  headersTimeout: 15_000,
  requestTimeout: 120_000,
  keepAliveTimeout: 65_000,
  connectionsCheckingInterval: 5000,
};
/** A request that has not ended by then is cut off. */
const STOP_MS = 10_000;

/** `files` answers all that is not the API. */
export async function startServer(settings: ServerSettings, files: RequestListener, log: Log): Promise<RunningServer> {
  const { port, listen, keepTracksDays, trustsProxy } = settings;
  const database = await openDatabase(settings.database);
  const keepTracksMs = keepTracksDays * DAY_MS;
  const sweep = (): Promise<void> =>
    removeExpired(database, Date.now() - keepTracksMs, Date.now() - CHALLENGE_MS).catch(() =>
      log('error', 'expired tracks could not be removed'),
    );
  await sweep();
  const sweeper = setInterval(sweep, SWEEP_MS);
  const live = new Live(database);
  const api = getRequestListener(
    createApi({ database, live, rates: new Rates(), keepTracksMs }, log, trustsProxy).fetch,
  );
  const server = createServer(TIMEOUTS, (request, response) =>
    (/^\/(api\/|healthz)/.test(request.url ?? '') ? api : files)(request, response),
  );

  const stop = async (): Promise<void> => {
    clearInterval(sweeper);
    live.stop();
    const closed = new Promise((resolve) => server.close(resolve));
    const idler = setInterval(() => server.closeIdleConnections(), 50);
    const deadline = setTimeout(() => server.closeAllConnections(), STOP_MS);
    await closed;
    clearInterval(idler);
    clearTimeout(deadline);
    await database.destroy();
  };
  await once(server.listen({ port, host: listen, backlog: 2048 }), 'listening').catch(async (error) => {
    await stop();
    throw new Error(
      error.code === 'EADDRINUSE'
        ? `Port ${port} is in use; choose another with --port`
        : `It cannot listen on ${listen}: ${error.message}`,
    );
  });
  const host = listen.includes(':') ? `[${listen}]` : listen;
  return { url: `http://${host}:${(server.address() as AddressInfo).port}/`, stop };
}
