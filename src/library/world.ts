/** The world on a program's own canvas. */

import { lineMetres, stationsAlong } from '../geo/line.ts';
import type { LatLon } from '../geo/position.ts';
import { checked } from '../map/files/checked.ts';
import type { Credit } from '../map/model/features.ts';
import { DEFAULT_PLACE } from '../map/sources/places.ts';
import type { GpsSignal } from '../play/sensors/gps.ts';
import { MARKER_SHAPES, type Marker } from '../view/marker.ts';
import { positionUnder, screenPointOf } from '../view/picking.ts';
import { VIEW_SETTINGS, type ViewSettings } from '../view/settings.ts';
import type { WorldStats } from '../view/stats.ts';
import type { ViewListeners } from '../view/world-view.ts';
import type { BiomeName } from '../world/biomes.ts';
import { BiomeWatch } from './biome-watch.ts';
import { checkColour, checkPosition } from './checks.ts';
import type { Look } from './look.ts';
import { locateAnywhere, type MapOptions } from './map.ts';

export interface WorldOptions<Biome extends string = BiomeName> extends MapOptions, Look<Biome> {
  /** A bundled place, `live`, an address or a `File`. Astana, unless told. */
  map?: string | File;
  /** Where the player starts. Only a map that knows no start of its own needs it. */
  at?: LatLon;
  settings?: Partial<ViewSettings>;
  /** The name of the one of `models` that the player is. */
  player?: string;
  onTap?(marker: Marker): void;
  /** A tap on the ground that met no marker. */
  onGroundTap?(position: LatLon): void;
  /** With the player's first biome, and then with each next one. */
  onBiomeChange?(biome: NoInfer<Biome>): void;
}

export interface DeviceListeners {
  /** With the steadied position, and degrees clockwise from north. */
  onMove?(position: LatLon, heading: number): void;
  onSignal?(signal: GpsSignal): void;
}

export interface World<Biome extends string = BiomeName> {
  /** The map's licence asks that these be shown. */
  readonly credits: Credit[];
  /** Resolves once every chunk in range has been drawn. */
  ready(): Promise<void>;
  /** The heading is in degrees clockwise from north. */
  movePlayer(position: LatLon, heading?: number): void;
  /** The player follows the device's GPS and compass, until the function that it gives is called. Call it from a tap. */
  followDevice(listeners?: DeviceListeners): () => void;
  /** Replaces the route on the ground. An empty one removes it. */
  setRoute(points: LatLon[], options?: { colour?: string }): void;
  /** The ground that the last frame shows at a point, in CSS pixels from the canvas's top left corner. Nothing in the sky. */
  positionAt(point: { x: number; y: number }): LatLon | undefined;
  /** The reverse. It may lie beside the canvas, and is nothing behind the camera or beyond what is loaded. */
  screenPointOf(position: LatLon): { x: number; y: number } | undefined;
  /** Replaces all markers. */
  setMarkers(markers: Marker[]): void;
  /** Degrees clockwise from north, degrees down, and the distance from the player. */
  setCamera(camera: { bearing?: number; pitch?: number; distanceMetres?: number }): void;
  configure(settings: Partial<ViewSettings>): void;
  biomeAt(position: LatLon): Promise<Biome>;
  /** Of the drawn ground, in metres above sea level. */
  heightAt(position: LatLon): Promise<number>;
  stats(): Promise<WorldStats>;
  /** Frees the GPU's memory, the worker and all listeners. */
  dispose(): void;
}

const ROUTE = { colour: '#8a2be2', mostMetres: 100_000 };

function checkMarker(marker: Marker, models: string[]): Marker {
  const { id, shape = 'gem', model, colour = '#000000' } = marker;
  checkPosition(marker.position, `The position of marker ${id}`);
  if (!MARKER_SHAPES.includes(shape))
    throw new Error(`The shape of marker ${id} must be one of ${MARKER_SHAPES.join(', ')}`);
  // A program without models may keep something of its own under that name.
  if (model !== undefined && models.length > 0 && !models.includes(model))
    throw new Error(`The model "${model}" of marker ${id} is none of the models`);
  checkColour(colour, `The colour of marker ${id}`);
  return marker;
}

