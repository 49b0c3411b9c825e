/** Translates OpenMapTiles attributes back into OSM tags, so that the one tag interpreter reads them too. */
import type { Tags } from '../osm/elements.ts';
import { SIGHTS } from '../tags/pois.ts';

type Attributes = Record<string, string | undefined>;

/** The only zoom at which the schema has single buildings with heights, and all paths. */
export const TILE_ZOOM = 14;
/** Planetiler gives this height to every building that has none on the map. */
const UNKNOWN_HEIGHT = '5';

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

function structureTags({ brunnel }: Attributes): Tags {
  return { bridge: brunnel === 'bridge' ? 'yes' : undefined, tunnel: brunnel === 'tunnel' ? 'yes' : undefined };
}

function transportationTags(attributes: Attributes): Tags {
  const { class: kind, subclass, ramp, layer, indoor, access, foot } = attributes;
  const common = { ...structureTags(attributes), layer, indoor: indoor === '0' ? undefined : indoor, access, foot };
  if (kind === 'rail' || kind === 'transit') return { ...common, railway: subclass ?? 'rail' };
  if (kind === 'pier') return { ...common, man_made: 'pier' };
  if (kind === 'path') return { ...common, highway: subclass ?? 'footway' };
  if (kind === 'minor') return { ...common, highway: 'residential' };
  const isLink = ramp === '1' && /^(motorway|trunk|primary|secondary|tertiary)$/.test(kind ?? '');
  return { ...common, highway: isLink ? `${kind}_link` : kind };
}

/** The subclass is the value of some OSM tag, except for a place of worship, where it is the religion. */
function poiTags({ class: kind, subclass }: Attributes): Tags {
  const value = kind === 'place_of_worship' ? kind : (subclass ?? kind);
  return { [Object.keys(SIGHTS).find((key) => SIGHTS[key].includes(value ?? '')) ?? 'amenity']: value };
}

/** By layer. Those not listed are ignored. */
export const LAYER_TAGS: Record<string, (attributes: Attributes) => Tags> = {
  building: ({ render_height: height, render_min_height }) => ({
    building: 'yes',
    height: height === UNKNOWN_HEIGHT ? undefined : height,
    min_height: render_min_height,
  }),
  transportation: transportationTags,
  water: (attributes) => ({ natural: 'water', ...WATER_TAGS[attributes.class ?? ''], ...structureTags(attributes) }),
  waterway: (attributes) => ({ waterway: attributes.class, name: attributes.name, ...structureTags(attributes) }),
  landcover: (attributes) => ({ ...COVER_TAGS[attributes.class ?? ''] }),
  landuse: ({ class: kind }) => (kind === 'pitch' ? { leisure: kind } : { landuse: kind }),
  poi: (attributes) => ({
    ...poiTags(attributes),
    name: attributes.name ?? attributes['name:latin'],
    indoor: attributes.indoor === '0' ? undefined : attributes.indoor,
    level: attributes.level,
  }),
};
