/** Collects the faces of everything built in a chunk into one mesh. */
import earcut from 'earcut';
import { type Chunk, fromLocal, toLocal } from '../geo/chunk.ts';
import { CHUNK_UNITS, metresPerUnit } from '../geo/grid.ts';
import type { Point, Polygon } from '../geo/polygon.ts';
import type { Coordinate, LatLon } from '../geo/position.ts';
import { defineStruct, type ValueOf } from '../gpu/struct.ts';

/** Metres east and north of the chunk's corner, and above sea level. */
export type Corner = [number, number, number];

/** The height in metres of the drawn ground, in this chunk or any other. */
export type GroundAt = (position: LatLon) => Promise<number>;

/** Which pattern the shader draws on a face. From `TRACK` on, they lie on the ground or on a deck. */
export const MATERIALS = { PLAIN: 0, WALL: 1, TILES: 2, SHEETS: 3, TRACK: 4, ROADWAY: 5, BOARDS: 6, MARKING: 7 };

export const STRUCTURE_VERTEX = defineStruct('StructureVertex', {
  /** Grid units from the chunk's corner, and metres above sea level. */
  position: 'vec3f',
  /** The height when real building heights are off. */
  lowHeight: 'f32',
  /** Walls: window bays along, and storeys down from the eaves. Ribbons and roofs: metres across and along. */
  pattern: 'vec2f',
  /** The sRGB colour as 0xRRGGBB, under a top byte for the material. */
  paint: 'u32',
  /** Three signed bytes, under a top byte for a wall's storeys. */
  normal: 'u32',
});

export interface Paint {
  colour: number;
  material: number;
  storeys?: number;
  /** The height of a point when real building heights are off. */
  lowered?: (height: number) => number;
}

export interface Mesh {
  vertices: ArrayBuffer;
  indices: Uint32Array<ArrayBuffer>;
  /** What it spans, in the units of its positions. It may overhang the chunk. */
  low: Corner;
  high: Corner;
}

/** Newell's method, which holds for concave outlines too. */
function packedNormal(corners: Corner[]): number {
  const sum = [0, 0, 0];
  corners.forEach((a, i) => {
    const b = corners[(i + 1) % corners.length];
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      sum[axis] += (a[u] - b[u]) * (a[v] + b[v]);
    }
  });
  const length = Math.hypot(...sum) || 1;
  return sum.reduce((packed, part, axis) => packed | ((Math.round((127 * part) / length) & 255) << (8 * axis)), 0);
}

/** Each corner in metres across and along the longest outer edge, so that a pattern lines up with the building. */
function alongLongestEdge(rings: Corner[][]): Point[] {
  const [outer] = rings;
  const edges = outer.map(([x, y], i) => [x - outer[(i + 1) % outer.length][0], y - outer[(i + 1) % outer.length][1]]);
  const [dx, dy] = edges.reduce((longest, edge) =>
    Math.hypot(edge[0], edge[1]) > Math.hypot(longest[0], longest[1]) ? edge : longest,
  );
  const length = Math.hypot(dx, dy) || 1;
  return rings.flat().map(([x, y]) => [(y * dx - x * dy) / length, (x * dx + y * dy) / length]);
}

export class MeshBuilder {
  readonly #chunk: Chunk;
  readonly #scale: Point;
  readonly #vertices: ValueOf<typeof STRUCTURE_VERTEX>[] = [];
  readonly #indices: number[] = [];

  constructor(chunk: Chunk) {
    this.#chunk = chunk;
    this.#scale = metresPerUnit(chunk.row);
  }

  toMetres(coordinate: Coordinate): Point {
    const [x, y] = toLocal(this.#chunk, coordinate);
    return [x * this.#scale[0], y * this.#scale[1]];
  }

  toPosition([east, north]: Point): LatLon {
    return fromLocal(this.#chunk, east / this.#scale[0], north / this.#scale[1]);
  }

  /** Whether this chunk draws a thing anchored at the coordinate. Exactly one chunk does. */
  owns(coordinate: Coordinate): boolean {
    return toLocal(this.#chunk, coordinate).every((units) => units >= 0 && units < CHUNK_UNITS);
  }

  /** A convex face, anticlockwise as seen from outside. */
  addFace(corners: Corner[], paint: Paint, pattern?: Point[]): void {
    const first = this.#addCorners(corners, packedNormal(corners), paint, pattern);
    for (let i = 2; i < corners.length; i++) this.#indices.push(first, first + i - 1, first + i);
  }

  /** A plane face over a polygon whose outer ring runs anticlockwise. It faces up unless it is an underside. */
  addSheet(polygon: Polygon, heightAt: (point: Point) => number, paint: Paint, isUnderside = false): void {
    const rings = polygon.map((ring) => ring.slice(1).map((point): Corner => [...point, heightAt(point)]));
    const holeStarts = rings.slice(1).map((_, i) => rings.slice(0, i + 1).flat().length);
    const triangles = earcut(rings.flat(2), holeStarts, 3);
    const first = this.#addCorners(
      rings.flat(),
      packedNormal(isUnderside ? rings[0].toReversed() : rings[0]),
      paint,
      alongLongestEdge(rings),
    );
    for (const index of isUnderside ? triangles.toReversed() : triangles) this.#indices.push(first + index);
  }

  finish(): Mesh {
    const low: Corner = [Infinity, Infinity, Infinity];
    const high: Corner = [-Infinity, -Infinity, -Infinity];
    for (const { position, lowHeight } of this.#vertices) {
      for (let axis = 0; axis < 3; axis++) {
        low[axis] = Math.min(low[axis], position[axis]);
        high[axis] = Math.max(high[axis], position[axis], axis === 2 ? lowHeight : -Infinity);
      }
    }
    return { vertices: STRUCTURE_VERTEX.pack(this.#vertices), indices: Uint32Array.from(this.#indices), low, high };
  }

  #addCorners(corners: Corner[], normal: number, paint: Paint, pattern?: Point[]): number {
    corners.forEach(([east, north, height], i) => {
      this.#vertices.push({
        position: [east / this.#scale[0], north / this.#scale[1], height],
        lowHeight: paint.lowered?.(height) ?? height,
        pattern: pattern?.[i] ?? [0, 0],
        paint: paint.colour | (paint.material << 24),
        normal: normal | ((paint.storeys ?? 0) << 24),
      });
    });
    return this.#vertices.length - corners.length;
  }
}
