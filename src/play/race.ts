/** Runs a race on a course: feeds the run with positions, shows and sounds what it reaches, and keeps its result. */
import { computed, effect, type ReadonlySignal, signal, untracked } from '@preact/signals';
import { type Game, GOAL_REACH_METRES, labelOf } from '../game/game.ts';
import { isOver, mayEnd } from '../game/runs/judge.ts';
import { isSameRun, type RunKey, resultOf, steadyTrackOf, timedPoints } from '../game/runs/results.ts';
import { pointAtTime, type TrackPoint } from '../game/runs/track.ts';
import { bearingDegrees, distanceMetres } from '../geo/position.ts';
import type { Ghost } from '../view/marker.ts';
import type { PlayContext, Target } from './context.ts';
import { onEnd, onStart } from './outbox.ts';
import { advanced, endAhead, type GoalState, goalStates, isUntimed, verdictOf } from './run.ts';
import { type Run, type SavedCourse, type Sharing, withCourse } from './saves/format.ts';

/** Each state has a shape as well as a colour. */
const LOOKS = {
  visited: { shape: 'tick', colour: '#2fbf5b' },
  nearest: { shape: 'pointer', colour: '#ffd21e' },
  open: { shape: 'flag', colour: '#ee3b30' },
  shut: { shape: 'gem', colour: '#9aa1ad' },
  end: { shape: 'gem', colour: '#c77dff' },
} as const;

export type RaceTarget = Target & { state: GoalState | 'end'; goal?: number };

/** A coarser fix could put a runner at a goal that they never came to. */
const COARSEST_FIX_METRES = 50;
const COARSE_TEXT = 'The GPS is too coarse here for goals to count. It gets better under open sky.';
/** Beeps begin at this distance from the nearest goal, and quicken from the slowest to the fastest. */
const BEEPS = { fromMetres: 150, slowestMs: 2200, fastestMs: 220 };
/** A ghost faces where it will be after this long. */
const GHOST_LOOKS_AHEAD_MS = 4000;

/** The pause after a beep; nothing when the goal is too far for beeps. */
export function beepPauseMs(metres: number): number | undefined {
  const share = Math.max(0, metres - GOAL_REACH_METRES) / (BEEPS.fromMetres - GOAL_REACH_METRES);
  return share > 1 ? undefined : BEEPS.fastestMs + share * (BEEPS.slowestMs - BEEPS.fastestMs);
}

function targetsOf({ goals, ends }: Game, states: RaceTarget['state'][]): RaceTarget[] {
  const all = goals.map(({ position, points }, goal) => {
    const label = labelOf(goals[goal]) + (points === undefined ? '' : ` (${points})`);
    return { id: `goal ${goal}`, position, label, goal };
  });
  const [start, finish] = ends ? [ends.start, ends.finish] : [];
  const more =
    start && finish
      ? [
          { id: 'start', position: start, label: 'Start' },
          { id: 'finish', position: finish, label: 'Finish' },
        ]
      : [];
  return [...all, ...more].flatMap((target, i) =>
    states[i] ? { ...target, state: states[i], ...LOOKS[states[i]] } : [],
  );
}

