/** Turns drags, pinches and the wheel on an element into moves of the camera. */
import { RADIANS_PER_DEGREE } from '../geo/position.ts';
import type { Orbit } from '../render/camera.ts';

export interface Steerable {
  orbit: Orbit;
  /** In CSS pixels from the element's top left corner. */
  tap(x: number, y: number): void;
}

const DEGREES_PER_PIXEL = 0.3;
const ZOOM_PER_WHEEL_PIXEL = 0.0015;
const PIXELS_PER_WHEEL_LINE = 30;
/** A touch that moves less than this is a tap. */
const TAP_PIXELS = 10;

/** One finger orbits. Two pinch and look around, as does a drag with the right button or with Shift. */
export function attachGestures(element: HTMLElement, target: Steerable, signal: AbortSignal): void {
  const pointers = new Map<number, [number, number]>();
  let travel = 0;

  const zoom = (factor: number): void => {
    target.orbit = { ...target.orbit, distanceMetres: target.orbit.distanceMetres * factor };
  };
  const slide = (dx: number, dy: number): void => {
    const { orbit } = target;
    const metres = (1.2 * orbit.distanceMetres) / element.clientHeight;
    const [right, ahead] = [-dx * metres, (dy * metres) / Math.max(0.4, Math.sin(orbit.pitch * RADIANS_PER_DEGREE))];
    const [sin, cos] = [Math.sin(orbit.bearing * RADIANS_PER_DEGREE), Math.cos(orbit.bearing * RADIANS_PER_DEGREE)];
    target.orbit = {
      ...orbit,
      east: orbit.east + right * cos + ahead * sin,
      north: orbit.north - right * sin + ahead * cos,
    };
  };
  const listen = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => element.addEventListener(name, listener, { signal, passive: false });

  element.style.touchAction = 'none';
  listen('pointerdown', (event) => {
    element.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    travel = pointers.size > 1 || event.button > 0 ? Infinity : 0;
  });
  listen('pointermove', (event) => {
    const last = pointers.get(event.pointerId);
    if (!last) return;
    const [dx, dy] = [event.clientX - last[0], event.clientY - last[1]];
    const other = [...pointers.values()].find((pointer) => pointer !== last);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
    travel += Math.hypot(dx, dy);
    if (other) {
      const gap = (x: number, y: number): number => Math.max(1, Math.hypot(x - other[0], y - other[1]));
      zoom(gap(...last) / gap(event.clientX, event.clientY));
      slide(dx / 2, dy / 2);
    } else if (event.shiftKey || event.buttons > 1) slide(dx, dy);
    else {
      const { orbit } = target;
      target.orbit = {
        ...orbit,
        bearing: orbit.bearing + dx * DEGREES_PER_PIXEL,
        pitch: orbit.pitch + dy * DEGREES_PER_PIXEL,
      };
    }
  });
  listen('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && travel < TAP_PIXELS) target.tap(event.offsetX, event.offsetY);
  });
  listen('pointercancel', (event) => pointers.delete(event.pointerId));
  listen('contextmenu', (event) => event.preventDefault());
  listen('wheel', (event) => {
    event.preventDefault();
    zoom(Math.exp(event.deltaY * (event.deltaMode > 0 ? PIXELS_PER_WHEEL_LINE : 1) * ZOOM_PER_WHEEL_PIXEL));
  });
}
