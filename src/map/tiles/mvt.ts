/**
 * Reads the layers of a vector tile into flat arrays. Attributes stay packed until a feature is asked for: a city's tile
 * has ten thousand features, and a chunk needs a few hundred. Field numbers are those of `vector_tile.proto`.
 */
import Flatbush from 'flatbush';
import { PbfReader } from 'pbf';
import { IntList } from '../../geo/int-list.ts';
import type { Point } from '../../geo/polygon.ts';
import type { Box } from '../../geo/position.ts';

export const GEOMETRY = { point: 1, line: 2, polygon: 3 };

const COMMANDS = { moveTo: 1, lineTo: 2, closePath: 7 };
const LAYER_FIELD = 3;
const DAMAGED = 'it is truncated or no vector tile';

/** Calls `read` at each field of the message that starts at the reader's position. What it does not read is skipped. */
function readMessage(reader: PbfReader, read: (field: number) => void): void {
  const end = reader.readVarint() + reader.pos;
  if (end > reader.length) throw new Error(DAMAGED);
  reader.readFields(read, undefined, end);
}

/** Where each layer starts, by its name. */
export function findLayers(bytes: Uint8Array): Map<string, number> {
  const reader = new PbfReader(bytes);
  const starts = new Map<string, number>();
  try {
    reader.readFields((field) => {
      const start = reader.pos;
      if (field === LAYER_FIELD)
        readMessage(reader, (inner) => void (inner === 1 && starts.set(reader.readString(), start)));
    }, undefined);
    if (reader.pos === bytes.length && (bytes.length === 0 || bytes[0] >> 3 === LAYER_FIELD)) return starts;
  } catch {
    // The decoder's own words say nothing to a player.
  }
  throw new Error(DAMAGED);
}

/** A shape is one point, line, or polygon with its holes. A feature may hold many. Lengths are shares of the tile's side. */
export class Layer {
  readonly #reader: PbfReader;
  readonly #keys: string[] = [];
  readonly #valueStarts: number[] = [];
  readonly #values: string[] = [];
  /** By feature: its `GEOMETRY`, and where its attributes start. */
  readonly #types: number[] = [];
  readonly #tagStarts: number[] = [];
  /** By shape: its feature, and its first line. */
  readonly #features: number[] = [];
  readonly #firstLines: number[] = [];
  /** By line: where its coordinates start. */
  readonly #lineStarts: number[] = [];
  readonly #coordinates = new IntList();
  readonly #index: Flatbush | undefined;
  #extent = 4096;

  constructor(bytes: Uint8Array, start: number) {
    const reader = new PbfReader(bytes);
    this.#reader = reader;
    reader.pos = start;
    readMessage(reader, (field) => {
      if (field === 2) this.#readFeature();
      if (field === 3) this.#keys.push(reader.readString());
      if (field === 4) this.#valueStarts.push(reader.pos);
      if (field === 5) this.#extent = reader.readVarint();
    });
    this.#firstLines.push(this.#lineStarts.length);
    this.#lineStarts.push(this.#coordinates.length);
    this.#index = this.#features.length > 0 ? this.#indexShapes() : undefined;
  }

  /** The shapes whose bounds meet a box, whose `south` is its lesser y. They come in the tile's order. */
  shapesIn({ west, south, east, north }: Box): Uint32Array {
    const extent = this.#extent;
    return Uint32Array.from(
      this.#index?.search(west * extent, south * extent, east * extent, north * extent) ?? [],
    ).sort();
  }

  featureOf(shape: number): number {
    return this.#features[shape];
  }

  typeOf(feature: number): number {
    return this.#types[feature];
  }

