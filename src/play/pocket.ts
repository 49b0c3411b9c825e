/** Guides a player whose phone is in their pocket. A compass is no use there, so ahead is the way that they have been going. */
import { effect, type ReadonlySignal, signal } from '@preact/signals';
import { bearingDegrees, distanceMetres, type LatLon, turnDegrees } from '../geo/position.ts';
import type { PlayContext, Target } from './context.ts';

export type Direction = 'ahead' | 'left' | 'right' | 'behind';

const CUE_EVERY_MS = 5000;
/** Less than this says nothing about which way someone goes, so those who stand still hear nothing. */
const LEAST_WALK_METRES = 5;
const AHEAD_DEGREES = 35;
const BEHIND_DEGREES = 135;

/** Where the target lies for someone who has walked from one position to the next. */
export function directionOf(from: LatLon, to: LatLon, target: LatLon): Direction {
  const turn = turnDegrees(bearingDegrees(from, to), bearingDegrees(to, target));
  if (Math.abs(turn) <= AHEAD_DEGREES) return 'ahead';
  if (Math.abs(turn) >= BEHIND_DEGREES) return 'behind';
  return turn < 0 ? 'left' : 'right';
}

export class Pocket {
  readonly isOn = signal(false);

  /** `nearest` is the goal or item to guide to. */
  constructor({ walker, cue }: PlayContext, nearest: ReadonlySignal<Target | undefined>) {
    effect(() => {
      if (!this.isOn.value) return;
      let from = walker.position.peek();
      const timer = setInterval(() => {
        const here = walker.position.peek();
        const target = nearest.peek();
        if (['stale', 'denied', 'unavailable'].includes(walker.source.peek())) return cue('trouble');
        if (distanceMetres(from, here) < LEAST_WALK_METRES) return;
        if (target) cue(directionOf(from, here, target.position));
        from = here;
      }, CUE_EVERY_MS);
      return () => clearInterval(timer);
    });
    effect(() => {
      if (this.isOn.value && walker.wakeLock.value === 'needsTouch') cue('trouble');
    });
  }
}
