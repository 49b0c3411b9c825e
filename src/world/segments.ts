/** Cuts lines into short segments, measures distances to them, and sorts them into bins. Lines are flat: x and y in turn. */
import type { Chunk } from '../geo/chunk.ts';
import { CHUNK_BITS, CHUNK_UNITS, METRES_PER_UNIT_NORTH, metresPerUnitEast } from '../geo/grid.ts';
import { IntList } from '../geo/int-list.ts';
import { GRIDS, SEGMENT } from './layout.ts';

export type VisitPiece = (fromX: number, fromY: number, toX: number, toY: number) => void;

/** Packed segments, and for each bin where its list starts, followed by the lists of segment numbers. */
export interface BinnedSegments {
  segments: ArrayBuffer;
  bins: Int32Array<ArrayBuffer>;
}

/** Short enough to follow the ground, and for products of offsets to fit 32 bits. */
export const MAX_PIECE_METRES = 20;

const { BIN_BITS, BIN_COLUMNS, BIN_ROWS } = GRIDS;
const BIN_COUNT = BIN_COLUMNS * BIN_ROWS;
const BIN_WIDTH = 1 << BIN_BITS;
const BIN_HEIGHT = 2 << BIN_BITS;
/** Covers rounding, and the change of scale from one row of chunks to the next. */
const BIN_SLACK_CM = 20;
const AT = SEGMENT.at;

/** Taken at the point's own row of chunks, so that the result does not depend on which chunk asks. */
export function metresEastAt(chunk: Chunk, y: number): number {
  return metresPerUnitEast(chunk.row + (y >> CHUNK_BITS));
}

/** Whether a stretch of one axis comes within a margin of the chunk. */
export function spanIsNear(from: number, to: number, margin: number): boolean {
  return Math.max(from, to) >= -margin && Math.min(from, to) <= CHUNK_UNITS + margin;
}

/** Visits equal pieces of an edge. Every chunk cuts an edge at the same points. */
export function cutEdge(chunk: Chunk, fromX: number, fromY: number, toX: number, toY: number, visit: VisitPiece): void {
  const dx = toX - fromX;
  const dy = toY - fromY;
  const metres = Math.sqrt((dx * metresEastAt(chunk, fromY)) ** 2 + (dy * METRES_PER_UNIT_NORTH) ** 2);
  const count = Math.ceil(metres / MAX_PIECE_METRES);
  let x = fromX;
  let y = fromY;
  for (let i = 1; i <= count; i++) {
    const nextX = fromX + Math.round((dx * i) / count);
    const nextY = fromY + Math.round((dy * i) / count);
    visit(x, y, nextX, nextY);
    x = nextX;
    y = nextY;
  }
}

/** Visits the pieces of a line that come within `metres` of the chunk. */
export function visitPiecesNear(chunk: Chunk, line: Int32Array, metres: number, visit: VisitPiece): void {
  const marginX = metres / metresPerUnitEast(chunk.row);
  const marginY = metres / METRES_PER_UNIT_NORTH;
  const visitIfNear: VisitPiece = (fromX, fromY, toX, toY) => {
    if (spanIsNear(fromX, toX, marginX) && spanIsNear(fromY, toY, marginY)) visit(fromX, fromY, toX, toY);
  };
  for (let i = 2; i < line.length; i += 2) {
    if (spanIsNear(line[i - 2], line[i], marginX) && spanIsNear(line[i - 1], line[i + 1], marginY))
      cutEdge(chunk, line[i - 2], line[i - 1], line[i], line[i + 1], visitIfNear);
  }
}

/** Centimetres in its direction from the start of the segment at an index of packed ones. Valid within 300 m. */
export function distanceAlong(segments: Int32Array, at: number, x: number, y: number): number {
  return (
    ((x - segments[at + AT.x]) * segments[at + AT.alongX] + (y - segments[at + AT.y]) * segments[at + AT.alongY]) >> 16
  );
}

/** Centimetres from that segment's centre line. */
export function distanceTo(segments: Int32Array, at: number, x: number, y: number): number {
  const dx = x - segments[at + AT.x];
  const dy = y - segments[at + AT.y];
  const along = (dx * segments[at + AT.alongX] + dy * segments[at + AT.alongY]) >> 16;
  const across = (dx * segments[at + AT.acrossX] + dy * segments[at + AT.acrossY]) >> 16;
  const beyond = Math.max(0, -along, along - segments[at + AT.length]);
  return Math.floor(Math.sqrt(beyond * beyond + across * across));
}

export function binAt(x: number, y: number): number {
  return ((y >> (BIN_BITS + 1)) + 1) * BIN_COLUMNS + (x >> BIN_BITS) + 1;
}

