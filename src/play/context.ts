/** What quests and races are played with. */
import type { ReadonlySignal } from '@preact/signals';
import type { Marker } from '../view/marker.ts';
import type { Notices } from './notices.ts';
import type { Saves } from './saves/saves.ts';
import type { Cue } from './sounds.ts';
import type { Travel } from './travel.ts';
import type { Walker } from './walker.ts';

export interface PlayContext {
  saves: Saves;
  notices: Notices;
  walker: Walker;
  travel: Travel;
  cue: Cue;
  /** The player has begun, is where the game shows them, and does not drive. */
  isOnFoot: ReadonlySignal<boolean>;
  /** Shows that a marker has been reached. */
  burst(marker: Marker): void;
}

/** A marker with words, for lists and for screen readers. */
export interface Target extends Required<Omit<Marker, 'model'>> {
  label: string;
}
