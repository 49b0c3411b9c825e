/** Brings polygons into a chunk: their edges for inside tests, and their outlines for distances. */
import { type Chunk, toLocalLine } from '../geo/chunk.ts';
import { CHUNK_UNITS, METRES_PER_UNIT_NORTH } from '../geo/grid.ts';
import { IntList } from '../geo/int-list.ts';
import type { Polygon } from '../geo/polygon.ts';
import type { Box } from '../geo/position.ts';
import { AREA, type Area, EDGE, GRIDS } from './layout.ts';
import { cutEdge, metresEastAt, type VisitPiece, visitPiecesNear } from './segments.ts';

export interface AreaTraits {
  layer: number;
  level: number;
  /** Centimetres over which the ground around it comes to its level. */
  bank: number;
}

/** A polygon in a chunk's grid units, with flat rings. */
export interface LocalArea extends AreaTraits, Box {
  rings: Int32Array[];
}

export interface PackedAreas {
  /** Packed `AREA`s and their `EDGE`s. */
  areas: ArrayBuffer;
  edges: ArrayBuffer;
  /** The areas that may reach each patch of the masks. */
  patches: Int32Array<ArrayBuffer>;
}

/** Inside tests reach as far beyond the chunk as the padded terrain does. */
const MARGIN = 2 << GRIDS.TERRAIN_BITS;
/** How far to each side of an outline to look for more of the same kind of area. */
const SEAM_PROBE_METRES = 0.4;

export function localArea(chunk: Chunk, polygon: Polygon, { layer, level, bank }: AreaTraits): LocalArea {
  const rings = polygon.map((ring) => toLocalLine(chunk, ring));
  const outer = rings[0];
  const area = { rings, layer, level, bank, west: outer[0], south: outer[1], east: outer[0], north: outer[1] };
  for (let i = 2; i < outer.length; i += 2) {
    area.west = Math.min(area.west, outer[i]);
    area.east = Math.max(area.east, outer[i]);
    area.south = Math.min(area.south, outer[i + 1]);
    area.north = Math.max(area.north, outer[i + 1]);
  }
  return area;
}

export function areaContains(area: LocalArea, x: number, y: number): boolean {
  if (x < area.west || x > area.east || y < area.south || y > area.north) return false;
  let inside = false;
  for (const ring of area.rings) {
    for (let i = 2; i < ring.length; i += 2) {
      const fromY = ring[i - 1];
      const toY = ring[i + 1];
      if (fromY > y !== toY > y && x > ring[i - 2] + ((y - fromY) * (ring[i] - ring[i - 2])) / (toY - fromY))
        inside = !inside;
    }
  }
  return inside;
}

function anyContains(areas: LocalArea[], x: number, y: number): boolean {
  for (const area of areas) if (areaContains(area, x, y)) return true;
  return false;
}

/**
 * Visits the pieces of an area's outline near the chunk that part it from something else. A piece with the same thing on
 * both sides is a seam, such as where two stretches of a river meet or a tile's edge cut a lake.
 */
export function visitTrueOutline(
  chunk: Chunk,
  area: LocalArea,
  all: LocalArea[],
  metres: number,
  visit: VisitPiece,
): void {
  const alike = all.filter((other) => other.layer === area.layer);
  const visitUnlessSeam: VisitPiece = (fromX, fromY, toX, toY) => {
    const scaleX = metresEastAt(chunk, fromY);
    const dx = (toX - fromX) * scaleX;
    const dy = (toY - fromY) * METRES_PER_UNIT_NORTH;
    const step = SEAM_PROBE_METRES / Math.sqrt(dx * dx + dy * dy);
    const x = (fromX + toX) >> 1;
    const y = (fromY + toY) >> 1;
    const leftX = Math.round((-dy * step) / scaleX);
    const leftY = Math.round((dx * step) / METRES_PER_UNIT_NORTH);
    if (anyContains(alike, x + leftX, y + leftY) !== anyContains(alike, x - leftX, y - leftY))
      visit(fromX, fromY, toX, toY);
  };
  for (const ring of area.rings) visitPiecesNear(chunk, ring, metres, visitUnlessSeam);
}

