/** A model for each species. Parts are in order of importance: from far away, only the first is drawn. */
import type { SpeciesName } from '../../world/biomes.ts';
import { around, blob, cone, leaf, type Part, pole, RIGID, rock, type Spot, trunk } from './parts.ts';

const BARK = 0x7d5a41;
const SNOW = 0xf6fafd;
const STONE = 0x9b9ea3;
const CACTUS = 0x5f9e5c;

function conifer(height: number, radius: number, colour: number, snow?: number): Part[] {
  const [main, ...tiers] = [
    [0.28, 0.94, 0.78],
    [0.13, 0.6, 1],
    [0.55, 1, 0.56],
    [0.76, 1.07, 0.34],
  ].map(([from, to, share]) => cone(height * from, height * to, radius * share, colour));
  const caps = [tiers[0], main, tiers[1], tiers[2]].map(({ from, to, rings }) => ({
    ...cone(from[2] + 0.16 * (to[2] - from[2]), to[2] + 0.08, rings[0][1] * 0.93, snow ?? colour),
    lumps: 0.12,
  }));
  const stem = trunk(height * 0.4, 0.13, BARK);
  return snow
    ? [{ ...main, top: snow }, stem, tiers[0], caps[0], ...tiers.slice(1), ...caps.slice(1)]
    : [main, stem, ...tiers];
}

function broadleaf(height: number, radius: number, [main, light]: number[], bark = BARK, stretch = 0.9): Part[] {
  const middle = height - radius * stretch;
  return [
    blob([0, 0, middle], radius, main, stretch),
    trunk(middle, 0.14 * radius, bark),
    ...around(5, (at, i) =>
      blob(
        at(radius * 0.66, middle + radius * stretch * [-0.3, 0.3, -0.1, 0.5, -0.4][i]),
        radius * 0.56,
        i % 2 ? light : main,
      ),
    ),
    ...around(2, (at) => pole([0, 0, middle * 0.45], at(radius * 0.6, middle * 0.85), 0.07 * radius, bark)),
  ];
}

function shrub(radius: number, colour: number, blossom?: number): Part[] {
  const flowers = around(8, (at, i) =>
    blob(at(radius * (0.95 - i * 0.08), radius * (0.75 + i * 0.085)), radius * 0.17, blossom ?? colour),
  );
  return [
    blob([0, 0, radius * 0.55], radius, colour),
    ...around(3, (at) => blob(at(radius * 0.85, radius * 0.3), radius * 0.6, colour)),
    ...(blossom ? flowers : []),
  ];
}

function boulders(colour: number, top?: number): Part[] {
  return [
    { ...rock([0, 0], 0.62, 0.7, colour), top },
    ...around(3, (at, i) => ({ ...rock(at(0.7, 0), 0.3 - i * 0.06, 0.3 - i * 0.06, colour), top })),
  ];
}

function rosette(
  count: number,
  height: number,
  reach: number,
  rise: number,
  width: number,
  colours: number[],
  arch: number,
): Part[] {
  return around(count, (at, i) => {
    const upright = i / count;
    return leaf(
      [0, 0, height],
      at(reach * (1 - 0.35 * upright), height + rise + reach * 0.55 * upright),
      width,
      colours[i % colours.length],
      arch,
    );
  });
}

function cactusArm(side: number, height: number): Part[] {
  const elbow: Spot = [side * 0.5, 0, height];
  return [
    pole(elbow, [side * 0.52, 0, height + 0.85], 0.14, CACTUS, 0.9),
    pole([0, 0, height - 0.05], [side * 0.6, 0, height + 0.08], 0.12, CACTUS, 1),
  ];
}

