/** What lies on top of roads and is too fine for the ground's masks: rails, steps and centre lines. */
import type { Road } from '../map/model/features.ts';
import { type Corner, type GroundAt, MATERIALS, type MeshBuilder, type Paint } from './mesh.ts';
import { beside, stationsAlong, stretchesOf } from './ribbon.ts';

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

export async function addMarkings(mesh: MeshBuilder, road: Road, groundAt: GroundAt): Promise<void> {
  const marking = markingOf(road);
  if (!marking) return;
  const { paint, halfWidth, stepMetres, every, endGapMetres } = marking;
  const stations = stationsAlong(road.line, stepMetres);
  const length = stations.at(-1)?.along ?? 0;
  for (const [i, [from, to]] of stretchesOf(stations).entries()) {
    if (i % every > 0 || from.along < endGapMetres || to.along > length - endGapMetres || !mesh.owns(from.coordinate))
      continue;
    const spots = [
      [from, -halfWidth],
      [from, halfWidth],
      [to, halfWidth],
      [to, -halfWidth],
    ] as const;
    const corners = spots.map(async ([station, across]): Promise<Corner> => {
      const point = beside(mesh, station, across);
      return [...point, (await groundAt(mesh.toPosition(point))) + LIFT_METRES];
    });
    mesh.addFace(
      await Promise.all(corners),
      paint,
      spots.map(([station, across]) => [across, station.along]),
    );
  }
}
