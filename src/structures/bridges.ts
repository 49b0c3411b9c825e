/** Bridge decks. A deck spans between the places where the bridge meets the ground, however many ways it is made of. */
import { distanceToSegment, type Point } from '../geo/polygon.ts';
import {
  type Box,
  boxAround,
  type Coordinate,
  distanceMetres,
  type LatLon,
  METRES_PER_DEGREE,
  metresBetween,
  toLatLon,
} from '../geo/position.ts';
import type { Feature, Road } from '../map/model/features.ts';
import { FOOTINGS } from '../world/layout.ts';
import { TRACK_PAINT } from './markings.ts';
import { type Corner, MATERIALS, type MeshBuilder, type Paint } from './mesh.ts';
import { addStrip, beside, type Station, stationsAlong, stretchesOf } from './ribbon.ts';

export interface Surroundings {
  /** The height in metres of the drawn ground, in this chunk or any other. */
  groundAt(position: LatLon): Promise<number>;
  featuresIn(box: Box): Promise<Feature[]>;
}

/** A stretch of deck that can be stood on. */
export interface Deck {
  ends: LatLon[];
  heights: number[];
  halfWidth: number;
}

/** Where a bridge meets the ground, as seen from one end of one of its ways. */
interface Landing {
  metresAway: number;
  height: number;
}

const STEP_METRES = 6;
/** Ends this close are joined. Vector tiles round each side of a cut on its own. */
const JOINT_METRES = 1.2;
/** A bridge is followed through at most this many joints from each end of a way. */
const MAX_JOINTS = 12;
/** A deck rises by up to `height` over this `run` from each landing, to clear what it crosses. */
const ARCH = { bridge: { height: 5, run: 70 }, pier: { height: 0.8, run: 6 } };
const THICKNESS_METRES = 0.7;
const PARAPET = { height: 0.8, width: 0.3 };
const PIER = { everyStretches: 4, halfLength: 0.6, leastHeight: 2 };
const STONE: Paint = { colour: 0xcfc6b6, material: MATERIALS.PLAIN };
const DECK_PAINTS = {
  street: { colour: 0x8f8d94, material: MATERIALS.ROADWAY },
  path: { colour: 0xc7ab84, material: MATERIALS.BOARDS },
  rail: TRACK_PAINT,
};

function isAt(a: Coordinate, b: Coordinate): boolean {
  if (Math.abs(a[1] - b[1]) * METRES_PER_DEGREE > JOINT_METRES) return false;
  return distanceMetres(toLatLon(a), toLatLon(b)) < JOINT_METRES;
}

/** The nearest landing beyond one end of a way. A joint of bridges alone is in the air; any other end is a landing. */
async function landingBeyond(road: Road, end: Coordinate, around: Surroundings): Promise<Landing> {
  const keyOf = ({ line }: Road): string => `${line[0]};${line.at(-1)};${line.length}`;
  const seen = new Set([keyOf(road)]);
  const queue = [{ point: end, metresAway: 0 }];
  for (let joints = 0; ; joints++) {
    const [{ point, metresAway }] = queue.sort((a, b) => a.metresAway - b.metresAway).splice(0, 1);
    const meeting = (await around.featuresIn(boxAround(toLatLon(point), JOINT_METRES))).filter(
      (other): other is Road => other.kind === 'road' && other.line.some((corner) => isAt(corner, point)),
    );
    const onward = meeting.filter((other) => !seen.has(keyOf(other)));
    const isLanding = meeting.length < 2 || meeting.some((other) => other.structure !== 'bridge');
    if (isLanding || joints === MAX_JOINTS) return { metresAway, height: await around.groundAt(toLatLon(point)) };
    for (const other of onward) {
      seen.add(keyOf(other));
      const stations = stationsAlong(other.line, Infinity);
      const here = stations.find(({ coordinate }) => isAt(coordinate, point))?.along ?? 0;
      for (const { coordinate, along } of [...stations.slice(0, 1), ...stations.slice(-1)]) {
        if (!isAt(coordinate, point))
          queue.push({ point: coordinate, metresAway: metresAway + Math.abs(along - here) });
      }
    }
    if (queue.length === 0) return { metresAway, height: await around.groundAt(toLatLon(point)) };
  }
}

