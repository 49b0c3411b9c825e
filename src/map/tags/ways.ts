/** Finds a way's row in the table of where people walk, from its tags. */
import { effortOf, isMainRoad, type Reason, type Walking } from '../model/walking.ts';
import { isSet, lookup, type Tags } from '../osm/elements.ts';
import { isFord, isHazard, isOpenOnFoot, restrictionOf } from './access.ts';
import { lastDayOf } from './conditions.ts';

/** In km/h. Up to the first a road is a street in a town, and above the second nobody should walk at its edge. */
const SPEEDS = { town: 50, fast: 70 };
const KMH_PER_MPH = 1.609;
const ZONE_SPEEDS: Record<string, number> = {
  urban: 50,
  rural: 90,
  nsl_single: 96,
  nsl_dual: 112,
  motorway: 120,
  trunk: 100,
  none: 130,
};
const FAST_LANES = 4;

const FOR_VEHICLES = lookup([[true, 'motorway motorway_link raceway busway']]);
const EXPOSED = lookup([
  [true, 'demanding_mountain_hiking alpine_hiking demanding_alpine_hiking difficult_alpine_hiking'],
]);
const CLIMBING_AIDS = [
  'via_ferrata_scale',
  'climbing',
  'climbing:grade:uiaa',
  'ladder',
  'rungs',
  'safety_rope',
  'assisted_trail',
  'scramble',
];
/** From this grade of `mtb:scale` on, a path is steep and blocked with boulders. */
const HARD_RIDING = 4;

const ROUGH_SURFACES = lookup([
  [
    true,
    'unpaved ground dirt earth grass mud sand rock stone gravel pebblestone woodchips unhewn_cobblestone stepping_stones',
  ],
]);
const ROUGH_SMOOTHNESS = lookup([[true, 'bad very_bad horrible very_horrible impassable']]);
/** The steepest ramp that building codes allow. */
const WHEELED_PERCENT = 8.5;

/** The highest that is stated. */
function speedOf(tags: Tags): number | undefined {
  const values = [tags.maxspeed, tags['maxspeed:forward'], tags['maxspeed:backward']].flatMap(
    (value) => value?.split(';') ?? [],
  );
  const speeds = (
    values.length > 0 ? values : [tags['maxspeed:type'] ?? tags['source:maxspeed'] ?? tags['zone:traffic'] ?? '']
  )
    .map((value) => {
      const zone = value.split(':').at(-1) ?? '';
      return Object.hasOwn(ZONE_SPEEDS, zone)
        ? ZONE_SPEEDS[zone]
        : Number.parseFloat(zone) * (zone.includes('mph') ? KMH_PER_MPH : 1);
    })
    .filter((speed) => speed > 0);
  return speeds.length > 0 ? Math.max(...speeds) : undefined;
}

function pavementOf(tags: Tags): 'present' | 'separate' | 'absent' | undefined {
  const sides = [tags.sidewalk, tags['sidewalk:both'], tags['sidewalk:left'], tags['sidewalk:right'], tags.footway];
  if (sides.some((side) => side === 'yes' || side === 'both' || side === 'left' || side === 'right')) return 'present';
  if (sides.includes('separate')) return 'separate';
  const isNone = (side: string | undefined): boolean => side === 'no' || side === 'none';
  return isNone(sides[0]) || isNone(sides[1]) || (isNone(sides[2]) && isNone(sides[3])) ? 'absent' : undefined;
}

function trafficOn(tags: Tags): Reason {
  const highway = tags.highway ?? '';
  const pavement = pavementOf(tags);
  const isMain = isMainRoad(highway);
  const isForVehicles = FOR_VEHICLES(highway) || tags.motorroad === 'yes';
  if (tags.foot === 'use_sidepath') return 'carriageway beside its pavement';
  if (isForVehicles && !isOpenOnFoot(tags) && (pavement !== 'present' || highway.startsWith('motorway')))
    return 'for vehicles only';
  if (pavement === 'present') return isMain ? 'main road with a pavement' : 'quiet street';
  if (isSet(tags.tunnel) && tags.tunnel !== 'building_passage') return 'road tunnel';
  if (pavement === 'separate') return isMain ? 'carriageway beside its pavement' : 'street beside its pavement';
  const speed = speedOf(tags);
  const isSlow = speed !== undefined && speed <= SPEEDS.town;
  const isFast = speed !== undefined && speed > SPEEDS.fast;
  if (!isMain) {
    if (tags.service === 'drive-through') return 'for vehicles only';
    if (tags.service === 'driveway' || tags.service === 'parking_aisle') return 'driveway or car park';
    return isFast ? 'road without a pavement' : 'quiet street';
  }
  const isTrunk = /^(motorway|trunk)/.test(highway) || isSet(tags.expressway) || tags.motorroad === 'yes';
  const isWide = Number(tags.lanes) >= FAST_LANES;
  if (isFast || (isTrunk && !isSlow)) return 'fast road';
  if (pavement !== 'absent') return 'main road';
  return isTrunk || isWide || (!isSlow && !highway.startsWith('tertiary')) ? 'fast road' : 'road without a pavement';
}

