/** Writes SVG in millimetres. It uses attributes and no styles, so that it passes a strict security policy. */
import type { Point } from '../../geo/polygon.ts';
import { escaped } from '../files/xml.ts';

export type Attributes = Record<string, string | number | undefined>;

export interface Rectangle {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** Their greys differ too, for a printer with black alone. */
export const INKS = {
  purple: '#92168f',
  black: '#111111',
  white: '#ffffff',
  unmapped: '#eef0dc',
  open: '#ffcc66',
  field: '#ffe3a8',
  private: '#b4bf62',
  paved: '#f0d9c0',
  traffic: '#d9a877',
  building: '#a0a0a0',
  canopy: '#d2d2d2',
  water: '#a8dff7',
  blue: '#0086c9',
  hedge: '#2f8f3c',
  brown: '#b8591a',
};

const letters = new Intl.Segmenter();
/** In ems. They err on the wide side, since the reader's fonts are not known. */
const WIDTHS = { wide: 1.05, capital: 0.7, narrow: 0.33, other: 0.57 };
const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Extended_Pictographic}\uff00-\uffef]/u;

function short(value: string | number): string {
  return typeof value === 'number' ? String(Math.round(value * 100) / 100) : escaped(value);
}

export function node(name: string, attributes: Attributes, ...children: string[]): string {
  const list = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${short(value)}"`,
  );
  return children.length > 0 ? `<${name}${list.join('')}>${children.join('')}</${name}>` : `<${name}${list.join('')}/>`;
}

export function pathData(lines: Point[][]): string {
  return lines.map((line) => `M${line.map(([x, y]) => `${short(x)} ${short(y)}`).join(' ')}`).join('');
}

export function strokes(lines: Point[][], stroke: string, width: number, more: Attributes = {}): string {
  return lines.length > 0
    ? node('path', { d: pathData(lines), fill: 'none', stroke, 'stroke-width': width, ...more })
    : '';
}

export function text(words: string, [x, y]: Point, size: number, more: Attributes = {}): string {
  return node('text', { x, y, 'font-size': size, ...more }, escaped(words));
}

function emsOf(letter: string): number {
  if (WIDE.test(letter)) return WIDTHS.wide;
  if (/[\p{Lu}mw]/u.test(letter)) return WIDTHS.capital;
  return /[ .,:;'’ilj]/.test(letter) ? WIDTHS.narrow : WIDTHS.other;
}

/** Breaks at spaces, or between letters in a script without them. What does not fit the last line ends in an ellipsis. */
export function wrapped(words: string, width: number, size: number, mostLines = Infinity): string[] {
  const lines: string[][] = [[]];
  const isFull = (line: string[]): boolean => size * line.reduce((sum, letter) => sum + emsOf(letter), 0) > width;
  for (const { segment } of letters.segment(words.replace(/\s+/g, ' ').trim())) {
    const line = lines[lines.length - 1];
    line.push(segment);
    if (!isFull(line) || line.length === 1) continue;
    if (lines.length === mostLines) {
      lines[lines.length - 1] = [line.slice(0, -2).join('').trimEnd(), '…'];
      break;
    }
    const space = line.lastIndexOf(' ');
    lines.push(line.splice(space > 0 ? space + 1 : -1));
  }
  return lines.map((line) => line.join('').trim());
}
