/** The ways around the player, read from the strokes of the chunks that have arrived. */
import { toLocal } from '../geo/chunk.ts';
import { CHUNK_UNITS, metresPerUnit } from '../geo/grid.ts';
import { distanceToSegment, type Point } from '../geo/polygon.ts';
import { type LatLon, toCoordinate } from '../geo/position.ts';
import type { ChunkInput } from '../world/chunk-input.ts';
import { LAYERS, SEGMENT } from '../world/layout.ts';
import { MAX_PIECE_METRES, spanIsNear } from '../world/segments.ts';

/** A straight stretch, in metres east and north of the player. */
export interface WayStretch {
  from: Point;
  to: Point;
  halfWidth: number;
  isBridge: boolean;
  /** From the player to its middle line. */
  metresAway: number;
}

const AT = SEGMENT.at;

/** The nearest first. */
export function waysNear(inputs: ChunkInput[], player: LatLon, reachMetres: number): WayStretch[] {
  const found: WayStretch[] = [];
  const reach = reachMetres + MAX_PIECE_METRES;
  for (const { chunk, strokes } of inputs) {
    const [scaleX, scaleY] = metresPerUnit(chunk.row);
    const [x, y] = toLocal(chunk, toCoordinate(player));
    if (!spanIsNear(x, x, reach / scaleX) || !spanIsNear(y, y, reach / scaleY)) continue;
    const segments = new Int32Array(strokes.segments);
    for (let at = 0; at < segments.length; at += SEGMENT.words) {
      const layer = segments[at + AT.layer];
      const isWay = layer === LAYERS.STREET || layer === LAYERS.PATH || layer === LAYERS.CLEAR;
      if (!isWay || segments[at + AT.halfWidth] === 0 || segments[at + AT.length] === 0) continue;
      const isOwn = (segments[at + AT.x] | segments[at + AT.y]) >>> 0 < CHUNK_UNITS;
      const from: Point = [(segments[at + AT.x] - x) * scaleX, (segments[at + AT.y] - y) * scaleY];
      if (!isOwn || Math.abs(from[0]) > reach || Math.abs(from[1]) > reach) continue;
      // `along` is the direction times the centimetres of a unit, in 1/65536.
      const length = segments[at + AT.length] / 65536 / 100 ** 2;
      const to: Point = [
        from[0] + (length * segments[at + AT.alongX]) / scaleX,
        from[1] + (length * segments[at + AT.alongY]) / scaleY,
      ];
      const metresAway = distanceToSegment([0, 0], from, to);
      const halfWidth = segments[at + AT.halfWidth] / 100;
      if (metresAway <= reachMetres) found.push({ from, to, halfWidth, isBridge: layer === LAYERS.CLEAR, metresAway });
    }
  }
  return found.sort((a, b) => a.metresAway - b.metresAway);
}
