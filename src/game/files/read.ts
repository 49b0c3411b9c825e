/** Reads a user's file within the limit on its size, and names it in any error. */
import { type NamedBytes, naming, textOf, type Warn } from '../../map/files/bytes.ts';
import { parseJson } from '../../map/files/checked.ts';
import type { Game } from '../game.ts';
import { fromGameFile } from './game-file.ts';

/** Fifty goals with photos take about 5 MB, and a day's track at one point a second about 10 MB. */
export const MAX_GAME_BYTES = 30_000_000;

export function readBytes<Result>(file: NamedBytes, read: () => Result): Promise<Result> {
  return naming(file.name, () => {
    if (file.bytes.length > MAX_GAME_BYTES) throw new Error(`the file is over the limit of ${MAX_GAME_BYTES / 1e6} MB`);
    return read();
  });
}

export function readText<Result>(file: NamedBytes, read: (text: string) => Result, warn?: Warn): Promise<Result> {
  return readBytes(file, () => read(textOf(file, warn)));
}

export function openGame(file: NamedBytes, warn?: Warn): Promise<Game> {
  return readText(file, (text) => fromGameFile(parseJson(text)), warn);
}
