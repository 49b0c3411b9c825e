/** Finds a map for a position that may be far from the player, without asking a service that they have not chosen. */
import { useEffect, useState } from 'preact/hooks';
import { type Game, stopsOf, tourOf } from '../../game/game.ts';
import type { LatLon } from '../../geo/position.ts';
import type { MapWorker } from '../../worker/map-worker.ts';
import { useApp } from '../app.ts';

/** The open map if it reaches there, else one that is on the device, else none. */
export function useMapWorkerAt(position: LatLon | undefined): MapWorker | undefined {
  const { travel } = useApp();
  const place = travel.place.value;
  const key = position && travel.keyFor(position);
  const isOpen = place?.key === key || place?.key === 'live';
  const [other, setOther] = useState<{ key: string; mapWorker?: MapWorker }>();
  useEffect(() => {
    if (isOpen || !key || key === 'live') return;
    const opening = travel.openAside(key).catch(() => undefined);
    void opening.then((mapWorker) => setOther({ key, mapWorker }));
    return () => {
      setOther(undefined);
      void opening.then((mapWorker) => mapWorker?.close());
    };
  }, [travel, key, isOpen]);
  return isOpen ? place?.mapWorker : other?.key === key ? other?.mapWorker : undefined;
}

/** The reference tour along the ways. A link has none, so it is found again, and drawn straight until then. */
export function useRoute(game: Game | undefined, mapWorker: MapWorker | undefined): LatLon[] {
  const [found, setFound] = useState<LatLon[]>();
  useEffect(() => {
    if (game && !game.route) mapWorker?.ask('route', [game]).then(setFound, () => {});
  }, [game, mapWorker]);
  return game?.route ?? found ?? (game ? tourOf(game).map((stop) => stopsOf(game)[stop]) : []);
}
