import { describe, expect, test } from 'vitest';
import { createDownload } from '../../src/map/net/download.ts';
import { createNetwork } from '../../src/map/net/network.ts';
import { SharedLoads } from '../../src/map/net/shared-loads.ts';
import { cutConnection, memoryStore, startServer } from '../support/server.ts';

const textOf = (bytes) => Buffer.from(bytes).toString();

/** Gives each answer once, and then "whole". */
const serverAnswering = (...answers) => startServer((_, response) => (answers.shift() ?? (() => 'whole'))(response));

describe('a download', () => {
  test.each(
    Object.entries({
      429: () => ({ status: 429 }),
      500: () => ({ status: 500, body: '<html>' }),
      'an empty body': () => '',
      'a cut connection': cutConnection,
    }),
  )('is tried again after %s', async (_, fault) => {
    const { url, requests } = await serverAnswering(fault);
    expect(textOf((await createDownload(fetch)({ url })).bytes)).toBe('whole');
    expect(requests).toHaveLength(2);
  });

  test('backs off, and gives up with the cause', async () => {
    const { url, requests } = await startServer(() => ({ status: 503 }));
    await expect(createDownload(fetch)({ url })).rejects.toThrow(/127.0.0.1.*answered 503/);
    expect(requests).toHaveLength(3);
    expect(requests[2].at - requests[1].at).toBeGreaterThanOrEqual(590);
  });

  test('waits as long as Retry-After asks', async () => {
    const { url, requests } = await serverAnswering(() => ({ status: 429, headers: { 'Retry-After': '1' } }));
    await createDownload(fetch)({ url });
    expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(990);
  });

  test('rests ever longer after each 429 whose Retry-After is hidden, as it is across origins', async () => {
    const { url, requests } = await startServer(() => ({ status: 429 }));
    const download = createDownload(fetch);
    await expect(download({ url })).rejects.toThrow(/answered 429/);
    await expect(download({ url })).rejects.toThrow(/pause of 4 s/);
    expect(requests).toHaveLength(3);
    expect(requests[1].at - requests[0].at).toBeGreaterThanOrEqual(990);
    expect(requests[2].at - requests[1].at).toBeGreaterThanOrEqual(1990);
  });

  test('leaves a host alone during a long pause', async () => {
    const { url, requests } = await serverAnswering(() => ({
      status: 429,
      headers: { 'Retry-After': new Date(Date.now() + 60_000).toUTCString() },
    }));
    const download = createDownload(fetch);
    for (const path of ['/a', '/b']) await expect(download({ url: url + path })).rejects.toThrow(/asked for a pause/);
    expect(requests).toHaveLength(1);
  });

  test('times out on silence, is not repeated after a refusal, and can be cancelled', async () => {
    const { url, requests } = await startServer((request) => (request.url === '/secret' ? { status: 403 } : undefined));
    const download = createDownload(fetch);
    await expect(download({ url: `${url}/secret` })).rejects.toThrow(/403/);
    expect(requests).toHaveLength(1);
    await expect(download({ url, silenceSeconds: 0.2 })).rejects.toThrow(/no answer within 0.2 s/);
    await expect(download({ url }, AbortSignal.timeout(50))).rejects.toMatchObject({ name: 'TimeoutError' });
  });
});

describe('what is kept on the device', () => {
  const item = (load, freshDays = 1) => ({
    key: 'k',
    freshDays,
    load: async () => Buffer.from(load()),
    parse: (bytes) => JSON.parse(textOf(bytes)),
  });
  const offline = () => {
    throw new Error('offline');
  };

  test('is used while fresh, renewed when old, and used when old if the network fails', async () => {
    const { kept } = createNetwork(fetch, memoryStore());
    await expect(kept(item(offline))).rejects.toThrow('offline');
    expect(await kept(item(() => '1'))).toBe(1);
    expect(await kept(item(() => '2'))).toBe(1);
    expect(await kept(item(() => '3', 0))).toBe(3);
    expect(await kept(item(offline, 0))).toBe(3);
  });

  test('is never a reply that could not be read', async () => {
    const store = memoryStore();
    await expect(createNetwork(fetch, store).kept(item(() => '[1,'))).rejects.toThrow();
    expect(store.entries.size).toBe(0);
  });

  test('is done without where the store fails', async () => {
    const failing = async () => offline();
    expect(await createNetwork(fetch, { get: failing, put: failing }).kept(item(() => '1'))).toBe(1);
  });
});

test('a shared load is cancelled only when its last caller gives up', async () => {
  const loads = new SharedLoads(4);
  const signals = [];
  const callers = [new AbortController(), new AbortController()];
  const results = callers.map(({ signal }) =>
    loads.get('k', (shared) => new Promise(() => signals.push(shared)), signal).catch(() => 'gave up'),
  );
  callers[0].abort();
  expect(signals.map((signal) => signal.aborted)).toEqual([false]);
  callers[1].abort();
  expect(signals[0].aborted).toBe(true);
  expect(await Promise.all(results)).toEqual(['gave up', 'gave up']);
});
