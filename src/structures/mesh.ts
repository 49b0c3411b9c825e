/** Writes the faces of everything built in a chunk into one mesh. The GPU then stands it on the ground. */
import earcut from 'earcut';
import { type Chunk, fromLocal, toLocal, toLocalLine } from '../geo/chunk.ts';
import { CHUNK_UNITS, METRES_PER_UNIT_NORTH, metresPerUnitEast } from '../geo/grid.ts';
import { IntList } from '../geo/int-list.ts';
import { distanceBetween, type Point, type Polygon } from '../geo/polygon.ts';
import type { Box, Coordinate, LatLon } from '../geo/position.ts';
import { FOOTING, type Furnishing, STRUCTURE_VERTEX, type Standing } from '../world/layout.ts';
import type { Relief } from '../world/relief.ts';
import { spanIsNear } from '../world/segments.ts';
import { FACADE_BITS, MATERIALS, type Paint } from './paints.ts';

/** Metres east and north of the chunk's corner, and above what it stands on. */
export type Corner = [number, number, number];

type HeightAt = (point: Point) => number;

/** Each has a shader of its own: walls with storeys, the other faces of buildings and bridges, and what lies on ways. */
export const MESH_PARTS = ['walls', 'roofs', 'ways'] as const;

/** A corner at this height reaches below the lowest ground under its building. */
export const FOUNDATION = -1;

export interface Mesh extends Standing {
  indices: Uint32Array<ArrayBuffer>;
  /** Where the indices of each of `MESH_PARTS` start, and where the last end. */
  partStarts: number[];
  /** What it spans in grid units, which may overhang the chunk, and its tallest building. */
  bounds: Box;
  tallestMetres: number;
}

const AT = STRUCTURE_VERTEX.at;
/** In a chunk of a city. */
const USUAL_VERTICES = 16_000;
/** Beyond any height in centimetres. */
const UNPROBED = 2 ** 30;

export function packNormal(x: number, y: number, z: number): number {
  const scale = 127 / (Math.sqrt(x * x + y * y + z * z) || 1);
  return (Math.round(x * scale) & 255) | ((Math.round(y * scale) & 255) << 8) | ((Math.round(z * scale) & 255) << 16);
}

/** Newell's method, which holds for concave outlines too. The corners are flat: x, y and z in turn. */
function normalOf(corners: number[], end: number, sign: number): number {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let a = 0; a < end; a += 3) {
    const b = (a + 3) % end;
    x += (corners[a + 1] - corners[b + 1]) * (corners[a + 2] + corners[b + 2]);
    y += (corners[a + 2] - corners[b + 2]) * (corners[a] + corners[b]);
    z += (corners[a] - corners[b]) * (corners[a + 1] + corners[b + 1]);
  }
  return packNormal(sign * x, sign * y, sign * z);
}

/** Of length 1, so that a pattern lines up with the building. */
function longestEdgeOf(ring: Point[]): Point {
  const longest: Point = [1, 0];
  let most = 0;
  for (let i = 1; i < ring.length; i++) {
    const dx = ring[i - 1][0] - ring[i][0];
    const dy = ring[i - 1][1] - ring[i][1];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length <= most) continue;
    most = length;
    longest[0] = dx / length;
    longest[1] = dy / length;
  }
  return longest;
}

export class MeshBuilder {
  /** What the corners that follow stand on: a building's number, or one of `FOOTINGS`. */
  footing = 0;
  /** That of the faces that follow, below `RANK_COUNT`. */
  rank = 0;
  readonly #chunk: Chunk;
  readonly #relief: Relief;
  readonly #metresEast: number;
  readonly #vertices = new IntList(USUAL_VERTICES * STRUCTURE_VERTEX.words);
  readonly #parts = MESH_PARTS.map(() => new IntList());
  /** Those of the part that the face at hand belongs to. */
  #indices = this.#parts[0];
  readonly #footings: { lowest: number; highest: number; tallest: number; x: number; y: number }[] = [];
  readonly #bounds = { west: 0, south: 0, east: CHUNK_UNITS, north: CHUNK_UNITS };
  #paint = 0;
  #normal = 0;
  #facade = 0;

