import { expect, test } from 'vitest';
import { compare, readExported } from '../../benchmarks/comparison.ts';
import { ENCODINGS } from '../support/encodings.ts';

const TABLE = {
  title: 'Stages',
  rows: [
    { stage: 'masks', ms: 40, verdict: 'equal' },
    { stage: 'masks', ms: 10, verdict: 'equal' },
    { stage: 'smooth', ms: 0, verdict: 'equal' },
  ],
};
const TEXT = JSON.stringify({ adapter: 'Adréno', results: [TABLE] }, null, 1);
const read = (bytes) => readExported({ name: 'run.json', bytes: Buffer.from(bytes) });

test.each(Object.entries(ENCODINGS))('an export is read when saved as %s', async (_, encode) => {
  expect(await read(encode(TEXT))).toEqual({ adapter: 'Adréno', tables: [TABLE] });
});

test.each(['', '[]', '{"results": 3}', '{"type": "FeatureCollection"}', TEXT.slice(0, 60)])(
  'what is no export is refused by name: %j',
  async (text) => {
    await expect(read(text)).rejects.toThrow(/^run\.json: /);
  },
);

test('rows are matched by name, whatever their order, and equal words are left out', () => {
  const rows = [
    { stage: 'smooth', ms: 5, verdict: 'DIFFERENT' },
    { stage: 'masks', ms: 10, verdict: 'equal' },
    { stage: 'masks', ms: 20, verdict: 'equal' },
  ];
  const [table, ...others] = compare(
    { tables: [TABLE, { ...TABLE, title: 'Alone' }] },
    { tables: [{ ...TABLE, rows }] },
  );
  expect(others).toEqual([]);
  expect(table.rows.map(Object.values)).toEqual([
    ['masks: ms', 40, 10, 0.25],
    ['masks (2): ms', 10, 20, 2],
    ['smooth: ms', 0, 5, ''],
    ['smooth: verdict', 'equal', 'DIFFERENT', ''],
  ]);
});
