/** Makes features of a vector tile's shapes as they are asked for, cut exactly at its edges so that none repeats in the next. */
import { clipLine, clipPolygons } from '../../geo/clip.ts';
import { fromTileSpace, type TileId, toTileSpace } from '../../geo/mercator.ts';
import {
  interiorPoint,
  type Point,
  type Polygon,
  polygonArea,
  polygonContains,
  signedArea,
} from '../../geo/polygon.ts';
import { type Box, boxesMeet, boxOf, splitAtAntimeridian } from '../../geo/position.ts';
import { giveParts } from '../model/building-parts.ts';
import type { Detail } from '../model/details.ts';
import { type Building, boundsOf, type Feature } from '../model/features.ts';
import type { Tags } from '../osm/elements.ts';
import { readDetails } from '../tags/details.ts';
import { interpret, type Shape } from '../tags/interpret.ts';
import { translated } from '../tags/names.ts';
import { findLayers, GEOMETRY, Layer } from './mvt.ts';
import { ATTRIBUTES, LAYER_TAGS, LAYERS_FOR, NAMES_LAYER } from './schema.ts';

export type Thing = Feature | Detail;

/** Part of a building, a bridge, a pitch or a lake that a tile's edge has cut. Its polygon is in tile space. */
export interface CutPiece {
  tile: TileId;
  layer: string;
  polygon: Polygon;
  /** Equal for the pieces of one thing. */
  likeness: string;
  /** The piece by itself. */
  feature: Thing;
}

export interface Found {
  features: Thing[];
  cut: CutPiece[];
}

/** A feature or a detail that a shape gives. */
interface Item {
  feature: Thing;
  isDetail: boolean;
  bounds: Box;
  cut?: CutPiece;
}

/** An uncut building, in tile space. */
interface Footprint {
  building: Building;
  polygon: Polygon;
  bounds: Box;
  area: number;
  /** The other buildings that hold a point within it. */
  holders?: Footprint[];
  hasParts?: boolean;
}

/** Covers the rounding between degrees and tile space. */
const SEARCH_SLACK_TILES = 1e-6;

/** Its outer ring runs anticlockwise, which it does in degrees when it runs clockwise in tile space. */
export function toDegrees(polygon: Polygon, z: number): Polygon {
  return polygon.map((ring, i) => {
    const points = ring.map((point) => fromTileSpace(point[0], point[1], z));
    return signedArea(ring) < 0 === (i === 0) ? points : points.reverse();
  });
}

/** Things with one height or level throughout, which a cut would leave with a step or a wall in the middle. */
function mustBeWhole(feature: Thing): boolean {
  if (feature.kind === 'water') return feature.class === 'lake';
  if (feature.kind === 'land') return feature.cover === 'pitch';
  return feature.kind === 'building' || feature.kind === 'bridge';
}

function wayNamesOf(tags: Tags, shape: Shape): Detail[] {
  return interpret(tags, shape).flatMap((road) =>
    road.kind === 'road' && road.name && road.structure !== 'tunnel'
      ? { kind: 'name', line: road.line, name: road.name, class: road.class, width: road.width }
      : [],
  );
}

class DecodedLayer {
  readonly #tile: TileId;
  readonly #name: string;
  readonly #layer: Layer;
  readonly #bounds: Box;
  readonly #nameKeys: string[];
  readonly #attributes: Set<string>;
  /** By feature, and by shape. */
  readonly #tags = new Map<number, Tags>();
  readonly #items = new Map<number, Item[]>();
  readonly #footprints = new Map<Thing, Footprint>();

  constructor(tile: TileId, name: string, layer: Layer, nameKeys: string[]) {
    this.#nameKeys = nameKeys;
    this.#attributes = new Set([...ATTRIBUTES, ...nameKeys]);
    this.#tile = tile;
    this.#name = name;
    this.#layer = layer;
    this.#bounds = { west: tile.x, east: tile.x + 1, south: tile.y, north: tile.y + 1 };
  }

  /** All that may meet a box in tile space. */
  itemsNear({ west, south, east, north }: Box): Item[] {
    const left = this.#tile.x + SEARCH_SLACK_TILES;
    const top = this.#tile.y + SEARCH_SLACK_TILES;
    const slack = 2 * SEARCH_SLACK_TILES;
    const within = { west: west - left, south: south - top, east: east - left + slack, north: north - top + slack };
    const found: Item[] = [];
    for (const shape of this.#layer.shapesIn(within)) {
      const items = this.#items.get(shape) ?? this.#decode(shape);
      for (const item of items) found.push(item);
    }
    return found;
  }

  /**
   * Tiles do not mark building parts, so a building that stands within a larger one is taken for a part of it. This says
   * whether a feature stands by itself, and gives a building that does its parts.
   */
  standsAlone(feature: Thing): boolean {
    const footprint = this.#footprints.get(feature);
    if (!footprint) return true;
    if (this.#ownerOf(footprint)) return false;
    if (footprint.hasParts === undefined) {
      const parts = this.#footprintsIn(footprint.bounds).filter(
        (other) => other.area < footprint.area && this.#ownerOf(other) === footprint,
      );
      footprint.hasParts = parts.length > 0;
      giveParts(
        footprint.building,
        parts.map((part) => part.building),
      );
    }
    return true;
  }

