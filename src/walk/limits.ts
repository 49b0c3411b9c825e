/** What an organiser or a player asks of the ways, beyond their being safe. */
import type { Polygon } from '../geo/polygon.ts';

export interface Limits {
  /** No steps, stiles, or steep or rough ways, as far as the map tells. */
  stepFree?: boolean;
  /** Polygons of `[lon, lat]`, as in GeoJSON. No goal and no route lies within them. */
  avoidAreas?: Polygon[];
}

/** Without members that ask nothing, so that equal limits look equal. */
export function limitsOf({ stepFree, avoidAreas }: Limits): Limits {
  return { ...(stepFree && { stepFree }), ...(avoidAreas?.length && { avoidAreas }) };
}
