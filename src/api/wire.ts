/** How tracks travel, and the API's address. */
import type { TrackPoint } from '../game/runs/track.ts';

export const API_PATH = '/api/v1';

export type WirePoint = [lon: number, lat: number, milliseconds: number];

/** Fourteen hours at a point a second; and what one request of an event's fixes holds. */
export const MOST_POINTS = { track: 50_000, fixes: 2000 };

export function toWire(track: TrackPoint[]): WirePoint[] {
  return track.map(({ lon, lat, time }) => [Number(lon.toFixed(6)), Number(lat.toFixed(6)), Math.round(time)]);
}

export function fromWire(track: WirePoint[]): TrackPoint[] {
  return track.map(([lon, lat, time]) => ({ lat, lon, time }));
}
