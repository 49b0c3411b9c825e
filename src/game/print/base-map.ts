/** The map under the course, in the colours that orienteers know. Lengths are millimetres on the paper. */
import { distanceBetween, type Point, type Polygon, pointBetween, type Ring } from '../../geo/polygon.ts';
import { toLatLon } from '../../geo/position.ts';
import type { Detail } from '../../map/model/details.ts';
import type { Feature, Land, Road } from '../../map/model/features.ts';
import { isMainRoad, type Reason, statusOf } from '../../map/model/walking.ts';
import type { Projection } from './projection.ts';
import { type Attributes, INKS, node, pathData, strokes } from './svg.ts';

/** Later ones are drawn over earlier ones. */
const COVER_INKS: [Land['cover'][], string][] = [
  [['farmland', 'sand', 'wetland'], INKS.field],
  [['grass', 'pitch'], INKS.open],
  [['forest', 'glacier'], INKS.white],
  [['rock'], INKS.canopy],
  [['plaza', 'parking'], INKS.paved],
];
/** Hatched as out of bounds. Other closed grounds are olive. */
const DANGEROUS_GROUNDS: Reason[] = ['military grounds', 'hazard', 'works'];
/** Crossed out. */
const DANGEROUS_WAYS: Reason[] = [
  'fast road',
  'for vehicles only',
  'climbing or exposed',
  'ford or tidal',
  'hazard',
  'works',
  'closed for a season or a while',
];
const TRAILS = ['path', 'track', 'bridleway'];
/** Up to this scale the map shows pavements, fences and single trees. */
export const SPRINT_SCALE = 7500;
const WIDTHS = { edge: 0.12, leastStreet: 0.6, leastPath: 0.35, trail: 0.25, rail: 0.4, stream: 0.3 };
const CROSSES = { apart: 7, arm: 0.9 };

function filled(rings: Ring[], fill: string, more: Attributes = {}): string {
  return rings.length > 0 ? node('path', { d: pathData(rings), fill, ...more }) : '';
}

/** By real lines, since a PDF turns a pattern into pixels. `slant` is how far they rise across the frame, as a share of its width. */
function hatched(
  id: string,
  rings: Ring[],
  { frame }: Projection,
  ink: string,
  apart: number,
  slants: number[],
): string {
  if (rings.length === 0) return '';
  const lines = slants.flatMap((slant) =>
    Array.from({ length: Math.ceil((frame.height + 2 * frame.width) / apart) }, (_, i): Point[] => [
      [frame.x, frame.y - frame.width + i * apart],
      [frame.x + frame.width, frame.y - frame.width + i * apart + slant * frame.width],
    ]),
  );
  return node('clipPath', { id }, filled(rings, ink)) + strokes(lines, ink, apart / 9, { 'clip-path': `url(#${id})` });
}

function crossesAlong(line: Point[]): Point[][] {
  const marks: Point[] = [];
  let untilNext = CROSSES.apart / 2;
  for (let i = 1; i < line.length; i++) {
    const length = distanceBetween(line[i - 1], line[i]);
    for (; untilNext < length; untilNext += CROSSES.apart)
      marks.push(pointBetween(line[i - 1], line[i], untilNext / length));
    untilNext -= length;
  }
  const { arm } = CROSSES;
  return (marks.length > 0 ? marks : [pointBetween(line[0], line[line.length - 1], 0.5)]).flatMap(([x, y]) =>
    [arm, -arm].map((rise): Point[] => [
      [x - arm, y - rise],
      [x + arm, y + rise],
    ]),
  );
}

/** All edges lie under all surfaces, so that ways which meet run into each other. */
function waysOf(roads: Road[], projection: Projection): string[] {
  const isSprint = projection.scale <= SPRINT_SCALE;
  const linesOf = (some: Road[]): Point[][] => some.flatMap(({ line }) => projection.lines(line));
  const isShut = ({ walking }: Road): boolean => ['no access', 'paid'].includes(walking?.reason ?? '');
  const isTrail = (road: Road): boolean => TRAILS.includes(road.class) || (road.surface === 'path' && !isSprint);
  const ways = roads.filter(({ surface }) => surface !== 'rail');
  const bands = new Map<string, { width: number; ink: string; roads: Road[] }>();
  for (const road of ways.filter((way) => !isTrail(way))) {
    const least = road.surface === 'street' ? WIDTHS.leastStreet : WIDTHS.leastPath;
    const width = Math.max(least, Math.round(10 * projection.millimetres(road.width)) / 10);
    const ink = isShut(road) ? INKS.private : isMainRoad(road.class) ? INKS.traffic : INKS.paved;
    const band = bands.get(`${width} ${ink}`) ?? { width, ink, roads: [] };
    band.roads.push(road);
    bands.set(`${width} ${ink}`, band);
  }
  const order = [INKS.private, INKS.paved, INKS.traffic];
  const drawn = [...bands.values()]
    .sort((a, b) => order.indexOf(a.ink) - order.indexOf(b.ink))
    .map((band) => ({ ...band, lines: linesOf(band.roads) }));
  const rails = linesOf(roads.filter((road) => road.surface === 'rail' && road.class !== 'tram'));
  const butt = { 'stroke-linecap': 'butt' };
  return [
    ...drawn.map(({ lines, width }) => strokes(lines, INKS.black, width + 2 * WIDTHS.edge, butt)),
    ...drawn.map(({ lines, width, ink }) => strokes(lines, ink, width)),
    strokes(
      linesOf(ways.filter((way) => isTrail(way) && !isShut(way))),
      INKS.black,
      isSprint ? WIDTHS.trail : 0.7 * WIDTHS.trail,
      { ...butt, 'stroke-dasharray': '1.2 .35' },
    ),
    strokes(linesOf(ways.filter((way) => way.class === 'steps')), INKS.black, 0.8, {
      ...butt,
      'stroke-dasharray': '.12 .3',
    }),
    strokes(linesOf(roads.filter((road) => road.class === 'tram')), INKS.black, WIDTHS.edge),
    strokes(rails, INKS.black, WIDTHS.rail),
    strokes(rails, INKS.white, WIDTHS.rail / 2, { ...butt, 'stroke-dasharray': '1.2 1.6' }),
  ];
}

