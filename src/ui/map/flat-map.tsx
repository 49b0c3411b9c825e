/** The 2D map as a component, with pins, lines and the player on it. */
import { type GeoJSONSource, type Map as MapLibre, Marker, ScaleControl } from 'maplibre-gl';
import { type ComponentChildren, createContext, type JSX, render } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type Box, boxCentre, type LatLon, toCoordinate } from '../../geo/position.ts';
import { messageOf } from '../../map/files/bytes.ts';
import { units } from '../../play/units.ts';
import type { MapWorker } from '../../worker/map-worker.ts';
import { useApp } from '../app.ts';
import { Icon } from '../parts/icon.tsx';
import { createMap, feedMap, toBounds, toPosition } from './maplibre.ts';
import { PLACE_LAYERS } from './style.ts';

export interface Line {
  points: LatLon[];
  colour: string;
  pixels?: number;
}

interface FlatMapProps {
  label: string;
  /** Without one, only the pins and the lines show. */
  mapWorker: MapWorker | undefined;
  /** The view moves to it whenever it is another object. Without one, the view starts on the player. */
  fit?: Box;
  lines?: Line[];
  showsBiomes?: boolean;
  /** With the mapped place under the finger, if any. */
  onTap?(position: LatLon, place?: { name?: string; category: string }): void;
  children?: ComponentChildren;
}

export const LINE_COLOURS = { tour: '#8a2be2', track: '#e8542e', avoided: '#d0121b' };
const FINGER_PIXELS = 14;

const MapContext = createContext<MapLibre | undefined>(undefined);

export function useMap(): MapLibre {
  return useContext(MapContext) as MapLibre;
}

export function FlatMap({
  label,
  mapWorker,
  fit,
  lines = [],
  showsBiomes = false,
  onTap,
  children,
}: FlatMapProps): JSX.Element {
  const { walker, notices } = useApp();
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<MapLibre>();
  const [fault, setFault] = useState<string>();

  useEffect(() => {
    try {
      const made = createMap(container.current as HTMLElement, fit ? boxCentre(fit) : walker.position.peek());
      made.once('load', () => setMap(made));
      return () => made.remove();
    } catch {
      setFault('The map needs WebGL, which this browser does not offer.');
    }
  }, []);
  const unit = units.value.long.name === 'mi' ? 'imperial' : 'metric';
  useEffect(() => {
    const scale = new ScaleControl({ maxWidth: 90, unit });
    map?.addControl(scale);
    return () => void (map?.hasControl(scale) && map.removeControl(scale));
  }, [map, unit]);
  useEffect(() => {
    const show = (): unknown => fit && map?.fitBounds(toBounds(fit), { padding: 36, maxZoom: 17, animate: false });
    show();
    return map?.on('resize', show).unsubscribe;
  }, [map, fit]);
  useEffect(
    () =>
      map &&
      mapWorker &&
      feedMap(map, mapWorker, showsBiomes, (error) => notices.say(`The map could not be loaded: ${messageOf(error)}`)),
    [map, mapWorker, showsBiomes],
  );
  useEffect(() => {
    const features = lines.map(
      ({ points, colour, pixels = 4 }) =>
        ({
          type: 'Feature',
          geometry: { type: 'LineString', coordinates: points.map(toCoordinate) },
          properties: { colour, pixels },
        }) as const,
    );
    void map?.getSource<GeoJSONSource>('lines')?.setData({ type: 'FeatureCollection', features });
  }, [map, JSON.stringify(lines)]);
  useEffect(
    () =>
      map?.on('click', ({ point: { x, y }, lngLat, originalEvent }) => {
        if ((originalEvent.target as Element).closest('.pin')) return;
        const [place] = map.queryRenderedFeatures(
          [
            [x - FINGER_PIXELS, y - FINGER_PIXELS],
            [x + FINGER_PIXELS, y + FINGER_PIXELS],
          ],
          { layers: PLACE_LAYERS },
        );
        if (place?.geometry.type !== 'Point') return onTap?.(toPosition(lngLat));
        onTap?.(
          { lat: place.geometry.coordinates[1], lon: place.geometry.coordinates[0] },
          { name: place.properties.name, category: place.properties.category },
        );
      }).unsubscribe,
    [map, onTap],
  );

  return (
    <section class="flat-map" aria-label={label}>
      <div ref={container} class="flat-map-canvas" />
      {mapWorker && <small class="map-credits">{mapWorker.credits.map(({ text }) => text).join(', ')}</small>}
      {fault && <p class="note">{fault}</p>}
      {map && <MapContext value={map}>{children}</MapContext>}
    </section>
  );
}

interface PinProps {
  position: LatLon;
  label: string;
  children: ComponentChildren;
  onPress?(): void;
  onDrop?(position: LatLon): void;
}

export function Pin({ position, label, children, onPress, onDrop }: PinProps): null {
  const map = useMap();
  const [marker] = useState(() =>
    new Marker({ element: Object.assign(document.createElement('div'), { className: 'pin' }) }).setLngLat(
      toCoordinate(position),
    ),
  );
  useLayoutEffect(() => {
    marker.addTo(map);
    return () => void marker.remove();
  }, [map, marker]);
  useLayoutEffect(() => {
    marker.setLngLat(toCoordinate(position));
  }, [marker, position]);
  useLayoutEffect(() => {
    marker.setDraggable(onDrop !== undefined);
    const face = onPress ? (
      <button type="button" aria-label={label} title={label} onClick={onPress}>
        {children}
      </button>
    ) : (
      <span role="img" aria-label={label} title={label}>
        {children}
      </span>
    );
    render(face, marker.getElement());
    return marker.on('dragend', () => onDrop?.(toPosition(marker.getLngLat()))).unsubscribe;
  });
  return null;
}

export function PlayerPin(): JSX.Element {
  const { walker } = useApp();
  return (
    <Pin position={walker.position.value} label="You">
      <span class="you">
        <Icon name="arrow" turn={walker.heading.value} />
      </span>
    </Pin>
  );
}
