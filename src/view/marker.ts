/** Something that stands out in the world, such as a goal or an item. */
import type { LatLon } from '../geo/position.ts';

export const MARKER_SHAPES = ['gem', 'flag', 'pointer', 'tick', 'sword', 'shield'] as const;

export interface Marker {
  id: string;
  position: LatLon;
  /** A gem, unless told. */
  shape?: (typeof MARKER_SHAPES)[number];
  /** The name of one of the program's own models, which takes the place of the shape. */
  model?: string;
  /** As `#rrggbb`: of the beam over it, and of every shape but the sword and the shield. */
  colour?: string;
}

/** An earlier run, as a pale figure. */
export interface Ghost {
  position: LatLon;
  heading: number;
}
