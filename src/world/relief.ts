/** Samples elevation for a chunk, and finds the level of water and pitches. */
import { type Chunk, fromLocal } from '../geo/chunk.ts';
import { metresPerUnit } from '../geo/grid.ts';
import { toLatLon } from '../geo/position.ts';
import { generatedHeight } from '../map/elevation/generated.ts';
import { bicubicIn, type ElevationSource } from '../map/elevation/source.ts';
import type { Land, WaterArea } from '../map/model/features.ts';
import { GRIDS, NO_LEVEL } from './layout.ts';

export interface Relief {
  /** Centimetres on the elevation grid, row by row from the south. */
  grid: Int32Array<ArrayBuffer>;
  /** Centimetres at a point. Beyond the margin that was asked for, the height at its edge. */
  heightAt(x: number, y: number): number;
  /** The source has no data for some of the chunk. */
  isGenerated: boolean;
}

const { ELEVATION_BITS, ELEVATION_MARGIN, ELEVATION_COLUMNS, ELEVATION_ROWS } = GRIDS;

const SHORE_SAMPLES = 32;
/** The shore is judged in stretches of this many samples, each by its lowest: banks rise, but water does not. */
const STRETCH_SAMPLES = 4;
/** Water whose shore falls by more than this is a stream down a valley, and follows the ground. */
const MAX_FALL_METRES = { river: 14, lake: 45 };

/** Interpolation reads one sample before a point and two after. */
function clamped(at: number, samples: number): number {
  return Math.min(samples - 3, Math.max(1, at));
}

export async function sampleRelief(
  chunk: Chunk,
  source: ElevationSource,
  marginMetres: number,
  signal?: AbortSignal,
): Promise<Relief> {
  const steps = [1 << ELEVATION_BITS, 2 << ELEVATION_BITS];
  const [extraX, extraY] = metresPerUnit(chunk.row).map((scale, axis) => Math.ceil(marginMetres / scale / steps[axis]));
  const [columns, rows] = [ELEVATION_COLUMNS + 2 * extraX, ELEVATION_ROWS + 2 * extraY];
  const [firstX, firstY] = [-ELEVATION_MARGIN - extraX, -ELEVATION_MARGIN - extraY];
  const positions = Array.from({ length: columns * rows }, (_, i) =>
    fromLocal(chunk, (firstX + (i % columns)) * steps[0], (firstY + Math.floor(i / columns)) * steps[1]),
  );
  const measured = await source.heightsAt(positions, signal);
  const heights = Int32Array.from(measured, (metres, i) => Math.round((metres ?? generatedHeight(positions[i])) * 100));
  const indexOf = (column: number, row: number): number => (row - firstY) * columns + column - firstX;
  const inner = Array.from({ length: ELEVATION_COLUMNS * ELEVATION_ROWS }, (_, i) =>
    indexOf((i % ELEVATION_COLUMNS) - ELEVATION_MARGIN, Math.floor(i / ELEVATION_COLUMNS) - ELEVATION_MARGIN),
  );
  return {
    grid: Int32Array.from(inner, (i) => heights[i]),
    heightAt: (x, y) =>
      bicubicIn(heights, columns, clamped(x / steps[0] - firstX, columns), clamped(y / steps[1] - firstY, rows)),
    isGenerated: inner.some((i) => measured[i] === undefined),
  };
}

function quantileCm(metres: number[], share: number): number {
  return Math.round(Float64Array.from(metres).sort()[Math.floor(metres.length * share)] * 100);
}

/** The height in centimetres at which a body of water or a pitch lies, or `NO_LEVEL`. */
export async function levelOf(area: WaterArea | Land, source: ElevationSource, signal?: AbortSignal): Promise<number> {
  if (area.kind === 'water' && area.class === 'sea') return 0;
  const outline = area.polygons.flatMap(([outer]) => outer);
  const positions = Array.from({ length: SHORE_SAMPLES }, (_, i) =>
    toLatLon(outline[Math.floor((i * outline.length) / SHORE_SAMPLES)]),
  );
  const measured = (await source.heightsAt(positions, signal)).filter((metres) => metres !== undefined);
  // Generated relief has no valleys, so its rivers all lie at its base and meet each other without a step.
  if (measured.length === 0 && area.kind === 'water' && area.class === 'river') return 0;
  const heights = measured.length > 0 ? measured : positions.map(generatedHeight);
  if (area.kind === 'land') return quantileCm(heights, 0.5);
  const round = heights.concat(heights);
  const lows = heights.map((_, i) => Math.min(...round.slice(i, i + STRETCH_SAMPLES)));
  return Math.max(...lows) - Math.min(...lows) > MAX_FALL_METRES[area.class as 'river' | 'lake']
    ? NO_LEVEL
    : quantileCm(heights, 0.15);
}
