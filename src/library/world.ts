/** The world on a program's own canvas. */

import type { LatLon } from '../geo/position.ts';
import { checked } from '../map/files/checked.ts';
import type { Credit } from '../map/model/features.ts';
import { DEFAULT_PLACE } from '../map/sources/places.ts';
import { MARKER_SHAPES, type Marker } from '../view/marker.ts';
import { VIEW_SETTINGS, type ViewSettings } from '../view/settings.ts';
import type { WorldStats } from '../view/stats.ts';
import type { BiomeName } from '../world/biomes.ts';
import { checkPosition } from './checks.ts';
import { locateAnywhere, type MapOptions } from './map.ts';

export interface WorldOptions extends MapOptions {
  /** A bundled place, `live`, an address or a `File`. Astana, unless told. */
  map?: string | File;
  /** Where the player starts. Only a map that knows no start of its own needs it. */
  at?: LatLon;
  settings?: Partial<ViewSettings>;
  onTap?(marker: Marker): void;
}

export interface World {
  /** The map's licence asks that these be shown. */
  readonly credits: Credit[];
  /** Resolves once every chunk in range has been drawn. */
  ready(): Promise<void>;
  /** The heading is in degrees clockwise from north. */
  movePlayer(position: LatLon, heading?: number): void;
  /** Replaces all markers. */
  setMarkers(markers: Marker[]): void;
  /** Degrees clockwise from north, degrees down, and the distance from the player. */
  setCamera(camera: { bearing?: number; pitch?: number; distanceMetres?: number }): void;
  configure(settings: Partial<ViewSettings>): void;
  biomeAt(position: LatLon): Promise<BiomeName>;
  /** Of the drawn ground, in metres above sea level. */
  heightAt(position: LatLon): Promise<number>;
  stats(): Promise<WorldStats>;
  /** Frees the GPU's memory, the worker and all listeners. */
  dispose(): void;
}

function checkMarker(marker: Marker): Marker {
  const { id, shape = 'gem', colour = '#000000' } = marker;
  checkPosition(marker.position, `The position of marker ${id}`);
  if (!MARKER_SHAPES.includes(shape))
    throw new Error(`The shape of marker ${id} must be one of ${MARKER_SHAPES.join(', ')}`);
  if (!/^#[\da-f]{6}$/i.test(colour)) throw new Error(`The colour of marker ${id} must be written as #rrggbb`);
  return marker;
}

/** The canvas takes its size from CSS. It rejects where there is no WebGPU, or the map cannot be read. */
export async function mountWorld(canvas: HTMLCanvasElement, options: WorldOptions = {}): Promise<World> {
  const [{ openMapWorker }, { WorldView }, located] = await Promise.all([
    import('../worker/map-worker.ts'),
    import('../view/world-view.ts'),
    locateAnywhere(options.map ?? DEFAULT_PLACE, options),
  ]);
  let settings = checked(VIEW_SETTINGS, options.settings ?? {});
  const mapWorker = await openMapWorker(located.sources);
  const changes = new EventTarget();
  let view: InstanceType<typeof WorldView> | undefined;
  const dispose = (): void => {
    view?.dispose();
    view = undefined;
    mapWorker.close();
    changes.dispatchEvent(new Event('change'));
  };
  const live = (): InstanceType<typeof WorldView> => {
    if (!view) throw new Error('This world has been disposed of');
    return view;
  };
  try {
    const start = checkPosition(options.at ?? located.start ?? mapWorker.start, 'at');
    view = new WorldView(canvas, mapWorker, start, settings, {
      onChange: () => changes.dispatchEvent(new Event('change')),
      onTap: options.onTap,
    });
    await view.start();
  } catch (error) {
    dispose();
    throw error;
  }
  return {
    credits: mapWorker.credits,
    async ready() {
      while (live().status.state === 'loading')
        await new Promise((resolve) => changes.addEventListener('change', resolve, { once: true }));
      if (live().status.error) throw live().status.error;
    },
    movePlayer: (position, heading) => live().movePlayer(checkPosition(position, 'The position'), heading),
    setMarkers: (markers) => live().setMarkers(markers.map(checkMarker)),
    setCamera(camera) {
      live().orbit = { ...live().orbit, ...camera };
    },
    configure(more) {
      settings = checked(VIEW_SETTINGS, { ...settings, ...more });
      live().configure(settings);
    },
    biomeAt: async (position) => mapWorker.ask('biomeAt', [checkPosition(position, 'The position'), settings.biomes]),
    heightAt: async (position) => mapWorker.ask('heightAt', [checkPosition(position, 'The position')]),
    stats: async () => live().stats(),
    dispose,
  };
}
