/**
 * Finds where ways meet, and cuts them there. OSM ways meet only at shared nodes. Vector tiles have none, so their
 * ways meet where they cross on one level, and where an end comes within rounding of another way.
 */
import { type Point, segmentsCross } from '../geo/polygon.ts';
import type { Road } from '../map/model/features.ts';
import type { Walking } from '../map/model/walking.ts';
import { LineIndex, pointAt } from './plane.ts';

export interface Traits extends Pick<Road, 'class' | 'surface' | 'width' | 'structure' | 'layer' | 'name' | 'osm'> {
  walking: Walking;
}

export interface Way {
  points: Point[];
  traits: Traits;
}

/** A way from one node of the graph to the next. */
export interface Link extends Way {
  from: number;
  to: number;
}

/** Tiles at zoom 14 round to 0.6 m, and simplify lines by as much again. */
const SNAP_METRES = 1.3;

/** Sets that can be merged, each named by one of its members. */
export class Groups {
  readonly #parents: number[] = [];

  get size(): number {
    return this.#parents.length;
  }

  add(): number {
    return this.#parents.push(this.#parents.length) - 1;
  }

  nameOf(member: number): number {
    const parents = this.#parents;
    let at = member;
    for (; parents[at] !== at; at = parents[at]) parents[at] = parents[parents[at]];
    return at;
  }

  merge(a: number, b: number): void {
    this.#parents[this.nameOf(a)] = this.nameOf(b);
  }
}

function onOneLevel(a: Traits, b: Traits): boolean {
  return a.structure === b.structure && (a.structure === 'ground' || a.layer === b.layer);
}

type Join = (way: number, at: number, other: number, otherAt: number) => void;

function joinByShape(ways: Way[], join: Join): void {
  const index = new LineIndex(ways.map((way) => (way.traits.osm ? [] : way.points)));
  ways.forEach(({ points, traits }, way) => {
    if (traits.osm) return;
    for (let start = 0; start < points.length - 1; start++) {
      index.around(points[start], points[start + 1], 0, (other, otherStart) => {
        if (other <= way || !onOneLevel(traits, ways[other].traits)) return;
        const theirs = ways[other].points;
        const shares = segmentsCross(points[start], points[start + 1], theirs[otherStart], theirs[otherStart + 1]);
        if (shares) join(way, start + shares[0], other, otherStart + shares[1]);
      });
    }
    for (const end of [0, points.length - 1]) {
      const near = index
        .feetWithin(points[end], SNAP_METRES)
        .filter((foot) => foot.line !== way || Math.abs(foot.at - end) > 2);
      const level = near.filter((foot) => onOneLevel(traits, ways[foot.line].traits));
      // A way that goes on along its own level passes under or over the rest.
      for (const foot of level.length > 0 && traits.structure === 'ground' ? level : near)
        join(way, end, foot.line, foot.at);
    }
  });
}

/** No link leads through a barrier: the ways on its sides end at nodes of their own. */
export function linkWays(ways: Way[], barriers: Point[]): { links: Link[]; nodeCount: number } {
  const groups = new Groups();
  const stops = ways.map(() => new Map<number, number>());
  const stopAt = (way: number, at: number): number => {
    const known = stops[way].get(at);
    if (known !== undefined) return known;
    const node = groups.add();
    stops[way].set(at, node);
    return node;
  };
  const join: Join = (way, at, other, otherAt) => groups.merge(stopAt(way, at), stopAt(other, otherAt));
  const keyOf = (point: Point): number => Math.round(point[0] * 100) * 2 ** 26 + Math.round(point[1] * 100);
  const blocked = new Set(barriers.map(keyOf));

  const firstUses = new Map<number, [way: number, at: number]>();
  ways.forEach(({ points, traits }, way) => {
    points.forEach((point, at) => {
      const isEnd = at === 0 || at === points.length - 1;
      const key = keyOf(point);
      const first = firstUses.get(key);
      if (isEnd || blocked.has(key)) stopAt(way, at);
      if (!first) firstUses.set(key, [way, at]);
      else if (traits.osm || isEnd || onOneLevel(traits, ways[first[0]].traits)) join(way, at, first[0], first[1]);
    });
  });
  joinByShape(ways, join);

  /** By group. */
  const numbers: number[] = Array(groups.size).fill(-1);
  let nodeCount = 0;
  const links: Link[] = [];
  ways.forEach(({ points, traits }, way) => {
    const nodeAt = (at: number): number => {
      if (blocked.size > 0 && blocked.has(keyOf(pointAt(points, at)))) return nodeCount++;
      const group = groups.nameOf(stopAt(way, at));
      if (numbers[group] < 0) numbers[group] = nodeCount++;
      return numbers[group];
    };
    const cuts = [...stops[way].keys()].sort((a, b) => a - b);
    for (let i = 1; i < cuts.length; i++) {
      const piece = points.slice(Math.floor(cuts[i - 1]), Math.ceil(cuts[i]) + 1);
      piece[0] = pointAt(points, cuts[i - 1]);
      piece[piece.length - 1] = pointAt(points, cuts[i]);
      links.push({ traits, from: nodeAt(cuts[i - 1]), to: nodeAt(cuts[i]), points: piece });
    }
  });
  return { links, nodeCount };
}
