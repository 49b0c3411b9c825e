/** Publishing courses, and finding them. */
import { BODIES, type Course, type CourseItem, type List } from '../../api/contract.ts';
import { type Game, withoutPhotos } from '../../game/game.ts';
import { parsePosition } from '../../geo/coordinates.ts';
import { boxCentre } from '../../geo/position.ts';
import { nearest } from '../cells.ts';
import {
  type AuthoredCourse,
  addCourse,
  changeCourse,
  coursesBy,
  coursesOf,
  gameTextOf,
  listedBetween,
  lockCourse,
} from '../db/courses.ts';
import { runsOf } from '../db/runs.ts';
import type { CourseRow } from '../db/tables.ts';
import { arePlayedAlike, gameIn, gameText, plainTitle, summaryOf, takeGame } from '../games.ts';
import { BODY_BYTES, MOST } from '../limits.ts';
import { found, Problem, refusing } from '../problem.ts';
import { type Call, PAGING, route, shownName, skippedOf } from '../route.ts';
import { randomId } from '../secrets.ts';

export function courseItemOf({
  id,
  title,
  author,
  authorId,
  isAuthorHidden,
  visibility,
  summary,
}: AuthoredCourse): CourseItem {
  return { id, title, author: shownName(author, isAuthorHidden), authorId, visibility, ...JSON.parse(summary) };
}

function columnsOf(game: Game): Pick<CourseRow, 'title' | 'lat' | 'lon' | 'summary'> {
  const summary = summaryOf(game);
  return { title: plainTitle(game), ...boxCentre(summary.box), summary: JSON.stringify(summary) };
}

/** A hidden one is there only for its author and for moderators, and a withdrawn one for nobody. */
export async function visibleCourse({ database, caller, params }: Call): Promise<AuthoredCourse> {
  const [course] = await coursesBy(database, [params.course]);
  const seesHidden = caller && (caller.isModerator || caller.id === course?.authorId);
  return found(course && !course.isWithdrawn && Boolean(!course.isHidden || seesHidden) && course, 'course');
}

async function withStatus({ database, caller }: Call, courses: AuthoredCourse[]): Promise<CourseItem[]> {
  const runs = caller
    ? await runsOf(
        database,
        caller.id,
        courses.map(({ id }) => id),
      )
    : [];
  return courses.map((course) => {
    const own = runs.filter(({ courseId }) => courseId === course.id);
    const played = own.some((run) => run.isFinished) ? 'finished' : own.length > 0 && 'started';
    return { ...courseItemOf(course), status: caller && (played || (course.authorId === caller.id ? 'own' : 'new')) };
  });
}

export const COURSE_ROUTES = [
  route({
    method: 'POST',
    path: '/courses',
    summary: 'Publishes a course, for everybody or by link only: its `id`',
    access: 'player',
    body: BODIES.course,
    mostBytes: BODY_BYTES.game,
    rate: 'heavy',
    status: 201,
    async handle({ database, caller, body }) {
      const game = takeGame(body.game);
      const published = (await coursesOf(database, caller.id)).filter(({ isWithdrawn }) => !isWithdrawn);
      if (published.length >= MOST.coursesOfPlayer)
        throw new Problem(409, `A player has at most ${MOST.coursesOfPlayer} courses. Withdraw one first`);
      const course = {
        id: randomId(),
        createdAt: Date.now(),
        authorId: caller.id,
        visibility: body.visibility,
        ...columnsOf(game),
      };
      await addCourse(database, { ...course, isHidden: 0, isWithdrawn: 0, isFrozen: 0 }, gameText(game));
      return { id: course.id };
    },
  }),
  route({
    method: 'GET',
    path: '/courses',
    summary: 'Public courses, nearest first, each with its box and no goals',
    access: 'anyone',
    query: { near: 'LAT,LON', ...PAGING },
    async handle(call): Promise<List<CourseItem>> {
      const { database, query } = call;
      if (!query.near || query.near.length > 100) throw new Problem(400, 'Say where, as ?near=LAT,LON');
      const near = refusing(400, () => parsePosition(query.near ?? ''));
      const skipped = Math.min(MOST.nearbyItems, skippedOf(query));
      const end = Math.min(MOST.nearbyItems, skipped + MOST.pageItems);
      const ids = await nearest(near, end + 1, (...range) => listedBetween(database, ...range));
      const items = await withStatus(call, await coursesBy(database, ids.slice(skipped, end)));
      return { items, next: ids.length > end && end < MOST.nearbyItems ? String(end) : null };
    },
  }),
  route({
    method: 'GET',
    path: '/courses/:course',
    summary: 'A course with its `game`',
    access: 'anyone',
    async handle(call): Promise<Course> {
      const course = await visibleCourse(call);
      const [item] = await withStatus(call, [course]);
      return {
        ...item,
        isFrozen: Boolean(course.isFrozen),
        game: JSON.parse(await gameTextOf(call.database, course.id)),
      };
    },
  }),
  route({
    method: 'PUT',
    path: '/courses/:course',
    summary: 'Changes a course; for its author. After the first finish, its goals and rules stay',
    access: 'player',
    body: BODIES.course,
    mostBytes: BODY_BYTES.game,
    rate: 'heavy',
    status: 204,
    async handle(call) {
      const { id, authorId } = await visibleCourse(call);
      if (authorId !== call.caller.id) throw new Problem(403, 'Only its author may change a course');
      const game = takeGame(call.body.game);
      await call.database.transaction().execute(async (transaction) => {
        const course = found(await lockCourse(transaction, id), 'course');
        if (course.isFrozen && !arePlayedAlike(game, gameIn(await gameTextOf(transaction, id))))
          throw new Problem(
            409,
            'Someone has finished this course, so its goals stay. Publish the change as a new course',
          );
        await changeCourse(
          transaction,
          course,
          { ...columnsOf(game), visibility: call.body.visibility },
          gameText(game),
        );
      });
    },
  }),
  route({
    method: 'DELETE',
    path: '/courses/:course',
    summary: 'Withdraws a course; for its author or a moderator',
    access: 'player',
    status: 204,
    async handle(call) {
      const { id, authorId } = await visibleCourse(call);
      if (authorId !== call.caller.id && !call.caller.isModerator)
        throw new Problem(403, 'Only its author or a moderator may withdraw a course');
      await call.database.transaction().execute(async (transaction) => {
        // The runs on it stay their players' own, and need its goals. Its photos need take no more room.
        const course = found(await lockCourse(transaction, id), 'course');
        await changeCourse(
          transaction,
          course,
          { isWithdrawn: 1 },
          gameText(withoutPhotos(gameIn(await gameTextOf(transaction, id)))),
        );
      });
    },
  }),
];
