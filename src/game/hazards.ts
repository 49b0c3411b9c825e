/** What remains on a tour that an organiser should know of, and how that is put to them. */
import { distanceBetween, type Point, pointBetween } from '../geo/polygon.ts';
import { type LatLon, roundedPosition } from '../geo/position.ts';
import { isMainRoad, statusOf } from '../map/model/walking.ts';
import type { Crossed } from '../walk/crossings.ts';
import type { WalkGraph } from '../walk/graph.ts';
import { pointsAlong, type Stretch } from '../walk/routes.ts';

export const MARK_KINDS = ['crossing', 'unmarked crossing', 'railway', 'tram', 'traffic', 'steps', 'caution'] as const;

export interface Mark {
  kind: (typeof MARK_KINDS)[number];
  /** Of a stretch, its middle. */
  position: LatLon;
  /** The length of a stretch. */
  metres?: number;
  /** For a caution: its row in the table of ways. */
  why?: string;
}

/** It stands out on the screen and on paper. */
export function isGrave({ kind }: Mark): boolean {
  return kind === 'unmarked crossing' || kind === 'railway';
}

export interface Hazards {
  marks: Mark[];
  /** Absent without elevation. */
  climbMetres?: number;
  /** Some of the tour comes from vector tiles. */
  isUnchecked: boolean;
}

/** Meetings this near each other are one crossing, as of a road with two carriageways. */
const ONE_CROSSING_METRES = 25;
/** A shorter stretch along a main road is part of crossing it. */
const LEAST_TRAFFIC_METRES = 15;
/** Coarse elevation wavers by this much, which is no climb. */
const CLIMB_STEP_METRES = 3;
const NOT_WORTH_A_WORD = ['driveway or car park', 'station platform', 'for bicycles or horses'];

function kindOf({ edge: { traits } }: Stretch): Pick<Mark, 'kind' | 'why'> | undefined {
  const { reason } = traits.walking;
  if (traits.class === 'steps') return { kind: 'steps' };
  if (isMainRoad(traits.class) || reason === 'road without a pavement') return { kind: 'traffic' };
  return statusOf(reason) === 'avoided' && !NOT_WORTH_A_WORD.includes(reason)
    ? { kind: 'caution', why: reason }
    : undefined;
}

function lengthOf(points: Point[]): number {
  return points.reduce((sum, point, i) => sum + distanceBetween(points[i - 1] ?? point, point), 0);
}

function stretchMarks(stretches: Stretch[], { plane }: WalkGraph): Mark[] {
  const runs: { kind?: Pick<Mark, 'kind' | 'why'>; points: Point[] }[] = [];
  for (const stretch of stretches) {
    const [kind, last] = [kindOf(stretch), runs.at(-1)];
    if (last && last.kind?.kind === kind?.kind && last.kind?.why === kind?.why)
      last.points.push(...pointsAlong(stretch));
    else runs.push({ kind, points: pointsAlong(stretch) });
  }
  return runs.flatMap(({ kind, points }) => {
    const metres = Math.round(lengthOf(points));
    if (!kind || metres < (kind.kind === 'traffic' ? LEAST_TRAFFIC_METRES : 1)) return [];
    const [before, after] = [points[(points.length - 1) >> 1], points[points.length >> 1]];
    return { ...kind, metres, position: plane.toPosition(pointBetween(before, after, 0.5)) };
  });
}

function crossingMarks(stretches: Stretch[], crossed: Crossed, { plane }: WalkGraph): Mark[] {
  const met = stretches.flatMap(({ edge, from, to }) => {
    const passed = edge.meetings.filter(({ at }) => at >= Math.min(from, to) - 0.01 && at <= Math.max(from, to) + 0.01);
    return passed.filter((meeting) => meeting.crossed === crossed).sort((a, b) => (a.at - b.at) * (to - from));
  });
  const groups: (typeof met)[] = [];
  for (const meeting of met) {
    const last = groups.at(-1);
    if (last && distanceBetween(last[last.length - 1].point, meeting.point) < ONE_CROSSING_METRES) last.push(meeting);
    else groups.push([meeting]);
  }
  return groups
    .filter((group) => group.reduce((sum, { share }) => sum + share, 0) >= 1)
    .map((group) => {
      const ofRoad = group.every(({ hasCrossing }) => hasCrossing) ? 'crossing' : 'unmarked crossing';
      return { kind: crossed === 'main road' ? ofRoad : crossed, position: plane.toPosition(group[0].point) };
    });
}

