/** The light of the sun and the sky at a place and time. Colours are linear. */
import { getPosition } from 'suncalc';
import { type LatLon, RADIANS_PER_DEGREE } from '../geo/position.ts';
import type { PartOfDay } from '../world/settings.ts';

export interface Daylight {
  /** Towards the light that casts shadows: the sun, or at night a stand-in for the moon. */
  towardsLight: number[];
  direct: number[];
  ambient: number[];
  zenith: number[];
  horizon: number[];
  /** From 0 by day to 1. */
  night: number;
  part: PartOfDay;
}

/** By the sun's altitude in degrees. Night is a bright moonlit blue, since people have to find their way by it. */
const MOODS = [
  {
    altitude: -10,
    direct: [0.2, 0.26, 0.42],
    ambient: [0.17, 0.21, 0.36],
    zenith: [0.01, 0.018, 0.07],
    horizon: [0.05, 0.075, 0.17],
  },
  {
    altitude: -3,
    direct: [0, 0, 0],
    ambient: [0.42, 0.38, 0.54],
    zenith: [0.07, 0.1, 0.3],
    horizon: [0.52, 0.32, 0.36],
  },
  {
    altitude: 3,
    direct: [1.1, 0.58, 0.26],
    ambient: [0.47, 0.44, 0.56],
    zenith: [0.17, 0.28, 0.6],
    horizon: [1, 0.64, 0.42],
  },
  {
    altitude: 11,
    direct: [1.05, 0.78, 0.44],
    ambient: [0.52, 0.55, 0.68],
    zenith: [0.16, 0.38, 0.85],
    horizon: [0.95, 0.8, 0.66],
  },
  {
    altitude: 24,
    direct: [0.88, 0.74, 0.48],
    ambient: [0.5, 0.56, 0.68],
    zenith: [0.1, 0.34, 0.92],
    horizon: [0.52, 0.8, 1.15],
  },
];

/** The direct light changes from the moon's to the sun's where it is out. */
const MOONSET_DEGREES = -3;
const MOON = { altitude: 48, azimuth: 140 };
/** Lower light would put whole streets in shadow. */
const LOWEST_LIGHT_DEGREES = 20;

/** An hour of solar time at the equinox, so that noon is bright everywhere, all year. */
export function timeAtHour(hour: number, { lon }: LatLon): Date {
  return new Date(Date.UTC(2025, 2, 20) + (hour - lon / 15) * 3_600_000);
}

/** The sun moves in steps, since shadows shimmer while it does. */
const SUN_STEP_MS = 120_000;

/** The time that the world shows. */
export function timeShown({ fixesSun, hour }: { fixesSun: boolean; hour: number }, position: LatLon): Date {
  return fixesSun ? timeAtHour(hour, position) : new Date(Math.floor(Date.now() / SUN_STEP_MS) * SUN_STEP_MS);
}

/** Night is from the end of civil twilight. Midday lies between these hours of solar time. */
const DARK_DEGREES = -6;
const MIDDAY_HOURS = { from: 11, until: 14 };

function partOf(time: Date, lon: number, altitude: number): PartOfDay {
  const hour = (time.getTime() / 3_600_000 + lon / 15 + 24) % 24;
  if (altitude < DARK_DEGREES) return 'night';
  if (hour < MIDDAY_HOURS.from) return 'morning';
  return hour < MIDDAY_HOURS.until ? 'midday' : 'afternoon';
}

export function daylightAt(time: Date, { lat, lon }: LatLon): Daylight {
  const sun = getPosition(time, lat, lon);
  const altitude = Math.min(MOODS[MOODS.length - 1].altitude, Math.max(MOODS[0].altitude, sun.altitude));
  const next = Math.max(
    1,
    MOODS.findIndex((mood) => mood.altitude >= altitude),
  );
  const [from, to] = [MOODS[next - 1], MOODS[next]];
  const share = (altitude - from.altitude) / (to.altitude - from.altitude);
  const blend = (name: 'direct' | 'ambient' | 'zenith' | 'horizon'): number[] =>
    from[name].map((value, i) => value + (to[name][i] - value) * share);
  const light = altitude < MOONSET_DEGREES ? MOON : sun;
  const [up, round] = [Math.max(LOWEST_LIGHT_DEGREES, light.altitude), light.azimuth].map(
    (degrees) => degrees * RADIANS_PER_DEGREE,
  );
  return {
    towardsLight: [Math.cos(up) * Math.sin(round), Math.cos(up) * Math.cos(round), Math.sin(up)],
    direct: blend('direct'),
    ambient: blend('ambient'),
    zenith: blend('zenith'),
    horizon: blend('horizon'),
    night: Math.min(1, Math.max(0, (1 - altitude) / 8)),
    part: partOf(time, lon, sun.altitude),
  };
}