function barriersOf(things: (Feature | Detail)[], projection: Projection): string[] {
  if (projection.scale > SPRINT_SCALE) return [];
  const linesOf = (isHedge: boolean): Point[][] =>
    things.flatMap((thing) =>
      thing.kind === 'barrier' && (thing.class === 'hedge') === isHedge ? projection.lines(thing.line) : [],
    );
  const dotsOf = (category: string): Point[][] =>
    things
      .flatMap((thing) =>
        thing.kind === 'place' && thing.category === category ? [projection.toPaper(toLatLon(thing.point))] : [],
      )
      .map((point) => [point, point]);
  return [
    strokes(linesOf(true), INKS.hedge, 0.45),
    strokes(linesOf(false), INKS.black, 0.25),
    strokes(dotsOf('tree'), INKS.hedge, 0.6),
    strokes(dotsOf('fountain'), INKS.blue, 1.1),
  ];
}

/** `contours` go over the ground and under all that is built. */
export function baseMap(
  things: (Feature | Detail)[],
  avoided: Polygon[],
  contours: string,
  projection: Projection,
): string {
  const ringsOf = (isWanted: (thing: Feature | Detail) => boolean): Ring[] =>
    things.flatMap((thing) => ('polygons' in thing && isWanted(thing) ? projection.areas(thing.polygons) : []));
  const edged = { stroke: INKS.black, 'stroke-width': WIDTHS.edge };
  const roads = things.filter((thing) => thing.kind === 'road').filter(({ structure }) => structure !== 'tunnel');
  const passages = things
    .filter((thing) => thing.kind === 'road')
    .filter((road) => road.structure === 'tunnel' && road.isWalkable);
  const water = ringsOf((thing) => thing.kind === 'water');
  const streams = things.flatMap((thing) =>
    thing.kind === 'water' && 'line' in thing ? strokes(projection.lines(thing.line), INKS.blue, WIDTHS.stream) : [],
  );
  const forbidden = [
    ...ringsOf((thing) => thing.kind === 'grounds' && DANGEROUS_GROUNDS.includes(thing.reason)),
    ...projection.areas(avoided),
  ];
  const dangers = roads.filter(({ walking }) => walking && DANGEROUS_WAYS.includes(walking.reason));
  return [
    node('rect', { ...projection.frame, fill: INKS.unmapped }),
    ...COVER_INKS.map(([covers, ink]) =>
      filled(
        ringsOf((thing) => thing.kind === 'land' && covers.includes(thing.cover)),
        ink,
      ),
    ),
    hatched(
      'marsh',
      ringsOf((thing) => thing.kind === 'land' && thing.cover === 'wetland'),
      projection,
      INKS.blue,
      0.6,
      [0],
    ),
    filled(
      ringsOf((thing) => thing.kind === 'grounds' && statusOf(thing.reason) === 'closed'),
      INKS.private,
    ),
    contours,
    ...streams,
    // Tiles cut water into pieces. An edge under the fill shows only along the true bank.
    strokes(water, INKS.black, 4 * WIDTHS.edge),
    filled(water, INKS.water, { stroke: INKS.water, 'stroke-width': WIDTHS.edge }),
    hatched('water', water, projection, INKS.blue, 1.1, [0]),
    filled(
      ringsOf((thing) => thing.kind === 'bridge'),
      INKS.paved,
      edged,
    ),
    ...waysOf(roads, projection),
    filled(
      ringsOf((thing) => thing.kind === 'building' && thing.minHeight > 0),
      INKS.canopy,
      edged,
    ),
    filled(
      ringsOf((thing) => thing.kind === 'building' && thing.minHeight === 0),
      INKS.building,
      edged,
    ),
    strokes(
      passages.flatMap(({ line }) => projection.lines(line)),
      INKS.white,
      WIDTHS.leastStreet,
    ),
    strokes(
      passages.flatMap(({ line }) => projection.lines(line)),
      INKS.black,
      WIDTHS.trail,
      { 'stroke-dasharray': '0 .55' },
    ),
    ...barriersOf(things, projection),
    hatched('forbidden', forbidden, projection, INKS.purple, 1.6, [1, -1]),
    strokes(forbidden, INKS.purple, 0.3),
    strokes(dangers.flatMap(({ line }) => projection.lines(line)).flatMap(crossesAlong), INKS.purple, 0.3),
  ].join('\n');
}
