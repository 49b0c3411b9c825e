/** The course in purple, and the north lines. Lengths are millimetres on the paper. */
import { distanceBetween, distanceToSegment, type Point, pointBetween } from '../../geo/polygon.ts';
import { type Game, isChain, stopsOf, tourOf } from '../game.ts';
import { isGrave } from '../hazards.ts';
import { SPRINT_SCALE } from './base-map.ts';
import type { Projection } from './projection.ts';
import { INKS, node, pathData, strokes, text } from './svg.ts';

/** The symbol sizes of sprint and forest orienteering: diameters, and the side of the start's triangle. */
const SYMBOLS = {
  sprint: { control: 6, start: 7, finish: [5, 7], northLines: 30 },
  forest: { control: 5, start: 6, finish: [4, 6], northLines: 20 },
};
const STROKE = 0.35;
/** White under the purple keeps it apart from the map where both print grey. */
const HALO = 0.8;
/** The font size that makes digits 4 mm tall. */
const NUMBER = { size: 5.5, height: 4, digitWidth: 3.1, directions: 16 };

function symbolsAt({ scale }: Projection): (typeof SYMBOLS)['sprint'] {
  return scale <= SPRINT_SCALE ? SYMBOLS.sprint : SYMBOLS.forest;
}

/** The goals as the sheet numbers them. In a free order that is from north to south, which gives no tour away. */
export function printedOrder({ goals }: Game): number[] {
  const listed = [...goals.keys()];
  return isChain(goals) ? listed : listed.sort((a, b) => goals[b].position.lat - goals[a].position.lat);
}

export function northLines(projection: Projection): string {
  const { frame } = projection;
  const apart = symbolsAt(projection).northLines;
  const places = Array.from({ length: Math.ceil(frame.width / apart - 0.5) }, (_, i) => frame.x + (i + 0.5) * apart);
  const lines = places.map((x): Point[] => [
    [x, frame.y + 2],
    [x, frame.y + frame.height],
  ]);
  const heads = places.map((x): Point[] => [
    [x - 1, frame.y + 4],
    [x, frame.y + 0.4],
    [x + 1, frame.y + 4],
  ]);
  return strokes(lines, INKS.blue, 0.12, { id: 'north-lines' }) + node('path', { d: pathData(heads), fill: INKS.blue });
}

export function triangleAt([x, y]: Point, side: number, towards: Point = [x, y - 1]): string {
  const angle = Math.atan2(towards[1] - y, towards[0] - x);
  const corners = [0, 1, 2].map((third): Point => {
    const turned = angle + (2 * Math.PI * third) / 3;
    return [x + (side / Math.sqrt(3)) * Math.cos(turned), y + (side / Math.sqrt(3)) * Math.sin(turned)];
  });
  return node('path', { d: `${pathData([corners])}Z` });
}

export function circleAt([cx, cy]: Point, diameter: number): string {
  return node('circle', { cx, cy, r: diameter / 2 });
}

/** Each goes where it is furthest from the other circles, the numbers so far, the legs and the map's edge. */
function numbersOf(game: Game, points: Point[], legs: Point[][], projection: Projection): string[] {
  const { frame } = projection;
  const radius = symbolsAt(projection).control / 2;
  const taken: Point[] = [];
  return printedOrder(game).map((goal, i) => {
    const halfWidth = (String(i + 1).length * NUMBER.digitWidth) / 2;
    const spots = Array.from({ length: NUMBER.directions }, (_, step): Point => {
      const angle = (2 * Math.PI * (step - 2)) / NUMBER.directions;
      return [
        points[goal][0] + (radius + halfWidth + 0.8) * Math.cos(angle),
        points[goal][1] + (radius + NUMBER.height / 2 + 0.8) * Math.sin(angle),
      ];
    });
    const roomAt = (spot: Point): number =>
      Math.min(
        NUMBER.height,
        ...points.filter((_, stop) => stop !== goal).map((point) => distanceBetween(point, spot) - radius - halfWidth),
        ...taken.map((other) => distanceBetween(other, spot) - 2 * NUMBER.digitWidth),
        ...legs.map(([from, to]) => distanceToSegment(spot, from, to) - halfWidth),
        Math.min(
          spot[0] - frame.x,
          frame.x + frame.width - spot[0],
          spot[1] - frame.y,
          frame.y + frame.height - spot[1],
        ) - halfWidth,
      );
    const [x, y] = spots.reduce((best, spot) => (roomAt(spot) > roomAt(best) ? spot : best));
    taken.push([x, y]);
    return text(String(i + 1), [x, y + NUMBER.height / 2], NUMBER.size);
  });
}

export function overprint(game: Game, projection: Projection): string {
  const { goals, ends, hazards } = game;
  const symbols = symbolsAt(projection);
  const points = stopsOf(game).map(projection.toPaper);
  const tour = isChain(goals) ? tourOf(game) : [];
  const clearOf = (stop: number): number =>
    (stop < goals.length ? symbols.control / 2 : symbols.start / Math.sqrt(3)) + 0.3;
  const legs = tour.slice(1).flatMap((to, i): Point[][] => {
    const [a, b] = [points[tour[i]], points[to]];
    const [out, into] = [clearOf(tour[i]) / distanceBetween(a, b), clearOf(to) / distanceBetween(a, b)];
    return out + into < 1 ? [[pointBetween(a, b, out), pointBetween(b, a, into)]] : [];
  });
  const [start, finish] = points.slice(goals.length);
  const controls = points.slice(0, goals.length).map((point) => circleAt(point, symbols.control));
  const others = [
    node('path', { d: pathData(legs) }),
    ...(ends ? [triangleAt(start, symbols.start, tour.length > 0 ? points[0] : undefined)] : []),
    ...(ends ? symbols.finish.map((diameter) => circleAt(finish, diameter)) : []),
  ];
  const warnings = (hazards?.marks ?? [])
    .filter((mark) => isGrave(mark) || mark.kind === 'caution')
    .map(({ position }) => projection.toPaper(position))
    .map(([x, y]) => text('!', [x, y + 1.6], 4.5, { 'font-weight': 'bold' }));
  const words = [...numbersOf(game, points, legs, projection), ...warnings];
  const ink = { fill: 'none', stroke: INKS.purple, 'stroke-width': STROKE };
  return [
    node('use', { href: '#course', stroke: INKS.white, 'stroke-width': HALO }),
    node('g', ink, node('g', { id: 'course', fill: 'none' }, node('g', { id: 'controls' }, ...controls), ...others)),
    node(
      'g',
      { 'text-anchor': 'middle', fill: INKS.purple, stroke: INKS.white, 'stroke-width': HALO, 'paint-order': 'stroke' },
      ...words,
    ),
  ].join('\n');
}
