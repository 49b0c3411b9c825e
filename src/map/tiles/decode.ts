/** Reads one vector tile into features, cut exactly at its edges so that nothing repeats in the next tile. */
import { VectorTile, type VectorTileFeature } from '@mapbox/vector-tile';
import { PbfReader } from 'pbf';
import { clipLine, clipPolygons } from '../../geo/clip.ts';
import { fromTileSpace, type TileId } from '../../geo/mercator.ts';
import {
  interiorPoint,
  type Point,
  type Polygon,
  polygonContains,
  rewound,
  signedArea,
  squareMetres,
} from '../../geo/polygon.ts';
import { boxOf } from '../../geo/position.ts';
import { attachParts } from '../model/building-parts.ts';
import { indexFeatures } from '../model/feature-index.ts';
import type { Building, Feature } from '../model/features.ts';
import type { Tags } from '../osm/elements.ts';
import { type BuildingPart, interpret, type Shape } from '../tags/interpret.ts';
import { LAYER_TAGS } from './schema.ts';

/** Part of a building, a pitch or a lake that a tile's edge has cut. Its polygon is in tile space. */
export interface CutPiece {
  tile: TileId;
  polygon: Polygon;
  tags: Tags;
  /** The piece by itself. */
  feature: Feature;
}

export interface DecodedTile {
  features: Feature[];
  cut: CutPiece[];
}

const POINT = 1;
const LINE = 2;

/** The first byte of a tile that is not empty. */
const LAYER_FIELD = 0x1a;

/** The first ring is an outer one, and so is each that runs the same way. The others are holes in the last of those. */
function polygonsOf(rings: Point[][]): Polygon[] {
  const solid = rings.filter((ring) => ring.length > 3 && signedArea(ring) !== 0);
  const polygons: Polygon[] = [];
  for (const ring of solid) {
    if (signedArea(ring) > 0 === signedArea(solid[0]) > 0) polygons.push([ring]);
    else polygons[polygons.length - 1].push(ring);
  }
  return polygons;
}

export function toDegrees(polygon: Polygon, z: number): Polygon {
  return rewound(polygon.map((ring) => ring.map(([x, y]) => fromTileSpace(x, y, z))));
}

function attributesOf({ properties }: VectorTileFeature): Record<string, string> {
  return Object.fromEntries(Object.entries(properties).map(([key, value]) => [key, String(value)]));
}

/** Things with one height or level throughout, which a cut would leave with a step or a wall in the middle. */
function mustBeWhole(feature: Feature): boolean {
  if (feature.kind === 'water') return feature.class === 'lake';
  return feature.kind === 'building' || (feature.kind === 'land' && feature.cover === 'pitch');
}

/** Tiles do not mark building parts, so a building that stands within a larger one is taken for a part of it. */
function withParts(features: Feature[]): Feature[] {
  const buildingsIn = indexFeatures(features.filter((feature) => feature.kind === 'building'));
  const isPart = ({ polygons }: Building): boolean => {
    const point = interiorPoint(polygons[0]);
    return buildingsIn(boxOf([point])).some(
      (other) =>
        other.minHeight === 0 &&
        squareMetres(other.polygons) > squareMetres(polygons) &&
        polygonContains(other.polygons[0], point),
    );
  };
  return attachParts(
    features.map((feature): Feature | BuildingPart =>
      feature.kind === 'building' && isPart(feature) ? { ...feature, kind: 'part' } : feature,
    ),
  );
}

function layersOf(bytes: Uint8Array): VectorTile['layers'] {
  const reader = new PbfReader(bytes);
  try {
    const { layers } = new VectorTile(reader);
    if (reader.pos === bytes.length && (bytes.length === 0 || bytes[0] === LAYER_FIELD)) return layers;
  } catch {
    // The decoder's own words say nothing to a player.
  }
  throw new Error('it is truncated or no vector tile');
}

export function decodeTile(bytes: Uint8Array, tile: TileId): DecodedTile {
  const { z, x: west, y: north } = tile;
  const bounds = { west, east: west + 1, south: north, north: north + 1 };
  const isOnEdge = ([x, y]: Point): boolean => Number.isInteger(x) || Number.isInteger(y);
  const layers = layersOf(bytes);

  const features: Feature[] = [];
  const cut: CutPiece[] = [];
  for (const [name, toTags] of Object.entries(LAYER_TAGS)) {
    for (let i = 0; i < (layers[name]?.length ?? 0); i++) {
      const source = layers[name].feature(i);
      const attributes = attributesOf(source);
      // The outline of a building whose parts are all there.
      if (attributes.hide_3d === 'true' || attributes.hide_3d === '1') continue;
      const tags = toTags(attributes);
      const read = (shape: Shape): Feature[] => interpret(tags, shape).filter((feature) => feature.kind !== 'part');
      const lines = source
        .loadGeometry()
        .map((line) => line.map(({ x, y }): Point => [west + x / source.extent, north + y / source.extent]));
      if (source.type === POINT) {
        const own = lines.flat().filter(([x, y]) => Math.floor(x) === west && Math.floor(y) === north);
        features.push(...own.flatMap(([x, y]) => read({ point: fromTileSpace(x, y, z) })));
      } else if (source.type === LINE) {
        for (const line of lines.flatMap((whole) => clipLine(whole, bounds))) {
          features.push(...read({ line: line.map(([x, y]) => fromTileSpace(x, y, z)) }));
        }
      } else {
        // One feature may hold many buildings that have the same attributes.
        for (const polygon of clipPolygons(polygonsOf(lines), bounds)) {
          for (const feature of read({ polygons: [toDegrees(polygon, z)] })) {
            if (mustBeWhole(feature) && polygon[0].some(isOnEdge)) cut.push({ tile, polygon, tags, feature });
            else features.push(feature);
          }
        }
      }
    }
  }
  return { features: withParts(features), cut };
}
