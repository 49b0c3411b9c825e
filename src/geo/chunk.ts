/** Chunks: the cells of a 32-bit integer geohash, 305 m tall and 611 m × cos(latitude) wide. */
import geohash from 'ngeohash';
import { CHUNK_BITS, CHUNK_UNITS, fromGrid, type GridPoint, gridX, gridY, toGrid } from './grid.ts';
import { type Box, boxAround, type Coordinate, distanceToBox, type LatLon } from './position.ts';

export interface Chunk {
  /** The geohash. */
  id: number;
  /** Counted east from the antimeridian. */
  column: number;
  /** Counted north from the south pole. */
  row: number;
}

const GEOHASH_BITS = 32;
const COLUMNS = 1 << 16;

export function chunkOf(column: number, row: number): Chunk {
  const centre = fromGrid((column + 0.5) * CHUNK_UNITS, (row + 0.5) * CHUNK_UNITS);
  return { id: geohash.encode_int(centre.lat, centre.lon, GEOHASH_BITS), column: column & (COLUMNS - 1), row };
}

export function chunkAt({ lat, lon }: LatLon): Chunk {
  const [x, y] = toGrid([lon, lat]);
  return chunkOf(x >>> CHUNK_BITS, y >>> CHUNK_BITS);
}

export function chunkBox(chunk: Chunk): Box {
  const [south, west, north, east] = geohash.decode_bbox_int(chunk.id, GEOHASH_BITS);
  return { west, south, east, north };
}

/** The global grid position of the south-west corner. */
export function chunkOrigin(chunk: Chunk): GridPoint {
  return [chunk.column * CHUNK_UNITS, chunk.row * CHUNK_UNITS];
}

/** Grid units from the chunk's south-west corner, the short way round the Earth. */
export function toLocal(chunk: Chunk, coordinate: Coordinate): GridPoint {
  return [(gridX(coordinate[0]) - chunk.column * CHUNK_UNITS) | 0, gridY(coordinate[1]) - chunk.row * CHUNK_UNITS];
}

/** The same for a whole line, with x and y in turn. */
export function toLocalLine(chunk: Chunk, coordinates: Coordinate[]): Int32Array {
  const line = new Int32Array(2 * coordinates.length);
  for (let i = 0; i < coordinates.length; i++) {
    line[2 * i] = gridX(coordinates[i][0]) - chunk.column * CHUNK_UNITS;
    line[2 * i + 1] = gridY(coordinates[i][1]) - chunk.row * CHUNK_UNITS;
  }
  return line;
}

export function fromLocal(chunk: Chunk, x: number, y: number): LatLon {
  return fromGrid(chunk.column * CHUNK_UNITS + x, chunk.row * CHUNK_UNITS + y);
}

/** Metres to the nearest point of the chunk; 0 inside it. */
export function distanceToChunk(from: LatLon, chunk: Chunk): number {
  return distanceToBox(from, chunkBox(chunk));
}

/** Every chunk that touches the circle, nearest first. */
export function chunksWithin(centre: LatLon, radiusMetres: number): Chunk[] {
  const box = boxAround(centre, radiusMetres);
  const first = chunkAt({ lat: box.south, lon: box.west });
  const last = chunkAt({ lat: box.north, lon: box.east });
  const columns = ((last.column - first.column) & (COLUMNS - 1)) + 1;
  const found: { chunk: Chunk; distance: number }[] = [];
  for (let row = first.row; row <= last.row; row++) {
    for (let step = 0; step < columns; step++) {
      const chunk = chunkOf(first.column + step, row);
      const distance = distanceToChunk(centre, chunk);
      if (distance <= radiusMetres) found.push({ chunk, distance });
    }
  }
  return found.sort((a, b) => a.distance - b.distance).map(({ chunk }) => chunk);
}
