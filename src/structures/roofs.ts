/** Shapes a roof over a footprint in metres. */
import { clipRing, type HalfPlane } from '../geo/clip.ts';
import {
  distanceBetween,
  isClosed,
  type Point,
  type Polygon,
  pointBetween,
  polygonArea,
  type Ring,
  signedArea,
} from '../geo/polygon.ts';
import { RADIANS_PER_DEGREE } from '../geo/position.ts';
import type { Roof, RoofShape } from '../map/model/features.ts';
import type { Corner, MeshBuilder, Paint } from './mesh.ts';

export interface ShapedRoof {
  /** From the eaves to the top. */
  height: number;
  /** The top edge of the wall between two corners: each point, and its height above the eaves. Else it is level. */
  wallTop?(from: Point, to: Point): Corner[];
  add(mesh: MeshBuilder, eaves: number, paint: Paint): void;
}

/** The smallest rectangle around a ring that lies along one of its edges. */
interface Frame {
  centre: Point;
  /** Along the longer side. */
  axis: Point;
  halfLength: number;
  halfWidth: number;
}

/** A guessed roof rises this much for each metre that it spans, but takes at most this share of the height. */
const GUESSED_PITCH = { gabled: 0.65, hipped: 0.6, pyramidal: 0.8, skillion: 0.35, dome: 1 };
const MAX_GUESSED_SHARE = 0.35;
/** An untagged building gets a pitched roof when it is about a rectangle, low and narrow, like a house or a terrace. */
const HOUSE = { minFill: 0.8, maxHeight: 21, maxHalfWidth: 8.5, minHalfWidth: 1.5 };
const DOME_TIERS = 4;
/** Enough edges to find the direction of any building. */
const MAX_FRAME_TRIALS = 24;

