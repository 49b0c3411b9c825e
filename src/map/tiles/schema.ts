/** Translates OpenMapTiles attributes back into OSM tags, so that the one tag interpreter reads them too. */
import type { Tags } from '../osm/elements.ts';
import { FURNITURE_TAGS } from '../tags/details.ts';
import { SIGHTS } from '../tags/pois.ts';

type Attributes = Record<string, string | undefined>;

/** The only zoom at which the schema has single buildings with heights, and all paths. */
export const TILE_ZOOM = 14;
/** Planetiler gives the first to every building that has no height on the map, and tilemaker the second. */
const UNKNOWN_HEIGHTS = ['5.00', '3.66'];

const WATER_TAGS: Record<string, Tags> = {
  ocean: { water: 'ocean' },
  river: { water: 'river' },
  swimming_pool: { leisure: 'swimming_pool' },
};

const COVER_TAGS: Record<string, Tags> = {
  wood: { natural: 'wood' },
  grass: { landuse: 'grass' },
  farmland: { landuse: 'farmland' },
  wetland: { natural: 'wetland' },
  sand: { natural: 'sand' },
  rock: { natural: 'bare_rock' },
  ice: { natural: 'glacier' },
};

const MAIN_ROADS = /^(motorway|trunk|primary|secondary|tertiary)$/;

function flag(isSet: boolean): string | undefined {
  return isSet ? 'yes' : undefined;
}

function isTrue(value: string | undefined): boolean {
  return value === 'true' || value === '1';
}

function structureTags({ brunnel }: Attributes): Tags {
  return { bridge: flag(brunnel === 'bridge'), tunnel: flag(brunnel === 'tunnel') };
}

function highwayOf({ class: kind = '', subclass, ramp }: Attributes): string | undefined {
  if (kind === 'path') return subclass ?? 'footway';
  if (kind === 'minor') return 'residential';
  return ramp === '1' && MAIN_ROADS.test(kind) ? `${kind}_link` : kind;
}

function transportationTags(attributes: Attributes): Tags {
  const { class: kind, subclass, brunnel, layer, indoor, access, foot } = attributes;
  const isRail = kind === 'rail' || kind === 'transit';
  const isMade = kind === 'pier' || kind === 'bridge';
  return {
    highway: isRail || isMade ? undefined : highwayOf(attributes),
    railway: isRail ? (subclass ?? 'rail') : undefined,
    man_made: isMade ? kind : undefined,
    bridge: flag(brunnel === 'bridge'),
    tunnel: flag(brunnel === 'tunnel'),
    indoor: indoor === '0' ? undefined : indoor,
    ford: flag(brunnel === 'ford'),
    expressway: flag(isTrue(attributes.expressway)),
    service: attributes.service,
    surface: attributes.surface,
    'mtb:scale': attributes.mtb_scale,
    generalised: 'yes',
    layer,
    access,
    foot,
  };
}

const SIGHT_KEYS = new Map(Object.entries(SIGHTS).flatMap(([key, values]) => values.map((value) => [value, key])));
const FURNITURE_KEYS = new Map(
  FURNITURE_TAGS.flatMap(([, row]) => row.split(' ').map((pair) => pair.split('=').reverse() as [string, string])),
);

function nameOf(attributes: Attributes): string | undefined {
  return attributes.name ?? attributes['name:latin'];
}

/** The subclass is the value of some OSM tag, except for a place of worship, where it is the religion. */
function poiTags(attributes: Attributes): Tags {
  const { class: kind, subclass, indoor, level } = attributes;
  const value = kind === 'place_of_worship' ? kind : (subclass ?? kind);
  const tags: Attributes = {
    name: nameOf(attributes),
    indoor: indoor === '0' ? undefined : indoor,
    level,
  };
  tags[SIGHT_KEYS.get(value ?? '') ?? 'amenity'] = value;
  const furnitureKey = FURNITURE_KEYS.get(value ?? '');
  if (furnitureKey) tags[furnitureKey] = value;
  if (kind === 'stile') tags.barrier = kind;
  return tags;
}

/** The attributes that are read below. The rest, such as a name in each of fifty languages, stay packed. */
export const ATTRIBUTES = new Set(
  'class subclass ramp brunnel layer level indoor access foot expressway service surface mtb_scale name name:latin render_height render_min_height hide_3d colour'.split(
    ' ',
  ),
);

/** By layer. Those not listed are ignored. */
export const LAYER_TAGS: Record<string, (attributes: Attributes) => Tags> = {
  building: ({ render_height: height, render_min_height, hide_3d, colour }) => ({
    // Not the outline of a building whose parts are all there, nor one under the ground.
    building: flag(!isTrue(hide_3d) && !(Number(height) <= 0)),
    height: UNKNOWN_HEIGHTS.includes(Number(height).toFixed(2)) ? undefined : height,
    min_height: render_min_height,
    colour,
  }),
  transportation: transportationTags,
  transportation_name: (attributes) => ({ ...transportationTags(attributes), name: nameOf(attributes) }),
  water: (attributes) => ({ natural: 'water', ...WATER_TAGS[attributes.class ?? ''], ...structureTags(attributes) }),
  waterway: (attributes) => ({ waterway: attributes.class, name: attributes.name, ...structureTags(attributes) }),
  landcover: (attributes) => ({ ...COVER_TAGS[attributes.class ?? ''] }),
  landuse: ({ class: kind }) => (kind === 'pitch' ? { leisure: kind } : { landuse: kind }),
  aeroway: ({ class: kind }) => ({ aeroway: kind }),
  mountain_peak: ({ class: kind }) => (kind === 'cliff' ? { natural: kind } : {}),
  poi: poiTags,
};

/** Its lines only carry the names of the ways in `transportation`. */
export const NAMES_LAYER = 'transportation_name';

/** The layers that hold all features, the roads, and the details. */
export const LAYERS_FOR = {
  all: Object.keys(LAYER_TAGS).filter((name) => name !== NAMES_LAYER && name !== 'mountain_peak'),
  roads: ['transportation'],
  details: ['transportation', 'poi', 'landuse', 'aeroway', 'mountain_peak', NAMES_LAYER],
};
