/** The colour of each group of places, on the 2D map and in the world. */
import type { PlaceGroup } from '../../map/model/landmarks.ts';

const SIGHT = '#a3402a';
const NATURE = '#2f7a45';
const TRANSIT = '#2563a8';
const HEALTH = '#c22f4f';
const TRADE = '#a86a14';
const SERVICE = '#676070';

export const PLACE_COLOURS: Record<PlaceGroup, string> = {
  castle: SIGHT,
  worship: SIGHT,
  museum: SIGHT,
  theatre: SIGHT,
  civic: SERVICE,
  station: TRANSIT,
  hospital: HEALTH,
  school: SERVICE,
  sport: NATURE,
  park: NATURE,
  peak: NATURE,
  sight: SIGHT,
  monument: SIGHT,
  stop: TRANSIT,
  playground: NATURE,
  water: TRANSIT,
  toilets: SERVICE,
  lodging: TRADE,
  food: TRADE,
  cafe: TRADE,
  shop: TRADE,
  other: SERVICE,
};
