/** Keeps a player's courses, results, quest progress and journal on the server, and merges in what their other devices have put there. */
import { withoutPhotos } from '../game/game.ts';
import { fromRecords, type Save, toRecords } from '../play/saves/format.ts';
import { merged } from '../play/saves/merge.ts';
import type { Saves } from '../play/saves/saves.ts';
import { type Api, ApiError } from './api.ts';

/** Under the server's limit, with room for the text's escapes. */
const MOST_BYTES = 3_000_000;
const TRIES = 4;

/** No track, whereabouts, walked way or landmark, and none of the spots where items were picked up. Photos go along while there is room. */
export function sharedText({ player, quest, courses, journal: entries }: Save): string {
  const journal = Object.fromEntries(Object.entries(entries).filter(([, { place }]) => !place));
  const bare = courses.map((course) => ({
    ...course,
    results: course.results.map((result) => ({ ...result, track: undefined })),
  }));
  const textOf = (kept: Save['courses']): string =>
    JSON.stringify(toRecords({ player, quest: { ...quest, taken: [] }, courses: kept, journal } as unknown as Save));
  const whole = textOf(bare);
  return whole.length <= MOST_BYTES
    ? whole
    : textOf(bare.map((course) => ({ ...course, game: { ...withoutPhotos(course.game), route: undefined } })));
}

export function withShared(here: Save, text: string): Partial<Save> {
  const { save, damaged } = fromRecords(JSON.parse(text));
  if (damaged.length > 0)
    throw new Error('Another device has saved something that this version cannot read. Update the app.');
  const { player, courses, quest, journal } = merged(here, save);
  return { player, courses, journal, quest: { ...quest, taken: here.quest.taken } };
}

export class Sync {
  readonly #api: Api;
  readonly #saves: Saves;
  /** What the server is known to hold. */
  #stored: string | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(api: Api, saves: Saves) {
    this.#api = api;
    this.#saves = saves;
  }

  /** With `looksFirst`, it also fetches when nothing has changed here. */
  run(looksFirst: boolean): Promise<void> {
    const done = this.#queue.then(() => this.#exchange(looksFirst));
    this.#queue = done.catch(() => {});
    return done;
  }

  async #exchange(looksFirst: boolean): Promise<void> {
    const id = this.#saves.now.account?.id;
    const versionNow = (): number | undefined =>
      this.#saves.now.account?.id === id ? this.#saves.now.account?.saveVersion : undefined;
    const note = (saveVersion: number, changes: Partial<Save> = {}): void => {
      const { account } = this.#saves.now;
      if (account && account.id === id) this.#saves.change({ ...changes, account: { ...account, saveVersion } });
    };
    for (let tries = 1; versionNow() !== undefined; tries++) {
      if (looksFirst || tries > 1) {
        const { version, save } = await this.#api.get<{ version: number; save?: string }>('/players/me/save');
        this.#stored = save;
        // A version that this device has seen is not merged again, so that a course deleted here stays deleted.
        if (version !== versionNow()) note(version, save ? withShared(this.#saves.now, save) : {});
      }
      const save = sharedText(this.#saves.now);
      if (save === this.#stored) return;
      try {
        note(
          (await this.#api.ask<{ version: number }>('PUT', '/players/me/save', { version: versionNow(), save }))
            .version,
        );
        this.#stored = save;
        return;
      } catch (error) {
        if (!(error instanceof ApiError && error.status === 409 && tries < TRIES)) throw error;
      }
    }
  }
}
