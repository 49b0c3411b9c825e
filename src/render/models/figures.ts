/** Models of the player and of markers. White parts take a marker's colour. */
import { ball, type Part, pole, RIGID } from './parts.ts';

const WHITE = 0xffffff;
const STEEL = 0xe2e9f0;
const GOLD = 0xf2b83c;
const JACKET = 0xf0562f;

function limb(side: number, [hip, foot]: number[], radius: number, colour: number, swing: number): Part {
  return {
    ...pole([side, 0, hip], [side * 1.15, 0, foot], radius, colour, 0.85),
    bend: (height) => swing * (hip - height),
  };
}

function diamond(bottom: number, top: number, radius: number, colour: number): Part {
  return {
    from: [0, 0, bottom],
    to: [0, 0, top],
    rings: [
      [0.5, radius],
      [0.56, radius * 0.95],
    ],
    colour,
  };
}

const MODELS = {
  player: [
    { ...pole([0, 0, 0.68], [0, 0, 1.42], 0.3, JACKET, 0.85), thickness: 0.8 },
    ball([0, 0.02, 1.64], 0.27, 0xf3c49c),
    {
      from: [0, 0, 1.76],
      to: [0, -0.02, 2.06],
      rings: [
        [0.05, 0.46],
        [0.3, 0.23],
      ],
      colour: 0xf7dd8a,
    },
    ball([0, -0.32, 1.12], 0.25, 0x2e7d8c, 1.35),
    pole([-0.3, -0.34, 1.46], [0.3, -0.34, 1.46], 0.1, 0xf4ead2, 1),
    limb(0.13, [0.8, 0], 0.13, 0x34405c, 0.6),
    limb(-0.13, [0.8, 0], 0.13, 0x34405c, -0.6),
    limb(0.34, [1.36, 0.74], 0.09, JACKET, -0.6),
    limb(-0.34, [1.36, 0.74], 0.09, JACKET, 0.6),
  ],
  beam: [
    {
      from: [0, 0, 2.6],
      to: [0, 0, 24],
      rings: [
        [0.04, 0.15],
        [0.3, 0.11],
      ],
      colour: WHITE,
    },
  ],
  sword: [
    {
      from: [0, 0, 0.85],
      to: [0, 0, 2.5],
      rings: [
        [0.02, 0.19],
        [0.8, 0.17],
      ],
      colour: STEEL,
      thickness: 0.3,
    },
    pole([-0.48, 0, 0.85], [0.48, 0, 0.85], 0.09, GOLD, 1),
    pole([0, 0, 0.38], [0, 0, 0.85], 0.07, 0x6b4226, 1),
    ball([0, 0, 0.34], 0.13, GOLD),
  ],
  shield: [
    {
      from: [0, 0, 0.4],
      to: [0, 0, 2.2],
      rings: [
        [0.35, 0.66],
        [0.9, 0.78],
      ],
      colour: 0x3f74d1,
      thickness: 0.2,
    },
    { ...ball([0, 0, 1.45], 0.3, GOLD), thickness: 0.85 },
  ],
  gem: [
    {
      from: [0, 0, 0.5],
      to: [0, 0, 1.9],
      rings: [
        [0.66, 0.72],
        [0.96, 0.42],
      ],
      colour: WHITE,
    },
  ],
  flag: [
    pole([0, 0, -0.3], [0, 0, 2.5], 0.06, STEEL, 1),
    {
      from: [0, 0, 1.5],
      to: [0, 0, 2.4],
      rings: [
        [0.02, 0.55],
        [0.98, 0.55],
      ],
      colour: WHITE,
    },
  ],
  pointer: [diamond(0.2, 2.6, 0.7, WHITE)],
  tick: [pole([-0.7, 0, 1.3], [-0.15, 0, 0.6], 0.2, WHITE, 1), pole([-0.25, 0, 0.6], [0.8, 0, 2], 0.2, WHITE, 1)],
  chevron: [1, -1].map((side) => ({
    ...pole([side * 0.42, -0.25, 0.12], [-side * 0.06, 0.25, 0.12], 0.12, WHITE, 1),
    thickness: 0.4,
  })),
} satisfies Record<string, Part[]>;

export type FigureName = keyof typeof MODELS;

export const FIGURE_MODELS = Object.fromEntries(
  Object.entries<Part[]>(MODELS).map(([name, parts]) => [name, parts.map((part) => ({ ...RIGID, ...part }))]),
) as Record<string, Part[]> as Record<FigureName, Part[]>;
