/** What the journal's and the walk's screens read. */
import { useEffect, useState } from 'preact/hooks';
import type { Neighbourhood } from '../../game/explore/neighbourhood.ts';
import type { Exploring } from '../../play/explore/explore.ts';
import { useApp } from '../app.ts';

/** Nothing for the moment that it takes to load. */
export function useExploring(): Exploring | undefined {
  const { exploring, explore, notices } = useApp();
  useEffect(() => void notices.attempt(async () => (await explore()).trail.save()), []);
  return exploring.value;
}

/** Around where the player stood when the ground that they have walked last grew. Nothing without the map. */
export function useNeighbourhood(): Neighbourhood | undefined {
  const { travel, walker, saves } = useApp();
  const [found, setFound] = useState<Neighbourhood>();
  const [map, ground] = [travel.place.value?.mapWorker, useExploring()?.trail.ground.value];
  useEffect(() => {
    if (!map || !ground) return;
    const asking = new AbortController();
    const limits = { stepFree: saves.now.settings.stepFree };
    map.ask('neighbourhood', [walker.position.peek(), ground, limits], asking.signal).then(setFound, () => {});
    return () => asking.abort();
  }, [map, ground]);
  return found;
}

/** A walk of a few steps is not rounded down to nothing, nor one way that is left up to all. */
export function shareText({ metres, walkedMetres }: Neighbourhood): string {
  const percent = (100 * walkedMetres) / (metres || 1);
  return `${percent > 0 && percent < 1 ? '<1' : Math.floor(percent)}%`;
}
