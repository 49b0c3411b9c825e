/** CPU twin of `densify.wgsl`: the elevation grid interpolated to the terrain grid, plus a little hashed detail. */
import { chunkOrigin } from '../../geo/chunk.ts';
import { noise } from '../../geo/noise.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import { GRIDS } from '../../world/layout.ts';

export const DENSIFY = {
  /** Bumps 19 m apart and up to this high, which break up the light on open ground without hiding the real slope. */
  DETAIL_BITS: 12,
  DETAIL_CM: 30,
  DETAIL_SALT: 1,
};

const { ELEVATION_MARGIN, ELEVATION_COLUMNS, TERRAIN_BITS, PADDED_COLUMNS, PADDED_ROWS } = GRIDS;

/** Catmull-Rom interpolation at `t` eighths between the middle two heights. Its weights are exact in 1/1024. */
function spline(a: number, b: number, c: number, d: number, t: number): number {
  const [t2, t3] = [8 * t * t, t * t * t];
  return (
    b + (((a - b) * (2 * t2 - t3 - 64 * t) + (c - b) * (64 * t + 4 * t2 - 3 * t3) + (d - b) * (t3 - t2) + 512) >> 10)
  );
}

/** Centimetres at a terrain point, counted from the chunk's corner; -1 is in the padding. */
export function denseHeight({ chunk, elevation }: ChunkInput, column: number, row: number): number {
  const first = ((row >> 3) + ELEVATION_MARGIN - 1) * ELEVATION_COLUMNS + (column >> 3) + ELEVATION_MARGIN - 1;
  const along = (step: number): number => {
    const at = first + step * ELEVATION_COLUMNS;
    return spline(elevation[at], elevation[at + 1], elevation[at + 2], elevation[at + 3], column & 7);
  };
  const [originX, originY] = chunkOrigin(chunk);
  const [x, y] = [originX + (column << TERRAIN_BITS), originY + (row << (TERRAIN_BITS + 1))];
  const detail = ((noise(x, y, DENSIFY.DETAIL_BITS, DENSIFY.DETAIL_SALT) - 32768) * DENSIFY.DETAIL_CM) >> 15;
  return spline(along(0), along(1), along(2), along(3), row & 7) + detail;
}

/** Heights on the padded terrain grid. */
export function densify(input: ChunkInput): Int32Array {
  return new Int32Array(PADDED_COLUMNS * PADDED_ROWS).map((_, i) =>
    denseHeight(input, (i % PADDED_COLUMNS) - 1, Math.floor(i / PADDED_COLUMNS) - 1),
  );
}
