/** Reports, and what a moderator does about them. */
import { BODIES, type List, type Report } from '../../api/contract.ts';
import { changeCourse, coursesBy, lockCourse } from '../db/courses.ts';
import { changePlayer, playerBy } from '../db/players.ts';
import { flag } from '../db/tables.ts';
import { addReport, openReports, removeReport } from '../db/upkeep.ts';
import { MOST } from '../limits.ts';
import { found } from '../problem.ts';
import { PAGING, route, skippedOf } from '../route.ts';
import { randomId } from '../secrets.ts';

export const MODERATION_ROUTES = [
  route({
    method: 'POST',
    path: '/reports',
    summary: 'Reports a course or a player’s name. Who reported it is not kept',
    access: 'anyone',
    body: BODIES.report,
    rate: 'report',
    status: 204,
    async handle({ database, body: { kind, id, reason } }) {
      found(kind === 'course' ? (await coursesBy(database, [id])).at(0) : await playerBy(database, 'id', id), kind);
      await addReport(database, { id: randomId(), kind, subjectId: id, reason });
    },
  }),
  route({
    method: 'GET',
    path: '/reports',
    summary: 'The open reports, oldest first',
    access: 'moderator',
    query: PAGING,
    async handle({ database, query }): Promise<List<Report>> {
      const rows = await openReports(database, skippedOf(query), MOST.pageItems + 1);
      const items = rows
        .slice(0, MOST.pageItems)
        .map(({ id, kind, subjectId, reason, title, name, isCourseHidden, isPlayerHidden }) => ({
          id,
          kind,
          subjectId,
          reason,
          subject: title ?? name ?? '',
          isHidden: Boolean(isCourseHidden ?? isPlayerHidden),
        }));
      return { items, next: rows.length > items.length ? String(skippedOf(query) + items.length) : null };
    },
  }),
  route({
    method: 'DELETE',
    path: '/reports/:report',
    summary: 'Closes a report',
    access: 'moderator',
    status: 204,
    handle: async ({ database, params }) => found(await removeReport(database, params.report), 'report'),
  }),
  route({
    method: 'PUT',
    path: '/courses/:course/hiding',
    summary: 'Hides a course from all but its author, or shows it again',
    access: 'moderator',
    body: BODIES.hiding,
    status: 204,
    handle: ({ database, params, body }) =>
      database.transaction().execute(async (transaction) => {
        await changeCourse(transaction, found(await lockCourse(transaction, params.course), 'course'), {
          isHidden: flag(body.isHidden),
        });
      }),
  }),
  route({
    method: 'PUT',
    path: '/players/:player/hiding',
    summary: 'Hides a player’s name wherever it would show, or shows it again',
    access: 'moderator',
    body: BODIES.hiding,
    status: 204,
    handle: async ({ database, params, body }) =>
      found(await changePlayer(database, params.player, { isHidden: flag(body.isHidden) }), 'player'),
  }),
];
