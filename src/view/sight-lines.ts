/** What the camera sees of a spot: where on the screen it is, and which buildings stand in the way. */
import { vec4 } from 'wgpu-matrix';
import { toLocal } from '../geo/chunk.ts';
import { metresPerUnit } from '../geo/grid.ts';
import { type LatLon, toCoordinate } from '../geo/position.ts';
import type { Camera } from '../render/camera.ts';
import { buildingsAcross } from '../structures/footprints.ts';
import type { BuiltChunk } from '../worker/builder.ts';

/** Metres east and north of the player, and above sea level. */
export type Spot = number[];

export interface Viewpoint {
  player: LatLon;
  /** Of the player's feet, above sea level. */
  height: number;
  camera: Camera;
  /** At metres east and north of the player. */
  groundAt(east: number, north: number): number | undefined;
}

export interface Sight extends Viewpoint {
  /** The height of the deck or the ground at a position. */
  footingAt(position: LatLon): number | undefined;
  /** The buildings that have not sunk, and hide a spot. */
  blockersOf(spot: Spot): Blocker[];
}

export interface Blocker {
  chunk: BuiltChunk;
  building: number;
  /** The spot lies within it. */
  isAround: boolean;
}

/** In shares of the screen from its top left corner. Nothing behind the eye. */
export function onScreen([east, north, height]: Spot, camera: Camera): [number, number] | undefined {
  const [x, y, , w] = vec4.transformMat4([east, north, height, 1], camera.viewProjection);
  return w > 0 ? [(1 + x / w) / 2, (1 - y / w) / 2] : undefined;
}

export function blockersOf(chunks: BuiltChunk[], { player, camera, groundAt }: Viewpoint, spot: Spot): Blocker[] {
  const [east, north, up] = camera.eye.map((metres, axis) => metres - spot[axis]);
  const riseAt = (along: number): number =>
    100 * ((groundAt(spot[0] + east * along, spot[1] + north * along) ?? spot[2]) - spot[2]);
  return chunks.flatMap((chunk) => {
    const scale = metresPerUnit(chunk.input.chunk.row);
    const [x, y] = toLocal(chunk.input.chunk, toCoordinate(player)).map(
      (units, axis) => units * scale[axis] + spot[axis],
    );
    const { bounds } = chunk.mesh;
    const misses = (from: number, run: number, low: number, high: number): boolean =>
      Math.max(from, from + run) < low || Math.min(from, from + run) > high;
    if (misses(x, east, bounds.west * scale[0], bounds.east * scale[0])) return [];
    if (misses(y, north, bounds.south * scale[1], bounds.north * scale[1])) return [];
    const line = { x: 100 * x, y: 100 * y, east: 100 * east, north: 100 * north, up: 100 * up };
    return buildingsAcross(chunk.footprints, line, riseAt).map((found) => ({ chunk, ...found }));
  });
}
