/** A model for each animal, from two patterns. A unit is a metre at size 1. */
import type { AnimalName } from '../../world/animals.ts';
import { ball, type Part, pole, RIGID, type Spot } from './parts.ts';

interface Beast {
  coat: number;
  /** Of its head and its legs, where they differ. */
  face?: number;
  /** Half its body's length, its radius, and the height of its middle. */
  body: [half: number, radius: number, height: number];
  /** Where its head starts, from the front of its body, and its length. */
  head: [ahead: number, up: number, length: number];
  /** Ears, horns or antlers: where the right one ends, from the head, and its radius. */
  pair?: [Spot, number, colour?: number];
  /** Where it ends, from the rear, and its radius. */
  tail?: [Spot, number, colour?: number];
  /** A hump, a shell or a saddle: its radius and colour. */
  back?: [number, number];
}

const HORN = 0xe9dcc0;
const DARK = 0x3a322e;
const WHITE = 0xfbfaf4;
const SIDES = [1, -1];

function spindle(from: Spot, to: Spot, radius: number, colour: number, taper = 0.9): Part {
  return {
    from,
    to,
    rings: [
      [0.16, radius],
      [0.8, radius * taper],
    ],
    colour,
    ...RIGID,
  };
}

function beast({
  coat,
  face = coat,
  body: [half, radius, height],
  head: [ahead, up, length],
  pair,
  tail,
  back,
}: Beast): Part[] {
  const [y, z] = [half + ahead, height + up];
  const legs = SIDES.flatMap((side) =>
    SIDES.map((end) => {
      const [x, along] = [side * radius * 0.6, end * half * 0.6];
      const splay = height < 1.5 * radius ? 2 : 1;
      return {
        ...pole([x, along, height], [x * splay, along, -0.05], radius * 0.33, face, 0.6),
        bend: (level: number) => side * end * 0.5 * (height - level),
      };
    }),
  );
  const parts = [
    spindle([0, -half, height], [0, half, height], radius, coat),
    spindle(
      [0, y - 0.3 * length, z + 0.1 * length],
      [0, y + 0.7 * length, z - 0.15 * length],
      0.34 * length,
      face,
      0.55,
    ),
    { ...pole([0, half * 0.6, height], [0, y, z], radius * 0.6, coat), ...RIGID },
    ...legs,
  ];
  if (pair) {
    const [[right, forward, rise], thickness, colour = face] = pair;
    for (const side of SIDES)
      parts.push(spindle([side * 0.06, y, z], [side * right, y + forward, z + rise], thickness, colour));
  }
  if (tail) {
    const [[, behind, rise], thickness, colour = coat] = tail;
    parts.push(spindle([0, -half * 0.85, height], [0, -half - behind, height + rise], thickness, colour, 0.7));
  }
  if (back) parts.push({ ...ball([0, -0.1 * half, height + 0.4 * radius], back[0], back[1]), ...RIGID });
  return parts;
}

/** Its wings beat as it leans. */
function bird(coat: number, wings: number, tips: number, beak: number, neck = 0.1, tail = 0.4): Part[] {
  const wing = (side: number): Part => ({
    from: [0, 0.05, 0],
    to: [side * 1.05, -0.2, 0.12],
    rings: [
      [0.15, 0.26],
      [0.62, 0.24],
    ],
    colour: wings,
    top: tips,
    thickness: 0.15,
    bend: (_, aside) => 0.55 * Math.abs(aside),
  });
  return [
    spindle([0, -0.4, 0], [0, 0.4, 0], 0.16, coat),
    ...SIDES.map(wing),
    spindle([0, 0.25, 0.03], [0, 0.5 + neck, 0.08], 0.07, coat, 1.5),
    spindle([0, 0.45 + neck, 0.08], [0, 0.68 + neck, 0.05], 0.05, beak, 0.4),
    { ...spindle([0, -0.25, 0], [0, -0.35 - tail, 0], 0.07, tips, 2), thickness: 0.2 },
  ];
}

function hare(coat: number): Part[] {
  return beast({
    coat,
    body: [0.42, 0.3, 0.34],
    head: [0.02, 0.3, 0.45],
    pair: [[0.16, -0.12, 0.65], 0.08],
    tail: [[0, 0.16, 0.12], 0.13, WHITE],
  });
}

function reptile(coat: number, face: number, snout: number): Part[] {
  return beast({ coat, face, body: [0.5, 0.19, 0.2], head: [0.05, 0.03, snout], tail: [[0, 0.85, -0.12], 0.13] });
}

function fox(coat: number, ears: number): Part[] {
  return beast({
    coat,
    body: [0.48, 0.2, 0.46],
    head: [0.06, 0.2, 0.44],
    pair: [[0.2, -0.04, ears], 0.09],
    tail: [[0, 0.6, 0.05], 0.15, WHITE],
  });
}

