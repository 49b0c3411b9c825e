/** Runs on published courses, their leaderboards and their tracks. */
import { BODIES, type List, type RunItem } from '../../api/contract.ts';
import { fromWire } from '../../api/wire.ts';
import { gameTextOf } from '../db/courses.ts';
import { changeRun, type NamedRun, rankedRuns, runBy, runsOf, trackOf } from '../db/runs.ts';
import { flag } from '../db/tables.ts';
import { gameIn } from '../games.ts';
import { type RunKey, runItemOf, startRun, submitRun, trimmed } from '../judging.ts';
import { BODY_BYTES, MOST } from '../limits.ts';
import { found, Problem } from '../problem.ts';
import { type Call, PAGING, route, wholeList } from '../route.ts';
import { visibleCourse } from './courses.ts';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** The last run's key and id, how many came up to it, and its place. */
const CURSOR = /^(-?\d{1,16})_([\w-]{0,36})_(\d{1,9})_(\d{1,9})$/;
const FIRST_PAGE = `${-Number.MAX_SAFE_INTEGER}__0_0`;

function keyOf({ params, caller }: Call<'player'>): RunKey {
  if (!UUID.test(params.run)) throw new Problem(400, 'A run’s id is a UUID');
  return { courseId: params.course, id: params.run.toLowerCase(), playerId: caller.id };
}

async function runOf({ database, params }: Call): Promise<NamedRun> {
  const run = await runBy(database, params.run.toLowerCase());
  return found(run?.courseId === params.course && run, 'run');
}

export const RUN_ROUTES = [
  route({
    method: 'PUT',
    path: '/courses/:course/runs/:run/start',
    summary: 'Counts a start as an attempt, with no position. `isRepeat` owns up to an earlier run that was never sent',
    access: 'player',
    body: BODIES.start,
    rate: 'heavy',
    status: 204,
    handle: (call) => startRun(call.database, keyOf(call), call.body.isRepeat),
  }),
  route({
    method: 'PUT',
    path: '/courses/:course/runs/:run',
    summary: 'Hands in a run under a UUID of the client’s, and gives the verdict. Sent again, it gives the same',
    access: 'player',
    body: BODIES.run,
    mostBytes: BODY_BYTES.track,
    rate: 'heavy',
    handle: (call) => submitRun(call.database, keyOf(call), call.body.track, call.body.isSimulated),
  }),
  route({
    method: 'GET',
    path: '/courses/:course/runs',
    summary: 'The player’s own runs on a course',
    access: 'player',
    handle: async ({ database, caller, params }) =>
      wholeList((await runsOf(database, caller.id, [params.course])).map(runItemOf)),
  }),
  route({
    method: 'GET',
    path: '/courses/:course/runs/:run/track',
    summary: 'A run’s `track`: for its runner, or trimmed for anyone once it is shared',
    access: 'anyone',
    async handle(call) {
      const { database, caller, keepTracksMs } = call;
      const run = await runOf(call);
      const isOwn = run.playerId === caller?.id;
      if (!isOwn && !run.isShared) throw new Problem(403, 'That track is private');
      if (!isOwn) await visibleCourse(call);
      const points = JSON.parse(
        found(await trackOf(database, run.id, Date.now() - keepTracksMs), 'track; it may have expired'),
      );
      return {
        track: isOwn
          ? points
          : trimmed(fromWire(points), gameIn(await gameTextOf(database, run.courseId)), runItemOf(run)),
      };
    },
  }),
  route({
    method: 'PUT',
    path: '/courses/:course/runs/:run/sharing',
    summary: 'Shares a run’s track, or makes it private again; for its runner',
    access: 'player',
    body: BODIES.sharing,
    status: 204,
    async handle(call) {
      const run = await runOf(call);
      if (run.playerId !== call.caller.id) throw new Problem(403, 'Only its runner may share a track');
      await changeRun(call.database, run.id, { isShared: flag(call.body.isShared) });
    },
  }),
  route({
    method: 'GET',
    path: '/courses/:course/leaderboard',
    summary: 'First attempts that passed the check, best first',
    access: 'anyone',
    query: PAGING,
    async handle(call): Promise<List<RunItem>> {
      const { id } = await visibleCourse(call);
      const cursor = CURSOR.exec(call.query.after ?? FIRST_PAGE);
      if (!cursor) throw new Problem(400, '"after" is not the "next" of a page');
      let [rankKey, count, place] = [cursor[1], cursor[3], cursor[4]].map(Number);
      const runs = await rankedRuns(call.database, id, [rankKey, cursor[2]], MOST.pageItems + 1);
      const items = runs.slice(0, MOST.pageItems).map((run) => {
        count++;
        if (run.rankKey !== rankKey) place = count;
        rankKey = run.rankKey ?? 0;
        return { ...runItemOf(run), place };
      });
      return {
        items,
        next: runs.length > items.length ? [rankKey, items[items.length - 1].id, count, place].join('_') : null,
      };
    },
  }),
];
