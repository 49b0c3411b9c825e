/** CPU twin of `horizon.wgsl`: lays rings of points over the coarse elevation, out to the horizon. */
import { HORIZON, type HorizonInput, type HorizonPoint } from '../../world/horizon.ts';

const { SPOKES, RINGS, COARSE_SIDE } = HORIZON;

/** The height, and of 256 parts how many are sea and how many are known. */
type Sample = number[];

function between(first: Sample, second: Sample, share: number): Sample {
  return first.map((value, i) => value + (((second[i] - value) * share) >> 8));
}

export function layHorizon({ samples, params, spokes, radii }: HorizonInput): HorizonPoint[] {
  const within = (index: number): number => Math.min(COARSE_SIDE - 1, Math.max(0, index));
  const sampleAt = (column: number, row: number): Sample => {
    const sample = samples[within(row) * COARSE_SIDE + within(column)];
    if (sample === HORIZON.UNKNOWN) return [params.lowest, 0, 0];
    return sample === HORIZON.SEA ? [0, 256, 256] : [sample, 0, 256];
  };
  const groundAt = (east: number, north: number): Sample => {
    const x = Math.trunc(((params.east + east) * 256) / params.stepEast);
    const y = Math.trunc(((params.north + north) * 256) / params.stepNorth);
    const alongRow = (row: number): Sample => between(sampleAt(x >> 8, row), sampleAt((x >> 8) + 1, row), x & 255);
    return between(alongRow(y >> 8), alongRow((y >> 8) + 1), y & 255);
  };
  return Array.from({ length: RINGS * SPOKES }, (_, i) => {
    const ring = Math.floor(i / SPOKES);
    const spoke = spokes[i % SPOKES];
    const along = (metres: number): [number, number] => [
      (((spoke.east * metres) >> 7) * 100) >> 7,
      (((spoke.north * metres) >> 7) * 100) >> 7,
    ];
    const [east, north] = along(radii[ring]);
    const [height, sea, known] = groundAt(east, north);
    const slopeAt = (dx: number, dy: number): number =>
      (((groundAt(east + dx, north + dy)[0] - groundAt(east - dx, north - dy)[0]) * 512) / (dx + dy)) | 0;
    const beyond = Math.max(0, radii[ring] - radii[1]);
    const nearness = Math.max(0, 256 - Math.floor((beyond * 256) / HORIZON.BLEND_METRES));
    const share = beyond === 0 ? 256 : (nearness * (256 - sea)) >> 8;
    const correction = ((spoke.rimHeight - groundAt(...along(radii[1]))[0]) * share) >> 8;
    const curve = Math.floor((beyond * (radii[ring] + radii[1])) / HORIZON.CURVE);
    return {
      east,
      north,
      height: height + correction - curve - (ring === 0 ? HORIZON.SKIRT_CM : HORIZON.UNDER_CM),
      slopeEast: slopeAt(params.stepEast >> 1, 0),
      slopeNorth: slopeAt(0, params.stepNorth >> 1),
      sea,
      known: ring === RINGS - 1 ? 0 : known,
    };
  });
}
