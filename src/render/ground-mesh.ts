/** The triangles of a chunk's terrain at each level of detail. Every level keeps all border points, so none cracks. */
import { GRIDS, GROUND_BANDS } from '../world/layout.ts';

const { TERRAIN_COLUMNS, TERRAIN_ROWS } = GRIDS;

/** Each level takes every `stride`th point, while the chunk is within a distance of the eye. */
export const GROUND_LEVELS = [
  { stride: 1, untilMetres: 170 },
  { stride: 2, untilMetres: 420 },
  { stride: 4, untilMetres: Infinity },
];

/** A cell on the border is a fan around its middle, with every point of the sides that lie on the border. */
function cellTriangles(column: number, row: number, stride: number): number[] {
  const at = (east: number, north: number): number => (row + north) * TERRAIN_COLUMNS + column + east;
  const isLast = column + stride === TERRAIN_COLUMNS - 1;
  const isTop = row + stride === TERRAIN_ROWS - 1;
  if (stride === 1 || !(row === 0 || isLast || isTop || column === 0))
    return [at(0, 0), at(stride, 0), at(stride, stride), at(0, 0), at(stride, stride), at(0, stride)];
  const sides = [
    { isBorder: row === 0, point: (step: number) => at(step, 0) },
    { isBorder: isLast, point: (step: number) => at(stride, step) },
    { isBorder: isTop, point: (step: number) => at(stride - step, stride) },
    { isBorder: column === 0, point: (step: number) => at(0, stride - step) },
  ];
  const rim = sides.flatMap(({ isBorder, point }) =>
    Array.from({ length: isBorder ? stride : 1 }, (_, step) => point(step)),
  );
  return rim.flatMap((point, i) => [at(stride / 2, stride / 2), point, rim[(i + 1) % rim.length]]);
}

export interface GroundMesh {
  indices: Uint16Array<ArrayBuffer>;
  /** And where the last one ends. */
  bandStarts: number[];
}

function groundMesh(stride: number): GroundMesh {
  const indices: number[] = [];
  const bandStarts: number[] = [];
  for (let row = 0; row < TERRAIN_ROWS - 1; row += stride) {
    if (row % ((TERRAIN_ROWS - 1) / GROUND_BANDS) === 0) bandStarts.push(indices.length);
    for (let column = 0; column < TERRAIN_COLUMNS - 1; column += stride)
      indices.push(...cellTriangles(column, row, stride));
  }
  return { indices: Uint16Array.from(indices), bandStarts: [...bandStarts, indices.length] };
}

/** By level. */
export function groundMeshes(): GroundMesh[] {
  return GROUND_LEVELS.map(({ stride }) => groundMesh(stride));
}
