/** Tells someone who moves from someone who stands still while their position wanders and their compass trembles. */
import { distanceMetres, type LatLon, turnDegrees } from '../../geo/position.ts';
import type { Fix } from './fixes.ts';

/** A fix wanders by up to its accuracy to either side of the truth. */
const WANDER = { accuracies: 2, leastMetres: 6, mostMetres: 45 };
/** A receiver measures speed by the Doppler shift, which shows the first steps at once. */
const WALKING = { metresPerSecond: 0.8, fixesInARow: 2 };
const TURN_DEGREES = 30;

export class Stillness {
  #restedAt: LatLon | undefined;
  #restedFacing: number | undefined;
  #quickFixes = 0;

  isBrokenByFix({ position, accuracyMetres, metresPerSecond = 0 }: Fix): boolean {
    this.#quickFixes = metresPerSecond >= WALKING.metresPerSecond ? this.#quickFixes + 1 : 0;
    const wander = Math.min(WANDER.mostMetres, Math.max(WANDER.leastMetres, WANDER.accuracies * accuracyMetres));
    const isNear = this.#restedAt !== undefined && distanceMetres(this.#restedAt, position) <= wander;
    if (isNear && this.#quickFixes < WALKING.fixesInARow) return false;
    this.#restedAt = position;
    return true;
  }

  isBrokenByHeading(degrees: number): boolean {
    if (this.#restedFacing !== undefined && Math.abs(turnDegrees(this.#restedFacing, degrees)) < TURN_DEGREES)
      return false;
    this.#restedFacing = degrees;
    return true;
  }
}
