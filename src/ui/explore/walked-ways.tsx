/** On a 2D map: the ways that the player has walked, and the share of their neighbourhood. */
import type { GeoJSONSource } from 'maplibre-gl';
import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { boxAround, distanceMetres, type LatLon, toCoordinate } from '../../geo/position.ts';
import { useApp } from '../app.ts';
import { useMap } from '../map/flat-map.tsx';
import { toPosition } from '../map/maplibre.ts';
import { shareText, useExploring, useNeighbourhood } from './use-exploring.ts';

const REACH_METRES = { margin: 300, most: 2600 };

export function WalkedWays(): null {
  const map = useMap();
  const mapWorker = useApp().travel.place.value?.mapWorker;
  const ground = useExploring()?.trail.ground.value;
  useEffect(() => {
    if (!mapWorker || !ground) return;
    let shown: { centre: LatLon; metres: number; asking: AbortController } | undefined;
    const refresh = async (): Promise<void> => {
      const centre = toPosition(map.getCenter());
      const seen = Math.min(REACH_METRES.most, distanceMetres(centre, toPosition(map.getBounds().getNorthEast())));
      if (shown && distanceMetres(shown.centre, centre) + seen <= shown.metres) return;
      shown?.asking.abort();
      shown = { centre, metres: seen + REACH_METRES.margin, asking: new AbortController() };
      const isEmpty = Object.keys(ground).length === 0;
      const ways = isEmpty
        ? []
        : await mapWorker.ask('walkedWays', [boxAround(centre, shown.metres), ground], shown.asking.signal);
      await map
        .getSource<GeoJSONSource>('walked')
        ?.setData({ type: 'MultiLineString', coordinates: ways.map((way) => way.map(toCoordinate)) });
    };
    // The map itself says when its streets cannot be loaded.
    const quietly = (): void => void refresh().catch(() => {});
    const listening = map.on('moveend', quietly);
    quietly();
    return () => {
      listening.unsubscribe();
      shown?.asking.abort();
    };
  }, [map, mapWorker, ground]);
  return null;
}

export function WalkedShare(): JSX.Element | null {
  const neighbourhood = useNeighbourhood();
  return neighbourhood?.walkedMetres ? (
    <p class="walked-share">{shareText(neighbourhood)} of the ways near you walked</p>
  ) : null;
}
