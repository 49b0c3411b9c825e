/** The ways on bridges. One that no mapped outline carries gets a deck, parapets and piers of its own. */
import { depthIn } from '../geo/clip.ts';
import { type Point, ringContains } from '../geo/polygon.ts';
import { toLatLon } from '../geo/position.ts';
import type { Road } from '../map/model/features.ts';
import { FOOTINGS } from '../world/layout.ts';
import type { Span } from './bridge-outlines.ts';
import { profileOf, type Surroundings } from './bridge-profile.ts';
import { PARAPET, styleOf, surfaceOf, THICKNESS_METRES } from './bridge-styles.ts';
import type { Deck } from './decks.ts';
import type { MeshBuilder } from './mesh.ts';
import type { Paint } from './paints.ts';
import { addStrip, beside, type Station, stationsAlong, stretchesOf } from './ribbon.ts';

const STEP_METRES = 6;
const PIER = { everyStretches: 4, halfLength: 0.6, leastHeight: 2, widthShare: 0.6, foundation: 3 };
/** Where ways overlap, the rails lie on the street, and that on the path. */
const LIFT_METRES = { path: 0.04, street: 0.08, rail: 0.12 };

function addPier(mesh: MeshBuilder, station: Station, halfWidth: number, [ground, deck]: number[], paint: Paint): void {
  const [dx, dy] = [-station.right[1] * PIER.halfLength, station.right[0] * PIER.halfLength];
  const [left, right] = [beside(mesh, station, -halfWidth), beside(mesh, station, halfWidth)];
  const ring: Point[] = [
    [left[0] - dx, left[1] - dy],
    [right[0] - dx, right[1] - dy],
    [right[0] + dx, right[1] + dy],
    [left[0] + dx, left[1] + dy],
  ];
  const bottom = (): number => ground - PIER.foundation;
  const top = (): number => deck - THICKNESS_METRES / 2;
  for (const [i, from] of ring.entries()) mesh.addUpright(from, ring[(i + 1) % ring.length], bottom, top, paint);
}

/** From the right edge of the way, over the parapet, under the deck and back to its left edge. */
function sectionOf(road: Road): Point[] {
  const half = road.width / 2;
  const rim = half + PARAPET.width;
  const wall = road.class === 'pier' ? 0 : PARAPET.height;
  const right: Point[] = [
    [half, 0],
    [half, wall],
    [rim, wall],
    [rim, -THICKNESS_METRES],
  ];
  return [...right, ...right.map(([aside, up]): Point => [-aside, up]).reverse()];
}

/** Adds the stretches of a bridge that the chunk owns, and returns them for standing on. */
export async function addBridge(mesh: MeshBuilder, road: Road, spans: Span[], around: Surroundings): Promise<Deck[]> {
  const stations = stationsAlong(road.line, STEP_METRES);
  const own = [...stretchesOf(stations).entries()].filter(([, [from]]) => mesh.owns(from.coordinate));
  if (own.length === 0) return [];
  const profile = await profileOf(road, around);
  const points = stations.map(({ coordinate }) => mesh.toMetres(coordinate));
  const isCarriedBy = ({ ring }: Span): boolean =>
    2 * points.filter((point) => ringContains(ring, point)).length >= points.length;
  const span = spans.find((one) => one.main.layer === road.layer && isCarriedBy(one));
  const style = span?.style ?? styleOf(road, road.width, profile.spanMetres);
  const deckHeight = ({ coordinate, along }: Station): number =>
    span ? span.heightAt(depthIn(span.along, mesh.toMetres(coordinate))) : profile.heightAt(along);

  const half = road.width / 2;
  const section = span ? [] : sectionOf(road);
  const decks: Deck[] = [];
  for (const [i, stretch] of own) {
    const ends = stretch.map(({ coordinate }) => toLatLon(coordinate));
    const ground = await Promise.all(ends.map(around.groundAt));
    // Coarse elevation can put the ground above the straight span.
    const heights = stretch.map((station, at) => Math.max(deckHeight(station), ground[at]) + LIFT_METRES[road.surface]);
    mesh.footing = FOOTINGS.ON_SEA_LEVEL;
    const isPaved = span && road.surface === 'path' && [i, i + 1].every((at) => ringContains(span.ring, points[at]));
    if (!isPaved) addStrip(mesh, stretch, heights, [-half, 0], [half, 0], surfaceOf(road, style));
    for (let at = 1; at < section.length; at++)
      addStrip(mesh, stretch, heights, section[at - 1], section[at], style.sides);
    if (!span && i % PIER.everyStretches === 2 && heights[0] - ground[0] > PIER.leastHeight)
      addPier(mesh, stretch[0], half * PIER.widthShare, [ground[0], heights[0]], style.sides);
    decks.push({ ends, heights, halfWidth: half + PARAPET.width, isWalkable: road.isWalkable });
  }
  return decks;
}
