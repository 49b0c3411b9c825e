/** A frame beside MapLibre GL JS's, with terrain and extruded buildings from the same data, view and size. */
import { addProtocol, LngLat, Map as MapLibre, removeProtocol, type StyleSpecification } from 'maplibre-gl';
import { TILE_SIDE, terrariumTile } from '../../scripts/terrarium-tile.ts';
import { boxAround, moved, RADIANS_PER_DEGREE } from '../../src/geo/position.ts';
import { generatedHeight } from '../../src/map/elevation/generated.ts';
import { toGeoJson } from '../../src/map/model/geojson.ts';
import { QUALITIES, type Quality } from '../../src/render/quality.ts';
import '../../src/ui/map/maplibre.ts';
import { mapStyle } from '../../src/ui/map/style.ts';
import { inTurns, median, type Row, rounded, type Table, timed } from '../figures.ts';
import { addViewport, type BenchPlace, drawFrame, type MeasuredWorld, SETTINGS, withWorld } from './measured-world.ts';

const ROUNDS = 11;

/** The bundled places' relief. */
function reliefTile(url: string): ArrayBuffer {
  const [z, x, y] = url.split('//')[1].split('/').map(Number);
  return terrariumTile({ z, x, y }, generatedHeight).slice().buffer;
}

async function styleOf({ mapWorker }: MeasuredWorld, { at, sources }: BenchPlace): Promise<StyleSpecification> {
  const terrarium = sources.elevation.find((spec) => spec.kind === 'terrarium');
  const box = boxAround(at, SETTINGS.radiusMetres);
  const features = (await mapWorker.ask('featuresIn', [box])).map(toGeoJson);
  const flat = mapStyle(at.lat).layers.filter(
    (layer) =>
      layer.type === 'background' ||
      ((layer.type === 'fill' || layer.type === 'line') && layer.source === 'features' && layer.id !== 'buildings'),
  );
  return {
    version: 8,
    sources: {
      features: { type: 'geojson', data: { type: 'FeatureCollection', features } },
      relief: {
        type: 'raster-dem',
        tiles: [terrarium?.url ?? 'relief://{z}/{x}/{y}'],
        encoding: 'terrarium',
        tileSize: TILE_SIDE,
        maxzoom: 12,
      },
    },
    terrain: { source: 'relief' },
    layers: [
      ...flat,
      {
        id: 'buildings',
        type: 'fill-extrusion',
        source: 'features',
        filter: ['==', ['get', 'kind'], 'building'],
        paint: { 'fill-extrusion-height': ['get', 'height'], 'fill-extrusion-color': '#e9d3b0' },
      },
    ],
  };
}

/** Ours and theirs, in turns. Both cameras stand still, so MapLibre draws its terrain from textures that it has cached. */
async function bothFrames(world: MeasuredWorld, place: BenchPlace, quality: Quality): Promise<number[][]> {
  const { eye, target, spread } = world.view.compose().camera;
  const container = addViewport('div');
  const map = new MapLibre({
    container,
    style: await styleOf(world, place),
    center: [place.at.lon, place.at.lat],
    zoom: 17,
    maxPitch: 85,
    attributionControl: false,
    pixelRatio: world.canvas.width / world.canvas.clientWidth,
    canvasContextAttributes: { antialias: quality.samples > 1 },
  });
  container.style.position = 'fixed';
  try {
    await map.once('idle');
    const from = moved(place.at, eye[0], eye[1]);
    map.setVerticalFieldOfView((2 * Math.atan(spread / 2)) / RADIANS_PER_DEGREE);
    await map
      .jumpTo(
        map.calculateCameraOptionsFromTo(
          new LngLat(from.lon, from.lat),
          eye[2],
          new LngLat(place.at.lon, place.at.lat),
          target[2],
        ),
      )
      .once('idle');
    const gl = map.getCanvas().getContext('webgl2') as WebGL2RenderingContext;
    const theirs = (): void => {
      map.redraw();
      // Reading a pixel waits for the frame.
      gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    };
    const tasks = [() => drawFrame(world, 'plants'), theirs].map((draw) => async () => {
      await new Promise(requestAnimationFrame);
      return (await timed(draw))[1];
    });
    return await inTurns(ROUNDS, tasks);
  } finally {
    map.remove();
    container.remove();
  }
}

/** Unless the place has Terrarium tiles, MapLibre gets generated relief. */
export function mapLibreTable(place: BenchPlace): Promise<Table> {
  addProtocol('relief', async ({ url }) => ({ data: reliefTile(url) }));
  return withWorld(place, {}, async (world) => {
    const rows: Row[] = [];
    for (const name of ['medium', 'low'] as const) {
      const quality = { ...QUALITIES[name], shadowTexels: 0 };
      await world.renderer.setQuality(quality);
      await drawFrame(world, 'plants');
      const [ours, theirs] = (await bothFrames(world, place, quality)).map(median);
      const size = `${world.canvas.width} × ${world.canvas.height}${quality.samples > 1 ? ', anti-aliased' : ''}`;
      rows.push({
        quality: name,
        size,
        'Wildwalk ms': rounded(ours),
        'MapLibre ms': rounded(theirs),
        'times as fast': rounded(theirs / ours, 2),
      });
    }
    return { title: `A frame of ${place.name} beside MapLibre GL JS, without plants and shadows`, rows };
  }).finally(() => removeProtocol('relief'));
}
