/** An event while it is run, and afterwards: fixes, standings, rulings, tracks and results. */
import { RESPONSE_ALREADY_SENT } from '@hono/node-server/utils/response';
import { BODIES, type EventTrack, type List, type LiveRow } from '../../api/contract.ts';
import { toWire } from '../../api/wire.ts';
import { ranked, toResult } from '../../game/events/standings.ts';
import { writeResultsCsv } from '../../game/files/csv.ts';
import { writeResultList } from '../../game/files/iof.ts';
import type { Game } from '../../game/game.ts';
import type { Result } from '../../game/runs/results.ts';
import { cutBetween } from '../../game/runs/track.ts';
import { SharedLoads } from '../../map/net/shared-loads.ts';
import { entryIdOf, liveEntries } from '../db/events.ts';
import type { Database, EventRow } from '../db/tables.ts';
import { entryTrack, infoOf, type Rules, rulesOf, takeFixes, takeRuling } from '../entries.ts';
import { gameIn } from '../games.ts';
import { BODY_BYTES } from '../limits.ts';
import { liveRowOf } from '../live.ts';
import { Problem } from '../problem.ts';
import { PAGING, type Route, route, skippedOf, wholeList } from '../route.ts';
import { eventOf, organisedEvent } from './events.ts';

const TRACKS_A_PAGE = 10;
const EVENTS_IN_MEMORY = 100;

/** Every fix needs them. An event that has been deleted has no entries, so it takes no more. */
const recentRules = new SharedLoads<Rules>(EVENTS_IN_MEMORY);

async function rowsOf(database: Database, event: EventRow, isForOrganiser: boolean): Promise<LiveRow[]> {
  return (await liveEntries(database, [event.id])).map((entry) => liveRowOf(entry, isForOrganiser));
}

function resultsAs(ending: string, type: string, write: (game: Game, results: Result[]) => string): Route {
  return route({
    method: 'GET',
    path: `/events/:event/results.${ending}`,
    summary: `The results as ${ending === 'csv' ? 'CSV' : 'IOF XML 3.0'}; for the organiser`,
    access: 'player',
    type,
    async handle(call) {
      const event = await organisedEvent(call);
      const results = (await rowsOf(call.database, event, true)).flatMap((row) =>
        toResult(row, row.playerId, row.player),
      );
      const text = write({ ...gameIn(event.game), title: infoOf(event).title }, results);
      return new Response(text, {
        headers: { 'Content-Type': `${type}; charset=utf-8`, 'Content-Disposition': 'attachment' },
      });
    },
  });
}

export const RACING_ROUTES = [
  route({
    method: 'PUT',
    path: '/events/:event/fixes/:number',
    summary: 'An entrant’s latest fixes, under any number that is new for new ones. It gives their standing',
    access: 'player',
    body: BODIES.fixes,
    mostBytes: BODY_BYTES.fixes,
    async handle(call) {
      if (!/^\d{1,16}$/.test(call.params.number)) throw new Problem(400, 'Fixes are numbered by a whole number');
      const rules = await recentRules.get(call.params.event, async () => rulesOf(await eventOf(call)));
      return takeFixes(call.database, rules, call.caller.id, call.params.number, call.body);
    },
  }),
  route({
    method: 'GET',
    path: '/events/:event/standings',
    summary: 'The standings, best first; for whoever has the event’s id. Positions are for the organiser alone',
    access: 'anyone',
    async handle(call) {
      const event = await eventOf(call);
      return wholeList(ranked(await rowsOf(call.database, event, event.organiserId === call.caller?.id)));
    },
  }),
  route({
    method: 'GET',
    path: '/events/:event/live',
    summary: 'The same as server-sent events: first the `event` and all `rows`, then those that change',
    access: 'anyone',
    type: 'text/event-stream',
    async handle(call) {
      const { live, caller, network, response } = call;
      const event = await eventOf(call);
      const organiserToken = event.organiserId === caller?.id ? caller.tokenId : undefined;
      live.watch(infoOf(event), {
        response,
        key: caller?.id ?? network,
        isAccount: caller !== undefined,
        organiserToken,
      });
      return RESPONSE_ALREADY_SENT;
    },
  }),
  route({
    method: 'PUT',
    path: '/events/:event/entries/:player/ruling',
    summary: 'Credits goals, by their indices, or overrules the verdict; for the organiser. The result shows it',
    access: 'player',
    body: BODIES.ruling,
    rate: 'heavy',
    handle: async (call) =>
      takeRuling(call.database, rulesOf(await organisedEvent(call)), call.params.player, call.body),
  }),
  route({
    method: 'GET',
    path: '/events/:event/tracks',
    summary: 'Every entrant’s track from the start to the finish; for the organiser',
    access: 'player',
    query: PAGING,
    rate: 'heavy',
    async handle(call): Promise<List<EventTrack>> {
      const { database, query } = call;
      const event = await organisedEvent(call);
      const rows = (await rowsOf(database, event, true)).sort((a, b) => a.playerId.localeCompare(b.playerId));
      const end = skippedOf(query) + TRACKS_A_PAGE;
      const items: EventTrack[] = [];
      for (const { playerId, player, startedAt, status, ranSeconds } of rows.slice(end - TRACKS_A_PAGE, end)) {
        const track = await entryTrack(database, entryIdOf(event.id, playerId));
        if (startedAt === undefined || track.length === 0) continue;
        const until = status === 'out' ? track[track.length - 1].time : startedAt + 1000 * ranSeconds;
        items.push({ playerId, player, startedAt, track: toWire(cutBetween(track, startedAt, until)) });
      }
      return { items, next: end < rows.length ? String(end) : null };
    },
  }),
  resultsAs('csv', 'text/csv', writeResultsCsv),
  resultsAs('xml', 'application/xml', writeResultList),
];
