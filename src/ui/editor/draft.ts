/** A course while it is edited. Every change to its layout is measured again in the worker, and each can be undone. */
import { computed, signal } from '@preact/signals';
import type { CourseRequest } from '../../game/course/brief.ts';
import { checkAreas } from '../../game/files/areas.ts';
import {
  type CourseKind,
  chained,
  type Game,
  GOAL_COUNT,
  type Goal,
  kindOf,
  leastGoalsOf,
  type Plan,
  pickGoals,
  SCORE,
  stopsOf,
} from '../../game/game.ts';
import { type Box, boxOfPositions, type LatLon, roundedPosition, toCoordinate } from '../../geo/position.ts';
import { limitsOf } from '../../walk/limits.ts';
import type { MapWorker } from '../../worker/map-worker.ts';

interface State {
  plan: Plan;
  /** With one goal or none, the plan does not tell. */
  kind: CourseKind;
  /** With its goals in the plan's order. Absent while they are too few, or being measured. */
  measured?: Game;
  notes: string[];
}

/** What of a goal changes no walk. */
type Texts = Partial<Pick<Goal, 'name' | 'role' | 'wants' | 'points'>>;

const MOST_UNDOS = 100;
const SCORE_MINUTES = 30;

function planOf({ title, description, goals, ends, score, stepFree, avoidAreas }: Plan): Plan {
  return { title, description, goals, ends, score, stepFree, avoidAreas };
}

