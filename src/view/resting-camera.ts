/** Suits the camera to the screen and to the street, for as long as nobody has set it otherwise. */
import { RADIANS_PER_DEGREE, turnDegrees } from '../geo/position.ts';
import { DEFAULT_ORBIT, type Orbit } from '../render/camera.ts';
import type { WayStretch } from './near-ways.ts';

export interface Setting {
  isBuiltUp: boolean;
  ways: WayStretch[];
  /** The player's. */
  heading: number;
  /** A finger or a key steers by the camera's direction, which must not swing round under it. */
  isTouched: boolean;
}

const AXES = ['bearing', 'pitch', 'distanceMetres'] as const;
type Axis = (typeof AXES)[number];

/** A wide canvas sees less from top to bottom, so its camera rests lower, to keep the skyline in view. */
const WIDE_PITCH = 21;
/** Between houses the camera looks along the street, from nearer and lower, so that their fronts show. */
const IN_STREET = { pitch: 27, distanceMetres: 62 };
/** The street is the direction that most of the ways within this reach share. */
const STREET_METRES = 16;
/** In degrees: a smaller turn is not worth making, and a larger one waits until the steering stops. */
const TURNS = { least: 12, mostWhileTouched: 40 };
const EASE_SECONDS = 0.7;
const ARRIVED = 0.2;

/** From 0 to 180 degrees. A way counts by its length and width, and less the further off it is. */
function streetAxis(ways: WayStretch[]): number | undefined {
  const votes = ways
    .filter(({ metresAway }) => metresAway < STREET_METRES)
    .map(({ from, to, halfWidth, metresAway }) => ({
      angle: Math.atan2(to[0] - from[0], to[1] - from[1]),
      weight: (Math.hypot(to[0] - from[0], to[1] - from[1]) * halfWidth) / (3 + metresAway) ** 2,
    }));
  const support = (angle: number): number =>
    votes.reduce((sum, vote) => sum + vote.weight * Math.cos(vote.angle - angle) ** 16, 0);
  const [best] = votes.map(({ angle }) => ({ angle, support: support(angle) })).sort((a, b) => b.support - a.support);
  return best && (best.angle / RADIANS_PER_DEGREE + 360) % 180;
}

export class RestingCamera {
  /** Without it, only the screen counts. */
  followsStreets = false;
  isMoving = false;
  /** Where it left each axis. One that is elsewhere has been set by someone, and stays. */
  #left: Partial<Record<Axis, number>> = { ...DEFAULT_ORBIT };
  #bearing = 0;
  #resting: typeof IN_STREET = DEFAULT_ORBIT;
  #lastSeconds: number | undefined;

  /** The next step goes all the way, as after a jump. */
  cut(): void {
    this.#lastSeconds = undefined;
  }

  /** Takes over every axis again. */
  resume(orbit: Orbit): void {
    this.#left = { ...orbit };
    this.#bearing = orbit.bearing;
  }

  leaveBearing(): void {
    this.#left.bearing = undefined;
  }

  turns({ bearing }: Orbit): boolean {
    return this.#left.bearing === bearing;
  }

  /** For a canvas that may have been turned. */
  reshaped(orbit: Orbit, isWide: boolean): Orbit {
    if (orbit.pitch !== this.#left.pitch) return orbit;
    this.#left.pitch = isWide ? WIDE_PITCH : this.#resting.pitch;
    return { ...orbit, pitch: this.#left.pitch };
  }

  /** Without a setting, the player's chunk has not arrived. */
  step(orbit: Orbit, isWide: boolean, setting: Setting | undefined, seconds: number): Orbit {
    const isCut = this.#lastSeconds === undefined;
    const elapsed = this.isMoving ? seconds - (this.#lastSeconds ?? seconds) : 1 / 30;
    const share = isCut || !this.followsStreets ? 1 : 1 - Math.exp(-elapsed / EASE_SECONDS);
    if (setting) this.#lastSeconds = seconds;
    const street = this.followsStreets && setting?.isBuiltUp ? setting : undefined;
    if (street) this.#face(street, isCut);
    const resting = street ? IN_STREET : DEFAULT_ORBIT;
    this.#resting = resting;
    const wanted = { ...resting, bearing: this.#bearing, pitch: isWide ? WIDE_PITCH : resting.pitch };
    const next = { ...orbit };
    this.isMoving = false;
    for (const axis of AXES.filter((name) => orbit[name] === this.#left[name])) {
      const gap = axis === 'bearing' ? turnDegrees(orbit.bearing, wanted.bearing) : wanted[axis] - orbit[axis];
      const arrives = Math.abs(gap * (1 - share)) < ARRIVED;
      next[axis] = arrives ? wanted[axis] : (orbit[axis] + gap * share + 360) % 360;
      this.#left[axis] = next[axis];
      this.isMoving ||= !arrives;
    }
    return next;
  }

  #face({ ways, heading, isTouched }: Setting, isCut: boolean): void {
    const axis = streetAxis(ways);
    if (axis === undefined) return;
    // It turns round only when the player clearly faces the other way.
    const leaning = (bearing: number): number =>
      Math.abs(turnDegrees(heading, bearing)) + 0.6 * Math.abs(turnDegrees(this.#bearing, bearing));
    const bearing = leaning(axis) <= leaning(axis + 180) ? axis : axis + 180;
    const turn = Math.abs(turnDegrees(this.#bearing, bearing));
    if (isCut || (turn > TURNS.least && (!isTouched || turn < TURNS.mostWhileTouched))) this.#bearing = bearing;
  }
}
