/** The triangles of the distant world, spoke by spoke, and which of them a view needs. */
import { HORIZON, spokeDirection } from '../world/horizon.ts';

const { SPOKES, RINGS } = HORIZON;

export const SPOKE_INDICES = 6 * (RINGS - 1);

/** The distant world as a frame has it. Lengths are metres. */
export interface Distance {
  /** East and north of the player. */
  centre: number[];
  /** The same from a point that is fixed to the ground. */
  anchored: number[];
  /** Of its first ring and its last, and of its lowest and highest ground. */
  radii: number[];
  heights: number[];
  /** From 0 to 1 as it eases in. */
  share: number;
}

/** Twice round, so that the spokes in view follow each other wherever they start. */
export function horizonIndices(): Uint16Array<ArrayBuffer> {
  const indices = new Uint16Array(2 * SPOKES * SPOKE_INDICES);
  for (let cell = 0; cell < indices.length / 6; cell++) {
    const spoke = Math.floor(cell / (RINGS - 1));
    const left = (cell % (RINGS - 1)) * SPOKES + (spoke % SPOKES);
    const right = (cell % (RINGS - 1)) * SPOKES + ((spoke + 1) % SPOKES);
    indices.set([left, right, right + SPOKES, left, right + SPOKES, left + SPOKES], 6 * cell);
  }
  return indices;
}

/** The first spoke and the count of the shortest run that holds all in view. */
export function spokesInView({ centre, radii, heights }: Distance, sides: number[]): [first: number, count: number] {
  const directions = Array.from({ length: SPOKES + 1 }, (_, spoke) => spokeDirection(spoke));
  const reaches = (at: number, [east, north]: number[]): boolean => {
    const outwards = sides[at] * east + sides[at + 1] * north;
    const up = sides[at + 2];
    const middle = sides[at] * centre[0] + sides[at + 1] * centre[1] + sides[at + 3];
    return middle + outwards * radii[outwards > 0 ? 1 : 0] + up * heights[up > 0 ? 1 : 0] >= 0;
  };
  const seen = Array.from({ length: SPOKES }, (_, spoke) => spoke).filter((spoke) =>
    [0, 4, 8, 12].every((at) => reaches(at, directions[spoke]) || reaches(at, directions[spoke + 1])),
  );
  if (seen.length === 0) return [0, 0];
  const gaps = seen.map((spoke, i) => (spoke - (seen.at(i - 1) ?? 0) + SPOKES - 1) % SPOKES);
  const widest = Math.max(...gaps);
  return [seen[gaps.indexOf(widest)], SPOKES - widest];
}
