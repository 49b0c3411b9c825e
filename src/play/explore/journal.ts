/** Keeps the journal: notes the biomes, plants, animals and landmarks that the player comes near. */
import { effect, signal, untracked } from '@preact/signals';
import { type Entries, joinEntries, landmarkKey } from '../../game/explore/journal.ts';
import { distanceMetres, type LatLon } from '../../geo/position.ts';
import { daylightAt, timeShown } from '../../render/daylight.ts';
import type { MapWorker } from '../../worker/map-worker.ts';
import type { PlayContext } from '../context.ts';

const STEP_METRES = 8;
const NEWS_MS = 4000;
/** Of several finds at once, the first of these kinds is named. */
const BY_INTEREST = ['landmark', 'animal', 'biome', 'plant'];

export class Journal {
  /** The keys that have been added since the journal was last read. */
  readonly unread = signal<string[]>([]);
  /** The name of what has just been met. */
  readonly news = signal<string | undefined>(undefined);
  readonly #context: PlayContext;
  #last: { map: MapWorker; at: LatLon } | undefined;
  #isLooking = signal(false);
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(context: PlayContext) {
    const { travel, walker, isOnFoot } = context;
    this.#context = context;
    effect(() => {
      const [map, at] = [travel.place.value?.mapWorker, walker.position.value];
      if (!map || !isOnFoot.value || this.#isLooking.value) return;
      if (this.#last?.map === map && distanceMetres(this.#last.at, at) < STEP_METRES) return;
      this.#last = { map, at };
      untracked(() => void this.#look(map, at));
    });
  }

  async #look(map: MapWorker, at: LatLon): Promise<void> {
    const { saves, walker } = this.#context;
    const { settings } = saves.now;
    const entry = { at: Date.now(), isSimulated: walker.isSimulated };
    this.#isLooking.value = true;
    // Where the map fails, the next step asks again.
    const seen = await map
      .ask('sightings', [at, settings, daylightAt(timeShown(settings, at), at).part])
      .catch(() => undefined);
    this.#note(
      Object.fromEntries([
        ...(seen?.keys ?? []).map((key) => [key, entry]),
        ...(seen?.landmarks ?? []).map((place) => [landmarkKey(place), { ...entry, place }]),
      ]),
    );
    this.#isLooking.value = false;
  }

  #note(met: Entries): void {
    const { saves } = this.#context;
    const known = saves.now.journal;
    const joined = joinEntries(known, met);
    const fresh = Object.keys(met).filter((key) => joined[key] !== known[key]);
    if (fresh.length === 0) return;
    saves.change({ journal: joined });
    const rankOf = (key: string): number => BY_INTEREST.indexOf(key.split(':')[0]);
    const [best] = fresh.toSorted((a, b) => rankOf(a) - rankOf(b));
    this.unread.value = [...new Set([...this.unread.peek(), ...fresh])];
    this.news.value = met[best].place?.name ?? best.split(':')[1];
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.news.value = undefined;
    }, NEWS_MS);
  }
}
