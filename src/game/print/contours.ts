/** Contour lines, where there is real elevation. */
import { contours } from 'd3-contour';
import type { Point } from '../../geo/polygon.ts';
import type { ElevationSource } from '../../map/elevation/source.ts';
import type { Projection } from './projection.ts';
import { INKS, node, strokes } from './svg.ts';

/** Elevation from space wavers by some metres, so a closer interval would draw its noise. */
const INTERVALS_METRES = [5, 10, 20, 50, 100];
const MOST_LINES = 30;
const INDEX_EVERY = 5;
const SAMPLE_MM = 1.5;
/** Heights are averaged this far each way, which takes out single roofs and trees. */
const SMOOTHING_METRES = 35;

export interface Contours {
  svg: string;
  intervalMetres: number;
}

/** Along one axis, whose neighbours lie `stride` apart. */
function smoothed(heights: number[], count: number, stride: number, reach: number): number[] {
  return heights.map((_, at) => {
    const place = Math.floor(at / stride) % count;
    let sum = 0;
    for (let step = -reach; step <= reach; step++)
      sum += heights[at + stride * (Math.min(count - 1, Math.max(0, place + step)) - place)];
    return sum / (2 * reach + 1);
  });
}

export async function contoursOf(
  elevation: ElevationSource,
  projection: Projection,
  signal?: AbortSignal,
): Promise<Contours | undefined> {
  const { frame } = projection;
  // The lines close along the grid's edge, which therefore lies outside the frame.
  const [columns, rows] = [frame.width, frame.height].map((side) => Math.ceil(side / SAMPLE_MM) + 4);
  const onPaper = ([column, row]: number[]): Point => [
    frame.x + (column - 2) * SAMPLE_MM,
    frame.y + (row - 2) * SAMPLE_MM,
  ];
  const samples = Array.from({ length: columns * rows }, (_, i) =>
    projection.toPosition(onPaper([(i % columns) + 0.5, Math.floor(i / columns) + 0.5])),
  );
  const found: (number | undefined)[] = await elevation.heightsAt(samples, signal).catch(() => []);
  const heights = found.filter((height) => height !== undefined);
  if (heights.length < samples.length) return undefined;
  const reach = Math.round(projection.millimetres(SMOOTHING_METRES) / SAMPLE_MM);
  const ground = smoothed(smoothed(heights, columns, 1, reach), rows, columns, reach);
  const [low, high] = [Math.min, Math.max].map((pick) => ground.reduce((a, b) => pick(a, b)));
  const intervalMetres = INTERVALS_METRES.find((interval) => high - low <= MOST_LINES * interval) ?? 200;
  const first = Math.floor(low / intervalMetres) + 1;
  const levels = Array.from(
    { length: Math.ceil(high / intervalMetres) - first },
    (_, i) => (first + i) * intervalMetres,
  );
  const lines = contours()
    .size([columns, rows])
    .thresholds(levels)(ground)
    .map(({ value, coordinates }) =>
      strokes(
        coordinates.flat().map((ring) => ring.map(onPaper)),
        INKS.brown,
        value % (INDEX_EVERY * intervalMetres) === 0 ? 0.25 : 0.13,
      ),
    );
  return { svg: node('g', { id: 'contours' }, ...lines), intervalMetres };
}
