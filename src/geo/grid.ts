/**
 * The integer grid that the world is a function of: 2³² units around the equator and 2³² from pole to pole, so that
 * the top 16 bits of each coordinate name a chunk. A unit is 4.7 mm north, and 9.3 mm × cos(latitude) east.
 * `wgsl/common/grid.wgsl` is the twin of the integer parts.
 */
import { type Coordinate, type LatLon, METRES_PER_DEGREE } from './position.ts';

export const CHUNK_BITS = 16;
export const CHUNK_UNITS = 1 << CHUNK_BITS;
const WORLD_UNITS = 2 ** 32;

export const CHUNK_HEIGHT_CM = Math.round((METRES_PER_DEGREE * 180 * 100) / CHUNK_UNITS);
export const EQUATOR_CHUNK_WIDTH_CM = Math.round((METRES_PER_DEGREE * 360 * 100) / CHUNK_UNITS);

/** Grid units east and north: global and unsigned, or signed from a chunk's south-west corner. */
export type GridPoint = [x: number, y: number];

export function gridX(lon: number): number {
  return Math.round(((lon + 180) / 360) * WORLD_UNITS) >>> 0;
}

export function gridY(lat: number): number {
  return Math.round(((lat + 90) / 180) * WORLD_UNITS);
}

export function toGrid(coordinate: Coordinate): GridPoint {
  return [gridX(coordinate[0]), gridY(coordinate[1])];
}

export function fromGrid(x: number, y: number): LatLon {
  return { lat: (y / WORLD_UNITS) * 180 - 90, lon: ((x >>> 0) / WORLD_UNITS) * 360 - 180 };
}

/** The east-west size of the chunks in a row. The cosine is an integer polynomial, so all devices agree on it. */
export function chunkWidthCm(row: number): number {
  const t = Math.abs(2 * row - 65535) >> 1;
  const t2 = (t * t) >> 15;
  const cosine = 32768 - ((t2 * (40426 - ((t2 * (8312 - ((t2 * (682 - ((t2 * 28) >> 15))) >> 15))) >> 15))) >> 15);
  return (EQUATOR_CHUNK_WIDTH_CM * cosine) >> 15;
}

export const METRES_PER_UNIT_NORTH = CHUNK_HEIGHT_CM / 100 / CHUNK_UNITS;

export function metresPerUnitEast(row: number): number {
  return chunkWidthCm(row) / 100 / CHUNK_UNITS;
}

/** The size of a grid unit in a row of chunks. */
export function metresPerUnit(row: number): [east: number, north: number] {
  return [metresPerUnitEast(row), METRES_PER_UNIT_NORTH];
}
