/** The places that the app knows by name. */
import type { LatLon } from '../geo/position.ts';

export interface BundledPlace {
  title: string;
  start: LatLon;
  /** Relative to the app's folder. */
  file: string;
}

export const BUNDLED_PLACES = new Map<string, BundledPlace>([
  ['astana', { title: 'Astana', start: { lat: 51.157, lon: 71.424 }, file: 'places/astana.osm.gz' }],
]);

export const DEFAULT_PLACE = 'astana';
