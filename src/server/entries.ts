/** What happens to an entry of an event: its copy, its fixes, and the organiser's ruling. */
import type { EventInfo } from '../api/contract.ts';
import { fromWire, MOST_POINTS, type WirePoint } from '../api/wire.ts';
import { type Admission, admit } from '../game/events/fairness.ts';
import { type Entry, mayChange, progressOf, type Ruling, type Standing, standingOf } from '../game/events/standings.ts';
import { fromGameFile, type GameFile, toGameFile } from '../game/files/game-file.ts';
import type { Game } from '../game/game.ts';
import type { TrackPoint } from '../game/runs/track.ts';
import { inBatch } from './db/batches.ts';
import { addFixes, changeEntry, entryIdOf, fixesOf, lockEntry } from './db/events.ts';
import { type Database, type EntryRow, type EventRow, flag } from './db/tables.ts';
import { gameIn } from './games.ts';
import { found, Problem, refusing } from './problem.ts';

export interface Copy extends Admission {
  game: GameFile;
  counterparts: number[];
}

/** An event with its course. Neither ever changes. */
export interface Rules extends EventInfo {
  original: Game;
}

export interface Fixes {
  track: WirePoint[];
  isSimulated: boolean;
  isLast: boolean;
}

/** Away from every goal a standing cannot change, unless a jump turns out to be no wild fix. */
const REJUDGE_MS = 60_000;

export function infoOf({ id, info }: Pick<EventRow, 'id' | 'info'>): EventInfo {
  return { id, ...JSON.parse(info) };
}

export function rulesOf(event: EventRow): Rules {
  return { ...infoOf(event), original: gameIn(event.game) };
}

function entryOf({ start, opensAt, original }: Rules, row: EntryRow): Entry {
  const copy: Copy | undefined = row.copy ? JSON.parse(row.copy) : undefined;
  return {
    game: copy ? fromGameFile(copy.game) : original,
    counterparts: copy?.counterparts ?? [...original.goals.keys()],
    timeFactor: copy ? original.lengthMetres / copy.lengthMetres : 1,
    massStartAt: start === 'mass' ? opensAt : undefined,
    isSimulated: Boolean(row.isSimulated),
    isEnded: Boolean(row.isEnded),
    ruling: (JSON.parse(row.standing) as Standing).ruling,
  };
}

export async function entryTrack(database: Database, entryId: string): Promise<TrackPoint[]> {
  const requests: WirePoint[][] = JSON.parse(await fixesOf(database, entryId));
  return fromWire(requests.flat()).sort((a, b) => a.time - b.time);
}

function withEntry<Result>(
  database: Database,
  event: Rules,
  playerId: string,
  change: (transaction: Database, row: EntryRow) => Promise<Result>,
): Promise<Result> {
  return inBatch(database, async (transaction) =>
    change(transaction, found(await lockEntry(transaction, entryIdOf(event.id, playerId)), 'entry')),
  );
}

export function takeCopy(
  database: Database,
  event: Rules,
  playerId: string,
  game: Game,
  counterparts: number[],
): Promise<Admission> {
  const { isBetweenTowns, fairnessPercent, original } = event;
  if (!isBetweenTowns) throw new Problem(409, 'This event is run on its own course');
  const admission = refusing(422, () => admit(original, game, counterparts, fairnessPercent));
  const copy: Copy = { ...admission, game: toGameFile(game), counterparts };
  return withEntry(database, event, playerId, async (transaction, row) => {
    if (row.pointCount > 0) throw new Problem(409, 'The run has begun, so its copy stays');
    await changeEntry(transaction, row.id, { copy: JSON.stringify(copy) });
    return admission;
  });
}

/** They may come late, in any order, and more than once. Only those within the event's window count. */
export function takeFixes(
  database: Database,
  event: Rules,
  playerId: string,
  number: string,
  fixes: Fixes,
): Promise<Standing> {
  const { opensAt, closesAt, isBetweenTowns } = event;
  const points = fixes.track.filter(([, , time]) => time >= opensAt && time <= closesAt).sort((a, b) => a[2] - b[2]);
  return withEntry(database, event, playerId, async (transaction, before) => {
    const known: Standing = JSON.parse(before.standing);
    const last: WirePoint | null = JSON.parse(before.position ?? 'null');
    if (isBetweenTowns && !before.copy) throw new Problem(409, 'Send your copy of the course first');
    const kept = before.isEnded ? points.filter(([, , time]) => last && time < last[2]) : points;
    const pointCount = before.pointCount + kept.length;
    const isNews = kept.length > 0 || (fixes.isLast && !before.isEnded);
    if (!isNews || !(await addFixes(transaction, before.id, number, JSON.stringify(kept)))) return known;
    if (pointCount > MOST_POINTS.track) throw new Problem(413, `A run has at most ${MOST_POINTS.track} points`);

    const row = {
      ...before,
      pointCount,
      isSimulated: flag(Boolean(before.isSimulated) || fixes.isSimulated),
      isEnded: flag(Boolean(before.isEnded) || fixes.isLast),
    };
    const entry = entryOf(event, row);
    const stretch = fromWire(last ? [last, ...kept] : kept);
    const isInOrder = stretch.every(({ time }, i) => i === 0 || time >= stretch[i - 1].time);
    const isJudged =
      fixes.isLast || !isInOrder || Date.now() - row.judgedAt > REJUDGE_MS || mayChange(entry, known, stretch);
    const standing = isJudged ? standingOf(entry, await entryTrack(transaction, row.id)) : known;
    const newest = last && last[2] >= (kept.at(-1)?.[2] ?? 0) ? last : kept.at(-1);
    if (isBetweenTowns && standing.status === 'out' && newest)
      standing.progress = progressOf(entry, standing, fromWire([newest])[0]);
    await changeEntry(transaction, row.id, {
      pointCount,
      isSimulated: row.isSimulated,
      // Whoever has finished is followed no further.
      isEnded: flag(Boolean(row.isEnded) || (!entry.ruling?.status && !['out', 'waiting'].includes(standing.status))),
      judgedAt: isJudged ? Date.now() : row.judgedAt,
      position: newest ? JSON.stringify(newest) : null,
      standing: JSON.stringify(standing),
    });
    return standing;
  });
}

/** It takes the place of any earlier one. */
export function takeRuling(database: Database, event: Rules, playerId: string, given: Ruling): Promise<Standing> {
  const { goalCount } = event;
  if (given.credited.some((goal) => goal >= goalCount))
    throw new Problem(400, `The course has goals 0 to ${goalCount - 1}`);
  const isEmpty = given.credited.length === 0 && !given.status && !given.note;
  const ruling = isEmpty ? undefined : { ...given, credited: [...new Set(given.credited)].sort((a, b) => a - b) };
  return withEntry(database, event, playerId, async (transaction, row) => {
    const track = await entryTrack(transaction, row.id);
    if (track.length === 0)
      throw new Problem(
        409,
        row.pointCount > 0 ? 'The track has expired, so the result stands' : 'That entrant has not started',
      );
    const standing = standingOf({ ...entryOf(event, row), ruling }, track);
    await changeEntry(transaction, row.id, { standing: JSON.stringify(standing) });
    return standing;
  });
}
