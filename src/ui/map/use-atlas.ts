/** Finds a map for a position that may be far from the player, without asking a service that they have not chosen. */
import { useEffect, useState } from 'preact/hooks';
import type { Atlas } from '../../atlas/atlas.ts';
import type { Game } from '../../game/game.ts';
import type { LatLon } from '../../geo/position.ts';
import { useApp } from '../app.ts';

/** The open map if it reaches there, else one that is on the device, else none. */
export function useAtlasAt(position: LatLon | undefined): Atlas | undefined {
  const { travel } = useApp();
  const site = travel.site.value;
  const key = position && travel.keyFor(position);
  const isOpen = site?.key === key || site?.key === 'live';
  const [other, setOther] = useState<Atlas>();
  useEffect(() => {
    if (isOpen || !key || key === 'live') return;
    const opening = travel.openAside(key).catch(() => undefined);
    void opening.then(setOther);
    return () => void opening.then((atlas) => atlas?.close());
  }, [travel, key, isOpen]);
  return isOpen ? site?.atlas : other;
}

/** The reference tour along the ways. A link has none, so it is found again, and drawn straight until then. */
export function useRoute(game: Game | undefined, atlas: Atlas | undefined): LatLon[] {
  const [found, setFound] = useState<LatLon[]>();
  useEffect(() => {
    if (game && !game.route) atlas?.ask('route', [game.goals]).then(setFound, () => {});
  }, [game, atlas]);
  return game?.route ?? found ?? game?.goals.map((goal) => goal.position) ?? [];
}