export const SPECIES_MODELS: Record<SpeciesName, Part[]> = {
  'snowy fir': conifer(3.5, 1, 0x357a68, SNOW),
  'snowy boulder': boulders(0x8a93a1, SNOW),
  'ice shard': around(5, (at, i) => ({
    ...pole(at(0.1 * i, -0.3), at(0.22 * i, 1.9 - 0.33 * i), 0.24, 0x8fcdea),
    rings: [
      [0.02, 0.18],
      [0.75, 0.27 - 0.03 * i],
    ],
    top: 0xd5f2fc,
    ...RIGID,
  })),
  spruce: conifer(4.2, 0.95, 0x2f6b52),
  larch: conifer(3.6, 0.85, 0xcfae47),
  pine: [
    blob([0, 0, 3.3], 0.85, 0x46805a, 0.55),
    trunk(3.3, 0.13, 0xa66a45),
    ...around(4, (at, i) => blob(at(0.55, 2.2 + 0.27 * i), 0.5, 0x3d7554, 0.5)),
  ],
  boulder: boulders(STONE),
  poplar: [
    blob([0, 0, 2.5], 0.58, 0x7fae45, 3.2),
    trunk(1.4, 0.11, BARK),
    ...around(3, (at, i) => blob(at(0.28, 1.5 + 0.45 * i), 0.4, 0x8fba4c, 2.2)),
  ],
  'blossom tree': broadleaf(2.6, 0.95, [0xf2a9c0, 0xfbd0dc], 0x6b4a3e, 0.75),
  'flowering bush': shrub(0.45, 0x6ba04a, 0xfbe268),
  haystack: [
    {
      ...rock([0, 0], 0.58, 1, 0xe3bd5c),
      lumps: 0.04,
      rings: [
        [0.3, 0.6],
        [0.74, 0.48],
      ],
    },
    { ...trunk(1.3, 0.04, BARK), ...RIGID },
  ],
  oak: broadleaf(3.3, 1.2, [0x4f9440, 0x6aab45]),
  birch: broadleaf(3.7, 0.72, [0x93c24f, 0xb2d262], 0xeeeadf, 1.5),
  maple: broadleaf(3.1, 1.1, [0xdb7438, 0xeda044]),
  bush: shrub(0.5, 0x4c9148),
  willow: [
    blob([0, 0, 2.1], 1, 0x8ba257, 0.7),
    trunk(2, 0.22, 0x5c4c3b),
    ...around(10, (at, i) => blob(at(0.92, 1.45 + 0.1 * (i % 3)), 0.27, i % 2 ? 0x9db264 : 0x7d974f, 3.2)),
  ],
  reeds: around(12, (at, i) => ({
    ...pole(at(0.1 + 0.04 * i, -0.2), at(0.2 + 0.06 * i, 1.25 - 0.04 * i), 0.05, 0x9aa552),
    ...(i % 2
      ? {
          rings: [
            [0.72, 0.025],
            [0.9, 0.065],
          ],
          top: 0x6a452c,
        }
      : {
          rings: [
            [0.1, 0.08],
            [0.6, 0.05],
          ],
        }),
    bend: (height) => height * 0.1,
  })),
  'dead tree': [
    pole([0, 0, -0.4], [0.15, 0, 2.6], 0.22, 0x5f5449, 0.2),
    ...around(6, (at, i) => pole([0.07, 0, 0.9 + 0.22 * i], at(0.95 - 0.08 * i, 1.7 + 0.2 * i), 0.085, 0x6b5f52, 0.2)),
  ],
  toadstool: [
    [0, 0, 1],
    [0.55, 0.3, 0.55],
    [-0.4, 0.45, 0.4],
  ].flatMap(([x, y, size]): Part[] => [
    {
      from: [x, y, 0.62 * size],
      to: [x, y, 1.05 * size],
      rings: [
        [0.02, 0.58 * size],
        [0.7, 0.38 * size],
      ],
      colour: 0xc9483f,
      top: 0xe8694f,
      ...RIGID,
    },
    { ...pole([x, y, -0.3], [x, y, 0.7 * size], 0.17 * size, 0xefe4cb), ...RIGID },
  ]),
  saguaro: [pole([0, 0, -0.4], [0, 0, 2.4], 0.22, CACTUS, 0.9), ...cactusArm(1, 0.9), ...cactusArm(-1, 1.25)].map(
    (part) => ({ ...part, ...RIGID }),
  ),
  'barrel cactus': [
    [0, 0, 0.34],
    [0.5, 0.2, 0.22],
    [-0.3, 0.45, 0.18],
  ].flatMap(([x, y, radius]) => [
    { ...blob([x, y, radius * 0.8], radius, 0x76a85a, 1.15), lumps: 0 },
    blob([x, y, radius * 1.95], radius * 0.3, 0xf2668f, 0.6),
  ]),
  sandstone: [
    { ...rock([0, 0], 0.7, 1.1, 0xc57c4e), top: 0xdd9c63 },
    { ...rock([0.1, 0], 0.42, 1.9, 0xcd8652), top: 0xe6ad72 },
    ...around(3, (at) => rock(at(0.78, 0), 0.24, 0.26, 0xd08f5c)),
  ],
  'date palm': [
    { ...blob([0, 0, 3.05], 0.85, 0x3f9a4e, 0.36), lumps: 0.35 },
    trunk(3.05, 0.13, 0xa8825a),
    ...rosette(10, 3, 1.7, -0.6, 0.28, [0x3f9a4e, 0x5cb254], 0.42),
  ],
  agave: rosette(11, 0, 0.8, 0.3, 0.13, [0x6fb5a0, 0x86c4a6], 0.02),
  oleander: shrub(0.55, 0x479a62, 0xff7fa6),
  kapok: [
    blob([0, 0, 4], 1.5, 0x3a9c50, 0.45),
    pole([0, 0, -0.4], [0, 0, 4], 0.27, 0x9a8468, 0.4),
    ...around(5, (at, i) => blob(at(0.9, 3.1 + 0.3 * (i % 3)), 0.7, i % 2 ? 0x45a34f : 0x237a49, 0.5)),
    ...around(3, (at) => pole([0, 0, 2.2], at(0.85, 3.2), 0.08, 0x9a8468)),
    { ...cone(-0.3, 1.1, 0.55, 0x8c775d), lumps: 0.4 },
  ],
  banana: [
    blob([0, 0, 1.55], 0.58, 0x59b648, 0.6),
    trunk(1.45, 0.13, 0x9db257),
    ...rosette(8, 1.35, 1.3, -0.1, 0.3, [0x59b648, 0x7cc94e], 0.35),
  ],
  fern: rosette(10, 0, 1, 0.2, 0.18, [0x35a35c, 0x55b95e], 0.3),
  bamboo: [
    blob([0, 0, 2.7], 0.5, 0x8cc653, 1.7),
    ...around(6, (at, i) => pole(at(0.12 + 0.04 * i, -0.3), at(0.3 + 0.08 * i, 3.1 - 0.15 * i), 0.06, 0xb4c95a)),
    ...around(5, (at, i) => blob(at(0.4 + 0.06 * i, 2.7 - 0.17 * i), 0.27, 0x76ba4c, 1.9)),
  ],
};
