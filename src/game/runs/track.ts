/** A recorded track: its wild fixes, its length, its speeds, and where it was at a time. */
import { distanceMetres, type LatLon, metresBetween, moved } from '../../geo/position.ts';

export interface TrackPoint extends LatLon {
  /** Milliseconds since 1970. */
  time: number;
}

/** 23 km/h, about the world record over 10 km. A sprint gains less on it than `LEAD_METRES`. */
const TOP_METRES_PER_SECOND = 6.5;
/** A run that gets this far ahead of that pace, anywhere, was not on foot. */
const LEAD_METRES = 100;
/** A step that outruns that pace by more is a jump. Two smaller ones, to a stray fix and back, make no such lead. */
const JUMP_METRES = 40;
/** So few fixes between two jumps, or between a jump and an end of the track, may be wild. */
const WILD = { fixes: 5, ms: 30_000 };
/** Speed is taken over steps this long, so that a receiver's noise does not add up to it. */
const SPEED_STEP = { ms: 10_000, metres: 100 };
const LENGTH_STEP_METRES = 15;

export function canRun(metres: number, seconds: number): boolean {
  return metres <= LEAD_METRES + TOP_METRES_PER_SECOND * seconds;
}

function leadOf(from: TrackPoint, to: TrackPoint): number {
  return distanceMetres(from, to) - (TOP_METRES_PER_SECOND * (to.time - from.time)) / 1000;
}

function isJump(from: TrackPoint | undefined, to: TrackPoint | undefined): boolean {
  return from !== undefined && to !== undefined && leadOf(from, to) > JUMP_METRES;
}

export function withoutWildFixes(track: TrackPoint[]): TrackPoint[] {
  const pieces: TrackPoint[][] = [];
  for (const [i, point] of track.entries()) {
    if (i === 0 || isJump(track[i - 1], point)) pieces.push([]);
    pieces[pieces.length - 1].push(point);
  }
  const isShort = (piece: TrackPoint[]): boolean =>
    piece.length <= WILD.fixes && piece[piece.length - 1].time - piece[0].time <= WILD.ms;
  const longest = pieces.reduce((best, piece) => (piece.length > best.length ? piece : best), []);
  const isSure = pieces.map((piece) => piece === longest || !isShort(piece));
  const kept: TrackPoint[][] = [];
  for (let i = 0, sure = -1; i < pieces.length; i++) {
    while (sure < i || (sure < pieces.length && !isSure[sure])) sure++;
    // A few good fixes that a wild one has cut off still fit the rest.
    const fits = !isJump(kept.at(-1)?.at(-1), pieces[i][0]) && !isJump(pieces[i].at(-1), pieces[sure]?.[0]);
    if (isSure[i] || fits) kept.push(pieces[i]);
  }
  return kept.flat();
}

/** The ends, and each point that is far enough on from the one kept before. */
function thinned<Point>(track: Point[], isApart: (from: Point, to: Point) => boolean): Point[] {
  const kept = track.slice(0, 1);
  for (let i = 1; i < track.length; i++)
    if (i === track.length - 1 || isApart(kept[kept.length - 1], track[i])) kept.push(track[i]);
  return kept;
}

export function metresOf(track: LatLon[]): number {
  const steps = thinned(track, (from, to) => distanceMetres(from, to) >= LENGTH_STEP_METRES);
  return steps.reduce((sum, point, i) => sum + distanceMetres(steps[i - 1] ?? point, point), 0);
}

export interface Dash {
  from: number;
  metres: number;
  seconds: number;
}

/** The stretch that is furthest beyond what feet can do, if any is. */
export function dashOf(track: TrackPoint[]): Dash | undefined {
  // A receiver that has lost the sky repeats its last position, which is a gap and no standstill.
  const fresh = track.filter(({ lat, lon }, i) => lat !== track[i - 1]?.lat || lon !== track[i - 1].lon);
  const steps = thinned(
    fresh,
    (from, to) => to.time - from.time >= SPEED_STEP.ms || distanceMetres(from, to) >= SPEED_STEP.metres,
  );
  let worst: Dash | undefined;
  let [mostLead, lead, first] = [LEAD_METRES, 0, 0];
  for (let i = 1; i < steps.length; i++) {
    if (lead <= 0) [lead, first] = [0, i - 1];
    lead += leadOf(steps[i - 1], steps[i]);
    if (lead <= mostLead) continue;
    const seconds = (steps[i].time - steps[first].time) / 1000;
    mostLead = lead;
    worst = { from: steps[first].time, seconds, metres: lead + TOP_METRES_PER_SECOND * seconds };
  }
  return worst;
}

/** Before and after the track, its ends. */
export function pointAtTime(track: TrackPoint[], time: number): TrackPoint {
  const next = track.findIndex((point) => point.time >= time);
  if (next <= 0) return { ...track[next < 0 ? track.length - 1 : 0], time };
  const [from, to] = [track[next - 1], track[next]];
  const share = (time - from.time) / (to.time - from.time);
  const [east, north] = metresBetween(from, to);
  return { ...moved(from, east * share, north * share), time };
}

/** The points from the last before one time to the first after another. */
export function spanning(track: TrackPoint[], from: number, to: number): TrackPoint[] {
  const first = Math.max(
    0,
    track.findLastIndex(({ time }) => time < from),
  );
  const last = track.findIndex(({ time }) => time > to);
  return track.slice(first, last < 0 ? undefined : last + 1);
}

/** The part between two times, cut at them. */
export function cutBetween(track: TrackPoint[], from: number, to: number): TrackPoint[] {
  return [pointAtTime(track, from), ...track.filter(({ time }) => time > from && time < to), pointAtTime(track, to)];
}
