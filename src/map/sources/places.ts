/** The places that the app knows by name. */
import { boxAround, distanceToBox, type LatLon } from '../../geo/position.ts';

export interface NamedPlace {
  title: string;
  start: LatLon;
}

/** A bundled place reaches this far each way from its centre. */
export const BUNDLED_REACH_METRES = 1500;

/** These work with no network, and start on a way. Each file is relative to the app's folder. */
export const BUNDLED_PLACES = new Map<string, NamedPlace & { centre: LatLon; file: string }>([
  [
    'astana',
    {
      title: 'Astana',
      start: { lat: 51.16028, lon: 71.41885 },
      centre: { lat: 51.157, lon: 71.424 },
      file: 'places/astana.json.gz',
    },
  ],
  [
    'montevideo',
    {
      title: 'Montevideo',
      start: { lat: -34.88345, lon: -56.15997 },
      centre: { lat: -34.8835, lon: -56.1605 },
      file: 'places/montevideo.json.gz',
    },
  ],
]);

/** These need live map data. */
export const PRESET_PLACES = new Map<string, NamedPlace>([
  ['charles-square', { title: 'Charles Square, Prague', start: { lat: 50.076104, lon: 14.418764 } }],
  ['barrandov', { title: 'Barrandov, Prague', start: { lat: 50.026896, lon: 14.393643 } }],
  ['central-park', { title: 'Central Park, New York', start: { lat: 40.774031, lon: -73.970967 } }],
  ['joensuu', { title: 'Joensuu', start: { lat: 62.6001, lon: 29.7547 } }],
  ['fortaleza', { title: 'Fortaleza', start: { lat: -3.7275, lon: -38.5275 } }],
]);

export const DEFAULT_PLACE = 'astana';

export function bundledPlaceAt(position: LatLon): string | undefined {
  return [...BUNDLED_PLACES].find(
    ([, { centre }]) => distanceToBox(position, boxAround(centre, BUNDLED_REACH_METRES)) === 0,
  )?.[0];
}
