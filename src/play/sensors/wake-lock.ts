/** Keeps the screen on, since a browser gives no position to a page whose screen has locked. */

/** `needsTouch`: Safari refuses until it is asked during a gesture. `refused`: a gesture did not help, or cannot. */
export type WakeLockState = 'held' | 'needsTouch' | 'refused';

/** The events that every browser counts as a gesture. */
const GESTURES = ['touchend', 'click', 'keydown'];

export function keepScreenOn(onState: (state: WakeLockState) => void, stopped: AbortSignal): void {
  if (!navigator.wakeLock) {
    onState('refused');
    return;
  }
  let held: WakeLockSentinel | undefined;
  const take = async (isGesture: boolean): Promise<void> => {
    if (held || document.hidden || stopped.aborted) return;
    const lock = await navigator.wakeLock.request('screen').catch(() => undefined);
    if (held || stopped.aborted) return lock?.release();
    held = lock;
    if (lock) onState('held');
    else onState(isGesture ? 'refused' : 'needsTouch');
    // The browser lets go whenever the page is hidden, and may when the battery runs low.
    lock?.addEventListener('release', () => {
      held = undefined;
      if (!document.hidden && !stopped.aborted) onState('needsTouch');
    });
  };
  const options = { signal: stopped, capture: true, passive: true };
  document.addEventListener('visibilitychange', () => take(false), options);
  for (const name of GESTURES) document.addEventListener(name, () => take(true), options);
  stopped.addEventListener('abort', () => held?.release());
  void take(false);
}
