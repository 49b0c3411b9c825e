/** Puts the parts of the game together, and hands them to the screens. */
import { computed, effect, type ReadonlySignal, signal } from '@preact/signals';
import { createContext } from 'preact';
import { useContext, useMemo } from 'preact/hooks';
import { distanceMetres } from '../geo/position.ts';
import { BUNDLED_PLACES, DEFAULT_PLACE } from '../map/sources/places.ts';
import type { PlayContext, Target } from '../play/context.ts';
import type { Exploring } from '../play/explore/explore.ts';
import { Notices } from '../play/notices.ts';
import { Pocket } from '../play/pocket.ts';
import { Quests } from '../play/quests.ts';
import { Race } from '../play/race.ts';
import type { Save, Settings } from '../play/saves/format.ts';
import { Saves } from '../play/saves/saves.ts';
import { createCues } from '../play/sounds.ts';
import { Surroundings } from '../play/surroundings.ts';
import { type Config, Travel } from '../play/travel.ts';
import { units, unitsFor } from '../play/units.ts';
import { Walker } from '../play/walker.ts';
import { Scene } from './scene.ts';
import { Screens } from './screens.ts';

export interface App extends PlayContext {
  /** The address of the server for playing together, if the host has named one. */
  server: string | undefined;
  quests: Quests;
  race: Race;
  pocket: Pocket;
  surroundings: Surroundings;
  scene: Scene;
  /** Absent until it has been loaded, which `explore` hastens. */
  exploring: ReadonlySignal<Exploring | undefined>;
  explore(): Promise<Exploring>;
  screens: Screens;
  /** The goals of a race, or else the items of the quest. */
  targets: ReadonlySignal<Target[]>;
  /** The one of them to go to next, or the next point of the daily walk. */
  nearest: ReadonlySignal<Target | undefined>;
}

/** Time for the sparks to be seen before a sheet covers them. */
const CELEBRATION_MS = 900;
/** The journal waits no longer than this for the world. */
const EXPLORING_MS = 15_000;

export async function createApp(canvas: HTMLCanvasElement, config: Config): Promise<App> {
  const notices = new Notices();
  const saves = new Saves(notices);
  await saves.load();
  const walker = new Walker(config.place?.start ?? BUNDLED_PLACES.get(DEFAULT_PLACE)?.start ?? { lat: 0, lon: 0 });
  const travel = new Travel(config, saves, walker, notices);
  const screens = new Screens();
  const settings = saves.watch('settings');
  settings.subscribe((now) => {
    units.value = unitsFor(now.units, navigator.language);
  });
  const context: PlayContext = {
    saves,
    notices,
    walker,
    travel,
    cue: createCues(settings),
    isOnFoot: computed(
      () =>
        !screens.isWelcoming.value &&
        !travel.isOpening.value &&
        !walker.isDriving.value &&
        (walker.isSimulated || walker.isReal.value),
    ),
    burst: (marker) => scene.view?.burst(marker),
  };
  const race = new Race(context, (id) => setTimeout(() => screens.show({ name: 'results', id }), CELEBRATION_MS));
  const quests = new Quests(
    context,
    computed(() => !race.isOn.value),
    () => setTimeout(() => screens.show({ name: 'quest' }), CELEBRATION_MS),
  );
  const targets = computed((): Target[] => (race.isOn.value ? race.targets.value : quests.items.value));
  const nearestItem = computed(() => {
    const away = ({ position }: Target): number => distanceMetres(walker.position.value, position);
    return quests.items.value.toSorted((a, b) => away(a) - away(b)).at(0);
  });
  const exploring = signal<Exploring | undefined>(undefined);
  const explore = async (): Promise<Exploring> => {
    const { startExploring } = await import('../play/explore/explore.ts');
    exploring.value ??= startExploring(context, () => race.isOn.peek() || screens.show({ name: 'walk' }));
    return exploring.value;
  };
  const daily = computed(() => (race.isOn.value ? undefined : exploring.value?.daily));
  const nearest = computed(() => race.nearest.value ?? daily.value?.target.value ?? nearestItem.value);
  const pocket = new Pocket(context, nearest);
  const subjects = {
    targets,
    nearest: race.nearest,
    ghost: race.ghost,
    route: computed(() => daily.value?.marks.value),
    isCovered: pocket.isOn,
    onTap: (id: string) => quests.tap(id),
  };
  const scene = new Scene(canvas, context, subjects);
  effect(() => {
    const isDue = scene.state.value !== 'loading' || scene.isFlat.value || saves.now.walk;
    // Offline before its code has been stored, the next tap that needs it says so.
    const timer = setTimeout(() => explore().catch(() => {}), isDue ? 0 : EXPLORING_MS);
    return () => clearTimeout(timer);
  });
  return {
    ...context,
    server:
      config.server === undefined ? undefined : new URL(`${config.server}/`, location.href).href.replace(/\/+$/, ''),
    quests,
    race,
    pocket,
    surroundings: new Surroundings(context),
    scene,
    exploring,
    explore,
    screens,
    targets,
    nearest,
  };
}

export const AppContext = createContext<App | undefined>(undefined);

export function useApp(): App {
  return useContext(AppContext) as App;
}

export function useSaved<Name extends keyof Save>(name: Name): Save[Name] {
  const { saves } = useApp();
  return useMemo(() => saves.watch(name), [saves, name]).value;
}

export function changeSettings(saves: Saves, changes: Partial<Settings>): void {
  saves.change({ settings: { ...saves.now.settings, ...changes } });
}
