/** The rectangle around a footprint, which gives a roof its direction. */
import { distanceBetween, type Point, type Ring } from '../geo/polygon.ts';

/** The smallest rectangle around a ring that lies along one of its edges. */
export interface Frame {
  centre: Point;
  /** Along the longer side. */
  axis: Point;
  halfLength: number;
  halfWidth: number;
}

/** Enough edges to find the direction of any building. */
const MAX_FRAME_TRIALS = 24;

export function frameAlong(ring: Ring, ax: number, ay: number): Frame {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (const point of ring) {
    const along = point[0] * ax + point[1] * ay;
    const across = point[1] * ax - point[0] * ay;
    west = Math.min(west, along);
    east = Math.max(east, along);
    south = Math.min(south, across);
    north = Math.max(north, across);
  }
  const u = (west + east) / 2;
  const v = (south + north) / 2;
  return {
    centre: [u * ax - v * ay, u * ay + v * ax],
    axis: [ax, ay],
    halfLength: (east - west) / 2,
    halfWidth: (north - south) / 2,
  };
}

export function turned({ centre, axis, halfLength, halfWidth }: Frame): Frame {
  return { centre, axis: [-axis[1], axis[0]], halfLength: halfWidth, halfWidth: halfLength };
}

export function tightestFrame(ring: Ring): Frame {
  const frame = ring
    .slice(1)
    .map((to, i) => ({ from: ring[i], to, length: distanceBetween(ring[i], to) }))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_FRAME_TRIALS)
    .map(({ from, to, length }) => frameAlong(ring, (to[0] - from[0]) / length, (to[1] - from[1]) / length))
    .reduce((best, next) => (next.halfLength * next.halfWidth < best.halfLength * best.halfWidth ? next : best));
  return frame.halfLength >= frame.halfWidth ? frame : turned(frame);
}
