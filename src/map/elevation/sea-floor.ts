/** Keeps the depth of the sea out of the land. Elevation data does not say which of the two a low sample is. */
import type { LatLon } from '../../geo/position.ts';

/** The larger basins of dry land below sea level: west, south, east, north, and a little under their lowest ground. */
const BASINS = [
  [35.1, 30.4, 35.8, 33.05, -440], // The Jordan valley and the Dead Sea
  [44.5, 36.4, 55.5, 49.5, -30], // Around the Caspian Sea
  [-117.4, 35.7, -116.4, 36.9, -90], // Death Valley
  [-116.4, 32.4, -115.2, 33.9, -75], // The Salton Sink
  [88.2, 42.3, 90.2, 43.1, -160], // Turpan
  [25.1, 28.7, 31.1, 30.5, -140], // Qattara, Siwa and Faiyum
  [39.9, 12.9, 41.1, 14.6, -130], // Danakil
  [42.25, 11.58, 42.48, 11.8, -160], // Lake Assal
];

/** Polders and deltas that lie at sea level or a little below it: west, south, east and north. */
const LOWLANDS = [
  [2.4, 50.8, 9.6, 54.9], // From Flanders to North Frisia
  [-0.5, 52.2, 0.6, 52.9], // The Fens
  [11.7, 44.5, 12.4, 45.2], // The Po
  [-90.4, 29.8, -89.9, 30.03], // New Orleans
];

function holds([west, south, east, north]: number[], lat: number, lon: number): boolean {
  return lon >= west && lon <= east && lat >= south && lat <= north;
}

/** For where no map is at hand. Where land lies as low as the sea, all counts as land. */
export function isSeaAt(metres: number, { lat, lon }: LatLon): boolean {
  return metres < 0.5 && ![...BASINS, ...LOWLANDS].some((box) => holds(box, lat, lon));
}

/** Anywhere else, ground below sea level is raised to it. Polders lose a few metres, and are flat either way. */
export function aboveSeaFloor(metres: number, lat: number, lon: number): number {
  if (metres >= 0) return metres;
  const basin = BASINS.find((box) => holds(box, lat, lon));
  return Math.max(metres, basin?.[4] ?? 0);
}
