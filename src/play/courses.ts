/** The player's collection of courses. */
import type { History } from '../game/course/candidates.ts';
import { boundsOfGame, type Game, idOf, TEXT_LENGTHS } from '../game/game.ts';
import { judgeRun } from '../game/runs/judge.ts';
import { type Result, resultOf } from '../game/runs/results.ts';
import type { TrackPoint } from '../game/runs/track.ts';
import { distanceToBox, type LatLon } from '../geo/position.ts';
import { type Save, type SavedCourse, withCourse } from './saves/format.ts';
import type { Saves } from './saves/saves.ts';

/** Nearest first, by the distance to each course's box, and newest first among equals. */
export function sortedCourses(courses: SavedCourse[], player: LatLon): (SavedCourse & { metresAway: number })[] {
  return courses
    .map((course) => ({ ...course, metresAway: Math.round(distanceToBox(player, boundsOfGame(course.game))) }))
    .sort((a, b) => a.metresAway - b.metresAway || b.addedAt - a.addedAt);
}

/** Its results, or a run under way, would mean nothing if its goals changed. */
export function isLocked(course: SavedCourse, { run }: Save): boolean {
  return course.results.length > 0 || run?.courseId === course.id;
}

export function historyOf({ courses, player }: Save): History {
  const goalsOf = (test: (course: SavedCourse) => boolean): Game['goals'] =>
    courses.filter(test).flatMap(({ game }) => game.goals);
  return {
    // A goal from the map has a kind, and is found again there.
    own: goalsOf((course) => course.isOwn).filter((goal) => !goal.kind && !goal.role),
    visited: goalsOf(({ results }) =>
      results.some((result) => result.playerId === player.id && !result.isSimulated),
    ).map((goal) => goal.position),
    proven: goalsOf(({ results }) => results.length > 0).map((goal) => goal.position),
  };
}

/** Gives the course's id. */
export function addCourse(saves: Saves, game: Game, isOwn: boolean, results: Result[] = []): string {
  const id = idOf(game);
  saves.change({ courses: withCourse(saves.now.courses, { id, game, isOwn, results, addedAt: Date.now() }) });
  return id;
}

/** Judges a recorded run, and keeps its result. Without a name it is the player's own. */
export function handIn(saves: Saves, id: string, track: TrackPoint[], name: string): Result {
  const { courses, player } = saves.now;
  const course = courses.find((other) => other.id === id);
  if (!course) throw new Error('That course is no longer here.');
  const verdict = judgeRun(course.game, track);
  if (verdict.visited.length === 0) throw new Error(`That is no run of this course. ${verdict.reason}.`);
  const isOwn = ['', player.name].includes(name.trim());
  const runner = isOwn
    ? { playerId: player.id, player: player.name, isAuthor: course.isOwn }
    : { playerId: `file ${name.trim().toLowerCase()}`.slice(0, TEXT_LENGTHS.name), player: name.trim() };
  const ordered = track.toSorted((a, b) => a.time - b.time);
  const result = resultOf(verdict, ordered, { ...runner, isSimulated: false }, course.results);
  saves.change({ courses: withCourse(courses, { ...course, results: [result] }) });
  return result;
}

export function removeCourse(saves: Saves, id: string): void {
  const { courses, run } = saves.now;
  saves.change({ courses: courses.filter((course) => course.id !== id), run: run?.courseId === id ? undefined : run });
}

/** The edit takes the original's place, unless that is locked: then it becomes a copy. */
export function saveEdit(saves: Saves, game: Game, originalId?: string): string {
  const original = saves.now.courses.find((course) => course.id === originalId);
  if (original && !isLocked(original, saves.now)) {
    const others = saves.now.courses.filter((course) => course !== original);
    saves.change({ courses: withCourse(others, { ...original, id: idOf(game), game, isOwn: true }) });
    return idOf(game);
  }
  const title =
    original?.game.title === game.title ? `${game.title.slice(0, TEXT_LENGTHS.name - 7)} (copy)` : game.title;
  return addCourse(saves, { ...game, title }, true);
}
