/** What the app has to tell the player: passing remarks, and notices that stay until their cause is gone. */
import { signal } from '@preact/signals';
import { messageOf } from '../map/files/bytes.ts';

export interface Notice {
  key: string;
  text: string;
  action?: { label: string; run(): void };
}

const READING_MS = { least: 3000, perCharacter: 55 };

export class Notices {
  readonly shown = signal<Notice[]>([]);
  /** By key, so that a notice that the player has closed does not come back unchanged. */
  readonly #texts = new Map<string, string>();
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Without a text, it takes the notice down. */
  pin(key: string, text?: string, action?: Notice['action']): void {
    if (this.#texts.get(key) === text) return;
    this.close(key);
    if (text === undefined) this.#texts.delete(key);
    else {
      this.#texts.set(key, text);
      this.shown.value = [...this.shown.peek(), { key, text, action }];
    }
  }

  close(key: string): void {
    this.shown.value = this.shown.peek().filter((notice) => notice.key !== key);
  }

  say(text: string): void {
    this.pin('remark');
    this.pin('remark', text);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.pin('remark'), READING_MS.least + READING_MS.perCharacter * text.length);
  }

  /** Runs something that the player asked for, and tells them why if it fails. */
  async attempt(work: () => unknown): Promise<boolean> {
    this.pin('failure');
    try {
      await work();
      return true;
    } catch (error) {
      if (!(error instanceof DOMException && error.name === 'AbortError')) this.pin('failure', messageOf(error));
      return false;
    }
  }
}
