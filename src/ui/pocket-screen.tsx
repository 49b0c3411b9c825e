/** The black screen of pocket mode. Only one finger's slide along the track ends it, which a pocket does not manage. */
import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { useApp } from './app.ts';
import { Icon } from './parts/icon.tsx';

/** The finger may stray this far above or below where it came down. */
const SLIDE = { pixels: 200, strayPixels: 50 };

const LEGEND = [
  ['Ahead', 'one high note, one short buzz'],
  ['Left', 'two falling notes, two buzzes'],
  ['Right', 'three rising notes, three buzzes'],
  ['Behind', 'one low note, one long buzz'],
  ['No GPS', 'a trill, two long buzzes'],
];

function Slider({ onDone }: { onDone(): void }): JSX.Element {
  const start = useRef<{ x: number; y: number }>(undefined);
  const slid = useSignal(0);
  const reset = (): void => {
    start.current = undefined;
    slid.value = 0;
  };
  useLayoutEffect(() => {
    const onSecondFinger = (event: PointerEvent): unknown => event.isPrimary || reset();
    addEventListener('pointerdown', onSecondFinger);
    return () => removeEventListener('pointerdown', onSecondFinger);
  }, []);
  const grab = (event: PointerEvent): void => {
    (event.currentTarget as Element).setPointerCapture(event.pointerId);
    start.current = { x: event.clientX, y: event.clientY };
  };
  const move = ({ clientX, clientY }: PointerEvent): void => {
    if (!start.current || Math.abs(clientY - start.current.y) > SLIDE.strayPixels) reset();
    else slid.value = Math.min(SLIDE.pixels, Math.max(0, clientX - start.current.x));
  };
  return (
    <div class="slider">
      <button
        type="button"
        class="round"
        aria-label="Leave pocket mode"
        style={{ translate: `${slid.value}px` }}
        onPointerDown={grab}
        onPointerMove={move}
        onPointerUp={() => (slid.value === SLIDE.pixels ? onDone() : reset())}
        onPointerCancel={reset}
        // A keyboard or a screen reader presses without a pointer.
        onClick={({ detail }) => detail === 0 && onDone()}
      >
        <Icon name="arrow" turn={90} />
      </button>
      Slide to return
    </div>
  );
}

export function PocketScreen(): JSX.Element {
  const { pocket, nearest, walker, race } = useApp();
  const leave = (): void => {
    pocket.isOn.value = false;
  };
  return (
    <main class="pocket" onContextMenu={(event) => event.preventDefault()}>
      <div class="pocket-help">
        <h2>Pocket mode</h2>
        <p>
          {nearest.value
            ? 'As you walk, you hear where your walk leads on, or where the nearest goal or item lies as the crow flies. Keep to the ways, and watch for traffic.'
            : 'There is nothing to guide you to. Start a quest, a daily walk or a race first.'}
        </p>
        <dl>
          {LEGEND.flatMap(([direction, signs]) => [<dt key={direction}>{direction}</dt>, <dd key={signs}>{signs}</dd>])}
        </dl>
        <p>Do not lock the phone, and leave silent mode off.</p>
      </div>
      {walker.wakeLock.value !== 'held' && !walker.isSimulated && (
        <p role="status">The screen may lock, and then Wildwalk cannot follow you.</p>
      )}
      {race.isOn.value && race.run.value?.sharing && <p>● This run is shared with the server.</p>}
      <Slider onDone={leave} />
    </main>
  );
}
