/** Seeded courses and all quest spots in every test place, checked against the raw tags. */
import { DATA, openPlace, PLACES, type TestPlace } from '../../scripts/test-data.ts';
import { generateCourse } from '../../src/game/course/generate.ts';
import type { Game } from '../../src/game/game.ts';
import { findSpots } from '../../src/game/quest/spots.ts';
import { distanceBetween, type Point, pointBetween, ringContains, segmentsCross } from '../../src/geo/polygon.ts';
import { distanceMetres, type LatLon, toCoordinate, toLatLon } from '../../src/geo/position.ts';
import { LineIndex, planeAround } from '../../src/walk/plane.ts';
import { type Row, rounded, type Table } from '../figures.ts';
import { COURSE_REQUESTS } from './courses.ts';
import { readRaw } from './raw-reading.ts';

const onTiles = (place: TestPlace, folder: string): TestPlace => ({
  ...place,
  name: `${place.name}, tiles`,
  map: `${DATA}/tiles/${folder}`,
});

export const SAFETY_PLACES = [
  ...Object.values(PLACES),
  { ...PLACES.monaco, name: 'Monaco, PBF', map: `${DATA}/osm/monaco.osm.pbf` },
  onTiles(PLACES.monaco, 'monaco'),
  onTiles(PLACES.andorra, 'andorra-la-vella'),
];

/** A route is on a way where it runs this near it, and in its direction. Positions in a file are rounded to 11 cm. */
const ON_WAY = { metres: 0.25, cosine: 0.995 };
/** So deep inside forbidden land, a route is no longer along its fence. */
const FENCE_METRES = 2;
/** A crossing of two tracks may be mapped on only one. */
const LEVEL_CROSSING_METRES = 8;

export async function safetyOf(place: TestPlace, requests = COURSE_REQUESTS): Promise<Row> {
  const { ways, forbidden, levelCrossings } = readRaw(place.map);
  const plane = planeAround(place.at);
  const lines = ways.map(({ line }) => line.map((point) => plane.toPoint(toLatLon(point))));
  const index = new LineIndex(lines);
  const fences = new LineIndex(forbidden.map((ring) => ring.map((point) => plane.toPoint(toLatLon(point)))));
  const isForbidden = (position: LatLon): boolean =>
    forbidden.some((ring) => ringContains(ring, toCoordinate(position))) &&
    !fences.nearest(plane.toPoint(position), FENCE_METRES);

  /** Ways may lie over each other, as a tram does on a street or a street over a tunnel. Then the open one is meant. */
  const isClosed = (point: Point, direction: Point, isAboveGround: boolean): boolean => {
    const along = index.feetWithin(point, ON_WAY.metres).filter(({ line, at }) => {
      if (isAboveGround && ways[line].isTunnel) return false;
      const start = Math.min(Math.floor(at), lines[line].length - 2);
      const [from, to] = [lines[line][start], lines[line][start + 1]];
      return (
        Math.abs((to[0] - from[0]) * direction[0] + (to[1] - from[1]) * direction[1]) >
        ON_WAY.cosine * distanceBetween(from, to)
      );
    });
    return (along.length > 0 && along.every(({ line }) => ways[line].closure)) || isForbidden(plane.toPosition(point));
  };
  const closedMetresOf = ({ route = [], goals }: Game): number => {
    const points = route.map(plane.toPoint);
    let metres = 0;
    for (const [i, to] of points.slice(1).entries()) {
      const length = distanceBetween(points[i], to);
      const direction: Point = [(to[0] - points[i][0]) / length, (to[1] - points[i][1]) / length];
      // The last steps to a goal are on no way, and may happen to lie right over a tunnel.
      const isAboveGround = goals.some(({ position }) =>
        route.slice(i, i + 2).some((end) => distanceMetres(end, position) === 0),
      );
      const steps = Math.floor(length);
      for (let step = 0; step < steps; step++)
        metres += Number(isClosed(pointBetween(points[i], to, (step + 0.5) / steps), direction, isAboveGround));
    }
    return metres;
  };
  const hasPassage = (point: Point): boolean =>
    index.feetWithin(point, ON_WAY.metres).some(({ line }) => ways[line].isPassage) ||
    levelCrossings.some((at) => distanceBetween(plane.toPoint(toLatLon(at)), point) <= LEVEL_CROSSING_METRES);
  const trespassesOf = ({ route = [] }: Game): number => {
    const points = route.map(plane.toPoint);
    let count = 0;
    for (const [i, to] of points.slice(1).entries()) {
      index.around(points[i], to, 0, (line, start) => {
        const shares = ways[line].isBarrier && segmentsCross(points[i], to, lines[line][start], lines[line][start + 1]);
        if (shares && !hasPassage(pointBetween(points[i], to, shares[0]))) count++;
      });
    }
    return count;
  };
  const isInTraffic = (position: LatLon): boolean =>
    isForbidden(position) ||
    index.feetWithin(plane.toPoint(position), 3).some(({ line, distance }) => distance < ways[line].halfWidth);

  const sources = await openPlace(place);
  const games: Game[] = [];
  for (const request of requests) games.push((await generateCourse(sources, { ...request, at: place.at })).game);
  const { spots } = await findSpots(sources, place.at, 'balanced');
  const sum = (of: (game: Game) => number): number => games.reduce((total, game) => total + of(game), 0);
  const marksOf = ({ hazards }: Game, kind: string) => hazards?.marks.filter((mark) => mark.kind === kind) ?? [];
  const length = sum((game) => game.lengthMetres);
  return {
    place: place.name,
    'within 10%': games.filter((game, i) => Math.abs(game.lengthMetres / requests[i].lengthMetres - 1) <= 0.1).length,
    km: rounded(length / 1000),
    'metres on closed ways': sum(closedMetresOf),
    'railways or motorways crossed with no crossing': sum(trespassesOf),
    'goals in traffic': sum(({ goals }) => goals.filter(({ position }) => isInTraffic(position)).length),
    'beside traffic, %': rounded(
      (100 * sum((game) => marksOf(game, 'traffic').reduce((total, { metres = 0 }) => total + metres, 0))) / length,
    ),
    'unmarked crossings': sum((game) => marksOf(game, 'unmarked crossing').length),
    'railways crossed': sum((game) => marksOf(game, 'railway').length),
    'tram tracks crossed': sum((game) => marksOf(game, 'tram').length),
    spots: spots.length,
    'spots in traffic': spots.filter(({ position }) => isInTraffic(position)).length,
  };
}

export async function* safetyTables(): AsyncGenerator<Table> {
  const rows: Row[] = [];
  for (const place of SAFETY_PLACES) rows.push(await safetyOf(place));
  yield {
    title: `Safety: ${COURSE_REQUESTS.length} courses and all quest spots in each place, by a second reading of the raw tags`,
    rows,
  };
}
