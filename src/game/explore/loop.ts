/** Finds a walk from where a player stands and back: of a length, on calm ways, and as far as may be on new ones. */
import { seededRandom } from '../../geo/noise.ts';
import { type LatLon, moved, roundedPosition } from '../../geo/position.ts';
import { effortOf, statusOf } from '../../map/model/walking.ts';
import type { MapData } from '../../map/sources/open.ts';
import type { Edge, WalkGraph } from '../../walk/graph.ts';
import type { Limits } from '../../walk/limits.ts';
import {
  type Anchor,
  doubledMetres,
  nearestWalkable,
  pointsAlong,
  type Stretch,
  stretchesBetween,
} from '../../walk/routes.ts';
import { costAlong } from '../../walk/spread.ts';
import { type Survey, surveyAround } from '../../walk/survey.ts';
import { type Hazards, hazardsAlong } from '../hazards.ts';
import { stepsOn } from './neighbourhood.ts';
import { type StoredGround, Trodden } from './trodden.ts';

export interface LoopRequest extends Limits {
  at: LatLon;
  metres: number;
  seed: number;
  trodden: StoredGround;
}

export interface Loop {
  route: LatLon[];
  /** From each of its points on: the metres from the middle of a street to its kerb, and 0 on a path. */
  kerbs: number[];
  metres: number;
  /** Of its length, on ways that the player has not walked. */
  newShare: number;
  hazards: Hazards;
  notes: string[];
}

/** So many rings are tried, each resized a few times. One lies up to `mostStem` radii off, and turns on ways this near to it. */
const SEARCH = {
  rings: 48,
  resizings: 4,
  turningPoints: 3,
  snapShare: 0.7,
  mostStem: 2,
  detour: 1.3,
  nearEnough: 0.03,
};
/** The map is read this share of the length around the start. Where that fails, as it may offline, it is read nearer. */
const REACH = { share: 0.34, marginMetres: 150, fallbackMetres: [900, 400] };
/** Added to the factor on a way's effort. Avoided ways and crossings always bear both, so that they never gain by being new. */
const AVERSION = { walked: 1.2, repeated: 2 };
/** What a loop is judged by, each for a share of the wanted length. A misfit within the slack costs little. */
const WEIGHTS = { misfit: 1, beyondSlack: 8, slack: 0.07, walked: 1, doubled: 1.2, unsafe: 2.5 };
const WORTH_A_NOTE = { misfit: 0.15, doubled: 0.3, offWayMetres: 30 };

const isOpen = ({ traits }: Edge): boolean => statusOf(traits.walking.reason) === 'open';

const kerbOf = ({ traits }: Edge): number => (traits.surface === 'street' ? traits.width / 2 : 0);

/** Stretches that go on along one edge become one. With `cutsSpurs`, going up a way and straight back is left out. */
function joined(stretches: Stretch[], cutsSpurs: boolean): Stretch[] {
  const kept: Stretch[] = [];
  for (const stretch of stretches) {
    const last = kept.at(-1);
    const goesOn = last?.edge === stretch.edge && last.to === stretch.from;
    const turnsBack = goesOn && (last.to - last.from) * (stretch.to - stretch.from) < 0;
    const from = goesOn && (cutsSpurs || !turnsBack) ? (kept.pop() as Stretch).from : stretch.from;
    if (from !== stretch.to) kept.push({ ...stretch, from });
  }
  return kept;
}

interface Ring {
  /** From north, of the way from the start to its middle. */
  angle: number;
  /** The radii between the start and its near side. */
  stem: number;
  /** 1 for clockwise, or -1. */
  sense: number;
}

class LoopFinder {
  readonly #survey: Survey;
  readonly #start: Anchor;
  /** The survey's, with efforts of its own. */
  readonly #graph: WalkGraph;
  readonly #lines: Map<Edge, number>;
  readonly #walkedShares: number[];
  readonly #efforts: Float64Array;

