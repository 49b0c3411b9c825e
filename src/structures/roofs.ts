/** Shapes a roof over a footprint in metres. */
import type { HalfPlane } from '../geo/clip.ts';
import { type Point, type Polygon, polygonArea, type Ring, signedArea } from '../geo/polygon.ts';
import { RADIANS_PER_DEGREE } from '../geo/position.ts';
import type { Roof, RoofShape } from '../map/model/features.ts';
import { type Frame, frameAlong, tightestFrame, turned } from './frame.ts';
import { flatRoof, planeRoof, type ShapedRoof, sawtoothRoof, skeletonRoof, taperedRoof } from './roof-forms.ts';
import { straightSkeleton } from './skeleton.ts';

/** What a building gets where the map names no roof shape: a pitched roof on no plan, a narrow one, or any. */
export type Habit = 'flat' | 'rectangles' | 'pitched' | 'spire';

type Pitched = Exclude<RoofShape, 'flat'>;

/** A roof of unknown height rises this much for each metre that it spans, but takes at most a share of the height. */
const GUESSED_PITCH: Record<Pitched, number> = {
  gabled: 0.65,
  hipped: 0.6,
  'half-hipped': 0.75,
  gambrel: 0.8,
  mansard: 0.7,
  saltbox: 0.6,
  round: 0.6,
  skillion: 0.35,
  sawtooth: 0.2,
  pyramidal: 0.8,
  cone: 1.8,
  dome: 1,
  onion: 2,
};
const SPIRE_PITCH = 3;
const MAX_GUESSED_SHARE = 0.35;

const RECTANGLE = { leastFill: 0.8, mostHalfWidth: 8.5, leastHalfWidth: 1.5 };
/** On other plans the slopes run this far in from the walls, and what they leave is flat. */
const RUN_METRES = { guessed: 6.5, mansard: 2.5, stated: 14 };
/** The skeleton takes the cube of this many steps at worst. */
const MOST_SKELETON_CORNERS = 160;
const TOOTH_METRES = 7;
/** A round roof on a plan of fewer corners stands on a flat one, as a ring of this many sides. */
const ROUND = { leastCorners: 6, sides: 10 };

/** Pairs of numbers, as points. */
function pairs(...numbers: number[]): Point[] {
  return Array.from({ length: numbers.length / 2 }, (_, i) => [numbers[2 * i], numbers[2 * i + 1]]);
}

/** From eaves to eaves, and from each end inwards: each point is a share of the roof's width, and of its height. */
const SECTIONS: Partial<Record<Pitched, { across: Point[]; ends?: Point[] }>> = {
  gabled: { across: pairs(0, 0, 0.5, 1, 1, 0) },
  hipped: { across: pairs(0, 0, 0.5, 1, 1, 0), ends: pairs(0, 0, 0.5, 1) },
  'half-hipped': { across: pairs(0, 0, 0.5, 1, 1, 0), ends: pairs(0, 0.55, 0.25, 1) },
  gambrel: { across: pairs(0, 0, 0.15, 0.7, 0.5, 1, 0.85, 0.7, 1, 0) },
  mansard: { across: pairs(0, 0, 0.15, 0.7, 0.5, 1, 0.85, 0.7, 1, 0), ends: pairs(0, 0, 0.15, 0.7, 0.5, 1) },
  round: { across: pairs(0, 0, 0.07, 0.5, 0.25, 0.87, 0.5, 1, 0.75, 0.87, 0.93, 0.5, 1, 0) },
  saltbox: { across: pairs(0, 0, 0.3, 1, 1, 0) },
  skillion: { across: pairs(0, 0, 1, 1) },
};

/** From the eaves to the tip: each tier's size, and its share of the height. */
const TIERS: Partial<Record<Pitched, Point[]>> = {
  pyramidal: pairs(1, 0, 0, 1),
  cone: pairs(1, 0, 0, 1),
  dome: pairs(1, 0, 0.92, 0.38, 0.71, 0.71, 0.38, 0.92, 0, 1),
  onion: pairs(1, 0, 1.2, 0.14, 1.2, 0.3, 0.88, 0.47, 0.35, 0.63, 0.1, 0.78, 0, 1),
};

/** Metres from the side of a frame that lies in a direction, as a function of the point. */
function insetFrom({ centre }: Frame, [dx, dy]: Point, reach: number): HalfPlane {
  return [-dx, -dy, reach + dx * centre[0] + dy * centre[1]];
}

/** A plane for each stretch of a section that starts at a side, and spans so many metres. */
function planesOf(section: Point[], [a, b, c]: HalfPlane, metres: number, height: number): HalfPlane[] {
  return section.slice(1).map(([toAt, toUp], i) => {
    const [at, up] = section[i];
    const pitch = ((toUp - up) * height) / ((toAt - at) * metres);
    return [a * pitch, b * pitch, (c - at * metres) * pitch + up * height];
  });
}

