/** Translates OpenMapTiles attributes back into OSM tags, so that the one tag interpreter reads them too. */
import type { Tags } from '../osm/elements.ts';

type Attributes = Record<string, string | undefined>;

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
    amenity: attributes.subclass ?? attributes.class,
    name: attributes.name ?? attributes['name:latin'],
    indoor: attributes.indoor,
  }),
};
