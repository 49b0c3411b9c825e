/** Positions on a spherical Earth, and the distances between them. */

export interface LatLon {
  lat: number;
  lon: number;
}

/** `[longitude, latitude]` in degrees, as in GeoJSON. */
export type Coordinate = [number, number];

/** In degrees. A box across the antimeridian has `west` below -180 or `east` above 180. */
export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

const EARTH_RADIUS_METRES = 6_371_008.8;
export const RADIANS_PER_DEGREE = Math.PI / 180;
export const METRES_PER_DEGREE = EARTH_RADIUS_METRES * RADIANS_PER_DEGREE;

/** Beyond this, chunks are too narrow for the margins that keep the world seamless. Land ends at 83.7° north. */
export const MAX_LATITUDE = 84;

export function wrapLongitude(lon: number): number {
  return lon - 360 * Math.floor((lon + 180) / 360);
}

export function metresPerDegreeEast(lat: number): number {
  return METRES_PER_DEGREE * Math.cos(lat * RADIANS_PER_DEGREE);
}

export function toLatLon(coordinate: Coordinate): LatLon {
  return { lat: coordinate[1], lon: coordinate[0] };
}

/** Metres east and north from one position to another. Meant for a few kilometres. */
export function metresBetween(from: LatLon, to: LatLon): [east: number, north: number] {
  return [
    wrapLongitude(to.lon - from.lon) * metresPerDegreeEast((from.lat + to.lat) / 2),
    (to.lat - from.lat) * METRES_PER_DEGREE,
  ];
}

export function distanceMetres(from: LatLon, to: LatLon): number {
  return Math.hypot(...metresBetween(from, to));
}

/** Degrees clockwise from north. */
export function bearingDegrees(from: LatLon, to: LatLon): number {
  return (Math.atan2(...metresBetween(from, to)) / RADIANS_PER_DEGREE + 360) % 360;
}

/** The shorter turn from one bearing to another, from -180 to 180 degrees. */
export function turnDegrees(from: number, to: number): number {
  return wrapLongitude(to - from);
}

/** To 11 cm, as files and links keep them. */
const COMPASS_POINTS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];

export function compassPointOf(bearing: number): string {
  return COMPASS_POINTS[Math.round(bearing / 45) % 8];
}

export function roundedPosition({ lat, lon }: LatLon): LatLon {
  return { lat: Number(lat.toFixed(6)), lon: Number(lon.toFixed(6)) };
}

export function toCoordinate({ lat, lon }: LatLon): Coordinate {
  return [lon, lat];
}

/** The box around positions that lie near each other, also across the antimeridian. */
export function boxOfPositions(positions: LatLon[]): Box {
  return boxOf(positions.map(({ lat, lon }) => [positions[0].lon + wrapLongitude(lon - positions[0].lon), lat]));
}

/** Metres to the nearest point of the box; 0 inside it. */
export function distanceToBox(from: LatLon, { west, south, east, north }: Box): number {
  const middle = (west + east) / 2;
  const lon = middle + wrapLongitude(from.lon - middle);
  return distanceMetres(
    { lat: from.lat, lon },
    { lat: Math.min(north, Math.max(south, from.lat)), lon: Math.min(east, Math.max(west, lon)) },
  );
}

export function moved(from: LatLon, eastMetres: number, northMetres: number): LatLon {
  const lat = from.lat + northMetres / METRES_PER_DEGREE;
  return { lat, lon: wrapLongitude(from.lon + eastMetres / metresPerDegreeEast((from.lat + lat) / 2)) };
}

export function grownBox(box: Box, metres: number): Box {
  const dLat = metres / METRES_PER_DEGREE;
  const poleward = Math.min(89, Math.max(Math.abs(box.south), Math.abs(box.north)) + dLat);
  const dLon = metres / metresPerDegreeEast(poleward);
  return { west: box.west - dLon, south: box.south - dLat, east: box.east + dLon, north: box.north + dLat };
}

export function boxAround({ lat, lon }: LatLon, metres: number): Box {
  return grownBox({ west: lon, south: lat, east: lon, north: lat }, metres);
}

export function boxOf(coordinates: Iterable<Coordinate>): Box {
  let west = Infinity;
  let south = Infinity;
  let east = -Infinity;
  let north = -Infinity;
  for (const point of coordinates) {
    west = Math.min(west, point[0]);
    east = Math.max(east, point[0]);
    south = Math.min(south, point[1]);
    north = Math.max(north, point[1]);
  }
  return { west, south, east, north };
}

export function boxCentre(box: Box): LatLon {
  return { lat: (box.south + box.north) / 2, lon: wrapLongitude((box.west + box.east) / 2) };
}

export function boxesMeet(a: Box, b: Box): boolean {
  return a.west <= b.east && b.west <= a.east && a.south <= b.north && b.south <= a.north;
}

/** The box as one or two boxes within ±180°. */
export function splitAtAntimeridian(box: Box): Box[] {
  return [-360, 0, 360]
    .map((turn) => ({ ...box, west: Math.max(-180, box.west + turn), east: Math.min(180, box.east + turn) }))
    .filter((part) => part.west <= part.east);
}