function ridgedRoof(ring: Ring, frame: Frame, shape: Pitched, height: number): ShapedRoof {
  const { halfLength, halfWidth } = frame;
  const [x, y] = frame.axis;
  const side = insetFrom(frame, [-y, x], halfWidth);
  const section = SECTIONS[shape];
  if (!section) {
    const teeth = Math.max(2, Math.round((2 * halfWidth) / TOOTH_METRES));
    return sawtoothRoof(ring, side.map((part) => (part * teeth) / (2 * halfWidth)) as HalfPlane, teeth, height);
  }
  const planes = planesOf(section.across, side, 2 * halfWidth, height);
  for (const sign of [1, -1]) {
    const end = insetFrom(frame, [sign * x, sign * y], halfLength);
    planes.push(...planesOf(section.ends ?? [], end, 2 * Math.min(halfWidth, halfLength), height));
  }
  return planeRoof(ring, planes, height);
}

function roundRoof(
  polygon: Polygon,
  { centre, halfWidth, halfLength }: Frame,
  tiers: Point[],
  height: number,
): ShapedRoof {
  const radius = Math.min(halfWidth, halfLength);
  const circle = Array.from({ length: ROUND.sides + 1 }, (_, i): Point => {
    const angle = (2 * Math.PI * i) / ROUND.sides;
    return [centre[0] + radius * Math.cos(angle), centre[1] + radius * Math.sin(angle)];
  });
  const parts = [flatRoof(polygon), taperedRoof(circle, centre, tiers, height)];
  return {
    height,
    add(mesh, eaves, paints) {
      for (const part of parts) part.add(mesh, eaves, { ...paints, flat: paints.pitched });
    },
  };
}

function roofOnAnyPlan(polygon: Polygon, roof: Roof, mostHeight: number): ShapedRoof {
  if (polygon.reduce((sum, ring) => sum + ring.length, 0) > MOST_SKELETON_CORNERS) return flatRoof(polygon);
  const kind = roof.shape === 'mansard' ? roof.shape : roof.shape ? 'stated' : 'guessed';
  const skeleton = straightSkeleton(polygon, RUN_METRES[kind]);
  if (!skeleton) return flatRoof(polygon);
  const guess = (kind === 'mansard' ? RUN_METRES.guessed : skeleton.metres) * GUESSED_PITCH.gabled;
  return skeletonRoof(skeleton, Math.min(roof.height ?? guess, mostHeight));
}

function guessShape(frame: Frame, isRectangle: boolean, habit: Habit): RoofShape | undefined {
  if (frame.halfWidth < RECTANGLE.leastHalfWidth) return 'flat';
  if (habit === 'spire') return 'pyramidal';
  if (isRectangle && frame.halfWidth <= RECTANGLE.mostHalfWidth)
    return frame.halfLength < 1.25 * frame.halfWidth ? 'hipped' : 'gabled';
  return habit === 'pitched' ? undefined : 'flat';
}

/** `buildingHeight` is from the bottom of the walls to the top of the roof. The outer ring must run anticlockwise. */
export function shapeRoof(polygon: Polygon, roof: Roof, buildingHeight: number, habit: Habit): ShapedRoof {
  const [ring] = polygon;
  if (roof.shape === 'flat' || (!roof.shape && habit === 'flat')) return flatRoof(polygon);
  let frame = tightestFrame(ring);
  const fill = polygonArea(polygon) / (4 * frame.halfLength * frame.halfWidth);
  const isRectangle = polygon.length === 1 && fill >= RECTANGLE.leastFill;
  const shape = roof.shape ?? guessShape(frame, isRectangle, habit);
  const mostHeight = buildingHeight * (roof.height ? 1 : MAX_GUESSED_SHARE);
  if (shape === 'flat') return flatRoof(polygon);
  if (!shape || polygon.length > 1) return roofOnAnyPlan(polygon, roof, mostHeight);

  const facing = (roof.direction ?? NaN) * RADIANS_PER_DEGREE;
  const hasDirection = !Number.isNaN(facing);
  if (hasDirection) frame = frameAlong(ring, Math.cos(facing), -Math.sin(facing));
  else if (roof.across) frame = turned(frame);
  const { centre, halfLength, halfWidth } = frame;
  const pitch = habit === 'spire' && shape === 'pyramidal' ? SPIRE_PITCH : GUESSED_PITCH[shape];
  const height = Math.min(roof.height ?? Math.min(halfWidth, halfLength) * pitch, mostHeight);

  const tiers = TIERS[shape];
  if (tiers) {
    if (shape !== 'pyramidal' && shape !== 'dome' && ring.length <= ROUND.leastCorners)
      return roundRoof(polygon, frame, tiers, height);
    const seesAllWalls = ring.slice(1).every((point, i) => signedArea([centre, ring[i], point, centre]) > 0);
    if (seesAllWalls) return taperedRoof(ring, centre, tiers, height);
    return shape === 'pyramidal' ? roofOnAnyPlan(polygon, roof, mostHeight) : roundRoof(polygon, frame, tiers, height);
  }
  const spansAnyPlan = hasDirection || shape === 'skillion' || shape === 'sawtooth';
  return isRectangle || spansAnyPlan
    ? ridgedRoof(ring, frame, shape, height)
    : roofOnAnyPlan(polygon, roof, mostHeight);
}