function checkRoute(points: LatLon[]): LatLon[] {
  const route = points.map((point, i) => checkPosition(point, `Point ${i} of the route`));
  if (lineMetres(route) > ROUTE.mostMetres)
    throw new Error(`The route is over the limit of ${ROUTE.mostMetres / 1000} km`);
  return route;
}

/** The canvas takes its size from CSS. It rejects where there is no WebGPU, or the map or a model cannot be read. */
export async function mountWorld<Biome extends string = BiomeName>(
  canvas: HTMLCanvasElement,
  options: WorldOptions<Biome> = {},
): Promise<World<Biome>> {
  const [{ openMapWorker }, { WorldView }, { RouteMarks, ROUTE_SPACING_METRES }, { followDevice }, located, theme] =
    await Promise.all([
      import('../worker/map-worker.ts'),
      import('../view/world-view.ts'),
      import('../view/route-marks.ts'),
      import('./device.ts'),
      locateAnywhere(options.map ?? DEFAULT_PLACE, options),
      import('./theme.ts').then(({ loadTheme }) => loadTheme(options, options.player)),
    ]);
  let settings = checked(VIEW_SETTINGS, options.settings ?? {});
  const mapWorker = await openMapWorker(located.sources);
  const changes = new EventTarget();
  let view: InstanceType<typeof WorldView> | undefined;
  let stopFollowing: (() => void) | undefined;
  const dispose = (): void => {
    stopFollowing?.();
    view?.dispose();
    view = undefined;
    mapWorker.close();
    changes.dispatchEvent(new Event('change'));
  };
  const live = (): InstanceType<typeof WorldView> => {
    if (!view) throw new Error('This world has been disposed of');
    return view;
  };
  const askAt = <Job extends 'biomeAt' | 'heightAt'>(job: Job, position: LatLon) =>
    mapWorker.ask(job, [
      checkPosition(position, 'The position'),
      { biomes: settings.biomes, table: theme.table },
    ] as never);
  const biomeAt = async (position: LatLon): Promise<Biome> => (await askAt('biomeAt', position)) as Biome;
  const biomes = options.onBiomeChange && new BiomeWatch(biomeAt, options.onBiomeChange);
  const positionAt: World['positionAt'] = ({ x, y }) => {
    const { sight } = live();
    return sight && positionUnder([x / canvas.clientWidth, y / canvas.clientHeight], sight);
  };
  try {
    const start = checkPosition(options.at ?? located.start ?? mapWorker.start, 'at');
    const listeners: ViewListeners = {
      onChange() {
        changes.dispatchEvent(new Event('change'));
        if (view?.renderer) biomes?.follow(view.position);
      },
      onTap: options.onTap,
      onTapBeside(x, y) {
        const position = options.onGroundTap && positionAt({ x, y });
        if (position) options.onGroundTap?.(position);
      },
    };
    view = new WorldView(canvas, mapWorker, start, settings, listeners, theme);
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
    followDevice(listeners = {}) {
      stopFollowing?.();
      stopFollowing = followDevice(live(), listeners);
      return stopFollowing;
    },
    setRoute(points, { colour = ROUTE.colour } = {}) {
      const stations = stationsAlong(checkRoute(points), ROUTE_SPACING_METRES);
      live().setRoute(new RouteMarks(stations, checkColour(colour, 'The colour of the route')));
    },
    positionAt,
    screenPointOf(position) {
      const { sight } = live();
      const point = sight && screenPointOf(checkPosition(position, 'The position'), sight);
      return point && { x: point[0] * canvas.clientWidth, y: point[1] * canvas.clientHeight };
    },
    setMarkers: (markers) => live().setMarkers(markers.map((marker) => checkMarker(marker, theme.figures))),
    setCamera(camera) {
      live().orbit = { ...live().orbit, ...camera };
    },
    configure(more) {
      settings = checked(VIEW_SETTINGS, { ...settings, ...more });
      live().configure(settings);
      biomes?.follow(live().position, true);
    },
    biomeAt,
    heightAt: async (position) => askAt('heightAt', position),
    stats: async () => live().stats(),
    dispose,
  };
}
