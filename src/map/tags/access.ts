/** OSM's rules on where the public may go on foot. */
import { isSet, lookup, type Tags } from '../osm/elements.ts';

const ALLOWS = lookup([
  [true, 'yes designated permissive official destination'],
  [false, 'no private restricted military emergency permit'],
]);

const FOR_VEHICLES_ONLY = lookup([[true, 'motorway motorway_link raceway busway']]);
/** Gates, stiles and bollards let walkers through unless they say otherwise. These do not. */
const SOLID_BARRIERS = lookup([[true, 'fence wall hedge retaining_wall city_wall']]);

/** `foot` overrides `access`. Nothing where neither says. */
function statedAccess(tags: Tags): boolean | undefined {
  return ALLOWS(tags.foot) ?? ALLOWS(tags.access);
}

export function mayWalk(tags: Tags): boolean {
  if (FOR_VEHICLES_ONLY(tags.highway) || tags.motorroad === 'yes') return ALLOWS(tags.foot) ?? false;
  return statedAccess(tags) ?? true;
}

export function blocksWalkers(tags: Tags): boolean {
  return isSet(tags.barrier) && (tags.locked === 'yes' || !(statedAccess(tags) ?? !SOLID_BARRIERS(tags.barrier)));
}

export function isSecluded(tags: Tags): boolean {
  const isOffTheGroundFloor = tags.level !== undefined && !tags.level.split(';').includes('0');
  return statedAccess(tags) === false || isSet(tags.indoor) || tags.location === 'underground' || isOffTheGroundFloor;
}