export class Draft {
  readonly #state = signal<State>({ plan: { title: '', goals: [] }, kind: 'free', notes: [] });
  readonly #past = signal<State[]>([]);
  readonly canUndo = computed(() => this.#past.value.length > 0);
  readonly isBusy = signal(false);
  /** The corners of an area to avoid, while it is being drawn. */
  readonly corners = signal<LatLon[] | undefined>(undefined);
  /** What the map should show. */
  readonly fit = signal<Box | undefined>(undefined);
  /** What the next tap on the map places, if not a plain goal: a photo without a position, the start or the finish. */
  readonly awaited = signal<Pick<Goal, 'name' | 'photo'> | 'start' | 'finish' | undefined>(undefined);
  readonly #mapWorker: Pick<MapWorker, 'ask'>;
  #hasOwnTitle: boolean;
  /** Typing on in one field is one change. */
  #lastField: string | undefined;
  #work = new AbortController();

  constructor(mapWorker: Pick<MapWorker, 'ask'>, plan: Plan, measured?: Game) {
    this.#mapWorker = mapWorker;
    this.#hasOwnTitle = plan.title !== '';
    this.#state.value = { plan: planOf(plan), kind: kindOf(plan), measured, notes: [] };
    this.showAll();
  }

  get plan(): Plan {
    return this.#state.value.plan;
  }

  get kind(): CourseKind {
    return this.#state.value.kind;
  }

  get notes(): string[] {
    return this.#state.value.notes;
  }

  /** With the texts as they are now. */
  get game(): Game | undefined {
    const { measured, plan } = this.#state.value;
    return measured && { ...measured, title: plan.title.trim(), goals: plan.goals, score: plan.score };
  }

  showAll(): void {
    const { plan, measured } = this.#state.peek();
    if (plan.goals.length > 0) this.fit.value = boxOfPositions(measured?.route ?? stopsOf(plan));
  }

  retitle(title: string): void {
    this.#hasOwnTitle = title !== '';
    this.#write('title', { title });
  }

  setScore(changes: Partial<Plan['score']>): void {
    const { score } = this.plan;
    this.#write(`score ${Object.keys(changes ?? {})}`, { score: score && { ...score, ...changes } });
  }

  describe(index: number, texts: Texts): void {
    const { goals } = this.plan;
    this.#write(`${index} ${Object.keys(texts)}`, { goals: goals.with(index, { ...goals[index], ...texts }) });
  }

  add(goal: Goal): Promise<void> {
    if (this.plan.goals.length >= GOAL_COUNT.most) throw new Error(`A course has at most ${GOAL_COUNT.most} goals`);
    return this.change({ goals: [...this.plan.goals, goal] });
  }

  /** A goal that is moved by hand is no longer the mapped place that it was. */
  move(index: number, position: LatLon): Promise<void> {
    const { goals } = this.plan;
    return this.change({ goals: goals.with(index, { ...goals[index], position, accuracy: 'exact', kind: undefined }) });
  }

  remove(index: number): Promise<void> {
    const { goals } = this.plan;
    return this.change({
      goals: pickGoals(
        goals,
        [...goals.keys()].filter((i) => i !== index),
      ),
    });
  }

  /** In a fixed order. */
  swapWithNext(index: number): Promise<void> {
    const { goals } = this.plan;
    return this.change({ goals: goals.toSpliced(index, 2, goals[index + 1], goals[index]) });
  }

  setAfter(index: number, after: number[]): Promise<void> {
    const { goals } = this.plan;
    return this.change({ goals: goals.with(index, { ...goals[index], after }) });
  }

  setKind(kind: CourseKind): Promise<void> {
    const goals = this.kind === 'fixed' ? this.plan.goals.map(({ after: _, ...goal }) => goal) : this.plan.goals;
    return this.change(
      { goals, score: kind === 'score' ? { minutes: SCORE_MINUTES, penalty: SCORE.penalty } : undefined },
      kind,
    );
  }

  /** Ends the drawing of an area. */
  closeArea(): Promise<void> {
    const corners = (this.corners.value ?? []).map((corner) => toCoordinate(roundedPosition(corner)));
    if (corners.length < 3) throw new Error('An area needs at least three corners. Tap the map at each.');
    this.corners.value = undefined;
    return this.change({ avoidAreas: checkAreas([...(this.plan.avoidAreas ?? []), [[...corners, corners[0]]]]) });
  }

  change(changes: Partial<Plan>, kind = this.kind): Promise<void> {
    const plan = { ...this.plan, ...changes };
    this.#push({ plan: kind === 'fixed' ? { ...plan, goals: chained(plan.goals) } : plan, kind, notes: [] });
    return this.measure();
  }

  async undo(): Promise<void> {
    const last = this.#past.value.at(-1);
    if (!last) return;
    this.#past.value = this.#past.value.slice(0, -1);
    this.#state.value = last;
    this.#lastField = undefined;
    await this.measure();
  }

  /** Unless it is measured already. */
  measure(): Promise<void> {
    return this.#run(async (stopped) => {
      const { plan, measured } = this.#state.peek();
      if (measured || plan.goals.length < leastGoalsOf(plan)) return;
      const { game, order, notes } = await this.#mapWorker.ask('arrange', [plan], stopped);
      const now = this.#state.peek();
      const goals = game.goals.map((goal, i) => {
        const { name, role, wants, points = goal.points } = now.plan.goals[order[i]];
        return { ...goal, name, role, wants, points: game.score && points };
      });
      this.#state.value = { ...now, plan: { ...now.plan, goals }, measured: game, notes };
    });
  }

  /** Of the draft's kind, and from its start if it has one. */
  generate(request: CourseRequest): Promise<void> {
    return this.#run(async (stopped) => {
      const { ends, score, ...plan } = this.plan;
      const shape = { at: ends?.start ?? request.at, loop: ends !== undefined, scoreMinutes: score?.minutes };
      const order = this.kind === 'fixed' ? 'fixed' : 'free';
      const { game, notes } = await this.#mapWorker.ask(
        'course',
        [{ ...request, ...shape, order, ...limitsOf(plan) }],
        stopped,
      );
      const title = this.#hasOwnTitle ? this.plan.title : game.title;
      const measured = { ...game, description: plan.description };
      this.#push({ plan: planOf({ ...measured, title, score: this.plan.score }), kind: this.kind, measured, notes });
      this.showAll();
    });
  }

  stop(): void {
    this.#work.abort();
  }

  #push(state: State): void {
    this.#past.value = [...this.#past.value.slice(1 - MOST_UNDOS), this.#state.value];
    this.#state.value = state;
    this.#lastField = undefined;
  }

  #write(field: string, changes: Partial<Plan>): void {
    const state = { ...this.#state.value, plan: { ...this.plan, ...changes } };
    if (field === this.#lastField) this.#state.value = state;
    else this.#push(state);
    this.#lastField = field;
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
