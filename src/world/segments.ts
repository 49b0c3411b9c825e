/** Cuts lines into short segments, measures distances to them, and sorts them into bins. */
import type { Chunk } from '../geo/chunk.ts';
import { CHUNK_BITS, CHUNK_UNITS, type GridPoint, metresPerUnit } from '../geo/grid.ts';
import { GRIDS, SEGMENT, type Segment } from './layout.ts';

export type Piece = [from: GridPoint, to: GridPoint];

/** Packed segments, and for each bin where its list starts, followed by the lists of segment numbers. */
export interface BinnedSegments {
  segments: ArrayBuffer;
  bins: Int32Array<ArrayBuffer>;
}

/** Short enough to follow the ground, and for products of offsets to fit 32 bits. */
export const MAX_PIECE_METRES = 20;

const { BIN_BITS, BIN_COLUMNS, BIN_ROWS } = GRIDS;

/** Taken at the point's own row of chunks, so that the result does not depend on which chunk asks. */
export function metresPerUnitAt(chunk: Chunk, [, y]: GridPoint): [number, number] {
  return metresPerUnit(chunk.row + (y >> CHUNK_BITS));
}

/** Whether the bounds of a piece come within `metres` of the chunk. */
export function isNear(chunk: Chunk, [from, to]: Piece, metres: number): boolean {
  return metresPerUnit(chunk.row).every((scale, axis) => {
    const margin = metres / scale;
    return Math.max(from[axis], to[axis]) >= -margin && Math.min(from[axis], to[axis]) <= CHUNK_UNITS + margin;
  });
}

/** Equal pieces of an edge. Every chunk cuts an edge at the same points. */
export function cutEdge(chunk: Chunk, [from, to]: Piece): Piece[] {
  const [scaleX, scaleY] = metresPerUnitAt(chunk, from);
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const count = Math.ceil(Math.sqrt((dx * scaleX) ** 2 + (dy * scaleY) ** 2) / MAX_PIECE_METRES);
  const at = (i: number): GridPoint => [from[0] + Math.round((dx * i) / count), from[1] + Math.round((dy * i) / count)];
  return Array.from({ length: count }, (_, i) => [at(i), at(i + 1)]);
}

/** The pieces of a line that come within `metres` of the chunk. */
export function piecesNear(chunk: Chunk, line: GridPoint[], metres: number): Piece[] {
  const pieces: Piece[] = [];
  for (let i = 1; i < line.length; i++) {
    const edge: Piece = [line[i - 1], line[i]];
    if (isNear(chunk, edge, metres))
      pieces.push(...cutEdge(chunk, edge).filter((piece) => isNear(chunk, piece, metres)));
  }
  return pieces;
}

/** A segment that pulls nothing. A piece of no length makes a dot. */
export function toSegment(chunk: Chunk, [from, to]: Piece, layer: number, halfWidth: number): Segment {
  const [cmX, cmY] = metresPerUnitAt(chunk, from).map((metres) => metres * 100);
  const [dx, dy] = [(to[0] - from[0]) * cmX, (to[1] - from[1]) * cmY];
  const length = Math.sqrt(dx * dx + dy * dy);
  const [east, north] = length > 0 ? [dx / length, dy / length] : [1, 0];
  const fixed = (value: number): number => Math.round(value * 65536);
  return {
    x: from[0],
    y: from[1],
    alongX: fixed(east * cmX),
    alongY: fixed(north * cmY),
    acrossX: fixed(-north * cmX),
    acrossY: fixed(east * cmY),
    length: Math.round(length),
    halfWidth,
    layer,
    height: 0,
    rise: 0,
    fade: 0,
  };
}

/** Centimetres from the segment's start in its direction. Valid within 300 m. */
export function distanceAlong(segment: Segment, x: number, y: number): number {
  return ((x - segment.x) * segment.alongX + (y - segment.y) * segment.alongY) >> 16;
}

/** Centimetres from the segment's centre line. Valid within 300 m. */
export function distanceTo(segment: Segment, x: number, y: number): number {
  const along = distanceAlong(segment, x, y);
  const across = ((x - segment.x) * segment.acrossX + (y - segment.y) * segment.acrossY) >> 16;
  const beyond = Math.max(0, -along, along - segment.length);
  return Math.floor(Math.sqrt(beyond * beyond + across * across));
}

export function binAt(x: number, y: number): number {
  return ((y >> (BIN_BITS + 1)) + 1) * BIN_COLUMNS + (x >> BIN_BITS) + 1;
}

/** Lists each segment in every bin that it can affect: those within `reachOf(segment)` centimetres of it. */
export function binSegments(chunk: Chunk, segments: Segment[], reachOf: (segment: Segment) => number): BinnedSegments {
  const [width, height] = [1 << BIN_BITS, 2 << BIN_BITS];
  const [cmX, cmY] = metresPerUnit(chunk.row).map((metres) => metres * 100);
  const halfDiagonal = Math.hypot(width * cmX, height * cmY) / 2;
  const lists: number[][] = Array.from({ length: BIN_COLUMNS * BIN_ROWS }, () => []);
  const span = (start: number, extent: number, reach: number, size: number, count: number): number[] => [
    Math.max(0, Math.floor((start + Math.min(0, extent) - reach) / size) + 1),
    Math.min(count - 1, Math.floor((start + Math.max(0, extent) + reach) / size) + 1),
  ];
  segments.forEach((segment, index) => {
    // The slack covers rounding, and the change of scale from one row of chunks to the next.
    const reach = reachOf(segment) + 20;
    const extentX = (segment.length * segment.alongX) / 65536 / cmX ** 2;
    const extentY = (segment.length * segment.alongY) / 65536 / cmY ** 2;
    const [west, east] = span(segment.x, extentX, reach / cmX, width, BIN_COLUMNS);
    const [south, north] = span(segment.y, extentY, reach / cmY, height, BIN_ROWS);
    for (let row = south; row <= north; row++) {
      for (let column = west; column <= east; column++) {
        const distance = distanceTo(segment, (column - 0.5) * width, (row - 0.5) * height);
        if (distance <= reach + halfDiagonal) lists[row * BIN_COLUMNS + column].push(index);
      }
    }
  });
  const starts = [lists.length + 1];
  for (const list of lists) starts.push(starts[starts.length - 1] + list.length);
  return { segments: SEGMENT.pack(segments), bins: Int32Array.from(starts.concat(...lists)) };
}
