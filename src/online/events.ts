/** Holding an event, entering one, and starting its run. */
import type { EventDetails } from '../api/contract.ts';
import { fromGameFile, toGameFile } from '../game/files/game-file.ts';
import { type Game, withoutPhotos } from '../game/game.ts';
import { addCourse } from '../play/courses.ts';
import type { SavedEvent } from '../play/saves/format.ts';
import { ensureAccount } from './account.ts';
import type { Online } from './online.ts';

export type EventRules = Pick<
  EventDetails,
  'title' | 'opensAt' | 'closesAt' | 'start' | 'isBetweenTowns' | 'fairnessPercent'
>;

/** Clocks that differ by less are taken to agree, since the answer took some time too. */
const CLOCK_SLACK_MS = 1500;

/** All that its run needs is kept, so that it can be started with no network. */
function keep({ saves }: Online, details: EventDetails): EventDetails {
  const { id, title, opensAt, closesAt, start, isBetweenTowns, code, entry, now } = details;
  const others = saves.now.events?.filter((event) => event.id !== id) ?? [];
  const known = saves.now.events?.find((event) => event.id === id);
  const file = entry && (isBetweenTowns ? entry.copy : details.game);
  const event: SavedEvent = {
    ...{ id, title, opensAt, closesAt, start, isBetweenTowns, code },
    isEntered: entry !== undefined,
    courseId: file && addCourse(saves, fromGameFile(file), false),
    hasRun:
      entry !== undefined &&
      (entry.status !== 'waiting' || (Boolean(known?.hasRun) && Boolean(saves.now.outbox?.length))),
    clockOffsetMs: Math.abs(now - Date.now()) < CLOCK_SLACK_MS ? 0 : now - Date.now(),
  };
  saves.change({ events: [event, ...others] });
  return details;
}

export async function fetchEvent(online: Online, id: string): Promise<EventDetails> {
  return keep(online, await online.api.get(`/events/${id}`));
}

export async function holdEvent(online: Online, game: Game, rules: EventRules): Promise<EventDetails> {
  await ensureAccount(online);
  return keep(online, await online.api.ask('POST', '/events', { ...rules, game: toGameFile(withoutPhotos(game)) }));
}

export async function joinEvent(online: Online, code: string): Promise<EventDetails> {
  if (!code.trim()) throw new Error('Type the event’s code first.');
  await ensureAccount(online);
  return keep(online, await online.api.ask('POST', '/events/join', { code }));
}

export function forgetEvent({ saves }: Online, id: string): void {
  saves.change({ events: saves.now.events?.filter((event) => event.id !== id) });
}

/** Moves the event's course to where the player stands, unseen by them, and has the server admit it. */
export async function enterCopy(online: Online, id: string): Promise<void> {
  const { api, travel, walker, saves } = online;
  const mapWorker = travel.place.peek()?.mapWorker;
  if (!mapWorker || !(walker.isSimulated || walker.isReal.peek()))
    throw new Error('Wait until the GPS has found you, and the map is there.');
  const original = fromGameFile((await fetchEvent(online, id)).game);
  const request = { at: walker.position.peek(), stepFree: original.stepFree || saves.now.settings.stepFree };
  const { game, counterparts } = await mapWorker.ask('transpose', [original, request, () => {}]);
  await api.ask('PUT', `/events/${id}/copy`, { game: toGameFile(game), counterparts });
  await fetchEvent(online, id);
}

export function startEventRun(
  { race, saves }: Online,
  { id, courseId, start, opensAt, clockOffsetMs }: SavedEvent,
): void {
  const { account, courses } = saves.now;
  if (!account || !courseId || courses.every((course) => course.id !== courseId))
    throw new Error('Open the event again while you are online.');
  if (race.game.peek()) throw new Error('Another run is under way. Finish or cancel it first.');
  const massStartAt = start === 'mass' ? opensAt - clockOffsetMs : undefined;
  race.start(courseId, {
    sharing: { playerId: account.id, path: `/events/${id}/fixes`, eventId: id, massStartAt, clockOffsetMs },
  });
}