function frameAlong(ring: Ring, ax: number, ay: number): Frame {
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

function turned({ centre, axis, halfLength, halfWidth }: Frame): Frame {
  return { centre, axis: [-axis[1], axis[0]], halfLength: halfWidth, halfWidth: halfLength };
}

function tightestFrame(ring: Ring): Frame {
  const frame = ring
    .slice(1)
    .map((to, i) => ({ from: ring[i], to, length: distanceBetween(ring[i], to) }))
    .sort((a, b) => b.length - a.length)
    .slice(0, MAX_FRAME_TRIALS)
    .map(({ from, to, length }) => frameAlong(ring, (to[0] - from[0]) / length, (to[1] - from[1]) / length))
    .reduce((best, next) => (next.halfLength * next.halfWidth < best.halfLength * best.halfWidth ? next : best));
  return frame.halfLength >= frame.halfWidth ? frame : turned(frame);
}

function flatRoof(polygon: Polygon): ShapedRoof {
  return {
    height: 0,
    add: (mesh, eaves, paint) => mesh.addSheet(polygon, () => eaves, paint),
  };
}

/** The roof is the lowest of a few planes, each given as its height above the eaves. */
function planeRoof(ring: Ring, planes: HalfPlane[], height: number): ShapedRoof {
  const above = (plane: HalfPlane, point: Point): number => plane[0] * point[0] + plane[1] * point[1] + plane[2];
  const rise = (point: Point): number =>
    Math.max(
      0,
      planes.reduce((least, plane) => Math.min(least, above(plane, point)), Infinity),
    );
  const less = (p: HalfPlane, q: HalfPlane): HalfPlane => [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
  const creases = planes.flatMap((p, i) => planes.slice(i + 1).map((q) => less(p, q)));
  return {
    height,
    wallTop(from, to) {
      const shares = [0, 1];
      for (const crease of creases) {
        const share = above(crease, from) / (above(crease, from) - above(crease, to));
        if (share > 0.01 && share < 0.99) shares.push(share);
      }
      if (shares.length > 2) shares.sort((a, b) => a - b);
      return shares.map((share) => {
        const point = pointBetween(from, to, share);
        return [point[0], point[1], rise(point)];
      });
    },
    add(mesh, eaves, paint) {
      for (const plane of planes) {
        const face = clipRing(
          ring,
          planes.filter((other) => other !== plane).map((other) => less(other, plane)),
        );
        if (isClosed(face) && signedArea(face) > 0.01) mesh.addSheet([face], (point) => eaves + rise(point), paint);
      }
    },
  };
}

/** The outline drawn in towards its centre, tier by tier. Each tier gives its size and its height, from 0 to 1. */
function taperedRoof(ring: Ring, centre: Point, tiers: Point[], height: number): ShapedRoof {
  return {
    height,
    add(mesh, eaves, paint) {
      const at = (i: number, [size, up]: Point): Corner => [
        ...pointBetween(centre, ring[i], size),
        eaves + up * height,
      ];
      tiers.slice(1).forEach((upper, tier) => {
        for (let i = 1; i < ring.length; i++) {
          const top = upper[0] > 1e-6 ? [at(i, upper), at(i - 1, upper)] : [at(i, upper)];
          mesh.addFace([at(i - 1, tiers[tier]), at(i, tiers[tier]), ...top], paint);
        }
      });
    },
  };
}

function guessShape(polygon: Polygon, frame: Frame): RoofShape {
  const fill = polygonArea(polygon) / (4 * frame.halfLength * frame.halfWidth);
  const isNarrow = frame.halfWidth <= HOUSE.maxHalfWidth && frame.halfWidth >= HOUSE.minHalfWidth;
  if (fill < HOUSE.minFill || !isNarrow) return 'flat';
  return frame.halfLength < 1.25 * frame.halfWidth ? 'hipped' : 'gabled';
}

/** `buildingHeight` is from the bottom of the walls to the top of the roof. The outer ring must run anticlockwise. */
export function shapeRoof(polygon: Polygon, roof: Roof, buildingHeight: number): ShapedRoof {
  const [ring] = polygon;
  // A shaped roof would cover the courtyard.
  if (polygon.length > 1 || roof.shape === 'flat') return flatRoof(polygon);
  if (!roof.shape && buildingHeight > HOUSE.maxHeight) return flatRoof(polygon);
  let frame = tightestFrame(ring);
  const shape = roof.shape ?? guessShape(polygon, frame);
  if (shape === 'flat') return flatRoof(polygon);
  const facing = (roof.direction ?? NaN) * RADIANS_PER_DEGREE;
  if (!Number.isNaN(facing)) frame = frameAlong(ring, Math.cos(facing), -Math.sin(facing));
  else if (roof.across) frame = turned(frame);

  const { centre, axis, halfLength, halfWidth } = frame;
  const guess = Math.min(Math.min(halfWidth, halfLength) * GUESSED_PITCH[shape], buildingHeight * MAX_GUESSED_SHARE);
  const height = Math.min(roof.height ?? guess, buildingHeight);
  if (shape === 'pyramidal' || shape === 'dome') {
    const seesAllWalls = ring.slice(1).every((point, i) => signedArea([centre, ring[i], point, centre]) > 0);
    const angles = shape === 'dome' ? Array.from({ length: DOME_TIERS + 1 }, (_, i) => i / DOME_TIERS) : [0, 1];
    const tiers = angles.map((share): Point => [Math.cos((share * Math.PI) / 2), Math.sin((share * Math.PI) / 2)]);
    return seesAllWalls ? taperedRoof(ring, centre, tiers, height) : flatRoof(polygon);
  }

  /** Meets the eaves `reach` from the centre in a direction, and is at full height `run` further in. */
  const slope = ([dx, dy]: Point, reach: number, run: number): HalfPlane => {
    const pitch = height / run;
    return [-dx * pitch, -dy * pitch, (reach + dx * centre[0] + dy * centre[1]) * pitch];
  };
  const [x, y] = axis;
  if (shape === 'skillion') return planeRoof(ring, [slope([-y, x], halfWidth, 2 * halfWidth)], height);
  const sides = [slope([-y, x], halfWidth, halfWidth), slope([y, -x], halfWidth, halfWidth)];
  const hipRun = Math.min(halfWidth, halfLength);
  const ends = shape === 'hipped' ? [slope([x, y], halfLength, hipRun), slope([-x, -y], halfLength, hipRun)] : [];
  return planeRoof(ring, [...sides, ...ends], height);
}
