/** Shows the game's state in the 3D world, and tells the screens how the world and its camera stand. */
import { computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { bearingDegrees, distanceMetres, type LatLon, metresBetween } from '../geo/position.ts';
import { NoWebGpuError } from '../gpu/device.ts';
import { messageOf } from '../map/files/bytes.ts';
import type { PlayContext, Target } from '../play/context.ts';
import { DEFAULT_ORBIT } from '../render/camera.ts';
import type { Concession, Graphics } from '../view/graphics.ts';
import type { Ghost } from '../view/marker.ts';
import type { RouteMarks } from '../view/route-marks.ts';
import type { WorldStats } from '../view/stats.ts';
import { type ViewStatus, WorldView } from '../view/world-view.ts';
import { PENDING_MAP } from '../worker/map-worker.ts';

export interface Subjects {
  targets: ReadonlySignal<Target[]>;
  /** The goal that the framed view keeps in sight. */
  nearest: ReadonlySignal<Target | undefined>;
  ghost: ReadonlySignal<(() => Ghost) | undefined>;
  route: ReadonlySignal<RouteMarks | undefined>;
  /** Something hides the canvas whole. */
  isCovered: ReadonlySignal<boolean>;
  onTap(id: string): void;
}

/** For a goal beyond the furthest, the camera sinks towards the far pitch instead of backing away. */
const FRAMING = { pitch: 50, farPitch: 35, leastMetres: 70, distancePerMetre: 1.5, furthestGoalMetres: 400 };

const CONCESSION_TEXTS: Record<Concession, string> = {
  quality: 'it is drawn at a lower quality',
  compute: 'it loads more slowly',
  plants: 'it has no plants',
};

export class Scene {
  view: WorldView | undefined;
  /** That of the last view, which can still tell why it failed. */
  graphics: Graphics | undefined;
  readonly status = signal<ViewStatus | undefined>(undefined);
  readonly orbit = signal(DEFAULT_ORBIT);
  readonly metresPerPixel = signal(0.1);
  /** Counts the frames. */
  readonly frames = signal(0);
  /** The 2D map stands in for the world. */
  readonly isFlat = signal(false);
  readonly lacksWebGpu = signal(false);
  /** The view keeps the player and the nearest goal in sight. */
  readonly isFraming = signal(false);
  readonly #failure = signal<string | undefined>(undefined);
  readonly state = computed((): ViewStatus['state'] => {
    if (this.#failure.value || this.lacksWebGpu.value) return 'error';
    return this.#context.travel.isOpening.value ? 'loading' : (this.status.value?.state ?? 'loading');
  });
  readonly #context: PlayContext;

  constructor(
    canvas: HTMLCanvasElement,
    context: PlayContext,
    { targets, nearest, ghost, route, isCovered, onTap }: Subjects,
  ) {
    this.#context = context;
    const { travel, walker, saves, notices } = context;
    const settings = saves.watch('settings');
    this.#start(canvas, targets.peek(), onTap);
    effect(() => {
      const place = travel.place.value;
      if (!place) return;
      untracked(() => {
        this.#failure.value = undefined;
        this.view?.showMap(place.mapWorker, walker.position.value);
      });
    });
    // The view reads signals when it reports a change, and those must not become this effect's own.
    const follow = <Value>(source: ReadonlySignal<Value>, apply: (view: WorldView, value: Value) => void): unknown =>
      source.subscribe((value) => this.view && apply(this.view, value));
    follow(
      computed(() => ({ at: walker.position.value, heading: walker.heading.value })),
      (view, { at, heading }) => view.followPlayer(at, heading),
    );
    follow(walker.moves, (view) => view.wake());
    follow(settings, (view, value) => view.configure(value));
    follow(targets, (view, value) => view.setMarkers(value));
    follow(route, (view, value) => view.setRoute(value));
    follow(ghost, (view, value) => view.setGhost(value));
    follow(
      computed(() => this.isFlat.value || isCovered.value),
      (view, isHidden) => view.setPaused(isHidden),
    );
    follow(this.isFraming, (view, isFraming) => {
      if (isFraming) return;
      this.recentre(DEFAULT_ORBIT.distanceMetres);
      view.resting.resume(view.orbit);
    });
    effect(() => {
      const [goal, player] = [nearest.value, walker.position.value];
      if (this.isFraming.value && (!goal || this.view?.isAwake)) untracked(() => this.#frame(player, goal));
    });
    effect(() => notices.pin('start', this.#failure.value));
  }

  /** The app could not begin. Choosing a place mends that. */
  fail(error: unknown): void {
    this.#failure.value = messageOf(error);
  }

  recentre(distanceMetres = this.orbit.peek().distanceMetres): void {
    this.isFraming.value = false;
    if (this.view) this.view.orbit = { ...this.view.orbit, east: 0, north: 0, distanceMetres };
  }

  /** A camera that has been set to face north goes back to following the street. */
  faceNorth(): void {
    if (!this.view) return;
    const { orbit, resting } = this.view;
    if (orbit.bearing === 0 && !resting.turns(orbit)) resting.resume(orbit);
    else resting.leaveBearing();
    this.view.orbit = { ...orbit, bearing: 0 };
  }

  async stats(): Promise<WorldStats> {
    const nothing = {
      chunks: 0,
      buildings: 0,
      plants: 0,
      drawCalls: 0,
      triangles: 0,
      gpuBytes: 0,
      frames: 0,
      quality: 'low',
    } as const;
    return this.view?.stats() ?? { ...nothing, position: this.#context.walker.position.peek() };
  }

  #start(canvas: HTMLCanvasElement, targets: Target[], onTap: (id: string) => void): void {
    const { walker, saves } = this.#context;
    const view = new WorldView(canvas, PENDING_MAP, walker.position.value, saves.now.settings, {
      onChange: () => this.#readView(),
      onComposed: () => {
        this.frames.value = this.frames.peek() + 1;
      },
      onTap: ({ id }) => onTap(id),
      onBroken: (error) => this.#fallBackToMap(`${error.message}.`),
    });
    view.resting.followsStreets = true;
    this.view = view;
    this.graphics = view.graphics;
    view.movePlayer(walker.position.value, walker.heading.value);
    view.setMarkers(targets);
    view.start().catch((error) => {
      const isAbsent = error instanceof NoWebGpuError;
      this.#fallBackToMap(isAbsent ? error.message : `The 3D world could not start: ${messageOf(error)}.`);
    });
  }

  #fallBackToMap(cause: string): void {
    const { notices } = this.#context;
    this.view?.dispose();
    this.view = undefined;
    this.lacksWebGpu.value = this.isFlat.value = true;
    notices.pin('concessions');
    notices.pin('webgpu', `${cause} You can still play on this map.`);
  }

  #readView(): void {
    const { view } = this;
    if (!view) return;
    const { notices } = this.#context;
    const { status } = view;
    [this.orbit.value, this.metresPerPixel.value] = [view.orbit, view.metresPerPixel];
    if (JSON.stringify(status) === JSON.stringify(this.status.peek())) return;
    this.status.value = status;
    const { gaps, error, concessions } = status;
    notices.pin(
      'map',
      gaps.map &&
        'Streets and buildings are missing in places, since the map could not be loaded. They fill in when it can.',
    );
    notices.pin(
      'elevation',
      gaps.elevation &&
        'The hills are made up in places, since the elevation could not be loaded. They fill in when it can.',
    );
    notices.pin('error', view.renderer && error?.message);
    const costs = concessions.map((name) => CONCESSION_TEXTS[name]).join(' and ');
    notices.pin(
      'concessions',
      costs ? `This device’s graphics driver gets part of the world wrong, so ${costs}.` : undefined,
    );
  }

  #frame(player: LatLon, goal: Target | undefined): void {
    if (!goal) this.isFraming.value = false;
    if (!goal || !this.view) return;
    this.view.resting.leaveBearing();
    const away = distanceMetres(player, goal.position);
    const shown = Math.min(away, FRAMING.furthestGoalMetres);
    const [east, north] = metresBetween(player, goal.position).map(
      (metres) => (metres * 0.25 * shown) / Math.max(1, away),
    );
    const distance = Math.max(FRAMING.leastMetres, shown * FRAMING.distancePerMetre);
    this.view.orbit = {
      bearing: bearingDegrees(player, goal.position),
      pitch: Math.max(FRAMING.farPitch, (FRAMING.pitch * shown) / Math.max(1, away)),
      distanceMetres: distance,
      east,
      north,
    };
  }
}
