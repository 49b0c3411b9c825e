/** All of a sheet that is not the map: its title, key, scale bar, descriptions, warnings and QR code. */
import { encode } from 'uqr';
import type { Point } from '../../geo/polygon.ts';
import { difficultyOf } from '../course/difficulty.ts';
import { toFragment } from '../files/link.ts';
import { type Game, isLoop, kindOf, labelOf } from '../game.ts';
import { hazardLines } from '../hazards.ts';
import { type Layout, SIZES, scaleText } from './layout.ts';
import { circleAt, printedOrder, triangleAt } from './overprint.ts';
import { INKS, node, type Rectangle, strokes, text, wrapped } from './svg.ts';

const FONT = { title: 6, summary: 3.1, row: 2.7, longRow: 1.9, small: 2.2 };
const BAR = { mostMm: 44, metres: [2000, 1000, 500, 400, 200, 100, 40, 20] };
/** A phone reads a QR code whose squares are no smaller than this, which holds so many bytes in the room that there is. */
const QR_BYTES = { easy: 1100, most: 2953 };
const KEY: [string, string][] = [
  [INKS.open, 'Open'],
  [INKS.white, 'Wood'],
  [INKS.paved, 'Paved'],
  [INKS.traffic, 'Main road'],
  [INKS.building, 'Building'],
  [INKS.water, 'Water'],
  [INKS.private, 'Private'],
  [INKS.unmapped, 'Not mapped'],
];

export function rowCountOf({ goals, ends }: Game): number {
  return goals.length + (ends ? 2 : 0);
}

function rulesOf(game: Game): string {
  const { goals, score } = game;
  if (score) return `Score, ${score.minutes} minutes, ${score.penalty} points off for each minute late`;
  if (kindOf(game) === 'fixed') return 'In order';
  return goals.some((goal) => goal.after?.length) ? 'Any order, but see the descriptions' : 'Any order';
}

export function header(game: Game, { width }: Layout): string {
  const { title, goals, lengthMetres, ends, hazards } = game;
  const { margin } = SIZES;
  const facts = [
    `${goals.length} ${goals.length === 1 ? 'control' : 'controls'}`,
    rulesOf(game),
    `${(lengthMetres / 1000).toFixed(1)} km${ends && isLoop(ends) ? ' loop' : ''}`,
    hazards?.climbMetres ? `${hazards.climbMetres} m of climb` : '',
    difficultyOf(game),
  ];
  return (
    text(wrapped(title, (width - 2 * margin) / 1.1, FONT.title, 1)[0], [margin, margin + 5], FONT.title, {
      'font-weight': 'bold',
    }) + text(facts.filter(Boolean).join(' · '), [margin, margin + 10.5], FONT.summary)
  );
}

/** Under the map: the scale with its bar, the colours, and the credit. */
export function key({ map, scale }: Layout, contourMetres: number | undefined, credits: string[]): string {
  const top = map.y + map.height;
  const metres =
    BAR.metres.find((length) => (1000 * length) / scale <= BAR.mostMm) ?? BAR.metres[BAR.metres.length - 1];
  const length = (1000 * metres) / scale;
  const bar = { x: map.x, y: top + 2, width: length, height: 1.2, stroke: INKS.black, 'stroke-width': 0.15 };
  const facts = [scaleText(scale), contourMetres && `contours ${contourMetres} m`, 'true north']
    .filter(Boolean)
    .join(' · ');
  let left = map.x;
  const swatches = KEY.map(([fill, words]) => {
    const x = left;
    left += 6.5 + 1.2 * words.length;
    return (
      node('rect', { x, y: top + 5.2, width: 3.4, height: 2.4, fill, stroke: INKS.black, 'stroke-width': 0.1 }) +
      text(words, [x + 4.2, top + 7.2], FONT.small)
    );
  });
  return [
    node('rect', { id: 'scale-bar', ...bar, fill: INKS.white }),
    ...[0, 2].map((quarter) =>
      node('rect', { ...bar, x: map.x + (quarter * length) / 4, width: length / 4, fill: INKS.black }),
    ),
    text(`${metres} m`, [map.x + length + 1.5, top + 3.5], FONT.row),
    text(facts, [map.x + map.width, top + 3.8], FONT.summary, { 'text-anchor': 'end', 'font-weight': 'bold' }),
    ...swatches,
    text('× Keep out   ! Take care', [left, top + 7.2], FONT.small, {
      fill: INKS.purple,
      'font-weight': 'bold',
      'xml:space': 'preserve',
    }),
    ...wrapped(`Made with Wildwalk. Map: ${credits.join(', ')}`, map.width, FONT.longRow, 2).map((line, i) =>
      text(line, [map.x, top + 10.3 + 2.1 * i], FONT.longRow),
    ),
  ].join('\n');
}

