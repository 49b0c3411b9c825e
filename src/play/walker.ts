/** Where the player is and faces: by the device's sensors, or simulated by steering or a replay. */
import { batch, type Signal, signal } from '@preact/signals';
import type { RecordedPoint } from '../game/files/gpx.ts';
import {
  bearingDegrees,
  distanceMetres,
  type LatLon,
  MAX_LATITUDE,
  metresBetween,
  moved,
  turnDegrees,
} from '../geo/position.ts';
import { FRAMES_PER_SECOND, Pace } from '../view/pace.ts';
import { type Obstacles, walkAmong } from '../walk/obstacles.ts';
import { replayOf } from './replay.ts';
import { watchCompass } from './sensors/compass.ts';
import { DRIVE_LINGERS_MS, Speedometer } from './sensors/driving.ts';
import { type Fix, JUMP_METRES } from './sensors/fixes.ts';
import { type GpsSignal, watchGps } from './sensors/gps.ts';
import { Stillness } from './sensors/stillness.ts';
import { keepScreenOn, type WakeLockState } from './sensors/wake-lock.ts';

const SIMULATED_METRES_PER_SECOND = 15;
/** The figure covers most of the way to a new fix, and of a turn, in these times. */
const EASE_SECONDS = { position: 0.4, heading: 0.12 };
/** A compass trembles by less than this. */
const LEAST_TURN_DEGREES = 2;
const ARRIVED_METRES = 0.05;
/** After a longer pause, such as a hidden page, a simulated player has not walked on. */
const LONGEST_STEP_SECONDS = 1;

export class Walker {
  readonly position: Signal<LatLon>;
  readonly heading = signal(0);
  readonly source = signal<GpsSignal | 'simulated' | 'replay'>('simulated');
  /** The position is the device's own, and has been since the last change of source. */
  readonly isReal = signal(false);
  /** The device's last, as it came. */
  readonly fix = signal<Fix | undefined>(undefined);
  /** The device moves faster than anyone runs. */
  readonly isDriving = signal(false);
  /** Counts the moves that are more than a sensor's noise. */
  readonly moves = signal(0);
  /** Absent unless the device is followed. */
  readonly wakeLock = signal<WakeLockState | undefined>(undefined);
  /** What steering keeps out of, where that is known. */
  obstacles: Obstacles | undefined;
  readonly #pace = new Pace();
  #sensors: AbortController | undefined;
  #target: LatLon | undefined;
  #driveEnds: ReturnType<typeof setTimeout> | undefined;
  #facing = 0;
  #hasCompass = false;
  #steering = [0, 0];
  #replay: ReturnType<typeof replayOf> | undefined;
  #lastStepMs: number | undefined;

  constructor(position: LatLon) {
    this.position = signal(position);
  }

  get isSimulated(): boolean {
    return this.source.value === 'simulated' || this.source.value === 'replay';
  }

