/** Gives the trees on the map the discs that they keep free. */
import { type Chunk, toLocal } from '../geo/chunk.ts';
import { type GridPoint, METRES_PER_UNIT_NORTH, metresPerUnitEast } from '../geo/grid.ts';
import type { Feature } from '../map/model/features.ts';
import type { Disc } from './layout.ts';
import { metresEastAt, spanIsNear } from './segments.ts';

/** A tree keeps up to half the way to its nearest neighbour, within these bounds. */
const RADIUS_CM = { min: 100, max: 280 };
/** Trees further apart than this do not matter to each other. */
const NEIGHBOUR_UNITS = (3 * RADIUS_CM.max) / 100 / METRES_PER_UNIT_NORTH;

/** Half the way to the nearest of the trees before or after one, which are sorted from the south. */
function halfWayCm(chunk: Chunk, trees: GridPoint[], own: number, step: 1 | -1): number {
  const [x, y] = trees[own];
  const scaleX = metresEastAt(chunk, y);
  let nearest = Infinity;
  for (let i = own + step; trees[i] && Math.abs(trees[i][1] - y) < NEIGHBOUR_UNITS; i += step)
    nearest = Math.min(nearest, ((trees[i][0] - x) * scaleX) ** 2 + ((trees[i][1] - y) * METRES_PER_UNIT_NORTH) ** 2);
  return Math.floor(Math.sqrt(nearest) * 49);
}

/** Of the trees in the chunk and within a reach of it. Of trees too close to tell apart, the south-western stays. */
export function treeDiscs(chunk: Chunk, features: Feature[], reachMetres: number): Disc[] {
  const metres = reachMetres + (4 * RADIUS_CM.max) / 100;
  const marginX = metres / metresPerUnitEast(chunk.row);
  const trees = features
    .filter((feature) => feature.kind === 'place')
    .filter((poi) => poi.category === 'tree')
    .map((tree) => toLocal(chunk, tree.point))
    .filter(([x, y]) => spanIsNear(x, x, marginX) && spanIsNear(y, y, metres / METRES_PER_UNIT_NORTH))
    .sort((a, b) => a[1] - b[1] || a[0] - b[0]);
  const distinct = trees.filter((_, i) => halfWayCm(chunk, trees, i, -1) >= RADIUS_CM.min);
  return distinct.map(([x, y], i) => {
    const radius = Math.min(RADIUS_CM.max, halfWayCm(chunk, distinct, i, -1), halfWayCm(chunk, distinct, i, 1));
    return { x, y, radius, key: 0 };
  });
}
