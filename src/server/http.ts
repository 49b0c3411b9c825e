/** Puts the routes on HTTP: who is asking, how much, and how a refusal looks. */
import { STATUS_CODES } from 'node:http';
import type { HttpBindings } from '@hono/node-server';
import { type Context, Hono } from 'hono';
import { cors } from 'hono/cors';
import { routePath } from 'hono/route';
import { version } from '../../package.json';
import { API_PATH } from '../api/wire.ts';
import { checked } from '../map/files/checked.ts';
import { ping } from './db/open.ts';
import { type Caller, callerWith } from './db/players.ts';
import { BODY_BYTES, networkOf } from './limits.ts';
import type { Log } from './log.ts';
import { openApiOf } from './openapi.ts';
import { Problem, refusing } from './problem.ts';
import type { Route, Services } from './route.ts';
import { ROUTES } from './routes/index.ts';
import { hashOf } from './secrets.ts';

type Request = Context<{ Bindings: HttpBindings }>;

/** An id is never longer, and a passkey's is the longest. */
const PARAMETER = /^[\w-]{1,1400}$/;
const RETRY_SECONDS = 2;

function problemOf({ status, message, retrySeconds }: Problem): Response {
  const headers = new Headers({ 'Content-Type': 'application/problem+json' });
  if (retrySeconds) headers.set('Retry-After', String(retrySeconds));
  if (status === 401) headers.set('WWW-Authenticate', 'Bearer');
  return new Response(JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail: message }), {
    status,
    headers,
  });
}

/** A proxy adds the address that it saw to the end of the list. All before that is the client's own word. */
function addressOf({ req, env }: Request, trustsProxy: boolean): string {
  const forwarded = trustsProxy ? req.header('X-Forwarded-For')?.split(',').at(-1)?.trim() : undefined;
  return forwarded ?? env.incoming.socket.remoteAddress ?? '';
}

async function callerOf({ req }: Request, { database, rates }: Services, network: string): Promise<Caller | undefined> {
  const header = req.header('Authorization');
  const caller = header ? await callerWith(database, hashOf(header.replace(/^Bearer +/i, ''))) : undefined;
  await (caller ? rates.take('account', caller.id) : rates.take('address', network));
  if (header && !caller) throw new Problem(401, 'That token is not known, or has been revoked');
  return caller;
}

async function bodyOf({ req, env }: Request, { body, mostBytes = BODY_BYTES.usual }: Route): Promise<unknown> {
  if (!body) return undefined;
  const tooLarge = (): Problem => new Problem(413, `The body is over the limit of ${mostBytes} bytes`);
  if (Number(req.header('Content-Length')) > mostBytes) throw tooLarge();
  const pieces: Buffer[] = [];
  let size = 0;
  for await (const piece of env.incoming.iterator({ destroyOnReturn: false })) {
    size += piece.length;
    if (size > mostBytes) throw tooLarge();
    pieces.push(piece);
  }
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(Buffer.concat(pieces)));
  } catch {
    throw new Problem(400, 'The body is not JSON, or is cut short');
  }
  return refusing(400, () => checked(body, json));
}

async function answer(request: Request, route: Route, services: Services, trustsProxy: boolean): Promise<Response> {
  const network = networkOf(addressOf(request, trustsProxy));
  const caller = await callerOf(request, services, network);
  if (route.access !== 'anyone' && !caller)
    throw new Problem(401, 'This needs a token: send "Authorization: Bearer TOKEN"');
  if (route.access === 'moderator' && !caller?.isModerator) throw new Problem(403, 'Only a moderator may do this');
  if (route.rate) await services.rates.take(route.rate, route.access === 'anyone' ? network : (caller?.id ?? network));
  const params = request.req.param() as Record<string, string>;
  if (!Object.values(params).every((value) => PARAMETER.test(value)))
    throw new Problem(404, 'There is nothing of that id');
  const [query, origin, response] = [request.req.query(), request.req.header('Origin'), request.env.outgoing];
  const result = await route.handle({
    ...services,
    caller,
    params,
    query,
    body: await bodyOf(request, route),
    network,
    origin,
    response,
  });
  if (result instanceof Response) return result;
  return route.status === 204 ? request.body(null, 204) : request.json(result as object, route.status ?? 200);
}

export function createApi(services: Services, log: Log, trustsProxy: boolean): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>();
  const document = openApiOf(ROUTES, version);
  const isDatabaseUp = (): Promise<boolean> =>
    ping(services.database).then(
      () => true,
      () => false,
    );
  app.use(async (request, next) => {
    const began = performance.now();
    // A token is no cookie, so no other site can borrow it, and any may ask.
    request.env.outgoing
      .setHeader('Access-Control-Allow-Origin', '*')
      .setHeader('Access-Control-Expose-Headers', 'Retry-After');
    request.env.outgoing.setHeader('Cache-Control', 'no-store').setHeader('X-Content-Type-Options', 'nosniff');
    await next();
    // The pattern, since an address may hold a position or a secret id.
    log('info', 'request', {
      method: request.req.method,
      route: routePath(request, -1),
      status: request.res.status,
      ms: Math.round(performance.now() - began),
    });
  });
  app.options('*', cors({ allowHeaders: ['Authorization', 'Content-Type'], maxAge: 86_400 }));
  app.get('/healthz', async (request) =>
    (await isDatabaseUp())
      ? request.json({ status: 'ok' })
      : problemOf(new Problem(503, 'The database does not answer')),
  );
  app.get(`${API_PATH}/openapi.json`, (request) => request.json(document));
  for (const route of ROUTES)
    app.on(route.method, API_PATH + route.path, (request) => answer(request, route, services, trustsProxy));
  app.notFound(() => problemOf(new Problem(404, `There is no such route; see ${API_PATH}/openapi.json`)));
  app.onError(async (error) => {
    if (error instanceof Problem) return problemOf(error);
    // A database's message may quote what it was given.
    log('error', 'fault', {
      name: error.name,
      code: (error as { code?: string }).code,
      at: error.stack
        ?.split('\n')
        .find((line) => /^\s+at /.test(line))
        ?.trim(),
    });
    return problemOf(
      (await isDatabaseUp())
        ? new Problem(500, 'The server failed; try again')
        : new Problem(503, 'The database does not answer', RETRY_SECONDS),
    );
  });
  return app;
}
