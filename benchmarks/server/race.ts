/** Sets up events with their entrants, through the API. */
import { Client } from '../../scripts/hosted.ts';
import type { EventDetails } from '../../src/api/contract.ts';
import { toGameFile } from '../../src/game/files/game-file.ts';
import type { Game } from '../../src/game/game.ts';

export const HOME = { lat: 50, lon: 14 };
/** Each client says that it is at an address of its own. */
export const BEHIND_PROXY = ['--client-address', 'proxy'];
const HOUR_MS = 3_600_000;

export interface Race {
  id: string;
  organiser: Client;
  runners: Client[];
}

export async function raceOn(url: string, game: Game, entrants: number): Promise<Race> {
  const organiser = await Client.signedUp(url, 'Organiser');
  const rules = { game: toGameFile(game), opensAt: Date.now() - 2 * HOUR_MS, closesAt: Date.now() + 100 * HOUR_MS };
  const { id, code } = await organiser.ok<EventDetails>('POST', '/events', rules);
  const runners = await Promise.all(
    Array.from({ length: entrants }, (_, i) => Client.signedUp(url, `Runner ${i + 1}`)),
  );
  await Promise.all(runners.map((runner) => runner.ok('POST', '/events/join', { code })));
  return { id, organiser, runners };
}
