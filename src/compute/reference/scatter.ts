/**
 * CPU twin of `scatter.wgsl`: variable-radius Poisson-disc sampling, from hashes alone.
 *
 * Cells are as wide as the largest disc. In each round every cell throws a few darts and proposes the first that is
 * clear of earlier rounds; a proposal stays unless it overlaps one of higher rank. All cells act at once, so there is
 * no order of phases to show as a lattice. Rounds go from large discs to small ones, which fill the gaps.
 */
import type { Chunk } from '../../geo/chunk.ts';
import { CHUNK_HEIGHT_CM, CHUNK_UNITS, chunkWidthCm, EQUATOR_CHUNK_WIDTH_CM } from '../../geo/grid.ts';
import { hash, scramble } from '../../geo/noise.ts';
import type { Disc } from '../../world/layout.ts';

const ROUNDS = 3;
const CELL_CM = 750;
const CELL_ROWS = 40;
/** Each step reads one cell around itself: two columns, where the next row of chunks has one cell more or less. */
const STEPS = 2 * ROUNDS;
const SCATTER_STRIDE = Math.floor(EQUATOR_CHUNK_WIDTH_CM / CELL_CM) + 4 * STEPS;

export const SCATTER = {
  ROUNDS,
  /** As many as a vector holds. */
  DARTS: 4,
  SMALLEST_CM: [280, 220, 160],
  LARGEST_CM: [370, 300, 220],
  /** Covers rounding, and the 0.5% by which the Earth is no sphere. */
  GAP_CM: 8,
  CELL_CM,
  CELL_ROWS,
  STEPS,
  SCATTER_STRIDE,
  /** The cells of one round, with their margin. */
  SCATTER_CELLS: SCATTER_STRIDE * (CELL_ROWS + 2 * STEPS),
  SCATTER_SALT: 20,
};

const { DARTS, SMALLEST_CM, LARGEST_CM, GAP_CM, SCATTER_CELLS } = SCATTER;

export function cellColumns(chunkRow: number): number {
  return Math.floor(chunkWidthCm(chunkRow) / CELL_CM);
}

/** How many cells a step works on. Its margin shrinks to nothing by the last step. */
export function stepSize(chunkRow: number, step: number): { margin: number; columns: number; rows: number } {
  const margin = STEPS - 1 - step;
  return { margin, columns: cellColumns(chunkRow) + 4 * margin, rows: CELL_ROWS + 2 * margin };
}

function cellIndex(column: number, row: number): number {
  return (row + STEPS) * SCATTER_STRIDE + column + 2 * STEPS;
}

/** The discs whose centres lie in the chunk. */
export function scatter(chunk: Chunk): Disc[] {
  const widths = [-1, 0, 1].map((step) => chunkWidthCm(chunk.row + step));
  const widthOf = (row: number): number => widths[Math.floor(row / CELL_ROWS) + 1];
  const columnsOf = (row: number): number => Math.floor(widthOf(row) / CELL_CM);
  const emptyGrid = (): (Disc | undefined)[] => new Array(SCATTER_CELLS).fill(undefined);
  const accepted = Array.from({ length: ROUNDS }, emptyGrid);

  /** Whether the disc overlaps another in the grid whose key is at least `rank`. */
  const isBlocked = (disc: Disc, row: number, grid: (Disc | undefined)[], rank: number): boolean => {
    for (let r = row - 1; r <= row + 1; r++) {
      const middle = (disc.x * columnsOf(r)) >> 16;
      for (let c = middle - 1; c <= middle + 1; c++) {
        const other = grid[cellIndex(c, r)];
        if (!other || other === disc || other.key < rank) continue;
        const east = (Math.abs(other.x - disc.x) * widthOf(row)) >> 16;
        const north = (Math.abs(other.y - disc.y) * CHUNK_HEIGHT_CM) >> 16;
        if (east * east + north * north < (disc.radius + other.radius + GAP_CM) ** 2) return true;
      }
    }
    return false;
  };

  const propose = (round: number, column: number, row: number): Disc | undefined => {
    const columns = columnsOf(row);
    const around = columns * CHUNK_UNITS;
    let key = hash(
      (chunk.column * columns + column + around) % around,
      chunk.row * CELL_ROWS + row,
      SCATTER.SCATTER_SALT + round,
    );
    for (let dart = 0; dart < DARTS; dart++) {
      const spot = scramble(key + 1);
      key = scramble(spot);
      const disc = {
        x: Math.ceil((column * CHUNK_UNITS + (((spot & 65535) * (CHUNK_UNITS - columns)) >>> 16)) / columns) | 0,
        y: Math.floor((row * CHUNK_UNITS + (spot >>> 16)) / CELL_ROWS),
        radius: SMALLEST_CM[round] + (((key & 255) * (LARGEST_CM[round] - SMALLEST_CM[round])) >> 8),
        key,
      };
      if (!accepted.some((grid, earlier) => earlier < round && isBlocked(disc, row, grid, 0))) return disc;
    }
    return undefined;
  };

  const runStep = (
    step: number,
    grid: (Disc | undefined)[],
    discAt: (column: number, row: number) => Disc | undefined,
  ): void => {
    const { margin, columns, rows } = stepSize(chunk.row, step);
    for (let row = -margin; row < rows - margin; row++) {
      for (let column = -2 * margin; column < columns - 2 * margin; column++)
        grid[cellIndex(column, row)] = discAt(column, row);
    }
  };

  for (let round = 0; round < ROUNDS; round++) {
    const proposed = emptyGrid();
    runStep(2 * round, proposed, (column, row) => propose(round, column, row));
    runStep(2 * round + 1, accepted[round], (column, row) => {
      const disc = proposed[cellIndex(column, row)];
      return disc && !isBlocked(disc, row, proposed, disc.key) ? disc : undefined;
    });
  }
  return accepted.flatMap(discsWithinChunk);
}

/** Leaves out empty cells and the margin. */
export function discsWithinChunk(cells: (Disc | undefined)[]): Disc[] {
  return cells.filter((disc): disc is Disc => !!disc?.radius && disc.x >> 16 === 0 && disc.y >> 16 === 0);
}
