/** A bridge whose outline is mapped: one deck of that shape for all its ways, on arches or piers. */
import { clipRing, depthIn, type HalfPlane } from '../geo/clip.ts';
import {
  distanceBetween,
  isClosed,
  type Point,
  pointBetween,
  type Ring,
  rewound,
  ringContains,
  signedArea,
} from '../geo/polygon.ts';
import { boxOf, type Coordinate, toCoordinate } from '../geo/position.ts';
import type { Road } from '../map/model/features.ts';
import { FOOTINGS } from '../world/layout.ts';
import { profileOf, type Surroundings } from './bridge-profile.ts';
import { type BridgeStyle, PARAPET, styleOf, THICKNESS_METRES } from './bridge-styles.ts';
import type { Deck } from './decks.ts';
import type { MeshBuilder } from './mesh.ts';
import { stationsAlong } from './ribbon.ts';

/** Points are metres from the corner of the chunk at hand. */
export interface Span {
  ring: Ring;
  /** The way that gives it its direction and its heights. */
  main: Road;
  style: BridgeStyle;
  /** Metres along the bridge, and to its left. */
  along: HalfPlane;
  left: HalfPlane;
  heightAt(along: number): number;
}

/** Each bay is cut into slices, and these say how far the underside is raised at the start and the end of each. */
const OPENINGS = {
  arch: [0, 0, 0, 0.75, 0.75, 0.94, 0.94, 1, 1, 0.94, 0.94, 0.75, 0.75, 0, 0, 0],
  beam: [1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 1, 1, 1, 1, 1, 1],
};
const SLICES_PER_BAY = 8;
const BAY_METRES = 26;
const FOUNDATION_METRES = 2;
/** A way whose ends are nearer than this share of its length is too curved to slice a deck along. */
const LEAST_STRAIGHTNESS = 0.92;
/** An edge that runs across the bridge this near the ground is where people come onto it, and has no parapet. */
const ENTRANCE = { mostAlong: 0.7, mostHeight: 2.5 };
const SAMPLE_METRES = 5;

/** Nothing where no straight bridge runs through the outline. Every chunk finds the same. */
export async function spanOf(
  mesh: MeshBuilder,
  outline: Coordinate[],
  around: Surroundings,
): Promise<Span | undefined> {
  const [ring] = rewound([mesh.lineInMetres(outline)]);
  const weightOf = (road: Road): number =>
    stationsAlong(road.line, SAMPLE_METRES).filter(({ coordinate }) => ringContains(outline, coordinate)).length *
    Math.sqrt(road.width);
  const [best] = (await around.featuresIn(boxOf(outline)))
    .filter((feature): feature is Road => feature.kind === 'road' && feature.structure === 'bridge')
    .map((road) => ({ road, weight: weightOf(road) }))
    .sort((a, b) => b.weight - a.weight || a.road.line[0][0] - b.road.line[0][0]);
  if (!best?.weight || !isClosed(ring)) return undefined;
  const main = best.road;
  const profile = await profileOf(main, around);
  const [from, to] = [main.line[0], main.line[main.line.length - 1]].map((end) => mesh.toMetres(end));
  const chord = distanceBetween(from, to);
  if (chord <= LEAST_STRAIGHTNESS * profile.lengthMetres) return undefined;
  const dx = (to[0] - from[0]) / chord;
  const dy = (to[1] - from[1]) / chord;
  const along: HalfPlane = [dx, dy, -dx * from[0] - dy * from[1]];
  const [start, end] = rangeOf(ring, along);
  return {
    ring,
    main,
    style: styleOf(main, signedArea(ring) / (end - start), profile.spanMetres),
    along,
    left: [-dy, dx, dy * from[0] - dx * from[1]],
    heightAt: (metres) => profile.heightAt((metres * profile.lengthMetres) / chord),
  };
}

function rangeOf(ring: Ring, plane: HalfPlane): number[] {
  const metres = ring.map((point) => depthIn(plane, point));
  return [Math.min(...metres), Math.max(...metres)];
}

function pointAt({ along, left }: Span, ahead: number, aside: number): Point {
  return [
    along[0] * (ahead - along[2]) + left[0] * (aside - left[2]),
    along[1] * (ahead - along[2]) + left[1] * (aside - left[2]),
  ];
}

