import { expect, test } from 'vitest';
import { useGpu } from '../support/gpu.ts';

const inBrowser = useGpu();

test('the store stays within its cap by dropping what was used longest ago', async () => {
  const steps = [['a', 3000], ['b', 3000], ['c', 3000], ['a'], ['d', 3000], ['huge', 20_000]];
  expect(await inBrowser('useStore', 11_000, steps)).toEqual(['a', 'c', 'd']);
});

test('the store goes on after the browser has closed its connection', async () => {
  const steps = [['kept', 10], 'close', ['new', 10], 'close'];
  expect(await inBrowser('useStore', 11_000, steps)).toEqual(['kept', 'new']);
});
