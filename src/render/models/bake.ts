/** Bakes all models into one texture that the vertex shader reads, since phones have no storage buffers there. */
import { vec3 } from 'wgpu-matrix';
import { DETAIL_LEVELS, FIRST_MODELS } from '../../compute/reference/frame.ts';
import { hash } from '../../geo/noise.ts';
import type { Texels } from '../../gpu/textures.ts';
import { FURNITURE_MODELS, type FurnitureModel } from '../../map/model/details.ts';
import { SPECIES, type SpeciesName } from '../../world/biomes.ts';
import { FIGURE_MODELS, type FigureName } from './figures.ts';
import { FURNITURE_PARTS } from './furniture.ts';
import type { Part } from './parts.ts';
import { SPECIES_MODELS } from './species.ts';

const SIDES = 6;
export const PART_VERTICES = 2 + 2 * SIDES;
export const PART_INDICES = 12 * SIDES;
/** How far a point at a height of 1 sways in the wind. That grows with the height's square. */
export const SWAY = 0.008;
export const MOST_PARTS = DETAIL_LEVELS[0].parts;

const { FIRST_OWN_SPECIES, FIRST_FURNITURE, FIRST_ANIMAL, FIRST_FIGURE } = FIRST_MODELS;
const ROW_TEXELS = 2 * MOST_PARTS * PART_VERTICES;

/** By number. The gaps are for a program's own species and for the animals, which are baked later. */
export const MODEL_NAMES = [
  ...SPECIES,
  ...new Array<undefined>(FIRST_FURNITURE - FIRST_OWN_SPECIES),
  ...FURNITURE_MODELS,
  ...new Array<undefined>(FIRST_FIGURE - FIRST_ANIMAL),
  ...(Object.keys(FIGURE_MODELS) as FigureName[]),
];
export const MODELS: Record<SpeciesName | FurnitureModel | FigureName, Part[]> = {
  ...SPECIES_MODELS,
  ...FURNITURE_PARTS,
  ...FIGURE_MODELS,
};

/** A tip, a ring, a ring turned by half a step, and a tip. */
export function cornersOf(part: Part, seed: number): Float32Array[] {
  const axis = vec3.normalize(vec3.subtract(part.to, part.from));
  const wide = Math.abs(axis[2]) > 0.999 ? vec3.create(1, 0, 0) : vec3.normalize(vec3.cross([0, 0, 1], axis));
  const thin = vec3.scale(vec3.cross(axis, wide), part.thickness ?? 1);
  const rings = part.rings.flatMap(([along, radius], ring) =>
    Array.from({ length: SIDES }, (_, side) => {
      const angle = ((side + ring / 2) / SIDES) * 2 * Math.PI;
      const reach = radius * (1 + (part.lumps ?? 0) * (hash(seed, ring * SIDES + side, 0) / 2 ** 31 - 1));
      const centre = vec3.add(vec3.lerp(part.from, part.to, along), [0, 0, part.arch ?? 0]);
      return vec3.addScaled(vec3.addScaled(centre, wide, reach * Math.cos(angle)), thin, reach * Math.sin(angle));
    }),
  );
  return [vec3.create(...part.from), ...rings, vec3.create(...part.to)];
}

/** The triangles of all parts of a model, part by part, anticlockwise from outside. */
export function modelIndices(): Uint16Array<ArrayBuffer> {
  const part = Array.from({ length: SIDES }).flatMap((_, side) => {
    const [low, nextLow] = [1 + side, 1 + ((side + 1) % SIDES)];
    const [high, nextHigh] = [low + SIDES, nextLow + SIDES];
    return [0, nextLow, low, low, nextLow, high, nextLow, nextHigh, high, high, nextHigh, PART_VERTICES - 1];
  });
  return Uint16Array.from(
    { length: MOST_PARTS * PART_INDICES },
    (_, i) => part[i % PART_INDICES] + Math.floor(i / PART_INDICES) * PART_VERTICES,
  );
}

/**
 * A row per model, and two texels per vertex: its position and colour, then the point that it shrinks to and its bend.
 * Above the colour, a byte says how much light reaches the vertex, or is 0 for a lantern.
 */
export function bakeModels(models: Part[][]): Texels {
  const size: [number, number] = [ROW_TEXELS, models.length];
  const texels = new Uint32Array(size[0] * size[1] * 4);
  const floats = new Float32Array(texels.buffer);
  models.forEach((parts, row) => {
    if (parts.length === 0) return;
    const heart = vec3.lerp(parts[0].from, parts[0].to, 0.5);
    parts.forEach((part, index) => {
      // A part that is no longer drawn has withdrawn into the main one, or to where it grows from.
      const root = part.lumps
        ? vec3.lerp(vec3.lerp(part.from, part.to, 0.5), heart, 0.6)
        : part.from[2] < 0
          ? part.to
          : part.from;
      cornersOf(part, row * MOST_PARTS + index).forEach((corner, i) => {
        const at = (row * size[0] + 2 * (index * PART_VERTICES + i)) * 4;
        const tier = Math.ceil(i / SIDES);
        floats.set(
          [...corner, 0, ...root, part.bend?.(corner[2], corner[0]) ?? SWAY * Math.max(0, corner[2]) ** 2],
          at,
        );
        texels[at + 3] =
          ((tier > 1 && part.top) || part.colour) | (part.isLantern ? 0 : [170, 205, 245, 255][tier] << 24);
      });
    });
  });
  return { texels, size };
}
