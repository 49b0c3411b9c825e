/** Turns shores and roads into the segments that pull the ground to their height. */
import { type Chunk, toLocal } from '../geo/chunk.ts';
import type { GridPoint } from '../geo/grid.ts';
import { ease } from '../geo/noise.ts';
import type { Road, Waterway } from '../map/model/features.ts';
import { areaContains, type LocalArea, truePiecesNear } from './areas.ts';
import { NO_LEVEL, PULLS, type Segment } from './layout.ts';
import type { Relief } from './relief.ts';
import {
  type BinnedSegments,
  binSegments,
  distanceTo,
  MAX_PIECE_METRES,
  metresPerUnitAt,
  piecesNear,
  toSegment,
} from './segments.ts';

/**
 * The level shoulder takes in the terrain points of every triangle that the road touches, or its slope would show
 * on the road. Beyond it the ground fades back to its own height.
 */
const STREET = { layer: PULLS.PULL_STREET, shoulderCm: 450, fadeCm: 900 };
const PATH = { layer: PULLS.PULL_PATH, shoulderCm: 300, fadeCm: 600 };
const SHORE_SHOULDER_CM = 500;
export const MAX_BANK_CM = 3500;

/** A road's height is the mean of the relief at the point and this far to its four sides. */
const AVERAGING_METRES = 12;
/** The widest road's half width, shoulder and fade, and the terrain's padding. */
const ROAD_REACH_METRES = 40;
const ROAD_ENDS_METRES = ROAD_REACH_METRES + MAX_PIECE_METRES;
const SHORE_REACH_METRES = ROAD_ENDS_METRES + (SHORE_SHOULDER_CM + MAX_BANK_CM) / 100 + 1;

/** How far beyond a chunk its pulls read the relief and the map. */
export const RELIEF_MARGIN_METRES = ROAD_ENDS_METRES + AVERAGING_METRES + 1;
export const MAP_MARGIN_METRES = SHORE_REACH_METRES + MAX_PIECE_METRES + 1;

/** From 1024 within the segment's level width down to 0 at the end of its fade. */
export function pullStrength(segment: Segment, distance: number): number {
  const beyond = Math.max(0, distance - segment.halfWidth);
  return beyond >= segment.fade ? 0 : 1024 - ease(((beyond << 10) / segment.fade) | 0);
}

function shorePulls(chunk: Chunk, levelled: LocalArea[], all: LocalArea[]): Segment[] {
  return levelled.flatMap((area) =>
    truePiecesNear(chunk, area, all, SHORE_REACH_METRES).map((piece) => ({
      ...toSegment(chunk, piece, PULLS.PULL_SHORE, SHORE_SHOULDER_CM),
      height: area.level,
      fade: area.bank,
    })),
  );
}

export function binPulls(chunk: Chunk, lines: (Road | Waterway)[], areas: LocalArea[], relief: Relief): BinnedSegments {
  const levelled = areas.filter((area) => area.level !== NO_LEVEL);
  const shores = shorePulls(chunk, levelled, areas);

  /** A function of the point alone, so roads meet at one height. Near water, a road comes down with the bank. */
  const roadHeight = (point: GridPoint): number => {
    const within = levelled.filter((area) => areaContains(area, point));
    if (within.length > 0) return Math.min(...within.map((area) => area.level));
    const [x, y] = point;
    const [scaleX, scaleY] = metresPerUnitAt(chunk, point);
    const [dx, dy] = [Math.round(AVERAGING_METRES / scaleX), Math.round(AVERAGING_METRES / scaleY)];
    const around: GridPoint[] = [point, [x - dx, y], [x + dx, y], [x, y - dy], [x, y + dy]];
    const mean = around.reduce((sum, at) => sum + relief.heightAt(at), 0) / around.length;
    let strongest = { strength: 0, height: 0 };
    for (const shore of shores) {
      if (Math.abs(shore.x - x) * scaleX + Math.abs(shore.y - y) * scaleY > SHORE_REACH_METRES) continue;
      const strength = pullStrength(shore, distanceTo(shore, x, y));
      if ((strength - strongest.strength || strongest.height - shore.height) > 0)
        strongest = { strength, height: shore.height };
    }
    return Math.round(mean + ((strongest.height - mean) * strongest.strength) / 1024);
  };

  const roads = lines.flatMap((road) => {
    const { layer, shoulderCm, fadeCm } = road.kind === 'road' && road.surface !== 'path' ? STREET : PATH;
    const line = road.line.map((coordinate) => toLocal(chunk, coordinate));
    return piecesNear(chunk, line, ROAD_REACH_METRES).map((piece): Segment => {
      const segment = toSegment(chunk, piece, layer, Math.round(road.width * 50) + shoulderCm);
      const [height, endHeight] = piece.map(roadHeight);
      // A piece of a few centimetres has no gradient to speak of, only rounding.
      const rise = Math.round(((endHeight - height) * 4096) / Math.max(50, segment.length));
      return { ...segment, height, rise, fade: fadeCm };
    });
  });
  return binSegments(chunk, [...shores, ...roads], (segment) => segment.halfWidth + segment.fade);
}
