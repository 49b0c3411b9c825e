/** Walls, fences and hedges, which follow the ground and open where a way passes through. */
import { type Point, pointBetween } from '../geo/polygon.ts';
import type { Barrier } from '../map/model/details.ts';
import { boundsOf } from '../map/model/features.ts';
import { FOOTINGS } from '../world/layout.ts';
import type { MeshBuilder } from './mesh.ts';
import type { WayFinder } from './near-ways.ts';
import { MATERIALS } from './paints.ts';
import { addStrip, beside, type Stretch, stationsAlong, stretchesOf } from './ribbon.ts';

const STEP_METRES = 4;
/** It reaches below where the ground can dip between two stations. */
const FOOT_METRES = -0.5;
/** A way passes through a stretch if it comes this near its middle, and the cosine between them is smaller. */
const GATE = { reachMetres: 2.2, mostAlong: 0.8 };

const SOLIDS = {
  wall: { paint: { colour: 0xc9bea9, material: MATERIALS.MASONRY }, halfWidth: 0.2 },
  hedge: { paint: { colour: 0x4f8a45, material: MATERIALS.LEAVES }, halfWidth: 0.5 },
};
/** Each rail's top is a share of the height. */
const FENCE = { paint: { colour: 0x6f6a60, material: MATERIALS.PLAIN }, rails: [0.5, 0.95], rail: 0.11, post: 0.14 };

const ON_GROUND = [0, 0];

function addSolid(
  mesh: MeshBuilder,
  stretch: Stretch,
  kind: keyof typeof SOLIDS,
  height: number,
  endsAt: boolean[],
): void {
  const { paint, halfWidth } = SOLIDS[kind];
  const section: Point[] = [
    [-halfWidth, FOOT_METRES],
    [-halfWidth, height],
    [halfWidth, height],
    [halfWidth, FOOT_METRES],
  ];
  for (let at = 1; at < section.length; at++) addStrip(mesh, stretch, ON_GROUND, section[at - 1], section[at], paint);
  for (const [end, station] of stretch.entries()) {
    const aside = end === 0 ? halfWidth : -halfWidth;
    const [from, to] = [beside(mesh, station, -aside), beside(mesh, station, aside)];
    if (endsAt[end])
      mesh.addUpright(
        from,
        to,
        () => FOOT_METRES,
        () => height,
        paint,
      );
  }
}

function addFence(mesh: MeshBuilder, stretch: Stretch, height: number): void {
  const [from, to] = stretch.map((station) => beside(mesh, station, 0));
  const postEnd = pointBetween(from, to, FENCE.post / (stretch[1].along - stretch[0].along));
  const boards = [
    { end: postEnd, bottom: FOOT_METRES, top: height },
    ...FENCE.rails.map((share) => ({ end: to, bottom: share * height - FENCE.rail, top: share * height })),
  ];
  for (const { end, bottom, top } of boards) {
    const [bottomAt, topAt] = [(): number => bottom, (): number => top];
    mesh.addUpright(from, end, bottomAt, topAt, FENCE.paint);
    mesh.addUpright(end, from, bottomAt, topAt, FENCE.paint);
  }
}

export function addBarrier(mesh: MeshBuilder, barrier: Barrier, waysNear: WayFinder): void {
  if (!mesh.mayOwn(boundsOf(barrier))) return;
  const stretches = stretchesOf(stationsAlong(barrier.line, STEP_METRES));
  const isDrawn = stretches.map(([from, to]) => {
    const middle = pointBetween(from.coordinate, to.coordinate, 0.5);
    const [rightX, rightY] = to.right;
    const crosses = ({ direction }: { direction: Point }): boolean =>
      Math.abs(direction[1] * rightX - direction[0] * rightY) < GATE.mostAlong;
    return mesh.owns(middle) && !waysNear(middle, GATE.reachMetres).some(crosses);
  });
  mesh.footing = FOOTINGS.ON_GROUND;
  for (const [i, stretch] of stretches.entries()) {
    if (!isDrawn[i]) continue;
    if (barrier.class === 'fence') addFence(mesh, stretch, barrier.height);
    else addSolid(mesh, stretch, barrier.class, barrier.height, [!isDrawn[i - 1], !isDrawn[i + 1]]);
  }
}
