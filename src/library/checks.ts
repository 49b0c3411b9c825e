/** Checks what a program passes in, so that a slip is named where it is made. */
import { pipe, regex, string } from 'valibot';
import { type LatLon, MAX_LATITUDE } from '../geo/position.ts';

const HEX_COLOUR = /^#[\da-f]{6}$/i;
export const COLOUR = pipe(string('write it as #rrggbb'), regex(HEX_COLOUR, 'write it as #rrggbb'));

export function checkColour(colour: string, name: string): string {
  if (!HEX_COLOUR.test(colour)) throw new Error(`${name} must be written as #rrggbb`);
  return colour;
}

export function checkPosition(position: LatLon | undefined, name: string): LatLon {
  if (!position || !(Math.abs(position.lat) <= MAX_LATITUDE && Math.abs(position.lon) <= 180)) {
    throw new Error(
      `${name} must be { lat, lon } in degrees, within ${MAX_LATITUDE}° of the equator, not ${JSON.stringify(position)}`,
    );
  }
  return { lat: Number(position.lat), lon: Number(position.lon) };
}
