/** Checks what a program passes in, so that a slip is named where it is made. */
import { type LatLon, MAX_LATITUDE } from '../geo/position.ts';

export function checkPosition(position: LatLon | undefined, name: string): LatLon {
  if (!position || !(Math.abs(position.lat) <= MAX_LATITUDE && Math.abs(position.lon) <= 180)) {
    throw new Error(
      `${name} must be { lat, lon } in degrees, within ${MAX_LATITUDE}° of the equator, not ${JSON.stringify(position)}`,
    );
  }
  return { lat: Number(position.lat), lon: Number(position.lon) };
}
