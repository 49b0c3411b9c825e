/**
 * The one shape that every model is made of: a spindle, with a tip at each end and two rings between. Since all parts
 * have the same triangles, one draw can hold any mix of models.
 */

/** To the model's right, to its front, and up. A unit is the radius of the ground that it stands on. */
export type Spot = [number, number, number];

export interface Part {
  from: Spot;
  to: Spot;
  /** Each ring's place from 0 to 1 along the part, and its radius. */
  rings: [[number, number], [number, number]];
  /** In sRGB. The `top` colour, if any, is that of the second ring and the end. */
  colour: number;
  top?: number;
  /** Squashes the rings vertically, or front to back in an upright part. */
  thickness?: number;
  /** Lifts the rings, so that the part arches. */
  arch?: number;
  /** How unevenly the rings' corners lie, as a share of their radius. */
  lumps?: number;
  /** It glows at night. */
  isLantern?: boolean;
  /** How far forward a point at a height, and so far to the right, moves when the model leans. By default it sways like a tree. */
  bend?: (height: number, aside: number) => number;
}

export const RIGID = { bend: (): number => 0 };

export function blob([x, y, z]: Spot, radius: number, colour: number, stretch = 0.9): Part {
  const half = radius * stretch;
  return {
    from: [x, y, z - half],
    to: [x, y, z + half],
    rings: [
      [0.24, radius],
      [0.76, radius * 0.88],
    ],
    colour,
    lumps: 0.14,
  };
}

export function ball(centre: Spot, radius: number, colour: number, stretch = 1): Part {
  return { ...blob(centre, radius, colour, stretch), lumps: 0 };
}

export function cone(bottom: number, top: number, radius: number, colour: number): Part {
  return {
    from: [0, 0, bottom],
    to: [0, 0, top],
    rings: [
      [0.03, radius],
      [0.45, radius * 0.5],
    ],
    colour,
    lumps: 0.08,
  };
}

export function pole(from: Spot, to: Spot, radius: number, colour: number, taper = 0.7): Part {
  return {
    from,
    to,
    rings: [
      [0.02, radius],
      [0.94, radius * taper],
    ],
    colour,
  };
}

/** It starts below the ground, so that it stands on a slope too. */
export function trunk(height: number, radius: number, colour: number): Part {
  return pole([0, 0, -0.4], [0, 0, height], radius, colour, 0.55);
}

export function leaf(from: Spot, to: Spot, width: number, colour: number, arch = 0.25): Part {
  return {
    from,
    to,
    rings: [
      [0.3, width],
      [0.68, width * 0.9],
    ],
    colour,
    thickness: 0.14,
    arch,
  };
}

export function rock([x, y]: number[], radius: number, height: number, colour: number): Part {
  return {
    from: [x, y, -0.4],
    to: [x + radius * 0.15, y, height],
    rings: [
      [0.3, radius],
      [0.86, radius * 0.7],
    ],
    colour,
    lumps: 0.24,
    ...RIGID,
  };
}

/** Parts around the middle, each given a function from a reach and a height to its spot. Any first few are spread out. */
export function around(
  count: number,
  make: (at: (reach: number, height: number) => Spot, index: number) => Part,
): Part[] {
  const goldenAngle = Math.PI * (3 - Math.sqrt(5));
  return Array.from({ length: count }, (_, i) =>
    make((reach, height) => [reach * Math.sin(i * goldenAngle + 1), reach * Math.cos(i * goldenAngle + 1), height], i),
  );
}
