/** Runs a race on a course: which goals count, how far the player has come, and the result at the end. */
import { computed, effect, type ReadonlySignal, untracked } from '@preact/signals';
import { type Game, GOAL_REACH_METRES, labelOf } from '../game/game.ts';
import { distanceMetres, type LatLon, roundedPosition } from '../geo/position.ts';
import type { PlayContext, Target } from './context.ts';
import { type Run, withCourse } from './saves/format.ts';

/** A goal is `shut` until those that it must follow have been visited. Each state has a shape as well as a colour. */
const GOAL_LOOKS = {
  visited: { shape: 'tick', colour: '#2fbf5b' },
  nearest: { shape: 'pointer', colour: '#ffd21e' },
  open: { shape: 'flag', colour: '#ee3b30' },
  shut: { shape: 'gem', colour: '#9aa1ad' },
} as const;

export type GoalState = keyof typeof GOAL_LOOKS;

const TRACK_STEP_METRES = 5;
/** Beeps begin at this distance from the nearest goal, and quicken from the slowest to the fastest. */
const BEEPS = { fromMetres: 150, slowestMs: 2200, fastestMs: 220 };

export function goalStates({ goals }: Game, visited: number[], player: LatLon): GoalState[] {
  const isOpen = goals.map(
    (goal, i) => !visited.includes(i) && (goal.after ?? []).every((earlier) => visited.includes(earlier)),
  );
  const distances = goals.map((goal, i) => (isOpen[i] ? distanceMetres(player, goal.position) : Infinity));
  const nearest = distances.indexOf(Math.min(...distances));
  return goals.map((_, i) =>
    visited.includes(i) ? 'visited' : !isOpen[i] ? 'shut' : i === nearest ? 'nearest' : 'open',
  );
}

/** The same run, if nothing worth saving has happened. */
export function advanced(run: Run, game: Game, player: LatLon, isSimulated: boolean): Run {
  const nearest = goalStates(game, run.visited, player).indexOf('nearest');
  const isThere = nearest >= 0 && distanceMetres(player, game.goals[nearest].position) <= GOAL_REACH_METRES;
  const last = run.track.at(-1);
  const step = last ? distanceMetres(last, player) : 0;
  if (!isThere && last && step < TRACK_STEP_METRES) return run;
  return {
    ...run,
    visited: isThere ? [...run.visited, nearest] : run.visited,
    metres: run.metres + step,
    track: [...run.track, roundedPosition(player)],
    isSimulated: run.isSimulated || isSimulated,
  };
}

/** The pause after a beep; nothing when the goal is too far for beeps. */
export function beepPauseMs(metres: number): number | undefined {
  const share = Math.max(0, metres - GOAL_REACH_METRES) / (BEEPS.fromMetres - GOAL_REACH_METRES);
  return share > 1 ? undefined : BEEPS.fastestMs + share * (BEEPS.slowestMs - BEEPS.fastestMs);
}

export class Race {
  readonly run: ReadonlySignal<Run | undefined>;
  /** That of the run, also while it is left for later. */
  readonly game: ReadonlySignal<Game | undefined>;
  readonly isOn = computed(() => this.game.value !== undefined && !this.run.value?.isLeft);
  /** As text, so that it changes only when a state does. */
  readonly #states = computed(() => {
    const [game, run] = [this.game.value, this.run.value];
    return game && run && !run.isLeft ? goalStates(game, run.visited, this.#context.walker.position.value).join() : '';
  });
  readonly targets = computed(() =>
    (this.#states.value.split(',').filter(Boolean) as GoalState[]).flatMap(
      (state, i): (Target & { state: GoalState })[] => {
        const goal = this.game.value?.goals[i];
        return goal
          ? [{ id: `goal ${i}`, position: goal.position, label: labelOf(goal), state, ...GOAL_LOOKS[state] }]
          : [];
      },
    ),
  );
  readonly nearest = computed(() => this.targets.value.find((target) => target.state === 'nearest'));
  readonly #context: PlayContext;
  readonly #onFinished: (courseId: string) => void;

  constructor(context: PlayContext, onFinished: (courseId: string) => void) {
    const { saves, walker, cue } = context;
    const courses = saves.watch('courses');
    [this.#context, this.#onFinished, this.run] = [context, onFinished, saves.watch('run')];
    this.game = computed(() => courses.value.find((course) => course.id === this.run.value?.courseId)?.game);
    effect(() => {
      const [game, run, position] = [this.game.value, this.run.value, walker.position.value];
      // Until the first fix, or the map, the player stands where they were last seen, which proves nothing.
      const isKnown = context.travel.place.value !== undefined && (walker.isSimulated || walker.isReal.value);
      if (game && run && !run.isLeft && isKnown) untracked(() => this.#advance(run, game, position));
    });
    effect(() => {
      if (!this.isOn.value) return;
      const beep = (): void => {
        const nearest = this.nearest.peek();
        const pause = nearest && beepPauseMs(distanceMetres(walker.position.peek(), nearest.position));
        if (pause && !document.hidden) cue('beep');
        timer = setTimeout(beep, pause ?? BEEPS.slowestMs);
      };
      let timer = setTimeout(beep, BEEPS.slowestMs);
      return () => clearTimeout(timer);
    });
  }

  start(courseId: string): void {
    const { saves, walker } = this.#context;
    saves.change({
      run: {
        courseId,
        startedAt: Date.now(),
        visited: [],
        metres: 0,
        track: [],
        isSimulated: walker.isSimulated,
        isLeft: false,
      },
    });
  }

  setLeft(isLeft: boolean): void {
    const run = this.run.peek();
    if (run) this.#context.saves.change({ run: { ...run, isLeft } });
  }

  cancel(): void {
    this.#context.saves.change({ run: undefined });
  }

  #advance(before: Run, game: Game, position: LatLon): void {
    const { saves, walker, notices, cue, burst } = this.#context;
    const run = advanced(before, game, position, walker.isSimulated);
    if (run === before) return;
    const reached = game.goals[run.visited[before.visited.length]];
    const isFinished = run.visited.length === game.goals.length;
    if (reached) {
      burst({ id: 'reached', position: reached.position, colour: GOAL_LOOKS.visited.colour });
      cue(isFinished ? 'triumph' : 'goal');
      if (!isFinished) notices.say(`Reached: ${labelOf(reached)}`);
    }
    if (isFinished) this.#finish(run);
    else saves.change({ run });
  }

  #finish({ courseId, startedAt, metres, track, isSimulated }: Run): void {
    const { saves } = this.#context;
    const { player, courses } = saves.now;
    const course = courses.find(({ id }) => id === courseId);
    if (!course) return;
    const attempt =
      1 + course.results.filter((result) => result.playerId === player.id && result.isSimulated === isSimulated).length;
    const seconds = Math.max(0, Math.round((Date.now() - startedAt) / 1000));
    const result = {
      playerId: player.id,
      player: player.name,
      startedAt,
      seconds,
      metres: Math.round(metres),
      attempt,
      isSimulated,
      track,
    };
    // One change, so that a crash finds either the run or its result.
    saves.change({ run: undefined, courses: withCourse(courses, { ...course, results: [result] }) });
    this.#onFinished(courseId);
  }
}
