/** The one parser for lengths and counts in map tags. */

const METRES_PER_FOOT = 0.3048;
const DECIMAL = String.raw`(\d+(?:[.,]\d*)?|[.,]\d+)`;
const PLAIN_NUMBER = /^\d+(\.\d+)?$/;
const WITH_UNIT = new RegExp(`^${DECIMAL} ?([a-zа-я]*)\\.?$`);
const FEET_AND_INCHES = new RegExp(`^(?:${DECIMAL} ?(?:'|ft|feet|foot))? ?(?:${DECIMAL} ?(?:"|''|in|inch|inches)?)?$`);

const METRES_PER_UNIT = new Map([
  ...['', 'm', 'м', 'meter', 'meters', 'metre', 'metres'].map((unit) => [unit, 1] as const),
  ['cm', 0.01],
  ['km', 1000],
]);

function decimal(text: string | undefined): number {
  return Number(text?.replace(',', '.') ?? 0);
}

/** Of a list such as `12;15`, the first counts. */
function normalised(value: string): string {
  return value
    .split(';')[0]
    .toLowerCase()
    .replace(/[′’]/g, "'")
    .replace(/[″”]/g, '"')
    .replace(/\s+/g, ' ')
    .replace(/^ ?~? ?| $/g, '');
}

/** Reads `12`, `12 m`, `12,5`, `40 ft` or `15'3"`. Anything else, and anything above `maxMetres`, is no length. */
export function parseMetres(value: string | undefined, maxMetres: number): number | undefined {
  if (value === undefined) return undefined;
  if (PLAIN_NUMBER.test(value)) return Number(value) <= maxMetres ? Number(value) : undefined;
  const text = normalised(value);
  if (text === '') return undefined;
  const metric = WITH_UNIT.exec(text);
  const scale = metric ? METRES_PER_UNIT.get(metric[2]) : undefined;
  const imperial = FEET_AND_INCHES.exec(text);
  let metres = NaN;
  if (metric && scale) metres = decimal(metric[1]) * scale;
  else if (imperial) metres = (decimal(imperial[1]) + decimal(imperial[2]) / 12) * METRES_PER_FOOT;
  return metres <= maxMetres ? metres : undefined;
}

/** Reads a number without a unit, from 0 to `max`. */
export function parseCount(value: string | undefined, max: number): number | undefined {
  const match = value === undefined ? undefined : WITH_UNIT.exec(normalised(value));
  return match?.[2] === '' && decimal(match[1]) <= max ? decimal(match[1]) : undefined;
}
