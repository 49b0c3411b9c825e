/** The one tag interpreter: turns OSM tags and a shape into features, whatever source they came from. */
import { interiorPoint, type Polygon } from '../../geo/polygon.ts';
import type { Coordinate } from '../../geo/position.ts';
import type { Building, Feature, Land, Road, Surface, WaterArea } from '../model/features.ts';
import { statusOf } from '../model/walking.ts';
import { isSet, lookup, type Tags } from '../osm/elements.ts';
import { isBelowGround, isOpenOnFoot, isSecluded } from './access.ts';
import { readVolume } from './buildings.ts';
import { parseCount, parseMetres } from './lengths.ts';
import { poiCategory } from './pois.ts';
import { rateWay } from './ways.ts';

/** A closed way has both a line and polygons; its tags decide which is meant. */
export interface Shape {
  point?: Coordinate;
  line?: Coordinate[];
  polygons?: Polygon[];
}

/** A `building:part` that has not yet been given to its building. */
export interface BuildingPart extends Omit<Building, 'kind'> {
  kind: 'part';
  /** It is tagged as a building too, which it is unless it stands in a larger one. */
  mayStandAlone: boolean;
}

type Profile = { surface: Surface; width: number };

const HIGHWAYS = lookup<Profile>([
  [{ surface: 'street', width: 12 }, 'motorway trunk'],
  [{ surface: 'street', width: 10 }, 'primary'],
  [{ surface: 'street', width: 9 }, 'secondary'],
  [{ surface: 'street', width: 8 }, 'tertiary raceway'],
  [{ surface: 'street', width: 6 }, 'residential unclassified road busway'],
  [{ surface: 'street', width: 5.5 }, 'motorway_link trunk_link primary_link secondary_link tertiary_link'],
  [{ surface: 'street', width: 5 }, 'living_street'],
  [{ surface: 'street', width: 4 }, 'service'],
  [{ surface: 'path', width: 5 }, 'pedestrian'],
  [{ surface: 'path', width: 3 }, 'track pier'],
  [{ surface: 'path', width: 2.2 }, 'footway cycleway steps platform crossing elevator'],
  [{ surface: 'path', width: 1.8 }, 'path bridleway'],
]);

const RAILWAYS = lookup<Profile>([
  [{ surface: 'rail', width: 3.2 }, 'rail light_rail subway narrow_gauge tram funicular preserved monorail'],
]);

const WATERWAY_WIDTHS = lookup([
  [12, 'river'],
  [8, 'canal'],
  [2.5, 'stream'],
  [1.8, 'drain ditch'],
]);

/** By `key=value`. */
const WATER_TAGS: [WaterArea['class'], string][] = [
  ['sea', 'water=ocean'],
  ['river', 'waterway=riverbank water=river water=riverbank water=canal water=stream water=lock'],
  ['lake', 'natural=water landuse=reservoir landuse=basin waterway=dock leisure=swimming_pool amenity=fountain'],
];
const WATER_AREAS = lookup(WATER_TAGS);

/** By `key=value`. */
const LAND_TAGS: [Land['cover'], string][] = [
  ['pitch', 'leisure=pitch'],
  ['parking', 'amenity=parking'],
  ['plaza', 'place=square'],
  ['forest', 'natural=wood landuse=forest'],
  ['wetland', 'natural=wetland natural=mud'],
  ['sand', 'natural=sand natural=beach natural=dune natural=desert'],
  ['rock', 'natural=bare_rock natural=scree natural=shingle landuse=quarry'],
  ['glacier', 'natural=glacier'],
  ['farmland', 'landuse=farmland landuse=farm landuse=orchard landuse=vineyard landuse=allotments'],
  ['grass', 'natural=grassland natural=heath natural=scrub landuse=grass landuse=meadow landuse=village_green'],
  ['grass', 'landuse=recreation_ground landuse=cemetery leisure=park leisure=garden leisure=golf_course'],
];
const LAND_COVERS = lookup(LAND_TAGS);

/** The keys that say what an area is, in order of precedence. */
export const AREA_KEYS = ['water', 'waterway', 'natural', 'leisure', 'amenity', 'landuse', 'place'];

/** The values of one of those keys that the world draws. */
export function drawnValuesOf(key: string): string[] {
  const pairs = [...WATER_TAGS, ...LAND_TAGS].flatMap(([, row]) => row.split(' '));
  return pairs.filter((pair) => pair.startsWith(`${key}=`)).map((pair) => pair.slice(key.length + 1));
}

const CAUSEWAYS = ['dam', 'dyke', 'breakwater', 'groyne', 'lock_gate'];
/** They fill only in a storm. */
const DRY_BASINS = ['detention', 'infiltration'];

const LANE_METRES = 3.2;
const MAX_LANES = 12;
/** Narrower lines would fall between the texels of the ground's masks. */
const MIN_WIDTH_METRES = 1.8;
const MAX_WIDTH_METRES = 40;

/** What the tags say of an area, as `key=value` in order of precedence. */
function areaPairs(tags: Tags): string[] {
  const pairs: string[] = [];
  for (const key of AREA_KEYS) {
    const value = tags[key];
    if (value) pairs.push(`${key}=${value}`);
  }
  return pairs;
}

