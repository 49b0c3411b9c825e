/** The one feature model that every map source is read into. Lengths are metres; coordinates are `[lon, lat]`. */
import type { Polygon } from '../../geo/polygon.ts';
import { type Box, boxOf, type Coordinate } from '../../geo/position.ts';
import type { Walking } from './walking.ts';

interface Identity {
  /** Such as `way/123`, where the source tells. */
  osm?: string;
  name?: string;
}

export type RoofShape =
  | 'flat'
  | 'gabled'
  | 'hipped'
  | 'half-hipped'
  | 'gambrel'
  | 'mansard'
  | 'saltbox'
  | 'round'
  | 'skillion'
  | 'sawtooth'
  | 'pyramidal'
  | 'cone'
  | 'dome'
  | 'onion';

export type Material =
  | 'plaster'
  | 'brick'
  | 'stone'
  | 'concrete'
  | 'wood'
  | 'glass'
  | 'metal'
  | 'copper'
  | 'gold'
  | 'tiles'
  | 'slate'
  | 'felt'
  | 'thatch'
  | 'grass';

/** What walls or a roof look like, as far as the map states it. */
export interface Finish {
  /** As `#rrggbb`. */
  colour?: string;
  material?: Material;
}

export type BuildingUse = 'house' | 'flats' | 'shop' | 'office' | 'hall' | 'worship' | 'tower';

export interface Roof extends Finish {
  /** Shape and height are absent where the map leaves them to be guessed. */
  shape?: RoofShape;
  height?: number;
  /** Degrees clockwise from north that the slope faces. */
  direction?: number;
  /** The ridge runs along the short side. */
  across?: boolean;
}

/** An extruded footprint. Its height includes the roof. */
export interface Volume extends Finish {
  polygons: Polygon[];
  height: number;
  minHeight: number;
  roof: Roof;
  use?: BuildingUse;
  /** The map states neither a height nor storeys. */
  isHeightGuessed?: boolean;
}

export interface Building extends Identity, Volume {
  kind: 'building';
  parts: Volume[];
  /** The parts cover the outline, so only they are drawn. */
  replacedByParts: boolean;
}

export type Surface = 'street' | 'path' | 'rail';

export interface Road extends Identity {
  kind: 'road';
  line: Coordinate[];
  /** OSM's `highway` or `railway` value. */
  class: string;
  surface: Surface;
  width: number;
  structure: 'ground' | 'bridge' | 'tunnel';
  /** Stacking order where roads cross. */
  layer: number;
  /** Its own tags do not close it. */
  isWalkable: boolean;
  walking?: Walking;
}

export interface WaterArea extends Identity {
  kind: 'water';
  polygons: Polygon[];
  class: 'sea' | 'lake' | 'river';
}

export interface Waterway extends Identity {
  kind: 'water';
  line: Coordinate[];
  class: 'river';
  width: number;
}

/** Natural land covers. Where two overlap, the later one shows. */
export const COVERS = ['farmland', 'grass', 'forest', 'wetland', 'sand', 'rock', 'glacier'] as const;
export type Cover = (typeof COVERS)[number];

export interface Land extends Identity {
  kind: 'land';
  polygons: Polygon[];
  /** `other` is an area of no kind that the world draws. */
  cover: Cover | 'pitch' | 'plaza' | 'parking' | 'other';
  /** A plaza that anyone may walk on. */
  isWalkable?: boolean;
  walking?: Walking;
}

export interface Poi extends Identity {
  kind: 'place';
  point: Coordinate;
  /** Such as `fountain`. A single mapped tree is a `tree`, and a point that walkers cannot pass a `barrier`. */
  category: string;
  /** Where the place is an area, and `point` only somewhere within it. */
  extent?: Polygon;
  /** Private, indoors or underground. */
  isSecluded?: boolean;
}

export type Feature = Building | Road | WaterArea | Waterway | Land | Poi;

export interface Credit {
  text: string;
  url: string;
}

export const OSM_CREDIT: Credit = {
  text: '© OpenStreetMap contributors',
  url: 'https://www.openstreetmap.org/copyright',
};

/** With `roads`, a source may leave out the rest. */
export type Need = 'all' | 'roads';

export interface MapSource {
  credits: Credit[];
  /** Every feature whose bounds meet the box, each once. It rejects where it cannot give them all. */
  featuresIn(box: Box, signal?: AbortSignal, need?: Need): Promise<Feature[]>;
}

export type Geometry = { point: Coordinate } | { line: Coordinate[] } | { polygons: Polygon[] };

/** The coordinates that decide a feature's bounds. */
export function outlineOf(feature: Geometry): Coordinate[] {
  if ('point' in feature) return [feature.point];
  if ('line' in feature) return feature.line;
  return feature.polygons.length === 1 ? feature.polygons[0][0] : feature.polygons.flatMap(([outer]) => outer);
}

export function boundsOf(feature: Geometry): Box {
  return boxOf(outlineOf(feature));
}
