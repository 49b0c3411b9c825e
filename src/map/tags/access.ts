/** OSM's rules on where the public may go on foot. */
import { type Reason, statusOf } from '../model/walking.ts';
import { isSet, lookup, type Tags } from '../osm/elements.ts';
import { parseConditions } from './conditions.ts';

/** From the most open. Of a list such as `private;permissive`, the most open counts. */
const VERDICTS = ['allowed', 'limited access', 'paid', 'no access'] as const;
type Verdict = (typeof VERDICTS)[number];

/** Any other value limits access in a way that is not known. */
const ACCESS = lookup<Verdict>([
  ['allowed', 'yes designated permissive official public'],
  ['paid', 'customers'],
  ['no access', 'no false private restricted military emergency permit license members employees staff students'],
  ['no access', 'residents delivery use_sidepath'],
]);

/** Gates, stiles and bollards let walkers through unless they say otherwise. These do not. */
const SOLID_BARRIERS = lookup([[true, 'fence wall hedge retaining_wall city_wall debris ditch']]);
const HURDLES = lookup([[true, 'stile turnstile full-height_turnstile kissing_gate step horse_stile log']]);

/** The others, such as `curve` or `children`, warn drivers. */
const HAZARDS = lookup([
  [
    true,
    'yes falling_rocks rockfall rock_slide landslide cliff avalanche quicksand hole erosion falling_ice falling_trees',
  ],
  [true, 'minefield unexploded_ordnance shooting_range contamination nuclear biohazard volcano'],
]);

function verdictOn(value: string): Verdict {
  const ranks = value.split(';').map((part) => VERDICTS.indexOf(ACCESS(part.trim()) ?? 'limited access'));
  return VERDICTS[Math.min(...ranks)];
}

function footValue(tags: Tags): string | undefined {
  return tags.foot ?? tags['access:foot'];
}

export function isOpenOnFoot(tags: Tags): boolean {
  const value = footValue(tags);
  return value !== undefined && verdictOn(value) === 'allowed';
}

export function isHazard(tags: Tags): boolean {
  return tags.hazard?.split(';').some((value) => HAZARDS(value.trim())) ?? false;
}

/** Why access is not free, if it is not. `foot` overrides `access`, and a condition its own key. */
export function restrictionOf(tags: Tags, todayMs = Date.now()): Reason | undefined {
  const foot = footValue(tags);
  // A street for walkers that is open to deliveries is closed to other vehicles, not to people.
  const general = tags.highway === 'pedestrian' && tags.access === 'delivery' ? undefined : tags.access;
  const stated = foot ?? general;
  const verdict = stated ? verdictOn(stated) : 'allowed';
  const conditional = tags['foot:conditional'] ?? (foot === undefined ? tags['access:conditional'] : undefined);
  const conditions = parseConditions(conditional, todayMs).filter(({ span }) => span !== 'never');
  if (verdict === 'no access' || verdict === 'paid') {
    const opensDaily = conditions.some(({ value, span }) => verdictOn(value) === 'allowed' && span === 'hours');
    return opensDaily ? 'closed at times' : verdict;
  }
  const closings = conditions.filter(({ value }) => ['no access', 'paid'].includes(verdictOn(value)));
  if (closings.some(({ span }) => span === 'while')) return 'closed for a season or a while';
  if (tags.fee === 'yes' || tags['toll:foot'] === 'yes') return 'paid';
  const hasHours = tags.opening_hours !== undefined && tags.opening_hours !== '24/7';
  if (closings.length > 0 || hasHours || isSet(tags.seasonal)) return 'closed at times';
  return verdict === 'allowed' ? undefined : verdict;
}

function isShut(tags: Tags): boolean {
  const reason = restrictionOf(tags);
  return reason !== undefined && statusOf(reason) === 'closed';
}

export function isFord(tags: Tags): boolean {
  return (isSet(tags.ford) && tags.ford !== 'stepping_stones') || tags.highway === 'ford';
}

/** For a node of a way. */
export function blocksWalkers(tags: Tags): boolean {
  if (isFord(tags) || isHazard(tags) || isSet(tags.ladder) || tags.highway === 'ladder') return true;
  if (!isSet(tags.barrier)) return false;
  const isStated = (footValue(tags) ?? tags.access) !== undefined;
  // The fee at a toll booth or a car park's gate is the driver's.
  const own = ['toll_booth', 'lift_gate'].includes(tags.barrier ?? '') ? { ...tags, fee: undefined } : tags;
  return tags.locked === 'yes' || isShut(own) || (!isStated && SOLID_BARRIERS(tags.barrier) === true);
}

/** For a node of a way: it can be passed on foot, but not on wheels. */
export function blocksWheels(tags: Tags): boolean {
  if (tags.wheelchair === 'yes') return false;
  const isOnAWay = isSet(tags.barrier) || tags.highway === 'crossing';
  return Boolean(
    HURDLES(tags.barrier) ||
      tags.kerb === 'raised' ||
      tags.ford === 'stepping_stones' ||
      (isOnAWay && tags.wheelchair === 'no'),
  );
}

/** By `location`, or on levels that all lie below the ground. */
export function isBelowGround(tags: Tags): boolean {
  const hasNoStoreys = tags['building:levels'] === '0' && isSet(tags['building:levels:underground']) && !tags.height;
  // Levels come as a list such as `-2;-1`, or a range such as `-2--1` or `-1-3`.
  const levels = tags.level?.split(/;|(?<=\d)-/).map(Number);
  return tags.location === 'underground' || hasNoStoreys || (levels?.every((level) => level < 0) ?? false);
}

/** For a place. One that asks a fee can still be seen from its door. */
export function isSecluded(tags: Tags): boolean {
  const isOffTheGroundFloor = tags.level !== undefined && !tags.level.split(';').includes('0');
  const stated = footValue(tags) ?? tags.access;
  const isPrivate = stated !== undefined && verdictOn(stated) === 'no access';
  return isPrivate || isSet(tags.indoor) || isBelowGround(tags) || isOffTheGroundFloor;
}
