/** Thins the display's refreshes, which come at up to 120 a second, to what the battery can afford. */

export const FRAMES_PER_SECOND = { touching: 60, walking: 30 };

/** Refreshes do not come exactly on time. */
const SLACK_MS = 2;

export class Pace {
  #lastMs = -Infinity;

  /** Whether the refresh at this time is one to use. What it is early by is made up later, so the rate is never passed. */
  takes(nowMs: number, perSecond: number): boolean {
    const dueMs = this.#lastMs + 1000 / perSecond;
    if (nowMs < dueMs - SLACK_MS) return false;
    // A display whose rate is no multiple of ours is late by up to a refresh, and that is made up too.
    this.#lastMs = nowMs - dueMs < 500 / perSecond ? dueMs : nowMs;
    return true;
  }
}
