/** Sends what is in the outbox, one letter after another, until the server has taken or refused each. */
import type { Notices } from '../play/notices.ts';
import type { Letter } from '../play/saves/format.ts';
import type { Saves } from '../play/saves/saves.ts';
import { type Api, ApiError } from './api.ts';

const RETRY_MS = { first: 1000, most: 15_000 };
const WAITING_TEXT = 'The server cannot be reached. Your run is kept, and is sent when it can be.';

export class Post {
  readonly #api: Api;
  readonly #saves: Saves;
  readonly #notices: Notices;
  #isSending = false;
  #failures = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(api: Api, saves: Saves, notices: Notices) {
    this.#api = api;
    this.#saves = saves;
    this.#notices = notices;
  }

  get next(): Letter | undefined {
    const { outbox, account } = this.#saves.now;
    return outbox?.find(({ playerId }) => playerId === account?.id);
  }

  async send(): Promise<void> {
    if (this.#isSending) return;
    this.#isSending = true;
    clearTimeout(this.#timer);
    for (let letter = this.next; letter && (await this.#delivers(letter)); letter = this.next) {
      const sent = letter;
      this.#saves.change({ outbox: this.#saves.now.outbox?.filter((other) => other !== sent) });
      this.#failures = 0;
    }
    this.#isSending = false;
    if (this.next)
      this.#timer = setTimeout(() => this.send(), Math.min(RETRY_MS.most, RETRY_MS.first * 2 ** this.#failures++));
    this.#notices.pin('outbox', this.#failures > 1 && this.next ? WAITING_TEXT : undefined);
  }

  /** Whether it is done with. One that was refused for its token waits for the player to sign in again. */
  async #delivers({ path, body }: Letter): Promise<boolean> {
    try {
      await this.#api.ask('PUT', path, body);
      return true;
    } catch (error) {
      if (!(error instanceof ApiError) || error.isPassing || error.status === 401) return false;
      this.#notices.pin('refused', `The server did not take your run. ${error.message} It is still on this device.`);
      return true;
    }
  }
}
