/** Tells the areas whose ways are not for a stranger to walk, whatever those ways say themselves. */
import type { Reason } from '../model/walking.ts';
import { isSet, lookup, type Tags } from '../osm/elements.ts';
import { isHazard, restrictionOf } from './access.ts';

/** By `key=value`. */
export const GROUNDS_TAGS: [Reason, string][] = [
  ['military grounds', 'landuse=military'],
  ['hazard', 'landuse=quarry landuse=landfill aeroway=aerodrome power=plant power=substation'],
  ['works', 'landuse=construction'],
  ['private grounds', 'amenity=prison'],
  ['school grounds', 'amenity=school amenity=kindergarten amenity=childcare landuse=school landuse=kindergarten'],
  ['paid', 'tourism=zoo tourism=theme_park leisure=water_park landuse=zoo landuse=theme_park'],
  ['industrial or golf grounds', 'landuse=industrial landuse=railway landuse=port leisure=golf_course'],
];
const GROUNDS = lookup(GROUNDS_TAGS);
const KEYS = ['landuse', 'amenity', 'leisure', 'tourism', 'aeroway', 'power'];
/** With one of these keys, a closed way that says who may enter is an area. */
const FENCED_KEYS = ['landuse', 'leisure', 'amenity', 'tourism', 'historic', 'natural', 'boundary'];
const HARMLESS_MILITARY = ['bunker', 'trench', 'office'];

export function groundsOf(tags: Tags): Reason | undefined {
  if (isSet(tags.building) || tags.highway !== undefined) return undefined;
  if (isSet(tags.military) && !HARMLESS_MILITARY.includes(tags.military ?? '')) return 'military grounds';
  if (isHazard(tags) || tags.boundary === 'hazard') return 'hazard';
  const key = KEYS.find((name) => tags[name] && GROUNDS(`${name}=${tags[name]}`));
  const stated = key && GROUNDS(`${key}=${tags[key]}`);
  if (stated && stated !== 'industrial or golf grounds') return stated;
  // The fee of a car park is for the car.
  const own = tags.amenity === 'parking' ? { access: tags.access === 'customers' ? undefined : tags.access } : tags;
  const restriction = FENCED_KEYS.some((name) => tags[name]) ? restrictionOf(own) : undefined;
  if (restriction === 'no access') return 'private grounds';
  return restriction === 'paid' || restriction === 'closed for a season or a while' ? restriction : stated || undefined;
}