export const ANIMAL_MODELS: Record<AnimalName, Part[]> = {
  'snow goose': bird(WHITE, 0xd5dde8, DARK, 0xf08a3c, 0.3, 0.25),
  reindeer: beast({
    coat: 0x8a7460,
    face: 0x6b594a,
    body: [0.62, 0.3, 0.85],
    head: [0.14, 0.42, 0.46],
    pair: [[0.42, -0.2, 0.7], 0.06, HORN],
    tail: [[0, 0.12, 0.14], 0.09, WHITE],
  }),
  'arctic hare': hare(0xb9c4d4),
  'polar bear': beast({
    coat: 0xf1e6c4,
    body: [0.7, 0.42, 0.68],
    head: [0.14, 0.08, 0.55],
    pair: [[0.2, -0.05, 0.27], 0.07, DARK],
  }),
  raven: bird(0x262a38, 0x30364a, 0x1d202b, DARK),
  moose: beast({
    coat: 0x5c4130,
    body: [0.66, 0.36, 1],
    head: [0.14, 0.32, 0.58],
    pair: [[0.68, -0.08, 0.38], 0.14, HORN],
    back: [0.33, 0x4c3527],
  }),
  wolf: beast({
    coat: 0x9aa0a8,
    face: 0xc3c7cc,
    body: [0.56, 0.24, 0.62],
    head: [0.1, 0.18, 0.48],
    pair: [[0.15, -0.04, 0.32], 0.07],
    tail: [[0, 0.5, -0.2], 0.11],
  }),
  lynx: beast({
    coat: 0xd2a46c,
    body: [0.5, 0.24, 0.58],
    head: [0.05, 0.2, 0.4],
    pair: [[0.15, 0, 0.4], 0.05, DARK],
    tail: [[0, 0.2, 0.14], 0.07, DARK],
  }),
  swallow: bird(WHITE, 0x2c4a8c, 0x1f2f5c, 0xc8502e, 0, 0.55),
  sheep: beast({
    coat: WHITE,
    face: DARK,
    body: [0.56, 0.38, 0.64],
    head: [0.06, 0.2, 0.42],
    pair: [[0.3, -0.04, 0.06], 0.05],
  }),
  rabbit: hare(0xa8805a),
  'wild horse': beast({
    coat: 0xa85c30,
    body: [0.68, 0.31, 0.95],
    head: [0.2, 0.55, 0.56],
    pair: [[0.1, -0.06, 0.3], 0.05, DARK],
    tail: [[0, 0.32, -0.55], 0.11, DARK],
  }),
  jay: bird(0xd3a88c, 0x3f8fe0, DARK, DARK),
  deer: beast({
    coat: 0xc27d42,
    body: [0.56, 0.25, 0.88],
    head: [0.12, 0.5, 0.42],
    pair: [[0.3, -0.1, 0.6], 0.045, HORN],
    tail: [[0, 0.14, 0.18], 0.09, WHITE],
  }),
  squirrel: beast({
    coat: 0xd0602c,
    body: [0.36, 0.22, 0.3],
    head: [0.02, 0.22, 0.38],
    pair: [[0.13, 0, 0.3], 0.05],
    tail: [[0, 0.3, 0.85], 0.21],
  }),
  fox: fox(0xe8702a, 0.32),
  heron: bird(0xdfe4e8, 0x93a3b5, 0x4a5566, 0xe8b83c, 0.35, 0.6),
  frog: beast({
    coat: 0x8fdc3c,
    body: [0.36, 0.3, 0.24],
    head: [-0.08, 0.14, 0.55],
    pair: [[0.2, 0.05, 0.3], 0.09, 0xffe65c],
  }),
  boar: beast({
    coat: 0x4c3d36,
    body: [0.58, 0.35, 0.55],
    head: [0.04, -0.02, 0.58],
    pair: [[0.24, 0.42, 0.14], 0.04, WHITE],
    back: [0.3, DARK],
  }),
  crocodile: reptile(0x35593a, 0x4b7345, 0.7),
  vulture: bird(0x4a3b32, 0x6b5442, DARK, 0xe6a48f, 0.15, 0.3),
  camel: beast({
    coat: 0xb27a40,
    body: [0.64, 0.31, 1.05],
    head: [0.32, 0.55, 0.44],
    tail: [[0, 0.14, -0.4], 0.05],
    back: [0.42, 0x9c6534],
  }),
  tortoise: beast({ coat: 0x9c9a58, body: [0.5, 0.24, 0.22], head: [0.14, 0.1, 0.32], back: [0.42, 0x6b5230] }),
  fennec: fox(0xdf9448, 0.6),
  flamingo: bird(0xff9ab5, 0xff7c9c, 0xe0456c, DARK, 0.5, 0.65),
  gazelle: beast({
    coat: 0xdc9a4e,
    face: 0xf3dcb4,
    body: [0.5, 0.21, 0.82],
    head: [0.1, 0.45, 0.38],
    pair: [[0.14, -0.16, 0.55], 0.035, DARK],
    tail: [[0, 0.16, 0.1], 0.06, DARK],
  }),
  lizard: reptile(0x2f7fe0, 0xf2702e, 0.4),
  oryx: beast({
    coat: WHITE,
    face: 0x6b5548,
    body: [0.6, 0.3, 0.86],
    head: [0.12, 0.35, 0.46],
    pair: [[0.16, -0.5, 0.85], 0.035, DARK],
    tail: [[0, 0.18, -0.45], 0.06, DARK],
  }),
  parrot: bird(0xe8362e, 0xffcf30, 0x2f7fe0, WHITE, 0.05, 0.75),
  tapir: beast({
    coat: 0x33323a,
    body: [0.6, 0.35, 0.62],
    head: [0.04, 0.06, 0.6],
    pair: [[0.17, -0.06, 0.3], 0.06, WHITE],
    back: [0.37, 0xe4e2dc],
  }),
  monkey: beast({
    coat: 0xb8793a,
    face: 0xe9c08c,
    body: [0.38, 0.2, 0.52],
    head: [0.04, 0.26, 0.44],
    pair: [[0.26, -0.04, 0.08], 0.07],
    tail: [[0, 0.35, 0.85], 0.05],
  }),
  tiger: beast({
    coat: 0xf58a24,
    body: [0.68, 0.28, 0.62],
    head: [0.06, 0.14, 0.5],
    pair: [[0.18, -0.04, 0.26], 0.07, DARK],
    tail: [[0, 0.65, 0.2], 0.06, DARK],
    back: [0.22, DARK],
  }),
};
