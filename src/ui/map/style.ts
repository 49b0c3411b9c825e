/** How the 2D map draws the feature model. It names no server, so it works offline. */
import type { ExpressionSpecification, FilterSpecification, LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { RADIANS_PER_DEGREE } from '../../geo/position.ts';

const INK = '#3b3a36';
/** At the equator and zoom 0, with MapLibre's 512-pixel tiles. */
const METRES_PER_PIXEL = 78_271.5;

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
  const isPoi: FilterSpecification = [
    'all',
    is('kind', 'place'),
    ['!', ['in', ['get', 'category'], ['literal', ['tree', 'barrier', 'entrance']]]],
  ];
  return {
    version: 8,
    sources: {
      features: structuredClone(nothing),
      lines: structuredClone(nothing),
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
        id: 'lines',
        type: 'line',
        source: 'lines',
        layout: { 'line-join': 'round', 'line-cap': 'round' },
        paint: { 'line-color': ['get', 'colour'], 'line-width': ['get', 'pixels'], 'line-opacity': 0.85 },
      },
      {
        id: 'places',
        type: 'circle',
        source: 'features',
        minzoom: 15,
        filter: isPoi,
        paint: {
          'circle-radius': 4,
          'circle-color': '#7a5c3e',
          'circle-stroke-color': '#fffaf0',
          'circle-stroke-width': 1.5,
        },
      },
      {
        id: 'street names',
        type: 'symbol',
        source: 'features',
        minzoom: 15,
        filter: is('kind', 'road'),
        layout: { ...text, 'symbol-placement': 'line' },
        paint: halo,
      },
      {
        id: 'place names',
        type: 'symbol',
        source: 'features',
        minzoom: 16,
        filter: isPoi,
        layout: { ...text, 'text-anchor': 'top', 'text-offset': [0, 0.5] },
        paint: halo,
      },
    ],
  };
}
