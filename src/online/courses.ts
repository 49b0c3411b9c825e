/** Publishing the player's courses, and fetching other people's. */
import type { Course, RunItem, Visibility } from '../api/contract.ts';
import { fromWire, type WirePoint } from '../api/wire.ts';
import { fromGameFile, toGameFile } from '../game/files/game-file.ts';
import type { Result } from '../game/runs/results.ts';
import { addCourse } from '../play/courses.ts';
import type { SavedCourse } from '../play/saves/format.ts';
import { ensureAccount } from './account.ts';
import type { Online } from './online.ts';

export function setPublished({ saves }: Online, id: string, published: SavedCourse['published']): void {
  saves.change({ courses: saves.now.courses.map((course) => (course.id === id ? { ...course, published } : course)) });
}

/** Gives its id among the saved courses. */
export async function fetchCourse(online: Online, publishedId: string): Promise<string> {
  const { api, saves } = online;
  const { game, authorId } = await api.get<Course>(`/courses/${publishedId}`);
  const id = addCourse(saves, fromGameFile(game), authorId === saves.now.account?.id);
  const known = saves.now.courses.find((course) => course.id === id)?.published;
  setPublished(online, id, { id: publishedId, version: id, sharesRuns: known?.id === publishedId && known.sharesRuns });
  return id;
}

/** In place of a published version, if that is given. */
export async function publish(
  online: Online,
  course: SavedCourse,
  visibility: Visibility,
  replaced?: string,
): Promise<void> {
  await ensureAccount(online);
  const body = { game: toGameFile(course.game), visibility };
  if (replaced) await online.api.ask('PUT', `/courses/${replaced}`, body);
  const id = replaced ?? (await online.api.ask<{ id: string }>('POST', '/courses', body)).id;
  setPublished(online, course.id, {
    id,
    version: course.id,
    sharesRuns: Boolean(replaced && course.published?.sharesRuns),
  });
}

export async function withdraw(online: Online, { id, published }: SavedCourse): Promise<void> {
  await online.api.ask('DELETE', `/courses/${published?.id}`);
  setPublished(online, id, undefined);
}

/** Adds another player's shared run to the course's results, where it can be replayed and raced. */
export async function fetchRun({ api, saves }: Online, course: SavedCourse, run: RunItem): Promise<Result> {
  const { track } = await api.get<{ track: WirePoint[] }>(`/courses/${course.published?.id}/runs/${run.id}/track`);
  const { playerId, player, startedAt, seconds, metres, status, splits, score, isAuthor } = run;
  const result = {
    playerId,
    player,
    startedAt,
    seconds,
    metres,
    status,
    splits,
    score,
    isAuthor,
    attempt: 1,
    isSimulated: false,
    track: fromWire(track),
  };
  addCourse(saves, course.game, false, [result]);
  return result;
}
