/** What lies on top of roads and is too fine for the ground's masks: rails, steps, centre lines and crossings. */
import { type Point, pointBetween } from '../geo/polygon.ts';
import { boundsOf, type Road } from '../map/model/features.ts';
import { FOOTINGS } from '../world/layout.ts';
import type { MeshBuilder } from './mesh.ts';
import type { NearWay } from './near-ways.ts';
import { MATERIALS, type Paint } from './paints.ts';
import { addStrip, stationsAlong } from './ribbon.ts';

interface Marking {
  paint: Paint;
  halfWidth: number;
  stepMetres: number;
  /** One stretch in this many is drawn. */
  every: number;
  /** It stops this far from the road's ends, where junctions are. */
  endGapMetres: number;
}

export const TRACK_PAINT = { colour: 0x9a8f82, material: MATERIALS.TRACK };

const TRACK: Marking = { paint: TRACK_PAINT, halfWidth: 1.25, stepMetres: 5, every: 1, endGapMetres: 0 };
const STEPS: Marking = {
  paint: { colour: 0xd3ccbf, material: MATERIALS.STEPS },
  halfWidth: 1.1,
  stepMetres: 3,
  every: 1,
  endGapMetres: 0,
};
const CENTRE_LINE: Marking = {
  paint: { colour: 0xe8e2cf, material: MATERIALS.MARKING },
  halfWidth: 0.11,
  stepMetres: 3,
  every: 3,
  endGapMetres: 7,
};

/** A tram's rails lie in the street, without sleepers. */
const RAIL = { paint: { colour: 0xcfd2d8, material: MATERIALS.MARKING }, halfGauge: 0.72, halfWidth: 0.07 };
const ZEBRA = { paint: { colour: 0xf2f0ea, material: MATERIALS.MARKING }, halfLength: 1.6, stripe: 0.5 };

const MAIN_ROADS = new Set(['motorway', 'trunk', 'primary', 'secondary', 'tertiary']);
/** Clear of the ground between the corners that it is draped at. */
const LIFT_METRES = 0.07;

function markingOf(road: Road): Marking | undefined {
  if (road.surface === 'rail') return TRACK;
  if (road.class === 'steps') return STEPS;
  return MAIN_ROADS.has(road.class) ? CENTRE_LINE : undefined;
}

export function addMarkings(mesh: MeshBuilder, road: Road): void {
  const marking = markingOf(road);
  if (!marking) return;
  const { paint, halfWidth, stepMetres, every, endGapMetres } = marking;
  if (!mesh.mayOwn(boundsOf(road))) return;
  const stations = stationsAlong(road.line, stepMetres);
  const length = stations.at(-1)?.along ?? 0;
  const rails = [-RAIL.halfGauge, RAIL.halfGauge].map((at) => ({
    left: at - RAIL.halfWidth,
    right: at + RAIL.halfWidth,
    paint: RAIL.paint,
  }));
  const strips = road.class === 'tram' ? rails : [{ left: -halfWidth, right: halfWidth, paint }];
  mesh.footing = FOOTINGS.ON_GROUND;
  for (let i = 1; i < stations.length; i += every) {
    const from = stations[i - 1];
    const to = stations[i];
    const isClear = from.along >= endGapMetres && to.along <= length - endGapMetres;
    if (!isClear || !mesh.owns(pointBetween(from.coordinate, to.coordinate, 0.5))) continue;
    for (const strip of strips)
      addStrip(mesh, [from, to], [LIFT_METRES, LIFT_METRES], [strip.left, 0], [strip.right, 0], strip.paint);
  }
}

/** Stripes across a street, at the point of it that is nearest to a crossing. */
export function addCrossing(mesh: MeshBuilder, { road, foot, direction: [dx, dy] }: NearWay): void {
  const { paint, halfLength, stripe } = ZEBRA;
  const count = Math.floor(road.width / (2 * stripe));
  mesh.footing = FOOTINGS.ON_GROUND;
  for (let i = 0; i < count; i++) {
    const left = (2 * i - count + 0.5) * stripe;
    const corners: Point[] = [
      [left, -halfLength],
      [left + stripe, -halfLength],
      [left + stripe, halfLength],
      [left, halfLength],
    ];
    mesh.addFace(
      corners.map(([aside, ahead]) => [
        foot[0] + dy * aside + dx * ahead,
        foot[1] - dx * aside + dy * ahead,
        LIFT_METRES,
      ]),
      paint,
    );
  }
}
