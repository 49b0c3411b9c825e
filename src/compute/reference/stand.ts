/** CPU twin of `stand.wgsl`: stands a chunk's buildings and road markings on its finished terrain, and tells each its biome. */
import { CHUNK_UNITS } from '../../geo/grid.ts';
import { FOOTING, FOOTINGS, GRIDS, STRUCTURE_VERTEX, type Standing } from '../../world/layout.ts';
import { triangleAt } from './smooth.ts';
import { type Ground, nearestBiomePoint } from './vegetation.ts';

export const STAND = {
  /** Walls reach further down than the ground can dip between two of their vertices. */
  FOUNDATION_CM: 400,
  /** On a steep slope, a building is raised to stand at least this far out of the ground on its uphill side. */
  LEAST_SHOWING_CM: 250,
  /** The height of every building when real heights are off. */
  LOW_BUILDING_CM: 600,
};

const AT = STRUCTURE_VERTEX.at;

/** The packed vertices, with heights above sea level. */
export function stand(mesh: Standing, ground: Ground): Int32Array<ArrayBuffer> {
  const { terrain } = ground;
  const vertices = new Int32Array(mesh.vertices.slice(0));
  const footings = FOOTING.unpack(mesh.footings);
  const heightAt = (column: number, row: number): number => terrain[row * GRIDS.TERRAIN_COLUMNS + column].height;
  const within = (units: number): number => Math.min(CHUNK_UNITS - 1, Math.max(0, units));
  for (let at = 0; at < vertices.length; at += STRUCTURE_VERTEX.words) {
    vertices[at + AT.ground] += triangleAt(heightAt, within(vertices[at + AT.x]), within(vertices[at + AT.y])).height;
    if (vertices[at + AT.footing] < 0) continue;
    const footing = footings[vertices[at + AT.footing]];
    footing.lowest = Math.min(footing.lowest, vertices[at + AT.ground]);
    footing.highest = Math.max(footing.highest, vertices[at + AT.ground]);
  }

  for (let at = 0; at < vertices.length; at += STRUCTURE_VERTEX.words) {
    const number = vertices[at + AT.footing];
    const rise = vertices[at + AT.z];
    const site = footings[number] ?? { x: vertices[at + AT.x], y: vertices[at + AT.y] };
    vertices[at + AT.normal] |= nearestBiomePoint(ground, within(site.x), within(site.y)).biome << 24;
    if (number < 0) {
      vertices[at + AT.z] += number === FOOTINGS.ON_GROUND ? vertices[at + AT.ground] : 0;
      vertices[at + AT.lowZ] = vertices[at + AT.z];
      continue;
    }
    const { lowest, highest, tallest } = footings[number];
    // One base for all parts, or they would come apart on a slope.
    const base = Math.max(lowest, highest + Math.min(tallest, STAND.LEAST_SHOWING_CM) - tallest);
    if (rise < 0) {
      vertices[at + AT.z] = lowest - STAND.FOUNDATION_CM;
      vertices[at + AT.lowZ] = vertices[at + AT.z];
      vertices[at + AT.patternY] += base - vertices[at + AT.z];
    } else {
      const lowHeight = Math.max(STAND.LOW_BUILDING_CM, highest - lowest + STAND.LEAST_SHOWING_CM);
      vertices[at + AT.z] = base + rise;
      vertices[at + AT.lowZ] = lowest + (((((rise * 1024) / tallest) | 0) * lowHeight) >> 10);
    }
  }
  return vertices;
}
