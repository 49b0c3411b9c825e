/** Follows the device's position and compass for a program, as the app does. */
import { computed } from '@preact/signals';
import type { GpsSignal } from '../play/sensors/gps.ts';
import { Walker } from '../play/walker.ts';
import type { WorldView } from '../view/world-view.ts';
import type { DeviceListeners } from './world.ts';

/** Until the function that it gives is called. */
export function followDevice(view: WorldView, { onMove, onSignal }: DeviceListeners): () => void {
  const walker = new Walker(view.position);
  walker.followGps();
  const pose = computed(() => walker.isReal.value && { at: walker.position.value, heading: walker.heading.value });
  const endings = [
    pose.subscribe((now) => {
      if (!now) return;
      view.followPlayer(now.at, now.heading);
      onMove?.(now.at, now.heading);
    }),
    walker.moves.subscribe(() => view.wake()),
    walker.source.subscribe((source) => onSignal?.(source as GpsSignal)),
  ];
  return () => {
    for (const end of endings) end();
    walker.simulate();
  };
}
