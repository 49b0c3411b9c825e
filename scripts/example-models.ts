/** `npx tsx scripts/example-models.ts`: writes the glTF models of the example game. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { Document, NodeIO } from '@gltf-transform/core';
import { cornersOf, modelIndices, PART_INDICES } from '../src/render/models/bake.ts';
import { ball, type Part, pole, type Spot } from '../src/render/models/parts.ts';

const FOLDER = 'examples/game/models';
const SIDES = [1, -1];

function spike(to: Spot, radius: number, colour: number): Part {
  return {
    from: [0, 0, -0.5],
    to,
    rings: [
      [0.1, 0.6 * radius],
      [0.75, radius],
    ],
    colour,
  };
}

/** In metres. */
const MODELS: Record<string, Part[]> = {
  robot: [
    pole([0, 0, 0.5], [0, 0, 1.2], 0.42, 0xf2f4f8, 0.9),
    ball([0, 0, 1.5], 0.36, 0xf2f4f8),
    { ...pole([-0.22, 0.28, 1.52], [0.22, 0.28, 1.52], 0.1, 0x39e6ff, 1), isLantern: true },
    pole([0, 0, 1.8], [0, 0, 2.15], 0.04, 0xff5a4a),
    ball([0, -0.42, 0.95], 0.24, 0xff9d1e, 1.3),
    ...SIDES.map((side) => pole([side * 0.4, -0.4, 0.24], [side * 0.4, 0.4, 0.24], 0.24, 0x39405a, 1)),
    ...SIDES.map((side) => pole([side * 0.45, 0, 1.1], [side * 0.62, 0.3, 0.75], 0.09, 0xff9d1e)),
  ],
  cell: [
    { ...pole([0, 0, 0.2], [0, 0, 1.2], 0.36, 0x7dffb0, 1), isLantern: true },
    pole([0, 0, 0], [0, 0, 0.25], 0.42, 0x39405a, 1),
    pole([0, 0, 1.15], [0, 0, 1.4], 0.42, 0x39405a, 0.6),
  ],
  crystal: [spike([0, 0, 7], 1, 0x9ff0ff), spike([2, 0.6, 4], 0.7, 0xff9be8), spike([-1.4, -1.3, 3.4], 0.6, 0xd2b8ff)],
  glowcap: [
    pole([0, 0, -0.5], [0.4, 0, 5.5], 0.45, 0xe8e0ff, 0.6),
    {
      from: [0.4, 0, 5],
      to: [0.4, 0, 7.2],
      rings: [
        [0.08, 2.7],
        [0.65, 1.8],
      ],
      colour: 0xff5fb0,
      isLantern: true,
    },
    ball([1.3, 0.6, 0.6], 0.7, 0xffe066),
  ],
};

async function glbOf(parts: Part[]): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const indices = document.createAccessor().setArray(modelIndices().slice(0, PART_INDICES)).setBuffer(buffer);
  const mesh = document.createMesh();
  for (const [seed, part] of parts.entries()) {
    const points = new Float32Array(cornersOf(part, seed).flatMap(([right, front, up]) => [-right, up, front]));
    const [red, green, blue] = [16, 8, 0].map((shift) => (((part.colour >> shift) & 255) / 255) ** 2.2);
    const material = document.createMaterial().setBaseColorFactor([red, green, blue, 1]).setMetallicFactor(0);
    if (part.isLantern) material.setEmissiveFactor([red, green, blue]);
    const positions = document.createAccessor().setType('VEC3').setArray(points).setBuffer(buffer);
    mesh.addPrimitive(
      document.createPrimitive().setAttribute('POSITION', positions).setIndices(indices).setMaterial(material),
    );
  }
  document.getRoot().setDefaultScene(document.createScene().addChild(document.createNode().setMesh(mesh)));
  return new NodeIO().writeBinary(document);
}

mkdirSync(FOLDER, { recursive: true });
for (const [name, parts] of Object.entries(MODELS)) writeFileSync(`${FOLDER}/${name}.glb`, await glbOf(parts));
