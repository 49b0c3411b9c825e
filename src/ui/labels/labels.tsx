/** The layer of names over the 3D world. */
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { useApp } from '../app.ts';
import { LabelOverlay } from './overlay.ts';

export function Labels(): JSX.Element {
  const { scene, travel } = useApp();
  const container = useRef<HTMLDivElement>(null);
  const map = travel.place.value?.mapWorker;
  useEffect(() => {
    if (!map || !container.current) return undefined;
    const overlay = new LabelOverlay(container.current, map);
    const unsubscribe = scene.frames.subscribe(() => {
      const sight = scene.view?.sight;
      if (sight) overlay.show(sight);
    });
    return () => {
      unsubscribe();
      overlay.stop();
    };
  }, [scene, map]);
  return <div ref={container} class="labels" aria-hidden="true" />;
}
