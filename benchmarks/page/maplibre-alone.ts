/** A plain MapLibre GL JS page with terrain and extruded buildings, to time its opening. It needs served tiles and `?at=`. */
import { type LayerSpecification, Map as MapLibre, setWorkerUrl } from 'maplibre-gl';
import workerUrl from 'maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url';

/** As near as it comes to the app's first view. */
const CAMERA = { zoom: 18, pitch: 55 };

const app = new URL('..', location.href).href;
const { map: tiles, elevation } = (await (await fetch(`${app}config.json`)).json()).place.sources;
const [lat, lon] = (new URLSearchParams(location.search).get('at') ?? '').split(',').map(Number);
const from = (layer: string): { id: string; source: string; 'source-layer': string } => ({
  id: layer,
  source: 'map',
  'source-layer': layer,
});
const layers: LayerSpecification[] = [
  { id: 'ground', type: 'background', paint: { 'background-color': '#dfe6c8' } },
  { ...from('landcover'), type: 'fill', paint: { 'fill-color': '#a9cf8a' } },
  { ...from('water'), type: 'fill', paint: { 'fill-color': '#6fb6d8' } },
  { ...from('transportation'), type: 'line', paint: { 'line-color': '#8f8d94', 'line-width': 12 } },
  {
    ...from('building'),
    type: 'fill-extrusion',
    paint: { 'fill-extrusion-color': '#e9d3b0', 'fill-extrusion-height': ['get', 'render_height'] },
  },
];

setWorkerUrl(workerUrl);
Object.assign(document.body.style, { margin: '0', height: '100vh', overflow: 'hidden' });
const map = new MapLibre({
  ...CAMERA,
  container: document.body,
  center: [lon, lat],
  attributionControl: false,
  style: {
    version: 8,
    sources: {
      map: { type: 'vector', tiles: [app + tiles.url], minzoom: 14, maxzoom: 14 },
      relief: {
        type: 'raster-dem',
        tiles: [app + elevation[0].url],
        encoding: 'terrarium',
        tileSize: 256,
        minzoom: 10,
        maxzoom: 12,
      },
    },
    terrain: { source: 'relief' },
    layers,
  },
});
await map.once('idle');
performance.mark('idle');
// Wildwalk is ready when the GPU has finished its frame. Reading a pixel waits for the same here.
const gl = map.getCanvas().getContext('webgl2');
gl?.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
document.body.dataset.state = 'ready';
