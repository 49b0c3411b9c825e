/** Reads the height, the roof, the use and the look of a building or a building part from its tags. */
import type { Polygon } from '../../geo/polygon.ts';
import type { BuildingUse, Material, Roof, RoofShape, Volume } from '../model/features.ts';
import { isSet, lookup, type Tags } from '../osm/elements.ts';
import { parseColour } from './colours.ts';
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
  ['gabled', 'gabled gable pitched'],
  ['hipped', 'hipped side_hipped'],
  ['half-hipped', 'half-hipped half_hipped side_half-hipped'],
  ['gambrel', 'gambrel'],
  ['mansard', 'mansard'],
  ['saltbox', 'saltbox'],
  ['round', 'round'],
  ['skillion', 'skillion lean_to shed'],
  ['sawtooth', 'sawtooth'],
  ['pyramidal', 'pyramidal pyramid'],
  ['cone', 'cone conical'],
  ['dome', 'dome'],
  ['onion', 'onion'],
]);

const USES = lookup<BuildingUse>([
  ['house', 'house detached semidetached_house terrace bungalow farm cabin villa'],
  ['flats', 'apartments dormitory hotel'],
  ['shop', 'retail supermarket kiosk'],
  ['office', 'office commercial hospital school university government'],
  ['hall', 'garage garages shed hut carport service container barn farm_auxiliary stable cowshed greenhouse roof'],
  ['hall', 'warehouse industrial manufacture hangar sports_hall sports_centre stadium parking train_station'],
  ['worship', 'church chapel cathedral mosque synagogue temple shrine'],
  ['tower', 'tower bell_tower water_tower steeple minaret lighthouse chimney silo'],
]);

const MATERIALS = lookup<Material>([
  ['plaster', 'plaster render stucco'],
  ['brick', 'brick bricks masonry'],
  ['stone', 'stone sandstone limestone granite marble'],
  ['concrete', 'concrete cement_block reinforced_concrete eternit'],
  ['wood', 'wood timber timber_framing shingle'],
  ['glass', 'glass mirror acrylic_glass'],
  ['metal', 'metal metal_sheet steel tin zinc aluminium'],
  ['copper', 'copper'],
  ['gold', 'gold'],
  ['tiles', 'roof_tiles tile tiles'],
  ['slate', 'slate'],
  ['felt', 'tar_paper asphalt bitumen gravel'],
  ['thatch', 'thatch reed'],
  ['grass', 'grass plants'],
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
    colour: parseColour(tags['roof:colour'] ?? tags['roof:color'] ?? tags['building:roof:colour']),
    material: MATERIALS(tags['roof:material'] ?? tags['building:roof']),
  };
}

function readUse(tags: Tags): BuildingUse | undefined {
  if (USES(tags.man_made) === 'tower') return 'tower';
  const stated = USES(tags['building:part']) ?? USES(tags.building);
  if (tags.amenity === 'place_of_worship' && stated !== 'tower') return 'worship';
  return stated ?? (isSet(tags.shop) ? 'shop' : undefined);
}

export function readVolume(tags: Tags, polygons: Polygon[]): Volume {
  const roof = readRoof(tags);
  const floor =
    height(tags.min_height) ?? height(tags['building:min_height']) ?? storeys(tags['building:min_level']) ?? 0;
  const walls = storeys(tags['building:levels']);
  const stated = height(tags.height) || height(tags['building:height']) || (walls && walls + (roof.height ?? 0));
  const top = stated || Math.max(floor + STOREY_METRES, HEIGHT_BY_TYPE(tags.building) ?? DEFAULT_HEIGHT_METRES);
  const minHeight = floor === 0 && tags.building === 'roof' ? top - CANOPY_METRES - (roof.height ?? 0) : floor;
  return {
    polygons,
    height: top,
    minHeight: minHeight > 0 && minHeight < top ? minHeight : 0,
    roof,
    use: readUse(tags),
    isHeightGuessed: !stated,
    colour: parseColour(
      tags['building:colour'] ?? tags['building:color'] ?? tags['building:facade:colour'] ?? tags.colour,
    ),
    material: MATERIALS(tags['building:material'] ?? tags['building:facade:material'] ?? tags.material),
  };
}
