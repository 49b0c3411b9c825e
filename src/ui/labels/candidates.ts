/** Where each label would lie on the screen, and whether the camera sees what it names. */
import { metresBetween } from '../../geo/position.ts';
import { onScreen, type Sight, type Spot } from '../../view/sight-lines.ts';
import type { Label, LandmarkLabel, StreetLabel } from '../../world/labels.ts';
import type { Candidate, Patch } from './layout.ts';

/** What changes from frame to frame. Sizes are CSS pixels. */
export interface Screen {
  sight: Sight;
  size: number[];
  sizeOf(label: Label): number[];
}

export interface Placeable extends Candidate {
  label: Label;
  /** The lower, the sooner it is shown. From 1 on, it is too far. */
  remoteness(): number;
}

/** By rank, and for streets. They grow with the camera's distance beyond `usualEye`. */
const REACH_METRES = { landmarks: [0, 420, 300, 80], street: 200, usualEye: 80 };
/** A label that shows may be this much further off, and this much longer than its street. */
const KINDNESS = 1.25;
/** A street name may overhang the straight part of its street by this much. */
const OVERHANG = 1.25;
const WIDE_STREET_METRES = 6;
const ABOVE_METRES = { street: 0.5, landmark: 3 };
/** Text that stands nearly upright turns over only well past the vertical, or it would flip to and fro. */
const UPRIGHT = { first: -0.06 * Math.PI, mostTilt: 0.62 * Math.PI };

function isLandmark(label: Label): label is LandmarkLabel {
  return 'group' in label;
}

export function placeable(label: Label, screen: Screen): Placeable {
  let ground: number | undefined;
  let angle = UPRIGHT.first;
  const spotAt = (metres: number): Spot => {
    const [east, north] = metresBetween(screen.sight.player, label.position);
    ground ??= screen.sight.footingAt(label.position);
    const height = ground ?? NaN;
    if (isLandmark(label)) return [east, north, height + label.metresUp + ABOVE_METRES.landmark];
    return [east + label.direction[0] * metres, north + label.direction[1] * metres, height + ABOVE_METRES.street];
  };
  const pixelAt = (metres: number): number[] | undefined =>
    onScreen(spotAt(metres), screen.sight.camera)?.map((share, axis) => share * screen.size[axis]);

  const remoteness = (): number => {
    const { player, camera } = screen.sight;
    const [east, north] = metresBetween(player, label.position);
    const zoom = Math.max(
      1,
      Math.hypot(...camera.eye.map((metres, axis) => metres - camera.target[axis])) / REACH_METRES.usualEye,
    );
    const width = isLandmark(label) ? 1 : Math.min(1, label.widthMetres / WIDE_STREET_METRES) ** 0.5;
    const reach = isLandmark(label) ? REACH_METRES.landmarks[label.rank] : REACH_METRES.street;
    return Math.hypot(east - camera.target[0], north - camera.target[1]) / (reach * width * zoom);
  };

  const patch = (): Patch | undefined => {
    const [middle, ahead] = [pixelAt(0), pixelAt(1)];
    if (!middle || !ahead || !middle.every((at, axis) => at > 0 && at < screen.size[axis])) return undefined;
    const [width, height] = screen.sizeOf(label);
    if (isLandmark(label)) return { x: middle[0], y: middle[1] - height / 2, width, height, angle: 0 };
    const along = Math.atan2(ahead[1] - middle[1], ahead[0] - middle[0]);
    angle = along - Math.PI * Math.round((along - angle) / Math.PI);
    if (Math.abs(angle) > UPRIGHT.mostTilt) angle -= Math.sign(angle) * Math.PI;
    return { x: middle[0], y: middle[1], width, height, angle };
  };

  const liesOnItsStreet = (street: StreetLabel, kindness: number): boolean => {
    const [middle, ahead] = [pixelAt(0), pixelAt(1)];
    if (!middle || !ahead) return false;
    const half = screen.sizeOf(street)[0] / 2 / Math.hypot(ahead[0] - middle[0], ahead[1] - middle[1]);
    if (half > street.reachMetres * OVERHANG * kindness) return false;
    const shares = kindness > 1 ? [0] : [0, -0.7, 0.7];
    return !shares.some((share) => screen.sight.blockersOf(spotAt(share * half)).length > 0);
  };

  return {
    label,
    text: label.text,
    isLandmark: isLandmark(label),
    remoteness,
    patch,
    isFit(isShown) {
      const kindness = isShown ? KINDNESS : 1;
      if (remoteness() > kindness) return false;
      if (!isLandmark(label)) return liesOnItsStreet(label, kindness);
      // A tower of its own does not hide a landmark.
      return screen.sight.blockersOf(spotAt(0)).every(({ isAround }) => isAround);
    },
  };
}
