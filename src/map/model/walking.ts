/** The one table of where people are sent on foot: whether a way is open, avoided or closed, and why. */

export type Status = 'open' | 'avoided' | 'closed';

/** A route would rather go `effort` metres on a path than one on such a way. One without an effort is closed. */
export const REASONS = {
  path: { effort: 1 },
  'quiet street': { effort: 1.15 },
  'main road with a pavement': { effort: 1.4 },

  'main road': { effort: 1.8, isAvoided: true },
  'road without a pavement': { effort: 3, isAvoided: true },
  'street beside its pavement': { effort: 3, isAvoided: true },
  'for bicycles or horses': { effort: 1.6, isAvoided: true },
  'driveway or car park': { effort: 1.8, isAvoided: true },
  'station platform': { effort: 2, isAvoided: true },
  'limited access': { effort: 2.5, isAvoided: true },
  'closed at times': { effort: 3, isAvoided: true },
  'mountain path': { effort: 3, isAvoided: true },
  'may be flooded': { effort: 3, isAvoided: true },
  'industrial or golf grounds': { effort: 2.5, isAvoided: true },

  railway: {},
  'for vehicles only': {},
  'fast road': {},
  'road tunnel': {},
  'carriageway beside its pavement': {},
  'climbing or exposed': {},
  'ford or tidal': {},
  hazard: {},
  'no access': {},
  'closed for a season or a while': {},
  works: {},
  paid: {},
  'military grounds': {},
  'private grounds': {},
  'school grounds': {},
  'area to avoid': {},
} satisfies Record<string, { effort?: number; isAvoided?: boolean }>;

export type Reason = keyof typeof REASONS;

/** What the tags of a way say to a walker. */
export interface Walking {
  reason: Reason;
  /** Steps, or too steep or rough for wheels. */
  isRough?: boolean;
  /** The map says in so many words that people may walk here. */
  isPublic?: boolean;
  /** A footway that is mapped as the crossing of a street. */
  isCrossing?: boolean;
  /** It comes from vector tiles, which leave out most of what the table asks. */
  isUnchecked?: boolean;
  /** A main road of which neither the pavement nor the speed is known. Away from houses it counts as fast. */
  mayBeFast?: boolean;
}

const TABLE: Record<Reason, { effort?: number; isAvoided?: boolean }> = REASONS;
const MAIN_ROADS = /^(motorway|trunk|primary|secondary|tertiary)(_link)?$/;

export function effortOf(reason: Reason): number {
  return TABLE[reason].effort ?? Infinity;
}

export function statusOf(reason: Reason): Status {
  if (TABLE[reason].effort === undefined) return 'closed';
  return TABLE[reason].isAvoided ? 'avoided' : 'open';
}

export function isMainRoad(highway: string | undefined): boolean {
  return MAIN_ROADS.test(highway ?? '');
}
