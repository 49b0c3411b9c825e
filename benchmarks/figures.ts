/** Timing and summing up, for the benchmark page and the headless runs alike. */

/** The value below which a share of the values lie. */
export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export function median(values: number[]): number {
  return percentile(values, 0.5);
}

export function rounded(value: number, digits = 1): number {
  return Number(value.toFixed(digits));
}

export async function timed<Result>(work: () => Result | Promise<Result>): Promise<[result: Result, ms: number]> {
  const start = performance.now();
  const result = await work();
  return [result, performance.now() - start];
}

export type Row = Record<string, string | number>;

export interface Table {
  title: string;
  rows: Row[];
}

export function toMarkdown({ title, rows }: Table): string {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  const line = (cells: unknown[]): string => `| ${cells.join(' | ')} |`;
  return [
    `\n### ${title}\n`,
    line(columns),
    line(columns.map(() => '---')),
    ...rows.map((row) => line(columns.map((name) => row[name] ?? ''))),
  ].join('\n');
}

/** Measures each in turn, again and again, so that all suffer alike from a machine whose speed drifts. */
export async function inTurns<Result>(rounds: number, measures: (() => Promise<Result>)[]): Promise<Result[][]> {
  const results = measures.map((): Result[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [i, measure] of measures.entries()) results[i].push(await measure());
  return results;
}
