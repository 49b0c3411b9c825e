/** The card that follows the daily walk, and warns of what lies just ahead. */
import type { JSX } from 'preact';
import type { DailyWalk } from '../../play/explore/daily-walk.ts';
import { useApp } from '../app.ts';
import { hazardText } from '../hazard-words.ts';
import { Hint } from '../hud/trackers.tsx';
import { distanceText } from '../words.ts';

export function WalkTracker({ daily }: { daily: DailyWalk }): JSX.Element {
  const { screens, walker } = useApp();
  const walk = daily.wanted.value ? undefined : daily.walk.value;
  const hazard = daily.hazard.value;
  const hasPosition = walker.isSimulated || walker.isReal.value;
  return (
    <button type="button" class="tracker" onClick={() => screens.show({ name: 'walk' })}>
      <span class="tracker-line figures">
        <strong>Daily walk</strong>
        {walk && <span>{distanceText(walk.metres - daily.doneMetres.value)} to go</span>}
      </span>
      {walk ? (
        <Hint />
      ) : (
        <span class="small">{hasPosition ? 'Looking for a loop…' : 'Waiting for your position…'}</span>
      )}
      {walk && hazard && <span class="note">{hazardText(hazard)}</span>}
    </button>
  );
}
