/**
 * The straight skeleton of a polygon: its edges move inwards at one speed, and each sweeps one face of a roof. The
 * library that does this is a megabyte of WebAssembly, and a roof can do without its exact arithmetic: where rounding
 * leads this one astray, the faces' areas no longer add up, and it gives nothing.
 */
import type { HalfPlane } from '../geo/clip.ts';
import { hash } from '../geo/noise.ts';
import { type Point, type Polygon, polygonArea, type Ring, ringContains, signedArea } from '../geo/polygon.ts';

export interface Skeleton {
  /** Each with the distance of a point from its edge. */
  faces: { ring: Ring; inset: HalfPlane }[];
  /** What no edge has swept. */
  rest: Polygon[];
  /** How far the edges have moved. */
  metres: number;
}

/** A corner of the moving outline, with the edge that leads to the next. */
class Corner {
  x = NaN;
  y = NaN;
  speedX = NaN;
  speedY = NaN;
  isReflex = false;
  previous: Corner = this;
  next: Corner = this;
  inset: HalfPlane = [NaN, NaN, NaN];
  /** Where the start and the end of the edge have been. */
  starts: Point[];
  ends: Point[];

  constructor(x: number, y: number, starts: Point[], ends: Point[]) {
    this.x = x;
    this.y = y;
    this.starts = starts;
    this.ends = ends;
  }
}

/** An edge shrinks to nothing, or a reflex corner meets another edge and splits it. */
interface Meeting {
  after: number;
  corner?: Corner;
  split?: Corner;
}

/** Each corner is moved by up to this, so that no two things happen at once, as they would in a rectangle. */
const JITTER_METRES = 0.004;
const TINY = 1e-9;
const MAX_AREA_ERROR = 0.01;

function pointOf({ x, y }: Corner): Point {
  return [x, y];
}

function aim(corner: Corner): void {
  const before = corner.previous.inset;
  const after = corner.inset;
  const sumX = before[0] + after[0];
  const sumY = before[1] + after[1];
  const scale = 2 / (sumX * sumX + sumY * sumY || TINY);
  corner.speedX = sumX * scale;
  corner.speedY = sumY * scale;
  corner.isReflex = before[0] * after[1] - before[1] * after[0] < 0;
}

function link(from: Corner, to: Corner): void {
  from.next = to;
  to.previous = from;
}

function cornersOf(ring: Ring): Corner[] {
  const corners = ring.slice(1).map((end, i) => {
    const luck = hash(i, ring.length, 0);
    const x = ring[i][0] + JITTER_METRES * ((luck & 0xffff) / 0x8000 - 1);
    const y = ring[i][1] + JITTER_METRES * ((luck >>> 16) / 0x8000 - 1);
    return new Corner(x, y, [ring[i]], [end]);
  });
  for (let i = 0; i < corners.length; i++) {
    const corner = corners[i];
    const next = corners[(i + 1) % corners.length];
    link(corner, next);
    const length = Math.sqrt((next.x - corner.x) ** 2 + (next.y - corner.y) ** 2);
    const inX = (corner.y - next.y) / length;
    const inY = (next.x - corner.x) / length;
    corner.inset = [inX, inY, -inX * corner.x - inY * corner.y];
  }
  corners.forEach(aim);
  return corners;
}

/** How far along an edge one corner is ahead of another, after a while. */
function lead(edge: Corner, ahead: Corner, behind: Corner, after: number): number {
  const dx = ahead.x - behind.x + (ahead.speedX - behind.speedX) * after;
  const dy = ahead.y - behind.y + (ahead.speedY - behind.speedY) * after;
  return dx * edge.inset[1] - dy * edge.inset[0];
}

