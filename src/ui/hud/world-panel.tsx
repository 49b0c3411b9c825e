/** The tweakpane panel: what the world is made of, how it is drawn, and live statistics. */
import type { JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { Pane } from 'tweakpane';
import { BUNDLED_PLACES, PRESET_PLACES } from '../../map/sources/places.ts';
import { QUALITY_NAMES } from '../../render/quality.ts';
import { RADIUS_RANGE_METRES } from '../../world/settings.ts';
import { type App, changeSettings, useApp } from '../app.ts';
import { capitalised } from '../words.ts';

const SHARE = { min: 0, max: 1, step: 0.01, format: (share: number): string => `${Math.round(share * 100)}%` };

const CONTROLS = {
  radiusMetres: { label: 'Radius, m', ...RADIUS_RANGE_METRES, step: 10 },
  density: { label: 'Vegetation density', ...SHARE },
  lushness: { label: 'Lushness', ...SHARE },
  realHeights: { label: 'Real building heights' },
  biomes: { label: 'Biomes', options: { Balanced: 'balanced', Natural: 'natural' } },
  fixesSun: { label: 'Fix the sun' },
  hour: { label: 'Hour', min: 0, max: 24, step: 0.25 },
  quality: {
    label: 'Quality',
    options: Object.fromEntries(['auto', ...QUALITY_NAMES].map((name) => [capitalised(name), name])),
  },
};

const STATISTICS = {
  chunks: 'Chunks',
  buildings: 'Buildings',
  plants: 'Plants',
  drawCalls: 'Draws',
  triangles: 'Triangles',
  gpuBytes: 'GPU bytes',
  quality: 'Quality in use',
};

function createPane(container: HTMLElement, { saves, travel, notices, scene }: App): () => void {
  const pane = new Pane({ container, title: 'World', expanded: false });
  const values = { ...saves.now.settings, place: '' };
  for (const [key, options] of Object.entries(CONTROLS)) {
    pane.addBinding(values, key as keyof typeof CONTROLS, options).on('change', ({ value }) => {
      if (value !== saves.now.settings[key as keyof typeof CONTROLS])
        changeSettings(saves, { [key]: value, ...(key === 'hour' && { fixesSun: true }) });
    });
  }
  const places = [...BUNDLED_PLACES, ...PRESET_PLACES].map(([value, { title }]) => ({
    value,
    text: PRESET_PLACES.has(value) ? `${title} (live)` : title,
  }));
  pane
    .addBinding(values, 'place', { label: 'Place', options: [{ value: '', text: 'Go to…' }, ...places] })
    .on('change', ({ value }) => value && notices.attempt(() => travel.visit(value)));

  const shown = Object.fromEntries(Object.keys(STATISTICS).map((key) => [key, '']));
  const folder = pane.addFolder({ title: 'Statistics' });
  for (const [key, label] of Object.entries(STATISTICS))
    folder.addBinding(shown, key, { label, readonly: true, interval: 0 });
  const count = async (): Promise<void> => {
    if (!pane.expanded) return;
    const stats = await scene.stats();
    for (const key of Object.keys(STATISTICS) as (keyof typeof STATISTICS)[])
      shown[key] = stats[key].toLocaleString('en');
    folder.refresh();
  };
  pane.on('fold', count);
  const timer = setInterval(count, 1000);
  const unsubscribe = saves.watch('settings').subscribe((settings) => {
    Object.assign(values, settings);
    pane.refresh();
  });
  return () => {
    clearInterval(timer);
    unsubscribe();
    pane.dispose();
  };
}

export function WorldPanel(): JSX.Element {
  const app = useApp();
  const container = useRef<HTMLDivElement>(null);
  useEffect(() => (container.current ? createPane(container.current, app) : undefined), [app]);
  return <div ref={container} class="world-panel" />;
}