  constructor(chunk: Chunk, relief: Relief) {
    this.#chunk = chunk;
    this.#relief = relief;
    this.#metresEast = metresPerUnitEast(chunk.row);
  }

  toMetres(coordinate: Coordinate): Point {
    const point = toLocal(this.#chunk, coordinate);
    return [point[0] * this.#metresEast, point[1] * METRES_PER_UNIT_NORTH];
  }

  toPosition([east, north]: Point): LatLon {
    return fromLocal(this.#chunk, east / this.#metresEast, north / METRES_PER_UNIT_NORTH);
  }

  /** Without points that repeat. */
  lineInMetres(coordinates: Coordinate[]): Point[] {
    const line = toLocalLine(this.#chunk, coordinates);
    const points: Point[] = [];
    for (let i = 0; i < line.length; i += 2) {
      if (i === 0 || line[i] !== line[i - 2] || line[i + 1] !== line[i - 1])
        points.push([line[i] * this.#metresEast, line[i + 1] * METRES_PER_UNIT_NORTH]);
    }
    return points;
  }

  /** Whether this chunk draws a thing anchored at the coordinate. Exactly one chunk does. */
  owns(coordinate: Coordinate): boolean {
    const point = toLocal(this.#chunk, coordinate);
    return (point[0] | point[1]) >>> 0 < CHUNK_UNITS;
  }

  mayOwn({ west, south, east, north }: Box): boolean {
    const [left, bottom] = toLocal(this.#chunk, [west, south]);
    const [right, top] = toLocal(this.#chunk, [east, north]);
    return spanIsNear(left, right, 0) && spanIsNear(bottom, top, 0);
  }

  /** The corners that follow are a new building's. */
  startBuilding(heightMetres: number, anchor: Coordinate): void {
    const [x, y] = toLocal(this.#chunk, anchor);
    const tallest = Math.max(1, Math.round(heightMetres * 100));
    this.footing = this.#footings.push({ lowest: UNPROBED, highest: -UNPROBED, tallest, x, y }) - 1;
  }

  /** The corners that follow are of a new face. It gives the number of the first. */
  startFace({ colour, material }: Paint, normal: number, facade = 0): number {
    this.#paint = colour | (material << 24);
    this.#indices = this.#parts[material === MATERIALS.WALL ? 0 : material < MATERIALS.TRACK ? 1 : 2];
    this.#normal = normal;
    this.#facade = facade | (this.rank << FACADE_BITS.RANK_BIT);
    return this.#vertices.length / STRUCTURE_VERTEX.words;
  }

  /** A corner of no face still tells its building of the ground under it. */
  addCorner(east: number, north: number, height: number, patternX: number, patternY: number): void {
    const x = Math.round(east / this.#metresEast);
    const y = Math.round(north / METRES_PER_UNIT_NORTH);
    const at = this.#vertices.extend(STRUCTURE_VERTEX.words);
    const { values } = this.#vertices;
    values[at + AT.x] = x;
    values[at + AT.y] = y;
    values[at + AT.z] = Math.round(height * 100);
    values[at + AT.footing] = this.footing;
    values[at + AT.patternX] = Math.round(patternX * 100);
    values[at + AT.patternY] = Math.round(patternY * 100);
    values[at + AT.paint] = this.#paint;
    values[at + AT.normal] = this.#normal;
    values[at + AT.facade] = this.#facade;
    if ((x | y) >>> 0 >= CHUNK_UNITS) values[at + AT.ground] = this.#noteOverhang(x, y);
  }

  /** Ends a convex face, whose corners run anticlockwise as seen from outside. */
  endFace(first: number): void {
    const end = this.#vertices.length / STRUCTURE_VERTEX.words;
    const indices = this.#indices;
    for (let corner = first + 2; corner < end; corner++) {
      const at = indices.extend(3);
      indices.values[at] = first;
      indices.values[at + 1] = corner - 1;
      indices.values[at + 2] = corner;
    }
  }

  /** A whole convex face. */
  addFace(corners: Corner[], paint: Paint, pattern?: Point[]): void {
    const flat: number[] = [];
    for (const corner of corners) flat.push(corner[0], corner[1], corner[2]);
    const first = this.startFace(paint, normalOf(flat, flat.length, 1));
    for (let i = 0; i < corners.length; i++)
      this.addCorner(flat[3 * i], flat[3 * i + 1], flat[3 * i + 2], pattern?.[i][0] ?? 0, pattern?.[i][1] ?? 0);
    this.endFace(first);
  }

  /** An upright face, which shows on the right of the way from one point to the other. */
  addUpright(from: Point, to: Point, bottomAt: HeightAt, topAt: HeightAt, paint: Paint): void {
    const length = distanceBetween(from, to);
    const first = this.startFace(paint, packNormal(to[1] - from[1], from[0] - to[0], 0));
    this.addCorner(from[0], from[1], bottomAt(from), 0, bottomAt(from));
    this.addCorner(to[0], to[1], bottomAt(to), length, bottomAt(to));
    this.addCorner(to[0], to[1], topAt(to), length, topAt(to));
    this.addCorner(from[0], from[1], topAt(from), 0, topAt(from));
    this.endFace(first);
  }

  /** A plane face over a polygon whose outer ring runs anticlockwise. It faces up unless it is an underside. */
  addSheet(polygon: Polygon, heightAt: HeightAt, paint: Paint, isUnderside = false): void {
    const flat: number[] = [];
    const holeStarts: number[] = [];
    for (const ring of polygon) {
      if (flat.length > 0) holeStarts.push(flat.length / 3);
      for (let i = 1; i < ring.length; i++) flat.push(ring[i][0], ring[i][1], heightAt(ring[i]));
    }
    const first = this.startFace(paint, normalOf(flat, 3 * (polygon[0].length - 1), isUnderside ? -1 : 1));
    const [dx, dy] = longestEdgeOf(polygon[0]);
    for (let i = 0; i < flat.length; i += 3)
      this.addCorner(
        flat[i],
        flat[i + 1],
        flat[i + 2],
        flat[i + 1] * dx - flat[i] * dy,
        flat[i] * dx + flat[i + 1] * dy,
      );
    const triangles = flat.length === 9 ? [0, 1, 2] : earcut(flat, holeStarts, 3);
    for (const index of isUnderside ? triangles.reverse() : triangles) this.#indices.push(first + index);
  }

  finish(furnishing: Furnishing): Mesh {
    const indices = new Uint32Array(this.#parts.reduce((sum, part) => sum + part.length, 0));
    const partStarts = [0];
    for (const [i, { values, length }] of this.#parts.entries()) {
      indices.set(values.subarray(0, length), partStarts[i]);
      partStarts.push(partStarts[i] + length);
    }
    return {
      ...furnishing,
      vertices: this.#vertices.toArray().buffer,
      footings: FOOTING.pack(this.#footings),
      indices,
      partStarts,
      bounds: this.#bounds,
      tallestMetres: this.#footings.reduce((most, { tallest }) => Math.max(most, tallest / 100), 0),
    };
  }

  /** The GPU has this chunk's terrain alone. Beyond it, the relief says how far the ground rises from the border. */
  #noteOverhang(x: number, y: number): number {
    const bounds = this.#bounds;
    bounds.west = Math.min(bounds.west, x);
    bounds.east = Math.max(bounds.east, x);
    bounds.south = Math.min(bounds.south, y);
    bounds.north = Math.max(bounds.north, y);
    const borderX = Math.min(CHUNK_UNITS, Math.max(0, x));
    const borderY = Math.min(CHUNK_UNITS, Math.max(0, y));
    return Math.round(this.#relief.heightAt(x, y) - this.#relief.heightAt(borderX, borderY));
  }
}