/** Whether a ray that runs west from within the chunk can cross an edge that runs north. */
function matters(fromX: number, fromY: number, toX: number, toY: number): boolean {
  return fromY < toY && toY >= -MARGIN && fromY <= CHUNK_UNITS + MARGIN && Math.min(fromX, toX) <= CHUNK_UNITS + MARGIN;
}

/** Where the list of each patch starts, and where the last ends; then the lists, as numbers of areas. */
function listByPatch(areas: Area[]): Int32Array<ArrayBuffer> {
  const { MASK_BITS, PATCH_WIDTH, PATCH_HEIGHT, PATCH_COLUMNS, PATCH_ROWS } = GRIDS;
  const lists = Array.from({ length: PATCH_COLUMNS * PATCH_ROWS }, (): number[] => []);
  const columnAt = (x: number): number => Math.floor((x >> MASK_BITS) / PATCH_WIDTH);
  const rowAt = (y: number): number => Math.floor((y >> (MASK_BITS + 1)) / PATCH_HEIGHT);
  for (const [number, { west, south, east, north }] of areas.entries()) {
    const lastColumn = Math.min(PATCH_COLUMNS - 1, columnAt(east));
    const lastRow = Math.min(PATCH_ROWS - 1, rowAt(north));
    for (let row = Math.max(0, rowAt(south)); row <= lastRow; row++) {
      for (let column = Math.max(0, columnAt(west)); column <= lastColumn; column++)
        lists[row * PATCH_COLUMNS + column].push(number);
    }
  }
  const starts = [lists.length + 1];
  for (const list of lists) starts.push(starts[starts.length - 1] + list.length);
  return Int32Array.from(starts.concat(...lists));
}

export function packAreas(chunk: Chunk, localAreas: LocalArea[]): PackedAreas {
  const areas: Area[] = [];
  const edges = new IntList();
  const add: VisitPiece = (fromX, fromY, toX, toY) => {
    if (!matters(fromX, fromY, toX, toY)) return;
    const at = edges.extend(EDGE.words);
    edges.values[at + EDGE.at.fromX] = fromX;
    edges.values[at + EDGE.at.fromY] = fromY;
    edges.values[at + EDGE.at.toX] = toX;
    edges.values[at + EDGE.at.toY] = toY;
  };
  const cutAndAdd: VisitPiece = (fromX, fromY, toX, toY) => {
    // Every ray crosses an edge that lies wholly to the west, wherever it is, so it can stand upright and uncut.
    if (Math.max(fromX, toX) < -MARGIN) add(fromX, fromY, fromX, toY);
    else if (matters(fromX, fromY, toX, toY)) cutEdge(chunk, fromX, fromY, toX, toY, add);
  };
  for (const { rings, west, south, east, north, layer, level } of localAreas) {
    if (east < -MARGIN || !matters(west, south, east, north)) continue;
    const firstEdge = edges.length / EDGE.words;
    for (const ring of rings) {
      for (let i = 2; i < ring.length; i += 2) {
        if (ring[i - 1] < ring[i + 1]) cutAndAdd(ring[i - 2], ring[i - 1], ring[i], ring[i + 1]);
        else cutAndAdd(ring[i], ring[i + 1], ring[i - 2], ring[i - 1]);
      }
    }
    const edgeCount = edges.length / EDGE.words - firstEdge;
    if (edgeCount > 0) areas.push({ west, south, east, north, firstEdge, edgeCount, layer, level });
  }
  // Areas with a level come first, so that smoothing can stop at the first without.
  areas.sort((a, b) => b.level - a.level);
  return { areas: AREA.pack(areas), edges: edges.toArray().buffer, patches: listByPatch(areas) };
}