  constructor(survey: Survey, start: Anchor, trodden: Trodden) {
    const { edges, efforts } = survey.graph;
    this.#survey = survey;
    this.#start = start;
    this.#lines = new Map(edges.map((edge, line) => [edge, line]));
    this.#walkedShares = edges.map((edge) => {
      const { positions } = stepsOn(edge, survey);
      return positions.filter((position) => trodden.has(position)).length / Math.max(1, positions.length);
    });
    this.#efforts = efforts.map((_, line) => this.#effortOf(line, false));
    this.#graph = { ...survey.graph, efforts: efforts.slice() };
  }

  round(radius: number, { angle, stem, sense }: Ring): Stretch[] {
    const graph = this.#graph;
    const origin = graph.plane.toPosition(this.#start.point);
    const { network } = graph.edges[this.#start.line];
    const suits = (edge: Edge): boolean =>
      edge.network === network && edge.traits.structure === 'ground' && isOpen(edge);
    const turningPoints = Array.from({ length: SEARCH.turningPoints }).flatMap((_, i) => {
      const around = angle + Math.PI + (sense * 2 * Math.PI * (i + 1)) / (SEARCH.turningPoints + 1);
      const [east, north] = [Math.sin, Math.cos].map((part) => radius * ((1 + stem) * part(angle) + part(around)));
      return nearestWalkable(graph, moved(origin, east, north), radius * SEARCH.snapShare, suits) ?? [];
    });
    graph.efforts.set(this.#efforts);
    const stops = [this.#start, ...turningPoints, this.#start];
    return stops.slice(1).flatMap((stop, i) => {
      const leg = stretchesBetween(graph, stops[i], stop) ?? [];
      for (const line of leg.map(({ edge }) => this.#lines.get(edge) as number))
        graph.efforts[line] = this.#effortOf(line, true);
      return leg;
    });
  }

  /** In metres. `unsafe` is the effort that is owed to avoided ways and to crossings that the map does not show. */
  measure(stretches: Stretch[]): { metres: number; walked: number; doubled: number; unsafe: number } {
    const { graph } = this.#survey;
    const sums = { metres: 0, walked: 0, doubled: doubledMetres(graph, [stretches]), unsafe: 0 };
    for (const { edge, from, to } of stretches) {
      const line = this.#lines.get(edge) as number;
      const metres = costAlong(graph, edge, 'distance', from, to);
      sums.metres += metres;
      sums.walked += metres * this.#walkedShares[line];
      if (!isOpen(edge)) sums.unsafe += metres * effortOf(edge.traits.walking.reason);
      if (metres > 0 && edge.meetings.some(({ hasCrossing }) => !hasCrossing))
        sums.unsafe += (this.#crossingEffort(line) * metres) / graph.costs.distance[2 * line];
    }
    return sums;
  }

  #crossingEffort(line: number): number {
    const { edges, efforts, costs } = this.#survey.graph;
    return efforts[line] - costs.distance[2 * line] * effortOf(edges[line].traits.walking.reason);
  }

  #effortOf(line: number, isRepeated: boolean): number {
    const { edges, efforts } = this.#survey.graph;
    const most = 1 + AVERSION.walked + AVERSION.repeated;
    const own = 1 + AVERSION.walked * this.#walkedShares[line] + AVERSION.repeated * Number(isRepeated);
    const crossing = this.#crossingEffort(line);
    return (isOpen(edges[line]) ? own : most) * (efforts[line] - crossing) + most * crossing;
  }
}

function bestRound(finder: LoopFinder, { metres: wanted, seed }: LoopRequest): Stretch[] {
  const random = seededRandom(seed);
  let best = { stretches: [] as Stretch[], fault: Infinity };
  for (let ring = 0; ring < SEARCH.rings; ring++) {
    const angle = (2 * Math.PI * (ring + random())) / SEARCH.rings;
    const sense = random() < 0.5 ? 1 : -1;
    const stem = SEARCH.mostStem * random() ** 2;
    let radius = wanted / SEARCH.detour / (2 * Math.PI + 2 * stem);
    for (let resized = 0; resized < SEARCH.resizings; resized++) {
      const whole = finder.round(radius, { angle, stem, sense });
      // Where there are only dead ends, there and back is all that there is.
      const [trimmed, untrimmed] = [joined(whole, true), joined(whole, false)].map((stretches) => {
        const { metres, walked, doubled, unsafe } = finder.measure(stretches);
        const misfit = Math.abs(metres / wanted - 1);
        const others = (WEIGHTS.walked * walked + WEIGHTS.doubled * doubled + WEIGHTS.unsafe * unsafe) / wanted;
        const fault = WEIGHTS.misfit * misfit + WEIGHTS.beyondSlack * Math.max(0, misfit - WEIGHTS.slack) + others;
        if (metres > 0 && fault < best.fault) best = { stretches, fault };
        return metres;
      });
      const found = trimmed > untrimmed / 2 ? trimmed : untrimmed;
      if (Math.abs(found / wanted - 1) < SEARCH.nearEnough) break;
      radius *= Math.min(1.6, Math.max(0.5, wanted / (found || 2 * wanted)));
    }
  }
  return best.stretches;
}

export function loopOn(survey: Survey, request: LoopRequest): Loop {
  const { graph } = survey;
  const start = survey.wayFrom(request.at);
  const finder = start && new LoopFinder(survey, start, new Trodden(request.trodden));
  const stretches = finder ? bestRound(finder, request) : [];
  if (!finder || stretches.length === 0)
    throw new Error('The map shows no way around here that a walk could safely take.');
  const { metres, walked, doubled } = finder.measure(stretches);
  const notes = [
    start.distance > WORTH_A_NOTE.offWayMetres &&
      `It starts on the nearest way, ${Math.round(start.distance)} m from you. Go there only where it is safe.`,
    Math.abs(metres / request.metres - 1) > WORTH_A_NOTE.misfit &&
      'The safe ways here allow no walk nearer to the length that you chose.',
    doubled > WORTH_A_NOTE.doubled * metres &&
      'Much of it leads back the way that it came: the ways here allow no better round.',
  ];
  const points = stretches.flatMap((stretch, i) => pointsAlong(stretch).slice(Math.min(i, 1)));
  return {
    route: points.map((point) => roundedPosition(graph.plane.toPosition(point))),
    kerbs: stretches.flatMap((stretch) =>
      pointsAlong(stretch)
        .slice(1)
        .map(() => kerbOf(stretch.edge)),
    ),
    metres: Math.round(metres),
    newShare: Math.max(0, 1 - walked / metres),
    hazards: hazardsAlong(stretches, graph),
    notes: notes.filter((note) => note !== false),
  };
}

export async function findLoop(data: MapData, request: LoopRequest, signal?: AbortSignal): Promise<Loop> {
  const wanted = REACH.share * request.metres + REACH.marginMetres;
  let failure: unknown;
  for (const reach of [wanted, ...REACH.fallbackMetres.filter((metres) => metres < wanted)]) {
    const survey = await surveyAround(data, request.at, reach, signal, request).catch((error) => {
      signal?.throwIfAborted();
      failure = error;
    });
    if (!survey) continue;
    const loop = loopOn(survey, request);
    return failure
      ? { ...loop, notes: ['The map further out could not be loaded, so the walk stays near.', ...loop.notes] }
      : loop;
  }
  throw failure;
}
