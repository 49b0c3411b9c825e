/** What a map says of its streets beyond the feature model, which programs and exports rely on as it is. */
import type { Polygon } from '../../geo/polygon.ts';
import type { Box, Coordinate } from '../../geo/position.ts';
import type { MapSource } from './features.ts';
import type { Reason } from './walking.ts';

/** The plain and many come first. */
export const FURNITURE_MODELS = ['lamp', 'bench', 'bus stop', 'fountain', 'statue', 'monument'] as const;
export type FurnitureModel = (typeof FURNITURE_MODELS)[number];

export interface Furniture {
  kind: 'furniture';
  point: Coordinate;
  model: FurnitureModel;
}

/** Where walkers are meant to cross a street. */
export interface Crossing {
  kind: 'crossing';
  point: Coordinate;
  isPainted: boolean;
}

/** Where people are meant to cross a railway. */
export interface LevelCrossing {
  kind: 'level crossing';
  point: Coordinate;
}

/** A point of a way that wheels cannot pass, such as a stile. */
export interface Hurdle {
  kind: 'hurdle';
  point: Coordinate;
}

/** An area that closes the ways within it, or has them avoided. */
export interface Grounds {
  kind: 'grounds';
  polygons: Polygon[];
  reason: Reason;
}

export interface Barrier {
  kind: 'barrier';
  line: Coordinate[];
  class: 'wall' | 'fence' | 'hedge';
  height: number;
}

/** The edge of a drop. The elevation is too coarse to show it. */
export interface Cliff {
  kind: 'cliff';
  line: Coordinate[];
}

export interface BridgeOutline {
  kind: 'bridge';
  polygons: Polygon[];
}

/** Vector tiles keep the names of ways apart from the ways, on lines of their own. */
export interface WayName {
  kind: 'name';
  line: Coordinate[];
  name: string;
  /** As those of the road that it names. */
  class: string;
  width: number;
}

export type Detail =
  Furniture | Crossing | LevelCrossing | Hurdle | Grounds | Barrier | Cliff | BridgeOutline | WayName;

export interface DetailedMap extends MapSource {
  /** Every detail whose bounds meet the box, each once. */
  detailsIn(box: Box, signal?: AbortSignal): Promise<Detail[]>;
}
