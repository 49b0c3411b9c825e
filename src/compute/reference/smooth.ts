/** CPU twin of `smooth.wgsl`: levels the ground under roads and water, and takes its slopes. */
import { CHUNK_HEIGHT_CM, chunkWidthCm } from '../../geo/grid.ts';
import type { ChunkInput } from '../../world/chunk-input.ts';
import { AREA, type Area, GRIDS, NO_LEVEL, PULLS, SEGMENT, type TerrainPoint } from '../../world/layout.ts';
import { pullStrength } from '../../world/pulls.ts';
import { binAt, distanceAlong, distanceTo } from '../../world/segments.ts';
import { areaContains } from './masks.ts';

export const SMOOTH = {
  /** A road keeps its gradient this far past a segment's ends, so that segments in a row agree on its height. */
  RUN_ON_CM: 800,
  /** A pull has half its say at 4 of these steps from its centre line, so the nearest road prevails. */
  SAY_STEP_CM: 50,
  /** Bounds a difference of heights, so that sums and slopes fit 32 bits. */
  MAX_RISE_CM: 20000,
};

const { TERRAIN_BITS, TERRAIN_COLUMNS, TERRAIN_ROWS, PADDED_COLUMNS } = GRIDS;
const AT = SEGMENT.at;

function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

function bounded(rise: number): number {
  return clamp(rise, -SMOOTH.MAX_RISE_CM, SMOOTH.MAX_RISE_CM);
}

/** They come first, and the rest are not worth unpacking. */
function levelledAreas({ areas }: ChunkInput): Area[] {
  const words = new Int32Array(areas);
  let end = 0;
  while (end < words.length && words[end + AREA.at.level] !== NO_LEVEL) end += AREA.words;
  return AREA.unpack(areas.slice(0, 4 * end));
}

/** A function from a terrain point and its densified height to its smoothed height, in centimetres. */
export function createSmoother(input: ChunkInput): (column: number, row: number, dense: number) => number {
  const segments = new Int32Array(input.pulls.segments);
  const { bins } = input.pulls;
  const levelled = levelledAreas(input);
  const edges = new Int32Array(input.edges);

  /** Only sums and a maximum are taken, so the order of the segments does not matter. */
  const pulled = (height: number, layer: number, x: number, y: number): number => {
    let strongest = 0;
    let totalSay = 0;
    let totalRise = 0;
    const bin = binAt(x, y);
    for (let i = bins[bin]; i < bins[bin + 1]; i++) {
      const at = bins[i] * SEGMENT.words;
      if (segments[at + AT.layer] !== layer) continue;
      const distance = distanceTo(segments, at, x, y);
      const strength = pullStrength(segments, at, distance);
      if (strength === 0) continue;
      const along = clamp(
        distanceAlong(segments, at, x, y),
        -SMOOTH.RUN_ON_CM,
        segments[at + AT.length] + SMOOTH.RUN_ON_CM,
      );
      const steps = (distance / SMOOTH.SAY_STEP_CM) | 0;
      const say = 1 + (((strength * 64) / (16 + steps * steps)) | 0);
      strongest = Math.max(strongest, strength);
      totalSay += say;
      const wanted = segments[at + AT.height] + ((along * segments[at + AT.rise]) >> 12);
      totalRise = (totalRise + say * bounded(wanted - height)) | 0;
    }
    return totalSay === 0 ? height : height + ((((totalRise / totalSay) | 0) * strongest) >> 10);
  };

  return (column, row, dense) => {
    const [x, y] = [column << TERRAIN_BITS, row << (TERRAIN_BITS + 1)];
    const level = Math.min(...levelled.filter((area) => areaContains(area, edges, x, y)).map((area) => area.level));
    return level < Infinity
      ? level
      : Object.values(PULLS).reduce((height, layer) => pulled(height, layer, x, y), dense);
  };
}

/** The terrain grid, from the densified heights on the padded grid. */
export function smooth(input: ChunkInput, dense: Int32Array): TerrainPoint[] {
  const smoothed = createSmoother(input);
  const heights = dense.map((height, i) =>
    smoothed((i % PADDED_COLUMNS) - 1, Math.floor(i / PADDED_COLUMNS) - 1, height),
  );
  return Array.from({ length: TERRAIN_COLUMNS * TERRAIN_ROWS }, (_, i) => {
    const row = Math.floor(i / TERRAIN_COLUMNS);
    const at = (row + 1) * PADDED_COLUMNS + (i % TERRAIN_COLUMNS) + 1;
    const width = chunkWidthCm(input.chunk.row + Math.floor(row / (TERRAIN_ROWS - 1)));
    const riseNorth = bounded(heights[at + PADDED_COLUMNS] - heights[at - PADDED_COLUMNS]);
    return {
      height: heights[at],
      slopeEast: ((bounded(heights[at + 1] - heights[at - 1]) * 512 * (TERRAIN_COLUMNS - 1)) / width) | 0,
      slopeNorth: ((riseNorth * 512 * (TERRAIN_ROWS - 1)) / CHUNK_HEIGHT_CM) | 0,
    };
  });
}

/** The terrain triangle under a point: the height there, and how much it rises across its cell to the east and north. */
export function triangleAt(
  heightAt: (column: number, row: number) => number,
  x: number,
  y: number,
): { height: number; riseEast: number; riseNorth: number } {
  const [column, row] = [x >> TERRAIN_BITS, y >> (TERRAIN_BITS + 1)];
  const [east, north] = [(x * 2) & 1023, y & 1023];
  const [southWest, northEast] = [heightAt(column, row), heightAt(column + 1, row + 1)];
  // Cells are split from south-west to north-east.
  const third = east > north ? heightAt(column + 1, row) : heightAt(column, row + 1);
  const riseEast = east > north ? third - southWest : northEast - third;
  const riseNorth = northEast - southWest - riseEast;
  return { height: southWest + ((riseEast * east + riseNorth * north) >> 10), riseEast, riseNorth };
}
