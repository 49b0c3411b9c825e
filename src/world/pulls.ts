/** Turns shores and roads into the segments that pull the ground to their height. */
import { type Chunk, toLocalLine } from '../geo/chunk.ts';
import { METRES_PER_UNIT_NORTH } from '../geo/grid.ts';
import { ease } from '../geo/noise.ts';
import type { Road, Waterway } from '../map/model/features.ts';
import { areaContains, type LocalArea, visitTrueOutline } from './areas.ts';
import { LAYERS, NO_LEVEL, NO_PULL, PULLS, SEGMENT } from './layout.ts';
import type { Relief } from './relief.ts';
import {
  type BinnedSegments,
  distanceTo,
  MAX_PIECE_METRES,
  metresEastAt,
  SegmentList,
  visitPiecesNear,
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

const AT = SEGMENT.at;

/** A level area, and where its shore lies among the packed segments. */
interface Bank {
  area: LocalArea;
  first: number;
  end: number;
}

/** From 1024 within the level width of the segment at an index, down to 0 at the end of its fade. */
export function pullStrength(segments: Int32Array, at: number, distance: number): number {
  const beyond = Math.max(0, distance - segments[at + AT.halfWidth]);
  const fade = segments[at + AT.fade];
  return beyond >= fade ? 0 : 1024 - ease(((beyond << 10) / fade) | 0);
}

/** A function of the point alone, so roads meet at one height. Near water, a road comes down with the bank. */
function roadHeights(
  chunk: Chunk,
  banks: Bank[],
  shores: Int32Array,
  relief: Relief,
): (x: number, y: number) => number {
  const stepY = Math.round(AVERAGING_METRES / METRES_PER_UNIT_NORTH);
  const { heightAt } = relief;
  return (x, y) => {
    let level = Infinity;
    for (const { area } of banks) if (areaContains(area, x, y)) level = Math.min(level, area.level);
    if (level < Infinity) return level;
    const scaleX = metresEastAt(chunk, y);
    const stepX = Math.round(AVERAGING_METRES / scaleX);
    const mean =
      (heightAt(x, y) +
        heightAt(x - stepX, y) +
        heightAt(x + stepX, y) +
        heightAt(x, y - stepY) +
        heightAt(x, y + stepY)) /
      5;
    let strongest = 0;
    let itsHeight = 0;
    for (const { area, first, end } of banks) {
      const reach = (SHORE_SHOULDER_CM + area.bank) / 100 + 1;
      if (Math.max(area.west - x, x - area.east) * scaleX > reach) continue;
      if (Math.max(area.south - y, y - area.north) * METRES_PER_UNIT_NORTH > reach) continue;
      for (let at = first; at < end; at += SEGMENT.words) {
        const metres =
          Math.abs(shores[at + AT.x] - x) * scaleX + Math.abs(shores[at + AT.y] - y) * METRES_PER_UNIT_NORTH;
        if (metres > SHORE_REACH_METRES) continue;
        const strength = pullStrength(shores, at, distanceTo(shores, at, x, y));
        if ((strength - strongest || itsHeight - area.level) <= 0) continue;
        strongest = strength;
        itsHeight = area.level;
      }
    }
    return Math.round(mean + ((itsHeight - mean) * strongest) / 1024);
  };
}

export function binPulls(chunk: Chunk, lines: (Road | Waterway)[], areas: LocalArea[], relief: Relief): BinnedSegments {
  const pulls = new SegmentList(chunk);
  const banks: Bank[] = [];
  for (const area of areas.filter(({ level }) => level !== NO_LEVEL)) {
    const first = pulls.length;
    visitTrueOutline(chunk, area, areas, SHORE_REACH_METRES, (fromX, fromY, toX, toY) => {
      const at = pulls.add(fromX, fromY, toX, toY, PULLS.PULL_SHORE, SHORE_SHOULDER_CM);
      pulls.values[at + AT.height] = area.level;
      pulls.values[at + AT.fade] = area.bank;
    });
    banks.push({ area, first, end: pulls.length });
  }

  const heightAt = roadHeights(chunk, banks, pulls.toArray(), relief);
  // Most pieces start where the one before ended.
  const end = { x: 0, y: 0, height: heightAt(0, 0) };
  for (const road of lines) {
    const { layer, shoulderCm, fadeCm } = road.kind === 'road' && road.surface !== 'path' ? STREET : PATH;
    visitPiecesNear(chunk, toLocalLine(chunk, road.line), ROAD_REACH_METRES, (fromX, fromY, toX, toY) => {
      const height = fromX === end.x && fromY === end.y ? end.height : heightAt(fromX, fromY);
      end.x = toX;
      end.y = toY;
      end.height = heightAt(toX, toY);
      const at = pulls.add(fromX, fromY, toX, toY, layer, Math.round(road.width * 50) + shoulderCm);
      pulls.values[at + AT.height] = height;
      pulls.values[at + AT.fade] = fadeCm;
      // A piece of a few centimetres has no gradient to speak of, only rounding.
      pulls.values[at + AT.rise] = Math.round(
        ((end.height - height) * 4096) / Math.max(50, pulls.values[at + AT.length]),
      );
    });
  }
  for (const area of areas.filter(({ layer }) => layer === LAYERS.STREET || layer === LAYERS.PATH)) {
    visitTrueOutline(chunk, area, areas, ROAD_REACH_METRES, (fromX, fromY, toX, toY) => {
      const at = pulls.add(fromX, fromY, toX, toY, NO_PULL, PATH.shoulderCm);
      pulls.values[at + AT.fade] = PATH.fadeCm;
    });
  }
  return pulls.binned(0);
}
