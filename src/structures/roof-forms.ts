/** The few ways in which the faces of a roof are made. Lengths are metres. */
import { clipRing, depthIn, type HalfPlane } from '../geo/clip.ts';
import { isClosed, type Point, type Polygon, pointBetween, type Ring, signedArea } from '../geo/polygon.ts';
import type { Corner, MeshBuilder } from './mesh.ts';
import type { Paint } from './paints.ts';
import type { Skeleton } from './skeleton.ts';

export interface RoofPaints {
  pitched: Paint;
  flat: Paint;
  /** For what stands upright in a roof. */
  upright: Paint;
}

export interface ShapedRoof {
  /** From the eaves to the top. */
  height: number;
  /** The top edge of the wall between two corners: each point, and its height above the eaves. Else it is level. */
  wallTop?(from: Point, to: Point): Corner[];
  add(mesh: MeshBuilder, eaves: number, paints: RoofPaints): void;
}

const LEAST_FACE_SQUARE_METRES = 0.01;

function less(p: HalfPlane, q: HalfPlane): HalfPlane {
  return [p[0] - q[0], p[1] - q[1], p[2] - q[2]];
}

function isFace(ring: Ring): boolean {
  return isClosed(ring) && signedArea(ring) > LEAST_FACE_SQUARE_METRES;
}

export function flatRoof(polygon: Polygon): ShapedRoof {
  return { height: 0, add: (mesh, eaves, paints) => mesh.addSheet(polygon, () => eaves, paints.flat) };
}

/** The roof is the lowest of a few planes, each given as its height above the eaves. */
export function planeRoof(ring: Ring, planes: HalfPlane[], height: number): ShapedRoof {
  const rise = (point: Point): number => {
    let least = Infinity;
    for (const plane of planes) least = Math.min(least, depthIn(plane, point));
    return Math.max(0, least);
  };
  const pairs = planes.flatMap((plane, i) =>
    planes.slice(i + 1).map((other) => ({ plane, crease: less(plane, other) })),
  );
  return {
    height,
    wallTop(from, to) {
      const shares = [0, 1];
      for (const { plane, crease } of pairs) {
        const share = depthIn(crease, from) / (depthIn(crease, from) - depthIn(crease, to));
        const point = share > 0.01 && share < 0.99 && pointBetween(from, to, share);
        if (point && depthIn(plane, point) < rise(point) + 0.01) shares.push(share);
      }
      if (shares.length > 2) shares.sort((a, b) => a - b);
      return shares.map((share) => {
        const point = pointBetween(from, to, share);
        return [point[0], point[1], rise(point)];
      });
    },
    add(mesh, eaves, paints) {
      for (const plane of planes) {
        const lower = planes.filter((other) => other !== plane).map((other) => less(other, plane));
        const face = clipRing(ring, lower);
        if (isFace(face)) mesh.addSheet([face], (point) => eaves + rise(point), paints.pitched);
      }
    },
  };
}

/** A ring drawn in towards its centre, tier by tier. Each tier gives its size, and its height from 0 to 1. */
export function taperedRoof(ring: Ring, centre: Point, tiers: Point[], height: number): ShapedRoof {
  return {
    height,
    add(mesh, eaves, paints) {
      const at = (i: number, [size, up]: Point): Corner => [
        ...pointBetween(centre, ring[i], size),
        eaves + up * height,
      ];
      tiers.slice(1).forEach((upper, tier) => {
        for (let i = 1; i < ring.length; i++) {
          const top = upper[0] > 0 ? [at(i, upper), at(i - 1, upper)] : [at(i, upper)];
          mesh.addFace([at(i - 1, tiers[tier]), at(i, tiers[tier]), ...top], paints.pitched);
        }
      });
    },
  };
}

/** It slopes up from every wall, whatever the plan. */
export function skeletonRoof({ faces, rest, metres }: Skeleton, height: number): ShapedRoof {
  return {
    height,
    add(mesh, eaves, paints) {
      for (const { ring, inset } of faces) {
        const heightAt = (point: Point): number => eaves + (Math.max(0, depthIn(inset, point)) * height) / metres;
        if (isFace(ring)) mesh.addSheet([ring], heightAt, paints.pitched);
      }
      for (const polygon of rest) mesh.addSheet(polygon, () => eaves + height, paints.flat);
    },
  };
}

/** `across` counts the teeth from 0: within each, the roof rises from the eaves to its full height. */
export function sawtoothRoof(ring: Ring, across: HalfPlane, teeth: number, height: number): ShapedRoof {
  return {
    height,
    add(mesh, eaves, paints) {
      for (let tooth = 0; tooth < teeth; tooth++) {
        const rising = less(across, [0, 0, tooth]);
        const face = clipRing(ring, [rising, less([0, 0, 1], rising)]);
        if (!isFace(face)) continue;
        const heightAt = (point: Point): number => eaves + depthIn(rising, point) * height;
        mesh.addSheet([face], heightAt, paints.pitched);
        for (const [i, to] of face.slice(1).entries()) {
          const from = face[i];
          if (heightAt(from) + heightAt(to) > 2 * eaves + 0.01)
            mesh.addUpright(from, to, () => eaves, heightAt, paints.upright);
        }
      }
    },
  };
}
