/** Which sheets are open. Back closes the top one. */
import { computed, signal } from '@preact/signals';
import type { Game, Plan } from '../game/game.ts';
import type { Result, RunKey } from '../game/runs/results.ts';

export type Screen =
  | { name: 'quest' | 'places' | 'menu' | 'sources' | 'credits' | 'courses' | 'goals' | 'link' | 'install' }
  | { name: 'walk' | 'journal' | 'together' | 'account' | 'reports' }
  | { name: 'join'; code?: string }
  | { name: 'report'; kind: 'course' | 'player'; id: string; subject: string }
  | { name: 'course' | 'handIn' | 'event' | 'live'; id: string }
  /** Of the player's last run, unless told. */
  | { name: 'results'; id: string; run?: RunKey }
  | { name: 'choice'; title: string; options: { label: string; choose(): unknown }[] }
  | { name: 'share'; game: Game; result?: Result }
  | { name: 'editor'; id?: string; plan?: Plan; generates?: boolean }
  | { name: 'transposition' | 'print' | 'newEvent'; game: Game };

export type ScreenOf<Name extends Screen['name']> = Screen & { name: Name };

export class Screens {
  readonly stack = signal<Screen[]>([]);
  readonly top = computed(() => this.stack.value.at(-1));
  readonly isWelcoming = signal(false);

  constructor() {
    addEventListener('popstate', () => this.back());
  }

  /** Over what is open. */
  open(screen: Screen): void {
    this.#set([...this.stack.peek(), screen]);
  }

  /** Instead of what is open. With no screens, it returns to the world. */
  show(...screens: Screen[]): void {
    this.#set(screens);
  }

  back(): void {
    this.#set(this.stack.peek().slice(0, -1));
  }

  /** One spare entry in the browser's history stands for all sheets, so that Back finds something to undo. */
  #set(stack: Screen[]): void {
    this.stack.value = stack;
    if (stack.length > 0 && !history.state?.isSpare) history.pushState({ isSpare: true }, '');
  }
}