export class Race {
  readonly run: ReadonlySignal<Run | undefined>;
  /** That of the run, also while it is left for later. */
  readonly game = computed(() => this.#course.value?.game);
  readonly isOn = computed(() => this.game.value !== undefined && !this.run.value?.isLeft);
  /** So far. */
  readonly verdict = computed(() => this.game.value && this.run.value && verdictOf(this.run.value, this.game.value));
  /** Of the goals, the start and the finish. As text, so that it changes only when a state does. */
  readonly #states = computed(() => {
    const [game, verdict] = [this.game.value, this.verdict.value];
    if (!game || !verdict || !this.isOn.value) return '';
    const player = this.#context.walker.position.value;
    const ahead = endAhead(verdict, game, player, Date.now());
    const goals = goalStates(game, verdict.visited, player).map((state) =>
      ahead && state === 'nearest' ? 'open' : state,
    );
    const end = ahead ? 'nearest' : 'end';
    const showsFinish = ahead || (game.score && verdict.visited.length > 0);
    return [...goals, ...(verdict.startedAt === undefined ? [end, ''] : ['', showsFinish ? end : ''])].join();
  });
  readonly targets = computed(() => {
    const [game, states] = [this.game.value, this.#states.value];
    return game && states ? targetsOf(game, states.split(',') as RaceTarget['state'][]) : [];
  });
  readonly nearest = computed(() => this.targets.value.find((target) => target.state === 'nearest'));
  readonly #course = computed(() => this.#courses.value.find(({ id }) => id === this.run.value?.courseId));
  readonly #ghostResult = computed(() => {
    const key = this.isOn.value && this.run.value?.ghost;
    return key ? this.#course.value?.results.find((result) => isSameRun(result, key)) : undefined;
  });
  /** In a race between towns: whom the player races, and where they would be on these streets. */
  readonly rival = signal<{ words: string; now(): Ghost } | undefined>(undefined);
  /** Gives where the ghost is now. It waits at its start until the clock runs. */
  readonly ghost = computed((): (() => Ghost) | undefined => {
    const result = this.#ghostResult.value;
    const track = result && steadyTrackOf(result);
    if (!result || !track?.length) return this.rival.value?.now;
    return () => {
      const time = result.startedAt + Date.now() - (this.verdict.peek()?.startedAt ?? Date.now());
      const position = pointAtTime(track, time);
      return { position, heading: bearingDegrees(position, pointAtTime(track, time + GHOST_LOOKS_AHEAD_MS)) };
    };
  });
  readonly #context: PlayContext;
  readonly #courses: ReadonlySignal<SavedCourse[]>;
  readonly #onFinished: (courseId: string) => void;

  constructor(context: PlayContext, onFinished: (courseId: string) => void) {
    const { saves, walker, notices, cue } = context;
    this.#context = context;
    this.#onFinished = onFinished;
    this.#courses = saves.watch('courses');
    this.run = saves.watch('run');
    effect(() => {
      const point = this.isOn.value && context.travel.place.value && this.#pointNow();
      if (point) untracked(() => this.#advance(point));
    });
    effect(() => {
      const isCoarse = (walker.fix.value?.accuracyMetres ?? 0) > COARSEST_FIX_METRES;
      notices.pin('coarse', this.isOn.value && isCoarse ? COARSE_TEXT : undefined);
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

  start(courseId: string, { ghost, sharing }: { ghost?: RunKey; sharing?: Sharing } = {}): void {
    const { saves, walker } = this.#context;
    const run = {
      courseId,
      startedAt: Date.now(),
      visited: [],
      metres: 0,
      track: [],
      isSimulated: walker.isSimulated,
      isLeft: false,
      ghost: ghost && { playerId: ghost.playerId, startedAt: ghost.startedAt },
      sharing,
    };
    saves.change({ run, ...onStart(saves.now, run) });
  }

  setLeft(isLeft: boolean): void {
    const run = this.run.peek();
    if (run) this.#context.saves.change({ run: { ...run, isLeft } });
  }

  cancel(): void {
    const { saves } = this.#context;
    const run = this.run.peek();
    if (run) saves.change(onEnd(saves.now, run, this.verdict.peek()?.startedAt, false));
  }

  /** Ends a score course with goals and time left. */
  finish(run = this.run.peek()): void {
    const { saves, cue } = this.#context;
    const { player, courses } = saves.now;
    const course = this.#course.peek();
    if (!run || !course) return;
    const runner = { playerId: player.id, player: player.name, isSimulated: run.isSimulated, isAuthor: course.isOwn };
    const judged = resultOf(verdictOf(run, course.game), timedPoints(run.track), runner, course.results);
    const result = isUntimed(run)
      ? { ...judged, splits: undefined, track: run.track, metres: Math.round(run.metres) }
      : judged;
    // One change, so that a crash finds either the run or its result.
    saves.change({
      ...onEnd(saves.now, run, result.startedAt, true),
      courses: withCourse(courses, { ...course, results: [result] }),
    });
    cue('triumph');
    this.#onFinished(course.id);
  }

  /** A fix as it came, since the figure on the screen glides through places where nobody was. */
  #pointNow(): TrackPoint | undefined {
    const { walker } = this.#context;
    if (walker.isSimulated) return { ...walker.position.value, time: Date.now() };
    const fix = walker.fix.value;
    return fix && fix.accuracyMetres <= COARSEST_FIX_METRES ? { ...fix.position, time: fix.timeMs } : undefined;
  }

  #advance(point: TrackPoint): void {
    const { saves, walker, notices, cue, burst } = this.#context;
    const [before, game] = [this.run.peek(), this.game.peek()];
    if (!before || !game) return;
    const run = advanced(before, game, { ...point, time: Math.max(point.time, before.startedAt) }, walker.isSimulated);
    if (run === before) return;
    const [was, is] = [verdictOf(before, game), verdictOf(run, game)];
    const reached = is.visited.slice(was.visited.length).map((goal) => game.goals[goal]);
    for (const { position } of reached) burst({ id: 'reached', position, colour: LOOKS.visited.colour });
    if (isOver(is, game)) {
      this.finish(run);
      return;
    }
    const hasLeft = was.startedAt === undefined && is.startedAt !== undefined;
    if (reached.length > 0 || hasLeft) cue('goal');
    if (reached.length > 0) notices.say(`Reached: ${reached.map(labelOf).join(', ')}`);
    else if (game.ends && mayEnd(is) && !mayEnd(was))
      notices.say('You are at the finish. End the run under Goals, or go on.');
    saves.change({ run });
  }
}
