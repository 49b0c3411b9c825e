import type { Game } from './game.ts';
export const SAMPLE_GAMES = new Map<string, Game>();
