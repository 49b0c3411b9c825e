/** All that goes on with a server in the background. It loads only for a player who uses one. */
import { computed, effect, untracked } from '@preact/signals';
import { spotAt } from '../game/events/standings.ts';
import { bearingDegrees } from '../geo/position.ts';
import type { PlayContext } from '../play/context.ts';
import { withFixes } from '../play/outbox.ts';
import type { Race } from '../play/race.ts';
import type { Save } from '../play/saves/format.ts';
import { Api, ApiError } from './api.ts';
import { LiveStandings } from './live.ts';
import { Post } from './post.ts';
import { Sync } from './sync.ts';

export interface OnlineContext extends PlayContext {
  race: Race;
  server: string | undefined;
}

export interface Online extends OnlineContext {
  server: string;
  api: Api;
  sync: Sync;
}

const FIXES_EVERY_MS = 5000;
const SYNC_AFTER_MS = 3000;
/** A rival faces where they will be after this much more progress. */
const LOOK_AHEAD = 0.005;

const made = new WeakMap<OnlineContext, Online>();

function keepPosting({ api, saves, notices, race }: Online): void {
  const post = new Post(api, saves, notices);
  for (const name of ['outbox', 'account'] as const)
    saves.watch(name).subscribe(() => queueMicrotask(() => post.send()));
  addEventListener('online', () => post.send());
  setInterval(() => {
    const { run } = saves.now;
    // While letters wait, fixes gather in the run, and go together.
    if (run?.sharing?.eventId && !post.next) saves.change(withFixes(saves.now, run, race.verdict.peek()?.startedAt));
  }, FIXES_EVERY_MS);
}

function keepSyncing({ sync, saves, notices }: Online): void {
  const run = (looksFirst: boolean): Promise<void> =>
    sync.run(looksFirst).then(
      () => notices.pin('sync'),
      (error) =>
        error instanceof ApiError && error.isPassing
          ? undefined
          : notices.pin('sync', `Your save is not kept on the server: ${error.message}`),
    );
  const watched = (['courses', 'quest', 'player', 'journal'] satisfies (keyof Save)[]).map((name) => saves.watch(name));
  effect(() => {
    for (const section of watched) section.value;
    const timer = setTimeout(run, SYNC_AFTER_MS, false);
    return () => clearTimeout(timer);
  });
  addEventListener('online', () => run(true));
  document.addEventListener('visibilitychange', () => run(!document.hidden));
  void run(true);
}

/** In a race between towns, the best of the others runs along on the player's own streets. */
function keepRivalInSight({ api, saves, race }: Online): void {
  const eventId = computed(() => (race.isOn.value ? race.run.value?.sharing?.eventId : undefined));
  effect(() => {
    const event = saves.now.events?.find(({ id }) => id === eventId.value);
    const game = race.game.peek();
    if (!eventId.value || !event?.isBetweenTowns || !game) return;
    const live = untracked(() => new LiveStandings(api, event.id));
    const stop = live.rows.subscribe((rows) => {
      const rival = rows.find(
        ({ playerId, status }) => playerId !== saves.now.account?.id && (status === 'ok' || status === 'out'),
      );
      const position = rival && spotAt(game, rival.progress);
      const ghost = position && {
        position,
        heading: bearingDegrees(position, spotAt(game, rival.progress + LOOK_AHEAD)),
      };
      const news = rival?.status === 'ok' ? 'has finished' : `has ${rival?.goals} of ${game.goals.length} goals`;
      race.rival.value = ghost && { words: `${rival.player} ${news}`, now: () => ghost };
    });
    return () => {
      stop();
      live.stop();
      race.rival.value = undefined;
    };
  });
}

export function onlineOf(context: OnlineContext): Online {
  const known = made.get(context);
  if (known) return known;
  const { server, saves, notices } = context;
  if (!server) throw new Error('This copy of Wildwalk names no server.');
  const signOut = (token: string): void => {
    if (saves.now.account?.token !== token) return;
    saves.change({ account: undefined });
    notices.pin('account', 'This device has been signed out of the server. Your courses and results are still here.');
  };
  // A token never goes to another server than the one that gave it.
  if (saves.now.account && saves.now.account.server !== server) signOut(saves.now.account.token);
  const api = new Api(server, () => saves.now.account?.token, signOut);
  const online = { ...context, server, api, sync: new Sync(api, saves) };
  made.set(context, online);
  for (const keep of [keepPosting, keepSyncing, keepRivalInSight]) keep(online);
  return online;
}
