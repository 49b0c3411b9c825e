/** Works out, for one frame, what the shaders are told and which chunks are worth drawing. */
import { mat4 } from 'wgpu-matrix';
import { type Instance, MOST_WAYS, type Sight } from '../compute/reference/frame.ts';
import { GRASS } from '../compute/reference/grass.ts';
import { chunkOrigin } from '../geo/chunk.ts';
import { CHUNK_BITS, CHUNK_UNITS, metresPerUnit, toGrid } from '../geo/grid.ts';
import { type LatLon, RADIANS_PER_DEGREE } from '../geo/position.ts';
import type { ValueOf } from '../gpu/struct.ts';
import { GROUND_BANDS } from '../world/layout.ts';
import { PARTS_OF_DAY, type WorldSettings } from '../world/settings.ts';
import {
  type Camera,
  SEES_ALL,
  SEES_NOTHING,
  seesBox,
  shadowReach,
  sidesOf,
  skyFloor,
  sunProjection,
} from './camera.ts';
import type { Daylight } from './daylight.ts';
import { GROUND_LEVELS } from './ground-mesh.ts';
import { type Distance, spokesInView } from './horizon-mesh.ts';
import { type SCENE, TUFT_SHAPE } from './pipelines.ts';
import type { Quality } from './quality.ts';
import type { Slot } from './slots.ts';

export interface FrameInput {
  /** The player, from whom all points are measured. */
  focus: LatLon;
  /** The player's, in degrees clockwise from north. */
  heading: number;
  camera: Camera;
  daylight: Daylight;
  /** The player first, then the markers. */
  figures: Instance[];
  /** By chunk id, how far each building has sunk to let the player be seen. */
  sinks: ReadonlyMap<number, Uint8Array<ArrayBuffer>>;
  /** Stretches of the ways around the player, the nearest first: east and north of both ends. */
  ways: number[][];
  distance?: Distance;
  /** Every chunk in range is there to hide the sky. */
  isComplete?: boolean;
  settings: WorldSettings;
  seconds: number;
  wind: number;
  /** For benchmarks: no plants, no animals and air, or everything in full detail wherever the camera looks. */
  omit?: 'plants' | 'life' | 'culling';
}

/** Bands of a chunk's ground that one draw takes: from the first, to before the end. */
interface BandRun {
  first: number;
  end: number;
  isWet: boolean;
}

/** Each list runs from the nearest chunk, so that what is hidden fails the depth test early. */
export interface FramePlan {
  sight: Sight;
  scene: ValueOf<typeof SCENE>;
  terrain: { slot: Slot; level: number; runs: BandRun[] }[];
  structures: Slot[];
  shadowCasters: Slot[];
  planted: Slot[];
  grassy: Slot[];
  /** With the metres from the player to each. */
  lively: { slot: Slot; metres: number }[];
  /** Of the distant world: the first in view, and how many. */
  spokes: [number, number];
}

/** The crown of a plant reaches this far over its chunk's border. */
const OVERHANG_METRES = 10;

function distanceToBox(point: number[], [low, high]: number[][]): number {
  return Math.hypot(...point.map((value, axis) => Math.max(0, low[axis] - value, value - high[axis])));
}

/** The parts of a chunk's box, which is grown by the overhang, that hold each band of its ground. */
function bandsOf([low, high]: number[][]): number[][][] {
  const south = low[1] + OVERHANG_METRES;
  const depth = (high[1] - OVERHANG_METRES - south) / GROUND_BANDS;
  return Array.from({ length: GROUND_BANDS }, (_, band) => [
    low.with(1, south + band * depth - 1),
    high.with(1, south + (band + 1) * depth + 1),
  ]);
}

/** At most three: dry, wet and dry again. */
function runsOf(seen: boolean[], wetBands: number): BandRun[] {
  const wet = seen.map((isSeen, band) => isSeen && (wetBands & (1 << band)) !== 0);
  const [first, end] = [seen.indexOf(true), seen.lastIndexOf(true) + 1];
  const [firstWet, wetEnd] = wet.includes(true) ? [wet.indexOf(true), wet.lastIndexOf(true) + 1] : [end, end];
  return [
    { first, end: firstWet, isWet: false },
    { first: firstWet, end: wetEnd, isWet: true },
    { first: wetEnd, end, isWet: false },
  ].filter((run) => run.first < run.end);
}

