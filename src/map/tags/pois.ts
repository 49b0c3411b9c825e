/** Decides from its tags whether a thing is a place, and of what category. */

import { isSet, type Tags } from '../osm/elements.ts';
import { blocksWalkers } from './access.ts';

/** The keys that give a named thing its category, in order of precedence. */
export const POI_KEYS = ['tourism', 'historic', 'amenity', 'leisure', 'shop', 'man_made', 'natural', 'place'];

/** What can be recognised on the spot without a name, by key. */
export const SIGHTS: Record<string, string[]> = {
  amenity: ['place_of_worship', 'fountain', 'clock', 'drinking_water'],
  tourism: ['artwork', 'viewpoint', 'picnic_site'],
  historic: ['monument', 'memorial', 'ruins', 'wayside_cross', 'wayside_shrine', 'city_gate'],
  leisure: ['playground', 'bandstand'],
  man_made: ['lighthouse', 'windmill', 'water_tower', 'obelisk'],
};

const SIGHT_KEYS = Object.keys(SIGHTS);
const PLACES_OF_WORSHIP = ['church', 'chapel', 'cathedral', 'mosque', 'synagogue', 'temple', 'shrine'];

export function poiCategory(tags: Tags, isNode: boolean): string | undefined {
  if (isNode && blocksWalkers(tags)) return 'barrier';
  if (tags.natural === 'tree') return 'tree';
  const sight = SIGHT_KEYS.find((key) => tags[key] !== undefined && SIGHTS[key].includes(tags[key]));
  if (sight) return tags[sight];
  if (PLACES_OF_WORSHIP.includes(tags.building ?? '')) return 'place_of_worship';
  const named = tags.name && POI_KEYS.map((key) => (tags[key] === 'yes' ? key : tags[key])).find(isSet);
  if (named) return named;
  if (isNode && (isSet(tags.entrance) || tags.building === 'entrance')) return 'entrance';
  return tags.name && isSet(tags.building) ? 'building' : undefined;
}
