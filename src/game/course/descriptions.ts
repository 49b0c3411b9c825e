/** Tells apart goals that have no name of their own, by a landmark: "Path junction, north of the pond". */
import {
  distanceBetween,
  interiorPoint,
  nearestShare,
  type Point,
  pointBetween,
  polygonContains,
  squareMetres,
} from '../../geo/polygon.ts';
import { bearingDegrees, compassPointOf, type LatLon } from '../../geo/position.ts';
import { type Feature, outlineOf } from '../../map/model/features.ts';
import { prominenceOf } from '../../map/model/landmarks.ts';
import type { Survey } from '../../walk/survey.ts';
import { type Goal, TEXT_LENGTHS } from '../game.ts';

interface Bearing {
  landmark: string;
  /** Absent within it. */
  direction?: string;
  metres: number;
}

/** Landmarks are looked for within each of these in turn. */
const SEARCH_METRES = [120, 500];
const LAKE_SQUARE_METRES = 20_000;
const WIDE_RIVER_METRES = 6;
/** A landmark counts as this much further off: a street is long, and a small shop easily missed. */
const HANDICAP_METRES = { area: 20, street: 60, perRank: 12 };
const LAND_WORDS: Record<string, string> = {
  forest: 'wood',
  farmland: 'field',
  wetland: 'marsh',
  pitch: 'sports field',
  parking: 'car park',
  plaza: 'square',
  rock: 'rocks',
};
const UNNAMED_SIGHTS: Record<string, string> = {
  place_of_worship: 'place of worship',
  bus_stop: 'bus stop',
  ...Object.fromEntries(
    'fountain memorial monument playground viewpoint tower park ruins'.split(' ').map((kind) => [kind, kind]),
  ),
};

/** What it is called, and its handicap. */
function landmarkOf(feature: Feature): [string, number] | undefined {
  const called = (word: string | undefined, handicap: number): [string, number] | undefined => {
    const name = feature.name ?? (word && `the ${word}`);
    return name ? [name, handicap] : undefined;
  };
  switch (feature.kind) {
    case 'water': {
      if ('line' in feature)
        return called(feature.width < WIDE_RIVER_METRES ? 'stream' : 'river', HANDICAP_METRES.area);
      const isPond = feature.class === 'lake' && squareMetres(feature.polygons) < LAKE_SQUARE_METRES;
      return called(isPond ? 'pond' : feature.class, 0);
    }
    case 'land':
      return called(LAND_WORDS[feature.cover], HANDICAP_METRES.area);
    case 'road':
      if (feature.structure === 'tunnel') return undefined;
      return called(feature.surface === 'rail' ? 'railway' : undefined, HANDICAP_METRES.street);
    case 'place': {
      const { rank, group } = prominenceOf(feature.category);
      if (feature.isSecluded || group === 'other') return undefined;
      return called(UNNAMED_SIGHTS[feature.category], HANDICAP_METRES.perRank * (rank - 1));
    }
    default:
      return called(undefined, HANDICAP_METRES.area);
  }
}

function nearestOf(outline: Point[], point: Point): Point {
  const feet = outline.map((to, i) => {
    const from = outline[Math.max(0, i - 1)];
    return pointBetween(from, to, nearestShare(point, from, to) || 0);
  });
  return feet.reduce((best, foot) => (distanceBetween(foot, point) < distanceBetween(best, point) ? foot : best));
}

/** The most telling first. */
function bearingsOf(survey: Survey, { position, name }: Goal, withinMetres: number): Bearing[] {
  const { plane, terrain } = survey.graph;
  const point = plane.toPoint(position);
  return survey
    .near(position, withinMetres)
    .flatMap((feature) => {
      const [landmark, handicap = 0] = landmarkOf(feature) ?? [];
      if (!landmark || name.toLowerCase().includes(landmark.toLowerCase().replace(/^the /, ''))) return [];
      const areas =
        'polygons' in feature ? feature.polygons.map((polygon) => polygon.map((ring) => terrain.inMetres(ring))) : [];
      const within = areas.find((polygon) => polygonContains(polygon, point));
      const foot = nearestOf(terrain.inMetres(outlineOf(feature)), point);
      const metres = distanceBetween(foot, point);
      const from = plane.toPosition(within ? interiorPoint(within) : foot);
      const direction = compassPointOf(bearingDegrees(from, position));
      if (within && feature.kind === 'water') return [];
      // Nothing lies north or south of what it is right at.
      const isAt = !within && metres < 8;
      const bearing = within
        ? { landmark, direction: `in the ${direction}`, metres: 0 }
        : { landmark, direction: isAt ? undefined : direction, metres };
      return metres > withinMetres && !within
        ? []
        : { ...bearing, cost: (within ? HANDICAP_METRES.street : metres) + handicap };
    })
    .sort((a, b) => a.cost - b.cost);
}

function wordsOf({ landmark, direction, metres }: Bearing, tellsMetres: boolean): string {
  if (!direction) return `at ${landmark}`;
  return `${tellsMetres && metres > 0 ? `${10 * Math.round(metres / 10)} m ` : ''}${direction} of ${landmark}`;
}

function* descriptionsOf(survey: Survey, goal: Goal, origin: LatLon): Generator<string> {
  for (const metres of SEARCH_METRES) {
    for (const bearing of bearingsOf(survey, goal, metres))
      yield wordsOf(bearing, bearing.metres > SEARCH_METRES[0] / 2);
  }
  const { plane } = survey.graph;
  const metres = Math.round(distanceBetween(plane.toPoint(origin), plane.toPoint(goal.position)));
  yield `${metres} m ${compassPointOf(bearingDegrees(origin, goal.position))} of the start`;
}

/** Describes junctions that lack two street names, bridges that lack one, and goals that share a name. `start` is the last resort. */
export function described(
  survey: Survey,
  goals: Goal[],
  start: LatLon,
  isKept = (_: number): boolean => false,
): Goal[] {
  const names = goals.map((goal) => goal.name);
  const taken = new Set(names);
  return goals.map((goal, i) => {
    const isVague = (goal.kind === 'junction' && !goal.name.includes(' / ')) || goal.name === 'Bridge';
    if (isKept(i) || (!isVague && names.indexOf(goal.name) === names.lastIndexOf(goal.name))) return goal;
    for (const words of descriptionsOf(survey, goal, start)) {
      const name = `${goal.name}, ${words}`.slice(0, TEXT_LENGTHS.name);
      if (taken.has(name)) continue;
      taken.add(name);
      return { ...goal, name };
    }
    return goal;
  });
}
