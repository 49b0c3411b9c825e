/** A course as a sheet to print: an SVG in millimetres, at a true scale. */
import { boxCentre, boxOfPositions, metresBetween } from '../../geo/position.ts';
import type { MapData } from '../../map/sources/open.ts';
import { escaped } from '../files/xml.ts';
import { type Game, stopsOf } from '../game.ts';
import { baseMap } from './base-map.ts';
import { contoursOf } from './contours.ts';
import { layoutOf, type Paper } from './layout.ts';
import { descriptions, header, key, linkOf, notes, qrCode, rowCountOf } from './margins.ts';
import { northLines, overprint } from './overprint.ts';
import { projectionOf } from './projection.ts';
import { INKS, node } from './svg.ts';

export interface PrintOptions {
  /** A4, unless told. */
  paper?: Paper;
  /** Such as 5000. Unless told, the largest usual one that fits. */
  scale?: number;
  /** Of the app, for the QR code. */
  address?: string;
  /** A short link to the course, for the QR code in place of the course itself. */
  link?: string;
}

export interface PrintedSheet {
  svg: string;
  widthMm: number;
  heightMm: number;
  scale: number;
  notes: string[];
}

const FONTS = "Arial, Helvetica, 'Noto Sans', sans-serif";

export async function printCourse(
  { map, elevation }: MapData,
  game: Game,
  { paper = 'a4', scale, address = '', link }: PrintOptions = {},
  signal?: AbortSignal,
): Promise<PrintedSheet> {
  const bounds = boxOfPositions([...stopsOf(game), ...(game.route ?? [])]);
  const centre = boxCentre(bounds);
  const span = metresBetween(centre, { lat: bounds.north, lon: bounds.east }).map((half) => 2 * Math.abs(half));
  const layout = layoutOf(paper, span, rowCountOf(game), scale);
  const projection = projectionOf(centre, layout.map, layout.scale);
  const [features, details = [], contours] = await Promise.all([
    map.featuresIn(projection.box, signal),
    map.detailsIn?.(projection.box, signal),
    contoursOf(elevation, projection, signal),
  ]);
  if (features.length === 0) throw new Error('The map shows nothing where this course lies');
  const credits = [...map.credits, ...(contours ? elevation.credits : [])].map((credit) => credit.text);
  const qr = qrCode(link ?? linkOf(game, address), layout.qr);
  const { width, height } = layout;
  const svg = node(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width: `${width}mm`,
      height: `${height}mm`,
      viewBox: `0 0 ${width} ${height}`,
      'font-family': FONTS,
      fill: INKS.black,
    },
    [
      node('title', {}, escaped(game.title)),
      node('rect', { width, height, fill: INKS.white }),
      node('clipPath', { id: 'frame' }, node('rect', { ...layout.map })),
      node(
        'g',
        { 'clip-path': 'url(#frame)', 'stroke-linejoin': 'round', 'stroke-linecap': 'round' },
        baseMap([...features, ...details], game.avoidAreas ?? [], contours?.svg ?? '', projection),
        northLines(projection),
        overprint(game, projection),
      ),
      node('rect', { ...layout.map, fill: 'none', stroke: INKS.black, 'stroke-width': 0.3 }),
      header(game, layout),
      key(layout, contours?.intervalMetres, credits),
      descriptions(game, layout),
      notes(game, layout.notes),
      qr ?? '',
    ].join('\n'),
  );
  return {
    svg,
    widthMm: width,
    heightMm: height,
    scale: layout.scale,
    notes: qr ? [] : ['The course is too large for a QR code, so the sheet has none.'],
  };
}
