/**
 * The tables. Every one has a text `id`. Times are milliseconds since 1970, flags are 0 or 1, and structures are JSON, so
 * that both databases give back what they were given.
 */
import type { Kysely } from 'kysely';

export type Flag = 0 | 1;

interface Row {
  id: string;
  createdAt: number;
}

export interface PlayerRow extends Row {
  name: string;
  isModerator: Flag;
  isHidden: Flag;
  recoveryHash: string | null;
}

export interface CourseRow extends Row {
  authorId: string;
  title: string;
  visibility: 'public' | 'link';
  isHidden: Flag;
  isWithdrawn: Flag;
  isFrozen: Flag;
  /** Its place on the curve of `cells.ts` while it is listed, and else null. */
  cell: number | null;
  lat: number;
  lon: number;
  summary: string;
}

export interface RunRow extends Row {
  courseId: string;
  playerId: string;
  isFirst: Flag;
  isAuthor: Flag;
  isShared: Flag;
  isFinished: Flag;
  /** Lower is better. Null unless it is ranked. */
  rankKey: number | null;
  /** Null for a run that has only been started. */
  verdict: string | null;
}

export interface EventRow extends Row {
  organiserId: string;
  code: string;
  info: string;
  game: string;
}

export interface EntryRow extends Row {
  eventId: string;
  playerId: string;
  /** In a race between towns: the game file, its counterparts and its length. */
  copy: string | null;
  standing: string;
  position: string | null;
  pointCount: number;
  judgedAt: number;
  isSimulated: Flag;
  isEnded: Flag;
}

export interface Tables {
  players: PlayerRow;
  /** Its id is the hash of the token. */
  tokens: Row & { playerId: string };
  passkeys: Row & { playerId: string; site: string; publicKey: string; counter: number };
  challenges: Row;
  /** Its id is the player's. */
  saves: Row & { version: number; save: string };
  courses: CourseRow;
  /** Its id is the course's. Photos make it large, so lists never touch it. */
  games: Row & { game: string };
  runs: RunRow;
  /** Its id is the run's. */
  tracks: Row & { points: string };
  events: EventRow;
  entries: EntryRow;
  fixes: Row & { entryId: string; points: string };
  reports: Row & { kind: 'course' | 'player'; subjectId: string; reason: string };
}

export type Database = Kysely<Tables>;

/** Each comes after those that it refers to. */
export const TABLE_NAMES = [
  'players',
  'tokens',
  'passkeys',
  'saves',
  'courses',
  'games',
  'runs',
  'tracks',
  'events',
  'entries',
  'fixes',
  'reports',
] as const;

export function flag(value: boolean): Flag {
  return value ? 1 : 0;
}
