/** A program's own biomes, and sights for the tests of animals and air. */
import { chunkOrigin } from '../../src/geo/chunk.ts';
import { metresPerUnit } from '../../src/geo/grid.ts';
import { SEES_ALL, SEES_NOTHING } from '../../src/render/camera.ts';

export const OWN_BIOMES = [
  { name: 'glass', colour: '#8f7be0', density: 0.5, species: { crystal: 4, 'ice shard': 1 }, like: 'snow' },
  { name: 'void', colour: '#202030', density: 0.2, species: { boulder: 1 } },
  { name: 'rust', colour: '#d9704c', density: 0.9, species: { sandstone: 1, crystal: 3 }, like: 'desert' },
];

/** Of a player at a point of a chunk, who sees all around. */
export const sightIn = (chunk, point, changes = {}) => ({
  sides: SEES_ALL,
  sunSides: SEES_NOTHING,
  eye: [0, -40, 40],
  focus: chunkOrigin(chunk).map((units, axis) => units + point[axis]),
  metresPerUnit: metresPerUnit(chunk.row),
  time: 0,
  radius: 530,
  detail: 1,
  wind: 1,
  partOfDay: 0,
  playerHeight: 0,
  wayCount: 0,
  ways: [],
  ...changes,
});
