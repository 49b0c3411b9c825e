/** Makes a steady position of GPS fixes: each counts by its accuracy, and small moves are ignored until they add up. */
import { distanceMetres, type LatLon, metresBetween, moved } from '../../geo/position.ts';

export interface Fix {
  position: LatLon;
  /** The radius that holds the true position 95 times in 100. */
  accuracyMetres: number;
  timeMs: number;
  /** Where the receiver tells. */
  metresPerSecond?: number;
}

export const JUMP_METRES = 300;
const BRISK_METRES_PER_SECOND = 2;
/** The least move that is shown: this share of the accuracy, within these bounds. */
const DEAD_BAND = { share: 0.5, least: 1.5, most: 25 };
/** After such a move, the player counts as walking for this long, and every fix is shown. */
const WALKING_MS = 4500;

/** A Kalman filter for a walker who may turn at any time. No fix is ever refused for being coarse. */
export class FixFilter {
  #state: { estimate: LatLon; variance: number; timeMs: number } | undefined;
  #restedAt: LatLon | undefined;
  #walksUntil = 0;

  /** Gives the position to show, or nothing if the figure should stay where it is. */
  add({ position, accuracyMetres, timeMs }: Fix): LatLon | undefined {
    const noise = Math.max(1, accuracyMetres / 2) ** 2;
    const { estimate, variance: before, timeMs: then } = this.#state ?? { estimate: position, variance: 1e12, timeMs };
    const gap = distanceMetres(estimate, position);
    const grown = before + (BRISK_METRES_PER_SECOND * Math.max(0.5, (timeMs - then) / 1000)) ** 2;
    // A fix far outside both errors means that the estimate was wrong, as after a tunnel or a sleep.
    const variance = gap ** 2 > 9 * (grown + noise) ? grown + gap ** 2 : grown;
    const isJump = gap > JUMP_METRES && (gap > accuracyMetres || noise <= 2 * variance);
    const gain = isJump ? 1 : variance / (variance + noise);
    const [east, north] = metresBetween(estimate, position);
    const next = isJump ? position : moved(estimate, east * gain, north * gain);
    this.#state = { estimate: next, variance: gain * noise, timeMs };

    const band = Math.min(DEAD_BAND.most, Math.max(DEAD_BAND.least, DEAD_BAND.share * accuracyMetres));
    if (!this.#restedAt || distanceMetres(this.#restedAt, next) > band)
      [this.#restedAt, this.#walksUntil] = [next, timeMs + WALKING_MS];
    return timeMs < this.#walksUntil ? next : undefined;
  }
}
