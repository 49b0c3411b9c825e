/** Making events, joining them and leaving them. */
import { BODIES, type EventDetails } from '../../api/contract.ts';
import { type Standing, WAITING } from '../../game/events/standings.ts';
import { withoutPhotos } from '../../game/game.ts';
import {
  addEntry,
  addEvent,
  entryBy,
  entryIdOf,
  eventBy,
  eventsOf,
  liveEntries,
  removeEntry,
  removeEvent,
} from '../db/events.ts';
import type { EventRow } from '../db/tables.ts';
import { type Copy, infoOf, rulesOf, takeCopy } from '../entries.ts';
import { gameText, plainTitle, takeGame } from '../games.ts';
import { BODY_BYTES, MOST } from '../limits.ts';
import { found, Problem } from '../problem.ts';
import { type Call, route } from '../route.ts';
import { plainCode, randomCode, randomId } from '../secrets.ts';

const CODE_LETTERS = 8;
const DAY_MS = 86_400_000;

export async function eventOf({ database, params }: Call): Promise<EventRow> {
  return found(await eventBy(database, 'id', params.event), 'event');
}

export async function organisedEvent(call: Call<'player'>): Promise<EventRow> {
  const event = await eventOf(call);
  if (event.organiserId !== call.caller.id) throw new Problem(403, 'Only the event’s organiser may do this');
  return event;
}

async function detailsOf({ database, caller }: Call<'player'>, event: EventRow): Promise<EventDetails> {
  const entry = await entryBy(database, entryIdOf(event.id, caller.id));
  const isOrganiser = event.organiserId === caller.id;
  if (!entry && !isOrganiser) throw new Problem(403, 'Join the event by its code first');
  return {
    ...infoOf(event),
    now: Date.now(),
    code: isOrganiser ? event.code : undefined,
    game: JSON.parse(event.game),
    isOrganiser,
    entry: entry && {
      status: (JSON.parse(entry.standing) as Standing).status,
      copy: (JSON.parse(entry.copy ?? 'null') as Copy | null)?.game,
    },
  };
}

export const EVENT_ROUTES = [
  route({
    method: 'POST',
    path: '/events',
    summary: 'Makes an event on a course, without its photos: its `id`, and the `code` to join by',
    access: 'player',
    body: BODIES.event,
    mostBytes: BODY_BYTES.event,
    rate: 'heavy',
    status: 201,
    async handle(call) {
      const { database, caller } = call;
      const { game: file, title, ...rules } = call.body;
      const game = withoutPhotos(takeGame(file));
      if (rules.closesAt <= Math.max(rules.opensAt, Date.now()))
        throw new Problem(400, 'An event closes after it opens, and in the future');
      if (rules.closesAt - rules.opensAt > MOST.eventDays * DAY_MS)
        throw new Problem(400, `An event lasts at most ${MOST.eventDays} days`);
      const own = (await eventsOf(database, caller.id)).filter(({ organiserId }) => organiserId === caller.id);
      if (own.length >= MOST.eventsOfPlayer)
        throw new Problem(409, `A player has at most ${MOST.eventsOfPlayer} events. Delete one first`);
      const info = JSON.stringify({
        title: title ?? plainTitle(game),
        ...rules,
        goalCount: game.goals.length,
        isScored: game.score !== undefined,
      });
      const event = {
        id: randomId(),
        createdAt: Date.now(),
        organiserId: caller.id,
        code: randomCode(CODE_LETTERS),
        info,
        game: gameText(game),
      };
      await addEvent(database, event);
      return detailsOf(call, event);
    },
  }),
  route({
    method: 'POST',
    path: '/events/join',
    summary: 'Enters the event of a code, and gives it',
    access: 'player',
    body: BODIES.join,
    async handle(call) {
      const { database, rates, caller, network, body } = call;
      const guessed = rates.guess(
        [
          ['wrongCodeOfAccount', caller.id],
          ['wrongCodeOfAddress', network],
        ],
        () => eventBy(database, 'code', plainCode(body.code)),
      );
      const event = found(await guessed, 'code. Check it with the organiser');
      const entries = await liveEntries(database, [event.id]);
      if (entries.every(({ playerId }) => playerId !== caller.id)) {
        if (Date.now() > infoOf(event).closesAt) throw new Problem(409, 'That event has closed');
        if (entries.length >= MOST.entrants)
          throw new Problem(409, `That event is full: it has ${MOST.entrants} entrants`);
        await addEntry(database, event.id, caller.id, JSON.stringify(WAITING));
      }
      return detailsOf(call, event);
    },
  }),
  route({
    method: 'GET',
    path: '/events/:event',
    summary: 'An event with its `game`; for its organiser and its entrants',
    access: 'player',
    handle: async (call) => detailsOf(call, await eventOf(call)),
  }),
  route({
    method: 'DELETE',
    path: '/events/:event',
    summary: 'Removes an event with its results; for its organiser',
    access: 'player',
    status: 204,
    handle: async (call) => removeEvent(call.database, (await organisedEvent(call)).id),
  }),
  route({
    method: 'DELETE',
    path: '/events/:event/entries/:player',
    summary: 'Removes an entry with its track; for the organiser. An entrant may leave before starting',
    access: 'player',
    status: 204,
    async handle(call) {
      const { database, caller, params } = call;
      const event = params.player === caller.id ? await eventOf(call) : await organisedEvent(call);
      const entry = found(await entryBy(database, entryIdOf(event.id, params.player)), 'entry');
      if (entry.pointCount > 0 && event.organiserId !== caller.id)
        throw new Problem(403, 'After the start, only the organiser may remove an entry');
      await removeEntry(database, entry.id);
    },
  }),
  route({
    method: 'PUT',
    path: '/events/:event/copy',
    summary: 'In a race between towns: the entrant’s copy of the course, which is admitted only if it is fair',
    access: 'player',
    body: BODIES.copy,
    mostBytes: BODY_BYTES.event,
    rate: 'heavy',
    handle: async (call) =>
      takeCopy(
        call.database,
        rulesOf(await eventOf(call)),
        call.caller.id,
        withoutPhotos(takeGame(call.body.game)),
        call.body.counterparts,
      ),
  }),
];
