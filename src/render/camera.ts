/** The camera that orbits the player, and the sun's view for shadows. Points are metres east and north of the player. */
import { type Mat4, mat4, vec3, vec4 } from 'wgpu-matrix';
import { RADIANS_PER_DEGREE } from '../geo/position.ts';

export interface Orbit {
  /** Degrees clockwise from north that the camera looks towards, and degrees that it looks down. */
  bearing: number;
  pitch: number;
  distanceMetres: number;
  /** Where it looks, when the player looks around without walking. */
  east: number;
  north: number;
}

export interface Camera {
  eye: number[];
  target: number[];
  viewProjection: Mat4;
  /** The height of the view at a distance of one metre. */
  spread: number;
}

export const DEFAULT_ORBIT: Orbit = { bearing: 0, pitch: 35, distanceMetres: 80, east: 0, north: 0 };
const LIMITS = { pitch: [10, 85], distanceMetres: [9, 600], lookAroundMetres: 400 };
const FIELD_DEGREES = { diagonal: 70, leastVertical: 44 };
const EYE_CLEARANCE_METRES = 2;
/** The ground is probed at these shares of the way to the eye, so that no hill hides the player. */
const PROBES = [0.4, 0.7, 1];
/** The player stands this far below the middle of the picture, out of 1, which leaves more room for what lies ahead. */
const LOOK_AHEAD = 0.24;

export function limited(orbit: Orbit): Orbit {
  const clamp = (value: number, [low, high]: number[]): number => Math.min(high, Math.max(low, value));
  const pull = Math.min(1, LIMITS.lookAroundMetres / Math.hypot(orbit.east, orbit.north));
  return {
    bearing: ((orbit.bearing % 360) + 360) % 360,
    pitch: clamp(orbit.pitch, LIMITS.pitch),
    distanceMetres: clamp(orbit.distanceMetres, LIMITS.distanceMetres),
    east: orbit.east * pull,
    north: orbit.north * pull,
  };
}

export function placeCamera(
  orbit: Orbit,
  aspect: number,
  targetHeight: number,
  groundAt: (east: number, north: number) => number | undefined,
): Camera {
  const [bearing, pitch] = [orbit.bearing * RADIANS_PER_DEGREE, orbit.pitch * RADIANS_PER_DEGREE];
  const back = [-Math.sin(bearing), -Math.cos(bearing)].map((share) => share * Math.cos(pitch) * orbit.distanceMetres);
  const rises = PROBES.map((share) => {
    const ground = groundAt(orbit.east + back[0] * share, orbit.north + back[1] * share) ?? -Infinity;
    return (ground - targetHeight) / share + EYE_CLEARANCE_METRES;
  });
  const target = [orbit.east, orbit.north, targetHeight];
  const eye = [
    orbit.east + back[0],
    orbit.north + back[1],
    targetHeight + Math.max(Math.sin(pitch) * orbit.distanceMetres, ...rises),
  ];
  const half = (degrees: number): number => Math.tan((degrees / 2) * RADIANS_PER_DEGREE);
  const slope = Math.max(half(FIELD_DEGREES.leastVertical), half(FIELD_DEGREES.diagonal) / Math.hypot(1, aspect));
  const projection = mat4.perspectiveReverseZ(2 * Math.atan(slope), aspect, 1);
  const shifted = mat4.multiply(mat4.translation([0, -LOOK_AHEAD, 0]), projection);
  return {
    eye,
    target,
    viewProjection: mat4.multiply(shifted, mat4.lookAt(eye, target, [0, 0, 1])),
    spread: 2 * slope,
  };
}

/** Half the side of the shadow map on the ground. It grows in steps, since every change makes shadows shimmer. */
export function shadowReach({ eye, target }: Camera): number {
  return Math.min(450, 50 * 1.5 ** Math.ceil(Math.log(Math.max(1, vec3.distance(eye, target) / 24)) / Math.log(1.5)));
}

/** `anchor` is any point that is fixed to the ground. The texels keep their place against it as the player walks. */
export function sunProjection(camera: Camera, towardsLight: number[], anchor: number[], texels: number): Mat4 {
  const reach = shadowReach(camera);
  const depth = reach + 400;
  const ahead = vec3.subtract(camera.target, camera.eye);
  const centre = vec3.addScaled(camera.target, [ahead[0], ahead[1], 0], (0.45 * reach) / vec3.length(ahead));
  const view = mat4.lookAt(vec3.addScaled(centre, towardsLight, depth), centre, [0, 1, 0.01]);
  const projection = mat4.multiply(mat4.ortho(-reach, reach, -reach, reach, 2 * depth, 0), view);
  const [x, y] = vec3
    .transformMat4(anchor, projection)
    .map((clip) => Math.round((clip * texels) / 2) * (2 / texels) - clip);
  return mat4.multiply(mat4.translation([x, y, 0]), projection);
}

/** The left, right, bottom and top planes of a view, one after another, with unit normals that point inwards. */
export function sidesOf(viewProjection: Mat4): number[] {
  const rows = mat4.transpose(viewProjection);
  return [
    [0, 1],
    [0, -1],
    [4, 1],
    [4, -1],
  ].flatMap(([at, sign]) => {
    const plane = vec4.addScaled(rows.subarray(12), rows.subarray(at, at + 4), sign);
    return [...vec4.divScalar(plane, vec3.length(plane))];
  });
}

export const SEES_ALL: number[] = Array(16).fill(0);
export const SEES_NOTHING: number[] = SEES_ALL.map((_, i) => (i % 4 === 3 ? -1e9 : 0));

export function seesBox(sides: number[], low: number[], high: number[]): boolean {
  return [0, 4, 8, 12].every(
    (at) =>
      low.reduce(
        (sum, least, axis) => sum + Math.max(sides[at + axis] * least, sides[at + axis] * high[axis]),
        sides[at + 3],
      ) >= 0,
  );
}

const SKY_FLOOR_STEP = 1 / 16;

/** The height in clip space below which every ray comes down to `lowest` within the radius, and so meets the ground. */
export function skyFloor({ eye, viewProjection }: Camera, lowest: number, radiusMetres: number): number {
  const unproject = mat4.inverse(viewProjection);
  const lands = (x: number, y: number): boolean => {
    const [east, north, up] = vec4.transformMat4([x, y, 0, 1], unproject);
    const reach = (lowest - eye[2]) / up;
    return up < 0 && reach > 0 && Math.hypot(eye[0] + east * reach, eye[1] + north * reach) < radiusMetres;
  };
  if (Math.hypot(eye[0], eye[1]) >= radiusMetres) return -1;
  let row = -1;
  while (row < 1 && lands(-1, row) && lands(1, row)) row += SKY_FLOOR_STEP;
  return Math.max(-1, row - SKY_FLOOR_STEP);
}
