/** Between points of the screen, in shares from its top left corner, and positions in the world. */
import { mat4, vec3, vec4 } from 'wgpu-matrix';
import { type LatLon, metresBetween, moved } from '../geo/position.ts';
import { onScreen, type Sight } from './sight-lines.ts';

/** A ray is followed in steps of this share of the way that it has come, and then the last step is halved. */
const MARCH = { firstMetres: 1, growth: 1.02, furthestMetres: 2500, halvings: 16 };

/** Where someone at that position would stand. Nothing behind the eye, or where the world is not loaded. */
export function screenPointOf(position: LatLon, sight: Sight): [number, number] | undefined {
  const height = sight.footingAt(position);
  return height === undefined ? undefined : onScreen([...metresBetween(sight.player, position), height], sight.camera);
}

/** Where the ray through that point meets the loaded ground, whatever stands on it. */
export function positionUnder([x, y]: number[], { camera, groundAt, player }: Sight): LatLon | undefined {
  // With reversed depth, 0 is infinitely far, so this is a direction.
  const far = vec4.transformMat4([2 * x - 1, 1 - 2 * y, 0, 1], mat4.inverse(camera.viewProjection));
  const direction = vec3.normalize(far);
  const spotAt = (metres: number): number[] => camera.eye.map((start, axis) => start + direction[axis] * metres);
  const isBelow = (metres: number): boolean => {
    const [east, north, height] = spotAt(metres);
    return height <= (groundAt(east, north) ?? -Infinity);
  };
  let [above, below] = [0, MARCH.firstMetres];
  while (!isBelow(below)) {
    if (below > MARCH.furthestMetres) return undefined;
    [above, below] = [below, below * MARCH.growth];
  }
  for (let i = 0; i < MARCH.halvings; i++) {
    const middle = (above + below) / 2;
    if (isBelow(middle)) below = middle;
    else above = middle;
  }
  const [east, north] = spotAt(below);
  return moved(player, east, north);
}
