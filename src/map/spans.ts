/** Notes when this thread fetched, decoded and built, for the benchmark page's timeline. Only the latest are kept. */

/** Times are milliseconds since 1970, so that those of a page and its worker compare. */
export interface Span {
  name: string;
  start: number;
  end: number;
}

const KEPT = 400;

export const spans: Span[] = [];

export function clockMs(): number {
  return performance.timeOrigin + performance.now();
}

export function noteSpan(name: string, start: number): void {
  if (spans.push({ name, start, end: clockMs() }) > KEPT) spans.shift();
}

export async function spanning<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  const start = clockMs();
  try {
    return await work();
  } finally {
    noteSpan(name, start);
  }
}
