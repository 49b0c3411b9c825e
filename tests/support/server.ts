/** A server on loopback for the length of one test. Like the real services, it exposes no header across origins. */

import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';

/** `answer` gives a body, or `{ status, headers, body }`, or nothing after dealing with the response itself. */
export async function startServer(answer) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const seen = { url: request.url, headers: request.headers, body: await text(request), at: Date.now() };
    requests.push(seen);
    const reply = await answer(seen, response);
    if (reply === undefined) return;
    const {
      status = 200,
      headers,
      body,
    } = typeof reply === 'string' || ArrayBuffer.isView(reply) ? { body: reply } : reply;
    response.writeHead(status, { 'Access-Control-Allow-Origin': '*', ...headers }).end(body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

/** Promises more than it sends. */
export function cutConnection(response) {
  response.writeHead(200, { 'Access-Control-Allow-Origin': '*', 'Content-Length': 1000 });
  response.write('half', () => response.destroy());
}

export function tileOf(url) {
  const [z, x, y] = url
    .match(/(\d+)\/(\d+)\/(\d+)\.\w+$/)
    .slice(1)
    .map(Number);
  return { z, x, y };
}

export function memoryStore() {
  const entries = new Map();
  return {
    entries,
    get: async (key) => entries.get(key),
    put: async (key, bytes) => void entries.set(key, { bytes, savedAt: Date.now() }),
  };
}
