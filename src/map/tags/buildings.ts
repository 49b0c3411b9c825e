/** Reads the height and the roof of a building or a building part from its tags. */
import type { Polygon } from '../../geo/polygon.ts';
import type { Roof, RoofShape, Volume } from '../model/features.ts';
import { lookup, type Tags } from '../osm/elements.ts';
import { parseCount, parseMetres } from './lengths.ts';

const STOREY_METRES = 3;
/** A little above the tallest building there is. Larger values are typing errors. */
const MAX_HEIGHT_METRES = 1000;
const MAX_LEVELS = 200;
const DEFAULT_HEIGHT_METRES = 8;

const HEIGHT_BY_TYPE = lookup([
  [3, 'garage garages shed hut carport kiosk service greenhouse container toilets cabin'],
  [4.5, 'roof bungalow'],
  [7, 'house detached semidetached_house terrace farm barn retail warehouse industrial'],
  [15, 'apartments hotel office hospital dormitory church mosque temple synagogue'],
  [25, 'cathedral tower'],
]);

const ROOF_SHAPES = lookup<RoofShape>([
  ['flat', 'flat'],
  ['gabled', 'gabled gable pitched gambrel saltbox round'],
  ['hipped', 'hipped half-hipped mansard'],
  ['pyramidal', 'pyramidal pyramid cone'],
  ['skillion', 'skillion lean_to shed'],
  ['dome', 'dome onion'],
]);

const COMPASS_POINTS = 'N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW'.split(' ');

/** The thickness of a canopy, which stands open underneath. */
const CANOPY_METRES = 0.5;

function height(value: string | undefined): number | undefined {
  return parseMetres(value, MAX_HEIGHT_METRES);
}

function storeys(value: string | undefined): number | undefined {
  const levels = parseCount(value, MAX_LEVELS);
  return levels === undefined ? undefined : levels * STOREY_METRES;
}

function readRoof(tags: Tags): Roof {
  const compassPoint = COMPASS_POINTS.indexOf(tags['roof:direction']?.toUpperCase() ?? '');
  return {
    shape:
      ROOF_SHAPES(tags['roof:shape'] ?? tags['building:roof:shape']) ?? (tags.building === 'roof' ? 'flat' : undefined),
    height: height(tags['roof:height'] ?? tags['building:roof:height']) || storeys(tags['roof:levels']) || undefined,
    direction: compassPoint >= 0 ? compassPoint * 22.5 : parseCount(tags['roof:direction'], 360),
    across: tags['roof:orientation'] === 'across',
  };
}

export function readVolume(tags: Tags, polygons: Polygon[]): Volume {
  const roof = readRoof(tags);
  const floor =
    height(tags.min_height) ?? height(tags['building:min_height']) ?? storeys(tags['building:min_level']) ?? 0;
  const walls = storeys(tags['building:levels']);
  const top =
    height(tags.height) ||
    height(tags['building:height']) ||
    (walls && walls + (roof.height ?? 0)) ||
    Math.max(floor + STOREY_METRES, HEIGHT_BY_TYPE(tags.building) ?? DEFAULT_HEIGHT_METRES);
  const minHeight = floor === 0 && tags.building === 'roof' ? top - CANOPY_METRES - (roof.height ?? 0) : floor;
  return { polygons, height: top, minHeight: minHeight > 0 && minHeight < top ? minHeight : 0, roof };
}