export function planFrame(input: FrameInput, quality: Quality, slots: Iterable<Slot>): FramePlan {
  const { camera, daylight, settings, figures, omit } = input;
  const { eye, viewProjection } = camera;
  const focus = toGrid([input.focus.lon, input.focus.lat]);
  const scale = metresPerUnit(focus[1] >>> CHUNK_BITS);
  const anchor = [...focus.map((units, axis) => -(units % CHUNK_UNITS) * scale[axis]), 0];
  const { shadowTexels } = quality;
  const sun = sunProjection(camera, daylight.towardsLight, anchor, shadowTexels || 1);
  const sidesFor = omit === 'culling' ? (): number[] => SEES_ALL : sidesOf;
  const sides = sidesFor(viewProjection);
  const sunSides = shadowTexels > 0 ? sidesFor(sun) : SEES_NOTHING;
  const detail = omit === 'culling' ? 1000 : quality.detail;

  const placed = [...slots]
    .map((slot) => {
      const origin = chunkOrigin(slot.content.input.chunk);
      const toWorld = ([x, y, z]: number[], grow = 0): number[] => [
        ...[x, y].map((units, axis) => (((origin[axis] - focus[axis]) | 0) + units) * scale[axis] + grow),
        z,
      ];
      const { bounds, tallestMetres, indices } = slot.content.mesh;
      const built = [
        toWorld([bounds.west, bounds.south, slot.heights[0]]),
        toWorld([bounds.east, bounds.north, slot.heights[1] + tallestMetres]),
      ];
      const ground = [
        toWorld([0, 0, slot.heights[0]], -OVERHANG_METRES),
        toWorld([CHUNK_UNITS, CHUNK_UNITS, slot.heights[1]], OVERHANG_METRES),
      ];
      return {
        slot,
        ground,
        built: indices.length > 0 ? built : undefined,
        distance: distanceToBox(eye, ground),
      };
    })
    .sort((a, b) => a.distance - b.distance);
  const shows = (planes: number[], box?: number[][]): boolean =>
    box !== undefined && distanceToBox([0, 0], box) < settings.radiusMetres && seesBox(planes, box[0], box[1]);
  const slotsWhere = (test: (chunk: (typeof placed)[number]) => boolean): Slot[] =>
    placed.filter(test).map(({ slot }) => slot);
  const lowest = Math.min(...placed.map(({ slot }) => slot.heights[0]));
  const grassReach = GRASS.GRASS_REACH_CM / 100;
  const showsGrass =
    quality.hasGrass &&
    omit !== 'plants' &&
    Math.hypot(eye[0], eye[1], eye[2] - figures[0].z) < TUFT_SHAPE.GRASS_SIGHT_METRES + grassReach;

  return {
    sight: {
      sides,
      sunSides,
      eye,
      time: input.seconds,
      focus,
      metresPerUnit: scale,
      radius: settings.radiusMetres,
      detail,
      wind: input.wind,
      partOfDay: PARTS_OF_DAY.indexOf(daylight.part),
      playerHeight: figures[0].z,
      wayCount: Math.min(MOST_WAYS, input.ways.length),
      ways: input.ways.slice(0, MOST_WAYS).flat(),
    },
    scene: {
      ...daylight,
      viewProjection,
      unproject: mat4.inverse(viewProjection),
      skyFloor: input.isComplete ? skyFloor(camera, lowest, settings.radiusMetres) : -1,
      sunProjection: sun,
      shadowTexels,
      shadowTexelMetres: (2 * shadowReach(camera)) / (shadowTexels || 1),
      distantShare: input.distance?.share ?? 0,
      distantCentre: input.distance ? [...input.distance.centre, ...input.distance.anchored] : [],
      playerSize: figures[0].size,
      playerFacing: [Math.sin, Math.cos].map((part) => part(input.heading * RADIANS_PER_DEGREE)),
      realHeights: Number(settings.realHeights),
    },
    terrain: placed.flatMap(({ slot, ground, distance }) => {
      const seen = shows(sides, ground) ? bandsOf(ground).map((band) => shows(sides, band)) : [];
      const level = GROUND_LEVELS.findIndex(({ untilMetres }) => distance < untilMetres * detail);
      return seen.includes(true) ? { slot, level, runs: runsOf(seen, slot.content.input.wetBands) } : [];
    }),
    spokes: input.distance ? spokesInView(input.distance, sides) : [0, 0],
    structures: slotsWhere(({ built }) => shows(sides, built)),
    shadowCasters: slotsWhere(({ built }) => shows(sunSides, built)),
    planted: slotsWhere(({ ground }) => omit !== 'plants' && (shows(sides, ground) || shows(sunSides, ground))),
    grassy: slotsWhere(({ ground }) => showsGrass && distanceToBox([0, 0], ground) < grassReach),
    lively: placed.map(({ slot, ground }) => ({ slot, metres: distanceToBox([0, 0], ground) })),
  };
}
