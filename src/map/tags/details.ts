/** Reads street furniture, crossings, barriers, cliffs, grounds and the outlines of bridges from their tags. */
import { interiorPoint, pointBetween } from '../../geo/polygon.ts';
import type { Barrier, Detail, FurnitureModel } from '../model/details.ts';
import { isSet, lookup, type Tags } from '../osm/elements.ts';
import { blocksWheels, isSecluded } from './access.ts';
import { groundsOf } from './grounds.ts';
import type { Shape } from './interpret.ts';
import { parseMetres } from './lengths.ts';

/** By `key=value`. */
export const FURNITURE_TAGS: [FurnitureModel, string][] = [
  ['lamp', 'highway=street_lamp'],
  ['bench', 'amenity=bench'],
  ['bus stop', 'highway=bus_stop railway=tram_stop'],
  ['fountain', 'amenity=fountain'],
  ['statue', 'tourism=artwork'],
  ['monument', 'historic=monument historic=memorial man_made=obelisk'],
];
const FURNITURE = lookup(FURNITURE_TAGS);
const FURNITURE_KEYS = ['highway', 'railway', 'amenity', 'historic', 'tourism', 'man_made'];

/** By what kind of memorial or artwork it is. Those that lie flat or hang on a wall have no model. */
const SCULPTURES = lookup<FurnitureModel | 'flat'>([
  ['statue', 'statue bust sculpture'],
  ['monument', 'obelisk stele column war_memorial'],
  ['flat', 'plaque plate blue_plaque stolperstein mural graffiti painting mosaic relief azulejo tilework'],
]);

const BARRIERS = lookup<Pick<Barrier, 'class' | 'height'>>([
  [{ class: 'wall', height: 1.7 }, 'wall'],
  [{ class: 'wall', height: 1 }, 'retaining_wall'],
  [{ class: 'wall', height: 5 }, 'city_wall'],
  [{ class: 'fence', height: 1.3 }, 'fence'],
  [{ class: 'fence', height: 0.9 }, 'guard_rail handrail'],
  [{ class: 'hedge', height: 1.5 }, 'hedge'],
]);
const MAX_BARRIER_METRES = 20;

const PAINTED_CROSSINGS = ['zebra', 'marked', 'uncontrolled', 'traffic_signals'];

function modelOf(tags: Tags): FurnitureModel | undefined {
  const key = FURNITURE_KEYS.find((name) => tags[name] && FURNITURE(`${name}=${tags[name]}`));
  if (!key || isSecluded(tags) || isSet(tags.building)) return undefined;
  const model = FURNITURE(`${key}=${tags[key]}`);
  if (model !== 'statue' && model !== 'monument') return model;
  const sculpture = SCULPTURES(tags.memorial ?? tags['memorial:type'] ?? tags.artwork_type) ?? model;
  return sculpture === 'flat' ? undefined : sculpture;
}

function isDenied({ crossing }: Tags): boolean {
  return crossing === 'no' || crossing === 'informal';
}

function isLevelCrossing(tags: Tags): boolean {
  return (tags.railway === 'crossing' || tags.railway === 'level_crossing') && !isDenied(tags);
}

function isCrossing(tags: Tags): boolean {
  const isTagged =
    tags.highway === 'crossing' || tags.footway === 'crossing' || (tags.highway === 'traffic_signals' && tags.crossing);
  return Boolean(isTagged) && !isDenied(tags);
}

/** Stripes tell people that cars will stop, so they are drawn only where the map says that there are markings. */
function isPainted(tags: Tags): boolean {
  const markings = tags['crossing:markings'];
  if (markings !== undefined) return isSet(markings);
  return tags.crossing_ref === 'zebra' || PAINTED_CROSSINGS.includes(tags.crossing ?? '');
}

/** Lets a reader skip assembling the shapes of all else. */
export function describesDetail(tags: Tags): boolean {
  return Boolean(
    tags.man_made === 'bridge' ||
      tags.natural === 'cliff' ||
      BARRIERS(tags.barrier) ||
      isCrossing(tags) ||
      isLevelCrossing(tags) ||
      blocksWheels(tags) ||
      modelOf(tags) ||
      groundsOf(tags),
  );
}

export function readDetails(tags: Tags, { point, line, polygons }: Shape): Detail[] {
  const found: Detail[] = [];
  if (polygons && tags.man_made === 'bridge') found.push({ kind: 'bridge', polygons });
  const reason = polygons && groundsOf(tags);
  if (reason) found.push({ kind: 'grounds', polygons, reason });
  const barrier = line && BARRIERS(tags.barrier);
  if (barrier) {
    const height = parseMetres(tags.height, MAX_BARRIER_METRES) || barrier.height;
    found.push({ kind: 'barrier', line, class: barrier.class, height });
  }
  if (line && tags.natural === 'cliff') found.push({ kind: 'cliff', line });
  const middle = isCrossing(tags) && (point ?? (line && pointBetween(line[0], line[line.length - 1], 0.5)));
  if (middle) found.push({ kind: 'crossing', point: middle, isPainted: isPainted(tags) });
  if (point && isLevelCrossing(tags)) found.push({ kind: 'level crossing', point });
  if (point && blocksWheels(tags)) found.push({ kind: 'hurdle', point });
  const model = modelOf(tags);
  const spot = model && (point ?? (polygons && interiorPoint(polygons[0])));
  if (spot) found.push({ kind: 'furniture', point: spot, model });
  return found;
}
