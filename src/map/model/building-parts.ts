/** Gives each `building:part` to the building that it stands in. */
import { interiorPoint, type Point, type Polygon, polygonContains, squareMetres } from '../../geo/polygon.ts';
import { boxOf } from '../../geo/position.ts';
import type { BuildingPart } from '../tags/interpret.ts';
import { indexByBounds, indexFeatures } from './feature-index.ts';
import { type Building, boundsOf, type Feature, type Volume } from './features.ts';

/** Parts replace their outline when they cover this share of it. With less, the rest of the building would vanish. */
const COVER_TO_REPLACE = 0.9;
/** Parts overlap each other, so their cover is sampled on a grid of this many points a side instead of summed. */
const SAMPLES_PER_SIDE = 16;

function contains(polygons: Polygon[], point: Point): boolean {
  for (const polygon of polygons) if (polygonContains(polygon, point)) return true;
  return false;
}

function isCovered(building: Building): boolean {
  const partsArea = building.parts.reduce((sum, part) => sum + squareMetres(part.polygons), 0);
  if (partsArea < (COVER_TO_REPLACE * squareMetres(building.polygons)) / 2) return false;
  const { west, south, east, north } = boundsOf(building);
  const point: Point = [0, 0];
  let inside = 0;
  let covered = 0;
  // The part that covered the last sample most often covers the next.
  let last: Volume | undefined;
  const covers = (part: Volume): boolean => contains(part.polygons, point);
  for (let i = 0; i < SAMPLES_PER_SIDE ** 2; i++) {
    point[0] = west + ((east - west) * ((i % SAMPLES_PER_SIDE) + 0.5)) / SAMPLES_PER_SIDE;
    point[1] = south + ((north - south) * (Math.floor(i / SAMPLES_PER_SIDE) + 0.5)) / SAMPLES_PER_SIDE;
    if (!contains(building.polygons, point)) continue;
    inside++;
    if (!last || !covers(last)) last = building.parts.find(covers);
    if (last) covered++;
    if (inside - covered > (1 - COVER_TO_REPLACE) * SAMPLES_PER_SIDE ** 2) return false;
  }
  return covered / inside >= COVER_TO_REPLACE;
}

export function giveParts(building: Building, parts: Volume[]): void {
  building.parts = parts.map(({ polygons, height, minHeight, roof, use, colour, material, isHeightGuessed }) => ({
    polygons,
    height,
    minHeight,
    roof,
    use,
    colour,
    material,
    isHeightGuessed,
  }));
  building.replacedByParts = parts.length > 0 && isCovered(building);
}

function asBuilding({ mayStandAlone: _, ...part }: BuildingPart): Building {
  return { ...part, kind: 'building' };
}

/** The smallest of the buildings that hold a point. */
function holderOf(point: Point, buildings: Building[]): Building | undefined {
  return buildings
    .filter((building) => contains(building.polygons, point))
    .sort((a, b) => squareMetres(a.polygons) - squareMetres(b.polygons))[0];
}

/**
 * The features without loose parts, as they come; but buildings that may hold a part come last, with their parts. A part
 * that stands in no building becomes a building of its own.
 */
export function* withParts(found: Iterable<Feature | BuildingPart>, all: BuildingPart[]): Generator<Feature> {
  const parts = all.map((part) => ({ part, point: interiorPoint(part.polygons[0]) }));
  const partsIn = indexByBounds(parts, ({ point }) => boxOf([point]));
  const held: Building[] = [];
  for (const feature of found) {
    if (feature.kind === 'building' && parts.length > 0 && partsIn(boundsOf(feature)).length > 0) held.push(feature);
    else if (feature.kind !== 'part') yield feature;
  }

  const heldIn = indexFeatures(held);
  const standsAlone = ({ part, point }: (typeof parts)[number]): boolean => {
    const isLarger = (other: Building): boolean =>
      squareMetres(other.polygons) >= COVER_TO_REPLACE * squareMetres(part.polygons);
    return part.mayStandAlone && !holderOf(point, heldIn(boxOf([point])).filter(isLarger));
  };
  const alone = new Set(parts.filter(standsAlone));
  // An outline that is a part too is drawn whatever else covers it.
  const kept = new Set([...alone].map(({ part }) => asBuilding(part)));
  const partsOf = new Map([...held, ...kept].map((building): [Building, Volume[]] => [building, []]));
  const buildingsIn = indexFeatures([...partsOf.keys()]);
  for (const { part, point } of parts.filter((one) => !alone.has(one))) {
    const owner = holderOf(point, buildingsIn(boxOf([point])));
    if (owner) partsOf.get(owner)?.push(part);
    else yield asBuilding(part);
  }
  for (const [building, own] of partsOf) {
    giveParts(building, own);
    if (kept.has(building)) building.replacedByParts = false;
    yield building;
  }
}
