/** The height of a bridge's deck, which spans between the places where it meets the ground, however many ways it is made of. */
import {
  type Box,
  boxAround,
  type Coordinate,
  distanceMetres,
  type LatLon,
  METRES_PER_DEGREE,
  toLatLon,
} from '../geo/position.ts';
import type { Feature, Road } from '../map/model/features.ts';
import { stationsAlong } from './ribbon.ts';

export interface Surroundings {
  /** The height in metres of the drawn ground, in this chunk or any other. */
  groundAt(position: LatLon): Promise<number>;
  featuresIn(box: Box): Promise<Feature[]>;
}

export interface Profile {
  /** Of the whole bridge, and of this way. */
  spanMetres: number;
  lengthMetres: number;
  /** At metres from the way's start. It holds beyond the way's ends too. */
  heightAt(along: number): number;
}

/** Where a bridge meets the ground, as seen from one end of one of its ways. */
interface Landing {
  metresAway: number;
  height: number;
}

/** Ends this close are joined. Vector tiles round each side of a cut on its own. */
const JOINT_METRES = 1.2;
/** A bridge is followed through at most this many joints from each end of a way. */
const MAX_JOINTS = 12;
/** A deck rises by up to `height` over this `run` from each landing, to clear what it crosses. */
const ARCH = { bridge: { height: 5, run: 70 }, pier: { height: 0.8, run: 6 } };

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

export async function profileOf(road: Road, around: Surroundings): Promise<Profile> {
  const lengthMetres = stationsAlong(road.line, Infinity).at(-1)?.along ?? 0;
  const ends = [road.line[0], road.line[road.line.length - 1]];
  const [start, end] = await Promise.all(ends.map((coordinate) => landingBeyond(road, coordinate, around)));
  const spanMetres = start.metresAway + lengthMetres + end.metresAway;
  const arch = ARCH[road.class === 'pier' ? 'pier' : 'bridge'];
  const run = Math.min(arch.run, spanMetres / 2);
  return {
    spanMetres,
    lengthMetres,
    heightAt(along) {
      const fromStart = Math.min(spanMetres, Math.max(0, start.metresAway + along));
      const climbed = Math.min(1, Math.min(fromStart, spanMetres - fromStart) / run);
      const straight = start.height + ((end.height - start.height) * fromStart) / spanMetres;
      return straight + (arch.height * run * climbed * (2 - climbed)) / arch.run;
    },
  };
}
