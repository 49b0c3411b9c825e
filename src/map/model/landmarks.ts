/** What kind of thing each category of place is, and how much it helps someone to find their way. */
import { lookup } from '../osm/elements.ts';

export type PlaceGroup =
  | 'castle'
  | 'worship'
  | 'museum'
  | 'theatre'
  | 'civic'
  | 'station'
  | 'hospital'
  | 'school'
  | 'sport'
  | 'park'
  | 'peak'
  | 'sight'
  | 'monument'
  | 'stop'
  | 'playground'
  | 'water'
  | 'toilets'
  | 'lodging'
  | 'food'
  | 'cafe'
  | 'shop'
  | 'other';

export interface Prominence {
  group: PlaceGroup;
  /** From 1, for what a whole town knows, to 5. */
  rank: number;
}

const PROMINENCES = lookup<Prominence>([
  [{ group: 'castle', rank: 1 }, 'castle palace fort city_gate'],
  [{ group: 'station', rank: 1 }, 'station halt subway'],
  [{ group: 'civic', rank: 1 }, 'townhall town_hall'],
  [{ group: 'peak', rank: 1 }, 'peak'],
  [{ group: 'sight', rank: 1 }, 'attraction zoo lighthouse tower windmill'],
  [{ group: 'worship', rank: 2 }, 'place_of_worship monastery'],
  [{ group: 'museum', rank: 2 }, 'museum'],
  [{ group: 'theatre', rank: 2 }, 'theatre'],
  [{ group: 'hospital', rank: 2 }, 'hospital'],
  [{ group: 'sport', rank: 2 }, 'stadium'],
  [{ group: 'park', rank: 2 }, 'park square'],
  [{ group: 'monument', rank: 2 }, 'monument obelisk ruins'],
  [{ group: 'school', rank: 3 }, 'university college school library'],
  [{ group: 'civic', rank: 3 }, 'courthouse public_building police post_office marketplace'],
  [{ group: 'theatre', rank: 3 }, 'cinema arts_centre'],
  [{ group: 'sight', rank: 3 }, 'viewpoint'],
  [{ group: 'monument', rank: 3 }, 'memorial artwork'],
  [{ group: 'water', rank: 3 }, 'fountain'],
  [{ group: 'stop', rank: 3 }, 'bus_station bus_stop tram_stop'],
  [{ group: 'shop', rank: 3 }, 'mall department_store supermarket'],
  [{ group: 'park', rank: 4 }, 'garden picnic_site'],
  [{ group: 'playground', rank: 4 }, 'playground'],
  [{ group: 'sport', rank: 4 }, 'sports_centre swimming_pool'],
  [{ group: 'water', rank: 4 }, 'drinking_water'],
  [{ group: 'toilets', rank: 4 }, 'toilets'],
  [{ group: 'lodging', rank: 4 }, 'hotel hostel guest_house'],
  [{ group: 'food', rank: 4 }, 'restaurant fast_food pub bar biergarten'],
  [{ group: 'cafe', rank: 4 }, 'cafe ice_cream bakery'],
  [{ group: 'shop', rank: 4 }, 'convenience pharmacy chemist bank books clothes shoes jewelry gift florist butcher'],
  [{ group: 'shop', rank: 4 }, 'hairdresser beauty optician electronics newsagent kiosk deli alcohol furniture shop'],
]);

const OTHER: Prominence = { group: 'other', rank: 5 };

export function prominenceOf(category: string): Prominence {
  return PROMINENCES(category) ?? OTHER;
}