  #footprintsIn(box: Box): Footprint[] {
    const found: Footprint[] = [];
    for (const { feature } of this.itemsNear(box)) {
      const footprint = this.#footprints.get(feature);
      if (footprint) found.push(footprint);
    }
    return found;
  }

  #isPart(footprint: Footprint): boolean {
    if (!footprint.holders) {
      const point = interiorPoint(footprint.polygon);
      footprint.holders = this.#footprintsIn(boxOf([point]))
        .filter((other) => other.area > footprint.area && polygonContains(other.polygon, point))
        .sort((a, b) => a.area - b.area);
    }
    return footprint.holders.some((holder) => holder.building.minHeight === 0);
  }

  /** The smallest of its holders that is no part itself. */
  #ownerOf(footprint: Footprint): Footprint | undefined {
    return this.#isPart(footprint) ? footprint.holders?.find((holder) => !this.#isPart(holder)) : undefined;
  }

  #readTags(number: number): Tags {
    const attributes = this.#layer.attributesOf(number, this.#attributes);
    const tags = LAYER_TAGS[this.#name](translated(attributes, this.#nameKeys));
    this.#tags.set(number, tags);
    return tags;
  }

  #decode(shape: number): Item[] {
    const { z, x: left, y: top } = this.#tile;
    const number = this.#layer.featureOf(shape);
    const tags = this.#tags.get(number) ?? this.#readTags(number);
    const items: Item[] = [];
    this.#items.set(shape, items);
    const add = (geometry: Shape, polygon?: Polygon): void => {
      if (this.#name === NAMES_LAYER) {
        for (const name of wayNamesOf(tags, geometry)) items.push(this.#itemOf(name, true, tags));
        return;
      }
      for (const feature of interpret(tags, geometry))
        if (feature.kind !== 'part') items.push(this.#itemOf(feature, false, tags, polygon));
      if (!LAYERS_FOR.details.includes(this.#name)) return;
      for (const detail of readDetails(tags, geometry)) items.push(this.#itemOf(detail, true, tags, polygon));
    };
    const lines = this.#layer.linesOf(shape, left, top);
    const { west, south, east, north } = boxOf(lines[0]);
    const isWithin = west > left && east < left + 1 && south > top && north < top + 1;
    const inDegrees = (point: Point): Point => fromTileSpace(point[0], point[1], z);
    const type = this.#layer.typeOf(number);
    if (type === GEOMETRY.point) {
      if (Math.floor(west) === left && Math.floor(south) === top) add({ point: inDegrees(lines[0][0]) });
    } else if (type === GEOMETRY.line) {
      for (const line of isWithin ? lines : clipLine(lines[0], this.#bounds))
        if (line.length > 1) add({ line: line.map(inDegrees) });
    } else {
      const rings = lines.filter((ring) => ring.length > 3 && signedArea(ring) !== 0);
      const whole = rings[0] === lines[0] ? [rings] : [];
      for (const polygon of isWithin ? whole : clipPolygons(whole, this.#bounds))
        add({ polygons: [toDegrees(polygon, z)] }, polygon);
    }
    return items;
  }

  #itemOf(feature: Thing, isDetail: boolean, tags: Tags, polygon?: Polygon): Item {
    const item: Item = { feature, isDetail, bounds: boundsOf(feature), cut: undefined };
    if (!polygon || !mustBeWhole(feature)) return item;
    if (polygon[0].some((point) => Number.isInteger(point[0]) || Number.isInteger(point[1])))
      item.cut = { tile: this.#tile, layer: this.#name, polygon, likeness: JSON.stringify(tags), feature };
    else if (feature.kind === 'building')
      this.#footprints.set(feature, {
        building: feature,
        polygon,
        bounds: boxOf(polygon[0]),
        area: polygonArea(polygon),
      });
    return item;
  }
}

export class DecodedTile {
  readonly #tile: TileId;
  readonly #layers = new Map<string, DecodedLayer>();

  /** It indexes its layers at once, so that a damaged tile is refused before it is kept. */
  constructor(bytes: Uint8Array, tile: TileId, nameKeys: string[]) {
    this.#tile = tile;
    for (const [name, start] of findLayers(bytes)) {
      if (Object.hasOwn(LAYER_TAGS, name))
        this.#layers.set(name, new DecodedLayer(tile, name, new Layer(bytes, start), nameKeys));
    }
  }

  /** What meets a box in degrees. */
  foundIn(box: Box, need: keyof typeof LAYERS_FOR): Found {
    const found: Found = { features: [], cut: [] };
    for (const part of splitAtAntimeridian(box)) {
      const corners = [
        { lat: part.north, lon: part.west },
        { lat: part.south, lon: part.east },
      ];
      const near = boxOf(corners.map((corner) => toTileSpace(corner, this.#tile.z)));
      for (const name of LAYERS_FOR[need]) {
        const layer = this.#layers.get(name);
        for (const { feature, isDetail, bounds, cut } of layer?.itemsNear(near) ?? []) {
          if (isDetail !== (need === 'details') || !boxesMeet(bounds, part)) continue;
          if (cut) found.cut.push(cut);
          else if (layer?.standsAlone(feature)) found.features.push(feature);
        }
      }
    }
    return found;
  }

  /** The cut pieces of a layer near a box in tile space. */
  cutNear(layer: string, box: Box): CutPiece[] {
    return (this.#layers.get(layer)?.itemsNear(box) ?? []).flatMap((item) => item.cut ?? []);
  }
}
