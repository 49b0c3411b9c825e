/** Accounts: a nickname and a token, a recovery code, the save that goes along, and everything out or gone. */
import { Readable } from 'node:stream';
import { BODIES, type Profile, type Session } from '../../api/contract.ts';
import { toWire } from '../../api/wire.ts';
import { coursesOf, gameTextOf } from '../db/courses.ts';
import { entryBy, entryIdOf, eventBy, eventsOf } from '../db/events.ts';
import {
  addPlayer,
  addToken,
  changePlayer,
  credentialsOf,
  playerBy,
  removeCredential,
  removePlayer,
  replaceSave,
  saveOf,
} from '../db/players.ts';
import { runsOf, topPlayers, trackOf } from '../db/runs.ts';
import type { Database, PlayerRow } from '../db/tables.ts';
import { entryTrack, infoOf } from '../entries.ts';
import { runItemOf } from '../judging.ts';
import { BODY_BYTES, MOST } from '../limits.ts';
import { found, Problem } from '../problem.ts';
import { type Call, route, wholeList } from '../route.ts';
import { hashOf, plainCode, randomCode, randomId, randomToken } from '../secrets.ts';
import { courseItemOf } from './courses.ts';

const RECOVERY_LETTERS = 20;

/** Beyond the most, the oldest token lapses. */
export async function signIn(database: Database, { id, name }: PlayerRow): Promise<Session> {
  const token = randomToken();
  await addToken(database, id, hashOf(token));
  for (const old of (await credentialsOf(database, 'tokens', id)).slice(0, -MOST.credentials))
    await removeCredential(database, 'tokens', id, old.id);
  return { id, name, token };
}

async function profileOf({ database, caller }: Call<'player'>): Promise<Profile> {
  const { id, name, isModerator, recoveryHash } = found(await playerBy(database, 'id', caller.id), 'player');
  return {
    id,
    name,
    isModerator: Boolean(isModerator),
    hasRecoveryCode: recoveryHash !== null,
    passkeys: await credentialsOf(database, 'passkeys', id),
    tokens: (await credentialsOf(database, 'tokens', id)).map((token) => ({
      ...token,
      isThisOne: token.id === caller.tokenId,
    })),
    courses: (await coursesOf(database, id)).filter(({ isWithdrawn }) => !isWithdrawn).map(courseItemOf),
    events: (await eventsOf(database, id)).map(infoOf),
  };
}

/** Piece by piece, since photos and tracks may add up to more than the server should hold at once. */
async function* everythingOf(call: Call<'player'>): AsyncGenerator<string> {
  const { database, caller, keepTracksMs } = call;
  async function* list<Row>(name: string, rows: Row[], itemOf: (row: Row) => Promise<object>): AsyncGenerator<string> {
    yield `,"${name}":[`;
    for (const [i, row] of rows.entries()) yield (i > 0 ? ',' : '') + JSON.stringify(await itemOf(row));
    yield ']';
  }
  const { courses: _, events: __, ...player } = await profileOf(call);
  yield JSON.stringify({ player, save: (await saveOf(database, caller.id))?.save }).slice(0, -1);
  yield* list('courses', await coursesOf(database, caller.id), async (course) => ({
    ...courseItemOf(course),
    isWithdrawn: Boolean(course.isWithdrawn),
    game: JSON.parse(await gameTextOf(database, course.id)),
  }));
  yield* list('runs', await runsOf(database, caller.id), async (run) => ({
    ...runItemOf(run),
    courseId: run.courseId,
    track: JSON.parse((await trackOf(database, run.id, Date.now() - keepTracksMs)) ?? '[]'),
  }));
  yield* list('events', await eventsOf(database, caller.id), async (event) => {
    const entry = await entryBy(database, entryIdOf(event.id, caller.id));
    const own = entry && {
      standing: JSON.parse(entry.standing),
      copy: JSON.parse(entry.copy ?? 'null'),
      track: toWire(await entryTrack(database, entry.id)),
    };
    return { ...infoOf(event), game: JSON.parse((await eventBy(database, 'id', event.id))?.game ?? 'null'), ...own };
  });
  yield '}';
}

