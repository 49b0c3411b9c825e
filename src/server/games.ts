/** Games as the server takes and keeps them. */
import type { CourseSummary } from '../api/contract.ts';
import { difficultyOf } from '../game/course/difficulty.ts';
import { fromGameFile, toGameFile } from '../game/files/game-file.ts';
import { boundsOfGame, type Game, idOf, isLoop, kindOf } from '../game/game.ts';
import { MOST } from './limits.ts';
import { Problem, refusing } from './problem.ts';

export function takeGame(file: unknown): Game {
  const game = refusing(400, () => fromGameFile(file));
  const large = game.goals.findIndex(({ photo = '' }) => photo.length > MOST.photoBytes);
  if (large >= 0)
    throw new Problem(413, `The photo of goal ${large + 1} is over the limit of ${MOST.photoBytes} bytes`);
  return game;
}

export function gameText(game: Game): string {
  return JSON.stringify(toGameFile(game));
}

export function gameIn(text: string): Game {
  return fromGameFile(JSON.parse(text));
}

/** PostgreSQL keeps no null character in a text. */
export function plainTitle({ title }: Game): string {
  return title.replace(/\p{Cc}/gu, ' ');
}

export function summaryOf(game: Game): CourseSummary {
  const { goals, lengthMetres, ends } = game;
  return {
    box: boundsOfGame(game),
    goalCount: goals.length,
    lengthMetres,
    kind: kindOf(game),
    difficulty: difficultyOf(game),
    isLoop: ends !== undefined && isLoop(ends),
  };
}

/** They differ at most in their texts and photos. */
export function arePlayedAlike(a: Game, b: Game): boolean {
  const bare = (game: Game): string =>
    idOf({ ...game, title: '', goals: game.goals.map((goal) => ({ ...goal, name: '' })) });
  return bare(a) === bare(b);
}
