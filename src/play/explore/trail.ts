/** Notes the ground that the player walks, and saves it now and then. */
import { computed, effect, type ReadonlySignal, untracked } from '@preact/signals';
import { joinTrodden, type StoredGround, Trodden } from '../../game/explore/trodden.ts';
import { stationsAlong } from '../../geo/line.ts';
import { distanceMetres, type LatLon } from '../../geo/position.ts';
import type { PlayContext } from '../context.ts';
import { JUMP_METRES } from '../sensors/fixes.ts';

const STEP_METRES = 4;
const SAVE_AFTER_MS = 5000;

export class Trail {
  /** Of real walks or of simulated ones, as the player moves now. */
  readonly ground: ReadonlySignal<StoredGround>;
  readonly #context: PlayContext;
  #unsaved = { real: new Trodden(), simulated: new Trodden() };
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(context: PlayContext) {
    const { saves, walker, isOnFoot } = context;
    const kind = computed(() => (walker.isSimulated ? 'simulated' : 'real'));
    const saved = saves.watch('trodden');
    this.#context = context;
    this.ground = computed(() => saved.value[kind.value]);
    let last: LatLon | undefined;
    effect(() => {
      const at = walker.position.value;
      // A coarse position may lie in the next street.
      if (!isOnFoot.value || walker.source.value === 'coarse') last = undefined;
      else if (!last || distanceMetres(last, at) > JUMP_METRES) last = at;
      else if (distanceMetres(last, at) >= STEP_METRES) {
        const step = [last, at];
        untracked(() => this.#tread(this.#unsaved[kind.value], step));
        last = at;
      }
    });
    document.addEventListener('visibilitychange', () => this.save());
  }

  save(): void {
    const { saves } = this.#context;
    if (this.#timer === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const [{ real, simulated }, known] = [this.#unsaved, saves.now.trodden];
    this.#unsaved = { real: new Trodden(), simulated: new Trodden() };
    const trodden = {
      real: joinTrodden(known.real, real.stored),
      simulated: joinTrodden(known.simulated, simulated.stored),
    };
    if (JSON.stringify(trodden) !== JSON.stringify(known)) saves.change({ trodden });
  }

  #tread(ground: Trodden, step: LatLon[]): void {
    for (const { position } of stationsAlong(step, STEP_METRES)) ground.tread(position);
    ground.tread(step[1]);
    this.#timer ??= setTimeout(() => this.save(), SAVE_AFTER_MS);
  }
}
