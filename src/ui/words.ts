/** How distances and times are written, everywhere. */

export { clockText } from '../game/runs/clock.ts';
export { distanceText } from '../play/units.ts';

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function dateText(ms: number): string {
  return new Date(ms).toLocaleString(undefined, { day: 'numeric', month: 'short', hour: 'numeric', minute: '2-digit' });
}
