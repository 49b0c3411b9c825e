/** Plays the quests: finds spots for the items that are wanted, and lets the player pick them up. */
import { computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { type Quest, questAt } from '../game/quest/quests.ts';
import type { Spot, Spots } from '../game/quest/spots.ts';
import { distanceMetres, type LatLon } from '../geo/position.ts';
import { messageOf } from '../map/files/bytes.ts';
import { treasureOf } from '../world/biomes.ts';
import type { PlayContext, Target } from './context.ts';
import type { Save } from './saves/format.ts';
import { distanceText } from './units.ts';

export interface Item extends Target {
  objective: number;
  /** Its biome is nowhere within a walk, so it lies in another. */
  isAstray: boolean;
}

/** A phone's position is seldom better than this. */
const WALK_OVER_METRES = 10;
const SEARCH_AGAIN = { metres: 250, afterFailureMs: 10_000 };
const DRIVING_TEXT = 'You are moving faster than anyone walks, so nothing is picked up. Never play while you drive.';
const SHOWN_PER_OBJECTIVE = 3;
/** An emptied spot fills again after this many others have been. */
const SPOTS_REMEMBERED = 60;

/** For each objective that is not met, the items nearest on foot. */
export function itemsFor({ objectives }: Quest, { found, taken }: Save['quest'], spots: Spot[]): Item[] {
  const free = spots.filter((spot) => !taken.includes(spot.id));
  const spare = free.filter((spot) => !objectives.some(({ biome }) => biome === spot.biome));
  return objectives.flatMap(({ biome, count }, objective) => {
    if ((found[objective] ?? 0) >= count) return [];
    const own = free.filter((spot) => spot.biome === biome);
    const { one, colour, shape = 'gem' } = treasureOf(biome);
    const chosen =
      own.length > 0
        ? own
        : spare.filter(
            (_, i) => i % (3 * objectives.length) === 3 * objective + 2 || spare.length < 3 * objectives.length,
          );
    return chosen
      .slice(0, SHOWN_PER_OBJECTIVE)
      .map(({ id, position }) => ({ id, position, shape, colour, label: one, objective, isAstray: own.length === 0 }));
  });
}

export class Quests {
  readonly log: ReadonlySignal<Save['quest']>;
  readonly quest = computed(() => questAt(this.log.value.number));
  /** Absent until they have been looked for. */
  readonly spots = signal<Spots | undefined>(undefined);
  readonly items = computed(() =>
    this.#isOn.value ? itemsFor(this.quest.value, this.log.value, this.spots.value?.spots ?? []) : [],
  );
  readonly #isOn: ReadonlySignal<boolean>;
  readonly #context: PlayContext;
  readonly #onCompleted: () => void;
  #search: { at: LatLon; basis: unknown[]; stop: AbortController } | undefined;

  /** `isFree` says that nothing else, such as a race, has the player's attention. */
  constructor(context: PlayContext, isFree: ReadonlySignal<boolean>, onCompleted: () => void) {
    const { saves, walker, travel } = context;
    [this.#context, this.#onCompleted, this.log] = [context, onCompleted, saves.watch('quest')];
    this.#isOn = computed(() => isFree.value && this.log.value.stage === 'active');
    const settings = saves.watch('settings');
    effect(() => {
      if (this.#isOn.value)
        this.#lookAround(walker.position.value, [travel.place.value, settings.value.biomes, settings.value.stepFree]);
    });
    effect(() => {
      const item = this.items.value.find(
        ({ position }) => distanceMetres(position, walker.position.value) <= WALK_OVER_METRES,
      );
      if (item && !walker.isDriving.value) untracked(() => this.#pickUp(item));
    });
    effect(() => context.notices.pin('driving', this.#isOn.value && walker.isDriving.value ? DRIVING_TEXT : undefined));
  }

  accept(): void {
    this.#note({ stage: 'active' });
    // Asked now that there is something to lose.
    void navigator.storage?.persist?.();
  }

  next(): void {
    this.#note({ number: this.log.peek().number + 1, stage: 'offered', found: [] });
  }

  tap(id: string): void {
    const { walker, saves, notices } = this.#context;
    const item = this.items.peek().find((other) => other.id === id);
    if (!item || walker.isDriving.peek()) return;
    const [metres, { reachMetres }] = [distanceMetres(item.position, walker.position.peek()), saves.now.settings];
    if (metres <= reachMetres) this.#pickUp(item);
    else
      notices.say(
        `That ${item.label} is ${distanceText(Math.ceil(metres))} away. Get within ${distanceText(reachMetres)} to pick it up.`,
      );
  }

  #note(changes: Partial<Save['quest']>): void {
    this.#context.saves.change({ quest: { ...this.log.peek(), ...changes } });
  }

  #pickUp(item: Item): void {
    const { notices, cue, burst } = this.#context;
    const [{ objectives }, log] = [this.quest.peek(), this.log.peek()];
    const found = objectives.map((_, i) => (log.found[i] ?? 0) + Number(i === item.objective));
    const isDone = objectives.every(({ count }, i) => found[i] >= count);
    this.#note({ found, taken: [...log.taken, item.id].slice(-SPOTS_REMEMBERED), stage: isDone ? 'done' : 'active' });
    burst(item);
    cue(isDone ? 'triumph' : 'pickUp');
    if (isDone) this.#onCompleted();
    else notices.say(`Found: ${item.label}, ${found[item.objective]} of ${objectives[item.objective].count}!`);
  }

  #lookAround(at: LatLon, basis: unknown[]): void {
    const { travel, saves, notices, walker } = this.#context;
    const last = this.#search;
    const isSameWorld = last?.basis.every((part, i) => part === basis[i]);
    if (last && isSameWorld && distanceMetres(last.at, at) < SEARCH_AGAIN.metres) return;
    last?.stop.abort();
    if (!isSameWorld) this.spots.value = undefined;
    const search = { at, basis, stop: new AbortController() };
    this.#search = search;
    travel.place
      .peek()
      ?.mapWorker.ask(
        'spots',
        [at, saves.now.settings.biomes, { stepFree: saves.now.settings.stepFree }],
        search.stop.signal,
      )
      .then(
        (spots) => {
          this.spots.value = spots;
          notices.pin('spots');
        },
        (error) => {
          if (this.#search !== search) return;
          notices.pin(
            'spots',
            `Quest items need the map, which could not be loaded (${messageOf(error)}). Trying again.`,
          );
          setTimeout(() => {
            if (this.#search !== search) return;
            this.#search = undefined;
            this.#lookAround(walker.position.peek(), basis);
          }, SEARCH_AGAIN.afterFailureMs);
        },
      );
  }
}
