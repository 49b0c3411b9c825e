/** What the server's API takes and gives. The app imports only its types. */
import * as v from 'valibot';
import type { Standing } from '../game/events/standings.ts';
import type { GameFile } from '../game/files/game-file.ts';
import { type CourseKind, type Difficulty, GOAL_COUNT } from '../game/game.ts';
import { type Split, STATUSES, type Verdict } from '../game/runs/judge.ts';
import type { Box } from '../geo/position.ts';
import { between } from '../map/files/checked.ts';
import { MOST_POINTS, type WirePoint } from './wire.ts';

/** The year 5000. */
const TIME = between(0, 1e14);

/** Marks that turn the direction of writing could disguise a name, and a database refuses some controls. */
const line = (longest: number) =>
  v.pipe(
    v.string(),
    v.trim(),
    v.minLength(1, 'it is empty'),
    v.maxLength(longest, `it has at most ${longest} characters`),
    v.regex(/^[ -~\u00a0-\u2029\u202f-\u2065\u206a-\uffff]*$/, 'it holds a control character'),
  );
const track = (most: number) =>
  v.pipe(
    v.array(v.tuple([between(-180, 180), between(-90, 90), TIME], 'a point is [longitude, latitude, milliseconds]')),
    v.maxLength(most, `it has at most ${most} points`),
  );
const GAME = v.pipe(v.looseObject({}), v.description('A game file'));
const GOALS = v.pipe(v.array(v.pipe(v.number(), v.integer(), v.minValue(0))), v.maxLength(GOAL_COUNT.most));
const FLAG = v.optional(v.boolean(), false);

export const BODIES = {
  player: v.object({ name: line(40) }),
  recovery: v.object({ code: line(60) }),
  passkey: v.object({ response: v.looseObject({ id: line(1400) }), challenge: line(200) }),
  save: v.object({ version: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(2 ** 30)), save: v.string() }),
  course: v.object({ game: GAME, visibility: v.optional(v.picklist(['public', 'link']), 'public') }),
  start: v.object({ isRepeat: FLAG }),
  run: v.object({ track: track(MOST_POINTS.track), isSimulated: FLAG }),
  sharing: v.object({ isShared: v.boolean() }),
  report: v.object({ kind: v.picklist(['course', 'player']), id: line(64), reason: line(500) }),
  hiding: v.object({ isHidden: v.boolean() }),
  event: v.object({
    game: GAME,
    title: v.optional(line(120)),
    opensAt: TIME,
    closesAt: TIME,
    start: v.optional(v.picklist(['free', 'mass']), 'free'),
    isBetweenTowns: FLAG,
    fairnessPercent: v.optional(between(1, 50), 15),
  }),
  join: v.object({ code: line(60) }),
  copy: v.object({ game: GAME, counterparts: GOALS }),
  fixes: v.object({ track: track(MOST_POINTS.fixes), isSimulated: FLAG, isLast: FLAG }),
  ruling: v.object({
    credited: v.optional(GOALS, []),
    status: v.optional(v.picklist(STATUSES)),
    note: v.optional(line(200)),
  }),
};

export type Visibility = v.InferOutput<typeof BODIES.course>['visibility'];

export interface List<Item> {
  items: Item[];
  /** For `?after=`, or null at the end. */
  next: string | null;
}

export interface Session {
  id: string;
  name: string;
  token: string;
}

export interface Profile {
  id: string;
  name: string;
  isModerator: boolean;
  hasRecoveryCode: boolean;
  passkeys: { id: string; createdAt: number }[];
  tokens: { id: string; createdAt: number; isThisOne: boolean }[];
  courses: CourseItem[];
  events: EventInfo[];
}

/** It names no goal. */
export interface CourseSummary {
  box: Box;
  goalCount: number;
  lengthMetres: number;
  kind: CourseKind;
  difficulty: Difficulty;
  isLoop: boolean;
}

export interface CourseItem extends CourseSummary {
  id: string;
  title: string;
  author: string;
  authorId: string;
  visibility: Visibility;
  /** For whoever asks with a token. */
  status?: 'new' | 'started' | 'finished' | 'own';
}

export interface Course extends CourseItem {
  game: GameFile;
  /** Someone has finished it, so its goals and rules stay. */
  isFrozen: boolean;
}

export interface RunVerdict extends Pick<Verdict, 'status' | 'reason' | 'seconds' | 'score' | 'metres'> {
  splits: Split[];
  startedAt: number;
  isSimulated?: boolean;
}

export interface RunItem extends RunVerdict {
  id: string;
  player: string;
  playerId: string;
  isRanked: boolean;
  isAuthor: boolean;
  isShared: boolean;
  place?: number;
}

export interface TopPlayer {
  player: string;
  playerId: string;
  finishes: number;
}

export interface Report {
  id: string;
  kind: 'course' | 'player';
  subjectId: string;
  /** The title or the name. */
  subject: string;
  reason: string;
  isHidden: boolean;
}

export interface EventInfo {
  id: string;
  title: string;
  opensAt: number;
  closesAt: number;
  start: 'free' | 'mass';
  isBetweenTowns: boolean;
  fairnessPercent: number;
  goalCount: number;
  isScored: boolean;
}

/** For its organiser and its entrants. */
export interface EventDetails extends EventInfo {
  /** The server's time. */
  now: number;
  code?: string;
  game: GameFile;
  isOrganiser: boolean;
  entry?: { status: Standing['status']; copy?: GameFile };
}

export interface LiveRow extends Standing {
  playerId: string;
  player: string;
  /** For the organiser alone. */
  position?: WirePoint;
}

/** The first of a stream holds the event and every row; each later one the rows that have changed. */
export interface LiveMessage {
  now: number;
  event?: EventInfo;
  rows: LiveRow[];
  /** The ids of players who have left. */
  gone: string[];
}

export interface EventTrack {
  playerId: string;
  player: string;
  startedAt?: number;
  track: WirePoint[];
}