/** Each pair of heights is at the slice's start and at its end. */
interface Slice {
  ring: Ring;
  start: number;
  end: number;
  grounds: number[];
  decks: number[];
  openings: number[];
}

function addSlice(mesh: MeshBuilder, span: Span, { ring, start, end, grounds, decks, openings }: Slice): void {
  const { sides, floor } = span.style;
  const shareAt = (point: Point): number => (depthIn(span.along, point) - start) / (end - start);
  const between = ([first, second]: number[], point: Point): number => first + (second - first) * shareAt(point);
  const undersides = openings.map((opening, i) => {
    const foot = grounds[i] - FOUNDATION_METRES;
    return foot + opening * (decks[i] - THICKNESS_METRES - foot);
  });
  const deckAt = (point: Point): number => between(decks, point);
  const undersideAt = (point: Point): number => between(undersides, point);
  const isPier = openings[0] + openings[1] === 0;
  mesh.footing = FOOTINGS.ON_SEA_LEVEL;
  mesh.addSheet([ring], deckAt, floor);
  if (!isPier) mesh.addSheet([ring], undersideAt, sides, true);
  for (const [i, to] of ring.slice(1).entries()) {
    const from = ring[i];
    const length = distanceBetween(from, to);
    const middle = pointBetween(from, to, 0.5);
    const isCut = Math.abs(Math.abs(shareAt(middle) - 0.5) - 0.5) < 1e-6;
    if (length === 0 || (isCut && !isPier)) continue;
    const ahead = (Math.abs(shareAt(to) - shareAt(from)) * (end - start)) / length;
    const isEntrance = ahead < ENTRANCE.mostAlong && deckAt(middle) - between(grounds, middle) < ENTRANCE.mostHeight;
    const rise = isCut || isEntrance ? 0 : PARAPET.height;
    const top = (point: Point): number => deckAt(point) + rise - (isCut ? THICKNESS_METRES / 2 : 0);
    mesh.addUpright(from, to, undersideAt, top, sides);
    if (rise === 0) continue;
    const inset = (point: Point): Point => [
      point[0] + ((from[1] - to[1]) * PARAPET.width) / length,
      point[1] + ((to[0] - from[0]) * PARAPET.width) / length,
    ];
    mesh.addFace(
      [from, to, inset(to), inset(from)].map((point) => [...point, top(point)]),
      sides,
    );
    mesh.addUpright(inset(to), inset(from), deckAt, top, sides);
  }
}

/** Adds the slices that the chunk owns, and returns them for standing on. */
export async function addSpan(mesh: MeshBuilder, span: Span, around: Surroundings): Promise<Deck[]> {
  const [first, last] = rangeOf(span.ring, span.along);
  const count = SLICES_PER_BAY * Math.max(1, Math.round((last - first) / BAY_METRES));
  const [a, b, c] = span.along;
  const found: Deck[] = [];
  for (let i = 0; i < count; i++) {
    const [start, end] = [i, i + 1].map((cut) => first + ((last - first) * cut) / count);
    const ring = clipRing(span.ring, [
      [a, b, c - start],
      [-a, -b, end - c],
    ]);
    if (!isClosed(ring)) continue;
    const [right, left] = rangeOf(ring, span.left);
    const ends = [start, end].map((ahead) => mesh.toPosition(pointAt(span, ahead, (left + right) / 2)));
    if (!mesh.owns(toCoordinate(ends[0]))) continue;
    const grounds = await Promise.all(ends.map(around.groundAt));
    const decks = [start, end].map((ahead, at) => Math.max(span.heightAt(ahead), grounds[at]));
    const at = 2 * (i % SLICES_PER_BAY);
    // A bridge of one bay most often crosses a road, which a pier would stand on.
    const openings =
      count === SLICES_PER_BAY ? [1, 1] : OPENINGS[span.style.hasArches ? 'arch' : 'beam'].slice(at, at + 2);
    addSlice(mesh, span, { ring, start, end, grounds, decks, openings });
    found.push({ ends, heights: decks, halfWidth: (left - right) / 2, isWalkable: span.main.isWalkable });
  }
  return found;
}
