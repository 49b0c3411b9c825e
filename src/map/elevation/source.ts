/** What every source of elevation provides, and the interpolation that they share. */
import type { LatLon } from '../../geo/position.ts';
import type { Credit } from '../model/features.ts';

export interface ElevationSource {
  credits: Credit[];
  /**
   * Metres above sea level, or `undefined` where the source has no data. It rejects when it cannot be reached. Where the
   * positions spread `acrossMetres`, it may answer from data so coarse that nine tiles hold them.
   */
  heightsAt(positions: LatLon[], signal?: AbortSignal, acrossMetres?: number): Promise<(number | undefined)[]>;
}

function catmullRom(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** Interpolates smoothly between samples at whole coordinates. It reads one sample before and two after. */
export function bicubic(sample: (column: number, row: number) => number, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const along = (r: number): number =>
    catmullRom(sample(column - 1, r), sample(column, r), sample(column + 1, r), sample(column + 2, r), x - column);
  return catmullRom(along(row - 1), along(row), along(row + 1), along(row + 2), y - row);
}

/** The same, within a grid that is stored row by row. */
export function bicubicIn(grid: ArrayLike<number>, columns: number, x: number, y: number): number {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const at = row * columns + column;
  const t = x - column;
  return catmullRom(
    alongRow(grid, at - columns, t),
    alongRow(grid, at, t),
    alongRow(grid, at + columns, t),
    alongRow(grid, at + 2 * columns, t),
    y - row,
  );
}

function alongRow(grid: ArrayLike<number>, at: number, t: number): number {
  return catmullRom(grid[at - 1], grid[at], grid[at + 1], grid[at + 2], t);
}

/** Each position takes its height from the first source that has one. */
export function firstOf(sources: ElevationSource[]): ElevationSource {
  if (sources.length === 1) return sources[0];
  return {
    credits: sources.flatMap((source) => source.credits),
    async heightsAt(positions, signal, acrossMetres) {
      const heights: (number | undefined)[] = positions.map(() => undefined);
      for (const source of sources) {
        const lacking = [...heights.keys()].filter((i) => heights[i] === undefined);
        if (lacking.length === 0) break;
        const found = await source.heightsAt(
          lacking.map((i) => positions[i]),
          signal,
          acrossMetres,
        );
        for (const [order, i] of lacking.entries()) heights[i] = found[order];
      }
      return heights;
    },
  };
}
