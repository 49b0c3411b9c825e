/** Pins for a game's goals, for its start and finish, and for a run that is replayed. */
import type { JSX } from 'preact';
import { type Ends, type Goal, isLoop, labelOf } from '../../game/game.ts';
import type { LatLon } from '../../geo/position.ts';
import { Icon } from '../parts/icon.tsx';
import { Pin } from './flat-map.tsx';

export function GoalPins({
  goals,
  onDrop,
}: {
  goals: Goal[];
  onDrop?(index: number, position: LatLon): void;
}): JSX.Element {
  return (
    <>
      {goals.map((goal, i) => (
        <Pin
          key={i}
          position={goal.position}
          label={`${i + 1}. ${labelOf(goal)}`}
          onDrop={onDrop && ((position) => onDrop(i, position))}
        >
          <span class="badge number">{i + 1}</span>
        </Pin>
      ))}
    </>
  );
}

/** A loop has one pin for both. */
export function EndPins({ ends, onDrop }: { ends: Ends | undefined; onDrop?(ends: Ends): void }): JSX.Element | null {
  if (!ends) return null;
  const { start, finish } = ends;
  const moveStart = (position: LatLon): void => onDrop?.({ start: position, finish: isLoop(ends) ? position : finish });
  return (
    <>
      <Pin position={start} label={isLoop(ends) ? 'Start and finish' : 'Start'} onDrop={onDrop && moveStart}>
        <span class="badge end">
          <Icon name="start" />
        </span>
      </Pin>
      {!isLoop(ends) && (
        <Pin position={finish} label="Finish" onDrop={onDrop && ((position) => onDrop({ start, finish: position }))}>
          <span class="badge end">
            <Icon name="finish" />
          </span>
        </Pin>
      )}
    </>
  );
}

export function GhostPin({ position, label }: { position: LatLon; label: string }): JSX.Element {
  return (
    <Pin position={position} label={label}>
      <span class="badge ghost">
        <Icon name="ghost" />
      </span>
    </Pin>
  );
}
