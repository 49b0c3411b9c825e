/** Simulated walking, by joystick or keyboard. Ahead is wherever the camera looks. */
import { useSignal } from '@preact/signals';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { type App, useApp } from '../app.ts';

/** By the key's place on the keyboard, whatever letter it bears: to the right, and ahead. */
const KEYS: Record<string, [number, number]> = {
  KeyW: [0, 1],
  ArrowUp: [0, 1],
  KeyS: [0, -1],
  ArrowDown: [0, -1],
  KeyA: [-1, 0],
  ArrowLeft: [-1, 0],
  KeyD: [1, 0],
  ArrowRight: [1, 0],
};
const SHIFT_SPEED = 4;
const KNOB_TRAVEL_PIXELS = 36;

/** Steers until the function that it gives is called, and turns with the camera meanwhile. */
function steer({ scene, walker }: App, right: number, ahead: number): () => void {
  const stop = scene.orbit.subscribe(({ bearing }) => {
    const angle = scene.isFlat.peek() ? 0 : bearing * RADIANS_PER_DEGREE;
    walker.steer(right * Math.cos(angle) + ahead * Math.sin(angle), ahead * Math.cos(angle) - right * Math.sin(angle));
  });
  return () => {
    stop();
    walker.steer(0, 0);
  };
}

export function attachKeyboard(app: App): void {
  const held = new Set<string>();
  let release: (() => void) | undefined;
  const update = (speed: number): void => {
    release?.();
    const [right, ahead] = [0, 1].map((axis) => Math.sign([...held].reduce((sum, code) => sum + KEYS[code][axis], 0)));
    const length = Math.hypot(right, ahead);
    release = length > 0 ? steer(app, (right * speed) / length, (ahead * speed) / length) : undefined;
  };
  const onKey = (event: KeyboardEvent): void => {
    const isTaken =
      event.ctrlKey || event.metaKey || event.altKey || (event.target as Element).closest?.('input, select, dialog');
    if (event.type === 'keyup') held.delete(event.code);
    else if (event.code in KEYS && !isTaken) {
      held.add(event.code);
      event.preventDefault();
    }
    update(event.shiftKey ? SHIFT_SPEED : 1);
  };
  addEventListener('keydown', onKey);
  addEventListener('keyup', onKey);
  addEventListener('blur', () => {
    held.clear();
    update(1);
  });
}

export function Joystick(): JSX.Element {
  const app = useApp();
  const knob = useSignal<[number, number] | undefined>(undefined);
  const [x, y] = knob.value ?? [0, 0];
  useEffect(() => (x || y ? steer(app, x, -y) : undefined), [app, x, y]);
  const follow = (event: PointerEvent): void => {
    const pad = event.currentTarget as HTMLElement;
    if (event.type === 'pointerdown') pad.setPointerCapture(event.pointerId);
    else if (!knob.value) return;
    const { left, top, width, height } = pad.getBoundingClientRect();
    const [dx, dy] = [event.clientX - left - width / 2, event.clientY - top - height / 2];
    const length = Math.max(KNOB_TRAVEL_PIXELS, Math.hypot(dx, dy));
    knob.value = [dx / length, dy / length];
  };
  const letGo = (): void => {
    knob.value = undefined;
  };
  return (
    <div
      class="joystick"
      role="application"
      aria-label="Joystick. The arrow keys walk too."
      onPointerDown={follow}
      onPointerMove={follow}
      onPointerUp={letGo}
      onPointerCancel={letGo}
    >
      <span style={{ translate: `${x * KNOB_TRAVEL_PIXELS}px ${y * KNOB_TRAVEL_PIXELS}px` }} />
    </div>
  );
}