function isUnderground(tags: Tags): boolean {
  const inTunnel = isSet(tags.tunnel) && tags.tunnel !== 'building_passage';
  return inTunnel || tags.location === 'underground' || tags.parking === 'underground';
}

/** A lake or a river that dries up now and then still counts, since it may be full today. */
function isOpenWater(tags: Tags): boolean {
  if (isSet(tags.covered) || tags.man_made === 'reservoir_covered' || tags.location === 'roof' || isSet(tags.indoor))
    return false;
  const isBasin = tags.landuse === 'basin' || tags.water === 'basin';
  if (!isBasin || tags.intermittent === 'no') return true;
  return !isSet(tags.intermittent) && !DRY_BASINS.includes(tags.basin ?? '');
}

function widthOf(tags: Tags, fallback: number): number {
  return Math.max(MIN_WIDTH_METRES, parseMetres(tags.width, MAX_WIDTH_METRES) || fallback);
}

/** People walk on more than what is tagged a highway. */
function highwayOf(tags: Tags): string | undefined {
  if (tags.highway !== undefined) return tags.highway;
  if (tags.man_made === 'pier') return 'pier';
  if (tags.railway === 'platform') return 'platform';
  const isCauseway = CAUSEWAYS.includes(tags.man_made ?? tags.waterway ?? '');
  return isCauseway && isOpenOnFoot(tags) ? 'footway' : undefined;
}

function walkingOn(tags: Tags, surface: Surface): Pick<Road, 'isWalkable' | 'walking'> {
  const walking = surface === 'rail' ? { reason: 'railway' as const } : rateWay(tags, surface === 'street');
  return { isWalkable: statusOf(walking.reason) !== 'closed', walking };
}

function readRoad(tags: Tags, line: Coordinate[]): Road | undefined {
  const highway = highwayOf(tags);
  const profile = HIGHWAYS(highway) ?? RAILWAYS(tags.railway);
  if (!profile || isSet(tags.indoor)) return undefined;
  const lanes = profile.surface === 'street' ? parseCount(tags.lanes, MAX_LANES) : undefined;
  const raised = isSet(tags.bridge) || highway === 'pier';
  return {
    kind: 'road',
    line,
    class: (profile.surface === 'rail' ? tags.railway : highway) ?? '',
    surface: profile.surface,
    width: widthOf(tags, lanes ? lanes * LANE_METRES + 1 : profile.width),
    structure: isUnderground(tags) ? 'tunnel' : raised ? 'bridge' : 'ground',
    layer: Number.parseInt(tags.layer ?? '', 10) || 0,
    ...walkingOn(tags, profile.surface),
  };
}

function readLine(tags: Tags, line: Coordinate[]): Feature | undefined {
  const width = WATERWAY_WIDTHS(tags.waterway);
  if (width && !isUnderground(tags) && isOpenWater(tags))
    return { kind: 'water', line, class: 'river', width: widthOf(tags, width) };
  return readRoad(tags, line);
}

function readArea(tags: Tags, polygons: Polygon[], isPaved: boolean): Feature | BuildingPart | undefined {
  if (isUnderground(tags)) return undefined;
  if (isSet(tags.building) || isSet(tags['building:part'])) {
    if (isBelowGround(tags) || (!isSet(tags.building) && isSet(tags.indoor))) return undefined;
    const building: Building = { kind: 'building', ...readVolume(tags, polygons), parts: [], replacedByParts: false };
    return isSet(tags['building:part']) ? { ...building, kind: 'part', mayStandAlone: isSet(tags.building) } : building;
  }
  const pairs = areaPairs(tags);
  const water = WATER_AREAS(pairs.find(WATER_AREAS));
  if (water) return isOpenWater(tags) ? { kind: 'water', polygons, class: water } : undefined;
  const cover = isPaved
    ? 'plaza'
    : (LAND_COVERS(pairs.find(LAND_COVERS)) ?? (tags.area === 'yes' ? 'other' : undefined));
  return cover && { kind: 'land', polygons, cover, ...(isPaved && walkingOn(tags, 'path')) };
}

/** Tells whether tags describe an area that the world shows, so that a reader may skip assembling the others. */
export function describesArea(tags: Tags): boolean {
  if (isSet(tags.building) && !isUnderground(tags)) return true;
  return readArea(tags, [], tags.highway !== undefined) !== undefined || poiCategory(tags, false) !== undefined;
}

export function interpret(tags: Tags, shape: Shape, osm?: string): (Feature | BuildingPart)[] {
  const { line, polygons } = shape;
  const isRoad = HIGHWAYS(tags.highway) !== undefined || tags.man_made === 'pier';
  const isPaved = isRoad && polygons !== undefined && (tags.area === 'yes' || line === undefined);
  const category = poiCategory(tags, shape.point !== undefined);
  const point = category && (shape.point ?? (polygons && interiorPoint(polygons[0])));
  const found: (Feature | BuildingPart)[] = [];
  const add = (feature: Feature | BuildingPart | undefined): void => {
    if (!feature) return;
    feature.osm = osm;
    feature.name = tags.name;
    found.push(feature);
  };
  if (line && !isPaved) add(readLine(tags, line));
  if (polygons && tags.area !== 'no') add(readArea(tags, polygons, isPaved));
  if (point) add({ kind: 'place', point, category, extent: polygons?.[0], isSecluded: isSecluded(tags) });
  return found;
}