function nextMeeting(corners: Corner[], within: number): Meeting {
  let first: Meeting = { after: within };
  for (const corner of corners) {
    const length = lead(corner, corner.next, corner, 0);
    const shrinking = length - lead(corner, corner.next, corner, 1);
    if (shrinking > TINY && length / shrinking < first.after)
      first = { after: Math.max(0, length / shrinking), corner };
  }
  for (const corner of corners) {
    if (!corner.isReflex) continue;
    for (const split of corners) {
      const { inset } = split;
      const gap = inset[0] * (corner.x - split.x) + inset[1] * (corner.y - split.y);
      const closing = 1 - inset[0] * corner.speedX - inset[1] * corner.speedY;
      if (gap < TINY || gap >= closing * first.after || split === corner || split === corner.previous) continue;
      const after = gap / closing;
      if (lead(split, corner, split, after) >= 0 && lead(split, split.next, corner, after) >= 0)
        first = { after, corner, split };
    }
  }
  return first;
}

class Front {
  readonly faces: Skeleton['faces'] = [];
  corners: Corner[];

  constructor(polygon: Polygon) {
    this.corners = polygon.flatMap(cornersOf);
  }

  advance(metres: number): void {
    for (const corner of this.corners) {
      corner.x += corner.speedX * metres;
      corner.y += corner.speedY * metres;
    }
  }

  collapse(corner: Corner): void {
    const { next } = corner;
    this.#addFace(corner, [pointOf(corner)]);
    link(corner.previous, next);
    this.corners.splice(this.corners.indexOf(corner), 1);
    this.#turn(next);
  }

  split(corner: Corner, edge: Corner): void {
    const { previous } = corner;
    const end = edge.next;
    this.#endFace(edge);
    const half = new Corner(corner.x, corner.y, [], [pointOf(end)]);
    half.inset = edge.inset;
    edge.starts = [pointOf(edge)];
    edge.ends = [];
    this.corners.push(half);
    link(previous, half);
    link(half, end);
    link(edge, corner);
    this.#turn(half);
    this.#turn(corner);
  }

  /** Ends every face, and gives the rings that are left. */
  stop(): Ring[] {
    const left = new Set(this.corners);
    const rings: Ring[] = [];
    for (const first of left) {
      const ring: Ring = [];
      for (let corner = first; left.delete(corner); corner = corner.next) {
        this.#endFace(corner);
        ring.push(pointOf(corner));
      }
      rings.push([...ring, ring[0]]);
    }
    return rings;
  }

  /** For a corner that has a new edge before it. Two edges that only have each other lie along a ridge. */
  #turn(corner: Corner): void {
    const { previous } = corner;
    if (previous === corner.next) {
      this.#endFace(previous);
      this.#endFace(corner);
      this.corners = this.corners.filter((other) => other !== corner && other !== previous);
      return;
    }
    previous.ends.push(pointOf(corner));
    corner.starts.push(pointOf(corner));
    aim(corner);
  }

  #endFace(edge: Corner): void {
    this.#addFace(edge, [pointOf(edge.next), pointOf(edge)]);
  }

  #addFace({ starts, ends, inset }: Corner, top: Point[]): void {
    const ring = ends.concat(top);
    for (let i = starts.length - 1; i >= 0; i--) ring.push(starts[i]);
    ring.push(ring[0]);
    this.faces.push({ ring, inset });
  }
}

/** The polygon's outer ring runs anticlockwise, and its holes clockwise. The edges stop after `mostMetres`. */
export function straightSkeleton(polygon: Polygon, mostMetres: number): Skeleton | undefined {
  const front = new Front(polygon);
  let metres = 0;
  for (let turns = 4 * front.corners.length; turns > 0 && front.corners.length > 0; turns--) {
    const { after, corner, split } = nextMeeting(front.corners, mostMetres - metres);
    front.advance(after);
    metres += after;
    if (!corner) break;
    if (split) front.split(corner, split);
    else front.collapse(corner);
  }
  const rings = front.stop();
  const holes = rings.filter((ring) => signedArea(ring) < 0);
  const rest = rings
    .filter((ring) => signedArea(ring) > 0)
    .map((outer) => [outer, ...holes.filter((hole) => ringContains(outer, hole[0]))]);
  let covered = 0;
  for (const { ring } of front.faces) covered += Math.abs(signedArea(ring));
  for (const part of rest) covered += polygonArea(part);
  const isSound = Math.abs(covered / polygonArea(polygon) - 1) < MAX_AREA_ERROR;
  return isSound ? { faces: front.faces, rest, metres } : undefined;
}
