/** Puts together again what tile edges have cut, so that a building is drawn once and has no wall along a cut. */
import { type TileId, tileName } from '../../geo/mercator.ts';
import type { Point, Ring } from '../../geo/polygon.ts';
import type { Box } from '../../geo/position.ts';
import { joinLines, nestRings } from '../osm/rings.ts';
import { type CutPiece, type Thing, toDegrees } from './decode.ts';

/** A stretch of a piece's outline along a tile edge: `axis` is 0 for an edge at `x = at`, and 1 for `y = at`. */
interface Seam {
  axis: 0 | 1;
  at: number;
  from: number;
  to: number;
}

/** Each tile rounds on its own, so neighbours in a terrace can seem to share up to this much of a tile's edge. */
const ROUNDING_TILES = 1.5 / 4096;
/** A lake that reaches further stays in pieces, rather than pull in ever more tiles. */
const MOST_TILES = 4;

function seamOf(a: Point, b: Point): Seam | undefined {
  const axis = ([0, 1] as const).find((i) => a[i] === b[i] && Number.isInteger(a[i]));
  if (axis === undefined) return undefined;
  return { axis, at: a[axis], from: Math.min(a[1 - axis], b[1 - axis]), to: Math.max(a[1 - axis], b[1 - axis]) };
}

function seamsOf({ polygon: [ring] }: CutPiece): Seam[] {
  return ring.slice(1).flatMap((point, i) => seamOf(ring[i], point) ?? []);
}

function tileAcross({ z, x, y }: TileId, { axis, at }: Seam): TileId {
  return axis === 0 ? { z, x: at === x ? x - 1 : x + 1, y } : { z, x, y: at === y ? y - 1 : y + 1 };
}

function boundsOfSeam({ axis, at, from, to }: Seam): Box {
  return axis === 0 ? { west: at, south: from, east: at, north: to } : { west: from, south: at, east: to, north: at };
}

function seamsMeet(a: Seam, b: Seam): boolean {
  return a.axis === b.axis && a.at === b.at && Math.min(a.to, b.to) - Math.max(a.from, b.from) > ROUNDING_TILES;
}

/** The ring with a corner wherever any seam ends on it, so that the shared stretches are equal edges and cancel. */
function splitAtSeamEnds(ring: Ring, seams: Seam[]): Ring {
  return ring.flatMap((point, i) => {
    const own = i > 0 && seamOf(ring[i - 1], point);
    if (!own) return [point];
    const stops = seams
      .filter((seam) => seam.axis === own.axis && seam.at === own.at)
      .flatMap((seam) => [seam.from, seam.to])
      .filter((stop) => stop > own.from && stop < own.to)
      .sort((a, b) => (point[1 - own.axis] === own.to ? a - b : b - a));
    return [...stops.map((stop): Point => (own.axis === 0 ? [own.at, stop] : [stop, own.at])), point];
  });
}

/** The whole thing that a piece belongs to, and a key that is the same for all its pieces. */
export async function rejoin(
  first: CutPiece,
  piecesNear: (tile: TileId, box: Box) => Promise<CutPiece[]>,
): Promise<{ key: string; feature: Thing }> {
  const keyOf = ({ tile, polygon, likeness }: CutPiece): string =>
    JSON.stringify([tile.x, tile.y, polygon[0].slice(0, 3)]) + likeness;
  const group = new Map([[keyOf(first), first]]);
  for (const piece of group.values()) {
    for (const seam of seamsOf(piece)) {
      const tile = tileAcross(piece.tile, seam);
      const isOnEarth = tile.x >= 0 && tile.x < 2 ** tile.z;
      for (const other of isOnEarth ? await piecesNear(tile, boundsOfSeam(seam)) : []) {
        const isAlike = other.likeness === piece.likeness;
        if (isAlike && seamsOf(other).some((its) => seamsMeet(seam, its))) group.set(keyOf(other), other);
      }
      if (new Set([...group.values()].map((member) => tileName(member.tile))).size > MOST_TILES) {
        return { key: keyOf(first), feature: first.feature };
      }
    }
  }
  const keys = [...group.keys()].sort();
  const pieces = keys.flatMap((key) => group.get(key) ?? []);
  const seams = pieces.flatMap(seamsOf);
  const { rings } = joinLines(pieces.flatMap((piece) => piece.polygon.map((ring) => splitAtSeamEnds(ring, seams))));
  const polygons = nestRings(rings).map((polygon) => toDegrees(polygon, first.tile.z));
  return { key: keys[0], feature: polygons.length > 0 ? ({ ...first.feature, polygons } as Thing) : first.feature };
}