/** A long one takes two lines of smaller type. */
function description(words: string, [x, top]: Point, width: number): string {
  const [line, more] = wrapped(words, width, FONT.row, 2);
  if (more === undefined) return text(line, [x, top + 3.15], FONT.row);
  const lines = wrapped(words, width, FONT.longRow, 2);
  return lines.map((part, i) => text(part, [x, top + (lines.length === 1 ? 2.9 : 1.9 + 2 * i)], FONT.longRow)).join('');
}

export function descriptions(game: Game, { descriptions: frame }: Layout): string {
  const order = printedOrder(game);
  const symbol = { fill: 'none', stroke: INKS.purple, 'stroke-width': 0.25 };
  const controls = order.map((goal, i) => {
    const { after = [], points } = game.goals[goal];
    const rule =
      kindOf(game) !== 'fixed' && after.length > 0
        ? `After ${after.map((earlier) => order.indexOf(earlier) + 1).join(', ')}: `
        : '';
    const mark = ([x, y]: Point): string =>
      text(String(i + 1), [x, y + 1], FONT.row, { 'text-anchor': 'middle', 'font-weight': 'bold' });
    return { mark, words: rule + labelOf(game.goals[goal]), points };
  });
  const start = {
    mark: ([x, y]: Point) => node('g', symbol, triangleAt([x, y + 0.4], 3.2)),
    words: 'Start',
    points: undefined,
  };
  const finish = {
    mark: (at: Point) => node('g', symbol, circleAt(at, 2), circleAt(at, 3.2)),
    words: 'Finish',
    points: undefined,
  };
  const rows = game.ends ? [start, ...controls, finish] : controls;
  const perColumn = Math.ceil(rows.length / frame.columns);
  const width = frame.width / frame.columns;
  const [markWidth, pointsWidth] = [6, game.score ? 7 : 0];
  const cells = rows.map(({ mark, words, points }, i) => {
    const [x, y] = [frame.x + Math.floor(i / perColumn) * width, frame.y + (i % perColumn) * SIZES.row];
    return [
      node('rect', { x, y, width, height: SIZES.row, fill: 'none', stroke: INKS.black, 'stroke-width': 0.15 }),
      strokes(
        [
          [
            [x + markWidth, y],
            [x + markWidth, y + SIZES.row],
          ],
        ],
        INKS.black,
        0.15,
      ),
      mark([x + markWidth / 2, y + SIZES.row / 2]),
      description(words, [x + markWidth + 1, y], width - markWidth - pointsWidth - 2),
      points === undefined
        ? ''
        : text(String(points), [x + width - 1, y + 3.15], FONT.row, { 'text-anchor': 'end', 'font-weight': 'bold' }),
    ].join('');
  });
  return node('g', { id: 'descriptions' }, ...cells);
}

/** The type shrinks until all fits: no warning is cut off. */
export function notes({ hazards, stepFree }: Game, frame: Rectangle): string {
  const words = [
    'Watch for traffic, and keep to public ways. A map can be wrong: trust what you see.',
    ...(hazards ? hazardLines(hazards) : ['This course has not been checked against the map.']),
    ...(stepFree ? ['It is step-free, as far as the map tells.'] : []),
  ].join(' ');
  let size = FONT.row;
  while (1.25 * size * wrapped(words, frame.width, size).length > frame.height) size *= 0.95;
  return wrapped(words, frame.width, size)
    .map((line, i) => text(line, [frame.x, frame.y + size * (0.8 + 1.25 * i)], size))
    .join('');
}

/** The fullest link that makes a code which is easy to read, and else the leanest. All give the same course. */
export function linkOf(game: Game, address: string): string {
  const lean = { ...game, rating: difficultyOf(game), costs: undefined };
  const links = [game, lean, { ...lean, hazards: undefined }].map((version) => address + toFragment({ game: version }));
  return links.find((link) => link.length <= QR_BYTES.easy) ?? links[links.length - 1];
}

/** Nothing for a course that is too large for one. Without the app's address, only the app's own scanner reads it. */
export function qrCode(link: string, { x, y, width }: Rectangle): string | undefined {
  if (new TextEncoder().encode(link).length > QR_BYTES.most) return undefined;
  const { data, size } = encode(link, { ecc: 'L', border: 3 });
  const runs = data.flatMap((row, top) =>
    [...row.map(Number).join('').matchAll(/1+/g)].map(
      ({ index, 0: run }) => `M${index} ${top}h${run.length}v1h-${run.length}z`,
    ),
  );
  const caption = link.startsWith('#') ? 'Wildwalk: Courses, Open a link' : 'Scan to play this course';
  return (
    node(
      'svg',
      { id: 'qr', x, y, width, height: width, viewBox: `0 0 ${size} ${size}` },
      node('path', { d: runs.join(''), fill: '#000000' }),
    ) + text(caption, [x + width / 2, y + width + 2.4], FONT.small, { 'text-anchor': 'middle' })
  );
}
