/** Models of what stands in streets. Each faces its way. */
import type { FurnitureModel } from '../../map/model/details.ts';
import { blob, type Part, pole, type Spot } from './parts.ts';

const IRON = 0x3d4448;
const WOOD = 0xb07a45;
const STONE = 0xd9d1c0;
const BRONZE = 0x5d8a78;
const WATER = 0x8fdcea;

/** With flat ends and straight sides. */
function block(from: Spot, to: Spot, radius: number, colour: number, thickness = 1): Part {
  return {
    from,
    to,
    rings: [
      [0.001, radius],
      [0.999, radius],
    ],
    colour,
    thickness,
  };
}

function drum(bottom: number, top: number, radius: number, colour: number): Part {
  return block([0, 0, bottom], [0, 0, top], radius, colour);
}

export const FURNITURE_PARTS: Record<FurnitureModel, Part[]> = {
  lamp: [
    pole([0, 0, -0.4], [0, 0, 3.5], 0.09, IRON, 0.6),
    { ...pole([0, 0, 3.3], [0, 0, 3.85], 0.18, 0xffe9b0, 1.7), isLantern: true },
    pole([0, 0, 3.8], [0, 0, 4.08], 0.27, IRON, 0.15),
  ],
  bench: [
    block([-0.8, 0, 0.4], [0.8, 0, 0.4], 0.28, WOOD, 0.18),
    { ...block([-0.8, -0.27, 0.68], [0.8, -0.27, 0.68], 0.05, WOOD), thickness: 4 },
    block([-0.6, -0.05, -0.3], [-0.6, -0.05, 0.4], 0.07, IRON, 3.5),
    block([0.6, -0.05, -0.3], [0.6, -0.05, 0.4], 0.07, IRON, 3.5),
  ],
  'bus stop': [
    block([-1.3, -0.5, 2], [1.3, -0.5, 2], 0.7, 0xc2412f, 0.12),
    block([0, -1.05, 0.1], [0, -1.05, 2], 1.2, 0xa9cfdd, 0.04),
    pole([1.7, 0, -0.4], [1.7, 0, 2.5], 0.05, IRON, 1),
    block([1.7, -0.04, 2.3], [1.7, 0.04, 2.3], 0.36, 0xf7c92e),
    block([-0.8, -0.8, 0.4], [0.8, -0.8, 0.4], 0.2, WOOD, 0.2),
  ],
  fountain: [
    drum(-0.4, 0.5, 1.7, STONE),
    drum(0, 0.54, 1.45, 0x4fb4d4),
    pole([0, 0, 0], [0, 0, 1.4], 0.26, STONE, 0.6),
    pole([0, 0, 1.1], [0, 0, 1.45], 0.2, STONE, 3.8),
    blob([0, 0, 2], 0.28, WATER, 2.4),
  ],
  statue: [
    drum(-0.4, 1.25, 0.55, STONE),
    { ...pole([0, 0, 1.25], [0, 0, 2.85], 0.38, BRONZE, 0.72), thickness: 0.75 },
    blob([0, 0.02, 3.02], 0.2, BRONZE, 1.1),
    drum(-0.4, 0.25, 0.85, STONE),
    pole([0.26, 0, 2.65], [0.62, 0.3, 3.35], 0.09, BRONZE),
    pole([-0.28, 0, 2.65], [-0.42, 0.12, 1.95], 0.09, BRONZE),
  ],
  monument: [
    pole([0, 0, 0.6], [0, 0, 3.8], 0.42, STONE, 0.55),
    drum(-0.4, 0.9, 0.62, 0xbfb6a4),
    drum(-0.4, 0.25, 1, STONE),
  ],
};
