/** The one parser for colours in map tags. */
import NAMED_COLOURS from 'color-name';

/** Mappers write these, though CSS does not know them. */
const OTHER_NAMES: Record<string, string> = {
  lightbrown: '#b5835a',
  darkbrown: '#5c4033',
  lightred: '#e8857a',
  cream: '#fffdd0',
  sand: '#d9c49a',
  ochre: '#cc9a42',
  terracotta: '#c4664a',
};

/** Reads `#abc`, `#aabbcc`, `aabbcc`, `white` or `Light_Grey` as `#rrggbb`. Of a list, the first counts. */
export function parseColour(value: string | undefined): string | undefined {
  if (value === undefined) return undefined;
  const text = value
    .split(';')[0]
    .toLowerCase()
    .replace(/[\s_-]/g, '');
  if (/^#?[\da-f]{6}$/.test(text)) return `#${text.slice(-6)}`;
  if (/^#[\da-f]{3}$/.test(text)) return text.replace(/\w/g, '$&$&');
  if (Object.hasOwn(OTHER_NAMES, text)) return OTHER_NAMES[text];
  if (!Object.hasOwn(NAMED_COLOURS, text)) return undefined;
  const channels = NAMED_COLOURS[text as keyof typeof NAMED_COLOURS];
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}
