/**
 * Sends standings to those who watch an event, as server-sent events. Each process reads the entries of its watched events
 * twice a second and sends what has changed, so processes share nothing but the database.
 */
import type { ServerResponse } from 'node:http';
import type { EventInfo, LiveMessage, LiveRow } from '../api/contract.ts';
import { type LiveEntry, liveEntries } from './db/events.ts';
import { validTokens } from './db/players.ts';
import type { Database } from './db/tables.ts';
import { MOST } from './limits.ts';
import { Problem } from './problem.ts';
import { shownName } from './route.ts';

const TICK_MS = 500;
const HEARTBEAT_MS = 10_000;
/** A watcher who has fallen this far behind is cut off, and starts anew. */
const MOST_QUEUED_BYTES = 1_000_000;

export interface Watcher {
  response: ServerResponse;
  /** An account, or else an address. */
  key: string;
  isAccount: boolean;
  /** The organiser's token. While it is valid, they see positions. */
  organiserToken?: string;
}

interface Watched {
  event: EventInfo;
  watchers: Set<Watcher>;
  /** Those who have yet to get every row. */
  newcomers: Set<Watcher>;
  /** By player, as last sent. */
  entries: Map<string, LiveEntry>;
  sentAt: Record<'organiser' | 'public', number>;
}

export function liveRowOf(
  { playerId, player, isPlayerHidden, standing, position }: LiveEntry,
  isForOrganiser: boolean,
): LiveRow {
  const row: LiveRow = { playerId, player: shownName(player, isPlayerHidden), ...JSON.parse(standing) };
  if (isForOrganiser) return { ...row, position: position ? JSON.parse(position) : undefined };
  // The last goal would tell everybody where a runner is.
  return row.status === 'out' ? { ...row, splits: [] } : row;
}

function frameOf(message: Omit<LiveMessage, 'now'>): string {
  return `data: ${JSON.stringify({ now: Date.now(), ...message })}\n\n`;
}

function send({ response }: Watcher, frame: string): void {
  if (response.writableLength > MOST_QUEUED_BYTES) response.destroy();
  else if (!response.writableEnded) response.write(frame);
}

export class Live {
  readonly #database: Database;
  readonly #events = new Map<string, Watched>();
  readonly #counts = new Map<string, number>();
  #total = 0;
  #timer: NodeJS.Timeout;
  #isStopped = false;

  constructor(database: Database) {
    this.#database = database;
    this.#timer = setTimeout(() => this.#tick(), TICK_MS);
  }

  watch(event: EventInfo, watcher: Watcher): void {
    const { response, key, isAccount } = watcher;
    const count = this.#counts.get(key) ?? 0;
    if (this.#isStopped) throw new Problem(503, 'The server is stopping', 1);
    if (this.#total >= MOST.streams || count >= (isAccount ? MOST.streamsOfAccount : MOST.streamsOfAddress))
      throw new Problem(429, 'Too many live pages are open', 10);
    if (response.destroyed) return;
    const watched = this.#events.get(event.id) ?? {
      event,
      watchers: new Set(),
      newcomers: new Set(),
      entries: new Map(),
      sentAt: { organiser: 0, public: 0 },
    };
    this.#events.set(event.id, watched);
    this.#counts.set(key, count + 1);
    this.#total++;
    watched.newcomers.add(watcher);
    response.once('close', () => {
      const left = (this.#counts.get(key) ?? 1) - 1;
      if (left > 0) this.#counts.set(key, left);
      else this.#counts.delete(key);
      this.#total--;
      watched.watchers.delete(watcher);
      watched.newcomers.delete(watcher);
      if (watched.watchers.size + watched.newcomers.size === 0) this.#events.delete(event.id);
    });
    response.writeHead(200, {
      'Content-Type': 'text/event-stream',
      'Cache-Control': 'no-store, no-transform',
      'X-Accel-Buffering': 'no',
    });
    response.flushHeaders();
  }

  stop(): void {
    this.#isStopped = true;
    clearTimeout(this.#timer);
    for (const { watchers, newcomers } of this.#events.values())
      for (const { response } of [...watchers, ...newcomers]) response.end();
  }

  async #tick(): Promise<void> {
    // While the database is away, heartbeats stop too, which tells the watchers that what they see is old.
    if (this.#events.size > 0) await this.#sendChanges().catch(() => {});
    if (!this.#isStopped) this.#timer = setTimeout(() => this.#tick(), TICK_MS);
  }

  async #sendChanges(): Promise<void> {
    const events = [...this.#events.values()];
    const organisers = events.flatMap(({ watchers }) => [...watchers].filter((watcher) => watcher.organiserToken));
    const valid = await validTokens(
      this.#database,
      organisers.flatMap((watcher) => watcher.organiserToken ?? []),
    );
    for (const { organiserToken = '', response } of organisers) if (!valid.has(organiserToken)) response.end();
    const byEvent = new Map(events.map(({ event }) => [event.id, new Map<string, LiveEntry>()]));
    for (const entry of await liveEntries(this.#database, [...byEvent.keys()]))
      byEvent.get(entry.eventId)?.set(entry.playerId, entry);
    for (const watched of events) this.#update(watched, byEvent.get(watched.event.id) ?? new Map());
  }

  #update(watched: Watched, entries: Map<string, LiveEntry>): void {
    const { event, watchers, newcomers, entries: before, sentAt } = watched;
    const gone = [...before.keys()].filter((id) => !entries.has(id));
    for (const audience of ['organiser', 'public'] as const) {
      const isOrganiser = audience === 'organiser';
      const isAmong = (watcher: Watcher): boolean => Boolean(watcher.organiserToken) === isOrganiser;
      const fields = ['standing', 'player', 'isPlayerHidden', ...(isOrganiser ? (['position'] as const) : [])] as const;
      const rowsOf = (some: LiveEntry[]): LiveRow[] => some.map((entry) => liveRowOf(entry, isOrganiser));
      const changed = [...entries.values()].filter((entry) =>
        fields.some((field) => entry[field] !== before.get(entry.playerId)?.[field]),
      );
      const [known, fresh] = [[...watchers].filter(isAmong), [...newcomers].filter(isAmong)];
      if (known.length > 0 && (changed.length + gone.length > 0 || Date.now() - sentAt[audience] >= HEARTBEAT_MS)) {
        const frame = frameOf({ rows: rowsOf(changed), gone });
        for (const watcher of known) send(watcher, frame);
        sentAt[audience] = Date.now();
      }
      const whole = fresh.length > 0 ? frameOf({ event, rows: rowsOf([...entries.values()]), gone: [] }) : '';
      for (const watcher of fresh) {
        send(watcher, whole);
        newcomers.delete(watcher);
        watchers.add(watcher);
      }
    }
    watched.entries = entries;
  }
}
