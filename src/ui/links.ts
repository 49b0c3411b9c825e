/** The short links that a server makes possible. Like all of the app's links, they are fragments of its address. */
import { type Game, idOf } from '../game/game.ts';
import type { Save } from '../play/saves/format.ts';

export type ShortLinkKind = 'c' | 'join' | 'live';

export function appAddress(): string {
  return location.origin + location.pathname;
}

export function shortLink(kind: ShortLinkKind, id: string): string {
  return `${appAddress()}#${kind}=${id}`;
}

export function shortLinkIn(text: string): [ShortLinkKind, string] | undefined {
  const [, kind, id] = /(?:#|%23)(c|join|live)(?:=|%3D)([\w-]+)/.exec(text) ?? [];
  return kind ? [kind as ShortLinkKind, id] : undefined;
}

/** If the course is published as it is. */
export function shortLinkOf({ courses }: Save, game: Game): string | undefined {
  const published = courses.find(({ id }) => id === idOf(game))?.published;
  return published?.version === idOf(game) ? shortLink('c', published.id) : undefined;
}
