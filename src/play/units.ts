/** Distances in the player's units. Whatever is rendered with them follows the setting. */
import { signal } from '@preact/signals';
import type { Settings } from './saves/format.ts';

export interface Unit {
  name: string;
  metres: number;
}

const FOOT = { name: 'ft', metres: 0.3048 };
const MILE = { name: 'mi', metres: 1609.344 };
const METRE = { name: 'm', metres: 1 };

const SYSTEMS = {
  metric: { short: METRE, long: { name: 'km', metres: 1000 }, height: METRE },
  american: { short: FOOT, long: MILE, height: FOOT },
  british: { short: { name: 'yd', metres: 0.9144 }, long: MILE, height: FOOT },
};

export type Units = typeof SYSTEMS.metric;

export const units = signal<Units>(SYSTEMS.metric);

export function unitsFor(choice: Settings['units'], language: string): Units {
  if (choice === 'metric') return SYSTEMS.metric;
  if (/-GB\b/i.test(language)) return SYSTEMS.british;
  return choice === 'imperial' || /-(US|LR|MM)\b/i.test(language) ? SYSTEMS.american : SYSTEMS.metric;
}

export function wholeText(metres: number, unit = units.value.short): string {
  return `${Math.round(metres / unit.metres)} ${unit.name}`;
}

export function heightText(metres: number): string {
  return wholeText(metres, units.value.height);
}

export function distanceText(metres: number): string {
  const { short, long } = units.value;
  if (metres / short.metres < 999.5) return wholeText(metres);
  const count = metres / long.metres;
  return `${count.toFixed(count < 99.95 ? 1 : 0)} ${long.name}`;
}

/** A round length for a scale bar, as near under a length as may be. */
export function roundLength(mostMetres: number): number {
  const { short, long } = units.value;
  const roundIn = ({ metres }: Unit, most: number): number => {
    const decade = metres * 10 ** Math.floor(Math.log10(most / metres));
    return decade * ([5, 2].find((step) => step * decade <= most) ?? 1);
  };
  const inLong = roundIn(long, mostMetres);
  return inLong > 999.5 * short.metres
    ? inLong
    : roundIn(short, Math.min(999 * short.metres, Math.max(short.metres, mostMetres)));
}

/** The rules write their notes in metres, for programs too. Names stand in quotes there, and stay as they are. */
export function inUnits(note: string): string {
  if (units.value === SYSTEMS.metric) return note;
  return note.replace(/“[^”]*”|\b(\d+(?:\.\d+)?) (k?m)(?![\w/])/g, (found, count, unit) =>
    count ? distanceText(count * (unit === 'km' ? 1000 : 1)) : found,
  );
}
