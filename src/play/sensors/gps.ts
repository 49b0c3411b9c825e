/** Watches the device's position, says how good it is, and keeps the screen awake meanwhile. */
import { type LatLon, MAX_LATITUDE } from '../../geo/position.ts';
import { FixFilter } from './fixes.ts';

/** `stale` means that only the last known position is left. */
export type GpsSignal = 'searching' | 'good' | 'coarse' | 'stale' | 'denied' | 'unavailable';

export interface GpsListeners {
  onPosition(position: LatLon): void;
  onSignal(signal: GpsSignal): void;
}

const GOOD_ACCURACY_METRES = 25;
const STALE_MS = 30_000;
const GIVE_UP_MS = 20_000;

/** The browser lets go of the lock whenever the page is hidden. */
function stayAwake(stopped: AbortSignal): void {
  let held: WakeLockSentinel | undefined;
  const take = async (): Promise<void> => {
    if (document.hidden) return;
    held = await navigator.wakeLock?.request('screen').catch(() => undefined);
    if (stopped.aborted) void held?.release();
  };
  document.addEventListener('visibilitychange', take, { signal: stopped });
  stopped.addEventListener('abort', () => held?.release());
  void take();
}

export function watchGps({ onPosition, onSignal }: GpsListeners, stopped: AbortSignal): void {
  const { geolocation } = navigator;
  onSignal(geolocation ? 'searching' : 'unavailable');
  if (!geolocation) return;
  const filter = new FixFilter();
  let hasFix = false;
  const onSilence = (): void => onSignal(hasFix ? 'stale' : 'unavailable');
  let timer = setTimeout(onSilence, GIVE_UP_MS);

  const onFix = ({ coords, timestamp }: GeolocationPosition): void => {
    if (!(Math.abs(coords.latitude) <= MAX_LATITUDE)) return;
    hasFix = true;
    clearTimeout(timer);
    timer = setTimeout(onSilence, STALE_MS);
    const position = filter.add({
      position: { lat: coords.latitude, lon: coords.longitude },
      accuracyMetres: coords.accuracy,
      timeMs: Date.now(),
    });
    if (position) onPosition(position);
    onSignal(Date.now() - timestamp > STALE_MS ? 'stale' : coords.accuracy <= GOOD_ACCURACY_METRES ? 'good' : 'coarse');
  };
  const onError = (error: GeolocationPositionError): void => {
    clearTimeout(timer);
    if (error.code === error.PERMISSION_DENIED) onSignal('denied');
    else onSilence();
  };
  const watch = geolocation.watchPosition(onFix, onError, { enableHighAccuracy: true, maximumAge: 120_000 });
  stopped.addEventListener('abort', () => {
    geolocation.clearWatch(watch);
    clearTimeout(timer);
  });
  stayAwake(stopped);
}