function climbOf(stretches: Stretch[]): number {
  const heights = stretches.flatMap(({ edge, from, to }) => {
    const passed = edge.heights.slice(Math.ceil(Math.min(from, to)), Math.floor(Math.max(from, to)) + 1);
    return edge.traits.structure === 'ground' ? (from <= to ? passed : passed.toReversed()) : [];
  });
  let climb = 0;
  let level: number | undefined;
  for (const height of heights.filter((metres) => metres !== undefined)) {
    if (level !== undefined && Math.abs(height - level) < CLIMB_STEP_METRES) continue;
    climb += Math.max(0, height - (level ?? height));
    level = height;
  }
  return Math.round(climb);
}

export function hazardsAlong(stretches: Stretch[], graph: WalkGraph): Hazards {
  const crossings = (['railway', 'main road', 'tram'] as const).flatMap((crossed) =>
    crossingMarks(stretches, crossed, graph),
  );
  const marks = [...crossings, ...stretchMarks(stretches, graph)];
  return {
    marks: marks.map((mark) => ({ ...mark, position: roundedPosition(mark.position) })),
    climbMetres: graph.hasSlopes ? climbOf(stretches) : undefined,
    isUnchecked: stretches.some(({ edge }) => edge.traits.walking.isUnchecked),
  };
}

export interface Wording {
  /** How each sentence starts. */
  subject: string;
  length(metres: number): string;
  height(metres: number): string;
  /** What to do about a map that cannot be checked. */
  advice: string;
}

const inMetres = (metres: number): string => `${metres} m`;
export const TOUR_WORDING: Wording = {
  subject: 'The tour',
  length: inMetres,
  height: inMetres,
  advice: 'Walk the course first.',
};

/** A sentence for each thing that there is to tell. */
export function hazardLines(hazards: Hazards): string[] {
  return hazardLinesIn(TOUR_WORDING, hazards);
}

export function hazardLinesIn(
  { subject, length, height, advice }: Wording,
  { marks, climbMetres = 0, isUnchecked }: Hazards,
): string[] {
  const ofKind = (...kinds: Mark['kind'][]): Mark[] => marks.filter(({ kind }) => kinds.includes(kind));
  const metresOf = (some: Mark[]): number => some.reduce((sum, { metres = 0 }) => sum + metres, 0);
  const counted = (count: number, one: string, many: string): string => `${count} ${count === 1 ? one : many}`;
  const [crossings, unmarked] = [ofKind('crossing', 'unmarked crossing').length, ofKind('unmarked crossing').length];
  const some = unmarked === crossings ? '' : `${unmarked} of them `;
  const cautions = ofKind('caution');
  const times = (count: number): string => (count === 1 ? 'once' : `${count} times`);
  const lines = [
    ofKind('railway').length > 0 && `${subject} crosses a railway ${times(ofKind('railway').length)}, on the level.`,
    crossings > 0 &&
      `${subject} crosses a main road ${times(crossings)}${unmarked > 0 ? `, ${some}where the map shows no crossing` : ''}.`,
    ofKind('tram').length > 0 && `${subject} crosses tram tracks ${times(ofKind('tram').length)}.`,
    ofKind('traffic').length > 0 && `${subject} runs ${length(metresOf(ofKind('traffic')))} beside traffic.`,
    ofKind('steps').length > 0 && `${subject} has ${counted(ofKind('steps').length, 'flight', 'flights')} of steps.`,
    ...[...new Set(cautions.map(({ why }) => why))].map(
      (reason) =>
        `${subject} has ${length(metresOf(cautions.filter(({ why }) => why === reason)))} of ways to take care on: ${reason}.`,
    ),
    climbMetres > 0 && `${subject} climbs about ${height(climbMetres)}.`,
    isUnchecked &&
      `This map is vector tiles, so pavements, crossings, speed limits, fences, gates, private ways and mountain grades could not be checked. ${advice}`,
  ];
  return lines.filter((line) => line !== false);
}
