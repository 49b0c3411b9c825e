/** The daily walk: asks for a loop, and follows the player round it. Nothing is counted from day to day, so nothing is lost by resting. */
import { computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { progressAlong } from '../../game/explore/progress.ts';
import type { Mark } from '../../game/hazards.ts';
import { stationsAlong } from '../../geo/line.ts';
import { distanceMetres, type LatLon, moved, RADIANS_PER_DEGREE } from '../../geo/position.ts';
import { daylightAt } from '../../render/daylight.ts';
import { ROUTE_SPACING_METRES, RouteMarks } from '../../view/route-marks.ts';
import type { MapWorker } from '../../worker/map-worker.ts';
import type { PlayContext, Target } from '../context.ts';
import type { Walk } from '../saves/format.ts';
import { inUnits } from '../units.ts';
import type { Trail } from './trail.ts';

/** A stroll, with its waits at crossings. */
export const METRES_PER_MINUTE = 75;
export const WALK_COLOUR = '#8a2be2';
export const DARK_TEXT =
  'It is dark, and the map does not tell which ways are lit. Take care, or walk by day: you will miss nothing.';
const DAY_MS = 86_400_000;
/** A walk that was left this long ago is forgotten. */
const KEPT_MS = 12 * 3_600_000;
/** In metres along the route: where the arrow points, how much is drawn, the steps of that and of saving, and the finish. */
const AHEAD = { target: 25, drawn: 400, step: 20, finish: 20 };
const WARNING_METRES = 35;

export class DailyWalk {
  readonly walk: ReadonlySignal<Walk | undefined>;
  /** A loop has been asked for. It waits for the player's position and the map. */
  readonly wanted = signal<{ seed: number } | undefined>(undefined);
  /** The one that has just been walked to its end. */
  readonly finished = signal<Walk | undefined>(undefined);
  readonly doneMetres = signal(0);
  readonly isOnRoute = signal(true);
  /** In a street they lie on the kerb, so that no arrow leads along the carriageway. */
  readonly stations = computed(() =>
    stationsAlong(this.#route.value ?? [], ROUTE_SPACING_METRES).map((station) => {
      const aside = this.walk.peek()?.kerbs[station.after] ?? 0;
      const angle = station.bearing * RADIANS_PER_DEGREE;
      return { ...station, position: moved(station.position, aside * Math.cos(angle), -aside * Math.sin(angle)) };
    }),
  );
  /** The part of the route that is still to walk. */
  readonly rest = computed(() => {
    const station = this.stations.value[this.#lastStep.value / ROUTE_SPACING_METRES];
    return station ? [station.position, ...(this.#route.value ?? []).slice(station.after + 1)] : [];
  });
  /** A little further on, or where the player left the route. */
  readonly target = computed((): Target | undefined => {
    const [stations, isOnRoute] = [this.stations.value, this.isOnRoute.value];
    const metres = this.doneMetres.value + (isOnRoute ? AHEAD.target : 0);
    const station = stations[Math.round(metres / ROUTE_SPACING_METRES)] ?? stations.at(-1);
    const label = isOnRoute ? '' : 'the route';
    return station && { id: 'walk', position: station.position, shape: 'pointer', colour: WALK_COLOUR, label };
  });
  readonly marks = computed(() => {
    const from = this.#lastStep.value;
    const ahead = this.stations.value.filter(({ metres }) => metres >= from && metres < from + AHEAD.drawn);
    return ahead.length > 0 ? new RouteMarks(ahead, WALK_COLOUR) : undefined;
  });
  /** What the player is coming up to. */
  readonly hazard = computed((): Mark | undefined => {
    const ahead = this.isOnRoute.value && this.target.value?.position;
    const isNear = ({ position, metres = 0 }: Mark): boolean =>
      Boolean(ahead) && distanceMetres(ahead as LatLon, position) < WARNING_METRES + metres / 2;
    return this.walk.value?.hazards.marks.find(isNear);
  });
  readonly #route = computed(() => this.walk.value?.route);
  readonly #lastStep = computed(() => AHEAD.step * Math.floor(this.doneMetres.value / AHEAD.step));
  readonly #context: PlayContext;
  readonly #trail: Trail;
  #lastOnRouteAt: number;

  constructor(context: PlayContext, trail: Trail, onFinished: () => void) {
    const { saves, walker, travel, isOnFoot } = context;
    [this.#context, this.#trail, this.walk] = [context, trail, saves.watch('walk')];
    if (Date.now() - (saves.now.walk?.startedAt ?? Infinity) > KEPT_MS) this.end();
    this.#lastOnRouteAt = saves.now.walk?.startedAt ?? 0;
    effect(() => {
      if (this.#route.value) this.doneMetres.value = this.walk.peek()?.doneMetres ?? 0;
    });
    const canAsk = computed(() => !travel.isOpening.value && (walker.isSimulated || walker.isReal.value));
    effect(() => {
      const [wanted, map] = [this.wanted.value, travel.place.value?.mapWorker];
      if (!wanted || !map || !canAsk.value) return;
      const asking = new AbortController();
      untracked(() => void this.#ask(map, wanted.seed, asking.signal));
      return () => asking.abort();
    });
    effect(() => {
      const at = walker.position.value;
      if (this.#route.value && isOnFoot.value) untracked(() => this.#follow(at, onFinished));
    });
  }

  /** Today's, unless told. */
  start(seed = Math.floor((Date.now() - 60_000 * new Date().getTimezoneOffset()) / DAY_MS)): void {
    this.finished.value = undefined;
    this.wanted.value = { seed };
  }

  end(): void {
    this.wanted.value = undefined;
    this.#context.saves.change({ walk: undefined });
  }

  get isDark(): boolean {
    const { walker } = this.#context;
    return !walker.isSimulated && daylightAt(new Date(), walker.position.peek()).part === 'night';
  }

  async #ask(map: MapWorker, seed: number, signal: AbortSignal): Promise<void> {
    const { saves, walker, notices } = this.#context;
    const { walkMinutes, stepFree } = saves.now.settings;
    this.#trail.save();
    const request = {
      at: walker.position.peek(),
      metres: walkMinutes * METRES_PER_MINUTE,
      seed,
      stepFree,
      trodden: this.#trail.ground.peek(),
    };
    await notices.attempt(async () => {
      const loop = await map.ask('loop', [request], signal);
      this.#lastOnRouteAt = Date.now();
      saves.change({ walk: { ...loop, seed, startedAt: Date.now(), doneMetres: 0 } });
      const warnings = [...(this.isDark ? [DARK_TEXT] : []), ...loop.notes.map(inUnits)];
      if (warnings.length > 0) notices.say(warnings.join(' '));
    });
    if (!signal.aborted) this.wanted.value = undefined;
  }

  #follow(at: LatLon, onFinished: () => void): void {
    const { saves, cue } = this.#context;
    const walk = this.walk.peek() as Walk;
    const metres = progressAlong(
      this.stations.peek(),
      this.doneMetres.peek(),
      at,
      (Date.now() - this.#lastOnRouteAt) / 1000,
    );
    this.isOnRoute.value = metres !== undefined;
    if (metres === undefined) return;
    this.#lastOnRouteAt = Date.now();
    this.doneMetres.value = metres;
    if (metres >= walk.metres - AHEAD.finish) {
      this.finished.value = walk;
      this.end();
      this.#trail.save();
      cue('triumph');
      onFinished();
    } else if (metres - walk.doneMetres >= AHEAD.step) saves.change({ walk: { ...walk, doneMetres: metres } });
  }
}
