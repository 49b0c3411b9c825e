/** How far along a route a player has come. */
import type { Station } from '../../geo/line.ts';
import { distanceMetres, type LatLon } from '../../geo/position.ts';

const ON_ROUTE_METRES = 30;
/** Of two stations that are as near within this, the earlier counts. */
const TIE_METRES = 0.5;
/** Someone who has been off the route, or whose phone was locked, may join it this far on, and further with each second. */
const REJOINING = { metres: 60, metresPerSecond: 2.5 };

/**
 * The metres at the nearest station where the route next passes the player, or nothing if they are off it. It never goes
 * back, and does not take the end of a loop for its start.
 */
export function progressAlong(
  stations: Station[],
  doneMetres: number,
  at: LatLon,
  secondsOff: number,
): number | undefined {
  const furthest = doneMetres + REJOINING.metres + REJOINING.metresPerSecond * secondsOff;
  let best: { metres: number; away: number } | undefined;
  for (const { metres, position } of stations) {
    if (metres < doneMetres || metres > furthest) continue;
    const away = distanceMetres(at, position);
    // The first time that it passes counts, so that a way there is not taken for the way back.
    if (best && away > best.away + ON_ROUTE_METRES) break;
    if (best ? away < best.away - TIE_METRES : away <= ON_ROUTE_METRES) best = { metres, away };
  }
  return best?.metres;
}