function goingOn(tags: Tags, todayMs: number): Reason | undefined {
  const isLost = tags.trail_visibility === 'no' || tags.trail_visibility === 'horrible';
  const isHard = Number.parseInt(tags['mtb:scale'] ?? '', 10) >= HARD_RIDING;
  const grades = tags.sac_scale?.split(';').map((grade) => grade.trim()) ?? [];
  if (grades.some((grade) => EXPOSED(grade) || /^T?[3-6]/.test(grade))) return 'climbing or exposed';
  if (isLost || CLIMBING_AIDS.some((key) => isSet(tags[key])) || (isHard && grades.length === 0))
    return 'climbing or exposed';
  if (isFord(tags) || isSet(tags.tidal) || isSet(tags.ice_road) || isSet(tags.winter_road)) return 'ford or tidal';
  if (isHazard(tags)) return 'hazard';
  const opens = tags.opening_date ? lastDayOf(tags.opening_date) : Infinity;
  const isBeingBuilt = isSet(tags.construction) && tags.construction !== 'minor' && tags.construction !== 'widening';
  if (isBeingBuilt || tags.disused === 'yes' || tags.abandoned === 'yes' || (opens < Infinity && opens > todayMs))
    return 'works';
  if (grades.includes('mountain_hiking') || tags.trail_visibility === 'bad') return 'mountain path';
  return isSet(tags.flood_prone) || tags.ford === 'stepping_stones' ? 'may be flooded' : undefined;
}

function kindOfPath(tags: Tags): Reason {
  if (tags.highway === 'platform' || tags.railway === 'platform') return 'station platform';
  const isRidden = tags.highway === 'cycleway' || tags.highway === 'bridleway';
  return isRidden && !isOpenOnFoot(tags) ? 'for bicycles or horses' : 'path';
}

function isRough(tags: Tags): boolean {
  if (tags.wheelchair === 'yes' || tags.wheelchair === 'designated') return false;
  if (tags.highway === 'steps') return tags['ramp:wheelchair'] !== 'yes';
  const incline = Math.abs(Number.parseFloat(tags.incline ?? ''));
  const percent = tags.incline?.includes('°') ? 100 * Math.tan((incline * Math.PI) / 180) : incline;
  return Boolean(
    tags.wheelchair === 'no' ||
      percent > WHEELED_PERCENT ||
      tags.incline?.includes('steep') ||
      ROUGH_SURFACES(tags.surface) ||
      ROUGH_SMOOTHNESS(tags.smoothness) ||
      /^grade[345]/.test(tags.tracktype ?? '') ||
      (isSet(tags.sac_scale) && tags.sac_scale !== 'strolling') ||
      tags.ford === 'stepping_stones',
  );
}

/** The worst of what its traffic, its ground and its access say. */
export function rateWay(tags: Tags, isStreet: boolean, todayMs = Date.now()): Walking {
  let reason = isStreet ? trafficOn(tags) : kindOfPath(tags);
  for (const other of [goingOn(tags, todayMs), restrictionOf(tags, todayMs)])
    if (other && effortOf(other) > effortOf(reason)) reason = other;
  return {
    reason,
    isRough: isRough(tags),
    isPublic: isOpenOnFoot(tags),
    isCrossing: tags.footway === 'crossing' || tags.path === 'crossing' || tags.cycleway === 'crossing',
    isUnchecked: tags.generalised === 'yes',
    mayBeFast: reason === 'main road' && speedOf(tags) === undefined && !tags.highway?.startsWith('tertiary'),
  };
}
