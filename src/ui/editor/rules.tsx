/** A draft's kind, its time limit, and where it starts and finishes. */
import type { JSX } from 'preact';
import { type CourseKind, isLoop, SCORE } from '../../game/game.ts';
import { useApp } from '../app.ts';
import { Button, Choice, NumberField } from '../parts/controls.tsx';
import type { Draft } from './draft.ts';

const KINDS: Record<CourseKind, string> = { free: 'Any order', fixed: 'Fixed order', score: 'Score' };
const SHAPES = { loop: 'A loop', apart: 'Apart', none: 'Anywhere' };

export function Rules({ draft }: { draft: Draft }): JSX.Element {
  const { walker, notices } = useApp();
  const { ends, score } = draft.plan;
  const reshape = async (shape: keyof typeof SHAPES): Promise<void> => {
    const start = ends?.start ?? walker.position.peek();
    draft.awaited.value = shape === 'apart' ? 'finish' : undefined;
    await draft.change({ ends: shape === 'none' ? undefined : { start, finish: start } });
  };
  const shape = !ends ? 'none' : isLoop(ends) && draft.awaited.value !== 'finish' ? 'loop' : 'apart';
  const awaitStart = (): void => {
    draft.awaited.value = 'start';
  };
  return (
    <>
      <Choice
        label="Kind"
        options={KINDS}
        value={draft.kind}
        onChange={(kind) => notices.attempt(() => draft.setKind(kind))}
      />
      {score && (
        <div class="grid">
          <NumberField
            label="Time limit, min"
            least={1}
            most={SCORE.mostMinutes}
            value={score.minutes}
            onChange={(minutes) => draft.setScore({ minutes })}
          />
          <NumberField
            label="Penalty a minute"
            least={0}
            most={SCORE.mostPoints}
            value={score.penalty}
            onChange={(penalty) => draft.setScore({ penalty })}
          />
        </div>
      )}
      <Choice
        label="Start and finish"
        options={SHAPES}
        value={shape}
        onChange={(next) => notices.attempt(() => reshape(next))}
      />
      {ends && (
        <Button icon="start" onPress={awaitStart}>
          Choose the start on the map
        </Button>
      )}
    </>
  );
}
