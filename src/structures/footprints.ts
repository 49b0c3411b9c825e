/** The outlines and heights of a chunk's buildings, for finding those that stand in the way of a view. */
import { IntList } from '../geo/int-list.ts';
import type { Polygon } from '../geo/polygon.ts';
import { boxOf } from '../geo/position.ts';
import { defineStruct } from '../gpu/struct.ts';

/** Lengths are centimetres from the chunk's corner. Its rings follow it, as the x and y of both ends of each edge. */
const FOOTPRINT = defineStruct('Footprint', {
  building: 'i32',
  height: 'i32',
  west: 'i32',
  south: 'i32',
  east: 'i32',
  north: 'i32',
  edgeWords: 'i32',
});
const AT = FOOTPRINT.at;

export class FootprintList extends IntList {
  /** The polygon is in metres. */
  add(building: number, polygon: Polygon, heightMetres: number): void {
    const at = this.extend(FOOTPRINT.words);
    for (const ring of polygon) {
      for (let i = 1; i < ring.length; i++) {
        const edge = this.extend(4);
        this.values[edge] = ring[i - 1][0] * 100;
        this.values[edge + 1] = ring[i - 1][1] * 100;
        this.values[edge + 2] = ring[i][0] * 100;
        this.values[edge + 3] = ring[i][1] * 100;
      }
    }
    const { west, south, east, north } = boxOf(polygon[0]);
    this.values[at + AT.building] = building;
    this.values[at + AT.height] = heightMetres * 100;
    this.values[at + AT.west] = west * 100;
    this.values[at + AT.south] = south * 100;
    this.values[at + AT.east] = east * 100;
    this.values[at + AT.north] = north * 100;
    this.values[at + AT.edgeWords] = this.length - at - FOOTPRINT.words;
  }
}

/** From a point on the ground to the eye, in centimetres from the chunk's corner. */
export interface SightLine {
  x: number;
  y: number;
  east: number;
  north: number;
  up: number;
}

/** How far along the line it first meets the footprint at an index: 0 if it starts within, infinity if never. */
function entryOf(footprints: Int32Array, at: number, { x, y, east, north }: SightLine): number {
  let first = Infinity;
  let startsWithin = false;
  const end = at + FOOTPRINT.words + footprints[at + AT.edgeWords];
  for (let edge = at + FOOTPRINT.words; edge < end; edge += 4) {
    const fromSide = (footprints[edge] - x) * north - (footprints[edge + 1] - y) * east;
    const toSide = (footprints[edge + 2] - x) * north - (footprints[edge + 3] - y) * east;
    if (fromSide > 0 === toSide > 0) continue;
    const share = fromSide / (fromSide - toSide);
    const crossX = footprints[edge] + (footprints[edge + 2] - footprints[edge]) * share - x;
    const crossY = footprints[edge + 1] + (footprints[edge + 3] - footprints[edge + 1]) * share - y;
    const along = (crossX * east + crossY * north) / (east * east + north * north);
    if (along < 0) continue;
    first = Math.min(first, along);
    startsWithin = !startsWithin;
  }
  return startsWithin ? 0 : first;
}

/** A building's number, and whether the line starts within it. */
interface Crossed {
  building: number;
  isAround: boolean;
}

/** The buildings that a line passes through. `riseAt` gives the ground's height over the line's start. */
export function buildingsAcross(footprints: Int32Array, line: SightLine, riseAt: (along: number) => number): Crossed[] {
  const west = Math.min(line.x, line.x + line.east);
  const east = Math.max(line.x, line.x + line.east);
  const south = Math.min(line.y, line.y + line.north);
  const north = Math.max(line.y, line.y + line.north);
  const found: Crossed[] = [];
  for (let at = 0; at < footprints.length; at += FOOTPRINT.words + footprints[at + AT.edgeWords]) {
    if (footprints[at + AT.west] > east || footprints[at + AT.east] < west) continue;
    if (footprints[at + AT.south] > north || footprints[at + AT.north] < south) continue;
    const along = entryOf(footprints, at, line);
    if (along <= 1 && along * line.up < riseAt(along) + footprints[at + AT.height])
      found.push({ building: footprints[at + AT.building], isAround: along === 0 });
  }
  return found;
}