/** Packed `SEGMENT`s as they are added. */
export class SegmentList extends IntList {
  readonly #chunk: Chunk;

  constructor(chunk: Chunk) {
    super();
    this.#chunk = chunk;
  }

  /** Adds a segment that pulls nothing, and gives its index. A piece of no length makes a dot. */
  add(fromX: number, fromY: number, toX: number, toY: number, layer: number, halfWidth: number): number {
    const cmX = metresEastAt(this.#chunk, fromY) * 100;
    const cmY = METRES_PER_UNIT_NORTH * 100;
    const dx = (toX - fromX) * cmX;
    const dy = (toY - fromY) * cmY;
    const length = Math.sqrt(dx * dx + dy * dy);
    const east = length > 0 ? dx / length : 1;
    const north = length > 0 ? dy / length : 0;
    const at = this.extend(SEGMENT.words);
    const { values } = this;
    values[at + AT.x] = fromX;
    values[at + AT.y] = fromY;
    values[at + AT.alongX] = Math.round(east * cmX * 65536);
    values[at + AT.alongY] = Math.round(north * cmY * 65536);
    values[at + AT.acrossX] = Math.round(-north * cmX * 65536);
    values[at + AT.acrossY] = Math.round(east * cmY * 65536);
    values[at + AT.length] = Math.round(length);
    values[at + AT.halfWidth] = halfWidth;
    values[at + AT.layer] = layer;
    return at;
  }

  /**
   * Lists each segment in every bin that it can affect: those within its half width, its fade and `beyondCm` of it.
   * A bin's list is in order of layer, then of width.
   */
  binned(beyondCm: number): BinnedSegments {
    const pairs = new IntList();
    const count = this.length / SEGMENT.words;
    const order = new Float64Array(count);
    for (let number = 0, at = 0; number < count; number++, at += SEGMENT.words)
      order[number] = (this.values[at + AT.layer] * 2 ** 16 + this.values[at + AT.halfWidth]) * 2 ** 24 + number;
    order.sort();
    for (let i = 0; i < count; i++) this.#listBins(order[i] & 0xffffff, beyondCm, pairs);

    const bins = new Int32Array(BIN_COUNT + 1 + pairs.length / 2);
    for (let i = 0; i < pairs.length; i += 2) bins[pairs.values[i] + 1]++;
    bins[0] = BIN_COUNT + 1;
    for (let bin = 0; bin < BIN_COUNT; bin++) bins[bin + 1] += bins[bin];
    const next = bins.slice(0, BIN_COUNT);
    for (let i = 0; i < pairs.length; i += 2) bins[next[pairs.values[i]]++] = pairs.values[i + 1];
    return { segments: this.toArray().buffer, bins };
  }

  /** Adds a pair of a bin and the segment's number for each bin near it. */
  #listBins(number: number, beyondCm: number, pairs: IntList): void {
    const { values } = this;
    const at = number * SEGMENT.words;
    const cmX = metresPerUnitEast(this.#chunk.row) * 100;
    const cmY = METRES_PER_UNIT_NORTH * 100;
    const reach = values[at + AT.halfWidth] + values[at + AT.fade] + beyondCm + BIN_SLACK_CM;
    const furthest = reach + Math.sqrt((BIN_WIDTH * cmX) ** 2 + (BIN_HEIGHT * cmY) ** 2) / 2;
    const x = values[at + AT.x];
    const y = values[at + AT.y];
    const endX = x + (values[at + AT.length] * values[at + AT.alongX]) / 65536 / cmX ** 2;
    const endY = y + (values[at + AT.length] * values[at + AT.alongY]) / 65536 / cmY ** 2;
    const west = Math.max(0, Math.floor((Math.min(x, endX) - reach / cmX) / BIN_WIDTH) + 1);
    const east = Math.min(BIN_COLUMNS - 1, Math.floor((Math.max(x, endX) + reach / cmX) / BIN_WIDTH) + 1);
    const south = Math.max(0, Math.floor((Math.min(y, endY) - reach / cmY) / BIN_HEIGHT) + 1);
    const north = Math.min(BIN_ROWS - 1, Math.floor((Math.max(y, endY) + reach / cmY) / BIN_HEIGHT) + 1);
    for (let row = south; row <= north; row++) {
      for (let column = west; column <= east; column++) {
        if (distanceTo(values, at, column * BIN_WIDTH - BIN_WIDTH / 2, row * BIN_HEIGHT - BIN_HEIGHT / 2) > furthest)
          continue;
        pairs.push(row * BIN_COLUMNS + column);
        pairs.push(number);
      }
    }
  }
}