function addPier(mesh: MeshBuilder, station: Station, halfWidth: number, ground: number, deck: number): void {
  const [dx, dy] = [-station.right[1] * PIER.halfLength, station.right[0] * PIER.halfLength];
  const [left, right] = [beside(mesh, station, -halfWidth), beside(mesh, station, halfWidth)];
  const ring: Point[] = [
    [left[0] - dx, left[1] - dy],
    [right[0] - dx, right[1] - dy],
    [right[0] + dx, right[1] + dy],
    [left[0] + dx, left[1] + dy],
  ];
  ring.forEach((from, i) => {
    const to = ring[(i + 1) % ring.length];
    const corners: Corner[] = [
      [...from, ground - 3],
      [...to, ground - 3],
      [...to, deck],
      [...from, deck],
    ];
    mesh.addFace(corners, STONE);
  });
}

/** Adds the stretches of a bridge that the chunk owns, and returns them for standing on. */
export async function addBridge(mesh: MeshBuilder, road: Road, around: Surroundings): Promise<Deck[]> {
  const stations = stationsAlong(road.line, STEP_METRES);
  const own = [...stretchesOf(stations).entries()].filter(([, [from]]) => mesh.owns(from.coordinate));
  if (own.length === 0) return [];
  const last = stations[stations.length - 1];
  const [start, end] = await Promise.all(
    [stations[0], last].map(({ coordinate }) => landingBeyond(road, coordinate, around)),
  );
  const span = start.metresAway + last.along + end.metresAway;
  const arch = ARCH[road.class === 'pier' ? 'pier' : 'bridge'];
  const deckHeight = ({ along }: Station): number => {
    const fromStart = start.metresAway + along;
    const run = Math.min(arch.run, span / 2);
    const climbed = Math.min(1, Math.min(fromStart, span - fromStart) / run);
    return (
      start.height +
      ((end.height - start.height) * fromStart) / span +
      (arch.height * run * climbed * (2 - climbed)) / arch.run
    );
  };

  const half = road.width / 2;
  const rim = half + PARAPET.width;
  const wall = road.class === 'pier' ? 0 : PARAPET.height;
  const section: Point[] = [
    [half, 0],
    [half, wall],
    [rim, wall],
    [rim, -THICKNESS_METRES],
    [-rim, -THICKNESS_METRES],
    [-rim, wall],
    [-half, wall],
    [-half, 0],
  ];
  const decks: Deck[] = [];
  for (const [i, stretch] of own) {
    const ends = stretch.map(({ coordinate }) => toLatLon(coordinate));
    const ground = await Promise.all(ends.map(around.groundAt));
    // Coarse elevation can put the ground above the straight span.
    const heights = stretch.map((station, at) => Math.max(deckHeight(station), ground[at]) + 0.1);
    mesh.footing = FOOTINGS.ON_SEA_LEVEL;
    addStrip(mesh, stretch, heights, [-half, 0], [half, 0], DECK_PAINTS[road.surface]);
    for (let at = 1; at < section.length; at++) addStrip(mesh, stretch, heights, section[at - 1], section[at], STONE);
    if (i % PIER.everyStretches === 2 && heights[0] - ground[0] > PIER.leastHeight) {
      addPier(mesh, stretch[0], half * 0.6, ground[0], heights[0] - THICKNESS_METRES / 2);
    }
    decks.push({ ends, heights, halfWidth: rim });
  }
  return decks;
}

/** The height of each deck over a position. */
export function deckHeightsAt(decks: Deck[], position: LatLon): number[] {
  return decks.flatMap(({ ends, heights, halfWidth }) => {
    const [from, to] = ends.map((end) => metresBetween(position, end));
    if (distanceToSegment([0, 0], from, to) > halfWidth) return [];
    const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
    const share = -(from[0] * dx + from[1] * dy) / (dx * dx + dy * dy);
    return share < -0.2 || share > 1.2 ? [] : [heights[0] + (heights[1] - heights[0]) * share];
  });
}
