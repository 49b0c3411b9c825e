/** What a shared run leaves in the outbox. It is saved in one change with the run, so a crash loses neither. */
import { MOST_POINTS, toWire } from '../api/wire.ts';
import { timedPoints } from '../game/runs/results.ts';
import { spanning } from '../game/runs/track.ts';
import type { Letter, Run, Save, Sharing } from './saves/format.ts';

function posted({ outbox = [] }: Save, { playerId }: Sharing, letters: Omit<Letter, 'playerId'>[]): Letter[] {
  return [...outbox, ...letters.map((letter) => ({ playerId, ...letter }))];
}

/** A start counts as an attempt. It holds no position. */
export function onStart(save: Save, { sharing, courseId }: Run): Partial<Save> {
  if (!sharing || sharing.eventId) return {};
  const isRepeat = save.courses.some(
    ({ id, results }) => id === courseId && results.some(({ playerId }) => playerId === save.player.id),
  );
  return { outbox: posted(save, sharing, [{ path: `${sharing.path}/start`, body: { isRepeat } }]) };
}

/** The fixes of an event's run that are new. None leaves before the clock has started. */
export function withFixes(save: Save, run: Run, startedAt: number | undefined, isLast = false): Partial<Save> {
  const { sharing, isSimulated } = run;
  if (!sharing?.eventId || (startedAt === undefined && !sharing.sentUntil)) return {};
  const { sentUntil = (sharing.massStartAt ?? 1) - 1, clockOffsetMs = 0 } = sharing;
  const fresh = spanning(timedPoints(run.track), startedAt ?? Infinity, Infinity).filter(
    ({ time }) => time > sentUntil,
  );
  if (fresh.length === 0 && !(isLast && sharing.sentUntil)) return {};
  const points = toWire(fresh.map((point) => ({ ...point, time: point.time + clockOffsetMs })));
  const count = Math.max(1, Math.ceil(points.length / MOST_POINTS.fixes));
  const letters = Array.from({ length: count }, (_, i) => {
    const track = points.slice(i * MOST_POINTS.fixes, (i + 1) * MOST_POINTS.fixes);
    return {
      path: `${sharing.path}/${track[0]?.[2] ?? 0}`,
      body: { track, isSimulated, isLast: isLast && i === count - 1 },
    };
  });
  const events = save.events?.map((event) => (event.id === sharing.eventId ? { ...event, hasRun: true } : event));
  return {
    outbox: posted(save, sharing, letters),
    events,
    run: { ...run, sharing: { ...sharing, sentUntil: fresh.at(-1)?.time ?? sentUntil } },
  };
}

/** Of a run on a published course, the track leaves only if it was finished. */
export function onEnd(save: Save, run: Run, startedAt: number | undefined, isFinished: boolean): Partial<Save> {
  const { sharing, isSimulated } = run;
  if (sharing?.eventId) return { ...withFixes(save, run, startedAt, true), run: undefined };
  if (!sharing || !isFinished) return { run: undefined };
  const track = toWire(spanning(timedPoints(run.track), startedAt ?? 0, Infinity));
  return { outbox: posted(save, sharing, [{ path: sharing.path, body: { track, isSimulated } }]), run: undefined };
}
