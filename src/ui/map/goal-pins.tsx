/** Numbered pins for a game's goals. */
import type { JSX } from 'preact';
import { type Goal, labelOf } from '../../game/game.ts';
import type { LatLon } from '../../geo/position.ts';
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
