/** How the 2D map draws the feature model. It names no server, so it works offline. */
import type {
  ExpressionSpecification,
  FilterSpecification,
  LayerSpecification,
  StyleSpecification,
  SymbolLayerSpecification,
} from 'maplibre-gl';
import { RADIANS_PER_DEGREE } from '../../geo/position.ts';

const INK = '#3b3a36';
const WALKED = '#f29a1f';
/** At the equator and zoom 0, with MapLibre's 512-pixel tiles. */
const METRES_PER_PIXEL = 78_271.5;
/** A place shows from the zoom for its rank. Up to a rank, it is a landmark, which street names give way to. */
const ZOOMS_BY_RANK = [13, 15, 16, 17, 18];
const LANDMARK_RANK = 1;
const NAMES_FROM_ZOOM = 16;

export const PLACE_LAYERS = ['landmarks', 'lesser places'];

const is = (key: string, value: string | boolean): ExpressionSpecification => ['==', ['get', key], value];
const isArea: ExpressionSpecification = ['==', ['geometry-type'], 'Polygon'];

function metresPerPixelAt(latitude: number, zoom: number): number {
  return (METRES_PER_PIXEL * Math.cos(latitude * RADIANS_PER_DEGREE)) / 2 ** zoom;
}

/** True to scale, but never so thin that it vanishes. */
function trueWidth(latitude: number, extraPixels: number): ExpressionSpecification {
  const at = (zoom: number): ExpressionSpecification => [
    '+',
    extraPixels,
    ['max', 0.7, ['/', ['get', 'width'], metresPerPixelAt(latitude, zoom)]],
  ];
  return ['interpolate', ['exponential', 2], ['zoom'], 12, at(12), 20, at(20)];
}

export function mapStyle(latitude: number): StyleSpecification {
  const nothing = { type: 'geojson', data: { type: 'FeatureCollection', features: [] } } as const;
  const fill = (
    id: string,
    filter: FilterSpecification,
    colour: string | ExpressionSpecification,
  ): LayerSpecification => ({ id, type: 'fill', source: 'features', filter, paint: { 'fill-color': colour } });
  const line = (id: string, filter: FilterSpecification, colour: string, extraPixels = 0): LayerSpecification => ({
    id,
    type: 'line',
    source: 'features',
    filter,
    layout: { 'line-cap': 'round', 'line-join': 'round' },
    paint: {
      'line-color': colour,
      'line-width': trueWidth(latitude, extraPixels),
      'line-opacity': ['case', is('structure', 'tunnel'), 0.25, 1],
    },
  });
  const text = {
    'text-field': ['get', 'name'] as ExpressionSpecification,
    'text-font': ['sans-serif'],
    'text-size': 12,
  };
  const halo = { 'text-color': INK, 'text-halo-color': '#fffaf0', 'text-halo-width': 1.5 };
  const isPoi: ExpressionSpecification = [
    'all',
    is('kind', 'place'),
    ['!', ['in', ['get', 'category'], ['literal', ['tree', 'barrier', 'entrance']]]],
  ];
  const isDue: ExpressionSpecification = [
    '>=',
    ['zoom'],
    ['at', ['-', ['get', 'rank'], 1], ['literal', ZOOMS_BY_RANK]],
  ];
  const place: SymbolLayerSpecification['layout'] = {
    ...text,
    'text-size': 11,
    'text-anchor': 'top',
    'text-offset': [0, 1.1],
    'text-max-width': 8,
    'text-optional': true,
    'text-field': ['step', ['zoom'], '', NAMES_FROM_ZOOM, ['get', 'name']],
    'icon-image': ['get', 'group'],
    'icon-size': ['case', is('group', 'other'), 0.55, 1],
    'icon-padding': ['interpolate', ['linear'], ['zoom'], 15, 16, 18, 2],
    'symbol-sort-key': ['get', 'rank'],
  };
  return {
    version: 8,
    sources: {
      features: structuredClone(nothing),
      lines: structuredClone(nothing),
      walked: structuredClone(nothing),
    } as unknown as StyleSpecification['sources'],
    layers: [
      { id: 'ground', type: 'background', paint: { 'background-color': '#eeeadb' } },
      fill('land', is('kind', 'land'), [
        'match',
        ['get', 'cover'],
        'forest',
        '#74a55144',
        ['grass', 'pitch', 'wetland'],
        '#9cc56a38',
        ['plaza', 'parking'],
        '#e6dfcf',
        '#d9c78f38',
      ]),
      fill('water', ['all', is('kind', 'water'), isArea], '#86c3e3'),
      line('streams', ['all', is('kind', 'water'), ['!', isArea]], '#86c3e3'),
      fill('buildings', is('kind', 'building'), '#c9b29c'),
      line('rails', is('surface', 'rail'), '#9a9187'),
      line('paths', is('surface', 'path'), '#fbf1d8', 0.5),
      line('kerbs', is('surface', 'street'), '#a9a296', 1.5),
      line('streets', is('surface', 'street'), '#ffffff'),
      {
        id: 'walked',
        type: 'line',
        source: 'walked',
        layout: { 'line-join': 'round', 'line-cap': 'round' },
        paint: { 'line-color': WALKED, 'line-width': ['interpolate', ['linear'], ['zoom'], 13, 2, 18, 7] },
      },
      {
        id: 'lines',
        type: 'line',
        source: 'lines',
        layout: { 'line-join': 'round', 'line-cap': 'round' },
        paint: { 'line-color': ['get', 'colour'], 'line-width': ['get', 'pixels'], 'line-opacity': 0.85 },
      },
      {
        id: 'lesser places',
        type: 'symbol',
        source: 'features',
        filter: ['all', isPoi, isDue, ['>', ['get', 'rank'], LANDMARK_RANK]],
        layout: place,
        paint: halo,
      },
      {
        id: 'street names',
        type: 'symbol',
        source: 'features',
        minzoom: 14,
        filter: ['any', is('kind', 'name'), ['all', is('kind', 'road'), ['!', is('surface', 'rail')]]],
        layout: { ...text, 'symbol-placement': 'line', 'symbol-sort-key': ['-', ['get', 'width']] },
        paint: halo,
      },
      {
        id: 'landmarks',
        type: 'symbol',
        source: 'features',
        filter: ['all', isPoi, isDue, ['<=', ['get', 'rank'], LANDMARK_RANK]],
        layout: place,
        paint: halo,
      },
    ],
  };
}