  /** Leaves the sensors, and stands at a position or where the player is. */
  simulate(position = this.position.peek()): void {
    this.#sensors?.abort();
    [this.#target, this.#replay, this.#hasCompass] = [undefined, undefined, false];
    batch(() => {
      this.source.value = 'simulated';
      this.isReal.value = false;
      this.fix.value = undefined;
      this.isDriving.value = false;
      this.wakeLock.value = undefined;
      this.#noteMove();
      this.position.value = position;
    });
  }

  replay(track: RecordedPoint[]): void {
    this.simulate({ lat: track[0].lat, lon: track[0].lon });
    this.#replay = replayOf(track);
    this.source.value = 'replay';
    this.#wake();
  }

  followGps(): void {
    this.simulate();
    this.#sensors = new AbortController();
    const stopped = this.#sensors.signal;
    const stillness = new Stillness();
    const speedometer = new Speedometer();
    const onFix = (fix: Fix, position: LatLon | undefined): void => {
      if (speedometer.showsDriving(fix)) this.#noteDriving();
      if (stillness.isBrokenByFix(fix)) this.#noteMove();
      if (position) this.#headFor(position);
      this.fix.value = fix;
    };
    const onSignal = (quality: GpsSignal): void => {
      this.source.value = quality;
    };
    watchGps({ onFix, onSignal }, stopped);
    watchCompass((degrees) => {
      [this.#hasCompass, this.#facing] = [true, degrees];
      if (stillness.isBrokenByHeading(degrees)) this.#noteMove();
      if (Math.abs(turnDegrees(this.heading.peek(), degrees)) > LEAST_TURN_DEGREES) this.#wake();
    }, stopped);
    keepScreenOn((state) => {
      this.wakeLock.value = state;
    }, stopped);
  }

  /** East and north, with a length of 1 for full speed. It ends a replay. */
  steer(east: number, north: number): void {
    this.#steering = [east, north];
    if (this.#replay && (east || north)) this.simulate();
    this.#wake();
  }

  #noteMove(): void {
    this.moves.value = this.moves.peek() + 1;
  }

  #noteDriving(): void {
    this.isDriving.value = true;
    clearTimeout(this.#driveEnds);
    this.#driveEnds = setTimeout(() => {
      this.isDriving.value = false;
    }, DRIVE_LINGERS_MS);
  }

  #headFor(position: LatLon): void {
    this.#target = position;
    if (!this.isReal.peek() || distanceMetres(this.position.peek(), position) > JUMP_METRES) {
      batch(() => {
        this.position.value = position;
        this.isReal.value = true;
      });
    }
    this.#wake();
  }

  #wake(): void {
    if (this.#lastStepMs !== undefined) return;
    this.#lastStepMs = performance.now();
    this.#awaitStep();
  }

  /** Each step redraws the screen's readouts, so steps come no more often than frames. */
  #awaitStep(): void {
    requestAnimationFrame((nowMs) => {
      const perSecond = FRAMES_PER_SECOND[this.#steering.some(Boolean) ? 'touching' : 'walking'];
      if (this.#pace.takes(nowMs, perSecond)) this.#step();
      else this.#awaitStep();
    });
  }

  /** Nothing when the player stands still. */
  #nextPosition(from: LatLon, seconds: number): LatLon | undefined {
    if (this.#target) {
      const [east, north] = metresBetween(from, this.#target);
      const share = 1 - Math.exp(-seconds / EASE_SECONDS.position);
      return Math.hypot(east, north) > ARRIVED_METRES ? moved(from, east * share, north * share) : undefined;
    }
    const replayed = this.#replay?.(seconds);
    if (this.#replay && !replayed) this.simulate();
    const [east, north] = this.#steering.map((share) => share * SIMULATED_METRES_PER_SECOND * seconds);
    if (replayed || !this.isSimulated || !this.#steering.some(Boolean)) return replayed;
    const steered = this.obstacles ? walkAmong(this.obstacles, from, east, north) : moved(from, east, north);
    return Math.abs(steered.lat) <= MAX_LATITUDE ? steered : undefined;
  }

  #step(): void {
    const now = performance.now();
    const seconds = Math.min(LONGEST_STEP_SECONDS, (now - (this.#lastStepMs ?? now)) / 1000);
    const from = this.position.peek();
    const to = this.#nextPosition(from, seconds);
    if (to && !this.#hasCompass && distanceMetres(from, to) > 0.005) this.#facing = bearingDegrees(from, to);
    const turn = turnDegrees(this.heading.peek(), this.#facing);
    batch(() => {
      if (to && !this.#target) this.#noteMove();
      this.position.value = to ?? this.position.peek();
      this.heading.value = (this.heading.peek() + turn * (1 - Math.exp(-seconds / EASE_SECONDS.heading)) + 360) % 360;
    });
    this.#lastStepMs = to || Math.abs(turn) > LEAST_TURN_DEGREES / 4 ? now : undefined;
    if (this.#lastStepMs !== undefined) this.#awaitStep();
  }
}
