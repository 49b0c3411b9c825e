/** Which way the player faces, from the phone's orientation, however they hold it. */
import { RADIANS_PER_DEGREE } from '../../geo/position.ts';

export interface Orientation {
  alpha: number | null;
  beta: number | null;
  gamma: number | null;
  absolute?: boolean;
  /** iOS gives these two, and an alpha that starts from wherever the phone first faced. */
  webkitCompassHeading?: number;
  webkitCompassAccuracy?: number;
}

/** Degrees clockwise from north; nothing where the reading knows no north. `screenAngle` is the screen's rotation. */
export function headingOf(
  { alpha, beta, gamma, absolute, webkitCompassHeading, webkitCompassAccuracy }: Orientation,
  screenAngle: number,
): number | undefined {
  if (typeof webkitCompassHeading === 'number') {
    return webkitCompassHeading < 0 || (webkitCompassAccuracy ?? 0) < 0
      ? undefined
      : (webkitCompassHeading + screenAngle + 360) % 360;
  }
  if (!absolute || alpha === null) return undefined;
  const [a, b, g, turn] = [alpha, beta ?? 0, gamma ?? 0, screenAngle].map((degrees) => degrees * RADIANS_PER_DEGREE);
  // The screen's top edge points ahead on a flat phone and upwards on an upright one, and flips beyond that.
  // Its right edge stays level through all of it, so the heading is a quarter turn from there.
  const [x, y] = [Math.cos(turn), -Math.sin(turn)];
  const [right, ahead] = [x * Math.cos(g), y * Math.cos(b) + x * Math.sin(g) * Math.sin(b)];
  const [east, north] = [right * Math.cos(a) - ahead * Math.sin(a), right * Math.sin(a) + ahead * Math.cos(a)];
  return (Math.atan2(-north, east) / RADIANS_PER_DEGREE + 360) % 360;
}

/** Apple's compass measures along a portrait screen, but an iPad counts its screen's angle from landscape. */
const ANGLES_FROM_PORTRAIT: Record<OrientationType, number> = {
  'portrait-primary': 0,
  'landscape-primary': 90,
  'portrait-secondary': 180,
  'landscape-secondary': 270,
};

function screenAngleFor(reading: Orientation): number {
  const { angle = 0, type = 'portrait-primary' } = screen.orientation ?? {};
  return reading.webkitCompassHeading === undefined ? angle : ANGLES_FROM_PORTRAIT[type];
}

export function watchCompass(onHeading: (degrees: number) => void, stopped: AbortSignal): void {
  const listener = (event: Event): void => {
    const reading = event as DeviceOrientationEvent;
    const heading = headingOf(reading, screenAngleFor(reading));
    if (heading !== undefined) onHeading(heading);
  };
  for (const name of ['deviceorientationabsolute', 'deviceorientation'])
    addEventListener(name, listener, { signal: stopped });

  // Only a tap may ask. If this is not one, the next will be.
  const asker = globalThis.DeviceOrientationEvent as
    | { requestPermission?(absolute: boolean): Promise<string> }
    | undefined;
  const ask = (): void => void asker?.requestPermission?.(true).catch(() => {});
  ask();
  addEventListener('click', ask, { once: true, signal: stopped });
}
