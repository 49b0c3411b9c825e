/** Web Mercator, in which map tiles are numbered. */
import { type Box, type Coordinate, type LatLon, RADIANS_PER_DEGREE, splitAtAntimeridian } from './position.ts';

export interface TileId {
  z: number;
  x: number;
  y: number;
}

/** In tiles of a zoom, from the north-west corner of the world. */
export function toTileSpace({ lat, lon }: LatLon, z: number): [x: number, y: number] {
  const north = Math.asinh(Math.tan(lat * RADIANS_PER_DEGREE));
  return [((lon + 180) / 360) * 2 ** z, ((1 - north / Math.PI) / 2) * 2 ** z];
}

export function fromTileSpace(x: number, y: number, z: number): Coordinate {
  const across = 1 << z;
  return [(x / across) * 360 - 180, Math.atan(Math.sinh(Math.PI * (1 - (2 * y) / across))) / RADIANS_PER_DEGREE];
}

export function tilesIn(box: Box, z: number): TileId[] {
  return splitAtAntimeridian(box).flatMap((part) => {
    const [west, north] = toTileSpace({ lat: part.north, lon: part.west }, z).map(Math.floor);
    const [east, south] = toTileSpace({ lat: part.south, lon: part.east }, z).map((at) =>
      Math.min(2 ** z - 1, Math.floor(at)),
    );
    const tiles: TileId[] = [];
    for (let y = north; y <= south; y++) for (let x = west; x <= east; x++) tiles.push({ z, x, y });
    return tiles;
  });
}

export function tileName({ z, x, y }: TileId): string {
  return `${z}/${x}/${y}`;
}

export function tileUrl(template: string, tile: TileId): string {
  return template.replace(/(?:\{|%7B)([zxy])(?:\}|%7D)/gi, (_, axis: string) =>
    String(tile[axis.toLowerCase() as keyof TileId]),
  );
}
