/** What lies on top of roads and is too fine for the ground's masks: rails, steps and centre lines. */
import { pointBetween } from '../geo/polygon.ts';
import { boundsOf, type Road } from '../map/model/features.ts';
import { FOOTINGS } from '../world/layout.ts';
import { MATERIALS, type MeshBuilder, type Paint } from './mesh.ts';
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
  paint: { colour: 0xd8c9ac, material: MATERIALS.BOARDS },
  halfWidth: 0.9,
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
  mesh.footing = FOOTINGS.ON_GROUND;
  for (let i = 1; i < stations.length; i += every) {
    const from = stations[i - 1];
    const to = stations[i];
    const isClear = from.along >= endGapMetres && to.along <= length - endGapMetres;
    if (isClear && mesh.owns(pointBetween(from.coordinate, to.coordinate, 0.5)))
      addStrip(mesh, [from, to], [LIFT_METRES, LIFT_METRES], [-halfWidth, 0], [halfWidth, 0], paint);
  }
}