  /** Each ring is closed. */
  linesOf(shape: number, left: number, top: number): Point[][] {
    const { values } = this.#coordinates;
    const lines: Point[][] = [];
    for (let line = this.#firstLines[shape]; line < this.#firstLines[shape + 1]; line++) {
      const points: Point[] = [];
      for (let at = this.#lineStarts[line]; at < this.#lineStarts[line + 1]; at += 2)
        points.push([left + values[at] / this.#extent, top + values[at + 1] / this.#extent]);
      lines.push(points);
    }
    return lines;
  }

  attributesOf(feature: number, wanted: ReadonlySet<string>): Record<string, string> {
    const attributes: Record<string, string> = {};
    if (this.#tagStarts[feature] < 0) return attributes;
    this.#reader.pos = this.#tagStarts[feature];
    const end = this.#reader.readVarint() + this.#reader.pos;
    while (this.#reader.pos < end) {
      const key = this.#keys[this.#reader.readVarint()];
      const value = this.#reader.readVarint();
      if (wanted.has(key)) attributes[key] = this.#values[value] ?? this.#readValue(value);
    }
    return attributes;
  }

  #readValue(number: number): string {
    const reader = this.#reader;
    const resume = reader.pos;
    let value: unknown = '';
    reader.pos = this.#valueStarts[number] ?? reader.length;
    if (reader.pos < reader.length) {
      readMessage(reader, (field) => {
        if (field === 1) value = reader.readString();
        if (field === 2) value = reader.readFloat();
        if (field === 3) value = reader.readDouble();
        if (field === 4 || field === 5) value = reader.readVarint(field === 4);
        if (field === 6) value = reader.readSVarint();
        if (field === 7) value = reader.readBoolean();
      });
    }
    reader.pos = resume;
    this.#values[number] = String(value);
    return this.#values[number];
  }

  #readFeature(): void {
    const reader = this.#reader;
    let type = 0;
    let tagStart = -1;
    let geometryStart = -1;
    readMessage(reader, (field) => {
      if (field === 2) tagStart = reader.pos;
      if (field === 3) type = reader.readVarint();
      if (field === 4) geometryStart = reader.pos;
    });
    this.#types.push(type);
    this.#tagStarts.push(tagStart);
    if (geometryStart < 0) return;
    const resume = reader.pos;
    reader.pos = geometryStart;
    const firstLine = this.#lineStarts.length;
    this.#readLines();
    this.#groupLines(firstLine, type);
    reader.pos = resume;
  }

  #readLines(): void {
    const reader = this.#reader;
    const coordinates = this.#coordinates;
    const end = Math.min(reader.length, reader.readVarint() + reader.pos);
    let x = 0;
    let y = 0;
    let start = -1;
    while (reader.pos < end) {
      const word = reader.readVarint();
      const command = word & 7;
      if (command !== COMMANDS.moveTo && (start < 0 || (command !== COMMANDS.lineTo && command !== COMMANDS.closePath)))
        throw new Error(DAMAGED);
      if (command === COMMANDS.closePath) {
        coordinates.push(coordinates.values[start]);
        coordinates.push(coordinates.values[start + 1]);
        continue;
      }
      for (let count = word >> 3; count > 0 && reader.pos < end; count--) {
        x += reader.readSVarint();
        y += reader.readSVarint();
        const at = coordinates.extend(2);
        coordinates.values[at] = x;
        coordinates.values[at + 1] = y;
        if (command !== COMMANDS.moveTo) continue;
        start = at;
        this.#lineStarts.push(at);
      }
    }
  }

  /** Of a polygon's rings, the first is an outer one, and so is each that runs the same way. The others are holes. */
  #groupLines(firstLine: number, type: number): void {
    let outerSign = 0;
    for (let line = firstLine; line < this.#lineStarts.length; line++) {
      const sign = type === GEOMETRY.polygon ? Math.sign(this.#areaOf(line)) : 1;
      outerSign ||= sign;
      if (sign !== outerSign && line > firstLine) continue;
      this.#features.push(this.#types.length - 1);
      this.#firstLines.push(line);
    }
  }

  #areaOf(line: number): number {
    const { values, length } = this.#coordinates;
    const end = this.#lineStarts[line + 1] ?? length;
    let sum = 0;
    for (let at = this.#lineStarts[line] + 2; at < end; at += 2)
      sum += values[at - 2] * values[at + 1] - values[at] * values[at - 1];
    return sum;
  }

  #indexShapes(): Flatbush {
    const { values } = this.#coordinates;
    const index = new Flatbush(this.#features.length);
    for (let shape = 0; shape < this.#features.length; shape++) {
      const line = this.#firstLines[shape];
      let left = Infinity;
      let top = Infinity;
      let right = -Infinity;
      let bottom = -Infinity;
      for (let at = this.#lineStarts[line]; at < this.#lineStarts[line + 1]; at += 2) {
        left = Math.min(left, values[at]);
        right = Math.max(right, values[at]);
        top = Math.min(top, values[at + 1]);
        bottom = Math.max(bottom, values[at + 1]);
      }
      index.add(left, top, right, bottom);
    }
    index.finish();
    return index;
  }
}
