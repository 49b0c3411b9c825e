/** Tells from GPS fixes that someone is in a vehicle. One wild fix is no drive. */
import { distanceMetres } from '../../geo/position.ts';
import type { Fix } from './fixes.ts';

/** 25 km/h, which no runner keeps up. */
export const DRIVING_METRES_PER_SECOND = 7;
/** A drive counts for this long after the last fix that showed it, which covers slowing for a corner. */
export const DRIVE_LINGERS_MS = 6000;
const FIXES = 4;
/** Each leg between them is at least this share as fast. */
const STEADINESS = 0.4;

export class Speedometer {
  #recent: Fix[] = [];

  showsDriving(fix: Fix): boolean {
    const recent = [...this.#recent, fix].slice(-FIXES);
    this.#recent = recent;
    if (fix.metresPerSecond !== undefined && fix.metresPerSecond > 0)
      return fix.metresPerSecond > DRIVING_METRES_PER_SECOND;
    const outruns = (from: Fix, to: Fix, share: number, slackMetres: number): boolean =>
      distanceMetres(from.position, to.position) - slackMetres >
      (share * DRIVING_METRES_PER_SECOND * (to.timeMs - from.timeMs)) / 1000;
    const isSteady =
      recent.length >= FIXES - 1 && recent.slice(1).every((to, i) => outruns(recent[i], to, STEADINESS, 0));
    return isSteady && outruns(recent[0], fix, 1, recent[0].accuracyMetres + fix.accuracyMetres);
  }
}
