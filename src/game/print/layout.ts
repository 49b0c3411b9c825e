/** Lays a sheet out, and finds the scale and the way round at which the course fits it. Lengths are millimetres. */
import type { Rectangle } from './svg.ts';

export const PAPERS = { a4: [210, 297], a3: [297, 420], letter: [215.9, 279.4] } as const;
export type Paper = keyof typeof PAPERS;

export const SCALE_RANGE = { least: 500, most: 100_000 };
const SCALES = [
  2000, 2500, 3000, 4000, 5000, 6000, 7500, 10_000, 12_500, 15_000, 20_000, 25_000, 30_000, 40_000, 50_000, 75_000,
  100_000,
];

export const SIZES = { margin: 8, header: 13, key: 14, gap: 3, row: 4.4, qr: 46, notes: 20, sidePanel: 74, column: 68 };
/** From the outermost stop to the map's edge: room for its circle and its number. */
const CLEARANCE = 9;

export interface Layout {
  width: number;
  height: number;
  scale: number;
  map: Rectangle;
  descriptions: Rectangle & { columns: number };
  notes: Rectangle;
  qr: Rectangle;
}

type Frames = Omit<Layout, 'scale'>;

function upright([width, height]: readonly number[], rows: number): Frames {
  const { margin, header, key, gap, row, qr, notes, column } = SIZES;
  const panelWidth = width - 2 * margin - qr - gap;
  const columns = Math.floor(panelWidth / column);
  const listHeight = Math.ceil(rows / columns) * row;
  const panelTop = height - margin - Math.max(qr + gap, listHeight + gap + notes);
  return {
    width,
    height,
    map: { x: margin, y: margin + header, width: width - 2 * margin, height: panelTop - key - margin - header },
    descriptions: { x: margin, y: panelTop, width: panelWidth, height: listHeight, columns },
    notes: {
      x: margin,
      y: panelTop + listHeight + gap,
      width: panelWidth,
      height: height - margin - panelTop - listHeight - gap,
    },
    qr: { x: width - margin - qr, y: panelTop, width: qr, height: qr },
  };
}

/** Nothing where the descriptions do not fit beside the map. */
function sideways([height, width]: readonly number[], rows: number): Frames[] {
  const { margin, header, key, gap, row, qr, notes, sidePanel } = SIZES;
  const [left, top, qrTop] = [width - margin - sidePanel, margin + header, height - margin - qr - gap];
  const notesTop = top + rows * row + gap;
  if (qrTop - notesTop < 2 * notes) return [];
  return [
    {
      width,
      height,
      map: { x: margin, y: top, width: left - gap - margin, height: height - margin - key - top },
      descriptions: { x: left, y: top, width: sidePanel, height: rows * row, columns: 1 },
      notes: { x: left, y: notesTop, width: sidePanel, height: qrTop - notesTop },
      qr: { x: left + (sidePanel - qr) / 2, y: qrTop, width: qr, height: qr },
    },
  ];
}

export function scaleText(scale: number): string {
  return `1:${scale.toLocaleString('en')}`;
}

/** For a course of so many metres east and north, and so many descriptions. Without a scale, the largest that fits. */
export function layoutOf(paper: Paper, [eastMetres, northMetres]: number[], rows: number, scale?: number): Layout {
  if (!Object.hasOwn(PAPERS, paper))
    throw new Error(`The paper is one of ${Object.keys(PAPERS).join(', ')}, not ${paper}`);
  if (scale !== undefined && !(scale >= SCALE_RANGE.least && scale <= SCALE_RANGE.most))
    throw new Error(
      `The scale is from ${scaleText(SCALE_RANGE.least)} to ${scaleText(SCALE_RANGE.most)}, not 1:${scale}`,
    );
  const choices = [upright(PAPERS[paper], rows), ...sideways(PAPERS[paper], rows)];
  const fitAt = (denominator: number): Layout[] =>
    choices
      .filter(({ map }) => (1000 * eastMetres) / denominator <= map.width - 2 * CLEARANCE)
      .filter(({ map }) => (1000 * northMetres) / denominator <= map.height - 2 * CLEARANCE)
      .map((frames) => ({ ...frames, scale: denominator }));
  const [largest] = SCALES.flatMap(fitAt);
  const [layout] = scale === undefined ? [largest] : fitAt(scale);
  if (layout) return layout;
  const name = paper === 'letter' ? 'Letter' : paper.toUpperCase();
  if (!largest) throw new Error(`The course is too wide for ${name} at any scale`);
  throw new Error(
    `The course does not fit ${name} at ${scaleText(scale ?? 0)}. It does at ${scaleText(largest.scale)}`,
  );
}
