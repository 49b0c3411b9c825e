import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { chunkAt, distanceToChunk } from '../../src/geo/chunk.ts';
import { moved } from '../../src/geo/position.ts';
import { Streamer } from '../../src/world/streamer.ts';

const HOME = { lat: 50, lon: 14 };

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

function streaming(contentOf) {
  const loads = [];
  const streamer = new Streamer({
    load: (chunk, signal) =>
      new Promise((resolve) => loads.push({ chunk, signal }) && setTimeout(() => resolve(contentOf()), 10)),
    gapsIn: ({ gaps }) => gaps,
    onChange() {},
    onError: expect.unreachable,
  });
  streamer.moveTo(HOME, 530);
  return { streamer, loads };
}

test('each chunk in range loads once, nearest first', async () => {
  const { streamer, loads } = streaming(() => ({ gaps: 0 }));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(loads.map(({ chunk }) => chunk)).toEqual(streamer.wanted);
  expect(loads[0].chunk).toEqual(chunkAt(HOME));
});

test('a chunk stays until it is 200 m beyond the radius', async () => {
  const { streamer } = streaming(() => ({ gaps: 0 }));
  await vi.advanceTimersByTimeAsync(1000);
  const home = chunkAt(HOME);
  for (let north = 0; north < 1300; north += 25) {
    streamer.moveTo(moved(HOME, 0, north), 530);
    expect(streamer.contentOf(home.id) !== undefined).toBe(distanceToChunk(moved(HOME, 0, north), home) <= 730);
  }
});

test('work for a chunk that is no longer wanted is cancelled', async () => {
  const { streamer, loads } = streaming(() => ({ gaps: 0 }));
  streamer.moveTo(moved(HOME, 5000, 0), 530);
  await vi.advanceTimersByTimeAsync(1000);
  const nearHome = loads.filter(({ chunk }) => distanceToChunk(HOME, chunk) < 1000);
  expect(nearHome.map(({ signal }) => signal.aborted)).toEqual([true, true, true]);
  expect(streamer.contentOf(chunkAt(HOME).id)).toBeUndefined();
});

test('a chunk with gaps is shown at once, and asked for ever more rarely until it is whole', async () => {
  let gaps = 1;
  const { streamer, loads } = streaming(() => ({ gaps }));
  const home = chunkAt(HOME);
  await vi.advanceTimersByTimeAsync(60_000);
  expect(streamer.contentOf(home.id)).toEqual({ gaps: 1 });
  expect(loads.filter(({ chunk }) => chunk.id === home.id)).toHaveLength(5);
  gaps = 0;
  streamer.retryNow();
  await vi.advanceTimersByTimeAsync(200);
  expect(streamer.wanted.map(({ id }) => streamer.contentOf(id).gaps)).not.toContain(1);
});
