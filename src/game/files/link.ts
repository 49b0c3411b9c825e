/** Packs a game, and perhaps a result on it, into a URL's fragment, which no server ever sees. */
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import * as v from 'valibot';
import { naming } from '../../map/files/bytes.ts';
import { checked, parseJson } from '../../map/files/checked.ts';
import { difficultyOf } from '../course/difficulty.ts';
import { type Game, withoutPhotos } from '../game.ts';
import { RESULT, type Result } from '../runs/results.ts';
import { fromGameFile, toGameFile } from './game-file.ts';

export interface Shared {
  game: Game;
  result?: Result;
}

const KEY = '#game=';
/** Costs grow with the square of the goals. Beyond this many they would not fit a QR code, and are estimated. */
const MOST_GOALS_WITH_COSTS = 12;
const MAX_CHARACTERS = 50_000;
const CONTENT = v.object({ game: v.unknown(), result: v.optional(RESULT) });

/** Photos, the route and a result's track are left out. */
export function toFragment({ game, result }: Shared): string {
  const file = toGameFile({
    ...withoutPhotos(game),
    route: undefined,
    rating: difficultyOf(game),
    costs: game.goals.length <= MOST_GOALS_WITH_COSTS ? game.costs : undefined,
  });
  const packed = deflateSync(
    strToU8(JSON.stringify({ game: file, result: result && { ...result, track: undefined } })),
    { level: 9 },
  );
  return KEY + btoa(strFromU8(packed, true)).replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '');
}

function unpacked(code: string): string {
  // Deflate grows a thousandfold at most, so the length of the link bounds the memory that it takes.
  if (code.length > MAX_CHARACTERS) throw new Error('it is too long to be a game');
  try {
    const pieces: Uint8Array[] = [];
    new Inflate((piece) => pieces.push(piece)).push(
      strToU8(atob(code.replaceAll('-', '+').replaceAll('_', '/')), true),
      true,
    );
    return new TextDecoder('utf-8', { fatal: true }).decode(pieces[0]);
  } catch (cause) {
    throw new Error('it is damaged or cut short; ask for it again', { cause });
  }
}

/** The fragment of a link within pasted text, on whatever host. Some messengers escape it. */
export function fragmentIn(text: string): string | undefined {
  const code = /(?:#|%23)game(?:=|%3D)([\w-]*)/i.exec(text)?.[1];
  return code === undefined ? undefined : KEY + code;
}

export function fromFragment(fragment: string): Promise<Shared> {
  return naming('The link', () => {
    const { game, result } = checked(CONTENT, parseJson(unpacked(fragment.slice(KEY.length))));
    return { game: fromGameFile(game), result };
  });
}
