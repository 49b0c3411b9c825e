/** A course while it is edited. Every change to its goals is measured again in the worker. */
import { batch, signal } from '@preact/signals';
import type { CourseRequest } from '../../game/course/generate.ts';
import { checkAreas } from '../../game/files/areas.ts';
import { type Game, GOAL_COUNT, type Goal, pickGoals } from '../../game/game.ts';
import { type Box, boxOfPositions, type LatLon, roundedPosition, toCoordinate } from '../../geo/position.ts';
import { type Limits, limitsOf } from '../../walk/limits.ts';
import type { MapWorker } from '../../worker/map-worker.ts';

export class Draft {
  readonly title = signal('');
  readonly goals = signal<Goal[]>([]);
  /** The goals as last measured, in the same order. Absent while they are too few, or being measured. */
  readonly measured = signal<Game | undefined>(undefined);
  readonly notes = signal<string[]>([]);
  readonly isBusy = signal(false);
  readonly limits = signal<Limits>({});
  /** The corners of an area to avoid, while it is being drawn. */
  readonly corners = signal<LatLon[] | undefined>(undefined);
  /** What the map should show. */
  readonly fit = signal<Box | undefined>(undefined);
  /** A photo without a position, which waits for a tap on the map. */
  readonly loosePhoto = signal<Pick<Goal, 'name' | 'photo'> | undefined>(undefined);
  readonly #mapWorker: MapWorker;
  readonly #description: string | undefined;
  #hasOwnTitle: boolean;
  #work = new AbortController();

  constructor(
    mapWorker: MapWorker,
    { title = '', description, goals = [], ...limits }: Partial<Game>,
    measured?: Game,
  ) {
    [this.#mapWorker, this.#description, this.#hasOwnTitle] = [mapWorker, description, title !== ''];
    [this.title.value, this.goals.value, this.measured.value] = [title, goals, measured];
    this.limits.value = limitsOf(limits);
    this.showAll();
  }

  /** With the names as they are now. */
  get game(): Game | undefined {
    const measured = this.measured.value;
    return measured && { ...measured, title: this.title.value.trim(), goals: this.goals.value };
  }

  showAll(): void {
    const goals = this.goals.peek();
    if (goals.length > 0)
      this.fit.value = boxOfPositions(this.measured.peek()?.route ?? goals.map((goal) => goal.position));
  }

  retitle(title: string): void {
    [this.title.value, this.#hasOwnTitle] = [title, title !== ''];
  }

  rename(index: number, name: string): void {
    this.goals.value = this.goals.value.with(index, { ...this.goals.value[index], name });
  }

  add(goal: Goal): Promise<void> {
    if (this.goals.value.length >= GOAL_COUNT.most) throw new Error(`A course has at most ${GOAL_COUNT.most} goals`);
    return this.measure([...this.goals.value, goal]);
  }

  /** A goal that is moved by hand is no longer the mapped place that it was. */
  move(index: number, position: Goal['position']): Promise<void> {
    return this.measure(
      this.goals.value.with(index, { ...this.goals.value[index], position, accuracy: 'exact', kind: undefined }),
    );
  }

  remove(index: number): Promise<void> {
    return this.measure(
      pickGoals(
        this.goals.value,
        [...this.goals.value.keys()].filter((i) => i !== index),
      ),
    );
  }

  limit(changes: Limits): Promise<void> {
    this.limits.value = limitsOf({ ...this.limits.value, ...changes });
    return this.measure(this.goals.value);
  }

  /** Ends the drawing of an area. */
  closeArea(): Promise<void> {
    const corners = (this.corners.value ?? []).map((corner) => toCoordinate(roundedPosition(corner)));
    if (corners.length < 3) throw new Error('An area needs at least three corners. Tap the map at each.');
    this.corners.value = undefined;
    return this.limit({
      avoidAreas: checkAreas([...(this.limits.value.avoidAreas ?? []), [[...corners, corners[0]]]]),
    });
  }

  async measure(goals: Goal[]): Promise<void> {
    [this.goals.value, this.measured.value, this.notes.value] = [goals, undefined, []];
    await this.#run(async (stopped) => {
      if (goals.length < GOAL_COUNT.least) return;
      const { game, order, notes } = await this.#mapWorker.ask(
        'arrange',
        [goals, { title: '', description: this.#description }, this.limits.peek()],
        stopped,
      );
      this.#take(
        game,
        game.goals.map((goal, i) => ({ ...goal, name: this.goals.value[order[i]].name })),
        notes,
      );
    });
  }

  async generate(request: CourseRequest): Promise<void> {
    await this.#run(async (stopped) => {
      const { game, notes } = await this.#mapWorker.ask('course', [{ ...request, ...this.limits.peek() }], stopped);
      if (!this.#hasOwnTitle) this.title.value = game.title;
      this.#take(game, game.goals, notes);
      this.showAll();
    });
  }

  stop(): void {
    this.#work.abort();
  }

  #take(game: Game, goals: Goal[], notes: string[]): void {
    batch(() => {
      [this.measured.value, this.goals.value, this.notes.value] = [game, goals, notes];
    });
  }

  /** Only the latest work counts. */
  async #run(work: (stopped: AbortSignal) => Promise<void>): Promise<void> {
    this.stop();
    this.#work = new AbortController();
    const stopped = this.#work.signal;
    this.isBusy.value = true;
    try {
      await work(stopped);
    } finally {
      if (!stopped.aborted) this.isBusy.value = false;
    }
  }
}
