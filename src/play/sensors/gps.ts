/** Watches the device's position, and says how good it is. */
import { type LatLon, MAX_LATITUDE } from '../../geo/position.ts';
import { type Fix, FixFilter } from './fixes.ts';

/** `stale` means that only the last known position is left. */
export type GpsSignal = 'searching' | 'good' | 'coarse' | 'stale' | 'denied' | 'unavailable';

export interface GpsListeners {
  /** As it came, and the steadied position unless that stays. */
  onFix(fix: Fix, position: LatLon | undefined): void;
  onSignal(signal: GpsSignal): void;
}

const GOOD_ACCURACY_METRES = 25;
const STALE_MS = 30_000;
const GIVE_UP_MS = 20_000;

export function watchGps({ onFix, onSignal }: GpsListeners, stopped: AbortSignal): void {
  const { geolocation } = navigator;
  onSignal(geolocation ? 'searching' : 'unavailable');
  if (!geolocation) return;
  const filter = new FixFilter();
  let hasFix = false;
  const onSilence = (): void => onSignal(hasFix ? 'stale' : 'unavailable');
  let timer = setTimeout(onSilence, GIVE_UP_MS);

  const onReading = ({ coords, timestamp }: GeolocationPosition): void => {
    if (!(Math.abs(coords.latitude) <= MAX_LATITUDE)) return;
    hasFix = true;
    clearTimeout(timer);
    timer = setTimeout(onSilence, STALE_MS);
    const fix = {
      position: { lat: coords.latitude, lon: coords.longitude },
      accuracyMetres: coords.accuracy,
      timeMs: Date.now(),
      metresPerSecond: coords.speed ?? undefined,
    };
    onFix(fix, filter.add(fix));
    onSignal(Date.now() - timestamp > STALE_MS ? 'stale' : coords.accuracy <= GOOD_ACCURACY_METRES ? 'good' : 'coarse');
  };
  const onError = (error: GeolocationPositionError): void => {
    clearTimeout(timer);
    if (error.code === error.PERMISSION_DENIED) onSignal('denied');
    else onSilence();
  };
  const watch = geolocation.watchPosition(onReading, onError, { enableHighAccuracy: true, maximumAge: 120_000 });
  stopped.addEventListener('abort', () => {
    geolocation.clearWatch(watch);
    clearTimeout(timer);
  });
}
