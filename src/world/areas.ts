/** Brings polygons into a chunk: their edges for inside tests, and their outlines for distances. */
import { type Chunk, toLocal } from '../geo/chunk.ts';
import { CHUNK_UNITS, type GridPoint } from '../geo/grid.ts';
import { type Polygon, polygonContains } from '../geo/polygon.ts';
import { type Box, boxOf } from '../geo/position.ts';
import { AREA, type Area, EDGE, type Edge, GRIDS } from './layout.ts';
import { cutEdge, metresPerUnitAt, type Piece, piecesNear } from './segments.ts';

/** A polygon in a chunk's grid units. */
export interface LocalArea {
  rings: Polygon;
  bounds: Box;
  layer: number;
  level: number;
  /** Centimetres over which the ground around it comes to its level. */
  bank: number;
}

/** Inside tests reach as far beyond the chunk as the padded terrain does. */
const MARGIN = 2 << GRIDS.TERRAIN_BITS;
/** How far to each side of an outline to look for more of the same kind of area. */
const SEAM_PROBE_METRES = 0.4;

export function localArea(
  chunk: Chunk,
  polygon: Polygon,
  traits: Pick<LocalArea, 'layer' | 'level' | 'bank'>,
): LocalArea {
  const rings = polygon.map((ring) => ring.map((coordinate) => toLocal(chunk, coordinate)));
  return { rings, bounds: boxOf(rings[0]), ...traits };
}

export function areaContains({ rings, bounds }: LocalArea, point: GridPoint): boolean {
  const [x, y] = point;
  return (
    x >= bounds.west && x <= bounds.east && y >= bounds.south && y <= bounds.north && polygonContains(rings, point)
  );
}

/**
 * The pieces of an area's outline near the chunk that part it from something else. A piece with the same thing on both
 * sides is a seam, such as where two stretches of a river meet or a tile's edge cut a lake.
 */
export function truePiecesNear(chunk: Chunk, area: LocalArea, all: LocalArea[], metres: number): Piece[] {
  const alike = all.filter((other) => other.layer === area.layer);
  const isSeam = ([from, to]: Piece): boolean => {
    const [scaleX, scaleY] = metresPerUnitAt(chunk, from);
    const [dx, dy] = [(to[0] - from[0]) * scaleX, (to[1] - from[1]) * scaleY];
    const step = SEAM_PROBE_METRES / Math.sqrt(dx * dx + dy * dy);
    const [x, y] = [(from[0] + to[0]) >> 1, (from[1] + to[1]) >> 1];
    const [offX, offY] = [Math.round((-dy * step) / scaleX), Math.round((dx * step) / scaleY)];
    const [left, right] = [1, -1].map((side) =>
      alike.some((other) => areaContains(other, [x + side * offX, y + side * offY])),
    );
    return left === right;
  };
  return area.rings.flatMap((ring) => piecesNear(chunk, ring, metres)).filter((piece) => !isSeam(piece));
}

function edgesOf(chunk: Chunk, rings: Polygon): Edge[] {
  const edges: Edge[] = [];
  const matters = ([from, to]: Piece): boolean =>
    from[1] < to[1] &&
    to[1] >= -MARGIN &&
    from[1] <= CHUNK_UNITS + MARGIN &&
    Math.min(from[0], to[0]) <= CHUNK_UNITS + MARGIN;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const edge: Piece = ring[i - 1][1] < ring[i][1] ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
      if (!matters(edge)) continue;
      // Every ray crosses an edge that lies wholly to the west, wherever it is, so it can stand upright and uncut.
      const isWest = Math.max(edge[0][0], edge[1][0]) < -MARGIN;
      for (const [from, to] of isWest ? [edge] : cutEdge(chunk, edge).filter(matters)) {
        edges.push({ fromX: from[0], fromY: from[1], toX: isWest ? from[0] : to[0], toY: to[1] });
      }
    }
  }
  return edges;
}

export function packAreas(chunk: Chunk, localAreas: LocalArea[]): { areas: ArrayBuffer; edges: ArrayBuffer } {
  const areas: Area[] = [];
  const edges: Edge[] = [];
  for (const { rings, bounds, layer, level } of localAreas) {
    const own = bounds.east < -MARGIN ? [] : edgesOf(chunk, rings);
    if (own.length > 0) areas.push({ ...bounds, firstEdge: edges.length, edgeCount: own.length, layer, level });
    for (const edge of own) edges.push(edge);
  }
  // Areas with a level come first, so that smoothing can stop at the first without.
  areas.sort((a, b) => b.level - a.level);
  return { areas: AREA.pack(areas), edges: EDGE.pack(edges) };
}