export const PLAYER_ROUTES = [
  route({
    method: 'POST',
    path: '/players',
    summary: 'Makes an account: its `id` and `token`',
    access: 'anyone',
    body: BODIES.player,
    rate: 'signUp',
    status: 201,
    async handle({ database, body: { name } }): Promise<Session> {
      const [id, token] = [randomId(), randomToken()];
      await addPlayer(database, id, name, hashOf(token));
      return { id, name, token };
    },
  }),
  route({
    method: 'GET',
    path: '/players/top',
    summary: 'The players with the most ranked runs on others’ public courses',
    access: 'anyone',
    rate: 'heavy',
    handle: async ({ database }) => wholeList(await topPlayers(database, MOST.pageItems)),
  }),
  route({
    method: 'GET',
    path: '/players/me',
    summary: 'The account, with its tokens, passkeys, courses and events',
    access: 'player',
    handle: profileOf,
  }),
  route({
    method: 'PUT',
    path: '/players/me',
    summary: 'Changes the nickname',
    access: 'player',
    body: BODIES.player,
    status: 204,
    handle: ({ database, caller, body }) => changePlayer(database, caller.id, body),
  }),
  route({
    method: 'DELETE',
    path: '/players/me',
    summary: 'Removes the player and all that is theirs',
    access: 'player',
    status: 204,
    handle: ({ database, caller }) => removePlayer(database, caller.id),
  }),
  route({
    method: 'GET',
    path: '/players/me/export',
    summary: 'All that the server holds of the player',
    access: 'player',
    rate: 'heavy',
    async handle(call) {
      const stream = Readable.toWeb(Readable.from(everythingOf(call), { objectMode: false }));
      return new Response(stream as ReadableStream, { headers: { 'Content-Type': 'application/json' } });
    },
  }),
  route({
    method: 'DELETE',
    path: '/players/me/tokens/:token',
    summary: 'Revokes a token by its id, or `this` one',
    access: 'player',
    status: 204,
    handle: async ({ database, caller, params: { token } }) =>
      found(await removeCredential(database, 'tokens', caller.id, token === 'this' ? caller.tokenId : token), 'token'),
  }),
  route({
    method: 'POST',
    path: '/players/me/recovery',
    summary: 'Makes a recovery `code`, in place of any earlier one',
    access: 'player',
    status: 201,
    async handle({ database, caller }) {
      const code = randomCode(RECOVERY_LETTERS);
      await changePlayer(database, caller.id, { recoveryHash: hashOf(code) });
      return { code: code.replace(/(.{4})(?=.)/g, '$1-') };
    },
  }),
  route({
    method: 'POST',
    path: '/sessions/recovery',
    summary: 'Gives a new token for a recovery code',
    access: 'anyone',
    body: BODIES.recovery,
    status: 201,
    async handle({ database, rates, network, body }) {
      const player = await rates.guess([['wrongRecovery', network]], () =>
        playerBy(database, 'recoveryHash', hashOf(plainCode(body.code))),
      );
      return signIn(database, found(player, 'recovery code'));
    },
  }),
  route({
    method: 'GET',
    path: '/players/me/save',
    summary: 'The `save` that the player’s devices share, as text, and its `version`',
    access: 'player',
    rate: 'heavy',
    handle: async ({ database, caller }) => (await saveOf(database, caller.id)) ?? { version: 0 },
  }),
  route({
    method: 'PUT',
    path: '/players/me/save',
    summary: 'Replaces the save of that `version`, and gives the next. On 409, merge with the stored one first',
    access: 'player',
    body: BODIES.save,
    mostBytes: BODY_BYTES.save,
    rate: 'heavy',
    async handle({ database, caller, body: { version, save } }) {
      if (save.includes('\0')) throw new Problem(400, 'The save holds a null character');
      if (!(await replaceSave(database, caller.id, version, save)))
        throw new Problem(409, 'Another device has saved meanwhile');
      return { version: version + 1 };
    },
  }),
];
