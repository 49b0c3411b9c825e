/** A program's own models: sized as species and as figures, packed into a texture, and stood in for from afar. */
import { FIRST_MODELS, LISTS } from '../../compute/reference/frame.ts';
import type { Theme } from '../theme.ts';
import { MODEL_NAMES } from './bake.ts';
import type { Part, Spot } from './parts.ts';

/** Of a triangle. The point is in metres, and the colour in sRGB. */
export interface Corner {
  point: Spot;
  colour: number;
  /** It shines at night. */
  glows?: boolean;
}

const FIGURE_METRES = 2;
/** A plant's size is the radius that it keeps free. At this one, a model is as large as it was made. */
const USUAL_RADIUS_METRES = 2.5;
export const TALLEST_STATURE = 173 / 128;
const TEXTURE_WIDTH = 1024;
const LIGHT = 235;

const greatest = (corners: Corner[], read: (point: Spot) => number): number =>
  corners.reduce((most, { point }) => Math.max(most, read(point)), -Infinity);

function scaled(corners: Corner[], factor: number, lift = 0): Corner[] {
  return corners.map(({ point: [x, y, z], ...rest }) => ({
    ...rest,
    point: [x * factor, y * factor, (z + lift) * factor],
  }));
}

/** It stands on the ground, and its height or its width is that of the player. */
export function asFigure(corners: Corner[]): Corner[] {
  const lift = greatest(corners, ([, , z]) => -z);
  const extent = greatest(corners, ([x, y, z]) => Math.max(z + lift, 2 * Math.hypot(x, y)));
  return scaled(corners, FIGURE_METRES / (extent || 1), lift);
}

/** It keeps its size, unless it would leave the sphere that culling tests. */
export function asSpecies(corners: Corner[]): Corner[] {
  const fits = (factor: number): boolean =>
    greatest(corners, ([x, y, z]) =>
      Math.hypot(x * factor, y * factor, Math.max(0, z) * factor * TALLEST_STATURE - LISTS.BOUND_HEIGHT),
    ) <= LISTS.BOUND;
  let factor = 1 / USUAL_RADIUS_METRES;
  while (!fits(factor)) factor *= 0.95;
  return scaled(corners, factor);
}

function meanColour(corners: Corner[]): number {
  const mean = (shift: number): number =>
    corners.reduce((sum, { colour }) => sum + ((colour >> shift) & 255), 0) / corners.length;
  return (mean(16) << 16) | (mean(8) << 8) | mean(0);
}

/** One spindle, as wide and of the colours as the model's lower and upper halves. */
export function standInFor(corners: Corner[]): Part[] {
  const top = Math.max(
    0.01,
    greatest(corners, ([, , z]) => z),
  );
  const [low, high] = [
    corners.filter(({ point }) => point[2] <= top / 2),
    corners.filter(({ point }) => point[2] > top / 2),
  ].map((half) => (half.length > 0 ? half : corners));
  const radiusOf = (half: Corner[]): number => 0.8 * greatest(half, ([x, y]) => Math.hypot(x, y));
  return [
    {
      from: [0, 0, 0],
      to: [0, 0, top],
      rings: [
        [0.25, radiusOf(low)],
        [0.7, radiusOf(high)],
      ],
      colour: meanColour(low),
      top: meanColour(high),
    },
  ];
}

export function packMeshes(
  species: Corner[][],
  figures: Corner[][],
): Pick<Theme, 'meshes' | 'vertexCounts' | 'standIns'> {
  const numbered = [
    ...species.map((corners, i) => ({ corners, number: FIRST_MODELS.FIRST_OWN_SPECIES + i })),
    ...figures.map((corners, i) => ({ corners, number: MODEL_NAMES.length + i })),
  ];
  let next = MODEL_NAMES.length + figures.length;
  const rows = Math.ceil(numbered.reduce((sum, { corners }) => sum + corners.length, next) / TEXTURE_WIDTH);
  const texels = new Uint32Array(4 * TEXTURE_WIDTH * rows);
  const floats = new Float32Array(texels.buffer);
  const vertexCounts: number[] = Array(next).fill(0);
  for (const { corners, number } of numbered) {
    texels.set([next, corners.length], 4 * number);
    vertexCounts[number] = corners.length;
    for (const { point, colour, glows } of corners) {
      floats.set(point, 4 * next);
      texels[4 * next++ + 3] = colour | (glows ? 0 : LIGHT << 24);
    }
  }
  return { meshes: { texels, size: [TEXTURE_WIDTH, rows] }, vertexCounts, standIns: species.map(standInFor) };
}
