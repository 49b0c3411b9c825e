/** Reads the conditions of access, such as `no @ (2026 Mar 1-2026 Oct 15); yes @ (08:00-20:00)`. */

/** A `while` lasts days or more, `hours` come and go within a day, and `never` concerns no walker from today on. */
export type Span = 'while' | 'hours' | 'never';

export interface Condition {
  value: string;
  span: Span;
}

const MONTHS = 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ');
const DATE = new RegExp(`(\\d{4})(?:[- ]+(${MONTHS.join('|')}|\\d\\d(?!\\d))(?:[- ]+(\\d\\d?)(?![\\d:]))?)?`, 'g');
const SEASON = new RegExp(`\\b(${MONTHS.join('|')}|winter|summer|spring|autumn|easter|week|snow)`);
const FOR_VEHICLES = /\b(weight|length|width|height|axleload|occupants|fuel)\b/;
const LONGEST_VALUE = 255;

/** The end of the last day that a text names with its year. Infinity if it names none, or goes on after it. */
export function lastDayOf(text: string): number {
  const last = [...text.matchAll(DATE)].at(-1);
  if (!last || /^\s*(\+|-\s*\)?$)/.test(text.slice(last.index + last[0].length))) return Infinity;
  const [, year, month, day] = last;
  const isOpenEnded = month === undefined || SEASON.test(text.slice(last.index + last[0].length));
  // `2026 Nov-Mar` ends in the year after.
  if (isOpenEnded) return Date.UTC(Number(year) + (month === undefined ? 1 : 2), 0);
  const number = MONTHS.includes(month) ? MONTHS.indexOf(month) : Number(month) - 1;
  return day ? Date.UTC(Number(year), number, Number(day) + 1) : Date.UTC(Number(year), number + 1);
}

function spanOf(text: string, todayMs: number): Span {
  if (FOR_VEHICLES.test(text) || lastDayOf(text) <= todayMs) return 'never';
  const hasHours = /\d:\d\d|sunset|sunrise|dusk|dawn|night/.test(text);
  return !hasHours && (SEASON.test(text) || /\d{4}/.test(text)) ? 'while' : 'hours';
}

export function parseConditions(text: string | undefined, todayMs: number): Condition[] {
  if (!text) return [];
  const parts = text
    .slice(0, LONGEST_VALUE)
    .toLowerCase()
    .matchAll(/([a-z_]+)\s*@\s*(\([^)]*\)?|[^;]*)/g);
  return [...parts].map(([, value, condition]) => ({ value, span: spanOf(condition, todayMs) }));
}
