/** What a player has met, by keys such as `animal:fox`. */
import type { LatLon } from '../../geo/position.ts';

export interface Entry {
  /** When it was first met. */
  at: number;
  /** Not yet on a real walk. */
  isSimulated: boolean;
  /** Only a landmark has this. Its group is a `PlaceGroup`. */
  place?: { name: string; group: string; position: LatLon };
}

export type Entries = Record<string, Entry>;

export const NEIGHBOURHOOD_METRES = 500;

/** A real meeting counts before a simulated one, and then the earlier. */
export function joinEntries(a: Entries, b: Entries): Entries {
  const firstOf = (key: string): Entry =>
    [a[key], b[key]].filter(Boolean).sort((x, y) => Number(x.isSimulated) - Number(y.isSimulated) || x.at - y.at)[0];
  return Object.fromEntries(
    Object.keys({ ...a, ...b })
      .sort()
      .map((key) => [key, firstOf(key)]),
  );
}

/** Two of one name within a kilometre or so are one, as the entrances of a station are. */
export function landmarkKey({ name, position }: { name: string; position: LatLon }): string {
  return `landmark:${name}:${position.lat.toFixed(2)},${position.lon.toFixed(2)}`;
}
