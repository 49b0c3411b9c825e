/** A MapLibre map that draws whatever a map worker has in view. */
import { type GeoJSONSource, type LngLatBoundsLike, Map as MapLibre, setWorkerUrl } from 'maplibre-gl';
import 'maplibre-gl/dist/maplibre-gl.css';
import type { Feature as GeoFeature } from 'geojson';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';
import { type Box, boxAround, distanceMetres, distanceToBox, type LatLon, toCoordinate } from '../../geo/position.ts';
import type { WayName } from '../../map/model/details.ts';
import type { Feature } from '../../map/model/features.ts';
import { toGeoJson } from '../../map/model/geojson.ts';
import { prominenceOf } from '../../map/model/landmarks.ts';
import type { MapWorker } from '../../worker/map-worker.ts';
import { addPlaceIcons } from './place-icons.ts';
import { mapStyle } from './style.ts';

/** Features are fetched this far around the view, and never further than the most from its middle. */
const REACH = { marginMetres: 400, mostMetres: 2600 };
const BIOME_PIXELS = 160;

setWorkerUrl(workerUrl);

export function toBounds({ west, south, east, north }: Box): LngLatBoundsLike {
  return [west, south, east, north];
}

export function toPosition({ lat, lng }: { lat: number; lng: number }): LatLon {
  return { lat, lon: ((lng + 540) % 360) - 180 };
}

async function showBiomes(map: MapLibre, mapWorker: MapWorker, box: Box, signal: AbortSignal): Promise<void> {
  const pixels = await mapWorker.ask('biomePicture', [box, BIOME_PIXELS], signal);
  const canvas = Object.assign(document.createElement('canvas'), { width: BIOME_PIXELS, height: BIOME_PIXELS });
  canvas.getContext('2d')?.putImageData(new ImageData(pixels, BIOME_PIXELS), 0, 0);
  const { west, south, east, north } = box;
  if (map.getLayer('biomes')) map.removeLayer('biomes').removeSource('biomes');
  map.addSource('biomes', {
    type: 'canvas',
    canvas,
    animate: false,
    coordinates: [
      [west, north],
      [east, north],
      [east, south],
      [west, south],
    ],
  });
  map.addLayer(
    { id: 'biomes', type: 'raster', source: 'biomes', paint: { 'raster-opacity': 0.55, 'raster-fade-duration': 0 } },
    'land',
  );
}

function drawn(feature: Feature): GeoFeature {
  const { geometry, properties } = toGeoJson(feature);
  return {
    type: 'Feature',
    geometry,
    properties: { ...properties, ...(feature.kind === 'place' && prominenceOf(feature.category)) },
  };
}

function drawnName({ kind, line, name, width }: WayName): GeoFeature {
  return { type: 'Feature', geometry: { type: 'LineString', coordinates: line }, properties: { kind, name, width } };
}

export function createMap(container: HTMLElement, centre: LatLon): MapLibre {
  const still = { dragRotate: false, pitchWithRotate: false, touchPitch: false, keyboard: false };
  const map = new MapLibre({
    container,
    style: mapStyle(centre.lat),
    center: toCoordinate(centre),
    zoom: 15.5,
    minZoom: 11,
    maxZoom: 19,
    attributionControl: false,
    ...still,
  });
  // Its section has a name of its own, which tells it from a map beside it.
  for (const name of ['role', 'aria-label']) map.getCanvas().removeAttribute(name);
  map.touchZoomRotate.disableRotation();
  map.once('style.load', () => addPlaceIcons(map));
  return map;
}

/** Feeds a loaded map from a map worker until the function that it gives is called. */
export function feedMap(
  map: MapLibre,
  mapWorker: MapWorker,
  showsBiomes: boolean,
  onError: (error: unknown) => void,
): () => void {
  let [covered, fetching]: [Box | undefined, AbortController | undefined] = [undefined, undefined];
  const refresh = async (): Promise<void> => {
    const centre = toPosition(map.getCenter());
    const seen = Math.min(
      REACH.mostMetres - REACH.marginMetres,
      distanceMetres(centre, toPosition(map.getBounds().getNorthEast())),
    );
    const { west, south, east, north } = boxAround(centre, seen);
    if (
      covered &&
      [
        { lat: south, lon: west },
        { lat: north, lon: east },
      ].every((corner) => covered && distanceToBox(corner, covered) === 0)
    )
      return;
    fetching?.abort();
    [covered, fetching] = [boxAround(centre, seen + REACH.marginMetres), new AbortController()];
    const [box, { signal }] = [covered, fetching];
    try {
      if (showsBiomes) await showBiomes(map, mapWorker, box, signal);
      const [found, names] = await Promise.all([
        mapWorker.ask('featuresIn', [box], signal),
        mapWorker.ask('wayNamesIn', [box], signal),
      ]);
      const features = [...found.map(drawn), ...names.map(drawnName)];
      await map.getSource<GeoJSONSource>('features')?.setData({ type: 'FeatureCollection', features });
    } catch (error) {
      if (signal.aborted) return;
      covered = undefined;
      onError(error);
    }
  };
  const listening = map.on('moveend', refresh);
  addEventListener('online', refresh);
  void refresh();
  return () => {
    fetching?.abort();
    listening.unsubscribe();
    removeEventListener('online', refresh);
  };
}
